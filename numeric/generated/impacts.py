"""Written by `roughgas derive` from the collision rule. Do not edit."""

from typing import Any

import numpy as np

from roughgas.numeric.elementary import cos, power, sin, sqrt, where


def tangential_restitution(r: Any, mu: Any, rtm: Any, q: Any, gamma: Any) -> tuple[Any, ...]:
    """r_t at an impact angle."""
    t0 = r + 1
    t1 = q + 1
    _0 = 1/q
    t2 = _0
    sliding_value = mu*t0*t1*t2*abs(cos(gamma))/sin(gamma) - 1
    value = where(rtm > sliding_value, sliding_value, rtm)
    return (
        value,
    )


def _tangential_restitution(a: Any) -> Any:
    b = np.empty((1, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i],) = tangential_restitution(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def eta(q: Any, r_t: Any) -> tuple[Any, ...]:
    """The tangential impulse over -g_t."""
    t0 = 0.5*q/(q + 1)
    return (
        t0*(r_t + 1),
    )


def _eta(a: Any) -> Any:
    b = np.empty((1, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i],) = eta(a[0, i], a[1, i])
    return b


def rate_scale_2d(density: Any, contact: Any, radius: Any, mass: Any) -> tuple[Any, ...]:
    """The scale of all collisional rates."""
    _0 = sqrt(3.141592653589793)
    _1 = sqrt(mass)
    return (
        8.0*_0*contact*density*radius/_1,
    )


def _rate_scale_2d(a: Any) -> Any:
    b = np.empty((1, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i],) = rate_scale_2d(a[0, i], a[1, i], a[2, i], a[3, i])
    return b


def collision_frequency_2d(density: Any, contact: Any, radius: Any, mass: Any, T_tr: Any) -> tuple[Any, ...]:
    """Collisions per particle and time."""
    _0 = sqrt(3.141592653589793)
    _1 = sqrt(T_tr)
    _2 = sqrt(mass)
    return (
        4.0*_0*_1*contact*density*radius/_2,
    )


def _collision_frequency_2d(a: Any) -> Any:
    b = np.empty((1, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i],) = collision_frequency_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def steady_temperature_2d(dissipation: Any, G: Any, heating: Any) -> tuple[Any, ...]:
    """The steady T_tr."""
    base = heating/G/dissipation
    T_tr = power(base, 0.6666666666666666)
    return (
        T_tr,
    )


def _steady_temperature_2d(a: Any) -> Any:
    b = np.empty((1, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i],) = steady_temperature_2d(a[0, i], a[1, i], a[2, i])
    return b


def energy_changes_2d(r: Any, q: Any, eta: Any, v1n: Any, v1t: Any, v2n: Any, v2t: Any, w1s: Any, w2s: Any) -> tuple[Any, ...]:
    """What one collision adds to the pair's energies, at unit mass and radius; n is along the normal."""
    r_minus_1 = r - 1
    t0 = r + 1
    t1 = w1s + w2s
    t2 = v1t - v2t - t1
    _0 = eta*eta
    _1 = t2*t2
    t3 = _0*_1
    t4 = eta*t2
    _2 = 1/q
    t5 = _2
    _3 = v1n - v2n
    _4 = _3*_3
    return (
        0.25*r_minus_1*t0*_4 + t3 - t4*(v1t - v2t),
        t1*t4 + t3*t5,
    )


def _energy_changes_2d(a: Any) -> Any:
    b = np.empty((2, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i],) = energy_changes_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i], a[7, i], a[8, i])
    return b


def collisional_pressure_2d(r: Any, density: Any, contact: Any, radius: Any, mass: Any, T_tr: Any) -> tuple[Any, ...]:
    """What collisions add to n T_tr."""
    t0 = r + 1
    _0 = density*density
    _1 = radius*radius
    return (
        3.141592653589793*T_tr*contact*_0*_1*t0,
    )


def _collisional_pressure_2d(a: Any) -> Any:
    b = np.empty((1, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i],) = collisional_pressure_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i])
    return b


def impact_angle_density_2d(q: Any, R: Any, gamma: Any) -> tuple[Any, ...]:
    """P(gamma) on (pi/2, pi)."""
    t0 = cos(gamma)
    y = R/q
    _0 = sqrt(y + 1)
    x = _0
    _1 = x*x
    _2 = t0*t0
    _3 = sqrt(_2*y + 1)
    _4 = _3*_3
    _5 = _4*_3
    return (
        -t0*_1/_5,
    )


def _impact_angle_density_2d(a: Any) -> Any:
    b = np.empty((1, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i],) = impact_angle_density_2d(a[0, i], a[1, i], a[2, i])
    return b


def sliding_share_2d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
    """The share of collisions that slide."""
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    y = R/q
    _0 = sqrt(y + 1)
    mu_z = 2.0*eta0*_0/(r + 1)
    grip = where(mu > 1.0, mu_z/mu, mu_z)
    slip = where(mu > 1.0, 1.0, mu)
    _1 = grip*grip
    _2 = slip*slip
    _3 = sqrt(_1 + _2)
    norm = _3
    cosine = where(norm > 0.0, slip/norm, 0.0)
    _4 = cosine + 1
    _5 = 1/_4
    seed_sine_1_0 = _5
    sine = where(norm > 0.0, grip/norm, 1.0)
    _6 = sine*sine
    slide_1_0_0 = seed_sine_1_0*_6
    return (
        slide_1_0_0,
    )


def _sliding_share_2d(a: Any) -> Any:
    b = np.empty((1, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i],) = sliding_share_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def rate_scale_3d(density: Any, contact: Any, radius: Any, mass: Any) -> tuple[Any, ...]:
    """The scale of all collisional rates."""
    _0 = sqrt(3.141592653589793)
    _1 = sqrt(mass)
    _2 = radius*radius
    return (
        32.0*_0*contact*density*_2/_1,
    )


def _rate_scale_3d(a: Any) -> Any:
    b = np.empty((1, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i],) = rate_scale_3d(a[0, i], a[1, i], a[2, i], a[3, i])
    return b


def collision_frequency_3d(density: Any, contact: Any, radius: Any, mass: Any, T_tr: Any) -> tuple[Any, ...]:
    """Collisions per particle and time."""
    _0 = sqrt(3.141592653589793)
    _1 = sqrt(T_tr)
    _2 = sqrt(mass)
    _3 = radius*radius
    return (
        16.0*_0*_1*contact*density*_3/_2,
    )


def _collision_frequency_3d(a: Any) -> Any:
    b = np.empty((1, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i],) = collision_frequency_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


def steady_temperature_3d(dissipation: Any, G: Any, heating: Any) -> tuple[Any, ...]:
    """The steady T_tr."""
    base = 1.5*heating/G/dissipation
    T_tr = power(base, 0.6666666666666666)
    return (
        T_tr,
    )


def _steady_temperature_3d(a: Any) -> Any:
    b = np.empty((1, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i],) = steady_temperature_3d(a[0, i], a[1, i], a[2, i])
    return b


def energy_changes_3d(r: Any, q: Any, eta: Any, v1n: Any, v1t: Any, v1s: Any, v2n: Any, v2t: Any, v2s: Any, w1n: Any, w1t: Any, w1s: Any, w2n: Any, w2t: Any, w2s: Any) -> tuple[Any, ...]:
    """What one collision adds to the pair's energies, at unit mass and radius; n is along the normal."""
    r_minus_1 = r - 1
    t0 = r + 1
    _0 = v1s*v1s
    _1 = v1t*v1t
    _2 = v2s*v2s
    _3 = v2t*v2t
    t1 = _0 - 2.0*v1s*v2s + _1 - 2.0*v1t*v2t + _2 + _3
    t2 = v1s*w1t
    t3 = v1s*w2t
    t4 = v2t*w1s
    t5 = v2t*w2s
    t6 = t2 + t3 + t4 + t5 - v1t*w1s - v1t*w2s - v2s*w1t - v2s*w2t
    _4 = w1s*w1s
    _5 = w1t*w1t
    _6 = w2s*w2s
    _7 = w2t*w2t
    t7 = _4 + 2.0*w1s*w2s + _5 + 2.0*w1t*w2t + _6 + _7
    _8 = eta*eta
    t8 = _8*(t1 + 2.0*t2 + 2.0*t3 + 2.0*t4 + 2.0*t5 + t7 - 2.0*v1t*w1s - 2.0*v1t*w2s - 2.0*v2s*w1t - 2.0*v2s*w2t)
    _9 = 1/q
    t9 = _9
    _10 = v1n - v2n
    _11 = _10*_10
    return (
        eta*(-t1 - t6) + 0.25*r_minus_1*t0*_11 + t8,
        eta*(-t6 - t7) + t8*t9,
    )


def _energy_changes_3d(a: Any) -> Any:
    b = np.empty((2, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i],) = energy_changes_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i], a[7, i], a[8, i], a[9, i], a[10, i], a[11, i], a[12, i], a[13, i], a[14, i])
    return b


def collisional_pressure_3d(r: Any, density: Any, contact: Any, radius: Any, mass: Any, T_tr: Any) -> tuple[Any, ...]:
    """What collisions add to n T_tr."""
    t0 = r + 1
    _0 = density*density
    _1 = radius*radius
    _2 = _1*radius
    return (
        2.6666666666666665*3.141592653589793*T_tr*contact*_0*_2*t0,
    )


def _collisional_pressure_3d(a: Any) -> Any:
    b = np.empty((1, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i],) = collisional_pressure_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i])
    return b


def impact_angle_density_3d(q: Any, R: Any, gamma: Any) -> tuple[Any, ...]:
    """P(gamma) on (pi/2, pi)."""
    t0 = cos(gamma)
    y = R/q
    _0 = sqrt(y + 1)
    x = _0
    _1 = x*x
    _2 = t0*t0
    _3 = _2*y + 1
    _4 = _3*_3
    return (
        -2.0*t0*_1*sin(gamma)/_4,
    )


def _impact_angle_density_3d(a: Any) -> Any:
    b = np.empty((1, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i],) = impact_angle_density_3d(a[0, i], a[1, i], a[2, i])
    return b


def sliding_share_3d(r: Any, mu: Any, rtm: Any, q: Any, R: Any) -> tuple[Any, ...]:
    """The share of collisions that slide."""
    rtm_plus_1 = rtm + 1
    eta0 = 0.5*q*rtm_plus_1/(q + 1)
    y = R/q
    _0 = sqrt(y + 1)
    mu_z = 2.0*eta0*_0/(r + 1)
    grip = where(mu > 1.0, mu_z/mu, mu_z)
    slip = where(mu > 1.0, 1.0, mu)
    _1 = grip*grip
    _2 = slip*slip
    _3 = sqrt(_1 + _2)
    norm = _3
    sine = where(norm > 0.0, grip/norm, 1.0)
    _4 = sine*sine
    slide_1_1_0 = 0.5*_4
    return (
        2.0*slide_1_1_0,
    )


def _sliding_share_3d(a: Any) -> Any:
    b = np.empty((1, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i],) = sliding_share_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i])
    return b


KERNELS = {
    "tangential_restitution": (tangential_restitution, _tangential_restitution, {'r_t': 0}, 1, 9),
    "eta": (eta, _eta, {'value': 0}, 1, 5),
    "rate_scale_2d": (rate_scale_2d, _rate_scale_2d, {'G': 0}, 1, 5),
    "collision_frequency_2d": (collision_frequency_2d, _collision_frequency_2d, {'frequency': 0}, 1, 6),
    "steady_temperature_2d": (steady_temperature_2d, _steady_temperature_2d, {'temperature': 0}, 1, 2),
    "energy_changes_2d": (energy_changes_2d, _energy_changes_2d, {'tr': 0, 'rot': 1}, 2, 22),
    "collisional_pressure_2d": (collisional_pressure_2d, _collisional_pressure_2d, {'pressure': 0}, 1, 8),
    "impact_angle_density_2d": (impact_angle_density_2d, _impact_angle_density_2d, {'P': 0}, 1, 11),
    "sliding_share_2d": (sliding_share_2d, _sliding_share_2d, {'share': 0}, 1, 21),
    "rate_scale_3d": (rate_scale_3d, _rate_scale_3d, {'G': 0}, 1, 6),
    "collision_frequency_3d": (collision_frequency_3d, _collision_frequency_3d, {'frequency': 0}, 1, 7),
    "steady_temperature_3d": (steady_temperature_3d, _steady_temperature_3d, {'temperature': 0}, 1, 3),
    "energy_changes_3d": (energy_changes_3d, _energy_changes_3d, {'tr': 0, 'rot': 1}, 2, 82),
    "collisional_pressure_3d": (collisional_pressure_3d, _collisional_pressure_3d, {'pressure': 0}, 1, 10),
    "impact_angle_density_3d": (impact_angle_density_3d, _impact_angle_density_3d, {'P': 0}, 1, 12),
    "sliding_share_3d": (sliding_share_3d, _sliding_share_3d, {'share': 0}, 1, 19),
}
