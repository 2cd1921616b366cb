"""Contact laws. All that the theory and the simulators know of one is its curve of rebound on incidence."""

import abc
import math
from typing import Any, NamedTuple

import numpy as np

from roughgas.numeric.errors import Array, InputError


class Rebound(NamedTuple):
    """The slip of the contact points after an impact against that before it, both over the normal approach.

    The curve starts at (0, 0) and is straight between its points, and its last piece goes on for ever. The
    tangential restitution is -rebound / incidence, and the incidence is |tan gamma|.
    """

    incidence: Array
    rebound: Array
    slides_from: float  # the incidence from which a contact slides throughout; inf if it never does

    def at(self, incidence: Any) -> Any:
        slope = (self.rebound[-1] - self.rebound[-2]) / (self.incidence[-1] - self.incidence[-2])
        beyond = np.maximum(np.asarray(incidence) - self.incidence[-1], 0)
        return np.interp(incidence, self.incidence, self.rebound) + slope * beyond


class ContactLaw(abc.ABC):
    """The form of a contact; r and mu are the gas's. str() gives the text that `law_from` reads."""

    name: str
    needs_mu = True

    @abc.abstractmethod
    def rebound(self, r: float, mu: float, q: float) -> Rebound: ...


def walton_rebound(r: float, mu: float, rtm: float, q: float) -> Rebound:
    """Walton's rule: two straight lines."""
    loss = mu * (1 + r) * (1 + 1 / q)
    if loss == 0 or rtm == -1 or math.isinf(loss):
        slope = -rtm if loss else 1.0
        return Rebound(np.array([0.0, 1.0]), np.array([0.0, slope]), math.inf if loss else 0.0)
    knee = loss / (1 + rtm)
    return Rebound(np.array([0, knee, 2 * knee]), np.array([0, -rtm * knee, (1 - rtm) * knee]), knee)


def law_from(given: ContactLaw | str | None) -> ContactLaw | None:
    """The law that a text names; None for Walton's rule."""
    if given is None or isinstance(given, ContactLaw):
        return given
    if str(given).strip().lower() == "walton":
        return None
    raise InputError(f"law = {given!r} is not allowed: it must be walton")
