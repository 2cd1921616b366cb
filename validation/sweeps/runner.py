"""Runs a list of points: takes what is stored, computes the rest, and stores each as it arrives."""

import functools
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from tqdm import tqdm

from roughgas.sim.workers import Workers
from roughgas.validation.sweeps.points import SIMULATOR, Record, Settings, Store, compute, digest, failure


class Outcome(NamedTuple):
    records: list[Record]  # one for each point, in their order
    computed: int
    reused: int


def _cost(settings: Settings) -> float:
    return settings["n"] * (settings.get("collisions", 1) + settings.get("transient", 0))


def run_points(
    points: Sequence[Settings],
    folder: Path | None,
    *,
    workers: int | None = None,
    scheduler: Any = None,
    arrays: bool = False,
    progress: bool = False,
) -> Outcome:
    """Series and histograms are always stored, but kept in memory only if `arrays` is set."""
    pool = Workers(workers, scheduler)
    store = Store(folder) if folder else None
    records: dict[str, Record] = {}

    def keep(settings: Settings, record: Record) -> None:
        records[digest(settings)] = record if arrays else record | {"arrays": {}}

    missing = []
    distinct = {digest(settings): settings for settings in points}
    for settings in distinct.values():
        if store and (record := store.get(settings)):
            keep(settings, record)
        else:
            missing.append(settings)
    reused = len(records)
    if progress and store and (stale := sum(map(store.is_stale, missing))):
        print(
            f"{stale} stored points come from another version of the simulator: not reused", file=sys.stderr
        )

    if missing:
        missing.sort(key=_cost, reverse=True)  # a long point that started last would leave the others idle
        hidden = None if progress else True  # None: shown on a terminal only
        bar = tqdm(total=len(distinct), initial=reused, unit="point", disable=hidden, leave=False)
        with pool, bar:
            for index, answer in pool.map(functools.partial(compute, simulator=SIMULATOR), missing):
                record = failure(str(answer)) if isinstance(answer, Exception) else answer
                if store and "error" not in record:
                    store.put(missing[index], record)
                keep(missing[index], record)
                bar.update()
    computed = sum("error" not in records[digest(settings)] for settings in missing)
    return Outcome([records[digest(settings)] for settings in points], computed, reused)
