"""The long checks behind the accuracy figures of docs/accuracy.md.

python benchmarks/simulator_accuracy.py [CHECK ...]     (about a quarter of an hour for all)
"""

import math
import sys
import warnings
from collections import Counter
from types import SimpleNamespace

import numpy as np
from scipy.spatial import cKDTree
from scipy.stats import sem

from roughgas.numeric import Gas, Mixture, ValidityWarning, steady_state
from roughgas.sim import simulate

PAPER = {"r": 0.95, "mu": 0.5, "rtm": 0.4}


def show(label, run, names, references=None):
    scales = [getattr(references, name, 0) or 1 for name in names]
    cells = (
        f"{n} {getattr(run, n) / s:.5f} +- {getattr(run, n + '_err') / s:.5f}"
        for n, s in zip(names, scales, strict=True)
    )
    print(f"{label}: {', '.join(cells)}", flush=True)


def pressures():
    """Kolafa and Rottner (2006) for disks; Kolafa, Labik and Malijevsky (2004) for spheres."""
    for dim, rho, Z in [(2, 0.4, 2.1514393), (2, 0.6, 3.663691), (3, 0.5, 3.26937)]:
        run = simulate(Gas(1, 0, -1, nu=rho * math.pi / (2 * dim), dim=dim), 0, n=10_000, collisions=3000)
        show(f"{dim}D, rho {rho}, {100 * (run.Z / Z - 1):+.3f}% from {Z}", run, ["Z"])


def driven():
    """T_tr and R over model E's."""
    for nu, options in [
        (0.34, {"engine": "dsmc", "collisions": 10_000}),
        (0.0866, {"collisions": 5000}),
    ]:
        gas = Gas(**PAPER, nu=nu)
        run = simulate(gas, n=11025, **options)
        label = f"nu {nu}, {options}, transient {run.transient:.0f}"
        show(label, run, ["T_tr", "R", "a20", "a11", "a02"], steady_state(gas))


def flows():
    """The dense gas while its long flows build up. A run sees few lifetimes, so seeds are pooled."""
    gas, names = Gas(**PAPER, nu=0.34), ["T_tr", "R"]
    for seeds, options in [
        (12, {"collisions": 300}),
        (12, {"collisions": 400, "transient": 200}),
        (8, {"collisions": 4000}),
    ]:
        runs = [simulate(gas, n=11025, seed=seed, **options) for seed in range(1, seeds + 1)]
        values = np.array([[getattr(run, name) for name in names] for run in runs])
        pooled = dict(zip(names, values.mean(0), strict=True))
        pooled |= {f"{name}_err": error for name, error in zip(names, sem(values), strict=True)}
        label = f"{options}, transient {runs[0].transient:.0f}"
        show(label, SimpleNamespace(**pooled), names, steady_state(gas))
        print(*runs[0].warnings)


def dilute():
    """Spheres, driven and cooling: the event-driven engine beside DSMC."""
    for heating, mu, collisions in [(1, 0.3, 1500), (0, math.inf, 300)]:
        for engine in ("edmd", "dsmc"):
            gas = Gas(0.9, mu, 0.4, nu=0.01, dim=3)
            run = simulate(gas, heating, engine=engine, n=4000, collisions=collisions)
            show(
                f"heating {heating}, {engine}",
                run,
                ["T_tr" if heating else "cooling_rate", "R", "a20", "a11", "a02", "a00"],
            )


def kicks():
    """What is left of the kicks' sawtooth at r = 0.8. T_tr and R over model E's."""
    gas = Gas(0.8, math.inf, 0.4)
    for count in (1, 2, 4, 16):
        run = simulate(gas, engine="dsmc", n=20_000, collisions=5000, kicks=count)
        show(f"{count} kicks", run, ["T_tr", "R", "a20", "a11"], steady_state(gas))


def coverage():
    """The share of 200 seeds whose error bar covers their common mean: 0.68 +- 0.03 if the bars are right."""
    for engine, mu in [("edmd", 0.5), ("edmd", 0.01), ("dsmc", 0.5), ("dsmc", 0.01)]:
        gas, shares = Gas(**PAPER | {"mu": mu}, nu=0.34), {}
        runs = [simulate(gas, engine=engine, seed=seed).summary() for seed in range(1000, 1200)]
        for name in ("T_tr", "T_rot", "R", "Z", "a20", "a11", "a02"):
            values, errors = np.array([[run[name], run[f"{name}_err"]] for run in runs]).T
            shares[name] = float(np.mean(abs(values - values.mean()) < errors))
        print(f"{engine}, mu {mu}: {shares}, mean {np.mean(list(shares.values())):.2f}", flush=True)


def error_over_scatter(runs, names):
    """The root mean square of the stated errors over the scatter of the values, by name."""
    cells = []
    for name in names:
        values, errors = (np.array([getattr(run, name + end) for run in runs]) for end in ("", "_err"))
        ratios = np.sqrt((errors**2).mean(axis=0)) / (values.std(axis=0, ddof=1) + 1e-300)
        cells.append(f"{name} {np.array2string(ratios.ravel(), precision=2, floatmode='fixed')[1:-1]}")
    warned = Counter(kind for run in runs for kind in run.cautions)
    return f"{', '.join(cells)}; warnings {dict(warned)}"


def cooling(seeds=100):
    """Stated error over scatter between seeds: 1 +- 0.07 if the bars are right."""
    given = {"T_tr": 1, "T_rot": 0}
    for gas, options in [
        (Gas(0.99, math.inf, 1), {"collisions": 100}),
        (Gas(0.99, math.inf, 1), {"collisions": 20} | given),
        (Gas(0.95, 0.3, 0.4), {"collisions": 20}),
        (Gas(0.95, 0.3, 0.4), {"collisions": 40} | given),
        (Gas(0.7, math.inf, 0.4, dim=3), {"collisions": 20}),
        (Gas(0.9, 0.3, 0.4, dim=3), {"collisions": 10} | given),
        (Gas(0.9, 0.3, 0.4), {"engine": "edmd"}),
        (Gas(0.9, 0.3, 0.4), {"engine": "edmd", "collisions": 10} | given),
    ]:
        runs = [simulate(gas, 0, **{"engine": "dsmc"} | options, seed=seed) for seed in range(seeds)]
        names = ["T_tr", "T_rot", "R", "cooling_rate", "Z", "a20", "a11", "a02"]
        print(
            f"{gas.dim}D, r {gas.r}, mu {gas.mu}, rtm {gas.rtm}, {options}:",
            error_over_scatter(runs, names),
            flush=True,
        )


def features(seeds=100):
    """The same for shear, other driving and mixtures."""
    contact, options = {"r": 0.9, "mu": 0.3, "rtm": 0.4, "nu": 0.2}, {"n": 500, "collisions": 200}
    binary = Mixture(**contact, dim=3, radius=[0.5, 1], mass=[1, 8])
    for label, gas, more in [
        ("sheared edmd", Gas(**contact), {"shear_rate": 1}),
        ("sheared dsmc", Gas(**contact, dim=3), {"shear_rate": 1, "engine": "dsmc"}),
        ("kicks and drag", Gas(**contact), {"heating": 1, "drag": 0.3}),
        ("torques", Gas(**contact), {"spin_heating": 1, "engine": "dsmc"}),
        ("mixture", binary, {"engine": "dsmc"}),
        ("cooling mixture", binary, {"engine": "dsmc", "heating": 0, "T_tr": 1, "collisions": 20}),
    ]:
        runs = [simulate(gas, **options | more, seed=seed) for seed in range(seeds)]
        names = ["T_tr", "T_rot", "pressure", "mean_spin"]
        names += ["species_T_tr", "species_T_rot"] if gas is binary else ["stress"]
        print(f"{label}:", error_over_scatter(runs, names), flush=True)


def endurance():
    """1e9 elastic collisions, without any rescaling."""
    run = simulate(Gas(1, 0, -1, nu=0.34), 0, n=10_000, collisions=200_000)
    box = run.particles.box
    x = run.particles.positions % box
    overlap = 1 - cKDTree(x, boxsize=box).query(x, 2)[0][:, 1].min() / (2 * run.gas.radius)
    drift = float(abs(run.dataset.T_tr_series - 1).max())
    print(f"{run.collisions} collisions: energy drift {drift:.1e}, deepest overlap {overlap:.1e} diameters")


if __name__ == "__main__":
    warnings.simplefilter("ignore", ValidityWarning)
    checks = {
        f.__name__: f
        for f in (pressures, driven, flows, dilute, kicks, coverage, cooling, features, endurance)
    }
    for name in sys.argv[1:] or checks:
        print(f"{name}: {checks[name].__doc__}")
        checks[name]()
