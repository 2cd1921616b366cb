"""Written by `roughgas derive` from the collision rule. Do not edit."""

from typing import Any

import numpy as np

from roughgas.numeric.elementary import sqrt


def pair_collisions_A_2d(r: Any, mu: Any, rtm: Any, q: Any, G: Any, mass: Any, mass_2: Any, T_tr: Any, T_rot: Any, T_tr_2: Any, T_rot_2: Any) -> tuple[Any, ...]:
    """What collisions with species 2 add to the time derivative of the state of species 1."""
    recoil = 2.0*mass_2/(mass + mass_2)
    t1 = r + 1
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    _0 = 1/mass_2
    t6 = _0
    _1 = 1/mass
    t4 = _1
    t5 = T_tr*t4
    unit = 0.5*T_tr_2*t6 + 0.5*t5
    _2 = 1/unit
    t7 = _2
    t8 = T_rot*t4
    R = 0.5*t7*(T_rot_2*t6 + t8)
    _3 = 1/q
    t3 = _3
    y = R*t3
    t2 = y + 1
    _4 = eta0*eta0
    _5 = recoil*recoil
    t10 = 0.5*_4*_5*t2
    t9 = 0.5*eta0*recoil
    var_v = t5*t7
    rate_tr = 0.25*recoil*t1*(r*recoil + recoil - 2.0*var_v) + t10 - t9*var_v
    _6 = sqrt(unit)
    _7 = _6*_6
    _8 = _7*_6
    t0 = G*mass*_8
    var_w = t3*t7*t8
    rate_rot = t10*t3 - t9*var_w
    return (
        rate_tr*t0,
        2.0*rate_rot*t0,
    )


def _pair_collisions_A_2d(a: Any) -> Any:
    b = np.empty((2, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i],) = pair_collisions_A_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i], a[7, i], a[8, i], a[9, i], a[10, i])
    return b


def pair_collisions_A_3d(r: Any, mu: Any, rtm: Any, q: Any, G: Any, mass: Any, mass_2: Any, T_tr: Any, T_rot: Any, T_tr_2: Any, T_rot_2: Any) -> tuple[Any, ...]:
    """What collisions with species 2 add to the time derivative of the state of species 1."""
    recoil = 2.0*mass_2/(mass + mass_2)
    t1 = r + 1
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    _0 = 1/mass_2
    t6 = _0
    _1 = 1/mass
    t4 = _1
    t5 = T_tr*t4
    unit = 0.5*T_tr_2*t6 + 0.5*t5
    _2 = 1/unit
    t7 = _2
    t8 = T_rot*t4
    R = 0.5*t7*(T_rot_2*t6 + t8)
    _3 = 1/q
    t3 = _3
    y = R*t3
    t2 = y + 1
    _4 = eta0*eta0
    _5 = recoil*recoil
    t10 = _4*_5*t2
    t9 = eta0*recoil
    var_v = t5*t7
    rate_tr = 0.25*recoil*t1*(r*recoil + recoil - 2.0*var_v) + t10 - t9*var_v
    _6 = sqrt(unit)
    _7 = _6*_6
    _8 = _7*_6
    t0 = 0.6666666666666666*G*mass*_8
    var_w = t3*t7*t8
    rate_rot = t10*t3 - t9*var_w
    return (
        rate_tr*t0,
        rate_rot*t0,
    )


def _pair_collisions_A_3d(a: Any) -> Any:
    b = np.empty((2, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i],) = pair_collisions_A_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i], a[7, i], a[8, i], a[9, i], a[10, i])
    return b


KERNELS = {
    "pair_collisions_A_2d": (pair_collisions_A_2d, _pair_collisions_A_2d, {'velocity': slice(0, 2, None)}, 2, 55),
    "pair_collisions_A_3d": (pair_collisions_A_3d, _pair_collisions_A_3d, {'velocity': slice(0, 2, None)}, 2, 53),
}
