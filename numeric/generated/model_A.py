"""Written by `roughgas derive` from the collision rule. Do not edit."""

from typing import Any

import numpy as np

from roughgas.numeric.elementary import power, sqrt


def rates_A_2d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
    """Energy rates per particle over G T_tr^(3/2), and minus their sum."""
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    t0 = 0.5*eta0
    r_minus_1 = r - 1
    t1 = r + 1
    t2 = 0.25*r_minus_1*t1
    _0 = 1/q
    t5 = _0
    y = R*t5
    t3 = y + 1
    _1 = eta0*eta0
    t4 = 0.5*_1*t3
    rtm_minus_1 = rtm - 1
    return (
        -t0 + t2 + t4,
        -t0*y + t4*t5,
        -0.25*eta0*rtm_minus_1*t3 - t2,
    )


def _rates_A_2d(a: Any) -> Any:
    b = np.empty((3, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i],) = rates_A_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def coefficients_A_2d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
    """tr = -A + B R, rot = B_prime - C R."""
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    r_minus_1 = r - 1
    _0 = eta0*eta0
    t0 = 0.5*_0
    t1 = r + 1
    _1 = 1/q
    t2 = _1
    t3 = t0*t2
    _2 = q*q
    return (
        0.5*eta0 - 0.25*r_minus_1*t1 - t0,
        t3,
        t3,
        0.5*eta0*t2 - t0/_2,
    )


def _coefficients_A_2d(a: Any) -> Any:
    b = np.empty((4, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i],) = coefficients_A_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def mean_restitution_A_2d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
    """The mean of r_t over collisions."""
    _0 = 1/q
    t0 = _0
    t1 = q + 1
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/t1
    t2 = 2.0*eta0
    return (
        t0*t1*t2 - 1,
    )


def _mean_restitution_A_2d(a: Any) -> Any:
    b = np.empty((1, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i],) = mean_restitution_A_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def spin_balance_A_2d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
    """What vanishes at the steady R, and its slope."""
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    t0 = 0.5*eta0
    _0 = 1/q
    t2 = _0
    y = R*t2
    t1 = y + 1
    _1 = eta0*eta0
    t3 = 0.5*_1*t2
    return (
        -t0*y + t1*t3,
        t2*(-t0 + t3),
    )


def _spin_balance_A_2d(a: Any) -> Any:
    b = np.empty((2, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i],) = spin_balance_A_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def steady_ratio_A_2d(r: Any, mu: Any, rtm: Any, q: Any) -> tuple[Any, ...]:
    """The steady R of rough particles."""
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    return (
        eta0*q/(-eta0 + q),
    )


def _steady_ratio_A_2d(a: Any) -> Any:
    b = np.empty((1, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i],) = steady_ratio_A_2d(a[0, i], a[1, i], a[2, i], a[3, i])
    return b


def collisions_A_2d(r: Any, mu: Any, rtm: Any, q: Any, G: Any, T_tr: Any, T_rot: Any) -> tuple[Any, ...]:
    """What collisions add to the time derivative of the state."""
    r_minus_1 = r - 1
    t1 = r + 1
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    t4 = 0.5*eta0
    R = T_rot/T_tr
    _0 = 1/q
    t3 = _0
    y = R*t3
    t2 = y + 1
    _1 = eta0*eta0
    t5 = 0.5*_1*t2
    rate_tr = 0.25*r_minus_1*t1 - t4 + t5
    _2 = sqrt(T_tr)
    _3 = _2*_2
    _4 = _3*_2
    t0 = G*_4
    rate_rot = t3*t5 - t4*y
    return (
        rate_tr*t0,
        2.0*rate_rot*t0,
    )


def _collisions_A_2d(a: Any) -> Any:
    b = np.empty((2, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i],) = collisions_A_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i])
    return b


def motion_A_2d(r: Any, mu: Any, rtm: Any, q: Any, G: Any, heating: Any, T_tr: Any, T_rot: Any) -> tuple[Any, ...]:
    """The time derivative of the state, and its Jacobian row by row."""
    r_minus_1 = r - 1
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    _0 = eta0*eta0
    t10 = 0.5*_0
    R = T_rot/T_tr
    _1 = 1/q
    t7 = _1
    y = R*t7
    t6 = y + 1
    t11 = t10*t6
    t5 = r + 1
    t8 = 0.5*eta0
    t9 = -t8
    rate_tr = 0.25*r_minus_1*t5 + t11 + t9
    _2 = sqrt(T_tr)
    _3 = _2*_2
    _4 = _3*_2
    t0 = G*_4
    rate_rot = t11*t7 - t8*y
    t12 = t10*t7
    dtr_dR = t12
    t1 = _2
    t2 = G*T_rot/t1
    t3 = G*t1
    drot_dR = t7*(t12 + t9)
    t4 = 2.0*drot_dR
    return (
        heating + rate_tr*t0,
        2.0*rate_rot*t0,
        1.5*G*rate_tr*t1 - dtr_dR*t2,
        dtr_dR*t3,
        3.0*G*rate_rot*t1 - t2*t4,
        t3*t4,
    )


def _motion_A_2d(a: Any) -> Any:
    b = np.empty((6, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i], b[4, i], b[5, i],) = motion_A_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i], a[7, i])
    return b


def steady_A_2d(r: Any, mu: Any, rtm: Any, q: Any, R: Any, G: Any, heating: Any) -> tuple[Any, ...]:
    """Given the steady R: T_tr, the dissipation I, and the two relaxation rates."""
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    rtm_minus_1 = rtm - 1
    _0 = 1/q
    t5 = _0
    y = R*t5
    t4 = y + 1
    r_minus_1 = r - 1
    t3 = r + 1
    t8 = 0.25*r_minus_1*t3
    dissipation = -0.25*eta0*rtm_minus_1*t4 - t8
    base = heating/G/dissipation
    T_tr = power(base, 0.6666666666666666)
    _1 = eta0*eta0
    t9 = 0.5*_1
    t11 = t5*t9
    t6 = 0.5*eta0
    t7 = -t6
    drot_dR = t5*(t11 + t7)
    dtr_dR = t11
    t0 = R*dtr_dR
    _2 = 1.5*dissipation + 2.0*drot_dR + t0
    _3 = _2*_2
    _4 = sqrt(-8.0*drot_dR*t0 + _3)
    t1 = 0.75*dissipation - drot_dR + 0.5*t0 + 0.5*_4
    _5 = sqrt(T_tr)
    t2 = G*_5
    return (
        T_tr,
        dissipation,
        -3.0*dissipation*drot_dR*t2/t1,
        t1*t2,
    )


def _steady_A_2d(a: Any) -> Any:
    b = np.empty((4, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i],) = steady_A_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i])
    return b


def rates_A_3d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
    """Energy rates per particle over G T_tr^(3/2), and minus their sum."""
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    r_minus_1 = r - 1
    t0 = r + 1
    t1 = 0.25*r_minus_1*t0
    _0 = 1/q
    t4 = _0
    y = R*t4
    t2 = y + 1
    _1 = eta0*eta0
    t3 = _1*t2
    rtm_minus_1 = rtm - 1
    return (
        -eta0 + t1 + t3,
        -eta0*y + t3*t4,
        -0.5*eta0*rtm_minus_1*t2 - t1,
    )


def _rates_A_3d(a: Any) -> Any:
    b = np.empty((3, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i],) = rates_A_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def coefficients_A_3d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
    """tr = -A + B R, rot = B_prime - C R."""
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    r_minus_1 = r - 1
    _0 = eta0*eta0
    t0 = _0
    t1 = r + 1
    _1 = 1/q
    t2 = _1
    t3 = t0*t2
    _2 = q*q
    return (
        eta0 - 0.25*r_minus_1*t1 - t0,
        t3,
        t3,
        eta0*t2 - t0/_2,
    )


def _coefficients_A_3d(a: Any) -> Any:
    b = np.empty((4, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i],) = coefficients_A_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def mean_restitution_A_3d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
    """The mean of r_t over collisions."""
    _0 = 1/q
    t0 = _0
    t1 = q + 1
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/t1
    t2 = 2.0*eta0
    return (
        t0*t1*t2 - 1,
    )


def _mean_restitution_A_3d(a: Any) -> Any:
    b = np.empty((1, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i],) = mean_restitution_A_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def spin_balance_A_3d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
    """What vanishes at the steady R, and its slope."""
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    _0 = 1/q
    t1 = _0
    y = R*t1
    t0 = y + 1
    _1 = eta0*eta0
    t2 = _1*t1
    return (
        -eta0*y + t0*t2,
        t1*(-eta0 + t2),
    )


def _spin_balance_A_3d(a: Any) -> Any:
    b = np.empty((2, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i],) = spin_balance_A_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def steady_ratio_A_3d(r: Any, mu: Any, rtm: Any, q: Any) -> tuple[Any, ...]:
    """The steady R of rough particles."""
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    return (
        eta0*q/(-eta0 + q),
    )


def _steady_ratio_A_3d(a: Any) -> Any:
    b = np.empty((1, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i],) = steady_ratio_A_3d(a[0, i], a[1, i], a[2, i], a[3, i])
    return b


def collisions_A_3d(r: Any, mu: Any, rtm: Any, q: Any, G: Any, T_tr: Any, T_rot: Any) -> tuple[Any, ...]:
    """What collisions add to the time derivative of the state."""
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    r_minus_1 = r - 1
    t1 = r + 1
    R = T_rot/T_tr
    _0 = 1/q
    t3 = _0
    y = R*t3
    t2 = y + 1
    _1 = eta0*eta0
    t4 = _1*t2
    rate_tr = -eta0 + 0.25*r_minus_1*t1 + t4
    _2 = sqrt(T_tr)
    _3 = _2*_2
    _4 = _3*_2
    t0 = 0.6666666666666666*G*_4
    rate_rot = -eta0*y + t3*t4
    return (
        rate_tr*t0,
        rate_rot*t0,
    )


def _collisions_A_3d(a: Any) -> Any:
    b = np.empty((2, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i],) = collisions_A_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i])
    return b


def motion_A_3d(r: Any, mu: Any, rtm: Any, q: Any, G: Any, heating: Any, T_tr: Any, T_rot: Any) -> tuple[Any, ...]:
    """The time derivative of the state, and its Jacobian row by row."""
    r_minus_1 = r - 1
    R = T_rot/T_tr
    _0 = 1/q
    t7 = _0
    y = R*t7
    t6 = y + 1
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    _1 = eta0*eta0
    t9 = _1
    t10 = t6*t9
    t5 = r + 1
    t8 = -eta0
    rate_tr = 0.25*r_minus_1*t5 + t10 + t8
    t0 = 0.6666666666666666*G
    _2 = sqrt(T_tr)
    _3 = _2*_2
    _4 = _3*_2
    t1 = _4*t0
    rate_rot = -eta0*y + t10*t7
    t11 = t7*t9
    dtr_dR = t11
    t2 = _2
    t3 = T_rot*t0/t2
    t4 = 0.6666666666666666*G*t2
    drot_dR = t7*(t11 + t8)
    return (
        heating + rate_tr*t1,
        rate_rot*t1,
        G*rate_tr*t2 - dtr_dR*t3,
        dtr_dR*t4,
        G*rate_rot*t2 - drot_dR*t3,
        drot_dR*t4,
    )


def _motion_A_3d(a: Any) -> Any:
    b = np.empty((6, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i], b[4, i], b[5, i],) = motion_A_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i], a[7, i])
    return b


def steady_A_3d(r: Any, mu: Any, rtm: Any, q: Any, R: Any, G: Any, heating: Any) -> tuple[Any, ...]:
    """Given the steady R: T_tr, the dissipation I, and the two relaxation rates."""
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    rtm_minus_1 = rtm - 1
    _0 = 1/q
    t6 = _0
    y = R*t6
    t5 = y + 1
    r_minus_1 = r - 1
    t4 = r + 1
    t8 = 0.25*r_minus_1*t4
    dissipation = -0.5*eta0*rtm_minus_1*t5 - t8
    base = 1.5*heating/G/dissipation
    T_tr = power(base, 0.6666666666666666)
    _1 = eta0*eta0
    t9 = _1
    t11 = t6*t9
    t7 = -eta0
    drot_dR = t6*(t11 + t7)
    t1 = 0.6666666666666666*drot_dR
    dtr_dR = t11
    t0 = R*dtr_dR
    _2 = dissipation + 0.6666666666666666*t0 + t1
    _3 = _2*_2
    _4 = sqrt(-1.7777777777777777*drot_dR*t0 + _3)
    t2 = 0.5*dissipation - 0.3333333333333333*drot_dR + 0.3333333333333333*t0 + 0.5*_4
    _5 = sqrt(T_tr)
    t3 = G*_5
    return (
        T_tr,
        dissipation,
        -dissipation*t1*t3/t2,
        t2*t3,
    )


def _steady_A_3d(a: Any) -> Any:
    b = np.empty((4, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i],) = steady_A_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i])
    return b


KERNELS = {
    "rates_A_2d": (rates_A_2d, _rates_A_2d, {'tr': 0, 'rot': 1, 'loss': 2}, 3, 29),
    "coefficients_A_2d": (coefficients_A_2d, _coefficients_A_2d, {'A': 0, 'B': 1, 'B_prime': 2, 'C': 3}, 4, 21),
    "mean_restitution_A_2d": (mean_restitution_A_2d, _mean_restitution_A_2d, {'r_t': 0}, 1, 10),
    "spin_balance_A_2d": (spin_balance_A_2d, _spin_balance_A_2d, {'rot': 0, 'slope': 1}, 2, 19),
    "steady_ratio_A_2d": (steady_ratio_A_2d, _steady_ratio_A_2d, {'R': 0}, 1, 9),
    "collisions_A_2d": (collisions_A_2d, _collisions_A_2d, {'velocity': slice(0, 2, None)}, 2, 28),
    "motion_A_2d": (motion_A_2d, _motion_A_2d, {'velocity': slice(0, 2, None), 'jacobian': slice(2, 6, None)}, 6, 49),
    "steady_A_2d": (steady_A_2d, _steady_A_2d, {'temperature': 0, 'I': 1, 'slow': 2, 'fast': 3}, 4, 50),
    "rates_A_3d": (rates_A_3d, _rates_A_3d, {'tr': 0, 'rot': 1, 'loss': 2}, 3, 27),
    "coefficients_A_3d": (coefficients_A_3d, _coefficients_A_3d, {'A': 0, 'B': 1, 'B_prime': 2, 'C': 3}, 4, 18),
    "mean_restitution_A_3d": (mean_restitution_A_3d, _mean_restitution_A_3d, {'r_t': 0}, 1, 10),
    "spin_balance_A_3d": (spin_balance_A_3d, _spin_balance_A_3d, {'rot': 0, 'slope': 1}, 2, 17),
    "steady_ratio_A_3d": (steady_ratio_A_3d, _steady_ratio_A_3d, {'R': 0}, 1, 9),
    "collisions_A_3d": (collisions_A_3d, _collisions_A_3d, {'velocity': slice(0, 2, None)}, 2, 28),
    "motion_A_3d": (motion_A_3d, _motion_A_3d, {'velocity': slice(0, 2, None), 'jacobian': slice(2, 6, None)}, 6, 46),
    "steady_A_3d": (steady_A_3d, _steady_A_3d, {'temperature': 0, 'I': 1, 'slow': 2, 'fast': 3}, 4, 49),
}
