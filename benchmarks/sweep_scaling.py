"""How a sweep scales to two cores, and what it costs for each point beyond the simulation itself.

Run it on an idle machine: python benchmarks/sweep_scaling.py (about five minutes).
"""

import statistics
import subprocess
import sys
import tempfile
import time
import warnings

from roughgas.numeric import Gas, ValidityWarning
from roughgas.sim import simulate
from roughgas.validation import sweep

STUDY = "--r 0.9,0.95 --mu 0.1:1.2:12 --rtm 0.4 --nu 0.34 --n 2048 --collisions 2500"
TINY = {"engine": "dsmc", "n": 64, "collisions": 10}


def seconds(action, *arguments, **options):
    start = time.perf_counter()
    action(*arguments, **options)
    return time.perf_counter() - start


def command(flags):
    """The whole command, so that starting the workers and writing the files count."""
    with tempfile.TemporaryDirectory() as out:
        line = [sys.executable, "-m", "roughgas.cli", "sweep", *flags.split(), "--out", out]
        return seconds(subprocess.run, line, check=True, capture_output=True)


def speed_up():
    command(f"{STUDY} --collisions 1 --workers 1")  # compiles
    pairs = [[command(f"{STUDY} --workers {workers}") for workers in (1, 2)] for _ in range(2)]
    one, two = map(statistics.median, zip(*pairs, strict=True))
    print(f"24 event-driven points: {one:.1f} s on one core, {two:.1f} s on two, speed-up {one / two:.2f}")


def overhead(count):
    """Points so small that the bookkeeping shows. The bare loop runs the very same simulations."""
    grid = {"r": 0.9, "mu": f"0.1:1:{count}", "rtm": 0.4, "progress": False, **TINY}
    with tempfile.TemporaryDirectory() as first, tempfile.TemporaryDirectory() as second:
        alone = seconds(sweep, **grid, workers=1, out=first)
        shared = seconds(sweep, **grid, workers=2, out=second)
        again = seconds(sweep, **grid, workers=2, out=second)
        data = sweep(**grid, out=second)
    cases = list(zip(data.mu.values.tolist(), data.seed.values.tolist(), strict=True))
    bare = seconds(
        lambda: [simulate(Gas(0.9, mu, 0.4), seed=seed, progress=False, **TINY) for mu, seed in cases]
    )
    each = [1000 * value / count for value in (bare, alone - bare, shared - bare / 2, again)]
    print(f"{count:6}" + "".join(f"{value:22.1f}" for value in each))


if __name__ == "__main__":
    warnings.simplefilter("ignore", ValidityWarning)
    with tempfile.TemporaryDirectory() as folder:
        sweep(r=0.9, mu=[0.1, 0.2], rtm=0.4, workers=1, out=folder, **TINY)  # compiles and imports
    heads = ("simulation", "overhead, 1 worker", "overhead, 2 workers", "rerun, all stored")
    print("Wall time for each point, in ms\npoints" + "".join(f"{head:>22}" for head in heads))
    overhead(100)
    overhead(1000)
    if "--overhead" not in sys.argv:
        speed_up()
