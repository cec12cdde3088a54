"""What tools/package --arch makes, unpacked and run under qemu-user."""

import os
import re
import subprocess

import pytest
from pi_packages import ROOT, output
from PIL import Image

pytest_plugins = ["pi_packages"]

CONFIG = "[panel]\npreset = sainsmart-3.2\n[bus]\nport = sim\n"
# Debian 12 and 13 both have, or provide, packages of these names on arm64.
IN_BOTH_RELEASES = {"libc6", "libdrm2", "libevdev2", "libgcc-s1", "libpixman-1-0", "libpng16-16",
                    "libstdc++6"}
EMULATORS = {
    "arm64": ["qemu-aarch64", "-cpu", "cortex-a53", "-L", ROOT / "build-arm64/sysroot"],
    "armhf": ["qemu-arm", "-cpu", "arm1176"],
}


def libraries_needed(package):
    return set(re.findall(r"\blib[\w+.-]+", output("dpkg-deb", "--field", package, "Depends")))


@pytest.mark.parametrize("arch", EMULATORS)
def test_the_command_draws_what_the_native_one_does(packages, arch, tmp_path):
    package = packages(arch)["ssdfb"]
    assert output("dpkg-deb", "--field", package, "Architecture") == f"{arch}\n"
    output("dpkg-deb", "--extract", package, tmp_path)
    (tmp_path / "panel.ini").write_text(CONFIG)

    def pattern(*ssdfb):
        output(*ssdfb, "pattern", "panel.ini", "--png", "card.png", cwd=tmp_path)
        with Image.open(tmp_path / "card.png") as card:
            return card.tobytes()

    assert pattern(*EMULATORS[arch], "usr/bin/ssdfb") == pattern(ROOT / "build/tools/ssdfb/ssdfb")


def test_arm64_needs_only_libraries_that_both_releases_have(packages):
    made = packages("arm64")
    assert len(made) == 3
    for package in made.values():
        assert set() < libraries_needed(package) <= IN_BOTH_RELEASES | set(made)


def test_armhf_is_armv6_throughout_and_needs_no_library(packages, tmp_path):
    [package] = packages("armhf").values()
    output("dpkg-deb", "--extract", package, tmp_path)
    programs = list(tmp_path.glob("usr/bin/*"))
    assert len(programs) == 3
    for program in programs:
        # The linker gives a program the newest architecture among its parts.
        headers = output("readelf", "-Al", program)
        assert "Tag_CPU_arch: v6KZ" in headers and "Tag_FP_arch: VFPv2" in headers
        assert "INTERP" not in headers


def test_the_library_installs_beside_those_of_other_sonames(packages, tmp_path):
    [record] = ROOT.glob("tests/compat/libssd.so.*.abi.xz")
    number = record.name.split(".")[2]
    output("dpkg-deb", "--extract", packages("arm64")[f"libssd{number}"], tmp_path)
    files = [str(file.relative_to(tmp_path)) for file in tmp_path.rglob("*") if not file.is_dir()]
    assert all(re.search(rf"libssd(\.so\.)?{number}\b", file) for file in files)
    [library] = tmp_path.rglob("libssd.so.*")
    assert f"soname: [libssd.so.{number}]" in output("readelf", "-d", library)


@pytest.mark.parametrize("command", ["package", "build"])
def test_a_pi_with_512_mb_is_told_at_once_what_to_do(command, tmp_path):
    (tmp_path / "meminfo").write_text("MemTotal:         437156 kB\n")
    script = 'mount --bind meminfo /proc/meminfo && exec "$@"'
    done = subprocess.run(["unshare", "--map-root-user", "--mount", "sh", "-c", script, "sh",
                           ROOT / "tools" / command, "folder"], cwd=tmp_path, text=True,
                          capture_output=True, env=os.environ | {"SSDFB_JOBS": ""})
    assert done.returncode == 1 and "tools/package --arch" in done.stderr
    assert not (tmp_path / "folder").exists()
