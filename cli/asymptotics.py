"""roughgas asymptotics"""

import argparse

from roughgas.cli.output import print_json, print_table

MODELS = list("BCDES")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--model", type=str.upper, choices=MODELS, help="check only this model")
    parser.add_argument("--dim", type=int, choices=[2, 3], help="check only this dimension")
    parser.add_argument(
        "--printed", action="store_true", help="check the paper's printed expansions instead of ours"
    )


def run(args: argparse.Namespace) -> int:
    from tqdm import tqdm

    from roughgas.numeric import Gas, InputError, steady_state
    from roughgas.symbolic.checks import asymptotics, series, transport_series, weak_shear

    cases = [
        (m, dim) for m in MODELS for dim in (2, 3) if args.model in (None, m) and args.dim in (None, dim)
    ]
    if args.printed:
        checks = [check for check in asymptotics.check_printed() if (check.model, check.dim) in cases]
        if not checks:
            raise InputError("the paper prints expansions only for --model B, C, D or E and --dim 2")
    else:
        progress = tqdm(cases, "deriving and checking", leave=False, disable=None)
        checks = []
        for model, dim in progress:
            checks += map(asymptotics.check, series.expansions(model, dim))
            if model == "E":
                checks += map(transport_series.check, transport_series.expansions(dim))
                checks += weak_shear.checks(dim, Gas, steady_state)
    passed = all(check.passed for check in checks)
    if args.json:
        print_json({"passed": passed, "checks": [check._asdict() for check in checks]})
    else:
        first, *_, last = asymptotics.DECADES
        print(
            f"Order of the remainder in mu (weak) or 1/mu (strong), "
            f"from 1e-{first} to 1e-{last}, at {asymptotics.DIGITS} digits."
        )
        print("A logarithm in the remainder lowers the observed order by about 0.025.")
        print("For weak shear the order is in the shear rate, against the quadrature of the full theory.\n")
        rows = [
            (*check[:5], f"{check.observed:.3f}", "ok" if check.passed else "MISMATCH") for check in checks
        ]
        print_table([("model", "dim", "friction", "quantity", "claimed", "observed", "verdict"), *rows])
        print(f"\n{sum(check.passed for check in checks)} of {len(checks)} expansions hold")
    return 0 if passed else 1
