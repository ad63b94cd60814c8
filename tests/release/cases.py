"""Reads a list of cases: one shell line each, under [headings]."""

import re
from dataclasses import dataclass
from pathlib import Path

Version = tuple[int, ...]


def version(text: str) -> Version:
    return tuple(map(int, text.split(".")))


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

    def changed_after(self, release: Version) -> bool:
        """True if a later version than the release has changed this case on purpose."""
        return any(version(mark) > release for mark in re.findall(r"changed in (\S+):", self.line))

    def is_newer_than(self, release: Version) -> bool:
        return any(version(mark) > release for mark in re.findall(r"since (\S+)]", self.heading))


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
