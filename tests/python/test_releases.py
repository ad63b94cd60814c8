"""A program that was written for a release must keep working, and get the same figures."""

import json
import os
import re

import pytest

from release_table import FORMATS, flags, outcome, python_names

TABLES = {file.stem: json.loads(file.read_text()) for file in sorted(FORMATS.glob("tables/*.json"))}
PROGRAM = os.environ["DRONETWIN_PROGRAM"]
# The release that corrected a figure, and patterns for its command and its key. It must keep that
# key, but not its value from before. CHANGELOG.md explains each.
CORRECTED = [
    ("1.2.0", "--twin (learning|ensemble)", "bytes_(sent|total)"),
    ("1.2.0", "^sweep", "_ci95|^cheapest|forecast_updates_at_20pct"),
    ("1.3.0", "^sweep", "_at_target|^cheapest"),
    ("1.3.0", "per-drone --set threats.loss", "updates|deviation|error|utility_digital|bytes_"),
]


def was_corrected(release, command, key):
    def number(version):
        return [int(part) for part in version.split(".")]

    return any(number(release) < number(by) and re.search(commands, command)
               and re.search(keys, key) for by, commands, keys in CORRECTED)


@pytest.mark.parametrize("release", TABLES)
def test_its_flags_and_python_names_are_still_there(release):
    for study, names in TABLES[release]["flags"].items():
        assert set(names) <= set(flags(PROGRAM, study)), study
    today = python_names()
    for name, parameters in TABLES[release]["python"].items():
        assert [one for one in today[name] if one in parameters] == parameters, name


@pytest.mark.parametrize("release, command", [
    (release, command) for release in TABLES for command in TABLES[release]["commands"]])
def test_its_figures_and_columns_come_out_again(release, command):
    stored, today = TABLES[release]["commands"][command], outcome(PROGRAM, command)
    for file, header in stored["columns"].items():
        assert (today["columns"][file] + ",").startswith(header + ","), file
    changed = [key for key, value in stored["figures"].items()
               if today["figures"][key] != pytest.approx(value, rel=1e-9)]
    assert [key for key in changed if not was_corrected(release, command, key)] == []
