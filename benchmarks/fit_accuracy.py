"""Checks the error bars and the stated bias of `fit` against simulations with known parameters.

    python benchmarks/fit_accuracy.py envelope
    python benchmarks/fit_accuracy.py E|sim [SEEDS [N]]

The first sets steady event-driven runs against model S, beside the envelope from which the stated bias comes.
In the second, each case is simulated SEEDS times with N particles, and r and mu are fitted with that model.
Honest error bars put 68% of the fits within one error and 95% within two: of their common mean for the
theory, whose distance from the true value the stated bias should cover, and of the true value for sim.
"""

import itertools
import sys
import warnings

import numpy as np

from roughgas import Gas, ValidityWarning, collision_frequency, compare, fit, simulate, steady_state
from roughgas.cli.output import print_table
from roughgas.numeric.system import System
from roughgas.validation.calibration.prediction import density_effects

# The gas, its heating in units of the initial T_tr and collision frequency, the collisions per particle
# before and during the record, the spacing of the samples that are kept, and the white noise added to them.
CASES = {
    "3D cooling": (Gas(0.9, 0.1, 1, nu=0.1, dim=3), 0, 0, 20, 1, 0),
    "3D cooling, dense": (Gas(0.95, 0.2, 0.4, nu=0.35, dim=3), 0, 0, 15, 1, 0),
    "2D cooling": (Gas(0.95, 0.3, 0.4, nu=0.2), 0, 0, 15, 1, 0),
    "2D cooling, 3% noise": (Gas(0.9, 0.1, 0.4, nu=0.05), 0, 2, 15, 1, 0.03),
    "2D driven": (Gas(0.9, 0.1, 1, nu=0.1), 0.1, 0, 100, 1, 0),
    "2D driven, dense": (Gas(0.95, 0.2, 0.4, nu=0.4), 0.1, 0, 100, 1, 0),
    "3D driven, lossy": (Gas(0.7, 0.25, 0.4, nu=0.2, dim=3), 0.1, 0, 50, 1, 0),
    "2D steady": (Gas(0.9, 0.2, 0.4, nu=0.2), 0.15, 60, 100, 1, 0),
    "2D steady, 11 samples": (Gas(0.9, 0.2, 0.4, nu=0.1), 0.15, 60, 100, 40, 0),
}


def one_fit(model, n, seed, gas, driving, transient, collisions, every, noise):
    heating = driving * collision_frequency(gas, 1.0)
    run = simulate(
        gas,
        heating,
        n=n,
        collisions=collisions,
        transient=transient,
        T_tr=1,
        T_rot=0,
        seed=seed,
        progress=False,
    )
    time, *series = (run.series[name][::every] for name in ("time", "T_tr_series", "T_rot_series"))
    data = time, *(series * np.exp(noise * np.random.default_rng(seed).normal(size=(2, len(time)))))
    known = {"gas": gas, "heating": heating, "n": n, "model": model}
    known |= {"seed": seed, "progress": False} if model == "sim" else {}
    found = fit(data, "r,mu", **known)
    values = [[getattr(found, name), found.errors[name], found.biases[name]] for name in ("r", "mu")]
    return values, compare(data, **known).agrees is False


def density_table():
    table = [("dim", "r", "mu", "nu", "dissipation", "envelope", "R", "envelope")]
    contacts = (0.98, 0.03, 0.4), (0.95, 0.5, 0.4), (0.9, 0.1, 1), (0.75, 0.25, 0.4)
    for dim, contact, nu in itertools.product((2, 3), contacts, (0.02, 0.1, 0.35)):
        gas = Gas(*contact, nu=nu, dim=dim)
        theory, run = (
            steady_state(gas, 1, "S"),
            simulate(gas, 1, n=4096, collisions=200, seed=1, progress=False),
        )
        changes = (theory.T_tr / run.T_tr) ** 1.5 - 1, run.R / theory.R - 1
        pairs = zip(changes, density_effects(System.of(gas)), strict=True)
        table.append((dim, gas.r, gas.mu, nu, *(f"{share:.1%}" for pair in pairs for share in pair)))
    print_table(table)


def fit_table(model, seeds=40, n=2048):
    table = [("case", "", "scatter", "error", "within 1", "within 2", "bias", "stated", "false alarms")]
    misses = []
    for case, settings in CASES.items():
        values, verdicts = zip(*(one_fit(model, n, seed, *settings) for seed in range(seeds)), strict=True)
        for name, (value, error, bias) in zip(("r", "mu"), np.transpose(values, (1, 2, 0)), strict=True):
            scatter, offset = value.std(ddof=1), value.mean() - getattr(settings[0], name)
            about_mean = (value - value.mean()) * np.sqrt(seeds / (seeds - 1))
            misses.append(np.abs(value - value.mean() + offset if model == "sim" else about_mean) / error)
            within = [f"{np.mean(misses[-1] < width):.0%}" for width in (1, 2)]
            sizes = f"{scatter:.4f}", f"{error.mean():.4f}", *within, f"{offset:+.4f}", f"{bias.mean():.4f}"
            table.append((case, name, *sizes, f"{np.mean(verdicts):.0%}"))
    print_table(table)
    print("all cases:", ", ".join(f"{np.mean(np.less(misses, k)):.1%} within {k}" for k in (1, 2, 3)))


if __name__ == "__main__":
    warnings.simplefilter("ignore", ValidityWarning)
    match sys.argv[1:]:
        case ["envelope"]:
            density_table()
        case [model, *sizes]:
            fit_table(model, *map(int, sizes))
        case _:
            sys.exit(__doc__)
