"""The theory of shear against DSMC, which solves the same Enskog equation without a closure.

python benchmarks/shear_accuracy.py [particles]
"""

import itertools
import sys
import warnings

import numpy as np

from roughgas import Gas, simulate, steady_state

DENSITIES = {2: (0.02, 0.25, 0.6), 3: (0.02, 0.2, 0.45)}
RESTITUTIONS = (0.7, 0.85, 0.95)
FRICTIONS = ((0, 0.4), (0.05, 0.4), (0.3, 0.4), (np.inf, 0), (np.inf, 1))  # mu and rtm
QUANTITIES = ("T_tr", "R", "pressure", "stress ratio")
AIMS = (3.5, np.inf, 3.5, 1.0)  # per cent
# An independent Monte Carlo solution, good to 0.2%: T_tr, R, pressure over n, and the stress ratio.
REFERENCES = [
    ({"dim": 3, "nu": 0.3, "mu": 0.1}, (0.5517, 0.1330, 2.267, 0.4488)),
    ({"dim": 2, "nu": 0.4, "mu": 0.3}, (1.659, 0.3318, 4.794, 0.4356)),
]
OTHERS = [
    ({"law": "hertz-mindlin"}, {}),
    ({"rtm": 0.4}, {"heating": 1}),
    ({"rtm": 0.4}, {"drag": 0.3}),
    ({"rtm": 0.4}, {"spin_heating": 0.5, "spin_drag": 0.5}),
]


def rheology(state, gas):
    return np.array(
        [state.T_tr, state.R, state.pressure / gas.number_density, -state.stress[0][1] / state.pressure]
    )


def deviations(gas, n, seed, **driving):
    """Of models E and S from DSMC, and then DSMC's errors, all in per cent; and the run's own values."""
    run = simulate(
        gas, shear_rate=1, engine="dsmc", n=n, collisions=400, seed=seed, progress=False, **driving
    )
    truth = rheology(run, gas)
    errors = [
        run.T_tr_err,
        run.R_err,
        run.pressure_err / gas.number_density,
        run.stress_err[0][1] / run.pressure,
    ]
    rows = [rheology(steady_state(gas, shear_rate=1, model=model, **driving), gas) - truth for model in "ES"]
    counted = [1, 1 if gas.mu else np.nan, 1, 1]  # smooth particles have no R
    with np.errstate(all="ignore"):
        return 100 * np.array([*rows, errors]) / truth * counted, truth


def show(label, rows):
    print(f"{label:44}", *("".join(f"{value:7.2f}" for value in row) for row in rows), sep="  |", flush=True)


def main(n):
    seeds = itertools.count(1)
    print(f"Per cent, in {', '.join(QUANTITIES)}: model E | model S | the error of DSMC")
    for dim, densities in DENSITIES.items():
        found = []
        for nu, r, (mu, rtm) in itertools.product(densities, RESTITUTIONS, FRICTIONS):
            found.append(deviations(Gas(r, mu, rtm, nu=nu, dim=dim, diameter=1), n, next(seeds))[0])
            show(f"{dim}D nu={nu} r={r} mu={mu} rtm={rtm}", found[-1])
        show(f"{dim}D largest", np.nanmax(np.abs(found), axis=0))
        show(f"{dim}D root mean square", np.sqrt(np.nanmean(np.square(found), axis=0)))
        show(f"{dim}D cases beyond the aim, of {len(found)}", (np.abs(found) > AIMS).sum(axis=0)[:2])
        for rule, driving in OTHERS:
            gas = Gas(0.9, 0.3, nu=0.2, dim=dim, diameter=1, **rule)
            show(f"{dim}D {driving or rule}", deviations(gas, n, next(seeds), **driving)[0])
    print("Against an independent Monte Carlo solution: model E | model S | DSMC")
    for particles, values in REFERENCES:
        gas = Gas(r=0.9, rtm=0.4, diameter=1, **particles)
        ours = [rheology(steady_state(gas, shear_rate=1, model=model), gas) for model in "ES"]
        show(str(particles), 100 * (np.array([*ours, deviations(gas, 4 * n, next(seeds))[1]]) / values - 1))


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    main(int(sys.argv[1]) if sys.argv[1:] else 20_000)
