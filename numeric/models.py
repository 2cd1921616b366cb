"""The table of models. It is declared in symbolic/models.py, and generated along with their kernels."""

from typing import NamedTuple

from roughgas.numeric.errors import InputError
from roughgas.numeric.generated.models import TABLE


class Model(NamedTuple):
    name: str
    summary: str
    gaussian: str  # the model that its cumulants correct; without any, itself
    cumulants: tuple[str, ...]
    ignores_mu: bool
    any_law: bool  # whether it takes contact laws other than Walton's


MODELS = {row["name"]: Model(**row) for row in TABLE}


def model_named(name: str) -> Model:
    if not isinstance(name, str) or name not in MODELS:
        raise InputError(f"model = {name!r} is not allowed: it must be one of {', '.join(MODELS)}")
    return MODELS[name]
