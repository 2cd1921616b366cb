"""How far the quadrature in shear has converged, over random gases, and what a solution costs.

python benchmarks/shear_quadrature.py [number of gases]
"""

import sys
import time
import warnings
from collections import defaultdict

import numpy as np

from roughgas.numeric import Gas, evolve, steady_state
from roughgas.numeric.shear.equations import ShearedGas
from roughgas.numeric.shear.grid import COLDEST, FINE, QUICK, Accuracy, difficulty
from roughgas.numeric.shear.solvers import stable_states
from roughgas.numeric.shear.states import quick_shear
from roughgas.numeric.system import Driving

REFERENCE = Accuracy(1e-8, 1.5 * FINE.fineness, FINE.misfit / 30, FINE.tolerance / 5)


def random_gas(rng):
    """From dilute to freezing, from r = 0, with any friction, law and other driving."""
    dim, rule = rng.choice([2, 3]), {"rtm": rng.uniform(-0.9, 1)}
    if rng.random() < 0.25:
        rule = {"law": str(rng.choice(["hertz-mindlin", "spring-dashpot"]))}
    gas = Gas(
        r=1 - 0.98 * rng.random() ** 2,
        mu=np.inf if rng.random() < 0.1 else 10 ** rng.uniform(-3, 1),
        q=rng.uniform(0.2, 0.7),
        nu=(0.7 if dim == 2 else 0.5) * 10 ** (-3 * rng.random() ** 2),
        dim=dim,
        **rule,
    )
    others = ("heating", "spin_heating", "drag", "spin_drag")
    driving = {name: 10 ** rng.uniform(-2, 1) for name in others if rng.random() < 0.25}
    return ShearedGas(gas, Driving(shear_rate=rng.choice([-1.0, 1.0]), **driving))


def results(gas, accuracy):
    state, collisions, _ = stable_states(gas, accuracy)[0]
    return gas.means @ state, gas.stress(state, collisions), state[8] - gas.driving.shear_rate / 2


def error(values, truth):
    """Relative; each component of the stress counts against the pressure."""
    pressure = np.trace(truth[1]) / len(truth[1])
    scales = truth[0], pressure, truth[2]
    return max(np.abs((a - b) / scale).max() for a, b, scale in zip(values, truth, scales, strict=True))


def convergence(count):
    rng, errors = np.random.default_rng(1), defaultdict(list)
    for _ in range(count):
        gas = random_gas(rng)
        truth = results(gas, REFERENCE)
        kind = f"{gas.dim}D, {'a law of springs' if gas.gas.law else 'Walton'}"
        if difficulty(stable_states(gas, QUICK)[0].state, 1.0)[0] > COLDEST:
            kind = f"{gas.dim}D, deeply quenched"
        errors[kind].append([error(results(gas, each), truth) for each in (FINE, QUICK)])
    print(f"{'':22} gases   median  largest    quick: largest")
    for kind, rows in sorted(errors.items()):
        fine, quick = np.transpose(rows)
        print(f"{kind:22} {len(rows):5} {np.median(fine):8.0e} {fine.max():8.0e} {quick.max():17.0e}")


def milliseconds(task):
    start = time.process_time()
    task()
    return f"{1e3 * (time.process_time() - start):8.0f}"


def speed():
    print(f"\n{'milliseconds':22}   steady   evolve   quick:  steady   evolve")
    for dim, rule in [(2, {"rtm": 0.4}), (3, {"rtm": 0.4}), (3, {"law": "hertz-mindlin"})]:
        gas = Gas(r=0.9, mu=0.3, nu=0.3, dim=dim, diameter=1, **rule)
        tasks = (
            lambda gas=gas: steady_state(gas, shear_rate=1),
            lambda gas=gas: evolve(gas, np.linspace(0, 100, 200), shear_rate=1),
        )
        tasks[1]()
        fine = [milliseconds(task) for task in tasks]
        with quick_shear():
            print(f"{dim}D, {gas.law or 'Walton'!s:18}", *fine, " " * 7, *map(milliseconds, tasks))


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    convergence(int(sys.argv[1]) if sys.argv[1:] else 150)
    speed()
