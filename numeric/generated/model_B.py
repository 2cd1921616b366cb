"""Written by `roughgas derive` from the collision rule. Do not edit."""

from typing import Any

import numpy as np

from roughgas.numeric.elementary import atan, log, power, sqrt, where


def rates_B_2d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
    """Energy rates per particle over G T_tr^(3/2), and minus their sum."""
    rtm_plus_1 = rtm + 1
    t7 = 0.5*q
    t8 = rtm_plus_1*t7
    eta0 = t8/(q + 1)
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
    t0 = slide12_1_0_1 + stick12_1_0
    t1 = 0.5*eta0*t0
    r_minus_1 = r - 1
    t2 = r + 1
    t3 = 0.25*r_minus_1*t2
    _5 = 1/q
    t6 = _5
    y = R*t6
    t4 = y + 1
    _6 = eta0*eta0
    _7 = t0*t0
    t5 = 0.5*_6*_7*t4
    rtm_minus_1 = rtm - 1
    _8 = cosine12 + 1
    _9 = 1/_8
    seed_sine12_1_0 = _9
    slide12_1_0_0 = seed_sine12_1_0*_3
    return (
        -t1 + t3 + t5,
        -t1*y + t5*t6,
        -t1*t4*t6*(-q*slide12_1_0_0 + rtm_minus_1*stick12_1_0*t7 + slide12_1_0_1*t8) - t3,
    )


def _rates_B_2d(a: Any) -> Any:
    b = np.empty((3, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i],) = rates_B_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def coefficients_B_2d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
    """tr = -A + B R, rot = B_prime - C R."""
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    r_minus_1 = r - 1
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
    t0 = slide12_1_0_1 + stick12_1_0
    t1 = r + 1
    _5 = eta0*eta0
    _6 = t0*t0
    t2 = 0.5*_5*_6
    _7 = 1/q
    t3 = _7
    t4 = t2*t3
    _8 = q*q
    return (
        0.5*eta0*t0 - 0.25*r_minus_1*t1 - t2,
        t4,
        t4,
        0.5*eta0*t0*t3 - t2/_8,
    )


def _coefficients_B_2d(a: Any) -> Any:
    b = np.empty((4, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i],) = coefficients_B_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def mean_restitution_B_2d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
    """The mean of r_t over collisions."""
    rtm_plus_1 = rtm + 1
    t1 = q + 1
    eta0 = 0.5*q*rtm_plus_1/t1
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
    _5 = 1/q
    t0 = _5
    t2 = 2.0*eta0
    return (
        t0*t1*t2*(slide12_1_0_1 + stick12_1_0) - 1,
    )


def _mean_restitution_B_2d(a: Any) -> Any:
    b = np.empty((1, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i],) = mean_restitution_B_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def spin_balance_B_2d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
    """What vanishes at the steady R, and its slope."""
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
    t0 = slide12_1_0_1 + stick12_1_0
    t1 = 0.5*eta0*t0
    _5 = 1/q
    t3 = _5
    y = R*t3
    t2 = y + 1
    _6 = eta0*eta0
    _7 = t0*t0
    t4 = 0.5*_6*_7*t3
    return (
        -t1*y + t2*t4,
        t3*(-t1 + t4),
    )


def _spin_balance_B_2d(a: Any) -> Any:
    b = np.empty((2, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i],) = spin_balance_B_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def steady_ratio_B_2d(r: Any, mu: Any, rtm: Any, q: Any) -> tuple[Any, ...]:
    """The steady R of rough particles."""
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
    t0 = eta0*(slide12_1_0_1 + stick12_1_0)
    return (
        q*t0/(q - t0),
    )


def _steady_ratio_B_2d(a: Any) -> Any:
    b = np.empty((1, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i],) = steady_ratio_B_2d(a[0, i], a[1, i], a[2, i], a[3, i])
    return b


def collisions_B_2d(r: Any, mu: Any, rtm: Any, q: Any, G: Any, T_tr: Any, T_rot: Any) -> tuple[Any, ...]:
    """What collisions add to the time derivative of the state."""
    r_minus_1 = r - 1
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
    t4 = slide12_1_0_1 + stick12_1_0
    t5 = 0.5*eta0*t4
    R = T_rot/T_tr
    _5 = 1/q
    t3 = _5
    y = R*t3
    t2 = y + 1
    _6 = eta0*eta0
    _7 = t4*t4
    t6 = 0.5*_6*t2*_7
    rate_tr = 0.25*r_minus_1*t1 - t5 + t6
    _8 = sqrt(T_tr)
    _9 = _8*_8
    _10 = _9*_8
    t0 = G*_10
    rate_rot = t3*t6 - t5*y
    return (
        rate_tr*t0,
        2.0*rate_rot*t0,
    )


def _collisions_B_2d(a: Any) -> Any:
    b = np.empty((2, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i],) = collisions_B_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i])
    return b


def motion_B_2d(r: Any, mu: Any, rtm: Any, q: Any, G: Any, heating: Any, T_tr: Any, T_rot: Any) -> tuple[Any, ...]:
    """The time derivative of the state, and its Jacobian row by row."""
    r_minus_1 = r - 1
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
    t8 = slide12_1_0_1 + stick12_1_0
    t9 = 0.5*eta0*t8
    t10 = -t9
    _5 = eta0*eta0
    _6 = t8*t8
    t11 = 0.5*_5*_6
    R = T_rot/T_tr
    _7 = 1/q
    t7 = _7
    y = R*t7
    t6 = y + 1
    t12 = t11*t6
    t5 = r + 1
    rate_tr = 0.25*r_minus_1*t5 + t10 + t12
    _8 = sqrt(T_tr)
    _9 = _8*_8
    _10 = _9*_8
    t0 = G*_10
    rate_rot = t12*t7 - t9*y
    t13 = t11*t7
    dtr_dR = t13
    t1 = _8
    t2 = G*T_rot/t1
    t3 = G*t1
    drot_dR = t7*(t10 + t13)
    t4 = 2.0*drot_dR
    return (
        heating + rate_tr*t0,
        2.0*rate_rot*t0,
        1.5*G*rate_tr*t1 - dtr_dR*t2,
        dtr_dR*t3,
        3.0*G*rate_rot*t1 - t2*t4,
        t3*t4,
    )


def _motion_B_2d(a: Any) -> Any:
    b = np.empty((6, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i], b[4, i], b[5, i],) = motion_B_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i], a[7, i])
    return b


def steady_B_2d(r: Any, mu: Any, rtm: Any, q: Any, R: Any, G: Any, heating: Any) -> tuple[Any, ...]:
    """Given the steady R: T_tr, the dissipation I, and the two relaxation rates."""
    rtm_minus_1 = rtm - 1
    rtm_plus_1 = rtm + 1
    t4 = 0.5*q
    t5 = rtm_plus_1*t4
    eta0 = t5/(q + 1)
    mu_z12 = 2.0*eta0/(r + 1)
    grip12 = where(mu > 1.0, mu_z12/mu, mu_z12)
    slip = where(mu > 1.0, 1.0, mu)
    _0 = grip12*grip12
    _1 = slip*slip
    _2 = sqrt(_0 + _1)
    norm12 = _2
    cosine12 = where(norm12 > 0.0, slip/norm12, 0.0)
    _3 = cosine12 + 1
    _4 = 1/_3
    seed_sine12_1_0 = _4
    sine12 = where(norm12 > 0.0, grip12/norm12, 1.0)
    _5 = sine12*sine12
    slide12_1_0_0 = seed_sine12_1_0*_5
    _6 = _5*sine12
    seed_sine12_2_m1 = where(sine12 < 0.35, _5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(0.02702702702702703*_5 + 0.02857142857142857) + 0.030303030303030304) + 0.03225806451612903) + 0.034482758620689655) + 0.037037037037037035) + 0.04) + 0.043478260869565216) + 0.047619047619047616) + 0.05263157894736842) + 0.058823529411764705) + 0.06666666666666667) + 0.07692307692307693) + 0.09090909090909091) + 0.1111111111111111) + 0.14285714285714285) + 0.2) + 0.3333333333333333, where(cosine12 > 0.0, (-sine12 + log((sine12 + 1)/cosine12))/_6, 0.0))
    slide12_1_0_1 = cosine12*seed_sine12_2_m1*_5
    stick12_1_0 = cosine12
    r_minus_1 = r - 1
    t3 = r + 1
    t11 = 0.25*r_minus_1*t3
    _7 = 1/q
    t7 = _7
    y = R*t7
    t6 = y + 1
    t8 = slide12_1_0_1 + stick12_1_0
    t9 = 0.5*eta0*t8
    dissipation = -t11 - t6*t7*t9*(-q*slide12_1_0_0 + rtm_minus_1*stick12_1_0*t4 + slide12_1_0_1*t5)
    base = heating/G/dissipation
    T_tr = power(base, 0.6666666666666666)
    t10 = -t9
    _8 = eta0*eta0
    _9 = t8*t8
    t12 = 0.5*_8*_9
    t14 = t12*t7
    drot_dR = t7*(t10 + t14)
    dtr_dR = t14
    t0 = R*dtr_dR
    _10 = 1.5*dissipation + 2.0*drot_dR + t0
    _11 = _10*_10
    _12 = sqrt(-8.0*drot_dR*t0 + _11)
    t1 = 0.75*dissipation - drot_dR + 0.5*t0 + 0.5*_12
    _13 = sqrt(T_tr)
    t2 = G*_13
    return (
        T_tr,
        dissipation,
        -3.0*dissipation*drot_dR*t2/t1,
        t1*t2,
    )


def _steady_B_2d(a: Any) -> Any:
    b = np.empty((4, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i],) = steady_B_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i])
    return b


def rates_B_3d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
    """Energy rates per particle over G T_tr^(3/2), and minus their sum."""
    rtm_plus_1 = rtm + 1
    t8 = q*rtm_plus_1
    eta0 = 0.5*t8/(q + 1)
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
    slide12_1_1_1 = cosine12*seed_sine12_2_0*_3
    _5 = cosine12*cosine12
    stick12_1_1 = 0.5*_5
    t0 = slide12_1_1_1 + stick12_1_1
    t1 = 2.0*eta0
    t2 = t0*t1
    r_minus_1 = r - 1
    t3 = r + 1
    t4 = 0.25*r_minus_1*t3
    _6 = 1/q
    t7 = _6
    y = R*t7
    t5 = y + 1
    _7 = eta0*eta0
    _8 = t0*t0
    t6 = 4.0*_7*_8*t5
    rtm_minus_1 = rtm - 1
    slide12_1_1_0 = 0.5*_3
    return (
        -t2 + t4 + t6,
        -t2*y + t6*t7,
        -t2*t5*t7*(q*rtm_minus_1*stick12_1_1 - 2.0*q*slide12_1_1_0 + slide12_1_1_1*t8) - t4,
    )


def _rates_B_3d(a: Any) -> Any:
    b = np.empty((3, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i],) = rates_B_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def coefficients_B_3d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
    """tr = -A + B R, rot = B_prime - C R."""
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    r_minus_1 = r - 1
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
    slide12_1_1_1 = cosine12*seed_sine12_2_0*_3
    _5 = cosine12*cosine12
    stick12_1_1 = 0.5*_5
    t0 = slide12_1_1_1 + stick12_1_1
    t1 = r + 1
    _6 = eta0*eta0
    _7 = t0*t0
    t2 = 4.0*_6*_7
    _8 = 1/q
    t3 = _8
    t4 = t2*t3
    _9 = q*q
    return (
        2.0*eta0*t0 - 0.25*r_minus_1*t1 - t2,
        t4,
        t4,
        2.0*eta0*t0*t3 - t2/_9,
    )


def _coefficients_B_3d(a: Any) -> Any:
    b = np.empty((4, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i],) = coefficients_B_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def mean_restitution_B_3d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
    """The mean of r_t over collisions."""
    rtm_plus_1 = rtm + 1
    t1 = q + 1
    eta0 = 0.5*q*rtm_plus_1/t1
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
    slide12_1_1_1 = cosine12*seed_sine12_2_0*_3
    _5 = cosine12*cosine12
    stick12_1_1 = 0.5*_5
    _6 = 1/q
    t0 = _6
    return (
        4.0*eta0*t0*t1*(slide12_1_1_1 + stick12_1_1) - 1,
    )


def _mean_restitution_B_3d(a: Any) -> Any:
    b = np.empty((1, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i],) = mean_restitution_B_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def spin_balance_B_3d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
    """What vanishes at the steady R, and its slope."""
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
    seed_sine12_2_0 = where(sine12 < 0.35, _3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(0.0036711826907923897*_3 + 0.003998569545469114) + 0.004377710548314181) + 0.004820838089912168) + 0.005344173003887308) + 0.0059696391776756005) + 0.006727523803710937) + 0.007660741391389266) + 0.008831932431175596) + 0.01033582185444079) + 0.012321920955882353) + 0.0150390625) + 0.01893028846153846) + 0.024857954545454544) + 0.034722222222222224) + 0.05357142857142857) + 0.1) + 0.3333333333333333, (-0.5*cosine12*sine12 + atan(sine12/(cosine12 + 1)))/_4)
    slide12_1_1_1 = cosine12*seed_sine12_2_0*_3
    _5 = cosine12*cosine12
    stick12_1_1 = 0.5*_5
    t0 = slide12_1_1_1 + stick12_1_1
    t1 = 2.0*eta0
    t2 = t0*t1
    _6 = 1/q
    t4 = _6
    y = R*t4
    t3 = y + 1
    _7 = eta0*eta0
    _8 = t0*t0
    t5 = 4.0*_7*_8*t4
    return (
        -t2*y + t3*t5,
        t4*(-t2 + t5),
    )


def _spin_balance_B_3d(a: Any) -> Any:
    b = np.empty((2, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i],) = spin_balance_B_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def steady_ratio_B_3d(r: Any, mu: Any, rtm: Any, q: Any) -> tuple[Any, ...]:
    """The steady R of rough particles."""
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
    seed_sine12_2_0 = where(sine12 < 0.35, _3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(0.0036711826907923897*_3 + 0.003998569545469114) + 0.004377710548314181) + 0.004820838089912168) + 0.005344173003887308) + 0.0059696391776756005) + 0.006727523803710937) + 0.007660741391389266) + 0.008831932431175596) + 0.01033582185444079) + 0.012321920955882353) + 0.0150390625) + 0.01893028846153846) + 0.024857954545454544) + 0.034722222222222224) + 0.05357142857142857) + 0.1) + 0.3333333333333333, (-0.5*cosine12*sine12 + atan(sine12/(cosine12 + 1)))/_4)
    slide12_1_1_1 = cosine12*seed_sine12_2_0*_3
    _5 = cosine12*cosine12
    stick12_1_1 = 0.5*_5
    t0 = 2.0*eta0
    t1 = t0*(slide12_1_1_1 + stick12_1_1)
    return (
        q*t1/(q - t1),
    )


def _steady_ratio_B_3d(a: Any) -> Any:
    b = np.empty((1, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i],) = steady_ratio_B_3d(a[0, i], a[1, i], a[2, i], a[3, i])
    return b


def collisions_B_3d(r: Any, mu: Any, rtm: Any, q: Any, G: Any, T_tr: Any, T_rot: Any) -> tuple[Any, ...]:
    """What collisions add to the time derivative of the state."""
    r_minus_1 = r - 1
    t1 = r + 1
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    t2 = 2.0*eta0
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
    slide12_1_1_1 = cosine12*seed_sine12_2_0*_3
    _5 = cosine12*cosine12
    stick12_1_1 = 0.5*_5
    t5 = slide12_1_1_1 + stick12_1_1
    t6 = t2*t5
    R = T_rot/T_tr
    _6 = 1/q
    t4 = _6
    y = R*t4
    t3 = y + 1
    _7 = eta0*eta0
    _8 = t5*t5
    t7 = 4.0*_7*t3*_8
    rate_tr = 0.25*r_minus_1*t1 - t6 + t7
    _9 = sqrt(T_tr)
    _10 = _9*_9
    _11 = _10*_9
    t0 = 0.6666666666666666*G*_11
    rate_rot = t4*t7 - t6*y
    return (
        rate_tr*t0,
        rate_rot*t0,
    )


def _collisions_B_3d(a: Any) -> Any:
    b = np.empty((2, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i],) = collisions_B_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i])
    return b


def motion_B_3d(r: Any, mu: Any, rtm: Any, q: Any, G: Any, heating: Any, T_tr: Any, T_rot: Any) -> tuple[Any, ...]:
    """The time derivative of the state, and its Jacobian row by row."""
    r_minus_1 = r - 1
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    t6 = 2.0*eta0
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
    slide12_1_1_1 = cosine12*seed_sine12_2_0*_3
    _5 = cosine12*cosine12
    stick12_1_1 = 0.5*_5
    t9 = slide12_1_1_1 + stick12_1_1
    t10 = t6*t9
    t11 = -t10
    _6 = eta0*eta0
    _7 = t9*t9
    t12 = 4.0*_6*_7
    R = T_rot/T_tr
    _8 = 1/q
    t8 = _8
    y = R*t8
    t7 = y + 1
    t13 = t12*t7
    t5 = r + 1
    rate_tr = 0.25*r_minus_1*t5 + t11 + t13
    t0 = 0.6666666666666666*G
    _9 = sqrt(T_tr)
    _10 = _9*_9
    _11 = _10*_9
    t1 = _11*t0
    rate_rot = -t10*y + t13*t8
    t14 = t12*t8
    dtr_dR = t14
    t2 = _9
    t3 = T_rot*t0/t2
    t4 = 0.6666666666666666*G*t2
    drot_dR = t8*(t11 + t14)
    return (
        heating + rate_tr*t1,
        rate_rot*t1,
        G*rate_tr*t2 - dtr_dR*t3,
        dtr_dR*t4,
        G*rate_rot*t2 - drot_dR*t3,
        drot_dR*t4,
    )


def _motion_B_3d(a: Any) -> Any:
    b = np.empty((6, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i], b[4, i], b[5, i],) = motion_B_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i], a[7, i])
    return b


def steady_B_3d(r: Any, mu: Any, rtm: Any, q: Any, R: Any, G: Any, heating: Any) -> tuple[Any, ...]:
    """Given the steady R: T_tr, the dissipation I, and the two relaxation rates."""
    rtm_minus_1 = rtm - 1
    rtm_plus_1 = rtm + 1
    t6 = q*rtm_plus_1
    eta0 = 0.5*t6/(q + 1)
    mu_z12 = 2.0*eta0/(r + 1)
    grip12 = where(mu > 1.0, mu_z12/mu, mu_z12)
    slip = where(mu > 1.0, 1.0, mu)
    _0 = grip12*grip12
    _1 = slip*slip
    _2 = sqrt(_0 + _1)
    norm12 = _2
    sine12 = where(norm12 > 0.0, grip12/norm12, 1.0)
    _3 = sine12*sine12
    slide12_1_1_0 = 0.5*_3
    cosine12 = where(norm12 > 0.0, slip/norm12, 0.0)
    _4 = _3*sine12
    seed_sine12_2_0 = where(sine12 < 0.35, _3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(0.0036711826907923897*_3 + 0.003998569545469114) + 0.004377710548314181) + 0.004820838089912168) + 0.005344173003887308) + 0.0059696391776756005) + 0.006727523803710937) + 0.007660741391389266) + 0.008831932431175596) + 0.01033582185444079) + 0.012321920955882353) + 0.0150390625) + 0.01893028846153846) + 0.024857954545454544) + 0.034722222222222224) + 0.05357142857142857) + 0.1) + 0.3333333333333333, (-0.5*cosine12*sine12 + atan(sine12/(cosine12 + 1)))/_4)
    slide12_1_1_1 = cosine12*seed_sine12_2_0*_3
    _5 = cosine12*cosine12
    stick12_1_1 = 0.5*_5
    t5 = 2.0*eta0
    t9 = slide12_1_1_1 + stick12_1_1
    t10 = t5*t9
    r_minus_1 = r - 1
    t4 = r + 1
    t12 = 0.25*r_minus_1*t4
    _6 = 1/q
    t8 = _6
    y = R*t8
    t7 = y + 1
    dissipation = -t10*t7*t8*(q*rtm_minus_1*stick12_1_1 - 2.0*q*slide12_1_1_0 + slide12_1_1_1*t6) - t12
    base = 1.5*heating/G/dissipation
    T_tr = power(base, 0.6666666666666666)
    t11 = -t10
    _7 = eta0*eta0
    _8 = t9*t9
    t13 = 4.0*_7*_8
    t15 = t13*t8
    drot_dR = t8*(t11 + t15)
    t1 = 0.6666666666666666*drot_dR
    dtr_dR = t15
    t0 = R*dtr_dR
    _9 = dissipation + 0.6666666666666666*t0 + t1
    _10 = _9*_9
    _11 = sqrt(-1.7777777777777777*drot_dR*t0 + _10)
    t2 = 0.5*dissipation - 0.3333333333333333*drot_dR + 0.3333333333333333*t0 + 0.5*_11
    _12 = sqrt(T_tr)
    t3 = G*_12
    return (
        T_tr,
        dissipation,
        -dissipation*t1*t3/t2,
        t2*t3,
    )


def _steady_B_3d(a: Any) -> Any:
    b = np.empty((4, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i],) = steady_B_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i])
    return b


KERNELS = {
    "rates_B_2d": (rates_B_2d, _rates_B_2d, {'tr': 0, 'rot': 1, 'loss': 2}, 3, 95),
    "coefficients_B_2d": (coefficients_B_2d, _coefficients_B_2d, {'A': 0, 'B': 1, 'B_prime': 2, 'C': 3}, 4, 78),
    "mean_restitution_B_2d": (mean_restitution_B_2d, _mean_restitution_B_2d, {'r_t': 0}, 1, 64),
    "spin_balance_B_2d": (spin_balance_B_2d, _spin_balance_B_2d, {'rot': 0, 'slope': 1}, 2, 75),
    "steady_ratio_B_2d": (steady_ratio_B_2d, _steady_ratio_B_2d, {'R': 0}, 1, 62),
    "collisions_B_2d": (collisions_B_2d, _collisions_B_2d, {'velocity': slice(0, 2, None)}, 2, 84),
    "motion_B_2d": (motion_B_2d, _motion_B_2d, {'velocity': slice(0, 2, None), 'jacobian': slice(2, 6, None)}, 6, 105),
    "steady_B_2d": (steady_B_2d, _steady_B_2d, {'temperature': 0, 'I': 1, 'slow': 2, 'fast': 3}, 4, 116),
    "rates_B_3d": (rates_B_3d, _rates_B_3d, {'tr': 0, 'rot': 1, 'loss': 2}, 3, 97),
    "coefficients_B_3d": (coefficients_B_3d, _coefficients_B_3d, {'A': 0, 'B': 1, 'B_prime': 2, 'C': 3}, 4, 82),
    "mean_restitution_B_3d": (mean_restitution_B_3d, _mean_restitution_B_3d, {'r_t': 0}, 1, 68),
    "spin_balance_B_3d": (spin_balance_B_3d, _spin_balance_B_3d, {'rot': 0, 'slope': 1}, 2, 79),
    "steady_ratio_B_3d": (steady_ratio_B_3d, _steady_ratio_B_3d, {'R': 0}, 1, 67),
    "collisions_B_3d": (collisions_B_3d, _collisions_B_3d, {'velocity': slice(0, 2, None)}, 2, 88),
    "motion_B_3d": (motion_B_3d, _motion_B_3d, {'velocity': slice(0, 2, None), 'jacobian': slice(2, 6, None)}, 6, 108),
    "steady_B_3d": (steady_B_3d, _steady_B_3d, {'temperature': 0, 'I': 1, 'slow': 2, 'fast': 3}, 4, 119),
}
