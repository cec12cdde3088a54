"""libssd as a Meson subproject, from the manual's own lines."""

import os
import re
import shutil
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def output(*command, **options):
    return subprocess.check_output(command, text=True, **options)


def test_a_wrap_builds_the_library_alone_with_its_dependencies_alone(tmp_path):
    # The working tree, as a repository.
    origin = tmp_path / "ssdfb.git"
    git = ["git", f"--git-dir={origin}"]
    git += ["-c", "user.name=test", "-c", "user.email=test@ssdfb.invalid"]
    output(*git, "init", "--bare", "--initial-branch=main")
    output(*git, "--work-tree=.", "add", ".", cwd=ROOT)
    output(*git, "--work-tree=.", "commit", "--message=test", cwd=ROOT)

    manual = (ROOT / "docs/library.md").read_text()
    [wrap] = re.findall(r"```wrap\n(.*?)```", manual, re.DOTALL)
    [project] = re.findall(r"```meson\n(.*?)```", manual, re.DOTALL)
    (tmp_path / "subprojects").mkdir()
    (tmp_path / "subprojects/libssd.wrap").write_text(re.sub("url = .*", f"url = {origin}", wrap))
    (tmp_path / "meson.build").write_text(project)
    shutil.copy(ROOT / "examples/gradient.cpp", tmp_path)

    (tmp_path / "pkgconfig").mkdir()
    for name in ("fmt", "libgpiod"):
        shutil.copy(output("pkg-config", "--path", name).strip(), tmp_path / "pkgconfig")
    environment = os.environ | {"PKG_CONFIG_LIBDIR": str(tmp_path / "pkgconfig")}
    quickly = ["-Doptimization=0", "-Dunity=on", "-Dunity_size=100"]
    output("meson", "setup", "build", *quickly, cwd=tmp_path, env=environment)
    output("ninja", "-C", tmp_path / "build")

    assert "pixels sent" in output(tmp_path / "build/gradient")
    assert not list(tmp_path.glob("build/subprojects/*/daemon"))
