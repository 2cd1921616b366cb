"""What the contact of a LAMMPS or LIGGGHTS input really does: its law, its restitution and its softness.

The forces are those of the programs' sources (LAMMPS 22 Jul 2025, LIGGGHTS-PUBLIC 3.8). A quantity that a log
leaves open is NaN here, and whatever depends on it is then not stated.
"""

import contextlib
import datetime
import math
from typing import Any, NamedTuple

import numpy as np

from roughgas.numeric import Gas, InputError
from roughgas.numeric.errors import Array
from roughgas.numeric.laws import ContactLaw, HertzMindlin, SpringDashpot, mindlin_stiffness, walton_rebound
from roughgas.numeric.spring_impact import approach, dashpot_for, elastic_duration
from roughgas.validation.readers.temperatures import SOLID_SPHERE, Facts, warn

# Marshall's (2009) fit of Tsuji's dashpot against the restitution. It is meant for the mass of one sphere,
# and LAMMPS used it with the reduced mass until its developers added the factor sqrt(2).
TSUJI_FIT = np.polynomial.Polynomial([1.2728, -4.2783, 11.087, -22.348, 27.467, -18.022, 4.8218])
TSUJI_MENDED = datetime.datetime(2026, 7, 29)
HISTORIES = {
    "mindlin": "displacement",
    "mindlin/force": "force",
    "mindlin_rescale": "rescale",
    "mindlin_rescale/force": "rescale-force",
}
PLAIN_UNITS = (None, "lj", "si", "cgs", "micro", "nano")  # in the others, stiffnesses are converted
CROWDED = 0.1  # the share of collisions that may begin while one of the two still touches a third particle
DEEPEST = 0.02  # overlap over the diameter; it shrinks the excluded volume by about as much
FEWEST_STEPS = 15  # in a contact; with fewer, r scatters by several per cent of 1 - r
MOST_STEPS = 1000  # with which a law is integrated; more would only slow a fit down
UNLIKE_WALTON = (
    0.2  # rms difference in r_t before gross sliding; the corner of a spring of 2/7 stays below it
)


class Springs(NamedTuple):
    """The normal force is spring d^power + dashpot d^dashpot_power d' at an overlap d."""

    power: float
    spring: float
    dashpot_power: float
    dashpot: float
    mu: float
    options: dict[str, Any] | None  # of the law; None if its form depends on the speed, or is not known here
    pulls: bool
    asked: float | None = None  # the restitution, where the input names one

    def law(self, steps: int | None = None) -> ContactLaw | None:
        if self.options is None:
            return None
        options: dict[str, Any] = {
            k: float(f"{v:.4g}") if isinstance(v, float) else v for k, v in self.options.items()
        }
        form = SpringDashpot if self.power == 1 else HertzMindlin
        options |= {} if self.steady else {"dashpot": self.dashpot_power}
        return form(**options, pull="yes" if self.pulls else "no", steps=steps or form.steps)

    @property
    def steady(self) -> bool:
        """Whether the restitution is the same at all speeds."""
        return self.dashpot == 0 or self.dashpot_power == (self.power - 1) / 2

    def depth(self, mass: float, speed: float) -> float:
        """The scale of the overlap, for a reduced mass and a speed of approach."""
        return (mass * speed**2 / self.spring) ** (1 / (self.power + 1))

    def duration(self, mass: float, speed: float) -> float:
        return elastic_duration(self.power) * self.depth(mass, speed) / speed

    def restitution(self, mass: float, speed: float) -> float:
        alpha = self.dashpot * self.depth(mass, speed) ** (self.dashpot_power + 1) / (mass * speed)
        if not math.isfinite(alpha):
            return math.nan
        return approach(self.power, self.dashpot_power, alpha, self.pulls, MOST_STEPS).r


def tsuji_dashpot(asked: float, version: str) -> float:
    """The dashpot of LAMMPS's `damping tsuji`, over sqrt(reduced mass * spring)."""
    with contextlib.suppress(ValueError):
        if datetime.datetime.strptime(" ".join(version.split()[:3]), "%d %b %Y") > TSUJI_MENDED:
            return float(TSUJI_FIT(asked)) * math.sqrt(2)
    return float(TSUJI_FIT(asked))


def _ratio(part: float, whole: float) -> float:
    return part / whole if part else 0.0


def _classic(words: list[str], mass: float, radius: float) -> Springs:
    """pair_style gran/hooke, gran/hooke/history and gran/hertz/history."""
    normal, viscous = float(words[1]), float(words[3])
    tangent = normal * 2 / 7 if words[2] == "NULL" else float(words[2])
    sideways = (viscous / 2 if words[4] == "NULL" else float(words[4])) * (words[6] != "0")
    power, size = (1.5, math.sqrt(radius)) if "hertz" in words[0] else (1.0, 1.0)
    options = {"stiffness": tangent / (power * normal) * ("history" in words[0])}
    known = options | {"damping": _ratio(sideways, viscous)} if viscous or not sideways else None
    pulls = "limit_damping" not in words
    return Springs(power, normal * size, power - 1, mass * viscous * size, float(words[5]), known, pulls)


def _granular(words: list[str], version: str, mass: float, radius: float) -> Springs:
    """The arguments of a pair_coeff for pair_style granular."""
    model, modulus, given = words[0], float(words[1]), float(words[2])
    power, size = {"hooke": (1.0, 1.0), "hertz": (1.5, radius**0.5), "hertz/material": (1.5, radius**0.5)}[
        model
    ]
    if model == "hertz/material":
        modulus *= 2 / 3 / (1 - float(words[3]) ** 2)
    scale, kind = math.sqrt(mass * modulus * size), "viscoelastic"
    if "damping" in words:
        kind = words[words.index("damping") + 1]
    asked = given if kind in ("tsuji", "coeff_restitution") else None
    if asked is None:
        by_kind = {"none": 0.0, "velocity": 1.0, "mass_velocity": mass, "viscoelastic": mass * radius**0.5}
        dashpot = 0.5 * (kind == "viscoelastic"), given * by_kind[kind]
    else:
        factor = tsuji_dashpot(asked, version) if kind == "tsuji" else dashpot_for(asked, power, pulls=True)
        dashpot = (power - 1) / 2, factor * scale

    tangential, *numbers = words[words.index("tangential") + 1 :]
    if tangential == "linear_nohistory":
        numbers.insert(0, "0")
    null = numbers[0] == "NULL"
    stiffness = mindlin_stiffness(float(words[3])) if null else float(numbers[0]) / (power * modulus)
    options: dict[str, Any] = {"stiffness": stiffness, "damping": float(numbers[1])}
    if power > 1 and tangential in HISTORIES:
        options["history"] = HISTORIES[tangential]
    alike = (
        "history" in options
        or tangential == "linear_nohistory"
        or (power, tangential) == (1, "linear_history")
    )
    pulls = "limit_damping" not in words
    return Springs(
        power, modulus * size, *dashpot, float(numbers[2]), options if alike else None, pulls, asked
    )


def _liggghts(words: list[str], fixes: list[list[str]], mass: float, radius: float) -> Springs:
    """The words after `pair_style gran`, and the properties of the material."""
    setting = dict(zip(words[::2], words[1::2], strict=True))
    value = {
        fix[4]: float(fix[-1]) for fix in fixes if fix[5] in ("scalar", "peratomtype", "peratomtypepair")
    }
    on = {name for name, state in setting.items() if state in ("on", "yes")}
    power = {"hooke": 1.0, "hertz": 1.5}[setting["model"].removesuffix("/stiffness")]
    size, asked = radius ** (power - 1), None
    if setting["model"].endswith("/stiffness"):
        end, weight = ("_abs", 1.0) if "absolute_damping" in on else ("", mass)
        spring, dashpot = value["kn"] * size, (power - 1, value[f"gamman{end}"] * weight * size)
        stiffness = value["kt"] / (power * value["kn"])
        damping = _ratio(value[f"gammat{end}"], value[f"gamman{end}"])
    elif "viscous" in on:
        raise KeyError("a restitution that follows the Stokes number")
    else:
        poisson, asked = value["poissonsRatio"], value["coefficientRestitution"]
        modulus = value["youngsModulus"] / (2 * (1 - poisson**2)) * math.sqrt(radius)
        spring, stiffness = 4 / 3 * modulus, mindlin_stiffness(poisson)
        damping = math.sqrt(stiffness)
        if power == 1:
            spring = (16 / 15 * modulus) ** 0.8 * (mass * value["characteristicVelocity"] ** 2) ** 0.2
            stiffness, damping = 2 / 7 if "ktToKnUser" in on else 1.0, 1.0
        dashpot = (power - 1) / 2, dashpot_for(asked, power, pulls=True) * math.sqrt(mass * spring)
    damping *= setting.get("tangential_damping") not in ("off", "no")
    by_model: dict[str, dict[str, Any]] = {
        "history": {"stiffness": stiffness, "damping": damping, "limit": "spring"},
        "no_history": {"stiffness": 0.0, "damping": damping},
    }
    options = by_model[setting["tangential"]]
    return Springs(
        power, spring, *dashpot, value["coefficientFriction"], options, "limitForce" not in on, asked
    )


def springs_of(
    program: str, version: str, commands: list[list[str]], mass: float, radius: float
) -> Springs | None:
    """The contact between spheres of this reduced mass and radius; None for one that is not known here."""
    style, coefficients, *fixes = commands
    with contextlib.suppress(LookupError, ValueError, ArithmeticError):
        if program == "LIGGGHTS":
            springs = _liggghts(style[2:], fixes, mass, radius)
        elif style[1].startswith("granular"):
            springs = _granular(coefficients[3:], version, mass, radius)
        else:
            springs = _classic(style[1:], mass, radius)
        springs.law()  # raises for options that no law has
        return springs
    return None


def state_contact(program: str, version: str, commands: list[list[str]], facts: Facts, T_tr: Array) -> None:
    """Add the law and the restitutions to `facts`, and warn of what the theory leaves out.

    `commands` are the pair_style, the pair_coeff, and LIGGGHTS's property/global fixes for one type.
    """
    species = facts.value("species") or [[facts.value("radius"), facts.value("mass"), 1]]
    radii, masses, shares = np.array(species, dtype=float).T
    plain = 1.0 if facts.value("units") in PLAIN_UNITS else math.nan
    radius, mass = (plain * float(np.average(each, weights=shares)) for each in (radii, masses))
    if not (springs := springs_of(program, version, commands, mass / 2, radius / 2)):
        return
    warm = T_tr[T_tr > 0]
    temperatures = np.percentile(warm, [100, 50, 0]).tolist() if warm.size else [math.nan] * 3
    fast, usual, slow = (math.sqrt(math.pi * T / mass) for T in temperatures)  # the mean approach
    steps = springs.duration(mass / 2, usual) / (facts.value("timestep") or math.nan)
    law = springs.law(round(np.clip(steps, FEWEST_STEPS, MOST_STEPS)) if steps > 0 else None)
    if law and springs.mu > 0 and "rtm" not in facts and "law" not in facts:
        facts.state("law", str(law), f"the form of {program}'s contact; --rtm takes Walton's rule instead")
    facts.state("stated_mu", springs.mu, "the friction in the input; mu is what is tested")
    facts.state("stated_r", springs.asked, "the restitution that the input asks for")
    if math.isnan(r := springs.restitution(mass / 2, fast)):
        return
    when = "" if springs.steady else " at the mean speed of impact in the hottest sample"
    facts.state("real_r", round(r, 4), f"what one impact with these forces gives{when}; r is what is tested")
    if not springs.steady:
        warn(
            "the restitution of this contact depends on the speed, and the theory's does not: the mean "
            f"impact has r = {r:.3f} in the hottest sample and {springs.restitution(mass / 2, slow):.3f} in "
            "the coldest, so a fitted r is an average"
        )
    elif np.ptp(masses) > 0 and springs.asked is None and springs.dashpot:
        warn("this dashpot gives each pair of species another restitution, so a single r is an average")
    _warn_if_unlike_walton(law, r, springs.mu, facts)
    _warn_if_soft(facts, radius, fast, springs.duration(mass / 2, fast), springs.depth(mass / 2, fast))


def _warn_if_unlike_walton(law: ContactLaw | None, r: float, mu: float, facts: Facts) -> None:
    rtm, q = facts.value("rtm"), facts.value("q") or SOLID_SPHERE
    if rtm is None or np.ndim(rtm) or mu == 0:
        return
    if law is None:
        warn("this contact has no single rtm: its tangential restitution changes with angle and speed")
        return
    with contextlib.suppress(InputError):
        incidence = np.linspace(0.02, 1, 50) * mu * (1 + r) * (1 + 1 / q)
        curves = law.curve(r, mu, q), walton_rebound(r, mu, rtm, q)
        real, assumed = (-curve.at(incidence) / incidence for curve in curves)
        if np.sqrt(np.mean((real - assumed) ** 2)) > UNLIKE_WALTON:
            warn(
                f"this contact has no single rtm: its tangential restitution is {real[0]:.2f} head-on and at "
                f"most {real.max():.2f}, so rtm = {rtm:g} biases mu. Leave out --rtm to use its own law"
            )


def _warn_if_soft(facts: Facts, radius: float, speed: float, duration: float, depth: float) -> None:
    nu, dim, timestep = (facts.value(name) for name in ("nu", "dim", "timestep"))
    if nu and dim and nu < 0.7:
        gas = Gas(1, 0, 0, nu=min(nu, 0.5 if dim == 3 else 0.7), dim=dim, radius=radius)
        frequency = 2 * (dim - 1) * (2 * radius) ** (dim - 1) * gas.number_density * gas.contact_value * speed
        if (crowded := 2 * duration * frequency) > CROWDED or depth > DEEPEST * 2 * radius:
            warn(
                "the contacts are too soft for a theory of hard spheres: in the hottest sample they overlap "
                f"by about {depth / (2 * radius):.1%} of a diameter, and {min(crowded, 1):.0%} begin during "
                "another; raise the stiffness"
            )
    if timestep and duration < FEWEST_STEPS * timestep:
        warn(
            f"a contact lasts only {int(duration / timestep)} time steps, too few to give the r of its forces"
        )
