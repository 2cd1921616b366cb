"""The temperatures of a run of roughgas's own simulators: a `Run`, its dataset, or its file."""

import sys
from pathlib import Path
from typing import Any

import numpy as np

from roughgas.numeric.errors import InputError
from roughgas.numeric.parameters import declared
from roughgas.numeric.system import Driving, System
from roughgas.validation.readers.request import Request, overridden
from roughgas.validation.readers.temperatures import SERIES, Temperatures, warn

MAGIC = (b"\x89HDF", b"CDF\x01", b"CDF\x02", b"CDF\x05")
CAUTIONS = ("structure", "segregation", "tc")  # the others concern a run's averages, which are not used here


def is_run(source: object) -> bool:
    """The simulators are slow to import, and whoever holds a Run has imported them."""
    results = sys.modules.get("roughgas.sim.results")
    in_memory = results is not None and isinstance(source, results.Run)
    return in_memory or (
        hasattr(source, "data_vars") and getattr(source, "attrs", {}).get("format") == "roughgas run"
    )


def read_stored(source: Any, request: Request) -> Temperatures:
    from roughgas.sim.api import read_run
    from roughgas.sim.files.storage import settings_of

    run = read_run(source) if isinstance(source, Path) else source
    if hasattr(run, "data_vars"):
        parameters, series = settings_of(run.attrs).flat(), run.variables
    else:
        parameters, series = run.parameters, run.series
        for kind in set(CAUTIONS) & set(run.cautions):
            warn(run.cautions[kind])
    request = request.begin("roughgas run")
    request.facts.state("engine", parameters["engine"], "the run")
    request.fixed("n", int(parameters["n"]), "the run")
    request.fixed("dim", parameters["dim"], "the run")
    for name, value in overridden(System.from_flat(parameters).flat(), request.given).items():
        if np.any(value != 0) or name == "heating" or name in request.given or name not in declared(Driving):
            request.facts.state(name, value, "the run")
    if not (time := np.asarray(series["time"])).size:
        raise InputError("the run has not recorded a sample yet")
    rows = request.window(time)
    held = {name: np.asarray(series[f"{name}_series"])[rows] for name in SERIES if f"{name}_series" in series}
    return request.result(
        time[rows], **{name: values for name, values in held.items() if np.isfinite(values).any()}
    )
