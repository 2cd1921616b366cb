"""The derived shear viscosity against weakly sheared runs with kicks, over friction and density."""

import argparse
import itertools
import math
import warnings

from roughgas import Gas, ValidityWarning, collision_frequency, simulate, steady_state, transport

DENSITIES = {2: (0.05, 0.3, 0.55), 3: (0.02, 0.2, 0.4)}
FRICTIONS = [(0.05, 0.4), (0.3, 0.4), (math.inf, 0.4), (1.0, 1.0)]  # mu, rtm
# The shear rate times the time to fly a free path and a radius. Thinning by shear is then below 1%.
SHEAR = 0.1


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--engine", choices=["dsmc", "edmd"], default="dsmc")
    parser.add_argument("--n", type=int, default=2000)
    parser.add_argument("--collisions", type=float, default=4000, help="per particle")
    args = parser.parse_args()
    warnings.simplefilter("ignore", ValidityWarning)
    print("r = 0.9. Derived over measured, less 1: the classical value, and with anisotropic spins.\n")
    print("| dim | nu | mu | rtm | measured / sqrt(T_tr) | classical | anisotropic | error |")
    print("|---" * 8 + "|")
    cases = [(dim, *case) for dim in (2, 3) for case in itertools.product(DENSITIES[dim], FRICTIONS)]
    for seed, (dim, nu, (mu, rtm)) in enumerate(cases):
        gas = Gas(0.9, mu, rtm, nu=nu, dim=dim)
        rate = SHEAR / (1 / collision_frequency(gas, 1.0) + gas.radius)
        heating = steady_state(gas).T_tr ** -1.5  # which makes T_tr about 1
        run = simulate(
            gas, heating, shear_rate=rate, engine=args.engine, n=args.n, collisions=args.collisions, seed=seed
        )
        measured, error = -run.stress[0][1] / rate, -run.stress_err[0][1] / run.stress[0][1]
        derived = [transport(gas, run.T_tr, spin_anisotropy=on).shear_viscosity for on in (False, True)]
        cells = [dim, nu, mu, rtm, f"{measured / math.sqrt(run.T_tr):.4f}"]
        cells += [*(f"{value / measured - 1:+.1%}" for value in derived), f"{error:.1%}"]
        print("|", " | ".join(map(str, cells)), "|", flush=True)


if __name__ == "__main__":
    main()
