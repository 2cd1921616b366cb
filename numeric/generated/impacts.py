"""Written by `roughgas derive` from the collision rule. Do not edit."""

import math

from numba import njit


@njit(error_model="numpy", forceinline=True)
def tangential_restitution(r: float, mu: float, rtm: float, q: float, gamma: float) -> tuple[float, ...]:
    """r_t at an impact angle. Returns the tuple (r_t)."""
    t0 = r + 1
    t1 = q + 1
    t2 = 1/q
    sliding_value = mu*t0*t1*t2*abs(math.cos(gamma))/math.sin(gamma) - 1
    value = sliding_value if (rtm > sliding_value) else rtm
    return (
        value,
    )


@njit(error_model="numpy", forceinline=True)
def rate_scale_2d(density: float, contact: float, radius: float, mass: float) -> tuple[float, ...]:
    """The scale of all collisional rates. Returns the tuple (G)."""
    return (
        8*math.sqrt(math.pi)*contact*density*radius/math.sqrt(mass),
    )


@njit(error_model="numpy", forceinline=True)
def collision_frequency_2d(density: float, contact: float, radius: float, mass: float, T_tr: float) -> tuple[float, ...]:
    """Collisions per particle and time. Returns the tuple (frequency)."""
    return (
        4*math.sqrt(math.pi)*math.sqrt(T_tr)*contact*density*radius/math.sqrt(mass),
    )


@njit(error_model="numpy", forceinline=True)
def steady_temperature_2d(dissipation: float, G: float, heating: float) -> tuple[float, ...]:
    """The steady T_tr. Returns the tuple (temperature)."""
    base = heating/(G*dissipation)
    T_tr = base**(2/3)
    return (
        T_tr,
    )


@njit(error_model="numpy", forceinline=True)
def energy_changes_2d(r: float, q: float, eta: float, v1n: float, v1t: float, v2n: float, v2t: float, w1s: float, w2s: float) -> tuple[float, ...]:
    """What one collision adds to the pair's energies, at unit mass and radius; n is along the normal. Returns the tuple (tr, rot)."""
    r_minus_1 = r - 1
    t0 = r + 1
    t1 = w1s + w2s
    t2 = -t1 + v1t - v2t
    t3 = eta**2*t2**2
    t4 = eta*t2
    t5 = 1/q
    return (
        (1/4)*r_minus_1*t0*(v1n - v2n)**2 + t3 - t4*(v1t - v2t),
        t1*t4 + t3*t5,
    )


@njit(error_model="numpy", forceinline=True)
def impact_angle_density_2d(q: float, R: float, gamma: float) -> tuple[float, ...]:
    """P(gamma) on (pi/2, pi). Returns the tuple (P)."""
    t0 = math.cos(gamma)
    y = R/q
    x = math.sqrt(y + 1)
    return (
        -t0*x**2/(t0**2*y + 1)**(3/2),
    )


@njit(error_model="numpy", forceinline=True)
def sliding_share_2d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """The share of collisions that slide. Returns the tuple (share)."""
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    y = R/q
    mu_z = 2*eta0*math.sqrt(y + 1)/(r + 1)
    grip = mu_z/mu if (mu > 1) else mu_z
    slip = 1.0 if (mu > 1) else mu
    norm = math.sqrt(grip**2 + slip**2)
    cosine = slip/norm if (norm > 0) else 0.0
    seed_sine_1_0 = 1/(cosine + 1)
    sine = grip/norm if (norm > 0) else 1.0
    slide_1_0_0 = seed_sine_1_0*sine**2
    return (
        slide_1_0_0,
    )


@njit(error_model="numpy", forceinline=True)
def rate_scale_3d(density: float, contact: float, radius: float, mass: float) -> tuple[float, ...]:
    """The scale of all collisional rates. Returns the tuple (G)."""
    return (
        32*math.sqrt(math.pi)*contact*density*radius**2/math.sqrt(mass),
    )


@njit(error_model="numpy", forceinline=True)
def collision_frequency_3d(density: float, contact: float, radius: float, mass: float, T_tr: float) -> tuple[float, ...]:
    """Collisions per particle and time. Returns the tuple (frequency)."""
    return (
        16*math.sqrt(math.pi)*math.sqrt(T_tr)*contact*density*radius**2/math.sqrt(mass),
    )


@njit(error_model="numpy", forceinline=True)
def steady_temperature_3d(dissipation: float, G: float, heating: float) -> tuple[float, ...]:
    """The steady T_tr. Returns the tuple (temperature)."""
    base = (3/2)*heating/(G*dissipation)
    T_tr = base**(2/3)
    return (
        T_tr,
    )


@njit(error_model="numpy", forceinline=True)
def energy_changes_3d(r: float, q: float, eta: float, v1n: float, v1t: float, v1s: float, v2n: float, v2t: float, v2s: float, w1n: float, w1t: float, w1s: float, w2n: float, w2t: float, w2s: float) -> tuple[float, ...]:
    """What one collision adds to the pair's energies, at unit mass and radius; n is along the normal. Returns the tuple (tr, rot)."""
    r_minus_1 = r - 1
    t0 = r + 1
    t1 = v1s**2 - 2*v1s*v2s + v1t**2 - 2*v1t*v2t + v2s**2 + v2t**2
    t2 = v1s*w1t
    t3 = v1s*w2t
    t4 = v2t*w1s
    t5 = v2t*w2s
    t6 = t2 + t3 + t4 + t5 - v1t*w1s - v1t*w2s - v2s*w1t - v2s*w2t
    t7 = w1s**2 + 2*w1s*w2s + w1t**2 + 2*w1t*w2t + w2s**2 + w2t**2
    t8 = eta**2*(t1 + 2*t2 + 2*t3 + 2*t4 + 2*t5 + t7 - 2*v1t*w1s - 2*v1t*w2s - 2*v2s*w1t - 2*v2s*w2t)
    t9 = 1/q
    return (
        eta*(-t1 - t6) + (1/4)*r_minus_1*t0*(v1n - v2n)**2 + t8,
        eta*(-t6 - t7) + t8*t9,
    )


@njit(error_model="numpy", forceinline=True)
def impact_angle_density_3d(q: float, R: float, gamma: float) -> tuple[float, ...]:
    """P(gamma) on (pi/2, pi). Returns the tuple (P)."""
    t0 = math.cos(gamma)
    y = R/q
    x = math.sqrt(y + 1)
    return (
        -2*t0*x**2*math.sin(gamma)/(t0**2*y + 1)**2,
    )


@njit(error_model="numpy", forceinline=True)
def sliding_share_3d(r: float, mu: float, rtm: float, q: float, R: float) -> tuple[float, ...]:
    """The share of collisions that slide. Returns the tuple (share)."""
    rtm_plus_1 = rtm + 1
    eta0 = (1/2)*q*rtm_plus_1/(q + 1)
    y = R/q
    mu_z = 2*eta0*math.sqrt(y + 1)/(r + 1)
    grip = mu_z/mu if (mu > 1) else mu_z
    slip = 1.0 if (mu > 1) else mu
    norm = math.sqrt(grip**2 + slip**2)
    sine = grip/norm if (norm > 0) else 1.0
    slide_1_1_0 = (1/2)*sine**2
    return (
        2*slide_1_1_0,
    )
