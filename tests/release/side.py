"""Runs a shell line with one side's programs, and collects all that it leaves."""

import os
import re
import shutil
import signal
import subprocess
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from cases import Version, version

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
DATA = Path(os.environ.get("DRONETWIN_REFERENCE_DATA", ROOT.parent / "shared/data")).resolve()
PATIENCE_SECONDS = 120

# For each function of prelude.sh that not every machine can run: our program, and the system's.
NEEDS = {"on_ranks": ("dronetwin-mpi", "mpirun"), "on_screen": ("dronetwin-gui", "xvfb-run")}


@dataclass(frozen=True)
class Outcome:
    status: int
    stdout: bytes
    stderr: bytes
    files: dict[str, bytes]


@dataclass(frozen=True)
class Side:
    programs: Path

    @cached_property
    def version(self) -> Version:
        said = subprocess.check_output([self.programs / "dronetwin", "--version"], text=True)
        return version(said.split()[-1])

    def lacks(self, line: str) -> str | None:
        """What the line needs and cannot have here."""
        for function, (ours, tool) in NEEDS.items():
            if function in line and not (self.programs / ours).exists():
                return ours
            if function in line and not shutil.which(tool):
                return tool
        for name in re.findall(r'\$DATA"?/(\w+)', line):
            if not (DATA / name).exists():
                return f"{name}/ of the reference data"
        return None

    def run(
        self, line: str, folder: Path, under: Sequence[str] = ()
    ) -> subprocess.CompletedProcess[bytes]:
        command = [*under, "bash", "-euo", "pipefail", "-c", line]
        # In a session of its own, so that a line that hangs can be ended with all that it started.
        with subprocess.Popen(
            command, cwd=folder, env=self._environment(), start_new_session=True,
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
        ) as process:
            try:
                stdout, stderr = process.communicate(timeout=PATIENCE_SECONDS)
            except (subprocess.TimeoutExpired, KeyboardInterrupt):
                os.killpg(process.pid, signal.SIGKILL)
                raise
        return subprocess.CompletedProcess(command, process.returncode, stdout, stderr)

    def outcome(self, line: str, folder: Path) -> Outcome:
        with fresh(folder):
            done = self.run(line, folder)
            return Outcome(done.returncode, done.stdout, done.stderr, _files(folder))

    def _environment(self) -> dict[str, str]:
        return {
            # No case may open a window on the user's own screen.
            **{name: value for name, value in os.environ.items() if name != "DISPLAY"},
            "PATH": f"{self.programs}{os.pathsep}{os.environ['PATH']}",
            "LC_ALL": "C.UTF-8",
            "BASH_ENV": str(HERE / "prelude.sh"),
            "FORMATS": str(ROOT / "tests/formats"),
            "DATA": str(DATA),
        }


@contextmanager
def fresh(folder: Path) -> Iterator[None]:
    folder.mkdir()
    try:
        yield
    finally:
        shutil.rmtree(folder)


def _files(folder: Path) -> dict[str, bytes]:
    files = {}
    for path in sorted(folder.rglob("*")):
        name = str(path.relative_to(folder))
        if path.is_symlink():
            files[f"{name}@"] = os.fsencode(path.readlink())
        elif path.is_dir():
            files[f"{name}/"] = b""
        else:
            files[name] = path.read_bytes()
    return files
