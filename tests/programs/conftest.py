"""Finds the programs under test, in the build folder that SSDFB_BUILD names."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("SSDFB_BUILD", ROOT / "build")).resolve()


@pytest.fixture(scope="session")
def ssdfb():
    return str(BUILD / "tools/ssdfb/ssdfb")


@pytest.fixture(scope="session")
def ssdfbd():
    return str(BUILD / "daemon/ssdfbd/ssdfbd")


@pytest.fixture(scope="session")
def ssdfb_display():
    return str(BUILD / "daemon/display/ssdfb-display")
