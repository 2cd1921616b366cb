"""Contact laws. All that the theory and the simulators know of one is its curve of rebound on incidence."""

import abc
import dataclasses
import functools
import itertools
import math
import os
import warnings
from pathlib import Path
from typing import Any, ClassVar, NamedTuple

import numpy as np

from roughgas.numeric import spring_impact
from roughgas.numeric.errors import Array, InputError, ValidityWarning, checked
from roughgas.numeric.number_files import read_numbers
from roughgas.numeric.parameters import check_fields, declared, parameter, refuse_unknown, values_of

MOST_POINTS = 2000  # of a table; the theory integrates between each two
NEARLY_COULOMB = 0.99  # the share of the final tangential impulse from which a contact counts as sliding
ROUND_OFF = 1e-3  # by which the integration may overshoot |r_t| = 1
# Incidences at which a law of springs is sampled, over the one whose slip Coulomb's limit can just stop.
SAMPLES = np.r_[
    np.geomspace(1e-4, 0.05, 12), np.arange(0.06, 2, 0.02), 2 * 150 ** np.linspace(0, 1, 24) ** 1.5
]
# How the force of Mindlin's spring follows the radius of the contact as that grows, and as it shrinks.
HISTORIES = {"displacement": (1, 1), "force": (0, 0), "rescale": (1, 2), "rescale-force": (0, 1)}


class Rebound(NamedTuple):
    """The slip of the contact points after an impact against that before it, both over the normal approach.

    The curve starts at (0, 0) and is straight between its points, and its last piece goes on for ever. The
    tangential restitution is -rebound / incidence, and the incidence is |tan gamma|.
    """

    incidence: Array
    rebound: Array
    slides_from: float  # the incidence from which a contact slides throughout; inf if it never does

    @property
    def creates_energy(self) -> bool:
        """Whether the slip can be faster after an impact than before it."""
        return bool((np.abs(self.rebound) > (1 + ROUND_OFF) * self.incidence).any())

    def at(self, incidence: Any) -> Any:
        slope = (self.rebound[-1] - self.rebound[-2]) / (self.incidence[-1] - self.incidence[-2])
        beyond = np.maximum(np.asarray(incidence) - self.incidence[-1], 0)
        return np.interp(incidence, self.incidence, self.rebound) + slope * beyond


class ContactLaw(abc.ABC):
    """The form of a contact; r and mu are the gas's. str() gives the text that `law_from` reads."""

    name: ClassVar[str]
    needs_mu = True

    @abc.abstractmethod
    def curve(self, r: float, mu: float, q: float) -> Rebound: ...

    def rebound(self, r: float, mu: float, q: float) -> Rebound:
        """The curve, with a ValidityWarning if it creates energy."""
        curve = _remembered(self, float(r), float(mu), float(q))
        if curve.creates_energy:
            gain = np.max(np.abs(curve.rebound[1:]) / curve.incidence[1:])
            message = f"the law {self.name} creates energy: it makes the slip up to {gain:.3g} times as fast"
            warnings.warn(message, ValidityWarning, stacklevel=2)
        return curve

    def __repr__(self) -> str:
        return repr(str(self))


@functools.lru_cache(maxsize=256)
def _remembered(law: ContactLaw, r: float, mu: float, q: float) -> Rebound:
    return law.curve(r, mu, q)


def walton_rebound(r: float, mu: float, rtm: float, q: float) -> Rebound:
    """Walton's rule: two straight lines."""
    loss = mu * (1 + r) * (1 + 1 / q)
    if loss == 0 or rtm == -1 or math.isinf(loss):
        slope = -rtm if loss else 1.0
        return Rebound(np.array([0.0, 1.0]), np.array([0.0, slope]), math.inf if loss else 0.0)
    knee = loss / (1 + rtm)
    return Rebound(np.array([0, knee, 2 * knee]), np.array([0, -rtm * knee, (1 - rtm) * knee]), knee)


def _sliding_on(incidence: Array, rebound: Array, limit: float) -> Rebound:
    """A curve through these points that keeps its last impulse. Coulomb's takes `limit` off the slip."""
    lost = incidence - rebound
    sticks = np.flatnonzero(lost < NEARLY_COULOMB * min(limit, lost[-1]))
    slides_from = np.append(incidence, math.inf)[sticks[-1] + 1 if sticks.size else 0]
    before, after = (np.r_[0, each, each[-1] + incidence[-1]] for each in (incidence, rebound))
    return Rebound(before, after, float(slides_from))


@dataclasses.dataclass(frozen=True, repr=False)
class SpringDashpot(ContactLaw):
    """Linear springs and dashpots, along the normal and the tangent (Cundall and Strack 1979)."""

    name: ClassVar[str] = "spring-dashpot"
    power: ClassVar[float] = 1.0

    stiffness: float = parameter("tangential over normal stiffness", "[0, 100]", 2 / 7)
    damping: float = parameter("tangential over normal damping coefficient", "[0, 100]", 0.5)
    limit: str = parameter(
        "whether Coulomb's limit holds the total force (LAMMPS) or the spring's alone (LIGGGHTS)",
        ("total", "spring"),
        "total",
    )
    pull: str = parameter("whether the normal dashpot may pull as the spheres part", ("yes", "no"), "yes")
    dashpot: float | None = parameter(
        "power of the overlap in the dashpot, if not the one that makes r independent of speed",
        "[0, 1]",
        None,
    )
    steps: int = parameter("time steps in one elastic impact", "[10, 5000]", 200, whole=True)

    def __post_init__(self) -> None:
        check_fields(self)

    def __str__(self) -> str:
        changed = {
            k: value for k, value in values_of(self).items() if value != declared(type(self))[k].default
        }
        return ":".join([self.name, *(f"{key}={value}" for key, value in changed.items())])

    def curve(self, r: float, mu: float, q: float) -> Rebound:
        if mu == 0:
            return walton_rebound(r, 0, -1, q)
        power = self.power
        dashpot_power = (power - 1) / 2 if self.dashpot is None else self.dashpot
        normal = spring_impact.approach_for(r, power, dashpot_power, self.pull == "yes", self.steps)
        limit = (1 + 1 / q) * normal.step * np.abs(normal.force).sum(axis=0).mean()
        before, memory = limit * SAMPLES, HISTORIES[getattr(self, "history", "force")]
        after = spring_impact.slip_after(
            before, normal, self.stiffness * power, self.damping, memory, self.limit == "spring", q
        )
        if (
            not np.isfinite(after).all()
            or self.damping * normal.dashpot.max() * normal.step * (1 + 1 / q) > 2
        ):
            raise InputError(f"the law {self} is unstable with {self.steps} steps: raise steps")
        if math.isinf(mu):  # every impact is then as good as head-on
            return walton_rebound(r, mu, -after[0] / before[0], q)
        # The points at which the contact slides throughout lie on one line, and the first stands for all.
        count = 2 + np.flatnonzero(np.abs(before - after - limit) > 1e-9 * limit).max(initial=0)
        return _sliding_on(mu * before[:count], mu * after[:count], mu * limit)


def mindlin_stiffness(poisson: float) -> float:
    """Mindlin's tangential stiffness over Hertz's normal one."""
    return 2 * (1 - poisson) / (2 - poisson)


@dataclasses.dataclass(frozen=True, repr=False)
class HertzMindlin(SpringDashpot):
    """Elastic spheres: both stiffnesses grow with the radius of the contact."""

    name: ClassVar[str] = "hertz-mindlin"
    power: ClassVar[float] = 1.5

    stiffness: float = parameter(
        "tangential over normal stiffness; or give poisson, by default 0.3",
        "[0, 100]",
        mindlin_stiffness(0.3),
    )
    damping: float = parameter("tangential over normal damping coefficient", "[0, 100]", 1.0)
    history: str = parameter("what the tangential spring remembers", tuple(HISTORIES), "displacement")


@dataclasses.dataclass(frozen=True, repr=False)
class MeasuredLaw(ContactLaw):
    """Points of rebound against incidence, joined by straight lines.

    Beyond the last one the contact slides with that point's impulse. A finite mu sets Coulomb's limit on the
    whole curve, which then goes on with its last tangential restitution until it reaches that limit.
    """

    name: ClassVar[str] = "table"
    needs_mu = False

    points: tuple[tuple[float, float], ...]

    @classmethod
    def through(cls, points: Any) -> "MeasuredLaw":
        """Points at one incidence are averaged."""
        table = np.asarray(checked("a point of the law", points, "(-inf, inf)"))
        if table.ndim != 2 or table.shape[1] != 2 or not 1 <= len(table) <= MOST_POINTS:
            raise InputError(f"a measured law needs 1 to {MOST_POINTS} pairs of incidence and rebound")
        table = table[table.any(axis=1)]
        if not table.size or (table[:, 0] <= 0).any():
            raise InputError("the incidences of a measured law must be positive: they are |tan gamma|")
        incidence, group = np.unique(table[:, 0], return_inverse=True)
        rebound = np.bincount(group, table[:, 1]) / np.bincount(group)
        return cls(tuple(zip(incidence.tolist(), rebound.tolist(), strict=True)))

    def __str__(self) -> str:
        return ":".join([self.name, *(f"{before}={after}" for before, after in self.points)])

    def curve(self, r: float, mu: float, q: float) -> Rebound:
        incidence, rebound = np.array(self.points).T
        limit, lost = mu * (1 + r) * (1 + 1 / q), incidence - rebound
        if mu == 0 or math.isinf(mu):
            return _sliding_on(incidence, rebound, lost[-1]) if mu else walton_rebound(r, 0, -1, q)
        if 0 < lost[-1] < limit:
            incidence, lost = (np.append(each, each[-1] * 2 * limit / lost[-1]) for each in (incidence, lost))
        pieces = itertools.pairwise([(0.0, 0.0), *zip(incidence, lost, strict=True)])
        knees = [
            a + (b - a) * (limit - y) / (z - y) for (a, y), (b, z) in pieces if (y - limit) * (z - limit) < 0
        ]
        knots = np.union1d(incidence, knees)
        capped = np.minimum(np.interp(knots, np.append(0, incidence), np.append(0, lost)), limit)
        return _sliding_on(knots, knots - capped, limit)


LAWS = {law.name: law for law in (HertzMindlin, SpringDashpot)}
HEADINGS = {"incidence": 0, "psi1": 0, "rebound": 1, "psi2": 1}
POINTS = "a measured law has two columns of numbers, under no header or under incidence and rebound"


def law_from(given: Any) -> ContactLaw | None:
    """The law for a name with its options, a file of points, or the points themselves; None for Walton's.

    >>> law_from("Hertz-Mindlin:poisson=0:damping=0.5")
    'hertz-mindlin:stiffness=1.0:damping=0.5'
    """
    if given is None or isinstance(given, ContactLaw):
        return given
    if not isinstance(given, str | os.PathLike):
        return MeasuredLaw.through(given)
    name, *options = str(given).strip().lower().split(":")
    name, pairs = name.replace("_", "-"), [[part.strip() for part in each.split("=")] for each in options]
    if name == "walton" and not options:
        return None
    if name not in (*LAWS, MeasuredLaw.name):
        if not os.path.exists(path := Path(given).expanduser()):
            raise InputError(
                f"law = {str(given)!r} is not allowed: it must be walton, {', '.join(LAWS)}, or a file of "
                "measured points"
            )
        return MeasuredLaw.through(read_numbers(path, HEADINGS, POINTS))
    if any(len(pair) != 2 for pair in pairs):
        raise InputError(f"law = {given!r} is not allowed: write each option as :NAME=VALUE")
    if name == MeasuredLaw.name:
        return MeasuredLaw.through(pairs)
    chosen: dict[str, Any] = dict(pairs)
    if name == HertzMindlin.name and "poisson" in chosen:
        if "stiffness" in chosen:
            raise InputError("give poisson or stiffness, not both: the first sets the second")
        chosen["stiffness"] = mindlin_stiffness(float(checked("poisson", chosen.pop("poisson"), "(-1, 0.5]")))
    refuse_unknown(chosen, declared(LAWS[name]), f"the options of {name}")
    return LAWS[name](**chosen)
