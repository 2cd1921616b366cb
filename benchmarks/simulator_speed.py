"""Collisions per CPU second and bytes per particle of the simulators.

    python benchmarks/simulator_speed.py [CASE ...]     (about three minutes for all)

The cases take turns and the medians are printed, so their ratios hold on a machine whose speed drifts.
"""

import statistics
import subprocess
import sys
import tempfile
import time

from roughgas.numeric import Gas, Mixture
from roughgas.numeric.system import flat_gas
from roughgas.sim.settings import Settings
from roughgas.sim.stages import Simulation

ROUGH, ELASTIC = {"r": 0.95, "mu": 0.5, "rtm": 0.4}, {"r": 1, "mu": 0, "rtm": -1}
DRIVEN = {"heating": 1, "kicks": 1, "T_tr": 2.7, "T_rot": 0.9}
UNLIKE = {"radius": [1, 1.4], "mass": [1, 1.4**3], "share": [1, 1]}
CASES = {
    "driven": (Gas(**ROUGH, nu=0.34), DRIVEN | {"n": 11025}),
    "driven-4-kicks": (Gas(**ROUGH, nu=0.34), DRIVEN | {"n": 11025, "kicks": 4}),
    "driven-1e6": (Gas(**ROUGH, nu=0.34), DRIVEN | {"n": 10**6}),
    "elastic": (Gas(**ELASTIC, nu=0.34), {"heating": 0, "n": 11025}),
    "elastic-1e6": (Gas(**ELASTIC, nu=0.34), {"heating": 0, "n": 10**6}),
    "elastic-3d-0.2": (Gas(**ELASTIC, nu=0.2, dim=3), {"heating": 0, "n": 10976}),
    "elastic-3d-0.4": (Gas(**ELASTIC, nu=0.4, dim=3), {"heating": 0, "n": 10976}),
    "sheared": (Gas(**ROUGH, nu=0.34), {"shear_rate": 0.25, "n": 11025, "T_tr": 0.6, "T_rot": 0.2}),
    "mixture": (Mixture(**ROUGH, nu=0.34, **UNLIKE), DRIVEN | {"n": 11025}),
    "law": (Gas(0.95, 0.5, law="hertz-mindlin", nu=0.34), DRIVEN | {"n": 11025}),
    "driven-3d": (Gas(**ROUGH, nu=0.3, dim=3), DRIVEN | {"n": 10976}),
    "sheared-3d": (Gas(**ROUGH, nu=0.3, dim=3), {"shear_rate": 0.25, "n": 10976, "T_tr": 0.2, "T_rot": 0.06}),
    "mixture-3d": (Mixture(**ROUGH, nu=0.3, dim=3, **UNLIKE), DRIVEN | {"n": 10976}),
    "dsmc-1e6": (Gas(**ROUGH, nu=0.34), DRIVEN | {"n": 10**6, "kicks": 4, "engine": "dsmc"}),
    "dsmc": (Gas(**ROUGH, nu=0.34), DRIVEN | {"n": 11025, "kicks": 4, "engine": "dsmc"}),
}


def measuring(case):
    """A simulation that has been compiled and melted, and has begun to measure."""
    gas, options = CASES[case]
    simulation = Simulation(
        Settings.from_flat(flat_gas(gas) | options | {"collisions": 1e8 / options["n"], "transient": 0})
    )
    simulation.start()
    while simulation.progress.stage != "measure":
        simulation.step()
    simulation.step()
    return simulation


def rate(simulation, collisions=2e6):
    """Whole steps of a real run, so that sorting and measuring count."""
    start, count = time.process_time(), simulation.clock["count"]
    while simulation.clock["count"] < count + collisions:
        simulation.step()
    return (simulation.clock["count"] - count) / (time.process_time() - start)


def peak_bytes(n, dim):
    """The peak resident memory of a whole command, storing included. It needs Linux."""
    script = "from roughgas.cli.main import main; main(); print(open('/proc/self/status').read())"
    with tempfile.TemporaryDirectory() as folder:
        flags = (
            f"simulate --r 0.95 --mu 0.5 --rtm 0.4 --nu 0.2 --dim {dim} --n {n} --collisions 2 --transient 0"
        )
        command = [sys.executable, "-c", script, *flags.split(), "--out", f"{folder}/run.nc"]
        report = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    return 1024 * int(report.split("VmHWM:")[1].split()[0])


def main(cases):
    simulations = {case: measuring(case) for case in cases}
    rounds = [{case: rate(simulation) for case, simulation in simulations.items()} for _ in range(7)]
    for case in cases:
        median = statistics.median(rates[case] for rates in rounds)
        ratio = statistics.median(rates[case] / rates[cases[0]] for rates in rounds)
        print(f"{case:16} {median / 1e6:5.2f} million collisions per CPU second, {ratio:.2f} of {cases[0]}")
    for dim in (2, 3) if len(cases) == len(CASES) else ():
        peak_bytes(40_000, dim)  # so that the large run does not compile
        small, large = peak_bytes(1000, dim), peak_bytes(1_001_000, dim)
        print(f"{dim}D: {(large - small) / 1e6:.0f} bytes per particle, on top of {small / 1e6:.0f} MB")


if __name__ == "__main__":
    main(sys.argv[1:] or list(CASES))
