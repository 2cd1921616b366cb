"""Written by `roughgas derive` from the collision rule. Do not edit."""

import math

from numba import njit


@njit(error_model="numpy", forceinline=True)
def rates_C_2d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """Energy rates per particle over G T_tr^(3/2), and minus their sum. Returns the tuple (tr, rot, loss)."""
    rtm_plus_1 = rtm + 1
    t7 = (1/2)*q
    t8 = rtm_plus_1*t7
    eta0 = t8/(q + 1)
    t6 = 1/q
    y = R*t6
    mu_z = 2*eta0*math.sqrt(y + 1)/(r + 1)
    grip = mu_z/mu if (mu > 1) else mu_z
    slip = 1.0 if (mu > 1) else mu
    norm = math.sqrt(grip**2 + slip**2)
    cosine = slip/norm if (norm > 0) else 0.0
    sine = grip/norm if (norm > 0) else 1.0
    seed_sine_2_m1 = sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(0.027027027027027027*sine**2 + 0.028571428571428571) + 0.030303030303030303) + 0.032258064516129032) + 0.034482758620689655) + 0.037037037037037037) + 0.04) + 0.043478260869565217) + 0.047619047619047619) + 0.052631578947368421) + 0.058823529411764706) + 0.066666666666666667) + 0.076923076923076923) + 0.090909090909090909) + 0.11111111111111111) + 0.14285714285714286) + 0.2) + 0.33333333333333333 if (sine < 0.35) else (-sine + math.log((sine + 1)/cosine))/sine**3 if (cosine > 0) else 0.0
    slide_1_0_1 = cosine*seed_sine_2_m1*sine**2
    stick_1_0 = cosine
    t0 = slide_1_0_1 + stick_1_0
    t1 = (1/2)*eta0*t0
    r_minus_1 = r - 1
    t2 = r + 1
    t3 = (1/4)*r_minus_1*t2
    t4 = y + 1
    t5 = (1/2)*eta0**2*t0**2*t4
    rtm_minus_1 = rtm - 1
    seed_sine_1_0 = 1/(cosine + 1)
    slide_1_0_0 = seed_sine_1_0*sine**2
    return (
        -t1 + t3 + t5,
        -t1*y + t5*t6,
        -t1*t4*t6*(-q*slide_1_0_0 + rtm_minus_1*stick_1_0*t7 + slide_1_0_1*t8) - t3,
    )


@njit(error_model="numpy", forceinline=True)
def coefficients_C_2d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """tr = -A + B R, rot = B_prime - C R. Returns the tuple (A, B, B_prime, C)."""
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    r_minus_1 = r - 1
    t3 = 1/q
    y = R*t3
    mu_z = 2*eta0*math.sqrt(y + 1)/(r + 1)
    grip = mu_z/mu if (mu > 1) else mu_z
    slip = 1.0 if (mu > 1) else mu
    norm = math.sqrt(grip**2 + slip**2)
    cosine = slip/norm if (norm > 0) else 0.0
    sine = grip/norm if (norm > 0) else 1.0
    seed_sine_2_m1 = sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(0.027027027027027027*sine**2 + 0.028571428571428571) + 0.030303030303030303) + 0.032258064516129032) + 0.034482758620689655) + 0.037037037037037037) + 0.04) + 0.043478260869565217) + 0.047619047619047619) + 0.052631578947368421) + 0.058823529411764706) + 0.066666666666666667) + 0.076923076923076923) + 0.090909090909090909) + 0.11111111111111111) + 0.14285714285714286) + 0.2) + 0.33333333333333333 if (sine < 0.35) else (-sine + math.log((sine + 1)/cosine))/sine**3 if (cosine > 0) else 0.0
    slide_1_0_1 = cosine*seed_sine_2_m1*sine**2
    stick_1_0 = cosine
    t0 = slide_1_0_1 + stick_1_0
    t1 = r + 1
    t2 = (1/2)*eta0**2*t0**2
    t4 = t2*t3
    return (
        (1/2)*eta0*t0 - 1/4*r_minus_1*t1 - t2,
        t4,
        t4,
        (1/2)*eta0*t0*t3 - t2/q**2,
    )


@njit(error_model="numpy", forceinline=True)
def mean_restitution_C_2d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """The mean of r_t over collisions. Returns the tuple (r_t)."""
    rtm_plus_1 = rtm + 1
    t1 = q + 1
    eta0 = (1/2)*q*rtm_plus_1/t1
    t0 = 1/q
    y = R*t0
    mu_z = 2*eta0*math.sqrt(y + 1)/(r + 1)
    grip = mu_z/mu if (mu > 1) else mu_z
    slip = 1.0 if (mu > 1) else mu
    norm = math.sqrt(grip**2 + slip**2)
    cosine = slip/norm if (norm > 0) else 0.0
    sine = grip/norm if (norm > 0) else 1.0
    seed_sine_2_m1 = sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(0.027027027027027027*sine**2 + 0.028571428571428571) + 0.030303030303030303) + 0.032258064516129032) + 0.034482758620689655) + 0.037037037037037037) + 0.04) + 0.043478260869565217) + 0.047619047619047619) + 0.052631578947368421) + 0.058823529411764706) + 0.066666666666666667) + 0.076923076923076923) + 0.090909090909090909) + 0.11111111111111111) + 0.14285714285714286) + 0.2) + 0.33333333333333333 if (sine < 0.35) else (-sine + math.log((sine + 1)/cosine))/sine**3 if (cosine > 0) else 0.0
    slide_1_0_1 = cosine*seed_sine_2_m1*sine**2
    stick_1_0 = cosine
    t2 = 2*eta0
    return (
        t0*t1*t2*(slide_1_0_1 + stick_1_0) - 1,
    )


@njit(error_model="numpy", forceinline=True)
def spin_balance_C_2d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """What vanishes at the steady R, and its slope. Returns the tuple (rot, slope)."""
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    t5 = 1/q
    y = R*t5
    mu_z = 2*eta0*math.sqrt(y + 1)/(r + 1)
    grip = mu_z/mu if (mu > 1) else mu_z
    slip = 1.0 if (mu > 1) else mu
    norm = math.sqrt(grip**2 + slip**2)
    cosine = slip/norm if (norm > 0) else 0.0
    sine = grip/norm if (norm > 0) else 1.0
    seed_sine_2_m1 = sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(0.027027027027027027*sine**2 + 0.028571428571428571) + 0.030303030303030303) + 0.032258064516129032) + 0.034482758620689655) + 0.037037037037037037) + 0.04) + 0.043478260869565217) + 0.047619047619047619) + 0.052631578947368421) + 0.058823529411764706) + 0.066666666666666667) + 0.076923076923076923) + 0.090909090909090909) + 0.11111111111111111) + 0.14285714285714286) + 0.2) + 0.33333333333333333 if (sine < 0.35) else (-sine + math.log((sine + 1)/cosine))/sine**3 if (cosine > 0) else 0.0
    slide_1_0_1 = cosine*seed_sine_2_m1*sine**2
    stick_1_0 = cosine
    t0 = slide_1_0_1 + stick_1_0
    t1 = (1/2)*t0
    t2 = eta0*t1
    t3 = y + 1
    t4 = t0**2
    t6 = eta0**2
    t7 = t5*t6
    return (
        -t2*y + (1/2)*t3*t4*t7,
        t5*((1/4)*eta0*slide_1_0_1*y/t3 - slide_1_0_1*t1*t7 - t2 + (1/2)*t4*t5*t6),
    )


@njit(error_model="numpy", forceinline=True)
def motion_C_2d(r: float, mu: float, rtm: float, q: float, G: float, heating: float, T_tr: float, T_rot: float) -> tuple[float, ...]:
    """The time derivative of the state, and its Jacobian row by row. Returns the tuple (velocity, jacobian)."""
    r_minus_1 = r - 1
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    R = T_rot/T_tr
    t7 = 1/q
    y = R*t7
    mu_z = 2*eta0*math.sqrt(y + 1)/(r + 1)
    grip = mu_z/mu if (mu > 1) else mu_z
    slip = 1.0 if (mu > 1) else mu
    norm = math.sqrt(grip**2 + slip**2)
    cosine = slip/norm if (norm > 0) else 0.0
    sine = grip/norm if (norm > 0) else 1.0
    seed_sine_2_m1 = sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(0.027027027027027027*sine**2 + 0.028571428571428571) + 0.030303030303030303) + 0.032258064516129032) + 0.034482758620689655) + 0.037037037037037037) + 0.04) + 0.043478260869565217) + 0.047619047619047619) + 0.052631578947368421) + 0.058823529411764706) + 0.066666666666666667) + 0.076923076923076923) + 0.090909090909090909) + 0.11111111111111111) + 0.14285714285714286) + 0.2) + 0.33333333333333333 if (sine < 0.35) else (-sine + math.log((sine + 1)/cosine))/sine**3 if (cosine > 0) else 0.0
    slide_1_0_1 = cosine*seed_sine_2_m1*sine**2
    stick_1_0 = cosine
    t8 = slide_1_0_1 + stick_1_0
    t9 = (1/2)*t8
    t10 = eta0*t9
    t11 = eta0**2
    t12 = t8**2
    t13 = (1/2)*t11*t12
    t6 = y + 1
    t14 = t13*t6
    t5 = r + 1
    rate_tr = (1/4)*r_minus_1*t5 - t10 + t14
    t0 = G*T_tr**(3/2)
    rate_rot = -t10*y + t14*t7
    t15 = 1/t6
    t16 = slide_1_0_1*t11*t9
    dtr_dR = t7*((1/4)*eta0*slide_1_0_1*t15 + t13 - t16)
    t1 = math.sqrt(T_tr)
    t2 = G*T_rot/t1
    t3 = G*t1
    drot_dR = t7*((1/4)*eta0*slide_1_0_1*t15*y - t10 + (1/2)*t11*t12*t7 - t16*t7)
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
def steady_C_2d(r: float, mu: float, rtm: float, q: float, R: float, G: float, heating: float) -> tuple[float, ...]:
    """Given the steady R: T_tr, the dissipation I, and the two relaxation rates. Returns the tuple (temperature, I, slow, fast)."""
    rtm_minus_1 = rtm - 1
    rtm_plus_1 = rtm + 1
    t4 = (1/2)*q
    t5 = rtm_plus_1*t4
    eta0 = t5/(q + 1)
    t7 = 1/q
    y = R*t7
    mu_z = 2*eta0*math.sqrt(y + 1)/(r + 1)
    grip = mu_z/mu if (mu > 1) else mu_z
    slip = 1.0 if (mu > 1) else mu
    norm = math.sqrt(grip**2 + slip**2)
    cosine = slip/norm if (norm > 0) else 0.0
    seed_sine_1_0 = 1/(cosine + 1)
    sine = grip/norm if (norm > 0) else 1.0
    slide_1_0_0 = seed_sine_1_0*sine**2
    seed_sine_2_m1 = sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(0.027027027027027027*sine**2 + 0.028571428571428571) + 0.030303030303030303) + 0.032258064516129032) + 0.034482758620689655) + 0.037037037037037037) + 0.04) + 0.043478260869565217) + 0.047619047619047619) + 0.052631578947368421) + 0.058823529411764706) + 0.066666666666666667) + 0.076923076923076923) + 0.090909090909090909) + 0.11111111111111111) + 0.14285714285714286) + 0.2) + 0.33333333333333333 if (sine < 0.35) else (-sine + math.log((sine + 1)/cosine))/sine**3 if (cosine > 0) else 0.0
    slide_1_0_1 = cosine*seed_sine_2_m1*sine**2
    stick_1_0 = cosine
    t8 = slide_1_0_1 + stick_1_0
    t9 = (1/2)*t8
    t10 = eta0*t9
    r_minus_1 = r - 1
    t3 = r + 1
    t11 = (1/4)*r_minus_1*t3
    t6 = y + 1
    dissipation = -t10*t6*t7*(-q*slide_1_0_0 + rtm_minus_1*stick_1_0*t4 + slide_1_0_1*t5) - t11
    base = heating/(G*dissipation)
    T_tr = base**(2/3)
    t12 = eta0**2
    t13 = t8**2
    t16 = 1/t6
    t17 = slide_1_0_1*t12*t9
    drot_dR = t7*((1/4)*eta0*slide_1_0_1*t16*y - t10 + (1/2)*t12*t13*t7 - t17*t7)
    t14 = (1/2)*t12*t13
    dtr_dR = t7*((1/4)*eta0*slide_1_0_1*t16 + t14 - t17)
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
def rates_C_3d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """Energy rates per particle over G T_tr^(3/2), and minus their sum. Returns the tuple (tr, rot, loss)."""
    rtm_plus_1 = rtm + 1
    t8 = q*rtm_plus_1
    eta0 = (1/2)*t8/(q + 1)
    t7 = 1/q
    y = R*t7
    mu_z = 2*eta0*math.sqrt(y + 1)/(r + 1)
    grip = mu_z/mu if (mu > 1) else mu_z
    slip = 1.0 if (mu > 1) else mu
    norm = math.sqrt(grip**2 + slip**2)
    cosine = slip/norm if (norm > 0) else 0.0
    sine = grip/norm if (norm > 0) else 1.0
    seed_sine_2_0 = sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(0.0036711826907923898*sine**2 + 0.0039985695454691138) + 0.0043777105483141812) + 0.0048208380899121684) + 0.0053441730038873081) + 0.0059696391776756004) + 0.0067275238037109375) + 0.0076607413913892663) + 0.0088319324311755952) + 0.010335821854440789) + 0.012321920955882353) + 0.0150390625) + 0.018930288461538462) + 0.024857954545454545) + 0.034722222222222222) + 0.053571428571428571) + 0.1) + 0.33333333333333333 if (sine < 0.35) else (-1/2*cosine*sine + math.atan(sine/(cosine + 1)))/sine**3
    slide_1_1_1 = cosine*seed_sine_2_0*sine**2
    stick_1_1 = (1/2)*cosine**2
    t0 = slide_1_1_1 + stick_1_1
    t1 = 2*eta0
    t2 = t0*t1
    r_minus_1 = r - 1
    t3 = r + 1
    t4 = (1/4)*r_minus_1*t3
    t5 = y + 1
    t6 = 4*eta0**2*t0**2*t5
    rtm_minus_1 = rtm - 1
    slide_1_1_0 = (1/2)*sine**2
    return (
        -t2 + t4 + t6,
        -t2*y + t6*t7,
        -t2*t5*t7*(q*rtm_minus_1*stick_1_1 - 2*q*slide_1_1_0 + slide_1_1_1*t8) - t4,
    )


@njit(error_model="numpy", forceinline=True)
def coefficients_C_3d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """tr = -A + B R, rot = B_prime - C R. Returns the tuple (A, B, B_prime, C)."""
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    r_minus_1 = r - 1
    t3 = 1/q
    y = R*t3
    mu_z = 2*eta0*math.sqrt(y + 1)/(r + 1)
    grip = mu_z/mu if (mu > 1) else mu_z
    slip = 1.0 if (mu > 1) else mu
    norm = math.sqrt(grip**2 + slip**2)
    cosine = slip/norm if (norm > 0) else 0.0
    sine = grip/norm if (norm > 0) else 1.0
    seed_sine_2_0 = sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(0.0036711826907923898*sine**2 + 0.0039985695454691138) + 0.0043777105483141812) + 0.0048208380899121684) + 0.0053441730038873081) + 0.0059696391776756004) + 0.0067275238037109375) + 0.0076607413913892663) + 0.0088319324311755952) + 0.010335821854440789) + 0.012321920955882353) + 0.0150390625) + 0.018930288461538462) + 0.024857954545454545) + 0.034722222222222222) + 0.053571428571428571) + 0.1) + 0.33333333333333333 if (sine < 0.35) else (-1/2*cosine*sine + math.atan(sine/(cosine + 1)))/sine**3
    slide_1_1_1 = cosine*seed_sine_2_0*sine**2
    stick_1_1 = (1/2)*cosine**2
    t0 = slide_1_1_1 + stick_1_1
    t1 = r + 1
    t2 = 4*eta0**2*t0**2
    t4 = t2*t3
    return (
        2*eta0*t0 - 1/4*r_minus_1*t1 - t2,
        t4,
        t4,
        2*eta0*t0*t3 - t2/q**2,
    )


@njit(error_model="numpy", forceinline=True)
def mean_restitution_C_3d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """The mean of r_t over collisions. Returns the tuple (r_t)."""
    rtm_plus_1 = rtm + 1
    t1 = q + 1
    eta0 = (1/2)*q*rtm_plus_1/t1
    t0 = 1/q
    y = R*t0
    mu_z = 2*eta0*math.sqrt(y + 1)/(r + 1)
    grip = mu_z/mu if (mu > 1) else mu_z
    slip = 1.0 if (mu > 1) else mu
    norm = math.sqrt(grip**2 + slip**2)
    cosine = slip/norm if (norm > 0) else 0.0
    sine = grip/norm if (norm > 0) else 1.0
    seed_sine_2_0 = sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(0.0036711826907923898*sine**2 + 0.0039985695454691138) + 0.0043777105483141812) + 0.0048208380899121684) + 0.0053441730038873081) + 0.0059696391776756004) + 0.0067275238037109375) + 0.0076607413913892663) + 0.0088319324311755952) + 0.010335821854440789) + 0.012321920955882353) + 0.0150390625) + 0.018930288461538462) + 0.024857954545454545) + 0.034722222222222222) + 0.053571428571428571) + 0.1) + 0.33333333333333333 if (sine < 0.35) else (-1/2*cosine*sine + math.atan(sine/(cosine + 1)))/sine**3
    slide_1_1_1 = cosine*seed_sine_2_0*sine**2
    stick_1_1 = (1/2)*cosine**2
    return (
        4*eta0*t0*t1*(slide_1_1_1 + stick_1_1) - 1,
    )


@njit(error_model="numpy", forceinline=True)
def spin_balance_C_3d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """What vanishes at the steady R, and its slope. Returns the tuple (rot, slope)."""
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    t5 = 1/q
    y = R*t5
    mu_z = 2*eta0*math.sqrt(y + 1)/(r + 1)
    grip = mu_z/mu if (mu > 1) else mu_z
    slip = 1.0 if (mu > 1) else mu
    norm = math.sqrt(grip**2 + slip**2)
    cosine = slip/norm if (norm > 0) else 0.0
    sine = grip/norm if (norm > 0) else 1.0
    seed_sine_2_0 = sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(0.0036711826907923898*sine**2 + 0.0039985695454691138) + 0.0043777105483141812) + 0.0048208380899121684) + 0.0053441730038873081) + 0.0059696391776756004) + 0.0067275238037109375) + 0.0076607413913892663) + 0.0088319324311755952) + 0.010335821854440789) + 0.012321920955882353) + 0.0150390625) + 0.018930288461538462) + 0.024857954545454545) + 0.034722222222222222) + 0.053571428571428571) + 0.1) + 0.33333333333333333 if (sine < 0.35) else (-1/2*cosine*sine + math.atan(sine/(cosine + 1)))/sine**3
    slide_1_1_1 = cosine*seed_sine_2_0*sine**2
    stick_1_1 = (1/2)*cosine**2
    t0 = slide_1_1_1 + stick_1_1
    t1 = 2*eta0
    t2 = t0*t1
    t3 = y + 1
    t4 = t0**2
    t6 = eta0**2
    t7 = 4*t5*t6
    return (
        -t2*y + t3*t4*t7,
        t5*(eta0*slide_1_1_1*y/t3 - slide_1_1_1*t0*t7 - t2 + 4*t4*t5*t6),
    )


@njit(error_model="numpy", forceinline=True)
def motion_C_3d(r: float, mu: float, rtm: float, q: float, G: float, heating: float, T_tr: float, T_rot: float) -> tuple[float, ...]:
    """The time derivative of the state, and its Jacobian row by row. Returns the tuple (velocity, jacobian)."""
    r_minus_1 = r - 1
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    t6 = 2*eta0
    R = T_rot/T_tr
    t8 = 1/q
    y = R*t8
    mu_z = 2*eta0*math.sqrt(y + 1)/(r + 1)
    grip = mu_z/mu if (mu > 1) else mu_z
    slip = 1.0 if (mu > 1) else mu
    norm = math.sqrt(grip**2 + slip**2)
    cosine = slip/norm if (norm > 0) else 0.0
    sine = grip/norm if (norm > 0) else 1.0
    seed_sine_2_0 = sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(0.0036711826907923898*sine**2 + 0.0039985695454691138) + 0.0043777105483141812) + 0.0048208380899121684) + 0.0053441730038873081) + 0.0059696391776756004) + 0.0067275238037109375) + 0.0076607413913892663) + 0.0088319324311755952) + 0.010335821854440789) + 0.012321920955882353) + 0.0150390625) + 0.018930288461538462) + 0.024857954545454545) + 0.034722222222222222) + 0.053571428571428571) + 0.1) + 0.33333333333333333 if (sine < 0.35) else (-1/2*cosine*sine + math.atan(sine/(cosine + 1)))/sine**3
    slide_1_1_1 = cosine*seed_sine_2_0*sine**2
    stick_1_1 = (1/2)*cosine**2
    t9 = slide_1_1_1 + stick_1_1
    t10 = t6*t9
    t11 = t9**2
    t12 = eta0**2
    t13 = 4*t12
    t14 = t11*t13
    t7 = y + 1
    t15 = t14*t7
    t5 = r + 1
    rate_tr = (1/4)*r_minus_1*t5 - t10 + t15
    t0 = (2/3)*G
    t1 = T_tr**(3/2)*t0
    rate_rot = -t10*y + t15*t8
    t16 = 1/t7
    t17 = slide_1_1_1*t13*t9
    dtr_dR = t8*(eta0*slide_1_1_1*t16 + t14 - t17)
    t2 = math.sqrt(T_tr)
    t3 = T_rot*t0/t2
    t4 = (2/3)*G*t2
    drot_dR = t8*(eta0*slide_1_1_1*t16*y - t10 + 4*t11*t12*t8 - t17*t8)
    return (
        heating + rate_tr*t1,
        rate_rot*t1,
        G*rate_tr*t2 - dtr_dR*t3,
        dtr_dR*t4,
        G*rate_rot*t2 - drot_dR*t3,
        drot_dR*t4,
    )


@njit(error_model="numpy", forceinline=True)
def steady_C_3d(r: float, mu: float, rtm: float, q: float, R: float, G: float, heating: float) -> tuple[float, ...]:
    """Given the steady R: T_tr, the dissipation I, and the two relaxation rates. Returns the tuple (temperature, I, slow, fast)."""
    rtm_minus_1 = rtm - 1
    rtm_plus_1 = rtm + 1
    t6 = q*rtm_plus_1
    eta0 = (1/2)*t6/(q + 1)
    t8 = 1/q
    y = R*t8
    mu_z = 2*eta0*math.sqrt(y + 1)/(r + 1)
    grip = mu_z/mu if (mu > 1) else mu_z
    slip = 1.0 if (mu > 1) else mu
    norm = math.sqrt(grip**2 + slip**2)
    sine = grip/norm if (norm > 0) else 1.0
    slide_1_1_0 = (1/2)*sine**2
    cosine = slip/norm if (norm > 0) else 0.0
    seed_sine_2_0 = sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(0.0036711826907923898*sine**2 + 0.0039985695454691138) + 0.0043777105483141812) + 0.0048208380899121684) + 0.0053441730038873081) + 0.0059696391776756004) + 0.0067275238037109375) + 0.0076607413913892663) + 0.0088319324311755952) + 0.010335821854440789) + 0.012321920955882353) + 0.0150390625) + 0.018930288461538462) + 0.024857954545454545) + 0.034722222222222222) + 0.053571428571428571) + 0.1) + 0.33333333333333333 if (sine < 0.35) else (-1/2*cosine*sine + math.atan(sine/(cosine + 1)))/sine**3
    slide_1_1_1 = cosine*seed_sine_2_0*sine**2
    stick_1_1 = (1/2)*cosine**2
    t5 = 2*eta0
    t9 = slide_1_1_1 + stick_1_1
    t10 = t5*t9
    r_minus_1 = r - 1
    t4 = r + 1
    t11 = (1/4)*r_minus_1*t4
    t7 = y + 1
    dissipation = -t10*t7*t8*(q*rtm_minus_1*stick_1_1 - 2*q*slide_1_1_0 + slide_1_1_1*t6) - t11
    base = (3/2)*heating/(G*dissipation)
    T_tr = base**(2/3)
    t12 = t9**2
    t13 = eta0**2
    t17 = 1/t7
    t14 = 4*t13
    t18 = slide_1_1_1*t14*t9
    drot_dR = t8*(eta0*slide_1_1_1*t17*y - t10 + 4*t12*t13*t8 - t18*t8)
    t1 = (2/3)*drot_dR
    t15 = t12*t14
    dtr_dR = t8*(eta0*slide_1_1_1*t17 + t15 - t18)
    t0 = R*dtr_dR
    t2 = (1/2)*dissipation - 1/3*drot_dR + (1/3)*t0 + (1/2)*math.sqrt(-16/9*drot_dR*t0 + (dissipation + (2/3)*t0 + t1)**2)
    t3 = G*math.sqrt(T_tr)
    return (
        T_tr,
        dissipation,
        -dissipation*t1*t3/t2,
        t2*t3,
    )
