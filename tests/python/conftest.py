import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


def feed(twin, system):
    """Steps both, and then updates the twin from the system if the twin asks for that."""
    system.step()
    twin.step()
    if twin.wants_update(system.physical):
        twin.update(system.physical)


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def program():
    def call(line):
        return subprocess.run([os.environ["DRONETWIN_PROGRAM"], *line.split()],
                              capture_output=True, text=True)
    return call


@pytest.fixture
def command_json(program):
    def call(line):
        done = program(line + " --json")
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)
    return call


@pytest.fixture
def authors_data():
    folder = Path(os.environ.get("DRONETWIN_REFERENCE_DATA", ROOT / "../shared/data")) / "drones"
    if not folder.exists():
        pytest.skip("the reference data is absent")
    return folder
