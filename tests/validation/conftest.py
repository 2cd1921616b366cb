from pathlib import Path

import pytest

from roughgas.validation.readers import read_temperatures


@pytest.fixture(scope="session")
def examples():
    return Path(__file__).parents[2] / "examples" / "data"


@pytest.fixture
def read(tmp_path):
    """Read this text, or these bytes, from a file whose name tells nothing."""

    def run(content, **options):
        path = tmp_path / "file"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_temperatures(path, **options)

    return run
