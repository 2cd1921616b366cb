"""roughgas law"""

import argparse
from typing import Any

from roughgas.cli.flags import add_flags, add_material_flag, completed, described, given_parameters
from roughgas.cli.output import add_csv_flag, check_outputs, print_json, print_table, write_csv
from roughgas.numeric.errors import InputError
from roughgas.numeric.gas import Gas, rebound_of
from roughgas.numeric.laws import LAWS
from roughgas.numeric.parameters import declared

CONTACT = ("law", "r", "mu", "rtm", "q")
MEANINGS = {
    "stated_r": "the normal restitution that the input asks for",
    "r": "the true normal restitution",
    "r_t_head_on": "tangential restitution, nearly head-on",
    "slides_from": "incidence from which a contact slides throughout",
    "walton_mu": "of the nearest Walton's rule",
    "walton_miss": "by which its tangential impulse differs (rms, as a share)",
}
SHOWN, WRITTEN = 15, 200  # points of the curve on the screen, and in JSON or CSV


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options = {name: entry for law in LAWS.values() for name, entry in declared(law).items()}
    parser.epilog = "Options follow a law's name, as in hertz-mindlin:poisson=0.25:damping=0. " + " ".join(
        f"{name}: {described(entry)}." for name, entry in options.items()
    )
    parser.add_argument(
        "file", nargs="?", metavar="LOG", help="a LAMMPS or LIGGGHTS log, whose contact is shown"
    )
    add_flags(parser, (declared(Gas)[name] for name in CONTACT))
    add_material_flag(parser)
    add_csv_flag(parser)
    parser.add_argument(
        "--plot", metavar="FILE", help="plot rebound against incidence, as .png, .pdf or .svg"
    )


def _from_log(path: str, given: dict[str, Any]) -> tuple[dict[str, Any], float | None]:
    """The contact in a log, and the restitution that its input asks for."""
    from roughgas.validation import read_temperatures

    facts = read_temperatures(path, **given).taken
    stated = {"law": "law", "r": "real_r", "mu": "stated_mu", "q": "q"}
    found = {name: facts.value(fact) for name, fact in stated.items() if fact in facts} | given
    if "r" not in found or not (found.keys() & {"law", "rtm"} or found.get("mu") == 0):
        raise InputError(f"{path} does not state a contact that is known here: give --law, --r and --mu")
    return found, facts.value("stated_r")


def run(args: argparse.Namespace) -> int:
    from roughgas.validation.law_summary import nearest_walton, plot_law, sampled

    check_outputs(args, [args.file] if args.file else [])
    given, asked = (
        _from_log(args.file, given_parameters(args)) if args.file else (given_parameters(args), None)
    )
    gas = Gas(**completed(given))
    if gas.shape:
        raise InputError("a law is shown for one r, mu and rtm at a time")
    curve, walton = rebound_of(gas), nearest_walton(gas)
    restitutions = -curve.rebound[1:] / curve.incidence[1:]
    results = {
        "law": gas.law or "walton",
        **({} if asked is None else {"stated_r": asked}),
        "r": gas.r,
        "mu": gas.mu,
        "r_t_head_on": restitutions[0],
        "r_t_largest": restitutions.max(),
        "slides_from": curve.slides_from,
        "creates_energy": curve.creates_energy,
        **{f"walton_{name}": value for name, value in walton._asdict().items()},
    }
    if args.json:
        print_json(results | sampled(gas, WRITTEN))
    elif args.csv != "-":
        print("law:", str(results.pop("law"))[:100])
        print_table((name, value, MEANINGS.get(name, "")) for name, value in results.items())
        columns = sampled(gas, SHOWN)
        print()
        print_table([list(columns), *zip(*(each.round(3) for each in columns.values()), strict=True)])
    if args.csv:
        write_csv(args, sampled(gas, WRITTEN))
    if args.plot:
        plot_law(gas, args.plot)
    return 0
