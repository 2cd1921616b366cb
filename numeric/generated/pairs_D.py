"""Written by `roughgas derive` from the collision rule. Do not edit."""

from typing import Any

import numpy as np

from roughgas.numeric.elementary import atan, log, sqrt, where


def pair_collisions_D_2d(r: Any, mu: Any, rtm: Any, q: Any, G: Any, mass: Any, mass_2: Any, T_tr: Any, T_rot: Any, T_tr_2: Any, T_rot_2: Any) -> tuple[Any, ...]:
    """What collisions with species 2 add to the time derivative of the state of species 1."""
    recoil = 2.0*mass_2/(mass + mass_2)
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    mu_z12 = 2.0*eta0/(r + 1)
    grip12 = where(mu > 1.0, mu_z12/mu, mu_z12)
    slip = where(mu > 1.0, 1.0, mu)
    _0 = grip12*grip12
    _1 = slip*slip
    _2 = sqrt(_0 + _1)
    norm12 = _2
    cosine12 = where(norm12 > 0.0, slip/norm12, 0.0)
    sine12 = where(norm12 > 0.0, grip12/norm12, 1.0)
    _3 = sine12*sine12
    slide12_1_2_1 = 0.3333333333333333*cosine12*_3
    _4 = cosine12*cosine12
    _5 = _4*cosine12
    stick12_1_2 = 0.3333333333333333*_5
    t1 = r + 1
    _6 = cosine12 + 1
    _7 = _6*_6
    seed_sine12_3_0 = 0.3333333333333333*(cosine12 + 2)/_7
    slide12_1_2_2 = _4*seed_sine12_3_0*_3
    _8 = eta0*eta0
    _9 = recoil*recoil
    t9 = _8*_9
    t10 = 1.5*t9*(slide12_1_2_2 + stick12_1_2)
    slide12_1_0_2 = _3*(-3.0*_4*seed_sine12_3_0 + cosine12)
    stick12_1_0 = cosine12
    _10 = 1/mass_2
    t5 = _10
    _11 = 1/mass
    t3 = _11
    t4 = T_tr*t3
    unit = 0.5*T_tr_2*t5 + 0.5*t4
    _12 = 1/unit
    t6 = _12
    t7 = T_rot*t3
    R = 0.5*t6*(T_rot_2*t5 + t7)
    _13 = 1/q
    t2 = _13
    y = R*t2
    t11 = 0.5*t9*y*(slide12_1_0_2 + stick12_1_0)
    t8 = eta0*recoil
    var_v = t4*t6
    rate_tr = 0.25*recoil*t1*(r*recoil + recoil - 2.0*var_v) + t10 + t11 - 1.5*t8*var_v*(slide12_1_2_1 + stick12_1_2)
    _14 = sqrt(unit)
    _15 = _14*_14
    _16 = _15*_14
    t0 = G*mass*_16
    _17 = _3*sine12
    seed_sine12_2_m1 = where(sine12 < 0.35, _3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(0.02702702702702703*_3 + 0.02857142857142857) + 0.030303030303030304) + 0.03225806451612903) + 0.034482758620689655) + 0.037037037037037035) + 0.04) + 0.043478260869565216) + 0.047619047619047616) + 0.05263157894736842) + 0.058823529411764705) + 0.06666666666666667) + 0.07692307692307693) + 0.09090909090909091) + 0.1111111111111111) + 0.14285714285714285) + 0.2) + 0.3333333333333333, where(cosine12 > 0.0, (-sine12 + log((sine12 + 1)/cosine12))/_17, 0.0))
    slide12_1_0_1 = cosine12*seed_sine12_2_m1*_3
    var_w = t2*t6*t7
    rate_rot = t10*t2 + t11*t2 - 0.5*t8*var_w*(slide12_1_0_1 + stick12_1_0)
    return (
        rate_tr*t0,
        2.0*rate_rot*t0,
    )


def _pair_collisions_D_2d(a: Any) -> Any:
    b = np.empty((2, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i],) = pair_collisions_D_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i], a[7, i], a[8, i], a[9, i], a[10, i])
    return b


def pair_collisions_D_3d(r: Any, mu: Any, rtm: Any, q: Any, G: Any, mass: Any, mass_2: Any, T_tr: Any, T_rot: Any, T_tr_2: Any, T_rot_2: Any) -> tuple[Any, ...]:
    """What collisions with species 2 add to the time derivative of the state of species 1."""
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    recoil = 2.0*mass_2/(mass + mass_2)
    mu_z12 = 2.0*eta0/(r + 1)
    grip12 = where(mu > 1.0, mu_z12/mu, mu_z12)
    slip = where(mu > 1.0, 1.0, mu)
    _0 = grip12*grip12
    _1 = slip*slip
    _2 = sqrt(_0 + _1)
    norm12 = _2
    cosine12 = where(norm12 > 0.0, slip/norm12, 0.0)
    sine12 = where(norm12 > 0.0, grip12/norm12, 1.0)
    _3 = sine12*sine12
    _4 = _3*sine12
    seed_sine12_2_0 = where(sine12 < 0.35, _3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(0.0036711826907923897*_3 + 0.003998569545469114) + 0.004377710548314181) + 0.004820838089912168) + 0.005344173003887308) + 0.0059696391776756005) + 0.006727523803710937) + 0.007660741391389266) + 0.008831932431175596) + 0.01033582185444079) + 0.012321920955882353) + 0.0150390625) + 0.01893028846153846) + 0.024857954545454544) + 0.034722222222222224) + 0.05357142857142857) + 0.1) + 0.3333333333333333, (-0.5*cosine12*sine12 + atan(sine12/(cosine12 + 1)))/_4)
    slide12_1_3_1 = cosine12*_3*(0.25*cosine12 + 0.25*seed_sine12_2_0)
    _5 = cosine12*cosine12
    _6 = _5*_5
    stick12_1_3 = 0.25*_6
    t1 = r + 1
    slide12_1_3_2 = 0.25*_5*_3
    _7 = eta0*eta0
    _8 = recoil*recoil
    t9 = _7*_8
    t10 = 4.0*t9*(slide12_1_3_2 + stick12_1_3)
    _9 = _3*_3
    seed_sine12_3_m1 = where(sine12 < 0.5, _3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(0.017857142857142856*_3 + 0.018518518518518517) + 0.019230769230769232) + 0.02) + 0.020833333333333332) + 0.021739130434782608) + 0.022727272727272728) + 0.023809523809523808) + 0.025) + 0.02631578947368421) + 0.027777777777777776) + 0.029411764705882353) + 0.03125) + 0.03333333333333333) + 0.03571428571428571) + 0.038461538461538464) + 0.041666666666666664) + 0.045454545454545456) + 0.05) + 0.05555555555555555) + 0.0625) + 0.07142857142857142) + 0.08333333333333333) + 0.1) + 0.125) + 0.16666666666666666) + 0.25, where(cosine12 > 0.0, (-0.5*_3 - log(cosine12))/_9, 0.0))
    slide12_1_1_2 = _5*seed_sine12_3_m1*_3
    stick12_1_1 = 0.5*_5
    _10 = 1/mass_2
    t6 = _10
    _11 = 1/mass
    t4 = _11
    t5 = T_tr*t4
    unit = 0.5*T_tr_2*t6 + 0.5*t5
    _12 = 1/unit
    t7 = _12
    t8 = T_rot*t4
    R = 0.5*t7*(T_rot_2*t6 + t8)
    _13 = 1/q
    t3 = _13
    y = R*t3
    t11 = 2.0*t9*y*(slide12_1_1_2 + stick12_1_1)
    var_v = t5*t7
    rate_tr = -4.0*eta0*recoil*var_v*(slide12_1_3_1 + stick12_1_3) + 0.25*recoil*t1*(r*recoil + recoil - 2.0*var_v) + t10 + t11
    _14 = sqrt(unit)
    _15 = _14*_14
    _16 = _15*_14
    t0 = 0.6666666666666666*G*mass*_16
    slide12_1_1_1 = cosine12*seed_sine12_2_0*_3
    t2 = 2.0*eta0
    var_w = t3*t7*t8
    rate_rot = -recoil*t2*var_w*(slide12_1_1_1 + stick12_1_1) + t10*t3 + t11*t3
    return (
        rate_tr*t0,
        rate_rot*t0,
    )


def _pair_collisions_D_3d(a: Any) -> Any:
    b = np.empty((2, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i],) = pair_collisions_D_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i], a[7, i], a[8, i], a[9, i], a[10, i])
    return b


KERNELS = {
    "pair_collisions_D_2d": (pair_collisions_D_2d, _pair_collisions_D_2d, {'velocity': slice(0, 2, None)}, 2, 136),
    "pair_collisions_D_3d": (pair_collisions_D_3d, _pair_collisions_D_3d, {'velocity': slice(0, 2, None)}, 2, 194),
}
