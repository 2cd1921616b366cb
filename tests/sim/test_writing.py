"""The one way to write a file loses nothing."""

import errno
import os

import pytest

from roughgas.numeric import InputError
from roughgas.sim.files.writing import HDF5_SIGNATURE, check_distinct, write_file, writing


def test_a_failed_write_leaves_the_older_file_and_nothing_else(tmp_path):
    write_file(tmp_path / "table", "old")
    with (
        pytest.raises(OSError, match=r"table could not be written: No space"),
        writing(tmp_path / "table") as file,
    ):
        file.write(b"new")
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"table": "old"}


@pytest.mark.parametrize("links", [True, False])
def test_of_two_writers_that_claim_one_name_the_second_fails(links, tmp_path, monkeypatch):
    def refuse(*_):
        raise PermissionError

    if not links:
        monkeypatch.setattr(os, "link", refuse)
    with pytest.raises(InputError, match="exists"), writing(tmp_path / "run", "nothing") as file:
        file.write(b"second")
        write_file(tmp_path / "run", "first", "nothing")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"run": "first"}


def test_a_table_is_replaced_but_a_stored_run_is_not(tmp_path):
    write_file(tmp_path / "file", "table")
    write_file(tmp_path / "file", HDF5_SIGNATURE + b"run")
    with pytest.raises(InputError, match="stored results"):
        write_file(tmp_path / "file", "table")
    assert (tmp_path / "file").read_bytes().endswith(b"run")


def test_a_tilde_is_the_home_folder_and_missing_folders_are_made(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    write_file("~/new/table", "text")
    assert (tmp_path / "new/table").read_text() == "text"


@pytest.mark.parametrize("link", [os.link, os.symlink])
def test_an_input_is_known_under_another_name(link, tmp_path):
    (tmp_path / "log").write_text("data")
    link(tmp_path / "log", tmp_path / "plot.png")
    with pytest.raises(InputError, match="--plot and an input"):
        check_distinct({"--plot": tmp_path / "plot.png"}, [tmp_path / "log"])
