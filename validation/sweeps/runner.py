"""Runs a list of points: takes what is stored, computes the rest, and stores each as it arrives."""

import contextlib
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from tqdm import tqdm

from roughgas.numeric.errors import ValidityWarning
from roughgas.sim.files.writing import WriteError
from roughgas.sim.workers import Workers
from roughgas.validation.sweeps.points import Record, Settings, Store, compute, digest, failure, simulator_of


class Outcome(NamedTuple):
    records: list[Record]  # one for each point, in their order
    computed: int
    reused: int


def _in_working_order(points: Sequence[Settings]) -> list[Settings]:
    """Long points first, lest the last one leave the other workers idle. But before them one of each kind
    that needs its own compiled loop: the workers then share out the compiling, and do not each do all."""

    def cost(settings: Settings) -> float:
        return settings["n"] * (settings.get("collisions", 1) + settings.get("transient", 0))

    def kind(settings: Settings) -> tuple[object, ...]:
        return settings["engine"], settings["dim"], "shear_rate" in settings, "species" in settings

    ordered = sorted(points, key=cost, reverse=True)
    leading = set({kind(one): one["seed"] for one in reversed(ordered)}.values())
    return sorted(ordered, key=lambda one: one["seed"] not in leading)


def run_points(
    points: Sequence[Settings],
    folder: Path | None,
    pool: Workers | None = None,
    *,
    arrays: bool = False,
    progress: bool = False,
) -> Outcome:
    """Series and histograms are always stored, but kept in memory only if `arrays` is set."""
    store, keys = Store(folder) if folder else None, list(map(digest, points))
    distinct = dict(zip(keys, points, strict=True))
    records: dict[str, Record] = {}
    hidden = None if progress else True  # None: shown on a terminal only
    bar = tqdm(total=len(distinct), unit="point", disable=hidden, leave=False, delay=1)
    unstored: list[WriteError] = []

    def keep(settings: Settings, record: Record) -> None:
        records[digest(settings)] = record if arrays else record | {"arrays": {}}
        bar.update()

    def say(text: str) -> None:
        if progress:
            bar.write(text, file=sys.stderr)

    with bar, contextlib.nullcontext(pool) if pool else Workers() as workers:
        for settings in distinct.values():
            if store and (record := store.get(settings)):
                keep(settings, record)
        reused = len(records)
        missing = _in_working_order([settings for key, settings in distinct.items() if key not in records])
        if store and (stale := sum(map(store.is_stale, missing))):
            say(f"{stale} stored points are not reused: the simulator's results for them have changed since")
        for index, answer in workers.map(compute, [(one, simulator_of(one)) for one in missing]):
            keep(missing[index], failure(answer) if isinstance(answer, Exception) else answer)
            if store and not isinstance(answer, Exception):
                try:
                    store.put(missing[index], answer)
                except WriteError as error:  # a full disk is no reason to lose what is in memory
                    if not unstored:
                        say(f"{error}; going on without storing")
                    unstored.append(error)
    if unstored:
        warnings.warn(f"{len(unstored)} points were not stored: {unstored[0]}", ValidityWarning, stacklevel=2)
    computed = sum("error" not in record for record in records.values()) - reused
    return Outcome([records[key] for key in keys], computed, reused)
