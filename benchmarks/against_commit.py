"""This checkout's speed as ratios over an earlier commit's, in alternating runs.

    python benchmarks/against_commit.py 4fe3adb --avx2 [CASE ...]     (about twenty minutes for all)

Both trees run on this Python's libraries and through the command line alone, so any commit will do. Collision
rates are those that the runs report for their measured stretch; a first command has an empty cache.
"""

import argparse
import io
import json
import os
import statistics
import subprocess
import sys
import tarfile
import tempfile
import time
from pathlib import Path

from llvmlite import binding

ROOT = Path(__file__).parents[1]
ROUGH, ELASTIC = "--r 0.95 --mu 0.5 --rtm 0.4", "--r 1 --mu 0 --heating 0"
DRIVEN = f"{ROUGH} --nu 0.34 --T-tr 2.7 --T-rot 0.9"
RATES = {
    "driven": f"{DRIVEN} --n 11025 --collisions 400",
    "driven-1-kick": f"{DRIVEN} --n 11025 --collisions 400 --kicks 1",
    "elastic-2d": f"{ELASTIC} --nu 0.34 --n 11025 --collisions 600",
    "elastic-3d-0.2": f"{ELASTIC} --dim 3 --nu 0.2 --n 10976 --collisions 400",
    "elastic-3d-0.4": f"{ELASTIC} --dim 3 --nu 0.4 --n 10976 --collisions 400",
    "dsmc": f"{DRIVEN} --engine dsmc --n 11025 --collisions 800",
    "dsmc-1e6": f"{DRIVEN} --engine dsmc --n 1e6 --collisions 8",
}
FIRST = {
    "first-steady": f"steady {ROUGH}",
    "first-steady-S": f"steady {ROUGH} --model S",
    "first-simulate": f"simulate {ROUGH}",
    "first-fit": f"fit {ROOT / 'examples/data/cooling-3d.log'} --rtm 1",
    "first-validate": "validate --out report",
}
# An editable install would answer for folders that the other tree lacks.
START = (
    "import sys; sys.meta_path[:] = [f for f in sys.meta_path if 'editable' not in repr(f)]; "
    "from roughgas.cli.main import main; sys.exit(main())"
)


def export(commit: str | None, folder: Path) -> Path:
    """A folder to import `roughgas` from: a commit, or for None the checkout as it is."""
    folder.mkdir()
    if commit is None:
        (folder / "roughgas").symlink_to(ROOT)
    else:
        archive = subprocess.run(
            ["git", "-C", ROOT, "archive", commit], capture_output=True, check=True
        ).stdout
        tarfile.open(fileobj=io.BytesIO(archive)).extractall(folder / "roughgas", filter="data")  # noqa: SIM115
    return folder


def avx2() -> dict[str, str]:
    """numba's target for a processor like this one, but with vectors of 256 bits."""
    features = binding.get_host_cpu_features()
    wide = ("avx512", "avx10", "evex", "amx")
    flags = (("+" if there and not name.startswith(wide) else "-") + name for name, there in features.items())
    return {
        "NUMBA_CPU_NAME": "znver3" if features["sse4a"] else "skylake",
        "NUMBA_CPU_FEATURES": ",".join(flags),
    }


def speed(tree: Path, case: str, target: dict[str, str]) -> float:
    """Collisions a second, or first commands a second."""
    with tempfile.TemporaryDirectory() as empty:
        line = FIRST.get(case) or f"simulate {RATES[case]} --transient 0"
        cache = empty if case in FIRST else str(tree / "cache")
        environment = os.environ | target | {"PYTHONPATH": str(tree), "NUMBA_CACHE_DIR": cache}
        command, start = [sys.executable, "-P", "-c", START, *line.split(), "--json"], time.perf_counter()
        printed = subprocess.run(command, env=environment, cwd=empty, capture_output=True, check=True).stdout
        seconds = time.perf_counter() - start
    return 1 / seconds if case in FIRST else (result := json.loads(printed))["collisions"] / result["seconds"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("commit")
    parser.add_argument("cases", nargs="*", help=f"any of {', '.join(RATES | FIRST)}")
    parser.add_argument("--avx2", action="store_true", help="compile for AVX2 on a wider machine")
    parser.add_argument("--rounds", type=int, default=5, help="the first commands get half as many")
    args = parser.parse_intermixed_args()
    target = avx2() if args.avx2 else {}
    print("AVX-512" if binding.get_host_cpu_features().get("avx512f") and not target else "no AVX-512")
    with tempfile.TemporaryDirectory() as folder:
        trees = export(args.commit, Path(folder, "before")), export(None, Path(folder, "now"))
        for case in args.cases or RATES | FIRST:
            rounds = 1 if case == "first-validate" else -(-args.rounds // 2) if case in FIRST else args.rounds
            pairs = [[speed(tree, case, target) for tree in trees] for _ in range(rounds)]
            before, now = map(statistics.median, zip(*pairs, strict=True))
            ratios = sorted(new / old for old, new in pairs)
            shown = f"{1 / before:.3g} -> {1 / now:.3g} s"
            if case in RATES:
                shown = f"{before / 1e6:.2f} -> {now / 1e6:.2f} million collisions a second"
            spread = f"{ratios[0]:.2f} to {ratios[-1]:.2f}"
            print(f"{case:16} {statistics.median(ratios):.2f}x ({spread}): {shown}", flush=True)


if __name__ == "__main__":
    main()
