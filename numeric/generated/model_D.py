"""Written by `roughgas derive` from the collision rule. Do not edit."""

import math

from numba import njit


@njit(error_model="numpy", forceinline=True)
def rates_D_2d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """Energy rates per particle over G T_tr^(3/2), and minus their sum. Returns the tuple (tr, rot, loss)."""
    rtm_plus_1 = rtm + 1
    t7 = 1/(q + 1)
    t8 = q*t7
    t9 = rtm_plus_1*t8
    eta0 = (1/2)*t9
    mu_z12 = 2*eta0/(r + 1)
    grip12 = mu_z12/mu if (mu > 1) else mu_z12
    slip = 1.0 if (mu > 1) else mu
    norm12 = math.sqrt(grip12**2 + slip**2)
    cosine12 = slip/norm12 if (norm12 > 0) else 0.0
    sine12 = grip12/norm12 if (norm12 > 0) else 1.0
    slide12_1_2_1 = (1/3)*cosine12*sine12**2
    stick12_1_2 = (1/3)*cosine12**3
    r_minus_1 = r - 1
    t0 = r + 1
    t1 = (1/4)*r_minus_1*t0
    seed_sine12_3_0 = (1/3)*(cosine12 + 2)/(cosine12 + 1)**2
    slide12_1_2_2 = cosine12**2*seed_sine12_3_0*sine12**2
    t2 = eta0**2
    t3 = (3/2)*t2*(slide12_1_2_2 + stick12_1_2)
    slide12_1_0_2 = sine12**2*(-3*cosine12**2*seed_sine12_3_0 + cosine12)
    stick12_1_0 = cosine12
    t6 = 1/q
    y = R*t6
    t4 = (1/2)*y
    t5 = t2*t4*(slide12_1_0_2 + stick12_1_0)
    seed_sine12_2_m1 = sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(0.027027027027027027*sine12**2 + 0.028571428571428571) + 0.030303030303030303) + 0.032258064516129032) + 0.034482758620689655) + 0.037037037037037037) + 0.04) + 0.043478260869565217) + 0.047619047619047619) + 0.052631578947368421) + 0.058823529411764706) + 0.066666666666666667) + 0.076923076923076923) + 0.090909090909090909) + 0.11111111111111111) + 0.14285714285714286) + 0.2) + 0.33333333333333333 if (sine12 < 0.35) else (-sine12 + math.log((sine12 + 1)/cosine12))/sine12**3 if (cosine12 > 0) else 0.0
    slide12_1_0_1 = cosine12*seed_sine12_2_m1*sine12**2
    rtm_minus_1 = rtm - 1
    t10 = rtm_minus_1*t9
    t11 = rtm_plus_1**2*t8
    t12 = (1/8)*y
    return (
        -3/2*eta0*(slide12_1_2_1 + stick12_1_2) + t1 + t3 + t5,
        -eta0*t4*(slide12_1_0_1 + stick12_1_0) + t3*t6 + t5*t6,
        (1/4)*q*rtm_plus_1*slide12_1_0_1*t7*y + (3/4)*q*rtm_plus_1*slide12_1_2_1*t7 - slide12_1_0_2*t11*t12 - 3/8*slide12_1_2_2*t11 - stick12_1_0*t10*t12 - 3/8*stick12_1_2*t10 - t1,
    )


@njit(error_model="numpy", forceinline=True)
def coefficients_D_2d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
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
    slide12_1_2_1 = (1/3)*cosine12*sine12**2
    stick12_1_2 = (1/3)*cosine12**3
    t0 = r + 1
    seed_sine12_3_0 = (1/3)*(cosine12 + 2)/(cosine12 + 1)**2
    slide12_1_2_2 = cosine12**2*seed_sine12_3_0*sine12**2
    t1 = eta0**2
    t2 = (3/2)*t1*(slide12_1_2_2 + stick12_1_2)
    t3 = 1/q
    slide12_1_0_2 = sine12**2*(-3*cosine12**2*seed_sine12_3_0 + cosine12)
    stick12_1_0 = cosine12
    t4 = t1*(slide12_1_0_2 + stick12_1_0)
    seed_sine12_2_m1 = sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(0.027027027027027027*sine12**2 + 0.028571428571428571) + 0.030303030303030303) + 0.032258064516129032) + 0.034482758620689655) + 0.037037037037037037) + 0.04) + 0.043478260869565217) + 0.047619047619047619) + 0.052631578947368421) + 0.058823529411764706) + 0.066666666666666667) + 0.076923076923076923) + 0.090909090909090909) + 0.11111111111111111) + 0.14285714285714286) + 0.2) + 0.33333333333333333 if (sine12 < 0.35) else (-sine12 + math.log((sine12 + 1)/cosine12))/sine12**3 if (cosine12 > 0) else 0.0
    slide12_1_0_1 = cosine12*seed_sine12_2_m1*sine12**2
    return (
        (3/2)*eta0*(slide12_1_2_1 + stick12_1_2) - 1/4*r_minus_1*t0 - t2,
        (1/2)*t3*t4,
        t2*t3,
        (1/2)*eta0*t3*(slide12_1_0_1 + stick12_1_0) - 1/2*t4/q**2,
    )


@njit(error_model="numpy", forceinline=True)
def mean_restitution_D_2d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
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
def spin_balance_D_2d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """What vanishes at the steady R, and its slope. Returns the tuple (rot, slope)."""
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    mu_z12 = 2*eta0/(r + 1)
    grip12 = mu_z12/mu if (mu > 1) else mu_z12
    slip = 1.0 if (mu > 1) else mu
    norm12 = math.sqrt(grip12**2 + slip**2)
    cosine12 = slip/norm12 if (norm12 > 0) else 0.0
    seed_sine12_3_0 = (1/3)*(cosine12 + 2)/(cosine12 + 1)**2
    sine12 = grip12/norm12 if (norm12 > 0) else 1.0
    slide12_1_2_2 = cosine12**2*seed_sine12_3_0*sine12**2
    stick12_1_2 = (1/3)*cosine12**3
    seed_sine12_2_m1 = sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(0.027027027027027027*sine12**2 + 0.028571428571428571) + 0.030303030303030303) + 0.032258064516129032) + 0.034482758620689655) + 0.037037037037037037) + 0.04) + 0.043478260869565217) + 0.047619047619047619) + 0.052631578947368421) + 0.058823529411764706) + 0.066666666666666667) + 0.076923076923076923) + 0.090909090909090909) + 0.11111111111111111) + 0.14285714285714286) + 0.2) + 0.33333333333333333 if (sine12 < 0.35) else (-sine12 + math.log((sine12 + 1)/cosine12))/sine12**3 if (cosine12 > 0) else 0.0
    slide12_1_0_1 = cosine12*seed_sine12_2_m1*sine12**2
    stick12_1_0 = cosine12
    t0 = (1/2)*eta0*(slide12_1_0_1 + stick12_1_0)
    t1 = 1/q
    t2 = eta0**2*t1
    slide12_1_0_2 = sine12**2*(-3*cosine12**2*seed_sine12_3_0 + cosine12)
    t3 = (1/2)*t2*(slide12_1_0_2 + stick12_1_0)
    y = R*t1
    return (
        -t0*y + (3/2)*t2*(slide12_1_2_2 + stick12_1_2) + t3*y,
        t1*(-t0 + t3),
    )


@njit(error_model="numpy", forceinline=True)
def steady_ratio_D_2d(r: float, mu: float, rtm: float, q: float) -> tuple[float, ...]:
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
    seed_sine12_3_0 = (1/3)*(cosine12 + 2)/(cosine12 + 1)**2
    slide12_1_0_2 = sine12**2*(-3*cosine12**2*seed_sine12_3_0 + cosine12)
    slide12_1_2_2 = cosine12**2*seed_sine12_3_0*sine12**2
    stick12_1_0 = cosine12
    stick12_1_2 = (1/3)*cosine12**3
    return (
        3*eta0*q*(slide12_1_2_2 + stick12_1_2)/(-eta0*(slide12_1_0_2 + stick12_1_0) + q*(slide12_1_0_1 + stick12_1_0)),
    )


@njit(error_model="numpy", forceinline=True)
def motion_D_2d(r: float, mu: float, rtm: float, q: float, G: float, heating: float, T_tr: float, T_rot: float) -> tuple[float, ...]:
    """The time derivative of the state, and its Jacobian row by row. Returns the tuple (velocity, jacobian)."""
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    r_minus_1 = r - 1
    mu_z12 = 2*eta0/(r + 1)
    grip12 = mu_z12/mu if (mu > 1) else mu_z12
    slip = 1.0 if (mu > 1) else mu
    norm12 = math.sqrt(grip12**2 + slip**2)
    cosine12 = slip/norm12 if (norm12 > 0) else 0.0
    sine12 = grip12/norm12 if (norm12 > 0) else 1.0
    slide12_1_2_1 = (1/3)*cosine12*sine12**2
    stick12_1_2 = (1/3)*cosine12**3
    seed_sine12_3_0 = (1/3)*(cosine12 + 2)/(cosine12 + 1)**2
    slide12_1_0_2 = sine12**2*(-3*cosine12**2*seed_sine12_3_0 + cosine12)
    stick12_1_0 = cosine12
    t7 = eta0**2
    t9 = (1/2)*t7*(slide12_1_0_2 + stick12_1_0)
    R = T_rot/T_tr
    t6 = 1/q
    y = R*t6
    t10 = t9*y
    t5 = r + 1
    slide12_1_2_2 = cosine12**2*seed_sine12_3_0*sine12**2
    t8 = (3/2)*t7*(slide12_1_2_2 + stick12_1_2)
    rate_tr = -3/2*eta0*(slide12_1_2_1 + stick12_1_2) + (1/4)*r_minus_1*t5 + t10 + t8
    t0 = G*T_tr**(3/2)
    seed_sine12_2_m1 = sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(0.027027027027027027*sine12**2 + 0.028571428571428571) + 0.030303030303030303) + 0.032258064516129032) + 0.034482758620689655) + 0.037037037037037037) + 0.04) + 0.043478260869565217) + 0.047619047619047619) + 0.052631578947368421) + 0.058823529411764706) + 0.066666666666666667) + 0.076923076923076923) + 0.090909090909090909) + 0.11111111111111111) + 0.14285714285714286) + 0.2) + 0.33333333333333333 if (sine12 < 0.35) else (-sine12 + math.log((sine12 + 1)/cosine12))/sine12**3 if (cosine12 > 0) else 0.0
    slide12_1_0_1 = cosine12*seed_sine12_2_m1*sine12**2
    t11 = (1/2)*eta0*(slide12_1_0_1 + stick12_1_0)
    rate_rot = t10*t6 - t11*y + t6*t8
    t12 = t6*t9
    dtr_dR = t12
    t1 = math.sqrt(T_tr)
    t2 = G*T_rot/t1
    t3 = G*t1
    drot_dR = t6*(-t11 + t12)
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
def steady_D_2d(r: float, mu: float, rtm: float, q: float, R: float, G: float, heating: float) -> tuple[float, ...]:
    """Given the steady R: T_tr, the dissipation I, and the two relaxation rates. Returns the tuple (temperature, I, slow, fast)."""
    rtm_plus_1 = rtm + 1
    t4 = 1/(q + 1)
    t5 = q*t4
    t6 = rtm_plus_1*t5
    eta0 = (1/2)*t6
    mu_z12 = 2*eta0/(r + 1)
    grip12 = mu_z12/mu if (mu > 1) else mu_z12
    slip = 1.0 if (mu > 1) else mu
    norm12 = math.sqrt(grip12**2 + slip**2)
    cosine12 = slip/norm12 if (norm12 > 0) else 0.0
    sine12 = grip12/norm12 if (norm12 > 0) else 1.0
    seed_sine12_2_m1 = sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(0.027027027027027027*sine12**2 + 0.028571428571428571) + 0.030303030303030303) + 0.032258064516129032) + 0.034482758620689655) + 0.037037037037037037) + 0.04) + 0.043478260869565217) + 0.047619047619047619) + 0.052631578947368421) + 0.058823529411764706) + 0.066666666666666667) + 0.076923076923076923) + 0.090909090909090909) + 0.11111111111111111) + 0.14285714285714286) + 0.2) + 0.33333333333333333 if (sine12 < 0.35) else (-sine12 + math.log((sine12 + 1)/cosine12))/sine12**3 if (cosine12 > 0) else 0.0
    slide12_1_0_1 = cosine12*seed_sine12_2_m1*sine12**2
    seed_sine12_3_0 = (1/3)*(cosine12 + 2)/(cosine12 + 1)**2
    slide12_1_0_2 = sine12**2*(-3*cosine12**2*seed_sine12_3_0 + cosine12)
    slide12_1_2_1 = (1/3)*cosine12*sine12**2
    slide12_1_2_2 = cosine12**2*seed_sine12_3_0*sine12**2
    stick12_1_0 = cosine12
    stick12_1_2 = (1/3)*cosine12**3
    rtm_minus_1 = rtm - 1
    t15 = rtm_minus_1*t6
    t16 = rtm_plus_1**2*t5
    t7 = 1/q
    y = R*t7
    t17 = (1/8)*y
    r_minus_1 = r - 1
    t3 = r + 1
    t8 = (1/4)*r_minus_1*t3
    dissipation = (1/4)*q*rtm_plus_1*slide12_1_0_1*t4*y + (3/4)*q*rtm_plus_1*slide12_1_2_1*t4 - slide12_1_0_2*t16*t17 - 3/8*slide12_1_2_2*t16 - stick12_1_0*t15*t17 - 3/8*stick12_1_2*t15 - t8
    base = heating/(G*dissipation)
    T_tr = base**(2/3)
    t13 = (1/2)*eta0*(slide12_1_0_1 + stick12_1_0)
    t9 = eta0**2
    t11 = (1/2)*t9*(slide12_1_0_2 + stick12_1_0)
    t14 = t11*t7
    drot_dR = t7*(-t13 + t14)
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
def rates_D_3d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """Energy rates per particle over G T_tr^(3/2), and minus their sum. Returns the tuple (tr, rot, loss)."""
    rtm_plus_1 = rtm + 1
    t7 = 1/(q + 1)
    t8 = q*t7
    t9 = rtm_plus_1*t8
    t11 = (1/2)*t9
    eta0 = t11
    mu_z12 = 2*eta0/(r + 1)
    grip12 = mu_z12/mu if (mu > 1) else mu_z12
    slip = 1.0 if (mu > 1) else mu
    norm12 = math.sqrt(grip12**2 + slip**2)
    cosine12 = slip/norm12 if (norm12 > 0) else 0.0
    sine12 = grip12/norm12 if (norm12 > 0) else 1.0
    seed_sine12_2_0 = sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(0.0036711826907923898*sine12**2 + 0.0039985695454691138) + 0.0043777105483141812) + 0.0048208380899121684) + 0.0053441730038873081) + 0.0059696391776756004) + 0.0067275238037109375) + 0.0076607413913892663) + 0.0088319324311755952) + 0.010335821854440789) + 0.012321920955882353) + 0.0150390625) + 0.018930288461538462) + 0.024857954545454545) + 0.034722222222222222) + 0.053571428571428571) + 0.1) + 0.33333333333333333 if (sine12 < 0.35) else (-1/2*cosine12*sine12 + math.atan(sine12/(cosine12 + 1)))/sine12**3
    slide12_1_3_1 = cosine12*sine12**2*((1/4)*cosine12 + (1/4)*seed_sine12_2_0)
    stick12_1_3 = (1/4)*cosine12**4
    r_minus_1 = r - 1
    t0 = r + 1
    t1 = (1/4)*r_minus_1*t0
    slide12_1_3_2 = (1/4)*cosine12**2*sine12**2
    t2 = eta0**2
    t3 = 4*t2*(slide12_1_3_2 + stick12_1_3)
    seed_sine12_3_m1 = sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(0.017857142857142857*sine12**2 + 0.018518518518518519) + 0.019230769230769231) + 0.02) + 0.020833333333333333) + 0.021739130434782609) + 0.022727272727272727) + 0.02380952380952381) + 0.025) + 0.026315789473684211) + 0.027777777777777778) + 0.029411764705882353) + 0.03125) + 0.033333333333333333) + 0.035714285714285714) + 0.038461538461538462) + 0.041666666666666667) + 0.045454545454545455) + 0.05) + 0.055555555555555556) + 0.0625) + 0.071428571428571429) + 0.083333333333333333) + 0.1) + 0.125) + 0.16666666666666667) + 0.25 if (sine12 < 0.5) else (-1/2*sine12**2 - math.log(cosine12))/sine12**4 if (cosine12 > 0) else 0.0
    slide12_1_1_2 = cosine12**2*seed_sine12_3_m1*sine12**2
    stick12_1_1 = (1/2)*cosine12**2
    t6 = 1/q
    y = R*t6
    t4 = 2*y
    t5 = t2*t4*(slide12_1_1_2 + stick12_1_1)
    slide12_1_1_1 = cosine12*seed_sine12_2_0*sine12**2
    rtm_minus_1 = rtm - 1
    t10 = rtm_plus_1**2*t8
    return (
        -4*eta0*(slide12_1_3_1 + stick12_1_3) + t1 + t3 + t5,
        -eta0*t4*(slide12_1_1_1 + stick12_1_1) + t3*t6 + t5*t6,
        q*rtm_plus_1*slide12_1_1_1*t7*y + 2*q*rtm_plus_1*slide12_1_3_1*t7 - rtm_minus_1*stick12_1_1*t11*y - rtm_minus_1*stick12_1_3*t9 - 1/2*slide12_1_1_2*t10*y - slide12_1_3_2*t10 - t1,
    )


@njit(error_model="numpy", forceinline=True)
def coefficients_D_3d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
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
    slide12_1_3_1 = cosine12*sine12**2*((1/4)*cosine12 + (1/4)*seed_sine12_2_0)
    stick12_1_3 = (1/4)*cosine12**4
    t0 = r + 1
    slide12_1_3_2 = (1/4)*cosine12**2*sine12**2
    t1 = eta0**2
    t2 = 4*t1*(slide12_1_3_2 + stick12_1_3)
    t3 = 1/q
    seed_sine12_3_m1 = sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(0.017857142857142857*sine12**2 + 0.018518518518518519) + 0.019230769230769231) + 0.02) + 0.020833333333333333) + 0.021739130434782609) + 0.022727272727272727) + 0.02380952380952381) + 0.025) + 0.026315789473684211) + 0.027777777777777778) + 0.029411764705882353) + 0.03125) + 0.033333333333333333) + 0.035714285714285714) + 0.038461538461538462) + 0.041666666666666667) + 0.045454545454545455) + 0.05) + 0.055555555555555556) + 0.0625) + 0.071428571428571429) + 0.083333333333333333) + 0.1) + 0.125) + 0.16666666666666667) + 0.25 if (sine12 < 0.5) else (-1/2*sine12**2 - math.log(cosine12))/sine12**4 if (cosine12 > 0) else 0.0
    slide12_1_1_2 = cosine12**2*seed_sine12_3_m1*sine12**2
    stick12_1_1 = (1/2)*cosine12**2
    t4 = t1*(slide12_1_1_2 + stick12_1_1)
    slide12_1_1_1 = cosine12*seed_sine12_2_0*sine12**2
    return (
        4*eta0*(slide12_1_3_1 + stick12_1_3) - 1/4*r_minus_1*t0 - t2,
        2*t3*t4,
        t2*t3,
        2*eta0*t3*(slide12_1_1_1 + stick12_1_1) - 2*t4/q**2,
    )


@njit(error_model="numpy", forceinline=True)
def mean_restitution_D_3d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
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
def spin_balance_D_3d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """What vanishes at the steady R, and its slope. Returns the tuple (rot, slope)."""
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    mu_z12 = 2*eta0/(r + 1)
    grip12 = mu_z12/mu if (mu > 1) else mu_z12
    slip = 1.0 if (mu > 1) else mu
    norm12 = math.sqrt(grip12**2 + slip**2)
    cosine12 = slip/norm12 if (norm12 > 0) else 0.0
    sine12 = grip12/norm12 if (norm12 > 0) else 1.0
    slide12_1_3_2 = (1/4)*cosine12**2*sine12**2
    stick12_1_3 = (1/4)*cosine12**4
    seed_sine12_2_0 = sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(0.0036711826907923898*sine12**2 + 0.0039985695454691138) + 0.0043777105483141812) + 0.0048208380899121684) + 0.0053441730038873081) + 0.0059696391776756004) + 0.0067275238037109375) + 0.0076607413913892663) + 0.0088319324311755952) + 0.010335821854440789) + 0.012321920955882353) + 0.0150390625) + 0.018930288461538462) + 0.024857954545454545) + 0.034722222222222222) + 0.053571428571428571) + 0.1) + 0.33333333333333333 if (sine12 < 0.35) else (-1/2*cosine12*sine12 + math.atan(sine12/(cosine12 + 1)))/sine12**3
    slide12_1_1_1 = cosine12*seed_sine12_2_0*sine12**2
    stick12_1_1 = (1/2)*cosine12**2
    t0 = 2*eta0
    t1 = t0*(slide12_1_1_1 + stick12_1_1)
    t2 = 1/q
    t3 = eta0**2*t2
    seed_sine12_3_m1 = sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(0.017857142857142857*sine12**2 + 0.018518518518518519) + 0.019230769230769231) + 0.02) + 0.020833333333333333) + 0.021739130434782609) + 0.022727272727272727) + 0.02380952380952381) + 0.025) + 0.026315789473684211) + 0.027777777777777778) + 0.029411764705882353) + 0.03125) + 0.033333333333333333) + 0.035714285714285714) + 0.038461538461538462) + 0.041666666666666667) + 0.045454545454545455) + 0.05) + 0.055555555555555556) + 0.0625) + 0.071428571428571429) + 0.083333333333333333) + 0.1) + 0.125) + 0.16666666666666667) + 0.25 if (sine12 < 0.5) else (-1/2*sine12**2 - math.log(cosine12))/sine12**4 if (cosine12 > 0) else 0.0
    slide12_1_1_2 = cosine12**2*seed_sine12_3_m1*sine12**2
    t4 = 2*t3*(slide12_1_1_2 + stick12_1_1)
    y = R*t2
    return (
        -t1*y + 4*t3*(slide12_1_3_2 + stick12_1_3) + t4*y,
        t2*(-t1 + t4),
    )


@njit(error_model="numpy", forceinline=True)
def steady_ratio_D_3d(r: float, mu: float, rtm: float, q: float) -> tuple[float, ...]:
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
    seed_sine12_3_m1 = sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(0.017857142857142857*sine12**2 + 0.018518518518518519) + 0.019230769230769231) + 0.02) + 0.020833333333333333) + 0.021739130434782609) + 0.022727272727272727) + 0.02380952380952381) + 0.025) + 0.026315789473684211) + 0.027777777777777778) + 0.029411764705882353) + 0.03125) + 0.033333333333333333) + 0.035714285714285714) + 0.038461538461538462) + 0.041666666666666667) + 0.045454545454545455) + 0.05) + 0.055555555555555556) + 0.0625) + 0.071428571428571429) + 0.083333333333333333) + 0.1) + 0.125) + 0.16666666666666667) + 0.25 if (sine12 < 0.5) else (-1/2*sine12**2 - math.log(cosine12))/sine12**4 if (cosine12 > 0) else 0.0
    slide12_1_1_2 = cosine12**2*seed_sine12_3_m1*sine12**2
    slide12_1_3_2 = (1/4)*cosine12**2*sine12**2
    stick12_1_1 = (1/2)*cosine12**2
    stick12_1_3 = (1/4)*cosine12**4
    t0 = 2*eta0
    return (
        q*t0*(slide12_1_3_2 + stick12_1_3)/(-eta0*(slide12_1_1_2 + stick12_1_1) + q*(slide12_1_1_1 + stick12_1_1)),
    )


@njit(error_model="numpy", forceinline=True)
def motion_D_3d(r: float, mu: float, rtm: float, q: float, G: float, heating: float, T_tr: float, T_rot: float) -> tuple[float, ...]:
    """The time derivative of the state, and its Jacobian row by row. Returns the tuple (velocity, jacobian)."""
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
    slide12_1_3_1 = cosine12*sine12**2*((1/4)*cosine12 + (1/4)*seed_sine12_2_0)
    stick12_1_3 = (1/4)*cosine12**4
    seed_sine12_3_m1 = sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(0.017857142857142857*sine12**2 + 0.018518518518518519) + 0.019230769230769231) + 0.02) + 0.020833333333333333) + 0.021739130434782609) + 0.022727272727272727) + 0.02380952380952381) + 0.025) + 0.026315789473684211) + 0.027777777777777778) + 0.029411764705882353) + 0.03125) + 0.033333333333333333) + 0.035714285714285714) + 0.038461538461538462) + 0.041666666666666667) + 0.045454545454545455) + 0.05) + 0.055555555555555556) + 0.0625) + 0.071428571428571429) + 0.083333333333333333) + 0.1) + 0.125) + 0.16666666666666667) + 0.25 if (sine12 < 0.5) else (-1/2*sine12**2 - math.log(cosine12))/sine12**4 if (cosine12 > 0) else 0.0
    slide12_1_1_2 = cosine12**2*seed_sine12_3_m1*sine12**2
    stick12_1_1 = (1/2)*cosine12**2
    t8 = eta0**2
    t10 = 2*t8*(slide12_1_1_2 + stick12_1_1)
    R = T_rot/T_tr
    t7 = 1/q
    y = R*t7
    t11 = t10*y
    t5 = r + 1
    slide12_1_3_2 = (1/4)*cosine12**2*sine12**2
    t9 = 4*t8*(slide12_1_3_2 + stick12_1_3)
    rate_tr = -4*eta0*(slide12_1_3_1 + stick12_1_3) + (1/4)*r_minus_1*t5 + t11 + t9
    t0 = (2/3)*G
    t1 = T_tr**(3/2)*t0
    slide12_1_1_1 = cosine12*seed_sine12_2_0*sine12**2
    t6 = 2*eta0
    t12 = t6*(slide12_1_1_1 + stick12_1_1)
    rate_rot = t11*t7 - t12*y + t7*t9
    t13 = t10*t7
    dtr_dR = t13
    t2 = math.sqrt(T_tr)
    t3 = T_rot*t0/t2
    t4 = (2/3)*G*t2
    drot_dR = t7*(-t12 + t13)
    return (
        heating + rate_tr*t1,
        rate_rot*t1,
        G*rate_tr*t2 - dtr_dR*t3,
        dtr_dR*t4,
        G*rate_rot*t2 - drot_dR*t3,
        drot_dR*t4,
    )


@njit(error_model="numpy", forceinline=True)
def steady_D_3d(r: float, mu: float, rtm: float, q: float, R: float, G: float, heating: float) -> tuple[float, ...]:
    """Given the steady R: T_tr, the dissipation I, and the two relaxation rates. Returns the tuple (temperature, I, slow, fast)."""
    rtm_minus_1 = rtm - 1
    rtm_plus_1 = rtm + 1
    t6 = 1/(q + 1)
    t7 = q*t6
    t8 = rtm_plus_1*t7
    t9 = (1/2)*t8
    eta0 = t9
    mu_z12 = 2*eta0/(r + 1)
    grip12 = mu_z12/mu if (mu > 1) else mu_z12
    slip = 1.0 if (mu > 1) else mu
    norm12 = math.sqrt(grip12**2 + slip**2)
    cosine12 = slip/norm12 if (norm12 > 0) else 0.0
    sine12 = grip12/norm12 if (norm12 > 0) else 1.0
    seed_sine12_2_0 = sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(0.0036711826907923898*sine12**2 + 0.0039985695454691138) + 0.0043777105483141812) + 0.0048208380899121684) + 0.0053441730038873081) + 0.0059696391776756004) + 0.0067275238037109375) + 0.0076607413913892663) + 0.0088319324311755952) + 0.010335821854440789) + 0.012321920955882353) + 0.0150390625) + 0.018930288461538462) + 0.024857954545454545) + 0.034722222222222222) + 0.053571428571428571) + 0.1) + 0.33333333333333333 if (sine12 < 0.35) else (-1/2*cosine12*sine12 + math.atan(sine12/(cosine12 + 1)))/sine12**3
    slide12_1_1_1 = cosine12*seed_sine12_2_0*sine12**2
    seed_sine12_3_m1 = sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(sine12**2*(0.017857142857142857*sine12**2 + 0.018518518518518519) + 0.019230769230769231) + 0.02) + 0.020833333333333333) + 0.021739130434782609) + 0.022727272727272727) + 0.02380952380952381) + 0.025) + 0.026315789473684211) + 0.027777777777777778) + 0.029411764705882353) + 0.03125) + 0.033333333333333333) + 0.035714285714285714) + 0.038461538461538462) + 0.041666666666666667) + 0.045454545454545455) + 0.05) + 0.055555555555555556) + 0.0625) + 0.071428571428571429) + 0.083333333333333333) + 0.1) + 0.125) + 0.16666666666666667) + 0.25 if (sine12 < 0.5) else (-1/2*sine12**2 - math.log(cosine12))/sine12**4 if (cosine12 > 0) else 0.0
    slide12_1_1_2 = cosine12**2*seed_sine12_3_m1*sine12**2
    slide12_1_3_1 = cosine12*sine12**2*((1/4)*cosine12 + (1/4)*seed_sine12_2_0)
    slide12_1_3_2 = (1/4)*cosine12**2*sine12**2
    stick12_1_1 = (1/2)*cosine12**2
    stick12_1_3 = (1/4)*cosine12**4
    r_minus_1 = r - 1
    t4 = r + 1
    t11 = (1/4)*r_minus_1*t4
    t18 = rtm_plus_1**2*t7
    t10 = 1/q
    y = R*t10
    dissipation = q*rtm_plus_1*slide12_1_1_1*t6*y + 2*q*rtm_plus_1*slide12_1_3_1*t6 - rtm_minus_1*stick12_1_1*t9*y - rtm_minus_1*stick12_1_3*t8 - 1/2*slide12_1_1_2*t18*y - slide12_1_3_2*t18 - t11
    base = (3/2)*heating/(G*dissipation)
    T_tr = base**(2/3)
    t5 = 2*eta0
    t16 = t5*(slide12_1_1_1 + stick12_1_1)
    t12 = eta0**2
    t14 = 2*t12*(slide12_1_1_2 + stick12_1_1)
    t17 = t10*t14
    drot_dR = t10*(-t16 + t17)
    t1 = (2/3)*drot_dR
    dtr_dR = t17
    t0 = R*dtr_dR
    t2 = (1/2)*dissipation - 1/3*drot_dR + (1/3)*t0 + (1/2)*math.sqrt(-16/9*drot_dR*t0 + (dissipation + (2/3)*t0 + t1)**2)
    t3 = G*math.sqrt(T_tr)
    return (
        T_tr,
        dissipation,
        -dissipation*t1*t3/t2,
        t2*t3,
    )
