"""This build does what each release did. It may offer more. CONTRIBUTING.md has the promises."""

import json
import os
from pathlib import Path

import pytest
from observe import Observer, observe

HERE = Path(__file__).resolve().parent
BUILD = Path(os.environ.get("SSDFB_BUILD", HERE.parents[1] / "build")).resolve()
RELEASES = sorted(file.parent.name for file in HERE.glob("*/expected.json"))


@pytest.mark.parametrize("kind", Observer.CASES)
@pytest.mark.parametrize("release", RELEASES)
def test_what_a_release_offered_still_works(release, kind):
    expected = json.loads((HERE / release / "expected.json").read_text())[kind]
    observed = observe(BUILD, HERE / release, kind)
    changes = [
        f"{name}: {fact} was {value!r}, and is {observed[name].get(fact)!r}"
        for name, facts in expected.items()
        for fact, value in facts.items()
        if observed[name].get(fact) != value
    ]
    assert expected and not changes, "\n".join(changes)
