"""Time per point of `steady_state` on a million gases, against scipy's brentq over a lambdified rate."""

import statistics
import time
from collections.abc import Callable

import numpy as np
import sympy as sp
from scipy.optimize import brentq

from roughgas import symbolic
from roughgas.numeric import Gas, steady_state
from roughgas.symbolic.symbols import R, mu, q, r, rtm

POINTS, BASELINE_POINTS, ROUNDS = 1_000_000, 2000, 5


def seconds(job: Callable[[], object]) -> float:
    start = time.process_time()
    job()
    return time.process_time() - start


def compare(dim: int, module: str) -> None:
    rng = np.random.default_rng(0)
    values = rng.uniform(0.5, 1, POINTS), 10 ** rng.uniform(-3, 1, POINTS), rng.uniform(-0.9, 1, POINTS)
    gas = Gas(*values, dim=dim)
    rate = symbolic.in_parameters(symbolic.closed_form(symbolic.energy_rates("E", dim)[1]))
    function = sp.lambdify((R, r, mu, rtm, q), rate, module)
    few = np.transpose(values)[:BASELINE_POINTS].tolist()

    def baseline() -> list[float]:
        return [brentq(function, 0, 2, args=(*point, 0.4), xtol=1e-15) for point in few]

    np.testing.assert_allclose(baseline(), steady_state(gas).R[:BASELINE_POINTS], rtol=1e-9)
    rounds = [
        (seconds(lambda: steady_state(gas)) / POINTS, seconds(baseline) / BASELINE_POINTS)
        for _ in range(ROUNDS)
    ]
    ours, theirs = map(statistics.median, zip(*rounds, strict=True))
    print(
        f"{dim}D  {ours * 1e9:4.0f} ns a point; "
        f"brentq over {module:5} {theirs * 1e6:5.1f} us; ratio {theirs / ours:.0f}"
    )


if __name__ == "__main__":
    for dim in (2, 3):
        for module in ("numpy", "math"):
            compare(dim, module)
