"""Compares and times two folders of built programs. scripts/compare-release has the usage."""

import argparse
import os
import re
import sys
import tempfile
from pathlib import Path

from cases import read_cases
from comparison import compare
from side import HERE, Side
from timing import time_cases


def side(text: str) -> Side:
    programs = Path(text).resolve()
    # Otherwise an installed dronetwin, later on the PATH, would stand in unnoticed.
    if not os.access(programs / "dronetwin", os.X_OK):
        raise argparse.ArgumentTypeError(f"there is no dronetwin in {text}")
    return Side(programs)


def regex(text: str) -> re.Pattern[str]:
    try:
        return re.compile(text)
    except re.error as error:
        raise argparse.ArgumentTypeError(str(error)) from error


def main() -> int:
    parser = argparse.ArgumentParser(prog="compare-release", usage=argparse.SUPPRESS)
    parser.add_argument("--release-bin", type=side, required=True)
    parser.add_argument("--tree-bin", type=side, required=True)
    parser.add_argument("--cases", type=regex, default="")
    parser.add_argument("--compatible", action="store_true")
    parser.add_argument("--repeats", type=int, default=5)
    only = parser.add_mutually_exclusive_group()
    only.add_argument("--compare-only", action="store_true")
    only.add_argument("--time-only", action="store_true")
    given = parser.parse_args()
    if given.repeats < 1:
        parser.error("--repeats must be at least 1")

    compared = [] if given.time_only else read_cases(HERE / "cases.txt", given.cases)
    timed = [] if given.compare_only else read_cases(HERE / "timed.txt", given.cases)
    if not compared and not timed:
        parser.error(f"no case matches {given.cases.pattern}")

    release, tree = given.release_bin, given.tree_bin
    with tempfile.TemporaryDirectory(prefix="dronetwin-compare-") as scratch:
        passed = not compared or compare(compared, release, tree, Path(scratch), given.compatible)
        if timed:
            time_cases(timed, release, tree, Path(scratch), given.repeats)
    if not passed:
        print("\nThe comparison failed: see DIFFERS or BROKEN above.")
    return 0 if passed else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(130)
