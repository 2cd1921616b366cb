"""Written by `roughgas derive` from the collision rule. Do not edit."""

from typing import Any

import numpy as np

from roughgas.numeric.elementary import atan, sqrt, where


def walton_integrals_E_2d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
    """The pair's integrals, for Walton's rule."""
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    y = R/q
    _0 = sqrt(y + 1)
    mu_z = 2.0*eta0*_0/(r + 1)
    grip = where(mu > 1.0, mu_z/mu, mu_z)
    slip = where(mu > 1.0, 1.0, mu)
    _1 = grip*grip
    _2 = slip*slip
    _3 = sqrt(_1 + _2)
    norm = _3
    cosine = where(norm > 0.0, slip/norm, 0.0)
    sine = where(norm > 0.0, grip/norm, 1.0)
    _4 = sine*sine
    slide_1_2_1 = 0.3333333333333333*cosine*_4
    _5 = cosine*cosine
    _6 = _5*cosine
    stick_1_2 = 0.3333333333333333*_6
    _7 = cosine + 1
    _8 = _7*_7
    seed_sine_3_0 = 0.3333333333333333*(cosine + 2)/_8
    slide_1_2_2 = _5*seed_sine_3_0*_4
    _9 = eta0*eta0
    return (
        eta0*(slide_1_2_1 + stick_1_2),
        _9*(slide_1_2_2 + stick_1_2),
    )


def _walton_integrals_E_2d(a: Any) -> Any:
    b = np.empty((2, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i],) = walton_integrals_E_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def pair_collisions_E_2d(r: Any, mu: Any, rtm: Any, q: Any, G: Any, mass: Any, mass_2: Any, T_tr: Any, T_rot: Any, T_tr_2: Any, T_rot_2: Any, integral_1_2_1: Any, integral_1_2_2: Any) -> tuple[Any, ...]:
    """What collisions with species 2 add to the time derivative of the state of species 1."""
    recoil = 2.0*mass_2/(mass + mass_2)
    t1 = r + 1
    _0 = recoil*recoil
    t10 = _0
    _1 = 1/mass_2
    t6 = _1
    _2 = 1/mass
    t4 = _2
    t5 = T_tr*t4
    unit = 0.5*T_tr_2*t6 + 0.5*t5
    _3 = 1/unit
    t7 = _3
    t8 = T_rot*t4
    R = 0.5*t7*(T_rot_2*t6 + t8)
    _4 = 1/q
    t3 = _4
    y = R*t3
    t2 = y + 1
    t9 = 1.5*integral_1_2_1*recoil
    var_v = t5*t7
    rate_tr = 1.5*integral_1_2_2*t10*t2 + 0.25*recoil*t1*(r*recoil + recoil - 2.0*var_v) - t9*var_v
    _5 = sqrt(unit)
    _6 = _5*_5
    _7 = _6*_5
    t0 = G*mass*_7
    var_w = t3*t7*t8
    rate_rot = 1.5*integral_1_2_2*t10*t2*t3 - t9*var_w
    return (
        rate_tr*t0,
        2.0*rate_rot*t0,
    )


def _pair_collisions_E_2d(a: Any) -> Any:
    b = np.empty((2, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i],) = pair_collisions_E_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i], a[7, i], a[8, i], a[9, i], a[10, i], a[11, i], a[12, i])
    return b


def walton_integrals_E_3d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
    """The pair's integrals, for Walton's rule."""
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    y = R/q
    _0 = sqrt(y + 1)
    mu_z = 2.0*eta0*_0/(r + 1)
    grip = where(mu > 1.0, mu_z/mu, mu_z)
    slip = where(mu > 1.0, 1.0, mu)
    _1 = grip*grip
    _2 = slip*slip
    _3 = sqrt(_1 + _2)
    norm = _3
    cosine = where(norm > 0.0, slip/norm, 0.0)
    sine = where(norm > 0.0, grip/norm, 1.0)
    _4 = sine*sine
    _5 = _4*sine
    seed_sine_2_0 = where(sine < 0.35, _4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(0.0036711826907923897*_4 + 0.003998569545469114) + 0.004377710548314181) + 0.004820838089912168) + 0.005344173003887308) + 0.0059696391776756005) + 0.006727523803710937) + 0.007660741391389266) + 0.008831932431175596) + 0.01033582185444079) + 0.012321920955882353) + 0.0150390625) + 0.01893028846153846) + 0.024857954545454544) + 0.034722222222222224) + 0.05357142857142857) + 0.1) + 0.3333333333333333, (-0.5*cosine*sine + atan(sine/(cosine + 1)))/_5)
    slide_1_3_1 = cosine*_4*(0.25*cosine + 0.25*seed_sine_2_0)
    _6 = cosine*cosine
    _7 = _6*_6
    stick_1_3 = 0.25*_7
    slide_1_3_2 = 0.25*_6*_4
    _8 = eta0*eta0
    return (
        eta0*(slide_1_3_1 + stick_1_3),
        _8*(slide_1_3_2 + stick_1_3),
    )


def _walton_integrals_E_3d(a: Any) -> Any:
    b = np.empty((2, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i],) = walton_integrals_E_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def pair_collisions_E_3d(r: Any, mu: Any, rtm: Any, q: Any, G: Any, mass: Any, mass_2: Any, T_tr: Any, T_rot: Any, T_tr_2: Any, T_rot_2: Any, integral_1_3_1: Any, integral_1_3_2: Any) -> tuple[Any, ...]:
    """What collisions with species 2 add to the time derivative of the state of species 1."""
    recoil = 2.0*mass_2/(mass + mass_2)
    t1 = r + 1
    _0 = recoil*recoil
    t10 = _0
    _1 = 1/mass_2
    t6 = _1
    _2 = 1/mass
    t4 = _2
    t5 = T_tr*t4
    unit = 0.5*T_tr_2*t6 + 0.5*t5
    _3 = 1/unit
    t7 = _3
    t8 = T_rot*t4
    R = 0.5*t7*(T_rot_2*t6 + t8)
    _4 = 1/q
    t3 = _4
    y = R*t3
    t2 = y + 1
    t9 = 4.0*integral_1_3_1*recoil
    var_v = t5*t7
    rate_tr = 4.0*integral_1_3_2*t10*t2 + 0.25*recoil*t1*(r*recoil + recoil - 2.0*var_v) - t9*var_v
    _5 = sqrt(unit)
    _6 = _5*_5
    _7 = _6*_5
    t0 = 0.6666666666666666*G*mass*_7
    var_w = t3*t7*t8
    rate_rot = 4.0*integral_1_3_2*t10*t2*t3 - t9*var_w
    return (
        rate_tr*t0,
        rate_rot*t0,
    )


def _pair_collisions_E_3d(a: Any) -> Any:
    b = np.empty((2, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i],) = pair_collisions_E_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i], a[7, i], a[8, i], a[9, i], a[10, i], a[11, i], a[12, i])
    return b


KERNELS = {
    "walton_integrals_E_2d": (walton_integrals_E_2d, _walton_integrals_E_2d, {'values': slice(0, 2, None)}, 2, 35),
    "pair_collisions_E_2d": (pair_collisions_E_2d, _pair_collisions_E_2d, {'velocity': slice(0, 2, None)}, 2, 52),
    "walton_integrals_E_3d": (walton_integrals_E_3d, _walton_integrals_E_3d, {'values': slice(0, 2, None)}, 2, 75),
    "pair_collisions_E_3d": (pair_collisions_E_3d, _pair_collisions_E_3d, {'velocity': slice(0, 2, None)}, 2, 52),
}
