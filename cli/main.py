"""Entry point: picks the command, and turns errors and warnings into single lines.

A command is a module of this package with `add_arguments(parser)` and `run(args) -> int`. It imports
sympy, numba and scipy only inside `run`, so that help is instant.
"""

import argparse
import importlib
import os
import re
import sys
import warnings
from collections.abc import Sequence
from typing import Any, NoReturn

from roughgas.numeric.errors import InputError
from roughgas.numeric.parameters import flag_of, nearest_name

COMMANDS = {
    "steady": "temperatures of the driven steady state, by theory",
    "evolve": "temperatures over time, driven or cooling, by theory",
    "derive": "derive the theory and write it as LaTeX, numba, C and Fortran",
    "asymptotics": "check the expansions for weak and strong friction",
    "simulate": "run an event-driven or DSMC simulation",
    "validate": "write a report that sets theory beside simulation",
    "sweep": "theory and simulation over a grid of parameters",
    "compare": "hold the theory against temperatures in a file",
    "law": "what a contact law does: rebound against incidence, and the nearest Walton's rule",
    "fit": "find the collision parameters behind temperatures in a file",
}


class Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        super().__init__(allow_abbrev=False, **options)
        # argparse would take -1e-3 and -0.5,0.4 for flags.
        self._negative_number_matcher = re.compile(r"-(\.?\d|inf)")

    def parse_args(self, args: Any = None, namespace: Any = None) -> Any:
        """Take --T_tr for --T-tr, and answer an unknown flag with the one that was probably meant."""
        words = [re.sub(r"^--[\w-]+", lambda flag: flag[0].replace("_", "-"), word) for word in args]
        parsed, unknown = self.parse_known_args(words, namespace)
        if unknown:
            flag = next((word.split("=")[0] for word in unknown if word.startswith("--")), "")
            meant = nearest_name(flag[2:], vars(parsed).keys() - {"command", "file", "version"})
            hint = f"; did you mean {flag_of(meant)}?" if meant else ""
            self.error(f"unrecognized arguments: {' '.join(unknown)}{hint}")
        return parsed

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: error: {' '.join(message.split())}\n")


def main(argv: Sequence[str] | None = None) -> int:
    argv = list(sys.argv[1:] if argv is None else argv)
    parser = Parser(prog="roughgas", description="Kinetic theory of granular gases with Coulomb friction.")
    parser.add_argument("--version", action="store_true", help="print the version and stop")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")
    parsers = {
        name: commands.add_parser(name, help=text, description=text) for name, text in COMMANDS.items()
    }
    if argv and argv[0] in COMMANDS:
        command = importlib.import_module(f"roughgas.cli.{argv[0]}")
        command.add_arguments(parsers[argv[0]])
        parsers[argv[0]].add_argument("--json", action="store_true", help="print one JSON object")
    args = parser.parse_args(argv)
    if args.version:
        from importlib.metadata import version

        print("roughgas", version("roughgas"))
        return 0
    if args.command is None:
        parser.error(f"choose a command: {', '.join(COMMANDS)}")

    with warnings.catch_warnings(record=True) as caught:
        try:
            return command.run(args)
        except BrokenPipeError:  # the reader, such as `head`, has seen enough
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 141
        except (InputError, OSError) as error:
            caught.clear()  # there is no result for them to qualify
            print(f"roughgas {args.command}: error: {' '.join(str(error).split())}", file=sys.stderr)
            return 2
        except KeyboardInterrupt:
            print(f"roughgas {args.command}: interrupted", file=sys.stderr)
            return 130
        finally:
            for message in dict.fromkeys(str(warning.message) for warning in caught):
                print(f"warning: {message}", file=sys.stderr)
