"""Lists how two outcomes differ."""

import os
from collections.abc import Iterator
from dataclasses import dataclass

from extension import lost_from_file, lost_from_stdout
from side import Outcome


@dataclass(frozen=True)
class Difference:
    what: str
    only_extends: bool
    excerpt: tuple[str, ...] = ()


def differences(old: Outcome, new: Outcome, corrected: set[str]) -> Iterator[Difference]:
    if old.status != new.status:
        yield Difference(f"the exit status was {old.status}, and is {new.status}", False)
    if old.stdout != new.stdout:
        lost = lost_from_stdout(old.stdout, new.stdout, corrected)
        yield _changed("stdout", old.stdout, new.stdout, lost)
    if old.stderr != new.stderr:
        yield _changed("stderr", old.stderr, new.stderr, None)
    for name in sorted(old.files.keys() | new.files.keys()):
        if name not in new.files:
            yield Difference(f"{name} is missing", False)
        elif name not in old.files:
            yield Difference(f"{name} is new", True)
        elif (was := old.files[name]) != (now := new.files[name]):
            yield _changed(name, was, now, lost_from_file(name, was, now, corrected))


def _changed(name: str, old: bytes, new: bytes, lost: str | None) -> Difference:
    # Only the surroundings of the first differing byte: a line can be megabytes long.
    at = len(os.path.commonprefix([old, new]))
    note = f": {lost}" if lost else ""
    if b"\0" in old or b"\0" in new:
        return Difference(f"{name}, from byte {at}{note}", lost is None)
    start = max(old.rfind(b"\n", 0, at) + 1, at - 40)
    excerpt = (f"- {_line_from(old, start)}", f"+ {_line_from(new, start)}")
    line = old.count(b"\n", 0, at) + 1
    return Difference(f"{name}, from line {line}{note}", lost is None, excerpt)


def _line_from(data: bytes, start: int) -> str:
    lines = data[start:start + 90].splitlines(keepends=True)
    return repr(lines[0].decode(errors="replace")) if lines else "(the end)"
