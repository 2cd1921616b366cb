"""Measured impact parameters of spheres on spheres of the same kind."""

from typing import NamedTuple

SOURCE = "M. Louge's Cornell chart of impact parameters, from a third party's transcription"


class Material(NamedTuple):
    diameter_mm: float
    r: float
    r_err: float
    mu: float
    mu_err: float
    rtm: float
    rtm_err: float


MATERIALS = {
    "soda-lime-glass": Material(3.18, 0.97, 0.01, 0.092, 0.006, 0.44, 0.07),
    "cellulose-acetate": Material(5.99, 0.87, 0.02, 0.25, 0.02, 0.43, 0.06),
    "fresh-glass": Material(2.97, 0.922, 0.021, 0.048, 0.006, 0.37, 0.07),
    "spent-glass": Material(2.97, 0.972, 0.015, 0.177, 0.020, 0.25, 0.08),
    "delrin": Material(6.35, 0.97, 0.01, 0.14, 0.01, 0.54, 0.10),
}
