"""From the collision integrals of `transport` to the transport coefficients, and their kernel.

The integrals enter as symbols, so what follows is the algebra of at most two equations. The density enters
only through the collision frequency, which leaves every coefficient as A / b + B + C b in the crowding b.
"""

import functools

import sympy as sp

from roughgas.symbolic.angular import Slide, Stick, gathered, quarter_turn, split
from roughgas.symbolic.collision import Collision, in_parameters
from roughgas.symbolic.emit.routines import PARAMETERS, Routine, any_law
from roughgas.symbolic.impacts import collision_frequency
from roughgas.symbolic.symbols import R, T_tr, contact, density, mass, q, radius, y
from roughgas.symbolic.transport import Balance, balance, problems, scalars

crowding = sp.Symbol("b", positive=True)  # the volume fraction times the contact value
cools = sp.Symbol("cools", real=True)  # 1 in free cooling, 0 if the driving makes up for the loss
smooth = sp.Symbol("smooth", real=True)  # 1 if the spins take no part in collisions, else 0


def frequency(dim: int) -> sp.Expr:
    """The collision frequency in terms of the crowding."""
    ball = sp.pi ** sp.Rational(dim, 2) / sp.gamma(sp.Rational(dim, 2) + 1)
    return collision_frequency(dim).subs({density: crowding / ball, contact: 1, radius: 1, mass: 1, T_tr: 1})


class Closure:
    """The coefficients per particle, at mass = radius = T_tr = 1.

    integrals     the value of each symbol that stands for a collision integral
    coefficients  for each name the kinetic and the collisional part
    margins       by problem: positive if its response dies away faster than the gas cools
    """

    def __init__(self, dim: int) -> None:
        self.dim, self.frequency = dim, frequency(dim)
        self.integrals: dict[sp.Symbol, sp.Expr] = {}
        self.margins: dict[str, list[sp.Expr]] = {}
        self._balances = {name: self._named_balance(name) for name in problems(dim)}
        each = {name: self._named(name, value) for name, value in scalars(dim).items()}
        k, zero = Collision(dim).spin_components, sp.Integer(0)
        self._cooling = cools * 4 * each["loss"] / (dim + k * R)  # -d ln T_tr / dt, per collision

        heat, lag = self._amplitudes("heat"), self._amplitudes("expansion")
        # Dense places cool faster, so a gradient of density breeds one of temperature. The slope of the
        # contact value adds to that, and to the pull: the contact point lies half as far as the partner.
        by_density = self._amplitudes("density", extra=self._cooling * heat)
        pull = self._balances["density"].pull
        by_slope = self._inverse("density") * (pull / 2 + self._cooling * heat)
        pressure = sp.Integer(1), self.frequency * each["push"]
        self.coefficients = {
            "pressure": pressure,
            "shear_viscosity": self._response("shear", self._amplitudes("shear", moments=1)),
            "anisotropic_shear_viscosity": self._response("shear", self._amplitudes("shear")),
            "bulk_viscosity": self._response("expansion", lag),
            "spin_viscosity": (zero, self.frequency * each["torque"] / 4),
            "relaxation_viscosity": (zero, sum(pressure) * k * lag[0] / (dim + k * R)),
            "conductivity": self._response("heat", heat),
            "dufour": self._response("density", by_density),
            "dufour_slope": self._response("density", by_slope),
            "dissipation_rate": (zero, 2 * self.frequency * each["loss"]),
            "dissipation_div_u": (
                zero,
                self.frequency * (each["loss_expansion"] + each["loss_lag"] * lag[0]),
            ),
        }

    def sticking(self, name: str, values: dict[sp.Symbol, sp.Expr]) -> sp.Expr:
        """A coefficient if every contact sticks, at these `values` of r, rtm, R, cools and smooth."""
        coefficient, stuck, values = sp.Add(*self.coefficients[name]), {}, dict(sp.Dict(values))
        for symbol in coefficient.free_symbols & self.integrals.keys():
            whole = split(self.integrals[symbol]).replace(Slide, lambda *_: 0)
            whole = whole.replace(Stick, lambda a, b, _: quarter_turn(a, b))
            stuck[symbol] = sp.expand(in_parameters(whole).xreplace(values))
        return coefficient.xreplace(stuck | values | {y: values.get(R, R) / values.get(q, q)})

    def _named(self, name: str, value: sp.Expr) -> sp.Expr:
        """A symbol for `value`, unless it is a plain number or has one already."""
        if value.is_number:
            return value
        symbol = next((s for s, known in self.integrals.items() if known == value), sp.Symbol(name))
        self.integrals[symbol] = value
        return symbol

    def _named_balance(self, problem: str) -> Balance:
        parts = []
        for part, value in balance(problem, self.dim)._asdict().items():
            name = f"{problem}_{part}"
            if part in ("streaming", "carried"):
                parts.append(value)
            elif part == "direct":
                parts.append(self._named(name, value))
            else:
                index = (lambda i, j: f"{i + 1}{j + 1}") if part == "decay" else (lambda i, j: i + 1)
                rows = [
                    [self._named(f"{name}_{index(i, j)}", entry) for j, entry in enumerate(row)]
                    for i, row in enumerate(value.tolist())
                ]
                parts.append(sp.Matrix(rows))
        return Balance(*parts)

    def _inverse(self, name: str, moments: int = 2) -> sp.Matrix:
        """Of the net decay of the first `moments` amplitudes; the others are left at zero."""
        problem, decay = problems(self.dim)[name], self._balances[name].decay
        # Nothing drives the spins of smooth particles, nor damps them. Any damping turns that 0 / 0 into 0.
        idle = sp.diag(*(smooth if name == "expansion" or i else 0 for i in range(decay.rows)))
        net = (decay + idle - problem.fading * self._cooling * sp.eye(decay.rows))[:moments, :moments]
        self.margins[name] = [net.trace(), net.det(method="berkowitz")]
        return sp.diag(net.adjugate() / net.det(method="berkowitz"), sp.zeros(decay.rows - net.rows))

    def _amplitudes(self, name: str, moments: int = 2, extra: sp.Matrix | None = None) -> sp.Matrix:
        terms = self._balances[name]
        source = terms.pull - terms.streaming / self.frequency
        return self._inverse(name, moments) * (source if extra is None else source + extra)

    def _response(self, name: str, amplitudes: sp.Matrix) -> tuple[sp.Expr, sp.Expr]:
        """Minus the kinetic and the collisional current."""
        terms = self._balances[name]
        return -terms.carried.dot(amplitudes), -self.frequency * (terms.direct + terms.handed.dot(amplitudes))


closure = functools.cache(Closure)


def by_crowding(coefficient: sp.Expr) -> list[sp.Expr]:
    """A, B and C of A / b + B + C b."""
    terms = sp.collect(gathered(coefficient, [crowding], lambda e: e), crowding, evaluate=False)
    constants = [terms.pop(crowding**power, sp.Integer(0)) for power in (-1, 0, 1)]
    assert not any(terms.values()), f"other powers of the crowding: {list(terms)}"
    return constants


def routines() -> list[Routine]:
    summary = (
        "Transport coefficients per particle at unit mass, q, radius, y and T_tr, each as the A, B, C of "
        "A / b + B + C b, where b is the volume fraction times the contact value. "
        "loss is that of model E's rates; cools and smooth are 0 or 1."
    )
    found = []
    for dim in (2, 3):
        derived = closure(dim)
        outputs: dict[str, sp.Expr | list[sp.Expr]] = {
            f"{name}_{part}": by_crowding(value)
            for name, parts in derived.coefficients.items()
            for part, value in zip(("kinetic", "collisional"), parts, strict=True)
            if value != 0
        }
        outputs["margins"] = [margin for pair in derived.margins.values() for margin in pair]
        loss = sp.Symbol("loss")  # the rates have a form of it that stays accurate when little is lost
        steps = [step for step in derived.integrals.items() if step[0] != loss]
        found += any_law(f"transport_{dim}d", summary, outputs, (*PARAMETERS, R, loss, cools, smooth), steps)
    return found
