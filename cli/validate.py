"""roughgas validate"""

import argparse
import sys

from roughgas.cli.output import print_json, print_table
from roughgas.cli.sweep import add_backend_flags
from roughgas.sim.workers import Workers


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "Exits 1 if a claim fails, other than those that the paper is known to have wrong. A claim that the "
        "runs are too short to decide neither fails nor passes, and the summary says so. "
        "Finished runs are stored in DIR, so the same command continues after an interruption."
    )
    parser.add_argument(
        "--out", metavar="DIR", default="report", help="folder for the report (default: report)"
    )
    parser.add_argument(
        "--preset",
        choices=("tiny", "default", "paper"),
        default="default",
        help="tiny is a smoke run; the default takes minutes; paper has the paper's N = 11025",
    )
    parser.add_argument("--model", default="E", help="hold this model to the paper's claims for model E")
    parser.add_argument("--seed", type=int, default=0, help="seed of the simulations (default 0)")
    add_backend_flags(parser)


def run(args: argparse.Namespace) -> int:
    from roughgas.validation.report.build import IncompleteError, assess

    try:
        report = assess(args.out, args.preset, args.model, args.seed, Workers(args.workers, args.scheduler))
    except IncompleteError as error:
        print(f"roughgas validate: {error}", file=sys.stderr)
        return 1
    if args.json:
        print_json(report.result)
    else:
        rows = [(one.claim.name, one.label, "; ".join(one.measured)) for one in report.verdicts]
        print_table([("claim", "verdict", "measured"), *rows])
        print(f"\n{report.result['summary']}")
    report.write()
    if not args.json:
        print(f"The report is {report.result['page']}")
    return 1 if report.result["outcome"] == "fails" else 0
