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
from collections.abc import Collection, Sequence
from types import ModuleType
from typing import Any, NoReturn

import roughgas
from roughgas.numeric.errors import InputError
from roughgas.numeric.parameters import flag_of, nearest_name

COMMANDS = {
    "steady": "temperatures of the driven steady state, by theory",
    "evolve": "temperatures over time, driven or cooling, by theory",
    "transport": "pressure, viscosities and conductivity, and their export to a continuum code",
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
            known = vars(parsed).keys() - {"command", "file", "version"}
            meant = [nearest_name(word.split("=")[0][2:], known) for word in unknown if word.startswith("--")]
            flags = " and ".join(flag_of(name) for name in meant if name)
            hint = f"; did you mean {flags}?" if flags else ""
            self.error(f"unrecognized arguments: {' '.join(unknown)}{hint}")
        return parsed

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: error: {' '.join(message.split())}\n")


def make_parser(full: Collection[str] = COMMANDS) -> Parser:
    """Only the commands in `full` are imported, and get their flags."""
    parser = Parser(prog="roughgas", description="Kinetic theory of granular gases with Coulomb friction.")
    parser.add_argument("--version", action="store_true", help="print the version and stop")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")
    for name, text in COMMANDS.items():
        command = commands.add_parser(name, help=text, description=text)
        if name in full:
            _module(name).add_arguments(command)
            command.add_argument("--json", action="store_true", help="print one JSON object")
    return parser


def _module(command: str) -> ModuleType:
    return importlib.import_module(f"roughgas.cli.{command}")


def _leave_the_compiler(status: int) -> None:
    """Python would not end before LLVM has finished its present piece."""
    if (compiler := sys.modules.get("roughgas.numeric.compiler")) and compiler.is_compiling():
        sys.stderr.flush()
        os._exit(status)


def main(argv: Sequence[str] | None = None) -> int:
    argv = list(sys.argv[1:] if argv is None else argv)
    parser = make_parser(argv[:1])
    args = parser.parse_args(argv)
    if args.version:
        print("roughgas", roughgas.__version__)
        return 0
    if args.command is None:
        parser.error(f"choose a command: {', '.join(COMMANDS)}")

    with warnings.catch_warnings(record=True) as caught:
        try:
            try:
                return _module(args.command).run(args)
            finally:
                sys.stdout.flush()  # so that results stand before whatever is said of them
        except BrokenPipeError:  # the reader, such as `head`, has seen enough
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 141
        except (InputError, OSError) as error:
            if not isinstance(error, OSError):  # there is no result for them to qualify
                caught.clear()
            print(f"roughgas {args.command}: error: {' '.join(str(error).split())}", file=sys.stderr)
            return 2
        except KeyboardInterrupt:
            print(f"roughgas {args.command}: interrupted", file=sys.stderr)
            _leave_the_compiler(130)
            return 130
        finally:
            for message in dict.fromkeys(str(warning.message) for warning in caught):
                print(f"warning: {message}", file=sys.stderr)
