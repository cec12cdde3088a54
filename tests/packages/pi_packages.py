"""Makes the packages for a Raspberry Pi, from the builds that tools/test --pi shares.

PYTEST_DONT_REWRITE, for tests import it before pytest loads its fixtures.
"""

import functools
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


def output(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


@pytest.fixture(scope="session")
def packages(tmp_path_factory):
    """The files of an architecture, by their packages' names."""

    @functools.cache
    def make(arch):
        made = output(ROOT / "tools/package", "--arch", arch, tmp_path_factory.mktemp(arch))
        return {Path(path).name.split("_")[0]: Path(path) for path in made.splitlines()}

    return make
