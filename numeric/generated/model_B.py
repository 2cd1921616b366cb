"""Written by `roughgas derive` from the collision rule. Do not edit."""

import math

from numba import njit


@njit(error_model="numpy", forceinline=True)
def rates_B_2d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """Energy rates per particle over G T_tr^(3/2), and minus their sum. Returns the tuple (tr, rot, loss)."""
    rtm_plus_1 = rtm + 1
    t7 = (1/2)*q
    t8 = rtm_plus_1*t7
    eta0 = t8/(q + 1)
    mu_z12 = 2*eta0/(r + 1)
    grip12 = mu_z12/mu if (mu > 1) else mu_z12
    slip = 1.0 if (mu > 1) else mu
    norm12 = math.sqrt(grip12**2 + slip**2)
    cosine12 = slip/norm12 if (norm12 > 0) else 0.0
    sine12 = grip12/norm12 if (norm12 > 0) else 1.0
    seed_sine12_2_m1 = sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(0.027027027027027027*sine12**2 + 0.028571428571428571) + 0.030303030303030303) + 0.032258064516129032) + 0.034482758620689655) + 0.037037037037037037) + 0.04) + 0.043478260869565217) + 0.047619047619047619) + 0.052631578947368421) + 0.058823529411764706) + 0.066666666666666667) + 0.076923076923076923) + 0.090909090909090909) + 0.11111111111111111) + 0.14285714285714286) + 0.2) + 0.33333333333333333 if (sine12 < 0.35) else (-sine12 + math.log((sine12 + 1)/cosine12))/sine12**3 if (cosine12 > 0) else 0.0
    slide12_1_0_1 = cosine12*seed_sine12_2_m1*sine12**2
    stick12_1_0 = cosine12
    t0 = slide12_1_0_1 + stick12_1_0
    t1 = (1/2)*eta0*t0
    r_minus_1 = r - 1
    t2 = r + 1
    t3 = (1/4)*r_minus_1*t2
    t6 = 1/q
    y = R*t6
    t4 = y + 1
    t5 = (1/2)*eta0**2*t0**2*t4
    rtm_minus_1 = rtm - 1
    seed_sine12_1_0 = 1/(cosine12 + 1)
    slide12_1_0_0 = seed_sine12_1_0*sine12**2
    return (
        -t1 + t3 + t5,
        -t1*y + t5*t6,
        -t1*t4*t6*(-q*slide12_1_0_0 + rtm_minus_1*stick12_1_0*t7 + slide12_1_0_1*t8) - t3,
    )


@njit(error_model="numpy", forceinline=True)
def coefficients_B_2d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """tr = -A + B R, rot = B_prime - C R. Returns the tuple (A, B, B_prime, C)."""
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    r_minus_1 = r - 1
    mu_z12 = 2*eta0/(r + 1)
    grip12 = mu_z12/mu if (mu > 1) else mu_z12
    slip = 1.0 if (mu > 1) else mu
    norm12 = math.sqrt(grip12**2 + slip**2)
    cosine12 = slip/norm12 if (norm12 > 0) else 0.0
    sine12 = grip12/norm12 if (norm12 > 0) else 1.0
    seed_sine12_2_m1 = sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(0.027027027027027027*sine12**2 + 0.028571428571428571) + 0.030303030303030303) + 0.032258064516129032) + 0.034482758620689655) + 0.037037037037037037) + 0.04) + 0.043478260869565217) + 0.047619047619047619) + 0.052631578947368421) + 0.058823529411764706) + 0.066666666666666667) + 0.076923076923076923) + 0.090909090909090909) + 0.11111111111111111) + 0.14285714285714286) + 0.2) + 0.33333333333333333 if (sine12 < 0.35) else (-sine12 + math.log((sine12 + 1)/cosine12))/sine12**3 if (cosine12 > 0) else 0.0
    slide12_1_0_1 = cosine12*seed_sine12_2_m1*sine12**2
    stick12_1_0 = cosine12
    t0 = slide12_1_0_1 + stick12_1_0
    t1 = r + 1
    t2 = (1/2)*eta0**2*t0**2
    t3 = 1/q
    t4 = t2*t3
    return (
        (1/2)*eta0*t0 - 1/4*r_minus_1*t1 - t2,
        t4,
        t4,
        (1/2)*eta0*t0*t3 - t2/q**2,
    )


@njit(error_model="numpy", forceinline=True)
def mean_restitution_B_2d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """The mean of r_t over collisions. Returns the tuple (r_t)."""
    rtm_plus_1 = rtm + 1
    t1 = q + 1
    eta0 = (1/2)*q*rtm_plus_1/t1
    mu_z12 = 2*eta0/(r + 1)
    grip12 = mu_z12/mu if (mu > 1) else mu_z12
    slip = 1.0 if (mu > 1) else mu
    norm12 = math.sqrt(grip12**2 + slip**2)
    cosine12 = slip/norm12 if (norm12 > 0) else 0.0
    sine12 = grip12/norm12 if (norm12 > 0) else 1.0
    seed_sine12_2_m1 = sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(0.027027027027027027*sine12**2 + 0.028571428571428571) + 0.030303030303030303) + 0.032258064516129032) + 0.034482758620689655) + 0.037037037037037037) + 0.04) + 0.043478260869565217) + 0.047619047619047619) + 0.052631578947368421) + 0.058823529411764706) + 0.066666666666666667) + 0.076923076923076923) + 0.090909090909090909) + 0.11111111111111111) + 0.14285714285714286) + 0.2) + 0.33333333333333333 if (sine12 < 0.35) else (-sine12 + math.log((sine12 + 1)/cosine12))/sine12**3 if (cosine12 > 0) else 0.0
    slide12_1_0_1 = cosine12*seed_sine12_2_m1*sine12**2
    stick12_1_0 = cosine12
    t0 = 1/q
    t2 = 2*eta0
    return (
        t0*t1*t2*(slide12_1_0_1 + stick12_1_0) - 1,
    )


@njit(error_model="numpy", forceinline=True)
def spin_balance_B_2d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """What vanishes at the steady R, and its slope. Returns the tuple (rot, slope)."""
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    mu_z12 = 2*eta0/(r + 1)
    grip12 = mu_z12/mu if (mu > 1) else mu_z12
    slip = 1.0 if (mu > 1) else mu
    norm12 = math.sqrt(grip12**2 + slip**2)
    cosine12 = slip/norm12 if (norm12 > 0) else 0.0
    sine12 = grip12/norm12 if (norm12 > 0) else 1.0
    seed_sine12_2_m1 = sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(0.027027027027027027*sine12**2 + 0.028571428571428571) + 0.030303030303030303) + 0.032258064516129032) + 0.034482758620689655) + 0.037037037037037037) + 0.04) + 0.043478260869565217) + 0.047619047619047619) + 0.052631578947368421) + 0.058823529411764706) + 0.066666666666666667) + 0.076923076923076923) + 0.090909090909090909) + 0.11111111111111111) + 0.14285714285714286) + 0.2) + 0.33333333333333333 if (sine12 < 0.35) else (-sine12 + math.log((sine12 + 1)/cosine12))/sine12**3 if (cosine12 > 0) else 0.0
    slide12_1_0_1 = cosine12*seed_sine12_2_m1*sine12**2
    stick12_1_0 = cosine12
    t0 = slide12_1_0_1 + stick12_1_0
    t1 = (1/2)*eta0*t0
    t3 = 1/q
    y = R*t3
    t2 = y + 1
    t4 = (1/2)*eta0**2*t0**2*t3
    return (
        -t1*y + t2*t4,
        t3*(-t1 + t4),
    )


@njit(error_model="numpy", forceinline=True)
def steady_ratio_B_2d(r: float, mu: float, rtm: float, q: float) -> tuple[float, ...]:
    """The steady R of rough particles. Returns the tuple (R)."""
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    mu_z12 = 2*eta0/(r + 1)
    grip12 = mu_z12/mu if (mu > 1) else mu_z12
    slip = 1.0 if (mu > 1) else mu
    norm12 = math.sqrt(grip12**2 + slip**2)
    cosine12 = slip/norm12 if (norm12 > 0) else 0.0
    sine12 = grip12/norm12 if (norm12 > 0) else 1.0
    seed_sine12_2_m1 = sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(0.027027027027027027*sine12**2 + 0.028571428571428571) + 0.030303030303030303) + 0.032258064516129032) + 0.034482758620689655) + 0.037037037037037037) + 0.04) + 0.043478260869565217) + 0.047619047619047619) + 0.052631578947368421) + 0.058823529411764706) + 0.066666666666666667) + 0.076923076923076923) + 0.090909090909090909) + 0.11111111111111111) + 0.14285714285714286) + 0.2) + 0.33333333333333333 if (sine12 < 0.35) else (-sine12 + math.log((sine12 + 1)/cosine12))/sine12**3 if (cosine12 > 0) else 0.0
    slide12_1_0_1 = cosine12*seed_sine12_2_m1*sine12**2
    stick12_1_0 = cosine12
    t0 = eta0*(slide12_1_0_1 + stick12_1_0)
    return (
        q*t0/(q - t0),
    )


@njit(error_model="numpy", forceinline=True)
def motion_B_2d(r: float, mu: float, rtm: float, q: float, G: float, heating: float, T_tr: float, T_rot: float) -> tuple[float, ...]:
    """The time derivative of the state, and its Jacobian row by row. Returns the tuple (velocity, jacobian)."""
    r_minus_1 = r - 1
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    mu_z12 = 2*eta0/(r + 1)
    grip12 = mu_z12/mu if (mu > 1) else mu_z12
    slip = 1.0 if (mu > 1) else mu
    norm12 = math.sqrt(grip12**2 + slip**2)
    cosine12 = slip/norm12 if (norm12 > 0) else 0.0
    sine12 = grip12/norm12 if (norm12 > 0) else 1.0
    seed_sine12_2_m1 = sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(0.027027027027027027*sine12**2 + 0.028571428571428571) + 0.030303030303030303) + 0.032258064516129032) + 0.034482758620689655) + 0.037037037037037037) + 0.04) + 0.043478260869565217) + 0.047619047619047619) + 0.052631578947368421) + 0.058823529411764706) + 0.066666666666666667) + 0.076923076923076923) + 0.090909090909090909) + 0.11111111111111111) + 0.14285714285714286) + 0.2) + 0.33333333333333333 if (sine12 < 0.35) else (-sine12 + math.log((sine12 + 1)/cosine12))/sine12**3 if (cosine12 > 0) else 0.0
    slide12_1_0_1 = cosine12*seed_sine12_2_m1*sine12**2
    stick12_1_0 = cosine12
    t8 = slide12_1_0_1 + stick12_1_0
    t9 = (1/2)*eta0*t8
    t10 = -t9
    t11 = (1/2)*eta0**2*t8**2
    R = T_rot/T_tr
    t7 = 1/q
    y = R*t7
    t6 = y + 1
    t12 = t11*t6
    t5 = r + 1
    rate_tr = (1/4)*r_minus_1*t5 + t10 + t12
    t0 = G*T_tr**(3/2)
    rate_rot = t12*t7 - t9*y
    t13 = t11*t7
    dtr_dR = t13
    t1 = math.sqrt(T_tr)
    t2 = G*T_rot/t1
    t3 = G*t1
    drot_dR = t7*(t10 + t13)
    t4 = 2*drot_dR
    return (
        heating + rate_tr*t0,
        2*rate_rot*t0,
        (3/2)*G*rate_tr*t1 - dtr_dR*t2,
        dtr_dR*t3,
        3*G*rate_rot*t1 - t2*t4,
        t3*t4,
    )


@njit(error_model="numpy", forceinline=True)
def steady_B_2d(r: float, mu: float, rtm: float, q: float, R: float, G: float, heating: float) -> tuple[float, ...]:
    """Given the steady R: T_tr, the dissipation I, and the two relaxation rates. Returns the tuple (temperature, I, slow, fast)."""
    rtm_minus_1 = rtm - 1
    rtm_plus_1 = rtm + 1
    t4 = (1/2)*q
    t5 = rtm_plus_1*t4
    eta0 = t5/(q + 1)
    mu_z12 = 2*eta0/(r + 1)
    grip12 = mu_z12/mu if (mu > 1) else mu_z12
    slip = 1.0 if (mu > 1) else mu
    norm12 = math.sqrt(grip12**2 + slip**2)
    cosine12 = slip/norm12 if (norm12 > 0) else 0.0
    seed_sine12_1_0 = 1/(cosine12 + 1)
    sine12 = grip12/norm12 if (norm12 > 0) else 1.0
    slide12_1_0_0 = seed_sine12_1_0*sine12**2
    seed_sine12_2_m1 = sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(0.027027027027027027*sine12**2 + 0.028571428571428571) + 0.030303030303030303) + 0.032258064516129032) + 0.034482758620689655) + 0.037037037037037037) + 0.04) + 0.043478260869565217) + 0.047619047619047619) + 0.052631578947368421) + 0.058823529411764706) + 0.066666666666666667) + 0.076923076923076923) + 0.090909090909090909) + 0.11111111111111111) + 0.14285714285714286) + 0.2) + 0.33333333333333333 if (sine12 < 0.35) else (-sine12 + math.log((sine12 + 1)/cosine12))/sine12**3 if (cosine12 > 0) else 0.0
    slide12_1_0_1 = cosine12*seed_sine12_2_m1*sine12**2
    stick12_1_0 = cosine12
    r_minus_1 = r - 1
    t3 = r + 1
    t11 = (1/4)*r_minus_1*t3
    t7 = 1/q
    y = R*t7
    t6 = y + 1
    t8 = slide12_1_0_1 + stick12_1_0
    t9 = (1/2)*eta0*t8
    dissipation = -t11 - t6*t7*t9*(-q*slide12_1_0_0 + rtm_minus_1*stick12_1_0*t4 + slide12_1_0_1*t5)
    base = heating/(G*dissipation)
    T_tr = base**(2/3)
    t10 = -t9
    t12 = (1/2)*eta0**2*t8**2
    t14 = t12*t7
    drot_dR = t7*(t10 + t14)
    dtr_dR = t14
    t0 = R*dtr_dR
    t1 = (3/4)*dissipation - drot_dR + (1/2)*t0 + (1/2)*math.sqrt(-8*drot_dR*t0 + ((3/2)*dissipation + 2*drot_dR + t0)**2)
    t2 = G*math.sqrt(T_tr)
    return (
        T_tr,
        dissipation,
        -3*dissipation*drot_dR*t2/t1,
        t1*t2,
    )


@njit(error_model="numpy", forceinline=True)
def rates_B_3d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """Energy rates per particle over G T_tr^(3/2), and minus their sum. Returns the tuple (tr, rot, loss)."""
    rtm_plus_1 = rtm + 1
    t8 = q*rtm_plus_1
    eta0 = (1/2)*t8/(q + 1)
    mu_z12 = 2*eta0/(r + 1)
    grip12 = mu_z12/mu if (mu > 1) else mu_z12
    slip = 1.0 if (mu > 1) else mu
    norm12 = math.sqrt(grip12**2 + slip**2)
    cosine12 = slip/norm12 if (norm12 > 0) else 0.0
    sine12 = grip12/norm12 if (norm12 > 0) else 1.0
    seed_sine12_2_0 = sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(0.0036711826907923898*sine12**2 + 0.0039985695454691138) + 0.0043777105483141812) + 0.0048208380899121684) + 0.0053441730038873081) + 0.0059696391776756004) + 0.0067275238037109375) + 0.0076607413913892663) + 0.0088319324311755952) + 0.010335821854440789) + 0.012321920955882353) + 0.0150390625) + 0.018930288461538462) + 0.024857954545454545) + 0.034722222222222222) + 0.053571428571428571) + 0.1) + 0.33333333333333333 if (sine12 < 0.35) else (-1/2*cosine12*sine12 + math.atan(sine12/(cosine12 + 1)))/sine12**3
    slide12_1_1_1 = cosine12*seed_sine12_2_0*sine12**2
    stick12_1_1 = (1/2)*cosine12**2
    t0 = slide12_1_1_1 + stick12_1_1
    t1 = 2*eta0
    t2 = t0*t1
    r_minus_1 = r - 1
    t3 = r + 1
    t4 = (1/4)*r_minus_1*t3
    t7 = 1/q
    y = R*t7
    t5 = y + 1
    t6 = 4*eta0**2*t0**2*t5
    rtm_minus_1 = rtm - 1
    slide12_1_1_0 = (1/2)*sine12**2
    return (
        -t2 + t4 + t6,
        -t2*y + t6*t7,
        -t2*t5*t7*(q*rtm_minus_1*stick12_1_1 - 2*q*slide12_1_1_0 + slide12_1_1_1*t8) - t4,
    )


@njit(error_model="numpy", forceinline=True)
def coefficients_B_3d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """tr = -A + B R, rot = B_prime - C R. Returns the tuple (A, B, B_prime, C)."""
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    r_minus_1 = r - 1
    mu_z12 = 2*eta0/(r + 1)
    grip12 = mu_z12/mu if (mu > 1) else mu_z12
    slip = 1.0 if (mu > 1) else mu
    norm12 = math.sqrt(grip12**2 + slip**2)
    cosine12 = slip/norm12 if (norm12 > 0) else 0.0
    sine12 = grip12/norm12 if (norm12 > 0) else 1.0
    seed_sine12_2_0 = sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(0.0036711826907923898*sine12**2 + 0.0039985695454691138) + 0.0043777105483141812) + 0.0048208380899121684) + 0.0053441730038873081) + 0.0059696391776756004) + 0.0067275238037109375) + 0.0076607413913892663) + 0.0088319324311755952) + 0.010335821854440789) + 0.012321920955882353) + 0.0150390625) + 0.018930288461538462) + 0.024857954545454545) + 0.034722222222222222) + 0.053571428571428571) + 0.1) + 0.33333333333333333 if (sine12 < 0.35) else (-1/2*cosine12*sine12 + math.atan(sine12/(cosine12 + 1)))/sine12**3
    slide12_1_1_1 = cosine12*seed_sine12_2_0*sine12**2
    stick12_1_1 = (1/2)*cosine12**2
    t0 = slide12_1_1_1 + stick12_1_1
    t1 = r + 1
    t2 = 4*eta0**2*t0**2
    t3 = 1/q
    t4 = t2*t3
    return (
        2*eta0*t0 - 1/4*r_minus_1*t1 - t2,
        t4,
        t4,
        2*eta0*t0*t3 - t2/q**2,
    )


@njit(error_model="numpy", forceinline=True)
def mean_restitution_B_3d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """The mean of r_t over collisions. Returns the tuple (r_t)."""
    rtm_plus_1 = rtm + 1
    t1 = q + 1
    eta0 = (1/2)*q*rtm_plus_1/t1
    mu_z12 = 2*eta0/(r + 1)
    grip12 = mu_z12/mu if (mu > 1) else mu_z12
    slip = 1.0 if (mu > 1) else mu
    norm12 = math.sqrt(grip12**2 + slip**2)
    cosine12 = slip/norm12 if (norm12 > 0) else 0.0
    sine12 = grip12/norm12 if (norm12 > 0) else 1.0
    seed_sine12_2_0 = sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(0.0036711826907923898*sine12**2 + 0.0039985695454691138) + 0.0043777105483141812) + 0.0048208380899121684) + 0.0053441730038873081) + 0.0059696391776756004) + 0.0067275238037109375) + 0.0076607413913892663) + 0.0088319324311755952) + 0.010335821854440789) + 0.012321920955882353) + 0.0150390625) + 0.018930288461538462) + 0.024857954545454545) + 0.034722222222222222) + 0.053571428571428571) + 0.1) + 0.33333333333333333 if (sine12 < 0.35) else (-1/2*cosine12*sine12 + math.atan(sine12/(cosine12 + 1)))/sine12**3
    slide12_1_1_1 = cosine12*seed_sine12_2_0*sine12**2
    stick12_1_1 = (1/2)*cosine12**2
    t0 = 1/q
    return (
        4*eta0*t0*t1*(slide12_1_1_1 + stick12_1_1) - 1,
    )


@njit(error_model="numpy", forceinline=True)
def spin_balance_B_3d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """What vanishes at the steady R, and its slope. Returns the tuple (rot, slope)."""
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    mu_z12 = 2*eta0/(r + 1)
    grip12 = mu_z12/mu if (mu > 1) else mu_z12
    slip = 1.0 if (mu > 1) else mu
    norm12 = math.sqrt(grip12**2 + slip**2)
    cosine12 = slip/norm12 if (norm12 > 0) else 0.0
    sine12 = grip12/norm12 if (norm12 > 0) else 1.0
    seed_sine12_2_0 = sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(0.0036711826907923898*sine12**2 + 0.0039985695454691138) + 0.0043777105483141812) + 0.0048208380899121684) + 0.0053441730038873081) + 0.0059696391776756004) + 0.0067275238037109375) + 0.0076607413913892663) + 0.0088319324311755952) + 0.010335821854440789) + 0.012321920955882353) + 0.0150390625) + 0.018930288461538462) + 0.024857954545454545) + 0.034722222222222222) + 0.053571428571428571) + 0.1) + 0.33333333333333333 if (sine12 < 0.35) else (-1/2*cosine12*sine12 + math.atan(sine12/(cosine12 + 1)))/sine12**3
    slide12_1_1_1 = cosine12*seed_sine12_2_0*sine12**2
    stick12_1_1 = (1/2)*cosine12**2
    t0 = slide12_1_1_1 + stick12_1_1
    t1 = 2*eta0
    t2 = t0*t1
    t4 = 1/q
    y = R*t4
    t3 = y + 1
    t5 = 4*eta0**2*t0**2*t4
    return (
        -t2*y + t3*t5,
        t4*(-t2 + t5),
    )


@njit(error_model="numpy", forceinline=True)
def steady_ratio_B_3d(r: float, mu: float, rtm: float, q: float) -> tuple[float, ...]:
    """The steady R of rough particles. Returns the tuple (R)."""
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    mu_z12 = 2*eta0/(r + 1)
    grip12 = mu_z12/mu if (mu > 1) else mu_z12
    slip = 1.0 if (mu > 1) else mu
    norm12 = math.sqrt(grip12**2 + slip**2)
    cosine12 = slip/norm12 if (norm12 > 0) else 0.0
    sine12 = grip12/norm12 if (norm12 > 0) else 1.0
    seed_sine12_2_0 = sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(0.0036711826907923898*sine12**2 + 0.0039985695454691138) + 0.0043777105483141812) + 0.0048208380899121684) + 0.0053441730038873081) + 0.0059696391776756004) + 0.0067275238037109375) + 0.0076607413913892663) + 0.0088319324311755952) + 0.010335821854440789) + 0.012321920955882353) + 0.0150390625) + 0.018930288461538462) + 0.024857954545454545) + 0.034722222222222222) + 0.053571428571428571) + 0.1) + 0.33333333333333333 if (sine12 < 0.35) else (-1/2*cosine12*sine12 + math.atan(sine12/(cosine12 + 1)))/sine12**3
    slide12_1_1_1 = cosine12*seed_sine12_2_0*sine12**2
    stick12_1_1 = (1/2)*cosine12**2
    t0 = 2*eta0
    t1 = t0*(slide12_1_1_1 + stick12_1_1)
    return (
        q*t1/(q - t1),
    )


@njit(error_model="numpy", forceinline=True)
def motion_B_3d(r: float, mu: float, rtm: float, q: float, G: float, heating: float, T_tr: float, T_rot: float) -> tuple[float, ...]:
    """The time derivative of the state, and its Jacobian row by row. Returns the tuple (velocity, jacobian)."""
    r_minus_1 = r - 1
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    t6 = 2*eta0
    mu_z12 = 2*eta0/(r + 1)
    grip12 = mu_z12/mu if (mu > 1) else mu_z12
    slip = 1.0 if (mu > 1) else mu
    norm12 = math.sqrt(grip12**2 + slip**2)
    cosine12 = slip/norm12 if (norm12 > 0) else 0.0
    sine12 = grip12/norm12 if (norm12 > 0) else 1.0
    seed_sine12_2_0 = sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(0.0036711826907923898*sine12**2 + 0.0039985695454691138) + 0.0043777105483141812) + 0.0048208380899121684) + 0.0053441730038873081) + 0.0059696391776756004) + 0.0067275238037109375) + 0.0076607413913892663) + 0.0088319324311755952) + 0.010335821854440789) + 0.012321920955882353) + 0.0150390625) + 0.018930288461538462) + 0.024857954545454545) + 0.034722222222222222) + 0.053571428571428571) + 0.1) + 0.33333333333333333 if (sine12 < 0.35) else (-1/2*cosine12*sine12 + math.atan(sine12/(cosine12 + 1)))/sine12**3
    slide12_1_1_1 = cosine12*seed_sine12_2_0*sine12**2
    stick12_1_1 = (1/2)*cosine12**2
    t9 = slide12_1_1_1 + stick12_1_1
    t10 = t6*t9
    t11 = -t10
    t12 = 4*eta0**2*t9**2
    R = T_rot/T_tr
    t8 = 1/q
    y = R*t8
    t7 = y + 1
    t13 = t12*t7
    t5 = r + 1
    rate_tr = (1/4)*r_minus_1*t5 + t11 + t13
    t0 = (2/3)*G
    t1 = T_tr**(3/2)*t0
    rate_rot = -t10*y + t13*t8
    t14 = t12*t8
    dtr_dR = t14
    t2 = math.sqrt(T_tr)
    t3 = T_rot*t0/t2
    t4 = (2/3)*G*t2
    drot_dR = t8*(t11 + t14)
    return (
        heating + rate_tr*t1,
        rate_rot*t1,
        G*rate_tr*t2 - dtr_dR*t3,
        dtr_dR*t4,
        G*rate_rot*t2 - drot_dR*t3,
        drot_dR*t4,
    )


@njit(error_model="numpy", forceinline=True)
def steady_B_3d(r: float, mu: float, rtm: float, q: float, R: float, G: float, heating: float) -> tuple[float, ...]:
    """Given the steady R: T_tr, the dissipation I, and the two relaxation rates. Returns the tuple (temperature, I, slow, fast)."""
    rtm_minus_1 = rtm - 1
    rtm_plus_1 = rtm + 1
    t6 = q*rtm_plus_1
    eta0 = (1/2)*t6/(q + 1)
    mu_z12 = 2*eta0/(r + 1)
    grip12 = mu_z12/mu if (mu > 1) else mu_z12
    slip = 1.0 if (mu > 1) else mu
    norm12 = math.sqrt(grip12**2 + slip**2)
    sine12 = grip12/norm12 if (norm12 > 0) else 1.0
    slide12_1_1_0 = (1/2)*sine12**2
    cosine12 = slip/norm12 if (norm12 > 0) else 0.0
    seed_sine12_2_0 = sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(0.0036711826907923898*sine12**2 + 0.0039985695454691138) + 0.0043777105483141812) + 0.0048208380899121684) + 0.0053441730038873081) + 0.0059696391776756004) + 0.0067275238037109375) + 0.0076607413913892663) + 0.0088319324311755952) + 0.010335821854440789) + 0.012321920955882353) + 0.0150390625) + 0.018930288461538462) + 0.024857954545454545) + 0.034722222222222222) + 0.053571428571428571) + 0.1) + 0.33333333333333333 if (sine12 < 0.35) else (-1/2*cosine12*sine12 + math.atan(sine12/(cosine12 + 1)))/sine12**3
    slide12_1_1_1 = cosine12*seed_sine12_2_0*sine12**2
    stick12_1_1 = (1/2)*cosine12**2
    t5 = 2*eta0
    t9 = slide12_1_1_1 + stick12_1_1
    t10 = t5*t9
    r_minus_1 = r - 1
    t4 = r + 1
    t12 = (1/4)*r_minus_1*t4
    t8 = 1/q
    y = R*t8
    t7 = y + 1
    dissipation = -t10*t7*t8*(q*rtm_minus_1*stick12_1_1 - 2*q*slide12_1_1_0 + slide12_1_1_1*t6) - t12
    base = (3/2)*heating/(G*dissipation)
    T_tr = base**(2/3)
    t11 = -t10
    t13 = 4*eta0**2*t9**2
    t15 = t13*t8
    drot_dR = t8*(t11 + t15)
    t1 = (2/3)*drot_dR
    dtr_dR = t15
    t0 = R*dtr_dR
    t2 = (1/2)*dissipation - 1/3*drot_dR + (1/3)*t0 + (1/2)*math.sqrt(-16/9*drot_dR*t0 + (dissipation + (2/3)*t0 + t1)**2)
    t3 = G*math.sqrt(T_tr)
    return (
        T_tr,
        dissipation,
        -dissipation*t1*t3/t2,
        t2*t3,
    )
