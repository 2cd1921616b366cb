"""Whatever happens to a file, a reader gives a result or an InputError."""

import gzip
import os
import re
import warnings

import numpy as np
import pytest

from roughgas.numeric import InputError, ValidityWarning

ROUNDS = int(os.environ.get("ROUGHGAS_DAMAGE_ROUNDS", 100))
WORDS = [
    b"",
    b"0",
    b"-1",
    b"nan",
    b"inf",
    b"1e308",
    b"1e-320",
    b"9" * 30,
    b"1,5",
    b'"',
    b"#",
    b"\n",
    b"\xff",
    b"\0",
    b"*",
]
TABLE = "title\ntime;E_tr;E_rot;N\n" + "".join(f"{i};{2 / (1 + i):.4f};{i}e-2;50\n" for i in range(9))
ENE = "t ene_gra ene_kin ene_rot ene_ela\n" + "".join(f"{i} -0 {2 / (1 + i)} {i / 99} 0\n" for i in range(9))
TRACKS = "frame,id,x,y,angle\n" + "".join(
    f"{t},{i},{i + t / 9},{i * i % 5 - t * i / 50},{t / 9}\n" for t in range(4) for i in range(4)
)
REAL = [
    "lammps-bidisperse.log",
    "lammps-shear-stress-atom.log",
    "liggghts-insert-mass-based.log",
    "mercury.data",
]
OPTIONS = {
    "dump": {"timestep": 0.1},
    "table": {"dim": 3, "n": 50},
    "ene": {"dim": 3, "n": 50},
    "tracks": {"timestep": 0.1, "mass": 1, "radius": 1},
    "mercury.data": {"mass": 1},
}


def sample(kind, examples, files):
    if kind in REAL:
        return (files / kind).read_bytes()
    if kind == "log":
        lines = (examples / "driven-2d.log").read_bytes().splitlines(keepends=True)
        rows = re.compile(rb" +\d{5,} |\s*$|.*\||      [a-z]|N[a-z]+:|Hist")
        return b"".join(line for line in lines if not rows.match(line))
    if kind == "dump":
        lines = gzip.decompress((examples / "cooling-3d.dump.gz").read_bytes()).splitlines(keepends=True)
        frame = b"".join(lines[:15]).replace(b"\n2048\n", b"\n6\n")
        return frame + frame.replace(b"100000", b"200000", 1)
    return {"table": TABLE, "ene": ENE, "tracks": TRACKS}[kind].encode()


def damage(content, random):
    pieces = re.split(rb"(?<=\n)" if random.random() < 0.3 else rb"([\s;])", content)
    here, there = random.integers(len(pieces), size=2)
    match random.integers(6):
        case 0:
            return content[: random.integers(len(content) + 1)]
        case 1:
            del pieces[here]
        case 2:
            pieces.insert(here, pieces[there])
        case 3:
            pieces[here] = random.bytes(2)
        case _:
            pieces[here] = WORDS[random.integers(len(WORDS))]
    return b"".join(pieces)


@pytest.mark.parametrize("kind", ["log", "dump", "table", "ene", "tracks", *REAL])
def test_damaged_files_give_results_or_clear_errors(read, examples, files, kind):
    random, whole = np.random.default_rng(6), sample(kind, examples, files)
    options = OPTIONS.get(kind, {})
    outcomes = set()
    for _ in range(ROUNDS):
        content = whole
        for _ in range(random.integers(1, 5)):
            content = damage(content, random)
        if random.random() < 0.1:
            content = damage(gzip.compress(content, mtime=0), random)
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            warnings.simplefilter("ignore", ValidityWarning)
            try:
                data = read(content, **options)
            except InputError as error:
                assert str(error).isprintable()
                outcomes.add("refused")
                continue
        assert len(data.time) == len(data.T_tr) > 0
        assert (np.diff(data.time) > 0).all()
        assert not (data.T_tr < 0).any()
        outcomes.add("read")
    assert outcomes == {"read", "refused"}
