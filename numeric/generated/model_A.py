"""Written by `roughgas derive` from the collision rule. Do not edit."""

import math

from numba import njit


@njit(error_model="numpy", forceinline=True)
def rates_A_2d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """Energy rates per particle over G T_tr^(3/2), and minus their sum. Returns the tuple (tr, rot, loss)."""
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    t0 = (1/2)*eta0
    r_minus_1 = r - 1
    t1 = r + 1
    t2 = (1/4)*r_minus_1*t1
    t5 = 1/q
    y = R*t5
    t3 = y + 1
    t4 = (1/2)*eta0**2*t3
    rtm_minus_1 = rtm - 1
    return (
        -t0 + t2 + t4,
        -t0*y + t4*t5,
        -1/4*eta0*rtm_minus_1*t3 - t2,
    )


@njit(error_model="numpy", forceinline=True)
def coefficients_A_2d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """tr = -A + B R, rot = B_prime - C R. Returns the tuple (A, B, B_prime, C)."""
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    r_minus_1 = r - 1
    t0 = (1/2)*eta0**2
    t1 = r + 1
    t2 = 1/q
    t3 = t0*t2
    return (
        (1/2)*eta0 - 1/4*r_minus_1*t1 - t0,
        t3,
        t3,
        (1/2)*eta0*t2 - t0/q**2,
    )


@njit(error_model="numpy", forceinline=True)
def mean_restitution_A_2d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """The mean of r_t over collisions. Returns the tuple (r_t)."""
    t0 = 1/q
    t1 = q + 1
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/t1
    t2 = 2*eta0
    return (
        t0*t1*t2 - 1,
    )


@njit(error_model="numpy", forceinline=True)
def spin_balance_A_2d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """What vanishes at the steady R, and its slope. Returns the tuple (rot, slope)."""
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    t0 = (1/2)*eta0
    t2 = 1/q
    y = R*t2
    t1 = y + 1
    t3 = (1/2)*eta0**2*t2
    return (
        -t0*y + t1*t3,
        t2*(-t0 + t3),
    )


@njit(error_model="numpy", forceinline=True)
def steady_ratio_A_2d(r: float, mu: float, rtm: float, q: float) -> tuple[float, ...]:
    """The steady R of rough particles. Returns the tuple (R)."""
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    return (
        eta0*q/(-eta0 + q),
    )


@njit(error_model="numpy", forceinline=True)
def motion_A_2d(r: float, mu: float, rtm: float, q: float, G: float, heating: float, T_tr: float, T_rot: float) -> tuple[float, ...]:
    """The time derivative of the state, and its Jacobian row by row. Returns the tuple (velocity, jacobian)."""
    r_minus_1 = r - 1
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    t10 = (1/2)*eta0**2
    R = T_rot/T_tr
    t7 = 1/q
    y = R*t7
    t6 = y + 1
    t11 = t10*t6
    t5 = r + 1
    t8 = (1/2)*eta0
    t9 = -t8
    rate_tr = (1/4)*r_minus_1*t5 + t11 + t9
    t0 = G*T_tr**(3/2)
    rate_rot = t11*t7 - t8*y
    t12 = t10*t7
    dtr_dR = t12
    t1 = math.sqrt(T_tr)
    t2 = G*T_rot/t1
    t3 = G*t1
    drot_dR = t7*(t12 + t9)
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
def steady_A_2d(r: float, mu: float, rtm: float, q: float, R: float, G: float, heating: float) -> tuple[float, ...]:
    """Given the steady R: T_tr, the dissipation I, and the two relaxation rates. Returns the tuple (temperature, I, slow, fast)."""
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    rtm_minus_1 = rtm - 1
    t5 = 1/q
    y = R*t5
    t4 = y + 1
    r_minus_1 = r - 1
    t3 = r + 1
    t8 = (1/4)*r_minus_1*t3
    dissipation = -1/4*eta0*rtm_minus_1*t4 - t8
    base = heating/(G*dissipation)
    T_tr = base**(2/3)
    t9 = (1/2)*eta0**2
    t11 = t5*t9
    t6 = (1/2)*eta0
    t7 = -t6
    drot_dR = t5*(t11 + t7)
    dtr_dR = t11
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
def rates_A_3d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """Energy rates per particle over G T_tr^(3/2), and minus their sum. Returns the tuple (tr, rot, loss)."""
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    r_minus_1 = r - 1
    t0 = r + 1
    t1 = (1/4)*r_minus_1*t0
    t4 = 1/q
    y = R*t4
    t2 = y + 1
    t3 = eta0**2*t2
    rtm_minus_1 = rtm - 1
    return (
        -eta0 + t1 + t3,
        -eta0*y + t3*t4,
        -1/2*eta0*rtm_minus_1*t2 - t1,
    )


@njit(error_model="numpy", forceinline=True)
def coefficients_A_3d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """tr = -A + B R, rot = B_prime - C R. Returns the tuple (A, B, B_prime, C)."""
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    r_minus_1 = r - 1
    t0 = eta0**2
    t1 = r + 1
    t2 = 1/q
    t3 = t0*t2
    return (
        eta0 - 1/4*r_minus_1*t1 - t0,
        t3,
        t3,
        eta0*t2 - t0/q**2,
    )


@njit(error_model="numpy", forceinline=True)
def mean_restitution_A_3d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """The mean of r_t over collisions. Returns the tuple (r_t)."""
    t0 = 1/q
    t1 = q + 1
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/t1
    t2 = 2*eta0
    return (
        t0*t1*t2 - 1,
    )


@njit(error_model="numpy", forceinline=True)
def spin_balance_A_3d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """What vanishes at the steady R, and its slope. Returns the tuple (rot, slope)."""
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    t1 = 1/q
    y = R*t1
    t0 = y + 1
    t2 = eta0**2*t1
    return (
        -eta0*y + t0*t2,
        t1*(-eta0 + t2),
    )


@njit(error_model="numpy", forceinline=True)
def steady_ratio_A_3d(r: float, mu: float, rtm: float, q: float) -> tuple[float, ...]:
    """The steady R of rough particles. Returns the tuple (R)."""
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    return (
        eta0*q/(-eta0 + q),
    )


@njit(error_model="numpy", forceinline=True)
def motion_A_3d(r: float, mu: float, rtm: float, q: float, G: float, heating: float, T_tr: float, T_rot: float) -> tuple[float, ...]:
    """The time derivative of the state, and its Jacobian row by row. Returns the tuple (velocity, jacobian)."""
    r_minus_1 = r - 1
    R = T_rot/T_tr
    t7 = 1/q
    y = R*t7
    t6 = y + 1
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    t9 = eta0**2
    t10 = t6*t9
    t5 = r + 1
    t8 = -eta0
    rate_tr = (1/4)*r_minus_1*t5 + t10 + t8
    t0 = (2/3)*G
    t1 = T_tr**(3/2)*t0
    rate_rot = -eta0*y + t10*t7
    t11 = t7*t9
    dtr_dR = t11
    t2 = math.sqrt(T_tr)
    t3 = T_rot*t0/t2
    t4 = (2/3)*G*t2
    drot_dR = t7*(t11 + t8)
    return (
        heating + rate_tr*t1,
        rate_rot*t1,
        G*rate_tr*t2 - dtr_dR*t3,
        dtr_dR*t4,
        G*rate_rot*t2 - drot_dR*t3,
        drot_dR*t4,
    )


@njit(error_model="numpy", forceinline=True)
def steady_A_3d(r: float, mu: float, rtm: float, q: float, R: float, G: float, heating: float) -> tuple[float, ...]:
    """Given the steady R: T_tr, the dissipation I, and the two relaxation rates. Returns the tuple (temperature, I, slow, fast)."""
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    rtm_minus_1 = rtm - 1
    t6 = 1/q
    y = R*t6
    t5 = y + 1
    r_minus_1 = r - 1
    t4 = r + 1
    t8 = (1/4)*r_minus_1*t4
    dissipation = -1/2*eta0*rtm_minus_1*t5 - t8
    base = (3/2)*heating/(G*dissipation)
    T_tr = base**(2/3)
    t9 = eta0**2
    t11 = t6*t9
    t7 = -eta0
    drot_dR = t6*(t11 + t7)
    t1 = (2/3)*drot_dR
    dtr_dR = t11
    t0 = R*dtr_dR
    t2 = (1/2)*dissipation - 1/3*drot_dR + (1/3)*t0 + (1/2)*math.sqrt(-16/9*drot_dR*t0 + (dissipation + (2/3)*t0 + t1)**2)
    t3 = G*math.sqrt(T_tr)
    return (
        T_tr,
        dissipation,
        -dissipation*t1*t3/t2,
        t2*t3,
    )
