"""Runs every case on both sides, and prints a verdict for each."""

import os
import re
import subprocess
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path

from cases import Case
from differences import differences
from extension import corrected_after
from side import Outcome, Side

MOST_DIFFERENCES_SHOWN = 4


@dataclass(frozen=True)
class Verdict:
    word: str
    passes: bool
    details: tuple[str, ...] = ()


def without_messages(case: Case, outcome: Outcome) -> Outcome:
    """Blanks the help and the errors, which may be reworded. Notes and warnings stay."""
    stderr = re.sub(rb"(?m)^dronetwin: (?!note: |warning: ).*$", b"an error", outcome.stderr)
    is_help = case.line.endswith((" --help", " -h"))
    return replace(outcome, stdout=b"" if is_help else outcome.stdout, stderr=stderr)


def judge(case: Case, release: Side, tree: Side, folder: Path, compatible: bool) -> Verdict:
    if lacking := release.lacks(case.line) or tree.lacks(case.line):
        return Verdict("skipped", True, (f"needs {lacking}",))
    if case.is_newer_than(release.version):
        return Verdict("skipped", True, ("the release does not have this yet",))
    try:
        # One after the other in the same place, so that even absolute paths agree.
        old, new = (side.outcome(case.command, folder) for side in (release, tree))
    except subprocess.TimeoutExpired as error:
        return Verdict("BROKEN", False, (f"a side did not end in {error.timeout:.0f} s",))

    # A mistyped case fails alike on both sides, and would pass without having tried anything.
    changed = case.changed_after(release.version)
    side, outcome = ("working tree", new) if changed else ("release", old)
    if outcome.status not in ((1, 2) if case.must_fail else (0,)):
        said = outcome.stderr.decode(errors="replace").splitlines()[-3:]
        return Verdict("BROKEN", False, (f"the {side} exits with {outcome.status}", *said))

    found = sorted(differences(old, new, corrected_after(release.version)),
                   key=lambda difference: difference.only_extends)
    if not found:
        return Verdict("same", True)
    if without_messages(case, old) == without_messages(case, new):
        return Verdict("reworded", True)
    if compatible and all(difference.only_extends for difference in found):
        return Verdict("extended", True)
    if compatible and changed:
        return Verdict("changed", True)
    details = [line for one in found[:MOST_DIFFERENCES_SHOWN] for line in (one.what, *one.excerpt)]
    if len(found) > MOST_DIFFERENCES_SHOWN:
        details.append(f"and {len(found) - MOST_DIFFERENCES_SHOWN} more")
    return Verdict("DIFFERS", False, tuple(details))


def compare(cases: list[Case], release: Side, tree: Side, scratch: Path, compatible: bool) -> bool:
    counts: Counter[str] = Counter()
    passed = True
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        verdicts = pool.map(
            lambda i: judge(cases[i], release, tree, scratch / str(i), compatible),
            range(len(cases)),
        )
        try:
            for case, verdict in zip(cases, verdicts):
                print(f"{verdict.word:9}{case.name}", *verdict.details, sep="\n" + " " * 11)
                counts[verdict.word] += 1
                passed &= verdict.passes
        finally:
            pool.shutdown(cancel_futures=True)
    print(f"{len(cases)} cases:", ", ".join(f"{count} {word}" for word, count in counts.items()))
    return passed
