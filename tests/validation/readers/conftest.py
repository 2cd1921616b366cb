import re
import warnings
from pathlib import Path

import pytest

from roughgas.numeric import ValidityWarning
from roughgas.validation.readers import read_temperatures


@pytest.fixture(scope="session")
def files():
    """Output of real programs: LAMMPS (2021 and 2025) and LIGGGHTS 3.8, with the timing tables cut out."""
    return Path(__file__).parent / "files"


@pytest.fixture
def heard(files):
    """Read one of those files, or other data, and give the result with the text of all its warnings."""

    def run(source, **options):
        with warnings.catch_warnings(record=True, action="always", category=ValidityWarning) as caught:
            data = read_temperatures(files / source if isinstance(source, str) else source, **options)
        return data, "\n".join(str(warning.message) for warning in caught)

    return run


@pytest.fixture(scope="session")
def hints():
    """The flags that a message advises, each as a keyword with its value."""

    def find(message):
        found = re.findall(r"--([a-z-]+) ([\w=/\[\]-]+(?:[.,][\w=/\[\]-]+)*)", str(message))
        return [{name.replace("-", "_"): value} for name, value in found]

    return find
