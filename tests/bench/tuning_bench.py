"""Compares the manager that tunes itself with the best fixed threshold in hindsight.

    scripts/python tests/bench/tuning_bench.py [--set KEY=VALUE]... [--condition C]... SCENE...

docs/tuning.md has the method and the results.
"""

import argparse
import warnings
from typing import Any, Iterator

import numpy

import dronetwin as dt

SEEDS = 10


def updates_for(deviation: float, means: Any) -> float:
    """Gives the fewest updates of any fixed threshold, or of any mixture of two.

    A deviation that none reaches is counted as the least that one does.
    """
    deviation = max(deviation, means[:, 0].min())
    mixtures = [low[1] + (high[1] - low[1]) * (deviation - low[0]) / (high[0] - low[0])
                for low in means for high in means if low[0] <= deviation < high[0]]
    return float(min([*mixtures, *means[means[:, 0] <= deviation, 1]]))


def cases(
    scene: str, condition: str, checker: str, settings: dict[str, Any],
) -> Iterator[tuple[str, float, list[Any]]]:
    """Gives each target with its updates as a multiple of the best, and with its runs' accounts."""
    swept = dt.sweep(scene=scene, condition=condition, checker=checker, seeds=SEEDS, set=settings,
                     progress=False)
    table = swept.tables["runs"]
    means = numpy.stack([table[key].reshape(SEEDS, -1).mean(0) for key in ("deviation", "updates")])
    steps = dt.run(scene, checker="none").summary["steps"]
    # This manager asks whenever it may, which on an ideal link leaves no deviation.
    least = float(numpy.mean([
        dt.run(scene, condition=condition, checker="state-all", threshold=0, seed=seed + 1,
               set=settings).summary["deviation"] for seed in range(SEEDS)]))
    for share in (0.1, 0.3):
        deviation = least + share * (swept.summary["results"][0]["free_deviation"] - least)
        targets = {"deviation": deviation, "rate": updates_for(deviation, means.T) / steps}
        for kind, value in targets.items():
            runs = [dt.run(scene, condition=condition, checker=checker, seed=seed + 1,
                           set={**settings, "manager.target_" + kind: value}).summary
                    for seed in range(SEEDS)]
            reached, updates = numpy.mean([(run["deviation"], run["updates"]) for run in runs], 0)
            yield kind, updates / updates_for(reached, means.T), runs


parser = argparse.ArgumentParser()
parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE")
parser.add_argument("--condition", action="append")
parser.add_argument("scenes", nargs="+")
given = parser.parse_args()
settings = dict(assignment.split("=", 1) for assignment in given.set)
warnings.simplefilter("ignore", dt.Note)
print("condition  checker    target     times the best (worst)  allowance used (least)  "
      "runs under 85%  overruled  met")
for condition in given.condition or ("I", "III"):
    for checker in ("regret", "knowledge"):
        found = [case for scene in given.scenes
                 for case in cases(scene, condition, checker, settings)]
        for kind in ("deviation", "rate"):
            ratios = [ratio for name, ratio, _ in found if name == kind]
            runs = [run for name, _, some in found if name == kind for run in some]
            accounts = [run["tuning"] for run in runs]
            used = numpy.array([account["spent"] / account["allowance"] for account in accounts])
            overruled = sum(run["tuning"]["overruled"] for run in runs)
            print(f"{condition:11}{checker:11}{kind:11}{numpy.mean(ratios):.2f} ({max(ratios):.2f})"
                  f"{used.mean():17.1%} ({used.min():.1%}){(used < 0.85).sum():14} of {len(runs)}"
                  f"{overruled / sum(run['updates'] for run in runs):12.0%}"
                  f"{numpy.mean([run['target_met'] for run in runs]):6.0%}")
