"""Finds the programs under test, in the build folder that SSDFB_BUILD names."""

import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def build():
    """The guest sees it at the same path."""
    return Path(os.environ.get("SSDFB_BUILD", Path(__file__).parents[2] / "build")).resolve()


@pytest.fixture(scope="module", params=os.environ.get("SSDFB_KERNEL", "6.12 newest").split())
def kernel(request):
    """A module that uses it runs once on each kernel."""
    return request.param
