"""Written by `roughgas derive` from the collision rule. Do not edit."""

from typing import Any

import numpy as np

from roughgas.numeric.elementary import atan, log, sqrt, where


def pair_collisions_B_2d(r: Any, mu: Any, rtm: Any, q: Any, G: Any, mass: Any, mass_2: Any, T_tr: Any, T_rot: Any, T_tr_2: Any, T_rot_2: Any) -> tuple[Any, ...]:
    """What collisions with species 2 add to the time derivative of the state of species 1."""
    recoil = 2.0*mass_2/(mass + mass_2)
    t1 = r + 1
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
    _4 = _3*sine12
    seed_sine12_2_m1 = where(sine12 < 0.35, _3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(0.02702702702702703*_3 + 0.02857142857142857) + 0.030303030303030304) + 0.03225806451612903) + 0.034482758620689655) + 0.037037037037037035) + 0.04) + 0.043478260869565216) + 0.047619047619047616) + 0.05263157894736842) + 0.058823529411764705) + 0.06666666666666667) + 0.07692307692307693) + 0.09090909090909091) + 0.1111111111111111) + 0.14285714285714285) + 0.2) + 0.3333333333333333, where(cosine12 > 0.0, (-sine12 + log((sine12 + 1)/cosine12))/_4, 0.0))
    slide12_1_0_1 = cosine12*seed_sine12_2_m1*_3
    stick12_1_0 = cosine12
    t9 = slide12_1_0_1 + stick12_1_0
    t10 = 0.5*eta0*recoil*t9
    _5 = 1/mass_2
    t6 = _5
    _6 = 1/mass
    t4 = _6
    t5 = T_tr*t4
    unit = 0.5*T_tr_2*t6 + 0.5*t5
    _7 = 1/unit
    t7 = _7
    t8 = T_rot*t4
    R = 0.5*t7*(T_rot_2*t6 + t8)
    _8 = 1/q
    t3 = _8
    y = R*t3
    t2 = y + 1
    _9 = eta0*eta0
    _10 = recoil*recoil
    _11 = t9*t9
    t11 = 0.5*_9*_10*t2*_11
    var_v = t5*t7
    rate_tr = 0.25*recoil*t1*(r*recoil + recoil - 2.0*var_v) - t10*var_v + t11
    _12 = sqrt(unit)
    _13 = _12*_12
    _14 = _13*_12
    t0 = G*mass*_14
    var_w = t3*t7*t8
    rate_rot = -t10*var_w + t11*t3
    return (
        rate_tr*t0,
        2.0*rate_rot*t0,
    )


def _pair_collisions_B_2d(a: Any) -> Any:
    b = np.empty((2, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i],) = pair_collisions_B_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i], a[7, i], a[8, i], a[9, i], a[10, i])
    return b


def pair_collisions_B_3d(r: Any, mu: Any, rtm: Any, q: Any, G: Any, mass: Any, mass_2: Any, T_tr: Any, T_rot: Any, T_tr_2: Any, T_rot_2: Any) -> tuple[Any, ...]:
    """What collisions with species 2 add to the time derivative of the state of species 1."""
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    recoil = 2.0*mass_2/(mass + mass_2)
    t1 = r + 1
    _0 = 1/mass
    t5 = _0
    t6 = T_tr*t5
    _1 = 1/mass_2
    t7 = _1
    unit = 0.5*T_tr_2*t7 + 0.5*t6
    _2 = 1/unit
    t8 = _2
    var_v = t6*t8
    t10 = 2.0*var_v
    mu_z12 = 2.0*eta0/(r + 1)
    grip12 = where(mu > 1.0, mu_z12/mu, mu_z12)
    slip = where(mu > 1.0, 1.0, mu)
    _3 = grip12*grip12
    _4 = slip*slip
    _5 = sqrt(_3 + _4)
    norm12 = _5
    cosine12 = where(norm12 > 0.0, slip/norm12, 0.0)
    sine12 = where(norm12 > 0.0, grip12/norm12, 1.0)
    _6 = sine12*sine12
    _7 = _6*sine12
    seed_sine12_2_0 = where(sine12 < 0.35, _6*(_6*(_6*(_6*(_6*(_6*(_6*(_6*(_6*(_6*(_6*(_6*(_6*(_6*(_6*(_6*(0.0036711826907923897*_6 + 0.003998569545469114) + 0.004377710548314181) + 0.004820838089912168) + 0.005344173003887308) + 0.0059696391776756005) + 0.006727523803710937) + 0.007660741391389266) + 0.008831932431175596) + 0.01033582185444079) + 0.012321920955882353) + 0.0150390625) + 0.01893028846153846) + 0.024857954545454544) + 0.034722222222222224) + 0.05357142857142857) + 0.1) + 0.3333333333333333, (-0.5*cosine12*sine12 + atan(sine12/(cosine12 + 1)))/_7)
    slide12_1_1_1 = cosine12*seed_sine12_2_0*_6
    _8 = cosine12*cosine12
    stick12_1_1 = 0.5*_8
    t11 = slide12_1_1_1 + stick12_1_1
    t12 = recoil*t11
    t9 = T_rot*t5
    R = 0.5*t8*(T_rot_2*t7 + t9)
    _9 = 1/q
    t4 = _9
    y = R*t4
    t3 = y + 1
    _10 = eta0*eta0
    _11 = recoil*recoil
    _12 = t11*t11
    t13 = 4.0*_10*_11*_12*t3
    rate_tr = -eta0*t10*t12 + 0.25*recoil*t1*(r*recoil + recoil - t10) + t13
    _13 = sqrt(unit)
    _14 = _13*_13
    _15 = _14*_13
    t0 = 0.6666666666666666*G*mass*_15
    t2 = 2.0*eta0
    var_w = t4*t8*t9
    rate_rot = -t12*t2*var_w + t13*t4
    return (
        rate_tr*t0,
        rate_rot*t0,
    )


def _pair_collisions_B_3d(a: Any) -> Any:
    b = np.empty((2, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i],) = pair_collisions_B_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i], a[7, i], a[8, i], a[9, i], a[10, i])
    return b


KERNELS = {
    "pair_collisions_B_2d": (pair_collisions_B_2d, _pair_collisions_B_2d, {'velocity': slice(0, 2, None)}, 2, 112),
    "pair_collisions_B_3d": (pair_collisions_B_3d, _pair_collisions_B_3d, {'velocity': slice(0, 2, None)}, 2, 118),
}
