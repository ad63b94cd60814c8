"""Records what a release promises: its flags, its Python names, and the figures of some commands.

    scripts/python tests/python/release_table.py build/bin/dronetwin > tests/formats/tables/N.json
"""

import inspect
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

FORMATS = Path(__file__).resolve().parents[1] / "formats"
SMALL = "--seeds 2 --steps 120 --out o"
COMMANDS = [
    "run scene4 --steps 300 --out o",
    "run scene5 --condition II --checker state --threshold 4 --update keep --window 3",
    "run scene3 --manager per-drone --set threats.loss=0.2 --set threats.delay=3",
    "run scene4 --condition II --twin learning --steps 300",
    "run walkers --twin ensemble --checker regret",
    "run scene4 --condition III --measure ahead --behaviour assign --target-rate 0.1",
    f"sweep --scene scene1 --checker knowledge,state --thresholds 0.5,4,9 --max-updates 30 {SMALL}",
    f"sweep --scene scene2 --condition III --measure ahead --checker regret,periodic {SMALL}",
    "fronts formats/2/twins-sweep/runs.csv",
    "scene import formats/2/tracks.csv s.yaml",
    "whatif scene4 --at 50 --horizon 50 --seeds 3",
    "schedule --trials 6 --p 0.5 --cost 1",
    "fidelity formats/1/run --out o",
    "audit --scene scene4 --decisions 30 --replications 19",
    "infer greenhouse --trace greenhouse",
]
STUDIES = ["run", "sweep", "fronts", "scene check", "scene convert", "scene generate",
           "scene import", "whatif", "schedule", "fidelity", "audit", "infer", "gui"]


def leaves(value, path=""):
    """Gives each number and flag by its path. The first entry of a list stands for all."""
    if isinstance(value, dict):
        for key, part in value.items():
            if key not in ("settings", "experiment"):
                yield from leaves(part, f"{path}/{key}")
    elif isinstance(value, list):
        yield from leaves(value[0], f"{path}/0") if value else []
    elif not isinstance(value, str) or path.endswith("checker"):
        yield path[1:], value


def outcome(program, command):
    """Gives the figures and the CSV headers of a command, or None if the program refuses it."""
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(FORMATS, Path(folder, "formats"))
        done = subprocess.run([program, *command.split(), "--json"], cwd=folder,
                              capture_output=True, text=True)
        if done.returncode != 0:
            return None
        return {"figures": dict(leaves(json.loads(done.stdout))),
                "columns": {file.name: file.read_text().partition("\n")[0]
                            for file in sorted(Path(folder).glob("o/*.csv"))}}


def flags(program, study):
    shown = subprocess.run([program, *study.split(), "--help"], capture_output=True, text=True)
    is_its_help = re.search(rf"Usage:\s+\S+ {study} ", shown.stdout)
    return re.findall(r"^ +(--[a-z-]+)", shown.stdout, re.MULTILINE) if is_its_help else []


def python_names():
    """Gives each public name, with the parameters that it takes."""
    import dronetwin

    found = {}

    def add(name, member):
        takes = member.__init__ if inspect.isclass(member) else member
        found[name] = list(inspect.signature(takes).parameters) if inspect.isfunction(takes) else []

    for name in dronetwin.__all__:
        owner = getattr(dronetwin, name)
        add(name, owner)
        is_ours = inspect.isclass(owner) and not issubclass(owner, BaseException)
        for part, member in vars(owner).items() if is_ours or owner is dronetwin.scene else []:
            if not part.startswith("_") and (is_ours or inspect.isfunction(member)):
                add(f"{name}.{part}", member)
    return found


def table(program):
    return {"flags": {study: flags(program, study) for study in STUDIES},
            "python": python_names(),
            "commands": {command: found for command in COMMANDS
                         if (found := outcome(program, command))}}


def as_text(parts):
    """Writes JSON with a line for each entry of a part."""
    def lines(entries):
        return ",\n".join(f"  {json.dumps(key)}: {json.dumps(entries[key])}" for key in entries)

    return "{" + ",\n".join(f'"{name}": {{\n{lines(parts[name])}}}' for name in parts) + "}"


if __name__ == "__main__":
    print(as_text(table(os.path.abspath(sys.argv[1]))))
