"""How much faster replicas run on all cores than on one. Run it on an idle machine.

python benchmarks/replica_scaling.py
"""

import statistics
import time
import warnings

from roughgas import Gas, ValidityWarning, simulate
from roughgas.sim.workers import available_cores


def seconds(**options):
    began = time.perf_counter()
    simulate(Gas(0.9, 0.3, 0.4), n=2000, progress=False, **options)
    return time.perf_counter() - began


if __name__ == "__main__":
    warnings.simplefilter("ignore", ValidityWarning)
    cores = available_cores()
    for engine, collisions in (("edmd", 1000), ("edmd", 4000), ("dsmc", 12000)):
        seconds(engine=engine, collisions=1)
        options = {"engine": engine, "collisions": collisions, "replicas": 2 * cores}
        ratios = [seconds(**options, workers=1) / seconds(**options, workers=cores) for _ in range(3)]
        speed_up = statistics.median(ratios)
        print(f"{engine}, {collisions} collisions: {speed_up:.2f} times as fast on {cores} cores", flush=True)
