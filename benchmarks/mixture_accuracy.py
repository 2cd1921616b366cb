"""Models E and S against DSMC, for mixtures, any driving and a law: theory / DSMC - 1, in per cent."""

import warnings

import numpy as np

from roughgas import Gas, Mixture, simulate, steady_state
from roughgas.numeric.cumulants import ClosureWarning

RUN = {"engine": "dsmc", "n": 10_000, "collisions": 600, "kicks": 8, "seed": 1}


def binary(dim: int, r: float, mu: float, size: float, mass: float, share: float = 0.5) -> Mixture:
    return Mixture(r, mu, 0.4, nu=0.2, dim=dim, radius=[1, size], mass=[1, mass], share=[1 - share, share])


CASES = {
    "3D, size 2, mass 8": (binary(3, 0.9, 0.3, 2, 8), {}),
    "3D, size 1.4, mass 2.7": (binary(3, 0.9, 0.3, 1.4, 2.7), {}),
    "3D, size 2, mass 8, mu 0.1": (binary(3, 0.9, 0.1, 2, 8), {}),
    "3D, size 2, mass 8, r 0.7, mu 1": (binary(3, 0.7, 1, 2, 8), {}),
    "3D, size 3, mass 27, share 0.2": (binary(3, 0.9, 0.3, 3, 27, 0.2), {}),
    "2D, size 2, mass 8": (binary(2, 0.9, 0.3, 2, 8), {}),
    "2D, size 1, mass 10, mu 0.5": (binary(2, 0.9, 0.5, 1, 10), {}),
    "2D, size 2, mass 4, only the small kicked": (binary(2, 0.9, 0.3, 2, 4), {"heating": [1, 0]}),
    "3D gas, drag": (Gas(0.9, 0.3, 0.4, dim=3, diameter=1), {"drag": 0.3}),
    "3D gas, all four": (
        Gas(0.9, 0.3, 0.4, dim=3),
        {"heating": 1, "spin_heating": 1, "drag": 0.1, "spin_drag": 0.1},
    ),
    "2D gas, spins only, mu 1": (Gas(0.9, 1, 0.4), {"spin_heating": 1}),
    "2D gas, spins only, mu 0.3": (Gas(0.9, 0.3, 0.4), {"spin_heating": 1}),
    "3D gas, Hertz-Mindlin": (Gas(0.9, 0.3, law="hertz-mindlin", dim=3), {}),
}


def listed(ratios: np.ndarray) -> str:
    return " ".join(f"{100 * value:+.1f}" for value in ratios)


if __name__ == "__main__":
    print("| case | model E | model S | DSMC's error |\n|---|---|---|---|")
    for name, (gas, driving) in CASES.items():
        names = ["T_tr", "T_rot"] if isinstance(gas, Gas) else ["species_T_tr", "species_T_rot"]
        run = simulate(gas, **driving, **RUN)
        values, errors = (np.ravel([getattr(run, each + end) for each in names]) for end in ("", "_err"))
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", ClosureWarning)
            states = [steady_state(gas, model=model, **driving) for model in "ES"]
        E, S = (listed(np.ravel([getattr(state, each) for each in names]) / values - 1) for state in states)
        print(
            f"| {name} | {E} | {S}{' (warns)' * bool(caught)} | {100 * max(errors / values):.2f} |",
            flush=True,
        )
