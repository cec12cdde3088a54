"""tools/maintainer/check-abi, on a copy of the headers with one change."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
CHECK = "tools/maintainer/check-abi"
# The header, the text after which something is inserted, and that.
BREAKING = {
    "a field": ("settings.h", r"SimSettings sim;", "bool added = false;"),
    "a virtual function": ("panel.h", r"features\(\) = 0;", "virtual void added() {}"),
    "a feature's parameter": ("features.h", r"void setBrightness\(", "long "),
    "an early enumerator": ("types.h", r"enum class Host {", "Added,"),
}
HARMLESS = {
    "a feature": ("features.h", r"namespace ssd\n{\n", "class SSD_API Added {};\n"),
    "a late enumerator": ("log.h", r"enum class Severity {[^}]*\bError\b", ", Added"),
}


@pytest.fixture(scope="module")
def recorded(tmp_path_factory):
    tree = tmp_path_factory.mktemp("recorded")
    for folder in ("tools", "libssd"):
        shutil.copytree(ROOT / folder, tree / folder)
    (tree / "tests/compat").mkdir(parents=True)
    subprocess.run([tree / CHECK, "--record"], check=True)
    return tree


@pytest.mark.parametrize("change", BREAKING | HARMLESS)
def test_only_a_breaking_change_fails(recorded, change, tmp_path):
    name, place, text = (BREAKING | HARMLESS)[change]
    shutil.copytree(recorded, tmp_path, dirs_exist_ok=True)
    header = tmp_path / "libssd/include/ssd" / name
    changed, count = re.subn(place, lambda found: found[0] + text, header.read_text(), count=1)
    assert count == 1
    header.write_text(changed)

    done = subprocess.run([tmp_path / CHECK], capture_output=True, text=True)
    assert done.returncode == (change in BREAKING), done.stdout + done.stderr
    assert ("This breaks programs" in done.stderr) == (change in BREAKING)
