"""Measured impact parameters of spheres on spheres of the same kind."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from roughgas.numeric.laws import law_from
from roughgas.numeric.parameters import chosen

SOURCE = "M. Louge's Cornell chart of impact parameters, from a third party's transcription"


class Material(NamedTuple):
    diameter_mm: float
    r: float
    r_err: float
    mu: float
    mu_err: float
    rtm: float
    rtm_err: float

    def contact(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """Those of r, mu and rtm that are not `given`. Another law than Walton's has no rtm."""
        names = ("r", "mu") if law_from(given.get("law")) else ("r", "mu", "rtm")
        return {name: getattr(self, name) for name in names if given.get(name) is None}


MATERIALS = {
    "soda-lime-glass": Material(3.18, 0.97, 0.01, 0.092, 0.006, 0.44, 0.07),
    "cellulose-acetate": Material(5.99, 0.87, 0.02, 0.25, 0.02, 0.43, 0.06),
    "fresh-glass": Material(2.97, 0.922, 0.021, 0.048, 0.006, 0.37, 0.07),
    "spent-glass": Material(2.97, 0.972, 0.015, 0.177, 0.020, 0.25, 0.08),
    "delrin": Material(6.35, 0.97, 0.01, 0.14, 0.01, 0.54, 0.10),
}


def material(name: str) -> Material:
    """By its name, in any case and with spaces or underscores for the hyphens."""
    return MATERIALS[chosen("material", re.sub(r"[\s_]+", "-", str(name).strip()), MATERIALS)]
