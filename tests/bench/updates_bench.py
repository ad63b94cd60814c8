"""Compares designs of an update by their error at equal bytes.

    scripts/python tests/bench/updates_bench.py chart --picture FILE SCENE...
    scripts/python tests/bench/updates_bench.py table [--bytes N] [--set KEY=VALUE]... SCENE...
    scripts/python tests/bench/updates_bench.py pheromones [--condition C] SCENE...

docs/update-results.md has the method and the results.
"""

import argparse
from typing import Any, NamedTuple

import numpy

import dronetwin as dt

# The constants of priority were chosen on seeds 1 to 10.
SEEDS = range(101, 121)
T_OF_95_PERCENT = 2.093  # for 20 seeds
BUDGETS = [2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64]
COMPACT = {"coding": "compact", "update": "keep"}
SETTINGS: dict[str, dict[str, Any]] = {
    "An ideal link": {},
    "A slow radio": {"link.rate": 120, "link.header": 12, "threats.delay": 2, "threats.loss": 0.1,
                     "link.burst": 10},
    "Only what the drones see": {"threats.seen_only": True},
}


class Point(NamedTuple):
    """Each member has a value for each seed, which is a mean over the scenes."""

    bytes_a_tick: Any
    share: Any


def points(scenes: list[str], condition: str = "III", **design: Any) -> list[Point]:
    """Gives a point for each target of bytes, or without any, for each threshold."""
    is_tuned = "target_bytes" in design
    by_scene = []
    for scene in scenes:
        result = dt.sweep(scene=scene, condition=condition, measure="ahead", seeds=SEEDS,
                          thresholds=[1e9] if is_tuned else None, progress=False, **design)
        runs = result.tables["runs"]
        is_wanted = numpy.array(["tuned" in name for name in runs["checker"]]) == is_tuned
        bytes_a_tick = runs["bytes_total"] / dt.run(scene, checker="none").summary["steps"]
        share = runs["error"] / runs["persistence_error"].mean()
        settings = [is_wanted & (runs["threshold"] == value)
                    for value in numpy.unique(runs["threshold"][is_wanted])]
        by_scene.append([(bytes_a_tick[rows], share[rows]) for rows in settings])
    return [Point(*pair) for pair in numpy.mean(by_scene, axis=0)]


def with_interval(values: Any, sign: str = "") -> str:
    half = T_OF_95_PERCENT * values.std(ddof=1) / numpy.sqrt(len(values))
    return f"{values.mean():{sign}.3f} ± {half:.3f}"


def chart(scenes: list[str], picture: str) -> None:
    from matplotlib import rcParams  # type: ignore[import]
    from matplotlib.figure import Figure  # type: ignore[import]

    tuned: dict[str, Any] = {**COMPACT, "target_bytes": BUDGETS}
    designs: list[tuple[str, str, dict[str, Any]]] = [
        ("Zhang and others: exact, by knowledge", "k-", {"checker": "knowledge"}),
        ("holds streamed positions", "C7-", {**tuned, "checker": "periodic", "twin": "hold"}),
        ("compact, by the clock", "C0-", {**tuned, "checker": "periodic"}),
        ("dead reckoning", "C1-", {**tuned, "checker": "dead-reckoning"}),
        ("priority", "C2-", {**tuned, "checker": "priority"}),
        ("priority, with the ensemble", "C2--",
         {**tuned, "checker": "priority", "twin": "ensemble"})]
    rcParams["svg.hashsalt"] = "dronetwin"  # The picture is then the same each time.
    figure = Figure(figsize=(10, 4.4), layout="constrained")
    panels = figure.subplots(1, len(SETTINGS), sharey=True)
    for panel, (title, settings) in zip(panels, SETTINGS.items()):
        for name, style, design in designs:
            means = sorted((point.bytes_a_tick.mean(), point.share.mean())
                           for point in points(scenes, set=settings, **design))
            panel.plot(*zip(*means), style, label=name, marker=".", markersize=4)
            print(f"{title}, {name}:", *(f"{x:.1f} B {y:.2f}" for x, y in means), sep=" | ")
        panel.axhline(1, color="C3", linewidth=1, label="no twin")
        panel.set(title=title, xscale="log", xlim=(1.5, 1500), ylim=(0, 1.8), xlabel="bytes a tick")
        panel.set_xticks([2, 8, 32, 128, 512], labels=["2", "8", "32", "128", "512"])
        panel.minorticks_off()
        panel.grid(alpha=0.3)
    panels[0].set_ylabel("error, as a share of having no twin")
    figure.get_layout_engine().set(rect=(0, 0.13, 1, 0.87))
    figure.legend(*panels[0].get_legend_handles_labels(), loc="lower center", ncols=4,
                  frameon=False)
    figure.savefig(picture, metadata={"Date": None, "Creator": None})


def share_of_best_blend(scene: str) -> float:
    """Scores the best blend of the present utility with the run's median, found in hindsight."""
    runs = (dt.run(scene, condition="III", checker="none", seed=seed) for seed in SEEDS)
    utility = numpy.array([run.tables["steps"]["utility_physical"] for run in runs])
    now, later = utility[:, :-5], utility[:, 5:]
    usual = numpy.median(utility, axis=1, keepdims=True)
    errors = [abs(now + weight * (usual - now) - later).mean()
              for weight in numpy.linspace(0, 1, 21)]
    return float(min(errors) / errors[0])


def table(scenes: list[str], budget: float, settings: dict[str, Any]) -> None:
    print(f"the best blend: {numpy.mean([share_of_best_blend(scene) for scene in scenes]):.3f}")
    for twin in ["replica", "learning", "ensemble"]:
        for checker in ["periodic", "dead-reckoning", "priority"]:
            [point] = points(scenes, twin=twin, checker=checker, target_bytes=[budget],
                             set=settings, **COMPACT)
            print(f"{twin:9} {checker:15} {point.bytes_a_tick.mean():6.2f} bytes a tick, "
                  f"error {with_interval(point.share)}", flush=True)


def pheromones(scenes: list[str], condition: str) -> None:
    """Prints by how much the error rises if updates hold what the drones know."""
    budgets = [8, 32, 128, 512]
    for twin in ["replica", "ensemble"]:
        for checker in ["periodic", "priority"]:
            kept, sent = (points(scenes, condition, twin=twin, checker=checker, coding="compact",
                                 update=update, target_bytes=budgets) for update in ["keep", "all"])
            for budget, without, with_them in zip(budgets, kept, sent):
                print(f"{twin:9} {checker:9} {budget:4}:", *(
                    f"{point.share.mean():.3f} on {point.bytes_a_tick.mean():5.1f} B,"
                    for point in (without, with_them)),
                    with_interval(with_them.share - without.share, "+"), flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("what", choices=["chart", "table", "pheromones"])
    parser.add_argument("scenes", nargs="+")
    parser.add_argument("--picture", default="updates.svg")
    parser.add_argument("--bytes", type=float, default=8)
    parser.add_argument("--set", action="append", default=[])
    parser.add_argument("--condition", default="III")
    given = parser.parse_intermixed_args()
    if given.what == "chart":
        chart(given.scenes, given.picture)
    elif given.what == "table":
        table(given.scenes, given.bytes, dict(text.split("=", 1) for text in given.set))
    else:
        pheromones(given.scenes, given.condition)


if __name__ == "__main__":
    main()
