"""Written by `roughgas derive` from the collision rule. Do not edit."""

from typing import Any

import numpy as np

from roughgas.numeric.elementary import atan, log, power, sqrt, where


def rates_D_2d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
    """Energy rates per particle over G T_tr^(3/2), and minus their sum."""
    rtm_plus_1 = rtm + 1
    _0 = q + 1
    _1 = 1/_0
    t7 = _1
    t8 = q*t7
    t9 = rtm_plus_1*t8
    eta0 = 0.5*t9
    mu_z12 = 2.0*eta0/(r + 1)
    grip12 = where(mu > 1.0, mu_z12/mu, mu_z12)
    slip = where(mu > 1.0, 1.0, mu)
    _2 = grip12*grip12
    _3 = slip*slip
    _4 = sqrt(_2 + _3)
    norm12 = _4
    cosine12 = where(norm12 > 0.0, slip/norm12, 0.0)
    sine12 = where(norm12 > 0.0, grip12/norm12, 1.0)
    _5 = sine12*sine12
    slide12_1_2_1 = 0.3333333333333333*cosine12*_5
    _6 = cosine12*cosine12
    _7 = _6*cosine12
    stick12_1_2 = 0.3333333333333333*_7
    r_minus_1 = r - 1
    t0 = r + 1
    t1 = 0.25*r_minus_1*t0
    _8 = cosine12 + 1
    _9 = _8*_8
    seed_sine12_3_0 = 0.3333333333333333*(cosine12 + 2)/_9
    slide12_1_2_2 = _6*seed_sine12_3_0*_5
    _10 = eta0*eta0
    t2 = _10
    t3 = 1.5*t2*(slide12_1_2_2 + stick12_1_2)
    slide12_1_0_2 = _5*(-3.0*_6*seed_sine12_3_0 + cosine12)
    stick12_1_0 = cosine12
    _11 = 1/q
    t6 = _11
    y = R*t6
    t4 = 0.5*y
    t5 = t2*t4*(slide12_1_0_2 + stick12_1_0)
    _12 = _5*sine12
    seed_sine12_2_m1 = where(sine12 < 0.35, _5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(0.02702702702702703*_5 + 0.02857142857142857) + 0.030303030303030304) + 0.03225806451612903) + 0.034482758620689655) + 0.037037037037037035) + 0.04) + 0.043478260869565216) + 0.047619047619047616) + 0.05263157894736842) + 0.058823529411764705) + 0.06666666666666667) + 0.07692307692307693) + 0.09090909090909091) + 0.1111111111111111) + 0.14285714285714285) + 0.2) + 0.3333333333333333, where(cosine12 > 0.0, (-sine12 + log((sine12 + 1)/cosine12))/_12, 0.0))
    slide12_1_0_1 = cosine12*seed_sine12_2_m1*_5
    rtm_minus_1 = rtm - 1
    t10 = rtm_minus_1*t9
    _13 = rtm_plus_1*rtm_plus_1
    t11 = _13*t8
    t12 = 0.125*y
    return (
        -1.5*eta0*(slide12_1_2_1 + stick12_1_2) + t1 + t3 + t5,
        -eta0*t4*(slide12_1_0_1 + stick12_1_0) + t3*t6 + t5*t6,
        0.25*q*rtm_plus_1*slide12_1_0_1*t7*y + 0.75*q*rtm_plus_1*slide12_1_2_1*t7 - slide12_1_0_2*t11*t12 - 0.375*slide12_1_2_2*t11 - stick12_1_0*t10*t12 - 0.375*stick12_1_2*t10 - t1,
    )


def _rates_D_2d(a: Any) -> Any:
    b = np.empty((3, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i],) = rates_D_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def coefficients_D_2d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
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
    slide12_1_2_1 = 0.3333333333333333*cosine12*_3
    _4 = cosine12*cosine12
    _5 = _4*cosine12
    stick12_1_2 = 0.3333333333333333*_5
    t0 = r + 1
    _6 = cosine12 + 1
    _7 = _6*_6
    seed_sine12_3_0 = 0.3333333333333333*(cosine12 + 2)/_7
    slide12_1_2_2 = _4*seed_sine12_3_0*_3
    _8 = eta0*eta0
    t1 = _8
    t2 = 1.5*t1*(slide12_1_2_2 + stick12_1_2)
    _9 = 1/q
    t3 = _9
    slide12_1_0_2 = _3*(-3.0*_4*seed_sine12_3_0 + cosine12)
    stick12_1_0 = cosine12
    t4 = t1*(slide12_1_0_2 + stick12_1_0)
    _10 = _3*sine12
    seed_sine12_2_m1 = where(sine12 < 0.35, _3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(0.02702702702702703*_3 + 0.02857142857142857) + 0.030303030303030304) + 0.03225806451612903) + 0.034482758620689655) + 0.037037037037037035) + 0.04) + 0.043478260869565216) + 0.047619047619047616) + 0.05263157894736842) + 0.058823529411764705) + 0.06666666666666667) + 0.07692307692307693) + 0.09090909090909091) + 0.1111111111111111) + 0.14285714285714285) + 0.2) + 0.3333333333333333, where(cosine12 > 0.0, (-sine12 + log((sine12 + 1)/cosine12))/_10, 0.0))
    slide12_1_0_1 = cosine12*seed_sine12_2_m1*_3
    _11 = q*q
    return (
        1.5*eta0*(slide12_1_2_1 + stick12_1_2) - 0.25*r_minus_1*t0 - t2,
        0.5*t3*t4,
        t2*t3,
        0.5*eta0*t3*(slide12_1_0_1 + stick12_1_0) - 0.5*t4/_11,
    )


def _coefficients_D_2d(a: Any) -> Any:
    b = np.empty((4, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i],) = coefficients_D_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def mean_restitution_D_2d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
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


def _mean_restitution_D_2d(a: Any) -> Any:
    b = np.empty((1, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i],) = mean_restitution_D_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def spin_balance_D_2d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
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
    _3 = cosine12 + 1
    _4 = _3*_3
    seed_sine12_3_0 = 0.3333333333333333*(cosine12 + 2)/_4
    sine12 = where(norm12 > 0.0, grip12/norm12, 1.0)
    _5 = cosine12*cosine12
    _6 = sine12*sine12
    slide12_1_2_2 = _5*seed_sine12_3_0*_6
    _7 = _5*cosine12
    stick12_1_2 = 0.3333333333333333*_7
    _8 = _6*sine12
    seed_sine12_2_m1 = where(sine12 < 0.35, _6*(_6*(_6*(_6*(_6*(_6*(_6*(_6*(_6*(_6*(_6*(_6*(_6*(_6*(_6*(_6*(0.02702702702702703*_6 + 0.02857142857142857) + 0.030303030303030304) + 0.03225806451612903) + 0.034482758620689655) + 0.037037037037037035) + 0.04) + 0.043478260869565216) + 0.047619047619047616) + 0.05263157894736842) + 0.058823529411764705) + 0.06666666666666667) + 0.07692307692307693) + 0.09090909090909091) + 0.1111111111111111) + 0.14285714285714285) + 0.2) + 0.3333333333333333, where(cosine12 > 0.0, (-sine12 + log((sine12 + 1)/cosine12))/_8, 0.0))
    slide12_1_0_1 = cosine12*seed_sine12_2_m1*_6
    stick12_1_0 = cosine12
    t0 = 0.5*eta0*(slide12_1_0_1 + stick12_1_0)
    _9 = 1/q
    t1 = _9
    _10 = eta0*eta0
    t2 = _10*t1
    slide12_1_0_2 = _6*(-3.0*_5*seed_sine12_3_0 + cosine12)
    t3 = 0.5*t2*(slide12_1_0_2 + stick12_1_0)
    y = R*t1
    return (
        -t0*y + 1.5*t2*(slide12_1_2_2 + stick12_1_2) + t3*y,
        t1*(-t0 + t3),
    )


def _spin_balance_D_2d(a: Any) -> Any:
    b = np.empty((2, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i],) = spin_balance_D_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def steady_ratio_D_2d(r: Any, mu: Any, rtm: Any, q: Any) -> tuple[Any, ...]:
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
    _5 = cosine12 + 1
    _6 = _5*_5
    seed_sine12_3_0 = 0.3333333333333333*(cosine12 + 2)/_6
    _7 = cosine12*cosine12
    slide12_1_0_2 = _3*(-3.0*_7*seed_sine12_3_0 + cosine12)
    slide12_1_2_2 = _7*seed_sine12_3_0*_3
    stick12_1_0 = cosine12
    _8 = _7*cosine12
    stick12_1_2 = 0.3333333333333333*_8
    return (
        3.0*eta0*q*(slide12_1_2_2 + stick12_1_2)/(-eta0*(slide12_1_0_2 + stick12_1_0) + q*(slide12_1_0_1 + stick12_1_0)),
    )


def _steady_ratio_D_2d(a: Any) -> Any:
    b = np.empty((1, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i],) = steady_ratio_D_2d(a[0, i], a[1, i], a[2, i], a[3, i])
    return b


def collisions_D_2d(r: Any, mu: Any, rtm: Any, q: Any, G: Any, T_tr: Any, T_rot: Any) -> tuple[Any, ...]:
    """What collisions add to the time derivative of the state."""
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
    t3 = _8
    t4 = 1.5*t3*(slide12_1_2_2 + stick12_1_2)
    slide12_1_0_2 = _3*(-3.0*_4*seed_sine12_3_0 + cosine12)
    stick12_1_0 = cosine12
    R = T_rot/T_tr
    _9 = 1/q
    t2 = _9
    y = R*t2
    t5 = 0.5*y
    t6 = t3*t5*(slide12_1_0_2 + stick12_1_0)
    rate_tr = -1.5*eta0*(slide12_1_2_1 + stick12_1_2) + 0.25*r_minus_1*t1 + t4 + t6
    _10 = sqrt(T_tr)
    _11 = _10*_10
    _12 = _11*_10
    t0 = G*_12
    _13 = _3*sine12
    seed_sine12_2_m1 = where(sine12 < 0.35, _3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(0.02702702702702703*_3 + 0.02857142857142857) + 0.030303030303030304) + 0.03225806451612903) + 0.034482758620689655) + 0.037037037037037035) + 0.04) + 0.043478260869565216) + 0.047619047619047616) + 0.05263157894736842) + 0.058823529411764705) + 0.06666666666666667) + 0.07692307692307693) + 0.09090909090909091) + 0.1111111111111111) + 0.14285714285714285) + 0.2) + 0.3333333333333333, where(cosine12 > 0.0, (-sine12 + log((sine12 + 1)/cosine12))/_13, 0.0))
    slide12_1_0_1 = cosine12*seed_sine12_2_m1*_3
    rate_rot = -eta0*t5*(slide12_1_0_1 + stick12_1_0) + t2*t4 + t2*t6
    return (
        rate_tr*t0,
        2.0*rate_rot*t0,
    )


def _collisions_D_2d(a: Any) -> Any:
    b = np.empty((2, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i],) = collisions_D_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i])
    return b


def motion_D_2d(r: Any, mu: Any, rtm: Any, q: Any, G: Any, heating: Any, T_tr: Any, T_rot: Any) -> tuple[Any, ...]:
    """The time derivative of the state, and its Jacobian row by row."""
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
    slide12_1_2_1 = 0.3333333333333333*cosine12*_3
    _4 = cosine12*cosine12
    _5 = _4*cosine12
    stick12_1_2 = 0.3333333333333333*_5
    _6 = cosine12 + 1
    _7 = _6*_6
    seed_sine12_3_0 = 0.3333333333333333*(cosine12 + 2)/_7
    slide12_1_0_2 = _3*(-3.0*_4*seed_sine12_3_0 + cosine12)
    stick12_1_0 = cosine12
    _8 = eta0*eta0
    t7 = _8
    t9 = 0.5*t7*(slide12_1_0_2 + stick12_1_0)
    R = T_rot/T_tr
    _9 = 1/q
    t6 = _9
    y = R*t6
    t10 = t9*y
    t5 = r + 1
    slide12_1_2_2 = _4*seed_sine12_3_0*_3
    t8 = 1.5*t7*(slide12_1_2_2 + stick12_1_2)
    rate_tr = -1.5*eta0*(slide12_1_2_1 + stick12_1_2) + 0.25*r_minus_1*t5 + t10 + t8
    _10 = sqrt(T_tr)
    _11 = _10*_10
    _12 = _11*_10
    t0 = G*_12
    _13 = _3*sine12
    seed_sine12_2_m1 = where(sine12 < 0.35, _3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(0.02702702702702703*_3 + 0.02857142857142857) + 0.030303030303030304) + 0.03225806451612903) + 0.034482758620689655) + 0.037037037037037035) + 0.04) + 0.043478260869565216) + 0.047619047619047616) + 0.05263157894736842) + 0.058823529411764705) + 0.06666666666666667) + 0.07692307692307693) + 0.09090909090909091) + 0.1111111111111111) + 0.14285714285714285) + 0.2) + 0.3333333333333333, where(cosine12 > 0.0, (-sine12 + log((sine12 + 1)/cosine12))/_13, 0.0))
    slide12_1_0_1 = cosine12*seed_sine12_2_m1*_3
    t11 = 0.5*eta0*(slide12_1_0_1 + stick12_1_0)
    rate_rot = t10*t6 - t11*y + t6*t8
    t12 = t6*t9
    dtr_dR = t12
    t1 = _10
    t2 = G*T_rot/t1
    t3 = G*t1
    drot_dR = t6*(-t11 + t12)
    t4 = 2.0*drot_dR
    return (
        heating + rate_tr*t0,
        2.0*rate_rot*t0,
        1.5*G*rate_tr*t1 - dtr_dR*t2,
        dtr_dR*t3,
        3.0*G*rate_rot*t1 - t2*t4,
        t3*t4,
    )


def _motion_D_2d(a: Any) -> Any:
    b = np.empty((6, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i], b[4, i], b[5, i],) = motion_D_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i], a[7, i])
    return b


def steady_D_2d(r: Any, mu: Any, rtm: Any, q: Any, R: Any, G: Any, heating: Any) -> tuple[Any, ...]:
    """Given the steady R: T_tr, the dissipation I, and the two relaxation rates."""
    rtm_plus_1 = rtm + 1
    _0 = q + 1
    _1 = 1/_0
    t4 = _1
    t5 = q*t4
    t6 = rtm_plus_1*t5
    eta0 = 0.5*t6
    mu_z12 = 2.0*eta0/(r + 1)
    grip12 = where(mu > 1.0, mu_z12/mu, mu_z12)
    slip = where(mu > 1.0, 1.0, mu)
    _2 = grip12*grip12
    _3 = slip*slip
    _4 = sqrt(_2 + _3)
    norm12 = _4
    cosine12 = where(norm12 > 0.0, slip/norm12, 0.0)
    sine12 = where(norm12 > 0.0, grip12/norm12, 1.0)
    _5 = sine12*sine12
    _6 = _5*sine12
    seed_sine12_2_m1 = where(sine12 < 0.35, _5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(0.02702702702702703*_5 + 0.02857142857142857) + 0.030303030303030304) + 0.03225806451612903) + 0.034482758620689655) + 0.037037037037037035) + 0.04) + 0.043478260869565216) + 0.047619047619047616) + 0.05263157894736842) + 0.058823529411764705) + 0.06666666666666667) + 0.07692307692307693) + 0.09090909090909091) + 0.1111111111111111) + 0.14285714285714285) + 0.2) + 0.3333333333333333, where(cosine12 > 0.0, (-sine12 + log((sine12 + 1)/cosine12))/_6, 0.0))
    slide12_1_0_1 = cosine12*seed_sine12_2_m1*_5
    _7 = cosine12 + 1
    _8 = _7*_7
    seed_sine12_3_0 = 0.3333333333333333*(cosine12 + 2)/_8
    _9 = cosine12*cosine12
    slide12_1_0_2 = _5*(-3.0*_9*seed_sine12_3_0 + cosine12)
    slide12_1_2_1 = 0.3333333333333333*cosine12*_5
    slide12_1_2_2 = _9*seed_sine12_3_0*_5
    stick12_1_0 = cosine12
    _10 = _9*cosine12
    stick12_1_2 = 0.3333333333333333*_10
    rtm_minus_1 = rtm - 1
    t15 = rtm_minus_1*t6
    _11 = rtm_plus_1*rtm_plus_1
    t16 = _11*t5
    _12 = 1/q
    t7 = _12
    y = R*t7
    t17 = 0.125*y
    r_minus_1 = r - 1
    t3 = r + 1
    t8 = 0.25*r_minus_1*t3
    dissipation = 0.25*q*rtm_plus_1*slide12_1_0_1*t4*y + 0.75*q*rtm_plus_1*slide12_1_2_1*t4 - slide12_1_0_2*t16*t17 - 0.375*slide12_1_2_2*t16 - stick12_1_0*t15*t17 - 0.375*stick12_1_2*t15 - t8
    base = heating/G/dissipation
    T_tr = power(base, 0.6666666666666666)
    t13 = 0.5*eta0*(slide12_1_0_1 + stick12_1_0)
    _13 = eta0*eta0
    t9 = _13
    t11 = 0.5*t9*(slide12_1_0_2 + stick12_1_0)
    t14 = t11*t7
    drot_dR = t7*(-t13 + t14)
    dtr_dR = t14
    t0 = R*dtr_dR
    _14 = 1.5*dissipation + 2.0*drot_dR + t0
    _15 = _14*_14
    _16 = sqrt(-8.0*drot_dR*t0 + _15)
    t1 = 0.75*dissipation - drot_dR + 0.5*t0 + 0.5*_16
    _17 = sqrt(T_tr)
    t2 = G*_17
    return (
        T_tr,
        dissipation,
        -3.0*dissipation*drot_dR*t2/t1,
        t1*t2,
    )


def _steady_D_2d(a: Any) -> Any:
    b = np.empty((4, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i],) = steady_D_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i])
    return b


def rates_D_3d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
    """Energy rates per particle over G T_tr^(3/2), and minus their sum."""
    rtm_plus_1 = rtm + 1
    _0 = q + 1
    _1 = 1/_0
    t7 = _1
    t8 = q*t7
    t9 = rtm_plus_1*t8
    t11 = 0.5*t9
    eta0 = t11
    mu_z12 = 2.0*eta0/(r + 1)
    grip12 = where(mu > 1.0, mu_z12/mu, mu_z12)
    slip = where(mu > 1.0, 1.0, mu)
    _2 = grip12*grip12
    _3 = slip*slip
    _4 = sqrt(_2 + _3)
    norm12 = _4
    cosine12 = where(norm12 > 0.0, slip/norm12, 0.0)
    sine12 = where(norm12 > 0.0, grip12/norm12, 1.0)
    _5 = sine12*sine12
    _6 = _5*sine12
    seed_sine12_2_0 = where(sine12 < 0.35, _5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(0.0036711826907923897*_5 + 0.003998569545469114) + 0.004377710548314181) + 0.004820838089912168) + 0.005344173003887308) + 0.0059696391776756005) + 0.006727523803710937) + 0.007660741391389266) + 0.008831932431175596) + 0.01033582185444079) + 0.012321920955882353) + 0.0150390625) + 0.01893028846153846) + 0.024857954545454544) + 0.034722222222222224) + 0.05357142857142857) + 0.1) + 0.3333333333333333, (-0.5*cosine12*sine12 + atan(sine12/(cosine12 + 1)))/_6)
    slide12_1_3_1 = cosine12*_5*(0.25*cosine12 + 0.25*seed_sine12_2_0)
    _7 = cosine12*cosine12
    _8 = _7*_7
    stick12_1_3 = 0.25*_8
    r_minus_1 = r - 1
    t0 = r + 1
    t1 = 0.25*r_minus_1*t0
    slide12_1_3_2 = 0.25*_7*_5
    _9 = eta0*eta0
    t2 = _9
    t3 = 4.0*t2*(slide12_1_3_2 + stick12_1_3)
    _10 = _5*_5
    seed_sine12_3_m1 = where(sine12 < 0.5, _5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(0.017857142857142856*_5 + 0.018518518518518517) + 0.019230769230769232) + 0.02) + 0.020833333333333332) + 0.021739130434782608) + 0.022727272727272728) + 0.023809523809523808) + 0.025) + 0.02631578947368421) + 0.027777777777777776) + 0.029411764705882353) + 0.03125) + 0.03333333333333333) + 0.03571428571428571) + 0.038461538461538464) + 0.041666666666666664) + 0.045454545454545456) + 0.05) + 0.05555555555555555) + 0.0625) + 0.07142857142857142) + 0.08333333333333333) + 0.1) + 0.125) + 0.16666666666666666) + 0.25, where(cosine12 > 0.0, (-0.5*_5 - log(cosine12))/_10, 0.0))
    slide12_1_1_2 = _7*seed_sine12_3_m1*_5
    stick12_1_1 = 0.5*_7
    _11 = 1/q
    t6 = _11
    y = R*t6
    t4 = 2.0*y
    t5 = t2*t4*(slide12_1_1_2 + stick12_1_1)
    slide12_1_1_1 = cosine12*seed_sine12_2_0*_5
    rtm_minus_1 = rtm - 1
    _12 = rtm_plus_1*rtm_plus_1
    t10 = _12*t8
    return (
        -4.0*eta0*(slide12_1_3_1 + stick12_1_3) + t1 + t3 + t5,
        -eta0*t4*(slide12_1_1_1 + stick12_1_1) + t3*t6 + t5*t6,
        q*rtm_plus_1*slide12_1_1_1*t7*y + 2.0*q*rtm_plus_1*slide12_1_3_1*t7 - rtm_minus_1*stick12_1_1*t11*y - rtm_minus_1*stick12_1_3*t9 - 0.5*slide12_1_1_2*t10*y - slide12_1_3_2*t10 - t1,
    )


def _rates_D_3d(a: Any) -> Any:
    b = np.empty((3, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i],) = rates_D_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def coefficients_D_3d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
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
    slide12_1_3_1 = cosine12*_3*(0.25*cosine12 + 0.25*seed_sine12_2_0)
    _5 = cosine12*cosine12
    _6 = _5*_5
    stick12_1_3 = 0.25*_6
    t0 = r + 1
    slide12_1_3_2 = 0.25*_5*_3
    _7 = eta0*eta0
    t1 = _7
    t2 = 4.0*t1*(slide12_1_3_2 + stick12_1_3)
    _8 = 1/q
    t3 = _8
    _9 = _3*_3
    seed_sine12_3_m1 = where(sine12 < 0.5, _3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(0.017857142857142856*_3 + 0.018518518518518517) + 0.019230769230769232) + 0.02) + 0.020833333333333332) + 0.021739130434782608) + 0.022727272727272728) + 0.023809523809523808) + 0.025) + 0.02631578947368421) + 0.027777777777777776) + 0.029411764705882353) + 0.03125) + 0.03333333333333333) + 0.03571428571428571) + 0.038461538461538464) + 0.041666666666666664) + 0.045454545454545456) + 0.05) + 0.05555555555555555) + 0.0625) + 0.07142857142857142) + 0.08333333333333333) + 0.1) + 0.125) + 0.16666666666666666) + 0.25, where(cosine12 > 0.0, (-0.5*_3 - log(cosine12))/_9, 0.0))
    slide12_1_1_2 = _5*seed_sine12_3_m1*_3
    stick12_1_1 = 0.5*_5
    t4 = t1*(slide12_1_1_2 + stick12_1_1)
    slide12_1_1_1 = cosine12*seed_sine12_2_0*_3
    _10 = q*q
    return (
        4.0*eta0*(slide12_1_3_1 + stick12_1_3) - 0.25*r_minus_1*t0 - t2,
        2.0*t3*t4,
        t2*t3,
        2.0*eta0*t3*(slide12_1_1_1 + stick12_1_1) - 2.0*t4/_10,
    )


def _coefficients_D_3d(a: Any) -> Any:
    b = np.empty((4, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i],) = coefficients_D_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def mean_restitution_D_3d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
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


def _mean_restitution_D_3d(a: Any) -> Any:
    b = np.empty((1, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i],) = mean_restitution_D_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def spin_balance_D_3d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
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
    _3 = cosine12*cosine12
    _4 = sine12*sine12
    slide12_1_3_2 = 0.25*_3*_4
    _5 = _3*_3
    stick12_1_3 = 0.25*_5
    _6 = _4*sine12
    seed_sine12_2_0 = where(sine12 < 0.35, _4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(0.0036711826907923897*_4 + 0.003998569545469114) + 0.004377710548314181) + 0.004820838089912168) + 0.005344173003887308) + 0.0059696391776756005) + 0.006727523803710937) + 0.007660741391389266) + 0.008831932431175596) + 0.01033582185444079) + 0.012321920955882353) + 0.0150390625) + 0.01893028846153846) + 0.024857954545454544) + 0.034722222222222224) + 0.05357142857142857) + 0.1) + 0.3333333333333333, (-0.5*cosine12*sine12 + atan(sine12/(cosine12 + 1)))/_6)
    slide12_1_1_1 = cosine12*seed_sine12_2_0*_4
    stick12_1_1 = 0.5*_3
    t0 = 2.0*eta0
    t1 = t0*(slide12_1_1_1 + stick12_1_1)
    _7 = 1/q
    t2 = _7
    _8 = eta0*eta0
    t3 = _8*t2
    _9 = _4*_4
    seed_sine12_3_m1 = where(sine12 < 0.5, _4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(_4*(0.017857142857142856*_4 + 0.018518518518518517) + 0.019230769230769232) + 0.02) + 0.020833333333333332) + 0.021739130434782608) + 0.022727272727272728) + 0.023809523809523808) + 0.025) + 0.02631578947368421) + 0.027777777777777776) + 0.029411764705882353) + 0.03125) + 0.03333333333333333) + 0.03571428571428571) + 0.038461538461538464) + 0.041666666666666664) + 0.045454545454545456) + 0.05) + 0.05555555555555555) + 0.0625) + 0.07142857142857142) + 0.08333333333333333) + 0.1) + 0.125) + 0.16666666666666666) + 0.25, where(cosine12 > 0.0, (-0.5*_4 - log(cosine12))/_9, 0.0))
    slide12_1_1_2 = _3*seed_sine12_3_m1*_4
    t4 = 2.0*t3*(slide12_1_1_2 + stick12_1_1)
    y = R*t2
    return (
        -t1*y + 4.0*t3*(slide12_1_3_2 + stick12_1_3) + t4*y,
        t2*(-t1 + t4),
    )


def _spin_balance_D_3d(a: Any) -> Any:
    b = np.empty((2, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i],) = spin_balance_D_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def steady_ratio_D_3d(r: Any, mu: Any, rtm: Any, q: Any) -> tuple[Any, ...]:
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
    _5 = _3*_3
    seed_sine12_3_m1 = where(sine12 < 0.5, _3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(0.017857142857142856*_3 + 0.018518518518518517) + 0.019230769230769232) + 0.02) + 0.020833333333333332) + 0.021739130434782608) + 0.022727272727272728) + 0.023809523809523808) + 0.025) + 0.02631578947368421) + 0.027777777777777776) + 0.029411764705882353) + 0.03125) + 0.03333333333333333) + 0.03571428571428571) + 0.038461538461538464) + 0.041666666666666664) + 0.045454545454545456) + 0.05) + 0.05555555555555555) + 0.0625) + 0.07142857142857142) + 0.08333333333333333) + 0.1) + 0.125) + 0.16666666666666666) + 0.25, where(cosine12 > 0.0, (-0.5*_3 - log(cosine12))/_5, 0.0))
    _6 = cosine12*cosine12
    slide12_1_1_2 = _6*seed_sine12_3_m1*_3
    slide12_1_3_2 = 0.25*_6*_3
    stick12_1_1 = 0.5*_6
    _7 = _6*_6
    stick12_1_3 = 0.25*_7
    t0 = 2.0*eta0
    return (
        q*t0*(slide12_1_3_2 + stick12_1_3)/(-eta0*(slide12_1_1_2 + stick12_1_1) + q*(slide12_1_1_1 + stick12_1_1)),
    )


def _steady_ratio_D_3d(a: Any) -> Any:
    b = np.empty((1, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i],) = steady_ratio_D_3d(a[0, i], a[1, i], a[2, i], a[3, i])
    return b


def collisions_D_3d(r: Any, mu: Any, rtm: Any, q: Any, G: Any, T_tr: Any, T_rot: Any) -> tuple[Any, ...]:
    """What collisions add to the time derivative of the state."""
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
    slide12_1_3_1 = cosine12*_3*(0.25*cosine12 + 0.25*seed_sine12_2_0)
    _5 = cosine12*cosine12
    _6 = _5*_5
    stick12_1_3 = 0.25*_6
    t1 = r + 1
    slide12_1_3_2 = 0.25*_5*_3
    _7 = eta0*eta0
    t4 = _7
    t5 = 4.0*t4*(slide12_1_3_2 + stick12_1_3)
    _8 = _3*_3
    seed_sine12_3_m1 = where(sine12 < 0.5, _3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(0.017857142857142856*_3 + 0.018518518518518517) + 0.019230769230769232) + 0.02) + 0.020833333333333332) + 0.021739130434782608) + 0.022727272727272728) + 0.023809523809523808) + 0.025) + 0.02631578947368421) + 0.027777777777777776) + 0.029411764705882353) + 0.03125) + 0.03333333333333333) + 0.03571428571428571) + 0.038461538461538464) + 0.041666666666666664) + 0.045454545454545456) + 0.05) + 0.05555555555555555) + 0.0625) + 0.07142857142857142) + 0.08333333333333333) + 0.1) + 0.125) + 0.16666666666666666) + 0.25, where(cosine12 > 0.0, (-0.5*_3 - log(cosine12))/_8, 0.0))
    slide12_1_1_2 = _5*seed_sine12_3_m1*_3
    stick12_1_1 = 0.5*_5
    R = T_rot/T_tr
    _9 = 1/q
    t3 = _9
    y = R*t3
    t6 = 2.0*t4*y*(slide12_1_1_2 + stick12_1_1)
    rate_tr = -4.0*eta0*(slide12_1_3_1 + stick12_1_3) + 0.25*r_minus_1*t1 + t5 + t6
    _10 = sqrt(T_tr)
    _11 = _10*_10
    _12 = _11*_10
    t0 = 0.6666666666666666*G*_12
    slide12_1_1_1 = cosine12*seed_sine12_2_0*_3
    t2 = 2.0*eta0
    rate_rot = -t2*y*(slide12_1_1_1 + stick12_1_1) + t3*t5 + t3*t6
    return (
        rate_tr*t0,
        rate_rot*t0,
    )


def _collisions_D_3d(a: Any) -> Any:
    b = np.empty((2, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i],) = collisions_D_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i])
    return b


def motion_D_3d(r: Any, mu: Any, rtm: Any, q: Any, G: Any, heating: Any, T_tr: Any, T_rot: Any) -> tuple[Any, ...]:
    """The time derivative of the state, and its Jacobian row by row."""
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
    slide12_1_3_1 = cosine12*_3*(0.25*cosine12 + 0.25*seed_sine12_2_0)
    _5 = cosine12*cosine12
    _6 = _5*_5
    stick12_1_3 = 0.25*_6
    _7 = _3*_3
    seed_sine12_3_m1 = where(sine12 < 0.5, _3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(_3*(0.017857142857142856*_3 + 0.018518518518518517) + 0.019230769230769232) + 0.02) + 0.020833333333333332) + 0.021739130434782608) + 0.022727272727272728) + 0.023809523809523808) + 0.025) + 0.02631578947368421) + 0.027777777777777776) + 0.029411764705882353) + 0.03125) + 0.03333333333333333) + 0.03571428571428571) + 0.038461538461538464) + 0.041666666666666664) + 0.045454545454545456) + 0.05) + 0.05555555555555555) + 0.0625) + 0.07142857142857142) + 0.08333333333333333) + 0.1) + 0.125) + 0.16666666666666666) + 0.25, where(cosine12 > 0.0, (-0.5*_3 - log(cosine12))/_7, 0.0))
    slide12_1_1_2 = _5*seed_sine12_3_m1*_3
    stick12_1_1 = 0.5*_5
    _8 = eta0*eta0
    t8 = _8
    t10 = 2.0*t8*(slide12_1_1_2 + stick12_1_1)
    R = T_rot/T_tr
    _9 = 1/q
    t7 = _9
    y = R*t7
    t11 = t10*y
    t5 = r + 1
    slide12_1_3_2 = 0.25*_5*_3
    t9 = 4.0*t8*(slide12_1_3_2 + stick12_1_3)
    rate_tr = -4.0*eta0*(slide12_1_3_1 + stick12_1_3) + 0.25*r_minus_1*t5 + t11 + t9
    t0 = 0.6666666666666666*G
    _10 = sqrt(T_tr)
    _11 = _10*_10
    _12 = _11*_10
    t1 = _12*t0
    slide12_1_1_1 = cosine12*seed_sine12_2_0*_3
    t6 = 2.0*eta0
    t12 = t6*(slide12_1_1_1 + stick12_1_1)
    rate_rot = t11*t7 - t12*y + t7*t9
    t13 = t10*t7
    dtr_dR = t13
    t2 = _10
    t3 = T_rot*t0/t2
    t4 = 0.6666666666666666*G*t2
    drot_dR = t7*(-t12 + t13)
    return (
        heating + rate_tr*t1,
        rate_rot*t1,
        G*rate_tr*t2 - dtr_dR*t3,
        dtr_dR*t4,
        G*rate_rot*t2 - drot_dR*t3,
        drot_dR*t4,
    )


def _motion_D_3d(a: Any) -> Any:
    b = np.empty((6, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i], b[4, i], b[5, i],) = motion_D_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i], a[7, i])
    return b


def steady_D_3d(r: Any, mu: Any, rtm: Any, q: Any, R: Any, G: Any, heating: Any) -> tuple[Any, ...]:
    """Given the steady R: T_tr, the dissipation I, and the two relaxation rates."""
    rtm_minus_1 = rtm - 1
    rtm_plus_1 = rtm + 1
    _0 = q + 1
    _1 = 1/_0
    t6 = _1
    t7 = q*t6
    t8 = rtm_plus_1*t7
    t9 = 0.5*t8
    eta0 = t9
    mu_z12 = 2.0*eta0/(r + 1)
    grip12 = where(mu > 1.0, mu_z12/mu, mu_z12)
    slip = where(mu > 1.0, 1.0, mu)
    _2 = grip12*grip12
    _3 = slip*slip
    _4 = sqrt(_2 + _3)
    norm12 = _4
    cosine12 = where(norm12 > 0.0, slip/norm12, 0.0)
    sine12 = where(norm12 > 0.0, grip12/norm12, 1.0)
    _5 = sine12*sine12
    _6 = _5*sine12
    seed_sine12_2_0 = where(sine12 < 0.35, _5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(0.0036711826907923897*_5 + 0.003998569545469114) + 0.004377710548314181) + 0.004820838089912168) + 0.005344173003887308) + 0.0059696391776756005) + 0.006727523803710937) + 0.007660741391389266) + 0.008831932431175596) + 0.01033582185444079) + 0.012321920955882353) + 0.0150390625) + 0.01893028846153846) + 0.024857954545454544) + 0.034722222222222224) + 0.05357142857142857) + 0.1) + 0.3333333333333333, (-0.5*cosine12*sine12 + atan(sine12/(cosine12 + 1)))/_6)
    slide12_1_1_1 = cosine12*seed_sine12_2_0*_5
    _7 = _5*_5
    seed_sine12_3_m1 = where(sine12 < 0.5, _5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(0.017857142857142856*_5 + 0.018518518518518517) + 0.019230769230769232) + 0.02) + 0.020833333333333332) + 0.021739130434782608) + 0.022727272727272728) + 0.023809523809523808) + 0.025) + 0.02631578947368421) + 0.027777777777777776) + 0.029411764705882353) + 0.03125) + 0.03333333333333333) + 0.03571428571428571) + 0.038461538461538464) + 0.041666666666666664) + 0.045454545454545456) + 0.05) + 0.05555555555555555) + 0.0625) + 0.07142857142857142) + 0.08333333333333333) + 0.1) + 0.125) + 0.16666666666666666) + 0.25, where(cosine12 > 0.0, (-0.5*_5 - log(cosine12))/_7, 0.0))
    _8 = cosine12*cosine12
    slide12_1_1_2 = _8*seed_sine12_3_m1*_5
    slide12_1_3_1 = cosine12*_5*(0.25*cosine12 + 0.25*seed_sine12_2_0)
    slide12_1_3_2 = 0.25*_8*_5
    stick12_1_1 = 0.5*_8
    _9 = _8*_8
    stick12_1_3 = 0.25*_9
    r_minus_1 = r - 1
    t4 = r + 1
    t11 = 0.25*r_minus_1*t4
    _10 = rtm_plus_1*rtm_plus_1
    t18 = _10*t7
    _11 = 1/q
    t10 = _11
    y = R*t10
    dissipation = q*rtm_plus_1*slide12_1_1_1*t6*y + 2.0*q*rtm_plus_1*slide12_1_3_1*t6 - rtm_minus_1*stick12_1_1*t9*y - rtm_minus_1*stick12_1_3*t8 - 0.5*slide12_1_1_2*t18*y - slide12_1_3_2*t18 - t11
    base = 1.5*heating/G/dissipation
    T_tr = power(base, 0.6666666666666666)
    t5 = 2.0*eta0
    t16 = t5*(slide12_1_1_1 + stick12_1_1)
    _12 = eta0*eta0
    t12 = _12
    t14 = 2.0*t12*(slide12_1_1_2 + stick12_1_1)
    t17 = t10*t14
    drot_dR = t10*(-t16 + t17)
    t1 = 0.6666666666666666*drot_dR
    dtr_dR = t17
    t0 = R*dtr_dR
    _13 = dissipation + 0.6666666666666666*t0 + t1
    _14 = _13*_13
    _15 = sqrt(-1.7777777777777777*drot_dR*t0 + _14)
    t2 = 0.5*dissipation - 0.3333333333333333*drot_dR + 0.3333333333333333*t0 + 0.5*_15
    _16 = sqrt(T_tr)
    t3 = G*_16
    return (
        T_tr,
        dissipation,
        -dissipation*t1*t3/t2,
        t2*t3,
    )


def _steady_D_3d(a: Any) -> Any:
    b = np.empty((4, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i],) = steady_D_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i])
    return b


KERNELS = {
    "rates_D_2d": (rates_D_2d, _rates_D_2d, {'tr': 0, 'rot': 1, 'loss': 2}, 3, 132),
    "coefficients_D_2d": (coefficients_D_2d, _coefficients_D_2d, {'A': 0, 'B': 1, 'B_prime': 2, 'C': 3}, 4, 101),
    "mean_restitution_D_2d": (mean_restitution_D_2d, _mean_restitution_D_2d, {'r_t': 0}, 1, 64),
    "spin_balance_D_2d": (spin_balance_D_2d, _spin_balance_D_2d, {'rot': 0, 'slope': 1}, 2, 93),
    "steady_ratio_D_2d": (steady_ratio_D_2d, _steady_ratio_D_2d, {'R': 0}, 1, 83),
    "collisions_D_2d": (collisions_D_2d, _collisions_D_2d, {'velocity': slice(0, 2, None)}, 2, 110),
    "motion_D_2d": (motion_D_2d, _motion_D_2d, {'velocity': slice(0, 2, None), 'jacobian': slice(2, 6, None)}, 6, 131),
    "steady_D_2d": (steady_D_2d, _steady_D_2d, {'temperature': 0, 'I': 1, 'slow': 2, 'fast': 3}, 4, 145),
    "rates_D_3d": (rates_D_3d, _rates_D_3d, {'tr': 0, 'rot': 1, 'loss': 2}, 3, 185),
    "coefficients_D_3d": (coefficients_D_3d, _coefficients_D_3d, {'A': 0, 'B': 1, 'B_prime': 2, 'C': 3}, 4, 156),
    "mean_restitution_D_3d": (mean_restitution_D_3d, _mean_restitution_D_3d, {'r_t': 0}, 1, 68),
    "spin_balance_D_3d": (spin_balance_D_3d, _spin_balance_D_3d, {'rot': 0, 'slope': 1}, 2, 145),
    "steady_ratio_D_3d": (steady_ratio_D_3d, _steady_ratio_D_3d, {'R': 0}, 1, 135),
    "collisions_D_3d": (collisions_D_3d, _collisions_D_3d, {'velocity': slice(0, 2, None)}, 2, 166),
    "motion_D_3d": (motion_D_3d, _motion_D_3d, {'velocity': slice(0, 2, None), 'jacobian': slice(2, 6, None)}, 6, 184),
    "steady_D_3d": (steady_D_3d, _steady_D_3d, {'temperature': 0, 'I': 1, 'slow': 2, 'fast': 3}, 4, 199),
}
