"""Times cases on both sides, and prints a table."""

import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

from cases import Case
from side import Side, fresh


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:8.3f} s{self.megabytes:7.1f} MB"


def measure(case: Case, side: Side, folder: Path) -> Cost:
    preparation, _, timed = case.command.rpartition(" && ")
    with fresh(folder):
        side.run(preparation, folder).check_returncode()
        # A child of ours would start from this interpreter's peak, which is above the program's.
        gnu_time = ["/usr/bin/time", "--format=%M", "--output=.peak"]
        start = time.perf_counter()
        side.run(timed, folder, under=gnu_time).check_returncode()
        seconds = time.perf_counter() - start
        return Cost(seconds, int((folder / ".peak").read_text()) / 1024)


def _best(costs: list[Cost]) -> Cost:
    return Cost(min(cost.seconds for cost in costs), max(cost.megabytes for cost in costs))


def _row(case: Case, release: Side, tree: Side, folder: Path, repeats: int) -> str:
    if lacking := release.lacks(case.line) or tree.lacks(case.line):
        return f"  skipped: needs {lacking}"
    costs: tuple[list[Cost], list[Cost]] = ([], [])
    try:
        for repeat in range(repeats):
            # By turns, and each first by turns, so that a busy spell hits both alike.
            for i in (repeat % 2, 1 - repeat % 2):
                costs[i].append(measure(case, (release, tree)[i], folder))
    except (subprocess.SubprocessError, OSError) as error:
        return f"  not timed: {error}"
    old, new = _best(costs[0]), _best(costs[1])
    return f"{old}{new}{new.seconds / old.seconds:8.2f}{new.megabytes / old.megabytes:8.2f}"


def time_cases(cases: list[Case], release: Side, tree: Side, scratch: Path, repeats: int) -> None:
    width = max(len(case.heading) for case in cases)
    print(f"\nThe best time and the peak memory of {repeats}. Ratios are working tree / release.")
    print(f"{'':{width}}{'release':>20}{'working tree':>20}{'time':>8}{'memory':>8}")
    for case in cases:
        row = _row(case, release, tree, scratch / "timed", repeats)
        print(f"{case.heading[1:-1]:{width}}{row}")
