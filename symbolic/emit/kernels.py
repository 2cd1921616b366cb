"""The routines that the theory is emitted as.

To rewrite the committed kernels: python -m roughgas.symbolic.emit.kernels numeric/generated [GROUP ...]
"""

import functools
import importlib
import sys
from collections.abc import Callable, Iterable
from pathlib import Path

from roughgas.symbolic import models, moments
from roughgas.symbolic.emit import theory
from roughgas.symbolic.emit.languages import NOTICE, c_header, source_file
from roughgas.symbolic.emit.python import python_file
from roughgas.symbolic.emit.routines import Routine

# A group is one generated file. These name the module whose `routines()` they hold.
OTHER_GROUPS: dict[str, str] = {
    "shear": "roughgas.symbolic.shear",
    "shear_cumulants": "roughgas.symbolic.shear_series",
    "transport": "roughgas.symbolic.transport_closure",
}
_KINDS: dict[str, Callable[..., Iterable[Routine]]] = {
    "impacts": theory.impact_routines,
    "driving": theory.driving_routines,
    "model": theory.model_routines,
    "pairs": theory.pair_routines,
}
_BY_MODEL = [f"{kind}_{model}" for kind in ("model", "pairs") for model in models.MODELS]
GROUPS = ("impacts", "driving", *_BY_MODEL, *OTHER_GROUPS)


@functools.cache
def routines(group: str) -> list[Routine]:
    """The routines of one of GROUPS, for both dimensions."""
    if group in OTHER_GROUPS:
        return list(importlib.import_module(OTHER_GROUPS[group]).routines())
    kind, _, model = group.partition("_")
    return [code for dim in (2, 3) for code in _KINDS[kind](*filter(None, [model]), dim)]


def table_of_models() -> str:
    """The text of generated/models.py."""
    rows = [
        {
            "name": name,
            "summary": model.summary,
            "gaussian": "E" if model.cumulants else name,
            "cumulants": tuple(f"a{k.name[1:]}" for k in moments.cumulants(3, model.cumulants)),
            "ignores_mu": model.angle is None,
            "any_law": model.exact,
        }
        for name, model in models.MODELS.items()
    ]
    body = "".join(f"    {row},\n" for row in rows)
    return f'"""{NOTICE}"""\n\nfrom typing import Any\n\nTABLE: list[dict[str, Any]] = [\n{body}]\n'


def exported() -> dict[str, str]:
    """The source code that `roughgas derive` writes, by the names of its files."""
    everything = [code for group in GROUPS for code in routines(group)]
    return {
        "c/roughgas.h": c_header(everything),
        "c/roughgas.c": source_file(everything, "c"),
        "fortran/roughgas.f90": source_file(everything, "fortran"),
        **{f"numba/{group}.py": source_file(routines(group), "numba") for group in GROUPS},
    }


def main(folder: str, *groups: str) -> None:
    """Write the table of models, and the kernels of the given groups or of all."""
    if unknown := set(groups) - set(GROUPS):
        sys.exit(f"no such group: {', '.join(unknown)}; there are {', '.join(GROUPS)}")
    Path(folder, "models.py").write_text(table_of_models(), encoding="utf-8")
    for group in groups or GROUPS:
        Path(folder, f"{group}.py").write_text(python_file(routines(group)), encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
