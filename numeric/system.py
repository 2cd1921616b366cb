"""The one description of a problem that passes through all layers: the particles, and what drives them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from roughgas.numeric.errors import InputError
from roughgas.numeric.gas import Gas
from roughgas.numeric.mixture import Mixture
from roughgas.numeric.parameters import (
    broadcast_shape,
    check_fields,
    declared,
    parameter,
    refuse_unknown,
    values_of,
)

OTHER_SIZES = ("diameter", "density", "species")  # ways to give radius and mass


@dataclass(frozen=True)
class Driving:
    """What puts energy in, or takes it out, between collisions. In a mixture, a list is by species."""

    heating: Any = parameter(
        "rise of T_tr per unit time by kicks alone; 0 is free cooling "
        "(default 1, or 0 if there is another source of energy)",
        "[0, inf)",
        None,
    )
    spin_heating: Any = parameter("rise of T_rot per unit time by random torques alone", "[0, inf)", 0.0)
    drag: Any = parameter("dv/dt = -drag v, on the velocity relative to the flow", "[0, inf)", 0.0)
    spin_drag: Any = parameter("dw/dt = -spin_drag w, on the spin relative to the flow's", "[0, inf)", 0.0)
    shear_rate: Any = parameter(
        "the mean flow is u_x = shear_rate y", "(-inf, inf)", 0.0, label=r"$\dot\gamma$"
    )

    def __post_init__(self) -> None:
        check_fields(self)
        if self.heating is None:
            other_source = np.any(self.spin_heating) or np.any(self.shear_rate)
            object.__setattr__(self, "heating", 0.0 if other_source else 1.0)

    @property
    def powered(self) -> Any:
        """Whether anything puts energy in."""
        return (self.heating > 0) | (self.spin_heating > 0) | (self.shear_rate != 0)


@dataclass(frozen=True, eq=False)
class System:
    """A gas or mixture, and its driving.

    >>> system = System.of(Gas(r=0.9, mu=0.3, rtm=0.4), shear_rate=2)
    >>> system.driving.heating, system.features
    (0.0, ['shear_rate'])
    """

    gas: Gas | Mixture
    driving: Driving

    def __post_init__(self) -> None:
        if not isinstance(self.gas, Gas | Mixture):
            raise InputError(f"gas = {self.gas!r} is not allowed: it must be a Gas or a Mixture")
        if isinstance(self.gas, Mixture):
            for name, value in values_of(self.driving).items():
                if np.ndim(value) and (name == "shear_rate" or value.shape != self.gas.share.shape):
                    each = (
                        "" if name == "shear_rate" else f", or one for each of {len(self.gas.share)} species"
                    )
                    raise InputError(f"{name} must be one number in a mixture{each}")
        self.shape  # noqa: B018 (raises if the arrays do not fit together)

    @classmethod
    def of(cls, gas: Gas | Mixture, heating: Any = None, **driving: Any) -> "System":
        """From the arguments of a public function."""
        refuse_unknown(driving, declared(Driving), "the arguments")
        given = {name: value for name, value in driving.items() if value is not None}
        return cls(gas, Driving(heating, **given))

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape to which all parameters broadcast: () for a single system, as a mixture always is."""
        if isinstance(self.gas, Mixture):
            return ()
        return broadcast_shape(**values_of(self.gas), **values_of(self.driving))

    @property
    def features(self) -> list[str]:
        """What sets this system apart from identical particles with Walton's rule and kicks."""
        present = {"species": isinstance(self.gas, Mixture), "law": self.gas.law is not None}
        present |= {name: bool(np.any(value)) for name, value in values_of(self.driving).items()}
        return [name for name, there in present.items() if there and name != "heating"]

    def allow_only(self, *features: str, taker: str, advice: str = "") -> None:
        """Refuse, by name, the features that `taker` would otherwise ignore."""
        if refused := [name for name in self.features if name not in features]:
            words = {"species": "a mixture of species", "law": "a law other than Walton's"}
            listed = " or ".join(words.get(name, name) for name in refused)
            raise InputError(f"{taker} does not take {listed}{advice and ': '}{advice}")

    def flat(self) -> dict[str, Any]:
        """All parameters by their keywords, as numbers, lists and text. `from_flat` is the inverse."""
        return flat_gas(self.gas) | _plain(values_of(self.driving))

    @classmethod
    def from_flat(cls, values: Mapping[str, Any]) -> "System":
        """From those of `values` that describe a system; the others are passed over."""
        return cls.of(gas_from(values), **{name: values.get(name) for name in declared(Driving)})


KEYWORDS = (*declared(Gas), *OTHER_SIZES, *declared(Driving))


def _plain(values: Mapping[str, Any]) -> dict[str, Any]:
    return {
        name: str(value) if name == "law" else np.asarray(value).tolist()
        for name, value in values.items()
        if value is not None
    }


def flat_gas(gas: Gas | Mixture) -> dict[str, Any]:
    """The parameters that are not None. A mixture has `species`: rows of radius, mass and share."""
    values = dict(vars(gas))
    if isinstance(gas, Mixture):
        values["species"] = np.column_stack([values.pop(name) for name in ("radius", "mass", "share")])
    return _plain(values)


def gas_from(values: Mapping[str, Any]) -> Gas | Mixture:
    """The gas, or with `species` the mixture, that those of `values` which are not None describe."""
    given = {name: values[name] for name in (*declared(Gas), *OTHER_SIZES) if values.get(name) is not None}
    if "species" not in given:
        return Gas(**given)
    species = given.pop("species")
    if clash := [name for name in ("radius", "mass", "diameter", "density", "contact") if name in given]:
        raise InputError(f"{' and '.join(clash)} cannot be given beside species, which have their own")
    try:
        radius, mass, share = np.array(species, dtype=float, ndmin=2).T
    except (TypeError, ValueError):
        raise InputError(f"species = {species!r} is not allowed: each is RADIUS,MASS,SHARE") from None
    return Mixture(**given, radius=radius, mass=mass, share=share)


def idle_parameters(given: Mapping[str, Any], ignores_mu: bool = False) -> dict[str, float]:
    """Values for mu or rtm where they were left out and have no effect."""

    def always(name: str, value: float) -> bool:
        return given.get(name) is not None and bool(np.all(np.asarray(given[name]) == value))

    law = declared(Gas)["law"].check(given.get("law"))
    if given.get("mu") is None and (ignores_mu or always("rtm", -1) or (law and not law.needs_mu)):
        return {"mu": math.inf}
    return {"rtm": -1.0} if given.get("rtm") is None and law is None and always("mu", 0) else {}


def missing_parameters(given: Mapping[str, Any]) -> list[str]:
    """Those of r, mu and rtm that must still be given."""
    has_law = declared(Gas)["law"].check(given.get("law")) is not None
    return [name for name in ("r", "mu", "rtm")[: 2 if has_law else 3] if given.get(name) is None]
