"""Written by `roughgas derive` from the collision rule. Do not edit."""

from typing import Any

import numpy as np

from roughgas.numeric.elementary import atan, log, power, sqrt, where


def rates_E_2d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
    """Energy rates per particle over G T_tr^(3/2), and minus their sum."""
    rtm_plus_1 = rtm + 1
    _0 = q + 1
    _1 = 1/_0
    t6 = _1
    t7 = q*t6
    t8 = rtm_plus_1*t7
    eta0 = 0.5*t8
    _2 = 1/q
    t5 = _2
    y = R*t5
    _3 = sqrt(y + 1)
    mu_z = 2.0*eta0*_3/(r + 1)
    grip = where(mu > 1.0, mu_z/mu, mu_z)
    slip = where(mu > 1.0, 1.0, mu)
    _4 = grip*grip
    _5 = slip*slip
    _6 = sqrt(_4 + _5)
    norm = _6
    cosine = where(norm > 0.0, slip/norm, 0.0)
    sine = where(norm > 0.0, grip/norm, 1.0)
    _7 = sine*sine
    slide_1_2_1 = 0.3333333333333333*cosine*_7
    _8 = cosine*cosine
    _9 = _8*cosine
    stick_1_2 = 0.3333333333333333*_9
    t0 = 1.5*eta0*(slide_1_2_1 + stick_1_2)
    r_minus_1 = r - 1
    t1 = r + 1
    t2 = 0.25*r_minus_1*t1
    _10 = cosine + 1
    _11 = _10*_10
    seed_sine_3_0 = 0.3333333333333333*(cosine + 2)/_11
    slide_1_2_2 = _8*seed_sine_3_0*_7
    t3 = y + 1
    _12 = eta0*eta0
    t4 = 1.5*_12*t3*(slide_1_2_2 + stick_1_2)
    rtm_minus_1 = rtm - 1
    t9 = 0.375*t3
    _13 = rtm_plus_1*rtm_plus_1
    return (
        -t0 + t2 + t4,
        -t0*y + t4*t5,
        0.75*q*rtm_plus_1*slide_1_2_1*t3*t6 - rtm_minus_1*stick_1_2*t8*t9 - _13*slide_1_2_2*t7*t9 - t2,
    )


def _rates_E_2d(a: Any) -> Any:
    b = np.empty((3, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i],) = rates_E_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def coefficients_E_2d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
    """tr = -A + B R, rot = B_prime - C R."""
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    r_minus_1 = r - 1
    _0 = 1/q
    t7 = _0
    y = R*t7
    _1 = sqrt(y + 1)
    mu_z = 2.0*eta0*_1/(r + 1)
    grip = where(mu > 1.0, mu_z/mu, mu_z)
    slip = where(mu > 1.0, 1.0, mu)
    _2 = grip*grip
    _3 = slip*slip
    _4 = sqrt(_2 + _3)
    norm = _4
    cosine = where(norm > 0.0, slip/norm, 0.0)
    sine = where(norm > 0.0, grip/norm, 1.0)
    _5 = sine*sine
    slide_1_2_1 = 0.3333333333333333*cosine*_5
    _6 = cosine*cosine
    _7 = _6*cosine
    stick_1_2 = 0.3333333333333333*_7
    _8 = eta0*eta0
    t0 = _8
    t1 = 1.5*stick_1_2
    t2 = t0*t1
    t3 = r + 1
    t4 = y + 1
    _9 = 1/t4
    t5 = _9
    _10 = cosine + 1
    _11 = _10*_10
    seed_sine_3_0 = 0.3333333333333333*(cosine + 2)/_11
    slide_1_2_2 = _6*seed_sine_3_0*_5
    t6 = 1.5*slide_1_2_2*t0*t4
    t8 = t2*t7
    t9 = 1.5*eta0*slide_1_2_1
    _12 = q*q
    return (
        1.5*eta0*slide_1_2_1*t5 + 1.5*eta0*stick_1_2 - 0.25*r_minus_1*t3 - t2 - t6,
        -t5*t7*t9 + t8,
        t6*t7 + t8,
        eta0*t1*t7 + t7*t9 - t2/_12,
    )


def _coefficients_E_2d(a: Any) -> Any:
    b = np.empty((4, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i],) = coefficients_E_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def mean_restitution_E_2d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
    """The mean of r_t over collisions."""
    rtm_plus_1 = rtm + 1
    t1 = q + 1
    eta0 = 0.5*q*rtm_plus_1/t1
    _0 = 1/q
    t0 = _0
    y = R*t0
    _1 = sqrt(y + 1)
    mu_z = 2.0*eta0*_1/(r + 1)
    grip = where(mu > 1.0, mu_z/mu, mu_z)
    slip = where(mu > 1.0, 1.0, mu)
    _2 = grip*grip
    _3 = slip*slip
    _4 = sqrt(_2 + _3)
    norm = _4
    cosine = where(norm > 0.0, slip/norm, 0.0)
    sine = where(norm > 0.0, grip/norm, 1.0)
    _5 = sine*sine
    _6 = _5*sine
    seed_sine_2_m1 = where(sine < 0.35, _5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(0.02702702702702703*_5 + 0.02857142857142857) + 0.030303030303030304) + 0.03225806451612903) + 0.034482758620689655) + 0.037037037037037035) + 0.04) + 0.043478260869565216) + 0.047619047619047616) + 0.05263157894736842) + 0.058823529411764705) + 0.06666666666666667) + 0.07692307692307693) + 0.09090909090909091) + 0.1111111111111111) + 0.14285714285714285) + 0.2) + 0.3333333333333333, where(cosine > 0.0, (-sine + log((sine + 1)/cosine))/_6, 0.0))
    slide_1_0_1 = cosine*seed_sine_2_m1*_5
    stick_1_0 = cosine
    t2 = 2.0*eta0
    return (
        t0*t1*t2*(slide_1_0_1 + stick_1_0) - 1,
    )


def _mean_restitution_E_2d(a: Any) -> Any:
    b = np.empty((1, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i],) = mean_restitution_E_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def law_mean_restitution_E_2d(r: Any, q: Any, R: Any, integral_1_0_1: Any) -> tuple[Any, ...]:
    """The mean of r_t over collisions."""
    _0 = 1/q
    t0 = _0
    t1 = q + 1
    return (
        2.0*integral_1_0_1*t0*t1 - 1,
    )


def _law_mean_restitution_E_2d(a: Any) -> Any:
    b = np.empty((1, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i],) = law_mean_restitution_E_2d(a[0, i], a[1, i], a[2, i], a[3, i])
    return b


def spin_balance_E_2d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
    """What vanishes at the steady R, and its slope."""
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    _0 = 1/q
    t3 = _0
    y = R*t3
    _1 = sqrt(y + 1)
    mu_z = 2.0*eta0*_1/(r + 1)
    grip = where(mu > 1.0, mu_z/mu, mu_z)
    slip = where(mu > 1.0, 1.0, mu)
    _2 = grip*grip
    _3 = slip*slip
    _4 = sqrt(_2 + _3)
    norm = _4
    cosine = where(norm > 0.0, slip/norm, 0.0)
    sine = where(norm > 0.0, grip/norm, 1.0)
    _5 = sine*sine
    slide_1_2_1 = 0.3333333333333333*cosine*_5
    _6 = cosine*cosine
    _7 = _6*cosine
    stick_1_2 = 0.3333333333333333*_7
    t0 = 1.5*eta0*(slide_1_2_1 + stick_1_2)
    t1 = y + 1
    _8 = cosine + 1
    _9 = _8*_8
    seed_sine_3_0 = 0.3333333333333333*(cosine + 2)/_9
    slide_1_2_2 = _6*seed_sine_3_0*_5
    t2 = slide_1_2_2 + stick_1_2
    _10 = eta0*eta0
    t4 = _10
    t5 = 1.5*t3*t4
    return (
        -t0*y + t1*t2*t5,
        t3*(0.75*eta0*slide_1_2_1*y/t1 - slide_1_2_2*t5 - t0 + 1.5*t2*t3*t4),
    )


def _spin_balance_E_2d(a: Any) -> Any:
    b = np.empty((2, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i],) = spin_balance_E_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def collisions_E_2d(r: Any, mu: Any, rtm: Any, q: Any, G: Any, T_tr: Any, T_rot: Any) -> tuple[Any, ...]:
    """What collisions add to the time derivative of the state."""
    r_minus_1 = r - 1
    t1 = r + 1
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    R = T_rot/T_tr
    _0 = 1/q
    t3 = _0
    y = R*t3
    _1 = sqrt(y + 1)
    mu_z = 2.0*eta0*_1/(r + 1)
    grip = where(mu > 1.0, mu_z/mu, mu_z)
    slip = where(mu > 1.0, 1.0, mu)
    _2 = grip*grip
    _3 = slip*slip
    _4 = sqrt(_2 + _3)
    norm = _4
    cosine = where(norm > 0.0, slip/norm, 0.0)
    sine = where(norm > 0.0, grip/norm, 1.0)
    _5 = sine*sine
    slide_1_2_1 = 0.3333333333333333*cosine*_5
    _6 = cosine*cosine
    _7 = _6*cosine
    stick_1_2 = 0.3333333333333333*_7
    t4 = 1.5*eta0*(slide_1_2_1 + stick_1_2)
    _8 = cosine + 1
    _9 = _8*_8
    seed_sine_3_0 = 0.3333333333333333*(cosine + 2)/_9
    slide_1_2_2 = _6*seed_sine_3_0*_5
    t2 = y + 1
    _10 = eta0*eta0
    t5 = 1.5*_10*t2*(slide_1_2_2 + stick_1_2)
    rate_tr = 0.25*r_minus_1*t1 - t4 + t5
    _11 = sqrt(T_tr)
    _12 = _11*_11
    _13 = _12*_11
    t0 = G*_13
    rate_rot = t3*t5 - t4*y
    return (
        rate_tr*t0,
        2.0*rate_rot*t0,
    )


def _collisions_E_2d(a: Any) -> Any:
    b = np.empty((2, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i],) = collisions_E_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i])
    return b


def motion_E_2d(r: Any, mu: Any, rtm: Any, q: Any, G: Any, heating: Any, T_tr: Any, T_rot: Any) -> tuple[Any, ...]:
    """The time derivative of the state, and its Jacobian row by row."""
    r_minus_1 = r - 1
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    _0 = eta0*eta0
    t10 = _0
    t11 = 1.5*t10
    R = T_rot/T_tr
    _1 = 1/q
    t7 = _1
    y = R*t7
    _2 = sqrt(y + 1)
    mu_z = 2.0*eta0*_2/(r + 1)
    grip = where(mu > 1.0, mu_z/mu, mu_z)
    slip = where(mu > 1.0, 1.0, mu)
    _3 = grip*grip
    _4 = slip*slip
    _5 = sqrt(_3 + _4)
    norm = _5
    cosine = where(norm > 0.0, slip/norm, 0.0)
    _6 = cosine + 1
    _7 = _6*_6
    seed_sine_3_0 = 0.3333333333333333*(cosine + 2)/_7
    sine = where(norm > 0.0, grip/norm, 1.0)
    _8 = cosine*cosine
    _9 = sine*sine
    slide_1_2_2 = _8*seed_sine_3_0*_9
    _10 = _8*cosine
    stick_1_2 = 0.3333333333333333*_10
    t9 = slide_1_2_2 + stick_1_2
    t12 = t11*t9
    t6 = y + 1
    t13 = t12*t6
    t5 = r + 1
    slide_1_2_1 = 0.3333333333333333*cosine*_9
    t8 = 1.5*eta0*(slide_1_2_1 + stick_1_2)
    rate_tr = 0.25*r_minus_1*t5 + t13 - t8
    _11 = sqrt(T_tr)
    _12 = _11*_11
    _13 = _12*_11
    t0 = G*_13
    rate_rot = t13*t7 - t8*y
    t14 = slide_1_2_2*t11
    _14 = 1/t6
    t15 = _14
    dtr_dR = t7*(0.75*eta0*slide_1_2_1*t15 + t12 - t14)
    t1 = _11
    t2 = G*T_rot/t1
    t3 = G*t1
    drot_dR = t7*(0.75*eta0*slide_1_2_1*t15*y + 1.5*t10*t7*t9 - t14*t7 - t8)
    t4 = 2.0*drot_dR
    return (
        heating + rate_tr*t0,
        2.0*rate_rot*t0,
        1.5*G*rate_tr*t1 - dtr_dR*t2,
        dtr_dR*t3,
        3.0*G*rate_rot*t1 - t2*t4,
        t3*t4,
    )


def _motion_E_2d(a: Any) -> Any:
    b = np.empty((6, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i], b[4, i], b[5, i],) = motion_E_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i], a[7, i])
    return b


def steady_E_2d(r: Any, mu: Any, rtm: Any, q: Any, R: Any, G: Any, heating: Any) -> tuple[Any, ...]:
    """Given the steady R: T_tr, the dissipation I, and the two relaxation rates."""
    rtm_minus_1 = rtm - 1
    rtm_plus_1 = rtm + 1
    _0 = q + 1
    _1 = 1/_0
    t4 = _1
    t5 = q*t4
    t6 = rtm_plus_1*t5
    eta0 = 0.5*t6
    _2 = 1/q
    t8 = _2
    y = R*t8
    _3 = sqrt(y + 1)
    mu_z = 2.0*eta0*_3/(r + 1)
    grip = where(mu > 1.0, mu_z/mu, mu_z)
    slip = where(mu > 1.0, 1.0, mu)
    _4 = grip*grip
    _5 = slip*slip
    _6 = sqrt(_4 + _5)
    norm = _6
    cosine = where(norm > 0.0, slip/norm, 0.0)
    sine = where(norm > 0.0, grip/norm, 1.0)
    _7 = sine*sine
    slide_1_2_1 = 0.3333333333333333*cosine*_7
    _8 = cosine + 1
    _9 = _8*_8
    seed_sine_3_0 = 0.3333333333333333*(cosine + 2)/_9
    _10 = cosine*cosine
    slide_1_2_2 = _10*seed_sine_3_0*_7
    _11 = _10*cosine
    stick_1_2 = 0.3333333333333333*_11
    r_minus_1 = r - 1
    t3 = r + 1
    t10 = 0.25*r_minus_1*t3
    t7 = y + 1
    t18 = 0.375*t7
    _12 = rtm_plus_1*rtm_plus_1
    dissipation = 0.75*q*rtm_plus_1*slide_1_2_1*t4*t7 - rtm_minus_1*stick_1_2*t18*t6 - _12*slide_1_2_2*t18*t5 - t10
    base = heating/G/dissipation
    T_tr = power(base, 0.6666666666666666)
    t11 = slide_1_2_2 + stick_1_2
    _13 = eta0*eta0
    t12 = _13
    t13 = 1.5*t12
    t16 = slide_1_2_2*t13
    _14 = 1/t7
    t17 = _14
    t9 = 1.5*eta0*(slide_1_2_1 + stick_1_2)
    drot_dR = t8*(0.75*eta0*slide_1_2_1*t17*y + 1.5*t11*t12*t8 - t16*t8 - t9)
    t14 = t11*t13
    dtr_dR = t8*(0.75*eta0*slide_1_2_1*t17 + t14 - t16)
    t0 = R*dtr_dR
    _15 = 1.5*dissipation + 2.0*drot_dR + t0
    _16 = _15*_15
    _17 = sqrt(-8.0*drot_dR*t0 + _16)
    t1 = 0.75*dissipation - drot_dR + 0.5*t0 + 0.5*_17
    _18 = sqrt(T_tr)
    t2 = G*_18
    return (
        T_tr,
        dissipation,
        -3.0*dissipation*drot_dR*t2/t1,
        t1*t2,
    )


def _steady_E_2d(a: Any) -> Any:
    b = np.empty((4, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i],) = steady_E_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i])
    return b


def rates_E_3d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
    """Energy rates per particle over G T_tr^(3/2), and minus their sum."""
    rtm_plus_1 = rtm + 1
    _0 = q + 1
    _1 = 1/_0
    t6 = _1
    t7 = q*t6
    t8 = rtm_plus_1*t7
    eta0 = 0.5*t8
    _2 = 1/q
    t5 = _2
    y = R*t5
    _3 = sqrt(y + 1)
    mu_z = 2.0*eta0*_3/(r + 1)
    grip = where(mu > 1.0, mu_z/mu, mu_z)
    slip = where(mu > 1.0, 1.0, mu)
    _4 = grip*grip
    _5 = slip*slip
    _6 = sqrt(_4 + _5)
    norm = _6
    cosine = where(norm > 0.0, slip/norm, 0.0)
    sine = where(norm > 0.0, grip/norm, 1.0)
    _7 = sine*sine
    _8 = _7*sine
    seed_sine_2_0 = where(sine < 0.35, _7*(_7*(_7*(_7*(_7*(_7*(_7*(_7*(_7*(_7*(_7*(_7*(_7*(_7*(_7*(_7*(0.0036711826907923897*_7 + 0.003998569545469114) + 0.004377710548314181) + 0.004820838089912168) + 0.005344173003887308) + 0.0059696391776756005) + 0.006727523803710937) + 0.007660741391389266) + 0.008831932431175596) + 0.01033582185444079) + 0.012321920955882353) + 0.0150390625) + 0.01893028846153846) + 0.024857954545454544) + 0.034722222222222224) + 0.05357142857142857) + 0.1) + 0.3333333333333333, (-0.5*cosine*sine + atan(sine/(cosine + 1)))/_8)
    slide_1_3_1 = cosine*_7*(0.25*cosine + 0.25*seed_sine_2_0)
    _9 = cosine*cosine
    _10 = _9*_9
    stick_1_3 = 0.25*_10
    t0 = 4.0*eta0*(slide_1_3_1 + stick_1_3)
    r_minus_1 = r - 1
    t1 = r + 1
    t2 = 0.25*r_minus_1*t1
    slide_1_3_2 = 0.25*_9*_7
    t3 = y + 1
    _11 = eta0*eta0
    t4 = 4.0*_11*t3*(slide_1_3_2 + stick_1_3)
    rtm_minus_1 = rtm - 1
    _12 = rtm_plus_1*rtm_plus_1
    return (
        -t0 + t2 + t4,
        -t0*y + t4*t5,
        2.0*q*rtm_plus_1*slide_1_3_1*t3*t6 - rtm_minus_1*stick_1_3*t3*t8 - _12*slide_1_3_2*t3*t7 - t2,
    )


def _rates_E_3d(a: Any) -> Any:
    b = np.empty((3, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i],) = rates_E_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def coefficients_E_3d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
    """tr = -A + B R, rot = B_prime - C R."""
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    r_minus_1 = r - 1
    _0 = 1/q
    t4 = _0
    y = R*t4
    _1 = sqrt(y + 1)
    mu_z = 2.0*eta0*_1/(r + 1)
    grip = where(mu > 1.0, mu_z/mu, mu_z)
    slip = where(mu > 1.0, 1.0, mu)
    _2 = grip*grip
    _3 = slip*slip
    _4 = sqrt(_2 + _3)
    norm = _4
    cosine = where(norm > 0.0, slip/norm, 0.0)
    sine = where(norm > 0.0, grip/norm, 1.0)
    _5 = sine*sine
    _6 = _5*sine
    seed_sine_2_0 = where(sine < 0.35, _5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(0.0036711826907923897*_5 + 0.003998569545469114) + 0.004377710548314181) + 0.004820838089912168) + 0.005344173003887308) + 0.0059696391776756005) + 0.006727523803710937) + 0.007660741391389266) + 0.008831932431175596) + 0.01033582185444079) + 0.012321920955882353) + 0.0150390625) + 0.01893028846153846) + 0.024857954545454544) + 0.034722222222222224) + 0.05357142857142857) + 0.1) + 0.3333333333333333, (-0.5*cosine*sine + atan(sine/(cosine + 1)))/_6)
    slide_1_3_1 = cosine*_5*(0.25*cosine + 0.25*seed_sine_2_0)
    _7 = cosine*cosine
    _8 = _7*_7
    stick_1_3 = 0.25*_8
    slide_1_3_2 = 0.25*_7*_5
    _9 = eta0*eta0
    t0 = 4.0*_9
    t1 = slide_1_3_2*t0
    t2 = stick_1_3*t0
    t3 = r + 1
    t5 = t1*t4 + t2*t4
    _10 = q*q
    _11 = 1/_10
    t6 = _11
    return (
        4.0*eta0*slide_1_3_1 + 4.0*eta0*stick_1_3 - 0.25*r_minus_1*t3 - t1 - t2,
        t5,
        t5,
        4.0*eta0*slide_1_3_1*t4 + 4.0*eta0*stick_1_3*t4 - t1*t6 - t2*t6,
    )


def _coefficients_E_3d(a: Any) -> Any:
    b = np.empty((4, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i],) = coefficients_E_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def mean_restitution_E_3d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
    """The mean of r_t over collisions."""
    rtm_plus_1 = rtm + 1
    t1 = q + 1
    eta0 = 0.5*q*rtm_plus_1/t1
    _0 = 1/q
    t0 = _0
    y = R*t0
    _1 = sqrt(y + 1)
    mu_z = 2.0*eta0*_1/(r + 1)
    grip = where(mu > 1.0, mu_z/mu, mu_z)
    slip = where(mu > 1.0, 1.0, mu)
    _2 = grip*grip
    _3 = slip*slip
    _4 = sqrt(_2 + _3)
    norm = _4
    cosine = where(norm > 0.0, slip/norm, 0.0)
    sine = where(norm > 0.0, grip/norm, 1.0)
    _5 = sine*sine
    _6 = _5*sine
    seed_sine_2_0 = where(sine < 0.35, _5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(0.0036711826907923897*_5 + 0.003998569545469114) + 0.004377710548314181) + 0.004820838089912168) + 0.005344173003887308) + 0.0059696391776756005) + 0.006727523803710937) + 0.007660741391389266) + 0.008831932431175596) + 0.01033582185444079) + 0.012321920955882353) + 0.0150390625) + 0.01893028846153846) + 0.024857954545454544) + 0.034722222222222224) + 0.05357142857142857) + 0.1) + 0.3333333333333333, (-0.5*cosine*sine + atan(sine/(cosine + 1)))/_6)
    slide_1_1_1 = cosine*seed_sine_2_0*_5
    _7 = cosine*cosine
    stick_1_1 = 0.5*_7
    return (
        4.0*eta0*t0*t1*(slide_1_1_1 + stick_1_1) - 1,
    )


def _mean_restitution_E_3d(a: Any) -> Any:
    b = np.empty((1, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i],) = mean_restitution_E_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def law_mean_restitution_E_3d(r: Any, q: Any, R: Any, integral_1_1_1: Any) -> tuple[Any, ...]:
    """The mean of r_t over collisions."""
    _0 = 1/q
    t0 = _0
    t1 = q + 1
    return (
        4.0*integral_1_1_1*t0*t1 - 1,
    )


def _law_mean_restitution_E_3d(a: Any) -> Any:
    b = np.empty((1, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i],) = law_mean_restitution_E_3d(a[0, i], a[1, i], a[2, i], a[3, i])
    return b


def spin_balance_E_3d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
    """What vanishes at the steady R, and its slope."""
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    _0 = 1/q
    t3 = _0
    y = R*t3
    _1 = sqrt(y + 1)
    mu_z = 2.0*eta0*_1/(r + 1)
    grip = where(mu > 1.0, mu_z/mu, mu_z)
    slip = where(mu > 1.0, 1.0, mu)
    _2 = grip*grip
    _3 = slip*slip
    _4 = sqrt(_2 + _3)
    norm = _4
    cosine = where(norm > 0.0, slip/norm, 0.0)
    sine = where(norm > 0.0, grip/norm, 1.0)
    _5 = sine*sine
    _6 = _5*sine
    seed_sine_2_0 = where(sine < 0.35, _5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(0.0036711826907923897*_5 + 0.003998569545469114) + 0.004377710548314181) + 0.004820838089912168) + 0.005344173003887308) + 0.0059696391776756005) + 0.006727523803710937) + 0.007660741391389266) + 0.008831932431175596) + 0.01033582185444079) + 0.012321920955882353) + 0.0150390625) + 0.01893028846153846) + 0.024857954545454544) + 0.034722222222222224) + 0.05357142857142857) + 0.1) + 0.3333333333333333, (-0.5*cosine*sine + atan(sine/(cosine + 1)))/_6)
    slide_1_3_1 = cosine*_5*(0.25*cosine + 0.25*seed_sine_2_0)
    _7 = cosine*cosine
    _8 = _7*_7
    stick_1_3 = 0.25*_8
    t0 = 4.0*eta0*(slide_1_3_1 + stick_1_3)
    t1 = y + 1
    slide_1_3_2 = 0.25*_7*_5
    t2 = slide_1_3_2 + stick_1_3
    _9 = eta0*eta0
    t4 = _9
    t5 = 4.0*t3*t4
    return (
        -t0*y + t1*t2*t5,
        t3*(2.0*eta0*slide_1_3_1*y/t1 - slide_1_3_2*t5 - t0 + 4.0*t2*t3*t4),
    )


def _spin_balance_E_3d(a: Any) -> Any:
    b = np.empty((2, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i],) = spin_balance_E_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def collisions_E_3d(r: Any, mu: Any, rtm: Any, q: Any, G: Any, T_tr: Any, T_rot: Any) -> tuple[Any, ...]:
    """What collisions add to the time derivative of the state."""
    r_minus_1 = r - 1
    t1 = r + 1
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    R = T_rot/T_tr
    _0 = 1/q
    t3 = _0
    y = R*t3
    _1 = sqrt(y + 1)
    mu_z = 2.0*eta0*_1/(r + 1)
    grip = where(mu > 1.0, mu_z/mu, mu_z)
    slip = where(mu > 1.0, 1.0, mu)
    _2 = grip*grip
    _3 = slip*slip
    _4 = sqrt(_2 + _3)
    norm = _4
    cosine = where(norm > 0.0, slip/norm, 0.0)
    sine = where(norm > 0.0, grip/norm, 1.0)
    _5 = sine*sine
    _6 = _5*sine
    seed_sine_2_0 = where(sine < 0.35, _5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(_5*(0.0036711826907923897*_5 + 0.003998569545469114) + 0.004377710548314181) + 0.004820838089912168) + 0.005344173003887308) + 0.0059696391776756005) + 0.006727523803710937) + 0.007660741391389266) + 0.008831932431175596) + 0.01033582185444079) + 0.012321920955882353) + 0.0150390625) + 0.01893028846153846) + 0.024857954545454544) + 0.034722222222222224) + 0.05357142857142857) + 0.1) + 0.3333333333333333, (-0.5*cosine*sine + atan(sine/(cosine + 1)))/_6)
    slide_1_3_1 = cosine*_5*(0.25*cosine + 0.25*seed_sine_2_0)
    _7 = cosine*cosine
    _8 = _7*_7
    stick_1_3 = 0.25*_8
    t4 = 4.0*eta0*(slide_1_3_1 + stick_1_3)
    slide_1_3_2 = 0.25*_7*_5
    t2 = y + 1
    _9 = eta0*eta0
    t5 = 4.0*_9*t2*(slide_1_3_2 + stick_1_3)
    rate_tr = 0.25*r_minus_1*t1 - t4 + t5
    _10 = sqrt(T_tr)
    _11 = _10*_10
    _12 = _11*_10
    t0 = 0.6666666666666666*G*_12
    rate_rot = t3*t5 - t4*y
    return (
        rate_tr*t0,
        rate_rot*t0,
    )


def _collisions_E_3d(a: Any) -> Any:
    b = np.empty((2, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i],) = collisions_E_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i])
    return b


def motion_E_3d(r: Any, mu: Any, rtm: Any, q: Any, G: Any, heating: Any, T_tr: Any, T_rot: Any) -> tuple[Any, ...]:
    """The time derivative of the state, and its Jacobian row by row."""
    r_minus_1 = r - 1
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    R = T_rot/T_tr
    _0 = 1/q
    t8 = _0
    y = R*t8
    _1 = sqrt(y + 1)
    mu_z = 2.0*eta0*_1/(r + 1)
    grip = where(mu > 1.0, mu_z/mu, mu_z)
    slip = where(mu > 1.0, 1.0, mu)
    _2 = grip*grip
    _3 = slip*slip
    _4 = sqrt(_2 + _3)
    norm = _4
    cosine = where(norm > 0.0, slip/norm, 0.0)
    sine = where(norm > 0.0, grip/norm, 1.0)
    _5 = cosine*cosine
    _6 = sine*sine
    slide_1_3_2 = 0.25*_5*_6
    _7 = _5*_5
    stick_1_3 = 0.25*_7
    t10 = slide_1_3_2 + stick_1_3
    _8 = eta0*eta0
    t11 = _8
    t12 = 4.0*t11
    t13 = t10*t12
    t7 = y + 1
    t14 = t13*t7
    t5 = r + 1
    _9 = _6*sine
    seed_sine_2_0 = where(sine < 0.35, _6*(_6*(_6*(_6*(_6*(_6*(_6*(_6*(_6*(_6*(_6*(_6*(_6*(_6*(_6*(_6*(0.0036711826907923897*_6 + 0.003998569545469114) + 0.004377710548314181) + 0.004820838089912168) + 0.005344173003887308) + 0.0059696391776756005) + 0.006727523803710937) + 0.007660741391389266) + 0.008831932431175596) + 0.01033582185444079) + 0.012321920955882353) + 0.0150390625) + 0.01893028846153846) + 0.024857954545454544) + 0.034722222222222224) + 0.05357142857142857) + 0.1) + 0.3333333333333333, (-0.5*cosine*sine + atan(sine/(cosine + 1)))/_9)
    slide_1_3_1 = cosine*_6*(0.25*cosine + 0.25*seed_sine_2_0)
    t9 = 4.0*eta0*(slide_1_3_1 + stick_1_3)
    rate_tr = 0.25*r_minus_1*t5 + t14 - t9
    t0 = 0.6666666666666666*G
    _10 = sqrt(T_tr)
    _11 = _10*_10
    _12 = _11*_10
    t1 = _12*t0
    rate_rot = t14*t8 - t9*y
    t15 = slide_1_3_2*t12
    _13 = 1/t7
    t16 = _13
    t6 = 2.0*eta0
    dtr_dR = t8*(slide_1_3_1*t16*t6 + t13 - t15)
    t2 = _10
    t3 = T_rot*t0/t2
    t4 = 0.6666666666666666*G*t2
    drot_dR = t8*(2.0*eta0*slide_1_3_1*t16*y + 4.0*t10*t11*t8 - t15*t8 - t9)
    return (
        heating + rate_tr*t1,
        rate_rot*t1,
        G*rate_tr*t2 - dtr_dR*t3,
        dtr_dR*t4,
        G*rate_rot*t2 - drot_dR*t3,
        drot_dR*t4,
    )


def _motion_E_3d(a: Any) -> Any:
    b = np.empty((6, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i], b[4, i], b[5, i],) = motion_E_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i], a[7, i])
    return b


def steady_E_3d(r: Any, mu: Any, rtm: Any, q: Any, R: Any, G: Any, heating: Any) -> tuple[Any, ...]:
    """Given the steady R: T_tr, the dissipation I, and the two relaxation rates."""
    rtm_minus_1 = rtm - 1
    rtm_plus_1 = rtm + 1
    _0 = q + 1
    _1 = 1/_0
    t6 = _1
    t7 = q*t6
    t8 = rtm_plus_1*t7
    eta0 = 0.5*t8
    _2 = 1/q
    t10 = _2
    y = R*t10
    _3 = sqrt(y + 1)
    mu_z = 2.0*eta0*_3/(r + 1)
    grip = where(mu > 1.0, mu_z/mu, mu_z)
    slip = where(mu > 1.0, 1.0, mu)
    _4 = grip*grip
    _5 = slip*slip
    _6 = sqrt(_4 + _5)
    norm = _6
    cosine = where(norm > 0.0, slip/norm, 0.0)
    sine = where(norm > 0.0, grip/norm, 1.0)
    _7 = sine*sine
    _8 = _7*sine
    seed_sine_2_0 = where(sine < 0.35, _7*(_7*(_7*(_7*(_7*(_7*(_7*(_7*(_7*(_7*(_7*(_7*(_7*(_7*(_7*(_7*(0.0036711826907923897*_7 + 0.003998569545469114) + 0.004377710548314181) + 0.004820838089912168) + 0.005344173003887308) + 0.0059696391776756005) + 0.006727523803710937) + 0.007660741391389266) + 0.008831932431175596) + 0.01033582185444079) + 0.012321920955882353) + 0.0150390625) + 0.01893028846153846) + 0.024857954545454544) + 0.034722222222222224) + 0.05357142857142857) + 0.1) + 0.3333333333333333, (-0.5*cosine*sine + atan(sine/(cosine + 1)))/_8)
    slide_1_3_1 = cosine*_7*(0.25*cosine + 0.25*seed_sine_2_0)
    _9 = cosine*cosine
    slide_1_3_2 = 0.25*_9*_7
    _10 = _9*_9
    stick_1_3 = 0.25*_10
    r_minus_1 = r - 1
    t4 = r + 1
    t12 = 0.25*r_minus_1*t4
    t9 = y + 1
    _11 = rtm_plus_1*rtm_plus_1
    dissipation = 2.0*q*rtm_plus_1*slide_1_3_1*t6*t9 - rtm_minus_1*stick_1_3*t8*t9 - _11*slide_1_3_2*t7*t9 - t12
    base = 1.5*heating/G/dissipation
    T_tr = power(base, 0.6666666666666666)
    t11 = 4.0*eta0*(slide_1_3_1 + stick_1_3)
    t13 = slide_1_3_2 + stick_1_3
    _12 = eta0*eta0
    t14 = _12
    t15 = 4.0*t14
    t18 = slide_1_3_2*t15
    _13 = 1/t9
    t19 = _13
    drot_dR = t10*(2.0*eta0*slide_1_3_1*t19*y + 4.0*t10*t13*t14 - t10*t18 - t11)
    t1 = 0.6666666666666666*drot_dR
    t16 = t13*t15
    t5 = 2.0*eta0
    dtr_dR = t10*(slide_1_3_1*t19*t5 + t16 - t18)
    t0 = R*dtr_dR
    _14 = dissipation + 0.6666666666666666*t0 + t1
    _15 = _14*_14
    _16 = sqrt(-1.7777777777777777*drot_dR*t0 + _15)
    t2 = 0.5*dissipation - 0.3333333333333333*drot_dR + 0.3333333333333333*t0 + 0.5*_16
    _17 = sqrt(T_tr)
    t3 = G*_17
    return (
        T_tr,
        dissipation,
        -dissipation*t1*t3/t2,
        t2*t3,
    )


def _steady_E_3d(a: Any) -> Any:
    b = np.empty((4, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i],) = steady_E_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i])
    return b


KERNELS = {
    "rates_E_2d": (rates_E_2d, _rates_E_2d, {'tr': 0, 'rot': 1, 'loss': 2}, 3, 69),
    "coefficients_E_2d": (coefficients_E_2d, _coefficients_E_2d, {'A': 0, 'B': 1, 'B_prime': 2, 'C': 3}, 4, 68),
    "mean_restitution_E_2d": (mean_restitution_E_2d, _mean_restitution_E_2d, {'r_t': 0}, 1, 67),
    "law_mean_restitution_E_2d": (law_mean_restitution_E_2d, _law_mean_restitution_E_2d, {'r_t': 0}, 1, 6),
    "spin_balance_E_2d": (spin_balance_E_2d, _spin_balance_E_2d, {'rot': 0, 'slope': 1}, 2, 56),
    "collisions_E_2d": (collisions_E_2d, _collisions_E_2d, {'velocity': slice(0, 2, None)}, 2, 56),
    "motion_E_2d": (motion_E_2d, _motion_E_2d, {'velocity': slice(0, 2, None), 'jacobian': slice(2, 6, None)}, 6, 93),
    "steady_E_2d": (steady_E_2d, _steady_E_2d, {'temperature': 0, 'I': 1, 'slow': 2, 'fast': 3}, 4, 106),
    "rates_E_3d": (rates_E_3d, _rates_E_3d, {'tr': 0, 'rot': 1, 'loss': 2}, 3, 108),
    "coefficients_E_3d": (coefficients_E_3d, _coefficients_E_3d, {'A': 0, 'B': 1, 'B_prime': 2, 'C': 3}, 4, 103),
    "mean_restitution_E_3d": (mean_restitution_E_3d, _mean_restitution_E_3d, {'r_t': 0}, 1, 71),
    "law_mean_restitution_E_3d": (law_mean_restitution_E_3d, _law_mean_restitution_E_3d, {'r_t': 0}, 1, 6),
    "spin_balance_E_3d": (spin_balance_E_3d, _spin_balance_E_3d, {'rot': 0, 'slope': 1}, 2, 96),
    "collisions_E_3d": (collisions_E_3d, _collisions_E_3d, {'velocity': slice(0, 2, None)}, 2, 96),
    "motion_E_3d": (motion_E_3d, _motion_E_3d, {'velocity': slice(0, 2, None), 'jacobian': slice(2, 6, None)}, 6, 131),
    "steady_E_3d": (steady_E_3d, _steady_E_3d, {'temperature': 0, 'I': 1, 'slow': 2, 'fast': 3}, 4, 146),
}
