"""The disk cache of compiled code never gives an old result or a crash."""

import os
import signal
import subprocess
import sys

import pytest

CALLER = """
import sys
import numpy as np
from roughgas.numeric.compiler import jit
from callee import weight

@jit
def total(records):
    return weight(records[0].x)

for size in map(int, sys.argv[1:]):
    print(total(np.zeros(1, [("x", float, (size,))])), end=" ")
print(sum(total.stats.cache_hits.values()))
"""
CALLEE = """
from roughgas.numeric.compiler import jit

@jit
def weight(x):
    return {} * len(x)
"""


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "caller.py").write_text(CALLER)
    (tmp_path / "callee.py").write_text(CALLEE.format(10))
    return tmp_path


def start(folder, *sizes, **variables):
    environment = {name: value for name, value in os.environ.items() if name != "NUMBA_CACHE_DIR"} | variables
    command = [sys.executable, "-B", folder / "caller.py", *map(str, sizes)]
    return subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True)


def finish(process):
    """The results, then the number of them that came from the cache."""
    out = process.communicate()[0]
    assert process.returncode == 0
    return [int(word) for word in out.split()]


def test_a_changed_callee_in_another_file_is_compiled_anew(folder):
    assert finish(start(folder, 2)) == [20, 0]
    files = len(list(folder.glob("__pycache__/*")))
    (folder / "callee.py").write_text(CALLEE.format(11))
    assert finish(start(folder, 2)) == [22, 0]
    assert len(list(folder.glob("__pycache__/*"))) == files


def test_code_cached_by_processes_side_by_side_is_not_mixed_up(folder):
    """Like disks and spheres, the two differ only in the size of a record."""
    processes = [start(folder, size) for size in (2, 3)]
    assert [finish(process) for process in processes] == [[20, 0], [30, 0]]
    assert finish(start(folder, 3, 2)) == [30, 20, 2]


def test_a_damaged_cache_costs_only_a_compilation(folder):
    finish(start(folder, 2, 3))
    for k, path in enumerate(sorted(folder.glob("__pycache__/*"))):
        data = bytearray(path.read_bytes())
        data[len(data) // 8] ^= 0xFF
        path.write_bytes(data if k % 2 else data[: len(data) // 2])
    assert finish(start(folder, 2, 3)) == [20, 30, 0]


def test_no_writable_cache_folder_is_no_error(folder):
    blocked = folder / "__pycache__"
    blocked.write_text("a file where the folder should be, which stops even root")
    places = dict.fromkeys(["HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"], str(blocked / "below"))
    assert finish(start(folder, 2, **places)) == [20, 0]


def test_a_numba_without_the_internals_costs_only_the_cache(folder):
    caller = folder / "caller.py"
    caller.write_text(
        "import sys; sys.modules['roughgas.numeric.compiler_cache'] = None\n" + caller.read_text()
    )
    assert finish(start(folder, 2)) == [20, 0]
    assert not list(folder.glob("__pycache__/*"))


def simulate_without_a_cache(tmp_path, **variables):
    line = "-m roughgas.cli simulate --r 0.9 --mu 0.3 --rtm 0.4"
    return subprocess.Popen(
        [sys.executable, *line.split()],
        env=os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)} | variables,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )


def test_a_compilation_says_so_and_is_left_at_ctrl_c(tmp_path):
    process = simulate_without_a_cache(tmp_path)
    assert "compiling the simulator" in process.stderr.readline()
    process.send_signal(signal.SIGINT)
    assert "interrupted" in process.communicate()[1]
    assert process.returncode == 130
    assert not list(tmp_path.rglob("roughgas-loop-*"))


def test_without_the_compiler_a_simulation_says_that_it_cannot_run(tmp_path):
    process = simulate_without_a_cache(tmp_path, NUMBA_DISABLE_JIT="1")
    assert "NUMBA_DISABLE_JIT is set" in process.communicate()[1]
    assert process.returncode == 2
