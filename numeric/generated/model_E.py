"""Written by `roughgas derive` from the collision rule. Do not edit."""

import math

from numba import njit


@njit(error_model="numpy", forceinline=True)
def rates_E_2d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """Energy rates per particle over G T_tr^(3/2), and minus their sum. Returns the tuple (tr, rot, loss)."""
    rtm_plus_1 = rtm + 1
    t6 = 1/(q + 1)
    t7 = q*t6
    t8 = rtm_plus_1*t7
    eta0 = (1/2)*t8
    t5 = 1/q
    y = R*t5
    mu_z = 2*eta0*math.sqrt(y + 1)/(r + 1)
    grip = mu_z/mu if (mu > 1) else mu_z
    slip = 1.0 if (mu > 1) else mu
    norm = math.sqrt(grip**2 + slip**2)
    cosine = slip/norm if (norm > 0) else 0.0
    sine = grip/norm if (norm > 0) else 1.0
    slide_1_2_1 = (1/3)*cosine*sine**2
    stick_1_2 = (1/3)*cosine**3
    t0 = (3/2)*eta0*(slide_1_2_1 + stick_1_2)
    r_minus_1 = r - 1
    t1 = r + 1
    t2 = (1/4)*r_minus_1*t1
    seed_sine_3_0 = (1/3)*(cosine + 2)/(cosine + 1)**2
    slide_1_2_2 = cosine**2*seed_sine_3_0*sine**2
    t3 = y + 1
    t4 = (3/2)*eta0**2*t3*(slide_1_2_2 + stick_1_2)
    rtm_minus_1 = rtm - 1
    t9 = (3/8)*t3
    return (
        -t0 + t2 + t4,
        -t0*y + t4*t5,
        (3/4)*q*rtm_plus_1*slide_1_2_1*t3*t6 - rtm_minus_1*stick_1_2*t8*t9 - rtm_plus_1**2*slide_1_2_2*t7*t9 - t2,
    )


@njit(error_model="numpy", forceinline=True)
def coefficients_E_2d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """tr = -A + B R, rot = B_prime - C R. Returns the tuple (A, B, B_prime, C)."""
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    r_minus_1 = r - 1
    t7 = 1/q
    y = R*t7
    mu_z = 2*eta0*math.sqrt(y + 1)/(r + 1)
    grip = mu_z/mu if (mu > 1) else mu_z
    slip = 1.0 if (mu > 1) else mu
    norm = math.sqrt(grip**2 + slip**2)
    cosine = slip/norm if (norm > 0) else 0.0
    sine = grip/norm if (norm > 0) else 1.0
    slide_1_2_1 = (1/3)*cosine*sine**2
    stick_1_2 = (1/3)*cosine**3
    t0 = eta0**2
    t1 = (3/2)*stick_1_2
    t2 = t0*t1
    t3 = r + 1
    t4 = y + 1
    t5 = 1/t4
    seed_sine_3_0 = (1/3)*(cosine + 2)/(cosine + 1)**2
    slide_1_2_2 = cosine**2*seed_sine_3_0*sine**2
    t6 = (3/2)*slide_1_2_2*t0*t4
    t8 = t2*t7
    t9 = (3/2)*eta0*slide_1_2_1
    return (
        (3/2)*eta0*slide_1_2_1*t5 + (3/2)*eta0*stick_1_2 - 1/4*r_minus_1*t3 - t2 - t6,
        -t5*t7*t9 + t8,
        t6*t7 + t8,
        eta0*t1*t7 + t7*t9 - t2/q**2,
    )


@njit(error_model="numpy", forceinline=True)
def mean_restitution_E_2d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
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
def spin_balance_E_2d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """What vanishes at the steady R, and its slope. Returns the tuple (rot, slope)."""
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    t3 = 1/q
    y = R*t3
    mu_z = 2*eta0*math.sqrt(y + 1)/(r + 1)
    grip = mu_z/mu if (mu > 1) else mu_z
    slip = 1.0 if (mu > 1) else mu
    norm = math.sqrt(grip**2 + slip**2)
    cosine = slip/norm if (norm > 0) else 0.0
    sine = grip/norm if (norm > 0) else 1.0
    slide_1_2_1 = (1/3)*cosine*sine**2
    stick_1_2 = (1/3)*cosine**3
    t0 = (3/2)*eta0*(slide_1_2_1 + stick_1_2)
    t1 = y + 1
    seed_sine_3_0 = (1/3)*(cosine + 2)/(cosine + 1)**2
    slide_1_2_2 = cosine**2*seed_sine_3_0*sine**2
    t2 = slide_1_2_2 + stick_1_2
    t4 = eta0**2
    t5 = (3/2)*t3*t4
    return (
        -t0*y + t1*t2*t5,
        t3*((3/4)*eta0*slide_1_2_1*y/t1 - slide_1_2_2*t5 - t0 + (3/2)*t2*t3*t4),
    )


@njit(error_model="numpy", forceinline=True)
def motion_E_2d(r: float, mu: float, rtm: float, q: float, G: float, heating: float, T_tr: float, T_rot: float) -> tuple[float, ...]:
    """The time derivative of the state, and its Jacobian row by row. Returns the tuple (velocity, jacobian)."""
    r_minus_1 = r - 1
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    t10 = eta0**2
    t11 = (3/2)*t10
    R = T_rot/T_tr
    t7 = 1/q
    y = R*t7
    mu_z = 2*eta0*math.sqrt(y + 1)/(r + 1)
    grip = mu_z/mu if (mu > 1) else mu_z
    slip = 1.0 if (mu > 1) else mu
    norm = math.sqrt(grip**2 + slip**2)
    cosine = slip/norm if (norm > 0) else 0.0
    seed_sine_3_0 = (1/3)*(cosine + 2)/(cosine + 1)**2
    sine = grip/norm if (norm > 0) else 1.0
    slide_1_2_2 = cosine**2*seed_sine_3_0*sine**2
    stick_1_2 = (1/3)*cosine**3
    t9 = slide_1_2_2 + stick_1_2
    t12 = t11*t9
    t6 = y + 1
    t13 = t12*t6
    t5 = r + 1
    slide_1_2_1 = (1/3)*cosine*sine**2
    t8 = (3/2)*eta0*(slide_1_2_1 + stick_1_2)
    rate_tr = (1/4)*r_minus_1*t5 + t13 - t8
    t0 = G*T_tr**(3/2)
    rate_rot = t13*t7 - t8*y
    t14 = slide_1_2_2*t11
    t15 = 1/t6
    dtr_dR = t7*((3/4)*eta0*slide_1_2_1*t15 + t12 - t14)
    t1 = math.sqrt(T_tr)
    t2 = G*T_rot/t1
    t3 = G*t1
    drot_dR = t7*((3/4)*eta0*slide_1_2_1*t15*y + (3/2)*t10*t7*t9 - t14*t7 - t8)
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
def steady_E_2d(r: float, mu: float, rtm: float, q: float, R: float, G: float, heating: float) -> tuple[float, ...]:
    """Given the steady R: T_tr, the dissipation I, and the two relaxation rates. Returns the tuple (temperature, I, slow, fast)."""
    rtm_minus_1 = rtm - 1
    rtm_plus_1 = rtm + 1
    t4 = 1/(q + 1)
    t5 = q*t4
    t6 = rtm_plus_1*t5
    eta0 = (1/2)*t6
    t8 = 1/q
    y = R*t8
    mu_z = 2*eta0*math.sqrt(y + 1)/(r + 1)
    grip = mu_z/mu if (mu > 1) else mu_z
    slip = 1.0 if (mu > 1) else mu
    norm = math.sqrt(grip**2 + slip**2)
    cosine = slip/norm if (norm > 0) else 0.0
    sine = grip/norm if (norm > 0) else 1.0
    slide_1_2_1 = (1/3)*cosine*sine**2
    seed_sine_3_0 = (1/3)*(cosine + 2)/(cosine + 1)**2
    slide_1_2_2 = cosine**2*seed_sine_3_0*sine**2
    stick_1_2 = (1/3)*cosine**3
    r_minus_1 = r - 1
    t3 = r + 1
    t10 = (1/4)*r_minus_1*t3
    t7 = y + 1
    t18 = (3/8)*t7
    dissipation = (3/4)*q*rtm_plus_1*slide_1_2_1*t4*t7 - rtm_minus_1*stick_1_2*t18*t6 - rtm_plus_1**2*slide_1_2_2*t18*t5 - t10
    base = heating/(G*dissipation)
    T_tr = base**(2/3)
    t11 = slide_1_2_2 + stick_1_2
    t12 = eta0**2
    t13 = (3/2)*t12
    t16 = slide_1_2_2*t13
    t17 = 1/t7
    t9 = (3/2)*eta0*(slide_1_2_1 + stick_1_2)
    drot_dR = t8*((3/4)*eta0*slide_1_2_1*t17*y + (3/2)*t11*t12*t8 - t16*t8 - t9)
    t14 = t11*t13
    dtr_dR = t8*((3/4)*eta0*slide_1_2_1*t17 + t14 - t16)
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
def rates_E_3d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """Energy rates per particle over G T_tr^(3/2), and minus their sum. Returns the tuple (tr, rot, loss)."""
    rtm_plus_1 = rtm + 1
    t6 = 1/(q + 1)
    t7 = q*t6
    t8 = rtm_plus_1*t7
    eta0 = (1/2)*t8
    t5 = 1/q
    y = R*t5
    mu_z = 2*eta0*math.sqrt(y + 1)/(r + 1)
    grip = mu_z/mu if (mu > 1) else mu_z
    slip = 1.0 if (mu > 1) else mu
    norm = math.sqrt(grip**2 + slip**2)
    cosine = slip/norm if (norm > 0) else 0.0
    sine = grip/norm if (norm > 0) else 1.0
    seed_sine_2_0 = sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(0.0036711826907923898*sine**2 + 0.0039985695454691138) + 0.0043777105483141812) + 0.0048208380899121684) + 0.0053441730038873081) + 0.0059696391776756004) + 0.0067275238037109375) + 0.0076607413913892663) + 0.0088319324311755952) + 0.010335821854440789) + 0.012321920955882353) + 0.0150390625) + 0.018930288461538462) + 0.024857954545454545) + 0.034722222222222222) + 0.053571428571428571) + 0.1) + 0.33333333333333333 if (sine < 0.35) else (-1/2*cosine*sine + math.atan(sine/(cosine + 1)))/sine**3
    slide_1_3_1 = cosine*sine**2*((1/4)*cosine + (1/4)*seed_sine_2_0)
    stick_1_3 = (1/4)*cosine**4
    t0 = 4*eta0*(slide_1_3_1 + stick_1_3)
    r_minus_1 = r - 1
    t1 = r + 1
    t2 = (1/4)*r_minus_1*t1
    slide_1_3_2 = (1/4)*cosine**2*sine**2
    t3 = y + 1
    t4 = 4*eta0**2*t3*(slide_1_3_2 + stick_1_3)
    rtm_minus_1 = rtm - 1
    return (
        -t0 + t2 + t4,
        -t0*y + t4*t5,
        2*q*rtm_plus_1*slide_1_3_1*t3*t6 - rtm_minus_1*stick_1_3*t3*t8 - rtm_plus_1**2*slide_1_3_2*t3*t7 - t2,
    )


@njit(error_model="numpy", forceinline=True)
def coefficients_E_3d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """tr = -A + B R, rot = B_prime - C R. Returns the tuple (A, B, B_prime, C)."""
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    r_minus_1 = r - 1
    t4 = 1/q
    y = R*t4
    mu_z = 2*eta0*math.sqrt(y + 1)/(r + 1)
    grip = mu_z/mu if (mu > 1) else mu_z
    slip = 1.0 if (mu > 1) else mu
    norm = math.sqrt(grip**2 + slip**2)
    cosine = slip/norm if (norm > 0) else 0.0
    sine = grip/norm if (norm > 0) else 1.0
    seed_sine_2_0 = sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(0.0036711826907923898*sine**2 + 0.0039985695454691138) + 0.0043777105483141812) + 0.0048208380899121684) + 0.0053441730038873081) + 0.0059696391776756004) + 0.0067275238037109375) + 0.0076607413913892663) + 0.0088319324311755952) + 0.010335821854440789) + 0.012321920955882353) + 0.0150390625) + 0.018930288461538462) + 0.024857954545454545) + 0.034722222222222222) + 0.053571428571428571) + 0.1) + 0.33333333333333333 if (sine < 0.35) else (-1/2*cosine*sine + math.atan(sine/(cosine + 1)))/sine**3
    slide_1_3_1 = cosine*sine**2*((1/4)*cosine + (1/4)*seed_sine_2_0)
    stick_1_3 = (1/4)*cosine**4
    slide_1_3_2 = (1/4)*cosine**2*sine**2
    t0 = 4*eta0**2
    t1 = slide_1_3_2*t0
    t2 = stick_1_3*t0
    t3 = r + 1
    t5 = t1*t4 + t2*t4
    t6 = q**(-2)
    return (
        4*eta0*slide_1_3_1 + 4*eta0*stick_1_3 - 1/4*r_minus_1*t3 - t1 - t2,
        t5,
        t5,
        4*eta0*slide_1_3_1*t4 + 4*eta0*stick_1_3*t4 - t1*t6 - t2*t6,
    )


@njit(error_model="numpy", forceinline=True)
def mean_restitution_E_3d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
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
def spin_balance_E_3d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """What vanishes at the steady R, and its slope. Returns the tuple (rot, slope)."""
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    t3 = 1/q
    y = R*t3
    mu_z = 2*eta0*math.sqrt(y + 1)/(r + 1)
    grip = mu_z/mu if (mu > 1) else mu_z
    slip = 1.0 if (mu > 1) else mu
    norm = math.sqrt(grip**2 + slip**2)
    cosine = slip/norm if (norm > 0) else 0.0
    sine = grip/norm if (norm > 0) else 1.0
    seed_sine_2_0 = sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(0.0036711826907923898*sine**2 + 0.0039985695454691138) + 0.0043777105483141812) + 0.0048208380899121684) + 0.0053441730038873081) + 0.0059696391776756004) + 0.0067275238037109375) + 0.0076607413913892663) + 0.0088319324311755952) + 0.010335821854440789) + 0.012321920955882353) + 0.0150390625) + 0.018930288461538462) + 0.024857954545454545) + 0.034722222222222222) + 0.053571428571428571) + 0.1) + 0.33333333333333333 if (sine < 0.35) else (-1/2*cosine*sine + math.atan(sine/(cosine + 1)))/sine**3
    slide_1_3_1 = cosine*sine**2*((1/4)*cosine + (1/4)*seed_sine_2_0)
    stick_1_3 = (1/4)*cosine**4
    t0 = 4*eta0*(slide_1_3_1 + stick_1_3)
    t1 = y + 1
    slide_1_3_2 = (1/4)*cosine**2*sine**2
    t2 = slide_1_3_2 + stick_1_3
    t4 = eta0**2
    t5 = 4*t3*t4
    return (
        -t0*y + t1*t2*t5,
        t3*(2*eta0*slide_1_3_1*y/t1 - slide_1_3_2*t5 - t0 + 4*t2*t3*t4),
    )


@njit(error_model="numpy", forceinline=True)
def motion_E_3d(r: float, mu: float, rtm: float, q: float, G: float, heating: float, T_tr: float, T_rot: float) -> tuple[float, ...]:
    """The time derivative of the state, and its Jacobian row by row. Returns the tuple (velocity, jacobian)."""
    r_minus_1 = r - 1
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    R = T_rot/T_tr
    t8 = 1/q
    y = R*t8
    mu_z = 2*eta0*math.sqrt(y + 1)/(r + 1)
    grip = mu_z/mu if (mu > 1) else mu_z
    slip = 1.0 if (mu > 1) else mu
    norm = math.sqrt(grip**2 + slip**2)
    cosine = slip/norm if (norm > 0) else 0.0
    sine = grip/norm if (norm > 0) else 1.0
    slide_1_3_2 = (1/4)*cosine**2*sine**2
    stick_1_3 = (1/4)*cosine**4
    t10 = slide_1_3_2 + stick_1_3
    t11 = eta0**2
    t12 = 4*t11
    t13 = t10*t12
    t7 = y + 1
    t14 = t13*t7
    t5 = r + 1
    seed_sine_2_0 = sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(0.0036711826907923898*sine**2 + 0.0039985695454691138) + 0.0043777105483141812) + 0.0048208380899121684) + 0.0053441730038873081) + 0.0059696391776756004) + 0.0067275238037109375) + 0.0076607413913892663) + 0.0088319324311755952) + 0.010335821854440789) + 0.012321920955882353) + 0.0150390625) + 0.018930288461538462) + 0.024857954545454545) + 0.034722222222222222) + 0.053571428571428571) + 0.1) + 0.33333333333333333 if (sine < 0.35) else (-1/2*cosine*sine + math.atan(sine/(cosine + 1)))/sine**3
    slide_1_3_1 = cosine*sine**2*((1/4)*cosine + (1/4)*seed_sine_2_0)
    t9 = 4*eta0*(slide_1_3_1 + stick_1_3)
    rate_tr = (1/4)*r_minus_1*t5 + t14 - t9
    t0 = (2/3)*G
    t1 = T_tr**(3/2)*t0
    rate_rot = t14*t8 - t9*y
    t15 = slide_1_3_2*t12
    t16 = 1/t7
    t6 = 2*eta0
    dtr_dR = t8*(slide_1_3_1*t16*t6 + t13 - t15)
    t2 = math.sqrt(T_tr)
    t3 = T_rot*t0/t2
    t4 = (2/3)*G*t2
    drot_dR = t8*(2*eta0*slide_1_3_1*t16*y + 4*t10*t11*t8 - t15*t8 - t9)
    return (
        heating + rate_tr*t1,
        rate_rot*t1,
        G*rate_tr*t2 - dtr_dR*t3,
        dtr_dR*t4,
        G*rate_rot*t2 - drot_dR*t3,
        drot_dR*t4,
    )


@njit(error_model="numpy", forceinline=True)
def steady_E_3d(r: float, mu: float, rtm: float, q: float, R: float, G: float, heating: float) -> tuple[float, ...]:
    """Given the steady R: T_tr, the dissipation I, and the two relaxation rates. Returns the tuple (temperature, I, slow, fast)."""
    rtm_minus_1 = rtm - 1
    rtm_plus_1 = rtm + 1
    t6 = 1/(q + 1)
    t7 = q*t6
    t8 = rtm_plus_1*t7
    eta0 = (1/2)*t8
    t10 = 1/q
    y = R*t10
    mu_z = 2*eta0*math.sqrt(y + 1)/(r + 1)
    grip = mu_z/mu if (mu > 1) else mu_z
    slip = 1.0 if (mu > 1) else mu
    norm = math.sqrt(grip**2 + slip**2)
    cosine = slip/norm if (norm > 0) else 0.0
    sine = grip/norm if (norm > 0) else 1.0
    seed_sine_2_0 = sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(sine**2*(0.0036711826907923898*sine**2 + 0.0039985695454691138) + 0.0043777105483141812) + 0.0048208380899121684) + 0.0053441730038873081) + 0.0059696391776756004) + 0.0067275238037109375) + 0.0076607413913892663) + 0.0088319324311755952) + 0.010335821854440789) + 0.012321920955882353) + 0.0150390625) + 0.018930288461538462) + 0.024857954545454545) + 0.034722222222222222) + 0.053571428571428571) + 0.1) + 0.33333333333333333 if (sine < 0.35) else (-1/2*cosine*sine + math.atan(sine/(cosine + 1)))/sine**3
    slide_1_3_1 = cosine*sine**2*((1/4)*cosine + (1/4)*seed_sine_2_0)
    slide_1_3_2 = (1/4)*cosine**2*sine**2
    stick_1_3 = (1/4)*cosine**4
    r_minus_1 = r - 1
    t4 = r + 1
    t12 = (1/4)*r_minus_1*t4
    t9 = y + 1
    dissipation = 2*q*rtm_plus_1*slide_1_3_1*t6*t9 - rtm_minus_1*stick_1_3*t8*t9 - rtm_plus_1**2*slide_1_3_2*t7*t9 - t12
    base = (3/2)*heating/(G*dissipation)
    T_tr = base**(2/3)
    t11 = 4*eta0*(slide_1_3_1 + stick_1_3)
    t13 = slide_1_3_2 + stick_1_3
    t14 = eta0**2
    t15 = 4*t14
    t18 = slide_1_3_2*t15
    t19 = 1/t9
    drot_dR = t10*(2*eta0*slide_1_3_1*t19*y + 4*t10*t13*t14 - t10*t18 - t11)
    t1 = (2/3)*drot_dR
    t16 = t13*t15
    t5 = 2*eta0
    dtr_dR = t10*(slide_1_3_1*t19*t5 + t16 - t18)
    t0 = R*dtr_dR
    t2 = (1/2)*dissipation - 1/3*drot_dR + (1/3)*t0 + (1/2)*math.sqrt(-16/9*drot_dR*t0 + (dissipation + (2/3)*t0 + t1)**2)
    t3 = G*math.sqrt(T_tr)
    return (
        T_tr,
        dissipation,
        -dissipation*t1*t3/t2,
        t2*t3,
    )
