"""Reads a list of cases: one shell line each, under [headings]."""

import re
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Case:
    heading: str
    line: str

    @property
    def name(self) -> str:
        return f"{self.heading} {self.line}"

    @property
    def command(self) -> str:
        return self.line.removeprefix("! ")

    @property
    def must_fail(self) -> bool:
        return self.line.startswith("! ")

    @property
    def changed_on_purpose(self) -> bool:
        return " # changed: " in self.line


def read_cases(path: Path, selection: re.Pattern[str]) -> list[Case]:
    cases = []
    heading = "[]"
    for line in path.read_text(encoding="utf-8").splitlines():
        line = line.strip()
        if re.fullmatch(r"\[[^]]+\]", line):
            heading = line
        elif line and not line.startswith("#"):
            cases.append(Case(heading, line))
    return [case for case in cases if selection.search(case.name)]
