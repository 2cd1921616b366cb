"""The state of a run as HDF5 datasets, one for each field of each table, with the replicas along axis 0.

A field that a file lacks keeps the value of a fresh state, and one that is unknown here is a warning. So a
new measurement never breaks an old file.
"""

import dataclasses
import json
import warnings
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import DTypeLike, NDArray

from roughgas.numeric.errors import ValidityWarning
from roughgas.sim.settings import Settings
from roughgas.sim.stages import Progress, Simulation

if TYPE_CHECKING:
    import h5py

Fields = dict[str, NDArray[np.generic]]  # "table.field": [replica, entry, ...]
GENERATOR = "generator"
ESSENTIAL = {("motion", "v"), ("body", "w"), ("clock", "row"), ("rows", "duration")}  # have no default

# Format version 1 had each table as nameless columns, in this order.
_CLOCK_1 = (
    "now offset v2 w2 fastest v2_lag w2_lag virial stirring span horizon elapsed events bucket count work "
    "idle alarm owed phase unsampled log_unit log_time row"
)
_ROW_1 = (
    "duration T_tr T_rot T_tr_32 collisions sliding rt tc virial loss spin_loss stirring sampled a20 a11 a02 "
    "a00 log_time log_T_tr R ticks"
)


def _from_version_1(stored: Fields, settings: Settings) -> Fields:
    dim, fields = settings.gas.dim, {GENERATOR: stored[GENERATOR][None]}
    layouts: dict[str, DTypeLike] = {
        "motion": [("x", float, (dim,)), ("v", float, (dim,))],
        "body": [("w", float, (settings.gas.spin_components,)), ("last", float)],
        "clock": [(name, float) for name in _CLOCK_1.split()],
        "rows": [(name, float) for name in _ROW_1.split()]
        + [(name, float, (45,)) for name in ("gamma", "gamma12")]
        + [(name, float, (80,)) for name in ("velocity", "spin")],
    }
    for table, layout in layouts.items():
        records = stored[table].view(layout).T
        fields |= {f"{table}.{name}": records[name] for name in records.dtype.names or ()}
    fields["rows.rt"] = np.add(fields["rows.rt"], fields["rows.tc"])  # it counted those collisions as -1
    if heating := settings.reduced.heating:  # it held the heat still to be given, and not the time
        fields["clock.unpaid"] = np.divide(fields["clock.owed"], heating)
    return fields


def write_state(group: "h5py.Group", simulations: Sequence[Simulation]) -> None:
    group.attrs["progress"] = json.dumps([dataclasses.asdict(each.progress) for each in simulations])
    tables, rows = (
        [each.tables() for each in simulations],
        max(len(each.used_tables()["rows"]) for each in simulations),
    )

    def add(name: str, values: NDArray[np.generic]) -> None:
        packed = (
            {"compression": "gzip", "compression_opts": 1}
            if name.startswith("rows.") and values.ndim > 2
            else {}
        )
        group.create_dataset(name, data=values, **packed)

    add(GENERATOR, np.array([each.rng.bit_generator.state["state"]["state"] for each in simulations]))
    for table, records in tables[0].items():
        for name in records.dtype.names:
            add(
                f"{table}.{name}",
                np.array([each[table][name][: rows if table == "rows" else None] for each in tables]),
            )


def read_state(
    group: "h5py.Group", replicas: Sequence[Settings], version: int, where: str
) -> list[Simulation]:
    fields: Fields = {name: dataset[...] for name, dataset in group.items()}
    progress = json.loads(group.attrs["progress"])
    if version == 1:
        fields, progress = _from_version_1(fields, replicas[0]), [progress]
    simulations = [Simulation(settings) for settings in replicas]
    unknown: set[str] = set()
    for index, simulation in enumerate(simulations):
        unknown |= _restore(
            simulation, {name: values[index] for name, values in fields.items()}, progress[index]
        )
    if unknown and version > 1:
        message = (
            f"{where} holds state that this roughgas does not know, and ignores: {', '.join(sorted(unknown))}"
        )
        warnings.warn(message, ValidityWarning, stacklevel=5)
    return simulations


def _restore(simulation: Simulation, fields: Fields, progress: Mapping[str, object]) -> set[str]:
    """Returns the names that it has no place for."""
    generator = simulation.rng.bit_generator
    generator.state = dict(generator.state) | {"state": {"state": fields.pop(GENERATOR)}}
    known = vars(Progress()).keys()
    vars(simulation.progress).update({name: progress[name] for name in known & progress.keys()})
    missing = []
    for table, records in simulation.tables().items():
        for name in records.dtype.names:
            if (values := fields.pop(f"{table}.{name}", None)) is not None:
                records[name][: len(values)] = values
            elif (table, name) in ESSENTIAL:
                raise KeyError(f"{table}.{name}")
            elif table == "rows" and records[name].dtype.kind == "f":
                missing.append(name)
    for name in missing:  # a sum that was not taken is not 0, and the averages leave these rows out
        simulation.filled_rows[name] = np.nan
    return {*fields, *(progress.keys() - known)}
