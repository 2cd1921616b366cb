"""The temperatures of a run that `roughgas simulate` stored."""

import warnings
from pathlib import Path

from roughgas.numeric import InputError
from roughgas.validation.readers.temperatures import Request, Temperatures

MAGIC = (b"\x89HDF", b"CDF\x01", b"CDF\x02", b"CDF\x05")


def read_stored(path: Path, request: Request) -> Temperatures:
    from roughgas.sim import load  # slow to import, and the other formats do without

    if request.columns or request.run:
        raise InputError("--columns and --run do not apply to a stored run")
    with warnings.catch_warnings():
        # These concern the run's averages, which are not used here.
        warnings.filterwarnings("ignore", "the run is (not stationary|short)|spin outlives|smooth particles")
        run = load(path)
    facts = request.facts("roughgas run")
    facts.state("engine", run.dataset.attrs["engine"], "the run")
    facts.state("n", int(run.dataset.attrs["n"]), "the run")
    for name in ("dim", "r", "mu", "rtm", "q", "nu", "radius", "mass", "contact"):
        facts.state(name, getattr(run.gas, name), "the run")
    facts.state("heating", float(run.heating), "the run")
    time, T_tr, T_rot = (run.dataset[name].to_numpy() for name in ("time", "T_tr_series", "T_rot_series"))
    if not time.size:
        raise InputError("the run has not recorded a sample yet")
    rows = request.window(time)
    return Temperatures(time[rows], T_tr[rows], T_rot[rows], facts)
