"""The formulas of the paper exactly as printed, right or wrong. They serve only to be compared.

O. Herbst, R. Cafiero, A. Zippelius, H. J. Herrmann and S. Luding, "A driven two-dimensional granular gas
with Coulomb friction", arXiv cond-mat/0501223, whose equation numbers these are. Mass and radius are 1
wherever they do not appear, and so is T_tr in the energy rates, which are given over G.
"""

from typing import NamedTuple

import sympy as sp
from sympy import Abs, Integral, Rational, atan, cos, cot, exp, log, pi, sin, sqrt

from roughgas.symbolic.collision import Collision
from roughgas.symbolic.symbols import (
    G,
    R,
    T_tr,
    c,
    contact,
    density,
    dissipation,
    eta,
    eta0,
    gamma,
    heating,
    mass,
    mu,
    q,
    r,
    r_t,
    radius,
    rtm,
    x,
)


class Printed(NamedTuple):
    where: str
    quantity: str
    formula: sp.Expr
    below: int | None = None  # for an expansion: the power of mu in the stated remainder
    leading: bool = False  # whether only the leading behaviour for small mu is claimed


A, B, B_prime, C, nu = sp.symbols("A B B_prime C nu", positive=True)
three_halves = Rational(3, 2)
f, ft = sqrt(1 + c**2), sqrt(1 + x**2 * c**2)
A_r, A_0, B_0, C_0 = (1 - r**2) / 4, eta0 / 2 * (1 - eta0), eta0**2 / (2 * q), eta0 / (2 * q) * (1 - eta0 / q)
eta1, eta2 = eta0 / c * log(c + f), eta0 / 2 * log(c)
ln_mu, slip = Abs(log(mu)), (1 + r) / 2 * mu


def _collision_rule() -> list[Printed]:
    return [
        Printed("Eq. (3)", "normal impulse over -g_n", (1 + r) / 2),
        Printed("Eq. (4)", "tangential impulse over -g_t", q / (q + 1) * (1 + r_t)),
        Printed("Eq. (6)", "r_t of a sliding contact", -1 - (q + 1) / q * mu * (1 + r) * cot(gamma)),
        Printed("Sec. III", "P(gamma12)", -cos(gamma)),
        Printed(
            "Eq. (12)", "P(gamma)", -(1 + R / q) * cos(gamma) / (1 + R / q * cos(gamma) ** 2) ** three_halves
        ),
        Printed("Eq. (14)", "G in terms of nu", 8 / (radius * sqrt(pi * mass)) * nu * contact),
        Printed("Eq. (19)", "eta(r_t)", q * (1 + r_t) / (2 * (q + 1))),
        Printed("Eq. (22)", "c", q * (1 + rtm) / (mu * (q + 1) * (1 + r))),
    ]


def _coefficients(
    where: str, model: str, formulas: list[sp.Expr], below: tuple = (None,) * 4
) -> list[Printed]:
    names = ("A", "B", "B'", "C")
    return [
        Printed(where, f"model {model}: {n}", *rest) for n, *rest in zip(names, formulas, below, strict=True)
    ]


def _models() -> list[Printed]:
    p = R / q
    argument = p * (f - c) ** 2 * (x * ft - f + c * p) / ((x * ft - f - c * p) ** 2 * (x * ft + f - c * p))
    logarithms = ln_mu + log(x) + log(2 * eta0 / (1 + r))

    B_star = eta0**2 * c**2 / (2 * q * (f + 1) ** 2)
    B_prime_star, A_star = (2 * f + 1) * B_star, eta0 * c**2 / 2 - q * B_star
    C_star = (eta1 * f - eta0 - 2 * B_star) / (2 * q)
    model_D = [
        A_r + (A_0 + A_star) / f**3,
        (B_0 + B_star) / f,
        (B_0 + B_prime_star) / f**3,
        (C_0 + C_star) / f,
    ]
    weak_C = slip / (2 * q) * (ln_mu + log(4 * eta0 / (1 + r)) - 2 * eta0 / q)
    weak_D = [A_r + (1 + r) / 4 * mu, eta0 / q * slip, slip**2 / q, weak_C]

    B_star = -eta0 * c**2 / (2 * q)
    B_prime_star = (2 * ft + 1) * (eta0 * c * x**2) ** 2 / (2 * q * (ft + 1) ** 2)
    A_star, C_star = -q * (B_star + B_prime_star), -(x**2) * B_star
    model_E = [
        A_r + (A_0 + A_star) / ft**3,
        *(e / ft**3 for e in (B_0 + B_star, B_0 + B_prime_star, C_0 + C_star)),
    ]
    weak_B, weak_B_prime = -slip / (2 * q * x**3), slip**2 / q
    weak_E = [A_r - q * (weak_B + weak_B_prime), weak_B, weak_B_prime, -(x**2) * weak_B]
    return [
        *_coefficients("Eqs. (15)-(18)", "A", [A_r + A_0, B_0, B_0, C_0]),
        Printed("Eq. (23)", "model B: mean r_t", -1 + (q + 1) / q * (1 + r) * mu * log(c + f)),
        Printed("Eq. (25)", "model B: eta", eta1),
        Printed("Eq. (26)", "model C: mean r_t", -1 + (q + 1) / q * (1 + r) / 4 * mu / x * log(argument)),
        Printed(
            "Eq. (29), small mu", "model C: mean r_t", -1 + (q + 1) / q * (1 + r) * mu / x * logarithms, 3
        ),
        *_coefficients("Eqs. (30), (31)", "D", model_D),
        *_coefficients("Eq. (32), small mu", "D", weak_D, below=(2, 2, 3, 2)),
        *_coefficients("Eqs. (33), (34)", "E", model_E),
        *_coefficients("Eq. (35), small mu", "E", weak_E, below=(3, 3, 3, 3)),
    ]


def _steady_states() -> list[Printed]:
    def weak_R(e: sp.Expr) -> sp.Expr:
        return 2 * e / c * sqrt(1 + (e / (c * q)) ** 2) + 2 / q * (e / c) ** 2

    loss_A = A_r - eta0 / 2 * (1 - eta0) - eta0**3 / (2 * (q - eta0))
    steady, linearised = "Sec. V A, small mu", "Eq. (43)"
    return [
        Printed("Eq. (37)", "steady T_tr", (heating / (G * dissipation)) ** Rational(2, 3)),
        Printed("Eq. (39)", "model A: steady R", q * eta0 / (q - eta0)),
        Printed("Eq. (40)", "model A: dissipation", loss_A),
        Printed("Sec. V A", "model B: steady R", q * eta1 / (q - eta1)),
        Printed(steady, "model B: steady R", (1 + r) * mu * ln_mu / 2, leading=True),
        Printed(steady, "model B: dissipation", A_r, 1),
        Printed(steady, "model D: steady R", (1 + r) * mu * ln_mu, leading=True),
        Printed(steady, "model D: dissipation", A_r, 1),
        Printed("Eq. (41), first form, small mu", "model C: steady R", weak_R(eta2), leading=True),
        Printed("Eq. (41), small mu", "model C: steady R", (1 + r) / 2 * mu * ln_mu, leading=True),
        Printed("Eq. (42), first form, small mu", "model E: steady R", weak_R(eta0), leading=True),
        Printed("Eq. (42), small mu", "model E: steady R", (1 + r) * mu, leading=True),
        Printed("Eq. (36), small mu", "model E: dissipation", A_r, 1),
        Printed("Sec. V B", "model A: steady R at q = 2/5", 2 * (1 + rtm) / (9 - 5 * rtm)),
        Printed(linearised, "linearised equations: prefactor", G * T_tr),
        Printed(linearised, "linearised equations: T_tr on T_tr", three_halves * A + B * B_prime / (2 * C)),
        Printed(linearised, "linearised equations: T_rot on T_tr", B * B_prime / C),
        Printed(linearised, "linearised equations: T_tr on T_rot", 2 * C),
        Printed(linearised, "linearised equations: T_rot on T_rot", -2 * C),
    ]


def _appendix_energy_changes() -> list[Printed]:
    pair = Collision(2, aligned=True)
    n, g = pair.n, pair.g
    v, w = (pair.v1 - pair.v2) / sqrt(2), (pair.w1 + pair.w2) / sqrt(2)
    across = sqrt(2) * n.cross(w)
    normal = -(1 - r**2) / 2 * n.dot(g) ** 2
    tangential = g.dot(g) - n.dot(g) ** 2
    g_sin, spin = pair.g_t[1], sqrt(2) * w[2]  # g sin(gamma) and omega_perp

    tr = 4 * eta * (eta - 1) * (v.dot(v) - n.dot(v) ** 2) - (1 - r**2) * n.dot(v) ** 2
    tr += (2 * eta) ** 2 * n.cross(w).dot(n.cross(w)) + 4 * eta * (2 * eta - 1) * n.cross(w).dot(v)
    rot = 4 * eta**2 / q**2 * n.cross(v).dot(n.cross(v)) + 4 * eta / q * (eta / q - 1) * (
        w.dot(w) - n.dot(w) ** 2
    )
    rot -= 4 * eta / q * (2 * eta / q - 1) * n.cross(v).dot(w)
    return [
        Printed("Eq. (A12)", "2 Delta E_tr", tr),
        Printed(
            "Eq. (A14)", "2 Delta E_tr", 2 * eta * (eta - 1) * tangential + normal + 2 * eta * g.dot(across)
        ),
        Printed(
            "Eq. (A16)", "2 Delta E_tr", 2 * eta * (eta - 1) * g_sin**2 + normal - 2 * eta * spin * g_sin
        ),
        Printed("Eq. (A20)", "2 Delta E_rot / I", rot),
        Printed("Eq. (A21)", "2 Delta E_rot", 2 * eta**2 / q * tangential - 2 * eta * g.dot(across)),
    ]


def _appendix_integrals() -> list[Printed]:
    # Every Gaussian integral of the appendix counts collisions if Delta E is replaced by 1.
    g_n, g_t, spin = sp.symbols("g_n g_t omega", real=True)
    line, approaching = (-sp.oo, sp.oo), (g_n, -sp.oo, 0)
    weight = exp(-(g_n**2 + g_t**2) / 2 - q * spin**2 / (2 * R))
    first = -2 * pi * sqrt(2) * density * contact / (2 * pi) * sqrt(q / (2 * pi * R))
    first *= sp.integrate(g_n * weight, approaching, (g_t, *line), (spin, *line))
    weight = exp(-q * spin**2 / (4 * R) - (g_n**2 + (g_t - spin) ** 2) / 4)
    second = -2 / sqrt(pi) * density * contact / 4 * sqrt(q / (4 * R))
    second *= sp.integrate((g_n * weight).subs(g_t, g_t + spin), approaching, (g_t, *line), (spin, *line))

    t = sp.Symbol("theta", real=True)
    gamma0 = pi - atan(1 / c)
    prefactor = -three_halves * sqrt(pi) * 2 * x**4 / (8 * sqrt(pi))
    kernel = cos(t) / (1 + (x**2 - 1) * cos(t) ** 2) ** Rational(5, 2)

    def general(e: sp.Expr) -> sp.Expr:
        return kernel * (4 * e * (e - 1 / x**2) * sin(t) ** 2 - (1 - r**2) * cos(t) ** 2)

    any_eta = Integral(general(-slip * cot(t)), (t, pi / 2, gamma0)) + Integral(
        general(eta0), (t, gamma0, pi)
    )
    slides = kernel * (2 * mu * (1 + r) / x**2 * sin(t) * cos(t) + mu**2 * (1 + r) ** 2 * cos(t) ** 2)
    coulomb = Rational(2, 3) * (1 - r**2) / x**4 + Integral(slides, (t, pi / 2, gamma0))
    coulomb += 4 * eta0 * (eta0 - 1 / x**2) * Integral(kernel * sin(t) ** 2, (t, gamma0, pi))
    return [
        Printed("before Eq. (A12)", "pair collisions per particle", first),
        Printed("Eq. (A15)", "pair collisions per particle", second),
        Printed("Eq. (A17)", "model E: translational rate", prefactor * any_eta),
        Printed("Eq. (A18)", "model E: translational rate", prefactor * coulomb),
    ]


def _appendix_results() -> list[Printed]:
    z = x * c
    rest = 1 - (1 + three_halves * z**2) / ft**3
    tr = A_r + eta0 / 2 * (1 - eta0 * x**2) / ft**3 + eta0 / 2 * z**2 / ft**3 - eta0**2 / c**2 * rest
    rot = (eta0**2 * x**2 / (2 * q) - (x**2 - 1) * eta0 / 2 * (1 + z**2)) / ft**3 + eta0**2 / (
        c**2 * q
    ) * rest
    arc = atan(z) / z - 1 / (1 + z**2)
    tr_3d = A_r + eta0 / 2 * (1 - eta0 * x**2) / (1 + z**2) + eta0 / 2 * arc
    rot_3d = eta0 * (1 - (1 - eta0 / q) * x**2) / (1 + z**2) - eta0 / 2 * (x**2 - 1) * arc
    return [
        Printed("Eq. (A19)", "model E: translational rate", -tr),
        Printed("after Eq. (A19)", "G", 8 * sqrt(pi / mass) * radius * density * contact),
        Printed("Eq. (A22)", "model E: rotational rate", rot),
        Printed("Eq. (A23)", "model E in 3D: translational rate", -tr_3d),
        Printed("Eq. (A23)", "heating in 3D, with H as defined in Eq. (9)", heating),
        Printed("Eq. (A24)", "model E in 3D: rotational rate", rot_3d),
        Printed("after Eq. (A24)", "G in 3D", 32 * sqrt(pi / mass) * radius**2 * density * contact),
    ]


def printed_formulas() -> list[Printed]:
    appendix = [*_appendix_energy_changes(), *_appendix_integrals(), *_appendix_results()]
    return [*_collision_rule(), *_models(), *_steady_states(), *appendix]
