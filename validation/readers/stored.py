"""The temperatures of a run of roughgas's own simulators: in memory, or as `roughgas simulate` stored it."""

from pathlib import Path
from typing import Any

from roughgas.numeric.errors import InputError
from roughgas.numeric.system import System
from roughgas.validation.readers.request import Request, overridden
from roughgas.validation.readers.temperatures import SERIES, Temperatures

MAGIC = (b"\x89HDF", b"CDF\x01", b"CDF\x02", b"CDF\x05")


def is_run(source: Any) -> bool:
    return type(source).__name__ == "Run"


def read_stored(source: Any, request: Request) -> Temperatures:
    import warnings

    from roughgas.sim import load

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        run = load(source) if isinstance(source, Path) else source
    request = request.begin("roughgas run")
    request.facts.state("engine", run.dataset.attrs["engine"], "the run")
    request.fixed("n", int(run.dataset.attrs["n"]), "the run")
    for name, value in overridden(System.of(run.gas, run.heating).flat(), request.given).items():
        if value or name in ("heating", "r", "mu", "rtm") or name in request.given:
            request.facts.state(name, value, "the run")
    time = run.dataset["time"].to_numpy()
    if not time.size:
        raise InputError("the run has not recorded a sample yet")
    rows = request.window(time)
    series = {
        name: run.dataset[f"{name}_series"].to_numpy()[rows]
        for name in SERIES
        if f"{name}_series" in run.dataset
    }
    return request.result(time[rows], **series)
