"""Shows that the readers take time and memory in proportion to a file, and that dumps are read by the frame.

    python benchmarks/readers.py

Each kind of file is read at two sizes, ten times apart. Time is CPU time, and memory is the peak that
tracemalloc sees, in a second reading.
"""

import gzip
import tempfile
import time
import tracemalloc
import warnings
from pathlib import Path

import numpy as np

from roughgas.cli.output import print_table
from roughgas.validation.readers import read_temperatures

DUMP = (Path(__file__).parents[1] / "examples" / "data" / "cooling-3d.dump.gz").read_bytes()
HEADER, ATOMS = gzip.decompress(DUMP).decode().split("omegaz\n")
INPUT = "LAMMPS (2 Aug 2023)\ncreate_box 1 box\ncompute s all erotate/sphere\n"
LOOP = "Loop time of 1 on 1 procs for 1 steps with 99 atoms\n"


def rows(count, delimiter=" ", first=0):
    values = np.random.default_rng(0).uniform(1, 2, (count, 2))
    return "".join(f"{i}{delimiter}{a:.8f}{delimiter}{b:.8f}\n" for i, (a, b) in enumerate(values, first))


def log(runs, count):
    tables = (f"run {count}\nStep KinEng c_s\n{rows(count, first=i * count)}{LOOP}" for i in range(runs))
    return INPUT + "".join(tables)


def dump(frames, copies):
    header = HEADER.replace("\n2048\n", f"\n{2048 * copies}\n") + "omegaz\n"
    return "".join(header.replace("100000", str(step), 1) + ATOMS * copies for step in range(frames))


def tracks(frames):
    header = "time " + HEADER.rpartition("ATOMS ")[2] + "omegaz\n"
    return header + "".join(f"{frame} {row}\n" for frame in range(frames) for row in ATOMS.splitlines())


FILES = {
    "table, rows": lambda size: "time,T_tr,T_rot\n" + rows(20_000 * size, ","),
    "table with decimal commas, rows": lambda size: (
        "time;T_tr;T_rot\n" + rows(10_000 * size, ";").replace(".", ",")
    ),
    "table of particles, frames": lambda size: tracks(10 * size),
    "log, rows": lambda size: log(1, 30_000 * size),
    "log, runs": lambda size: log(1000 * size, 5),
    "dump, particles": lambda size: dump(1, 25 * size),
    "dump, frames": lambda size: dump(25 * size, 1),
}


def measure(path, name):
    options = {} if "table" in name else {"timestep": 1}
    start = time.process_time()
    read_temperatures(path, **options)
    seconds = time.process_time() - start
    tracemalloc.start()
    read_temperatures(path, **options)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return np.array([path.stat().st_size / 1e6, seconds, peak / 1e6])


def main():
    warnings.simplefilter("ignore")  # of runs that continue one another
    table = [("ten times more", "MB", "MB/s", "peak MB", "time ratio", "memory ratio")]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "file"
        for name, make in FILES.items():
            path.write_text(make(1))
            small = measure(path, name)
            path.write_text(make(10))
            size, seconds, peak = large = measure(path, name)
            table.append((name, *(f"{x:.1f}" for x in (size, size / seconds, peak, *(large / small)[1:]))))
    print_table(table)


if __name__ == "__main__":
    main()
