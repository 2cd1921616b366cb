"""How a parameter is declared: once, as a field of the dataclass that it belongs to.

`Gas`, `Driving` and the simulator's `Settings` are such classes. Their checks, flags, sweep axes, file
attributes and reference tables are all made from `declared`.
"""

import contextlib
import dataclasses
import difflib
import functools
import inspect
from collections.abc import Callable, Collection, Iterable
from typing import Any

import numpy as np

from roughgas.numeric.errors import InputError, checked

# What other codes and authors call a parameter. These are answered with our name, and not accepted.
OTHER_NAMES = {
    **dict.fromkeys(("e", "en", "e_n", "alpha", "restitution", "cor"), "r"),
    **dict.fromkeys(("beta", "beta0", "et", "e_t", "rt", "r_t"), "rtm"),
    **dict.fromkeys(("phi", "volume_fraction", "packing_fraction"), "nu"),
    "friction": "mu",
    "shear": "shear_rate",
}


@dataclasses.dataclass(frozen=True)
class Parameter:
    """meaning  one line, for --help and the reference
    allowed  an interval such as "(0, 1]", the choices, or a function that checks and converts a value
    whole    whether it counts something
    label    in a plot, if not the name
    """

    meaning: str
    allowed: str | tuple[str | int, ...] | Callable[[Any], Any]
    whole: bool = False
    label: str = ""
    name: str = ""
    default: Any = None

    @property
    def flag(self) -> str:
        return flag_of(self.name)

    def check(self, value: Any) -> Any:
        """The value in its proper type: a float or read-only array, an int, or one of the choices."""
        if callable(self.allowed):
            return self.allowed(value)
        if isinstance(self.allowed, tuple):
            return chosen(self.name, value, self.allowed)
        if not self.whole:
            return checked(self.name, value, self.allowed)
        with contextlib.suppress(TypeError, ValueError, OverflowError):
            if np.ndim(value) == 0 and (isinstance(value, str) or int(value) == value):
                checked(self.name, value, self.allowed)
                return int(value)  # not through a float, which would round a long seed
        raise InputError(
            f"{self.name} = {value!r} is not allowed: it must be a whole number in {self.allowed}"
        )


def parameter(
    meaning: str,
    allowed: str | tuple[str | int, ...] | Callable[[Any], Any],
    default: Any = dataclasses.MISSING,
    *,
    whole: bool = False,
    label: str = "",
) -> Any:
    """Declare a field of a dataclass as a `Parameter`. One whose default is None may be left out."""
    return dataclasses.field(default=default, metadata={Parameter: Parameter(meaning, allowed, whole, label)})


@functools.cache
def declared(cls: Any) -> dict[str, Parameter]:
    """The table of a class's parameters, by name and in order.

    >>> from roughgas.numeric import Gas
    >>> declared(Gas)["q"].allowed, declared(Gas)["q"].default
    ('(0, 1]', 0.4)
    """
    return {
        field.name: dataclasses.replace(
            field.metadata[Parameter],
            name=field.name,
            default=inspect.Parameter.empty if field.default is dataclasses.MISSING else field.default,
        )
        for field in dataclasses.fields(cls)
        if Parameter in field.metadata
    }


def check_fields(instance: Any) -> None:
    """Check and convert every declared field of a frozen dataclass, in its __post_init__."""
    for name, entry in declared(instance.__class__).items():
        value = getattr(instance, name)
        if value is not None or entry.default is not None:
            object.__setattr__(instance, name, entry.check(value))


def values_of(instance: Any) -> dict[str, Any]:
    """The declared fields that are not None."""
    values = {name: getattr(instance, name) for name in declared(instance.__class__)}
    return {name: value for name, value in values.items() if value is not None}


def chosen(name: str, value: Any, choices: Collection[Any]) -> Any:
    """The one of `choices` that `value` names, in whichever case it is written."""
    for choice in choices if np.ndim(value) == 0 else ():
        if value == choice or str(value).strip().lower() == str(choice).lower():
            return choice
    listed = " or ".join(map(str, choices)) if len(choices) < 3 else "one of " + ", ".join(map(str, choices))
    raise InputError(f"{name} = {value!r} is not allowed: it must be {listed}")


def flag_of(name: str) -> str:
    return "--" + name.replace("_", "-")


def nearest_name(name: str, known: Collection[str]) -> str | None:
    """The one of `known` that someone who wrote `name` probably meant."""
    by_case = {each.lower(): each for each in known}
    plain = name.lower().replace("-", "_")
    close = difflib.get_close_matches(OTHER_NAMES.get(plain, plain), by_case, n=1, cutoff=0.7)
    return by_case[close[0]] if close else None


def refuse_unknown(names: Iterable[str], known: Collection[str], where: str) -> None:
    for name in names:
        if name not in known:
            meant = nearest_name(name, known)
            hint = f"did you mean {meant}?" if meant else f"the known ones are {', '.join(known)}"
            raise InputError(f"unknown key {name!r} in {where}: {hint}")


def broadcast_shape(**values: Any) -> tuple[int, ...]:
    """The shape to which named arrays broadcast."""
    shapes = {name: np.shape(value) for name, value in values.items()}
    try:
        return np.broadcast_shapes(*shapes.values())
    except ValueError:
        listed = ", ".join(f"{name} {shape}" for name, shape in shapes.items() if shape)
        raise InputError(f"these shapes do not broadcast together: {listed}") from None
