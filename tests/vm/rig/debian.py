"""Fetches Debian packages into a cache. The host's packages and apt state stay as they are."""

import fcntl
import hashlib
import os
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "ssdfb"
KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"
DEBIAN_13 = "trixie"


def shell(*command: str | Path, cwd: Path | None = None) -> str:
    environment = os.environ | {"PATH": os.environ["PATH"] + ":/usr/sbin:/sbin", "LC_ALL": "C"}
    done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True)
    if done.returncode != 0:
        raise RuntimeError(f"{' '.join(map(str, command))} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def cached(name: str, recipe: bytes, make: Callable[[Path], None]) -> Path:
    """A folder that `make` fills once for each recipe, however many processes ask."""
    folder = CACHE / f"{name}-{hashlib.sha256(recipe).hexdigest()[:8]}"
    CACHE.mkdir(parents=True, exist_ok=True)
    with open(f"{folder}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not folder.exists():
            draft = Path(f"{folder}.draft")
            shutil.rmtree(draft, ignore_errors=True)
            draft.mkdir()
            make(draft)
            draft.rename(folder)
    return folder


def sources_list(suites: Iterable[str]) -> str:
    """These suites, on the mirror that the host uses."""
    mirror, *_ = shell("apt-get", "indextargets", "--format=$(REPO_URI)", "Label: Debian").split()
    return "".join(f"deb [signed-by={KEYRING}] {mirror} {suite} main\n" for suite in suites)


class Archive:
    """The host's apt sources, with fresh lists of our own in `folder`.

    Given `suites`, it has those instead, prefers the first, and takes nothing for installed.
    """

    def __init__(self, folder: Path, suites: Sequence[str] = ()) -> None:
        self.folder = folder
        (folder / "lists/partial").mkdir(parents=True)
        self.options = [f"-oDir::State::Lists={folder}/lists", f"-oDir::Cache={folder}"]
        if suites:
            (folder / "sources.list").write_text(sources_list(suites))
            self.options += [
                f"-oDir::Etc::SourceList={folder}/sources.list",
                "-oDir::Etc::SourceParts=/dev/null",
                "-oDir::State::status=/dev/null",
                f"-oAPT::Default-Release={suites[0]}",
            ]
        # One unreachable repository must not stop us: the download fails if it matters.
        subprocess.run(["apt-get", *self.options, "-qq", "update"], capture_output=True)

    def depends(self, package: str, *prefixes: str) -> list[str]:
        lines = shell("apt-cache", *self.options, "depends", package).splitlines()
        names = [line.split()[1] for line in lines if line.split()[0] == "Depends:"]
        return [name for name in names if name.startswith(prefixes)]

    def missing(self, packages: Iterable[str]) -> list[str]:
        """What installing these would add to the host."""
        plan = shell(
            "apt-get", *self.options, "--simulate", "--no-install-recommends", "install", *packages
        )
        return [line.split()[1] for line in plan.splitlines() if line.startswith("Inst ")]

    def unpack(self, packages: Iterable[str], root: Path) -> None:
        shell("apt-get", *self.options, "download", *packages, cwd=self.folder)
        for package in self.folder.glob("*.deb"):
            shell("dpkg-deb", "--extract", package, root)
            package.unlink()
        # Laid over a merged /usr, these folders would hide the links of the same names.
        for name in ("bin", "lib", "lib64", "sbin"):
            if (root / name).is_dir() and not (root / name).is_symlink():
                (root / "usr").mkdir(exist_ok=True)
                shell("cp", "-alf", root / name, root / "usr")
                shutil.rmtree(root / name)


def unpacked(*packages: str, suites: Sequence[str] = ()) -> Path:
    """A layer for a guest: the files of these packages and of what the host lacks for them.

    From other `suites` it has all that they need. The host's programs run on its newer libraries.
    """

    def make(root: Path) -> None:
        with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
            archive = Archive(Path(scratch), suites)
            archive.unpack({*packages, *archive.missing(packages)}, root)

    return cached("layer", " ".join([*sorted(packages), *suites]).encode(), make)
