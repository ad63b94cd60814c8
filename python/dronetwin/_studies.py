"""The studies. Each keyword is an option of the command with the same name."""

from __future__ import annotations

from typing import Iterable, Mapping, Optional, Union

from ._arguments import described_by
from ._result import Result, run_study
from .types import Document, Moment, Path, Registered, Scene, Several, Table, Value


@described_by("run")
def run(
    scene: Optional[Scene] = None, *, condition: Optional[str] = None,
    checker: Optional[Registered] = None, threshold: Optional[float] = None,
    interval: Optional[int] = None, window: Optional[int] = None, update: Optional[str] = None,
    twin: Optional[str] = None, manager: Optional[str] = None, steps: Optional[int] = None,
    seed: Optional[int] = None, measure: Optional[Registered] = None, horizon: Optional[int] = None,
    behaviour: Optional[Registered] = None, set: Optional[Mapping[str, Value]] = None,
    save_state: Optional[Path] = None, out: Optional[Path] = None, force: bool = False,
    progress: Optional[bool] = None, target_deviation: Optional[float] = None,
    target_rate: Optional[float] = None, encoding: Optional[str] = None,
    site: Optional[str] = None, coding: Optional[str] = None,
    target_bytes: Optional[float] = None,
) -> Result:
    """Runs a physical world and its twin side by side, and measures how well the twin keeps up.

    In each tick both worlds make a step, and a checker measures the distance between them. If that
    distance is above the threshold, the manager updates the twin.

    Returns:
        A result whose summary has the number of `updates` and the mean `deviation`. Its tables are
        `steps`, `physical` and `digital`.

    Example:
        >>> result = dt.run("scene4", checker="state", threshold=3, set={"model.range": 8})
        >>> print(result.summary["updates"], result.summary["deviation"])
    """
    return run_study("run", locals())


@described_by("sweep")
def sweep(
    experiment: Optional[Document] = None, *, scene: Optional[Several[Scene]] = None,
    condition: Optional[Several[str]] = None, checker: Optional[Several[Registered]] = None,
    thresholds: Optional[Several[Union[float, str]]] = None,
    seeds: Union[int, str, Iterable[int], None] = None, steps: Optional[int] = None,
    measure: Optional[Registered] = None, horizon: Optional[Several[int]] = None,
    max_error: Optional[float] = None, set: Optional[Mapping[str, Value]] = None,
    interval: Optional[Several[int]] = None, window: Optional[Several[int]] = None,
    update: Optional[Several[str]] = None, twin: Optional[Several[str]] = None,
    manager: Optional[Several[str]] = None, bound: bool = False,
    max_deviation: Optional[float] = None, max_updates: Optional[float] = None,
    max_bytes: Optional[float] = None, threads: Optional[int] = None, out: Optional[Path] = None,
    force: bool = False, behaviour: Optional[Several[Registered]] = None,
    progress: Optional[bool] = None, target_deviation: Optional[Several[float]] = None,
    target_rate: Optional[Several[float]] = None, encoding: Optional[Several[str]] = None,
    site: Optional[Several[str]] = None, coding: Optional[Several[str]] = None,
    target_bytes: Optional[Several[float]] = None,
) -> Result:
    """Compares checkers, by running each at many thresholds and with several seeds.

    Give a list to try several scenes, conditions, checkers, thresholds or values of `set`. If the
    folder `out` holds an unfinished sweep, that sweep is resumed.

    Returns:
        A result whose text names the checker that reaches a target error most cheaply. Its table
        `runs` has a row for each run, and `fronts` has each checker's best trades of cost against
        error.

    Example:
        >>> result = dt.sweep(scene="scene4", checker=["knowledge", "state"], seeds=2, steps=200)
        >>> print(result.text)
    """
    return run_study("sweep", locals())


@described_by("fronts")
def fronts(
    table: Table, *, max_error: Optional[float] = None, skip_missing: bool = False,
    where: Optional[Mapping[str, Value]] = None, decimal: Optional[str] = None,
    out: Optional[Path] = None, force: bool = False, progress: Optional[bool] = None,
    encoding: Optional[str] = None, by: Optional[Several[str]] = None,
    ignore: Optional[Several[str]] = None, checker_column: Optional[str] = None,
    threshold_column: Optional[Several[str]] = None, seed_column: Optional[str] = None,
    updates_column: Optional[str] = None, error_column: Optional[str] = None,
    bytes_column: Optional[str] = None, step_column: Optional[str] = None,
) -> Result:
    """Compares checkers as a sweep does, but from a table of the runs of any simulator.

    A checker's Pareto front holds its trades of cost against error that no other of its trades
    beats in both.

    Returns:
        A result with the fronts and their charts. Its text names the checker that reaches the
        target error most cheaply.

    Example:
        >>> sweep = dt.sweep(checker=["none", "state", "periodic"], seeds=2, steps=200)
        >>> print(dt.fronts(sweep.tables["runs"]).text)
    """
    return run_study("fronts", locals())


@described_by("whatif")
def whatif(
    scene: Optional[Scene] = None, *, try_: Optional[Mapping[str, Value]] = None,
    at: Optional[int] = None, horizon: Optional[int] = None, seeds: Optional[int] = None,
    command_loss: Optional[float] = None, condition: Optional[str] = None,
    checker: Optional[Registered] = None, threshold: Optional[float] = None,
    interval: Optional[int] = None, window: Optional[int] = None, update: Optional[str] = None,
    twin: Optional[str] = None, manager: Optional[str] = None, steps: Optional[int] = None,
    seed: Optional[int] = None, set: Optional[Mapping[str, Value]] = None,
    threads: Optional[int] = None, behaviour: Optional[Registered] = None,
    out: Optional[Path] = None, force: bool = False, progress: Optional[bool] = None,
    target_deviation: Optional[float] = None, target_rate: Optional[float] = None,
    encoding: Optional[str] = None,
    site: Optional[str] = None, coding: Optional[str] = None,
    target_bytes: Optional[float] = None,
) -> Result:
    """Tries other settings on copies of the twin, and applies the best to the physical world.

    Returns:
        A result that compares the candidate settings by the utility that the twin predicts for
        them.

    Example:
        >>> result = dt.whatif("scene4", try_={"range": [8, 12]}, at=50, horizon=50, seeds=5)
        >>> print(result.text)
    """
    return run_study("whatif", locals())


@described_by("schedule")
def schedule(
    *, cost: float, trials: Optional[int] = None, p: Optional[float] = None,
    scene: Optional[Scene] = None, seeds: Optional[int] = None, condition: Optional[str] = None,
    checker: Optional[Registered] = None, threshold: Optional[float] = None,
    interval: Optional[int] = None, window: Optional[int] = None, update: Optional[str] = None,
    twin: Optional[str] = None, manager: Optional[str] = None, steps: Optional[int] = None,
    seed: Optional[int] = None, set: Optional[Mapping[str, Value]] = None,
    threads: Optional[int] = None, out: Optional[Path] = None, force: bool = False,
    behaviour: Optional[Registered] = None, progress: Optional[bool] = None,
    encoding: Optional[str] = None,
    site: Optional[str] = None, coding: Optional[str] = None,
) -> Result:
    """Finds the times at which an update is worth its cost.

    Give `trials` and `p` for the problem of Tan and Matta, in which a twin predicts a number of
    successes. Or give a `scene`, to find the times at which to update its twin.

    Returns:
        A result that compares the total costs of several ways to time the updates.

    Example:
        >>> result = dt.schedule(trials=10, p=0.5, cost=2)
        >>> print(result.text)
    """
    return run_study("schedule", locals())


@described_by("fidelity")
def fidelity(
    *traces: Table, mad: Optional[Mapping[str, Value]] = None, exact: Optional[Several[str]] = None,
    low: Optional[Mapping[str, Value]] = None, low_weight: Optional[float] = None,
    gap_open: Optional[float] = None, gap_extend: Optional[float] = None,
    time: Optional[str] = None, by: Optional[str] = None,
    pair: Optional[Mapping[str, Value]] = None, scale: Optional[Mapping[str, Value]] = None,
    skip_missing: bool = False, where: Optional[Mapping[str, Value]] = None,
    decimal: Optional[str] = None, dates: Optional[str] = None,
    time_unit: Optional[Several[str]] = None, keep_totals: bool = False,
    threads: Optional[int] = None, out: Optional[Path] = None, force: bool = False,
    progress: Optional[bool] = None, encoding: Optional[Several[str]] = None,
    logged: Optional[Several[str]] = None,
) -> Result:
    """Measures how closely one or more traces of a twin follow the trace of the real system.

    A trace is a table of values over time. The study aligns two traces, which means that it pairs
    their rows, and may skip some so that a delay does not count as an error everywhere.

    Returns:
        A result that says how many rows match, and where the traces depart from each other.

    Example:
        >>> real, twin = {"heat": [20, 22, 25, 29, 34]}, {"heat": [20, 20, 22.2, 25.1, 29]}
        >>> print(dt.fidelity(real, twin, mad={"heat": 1}).summary["matched_percent"])
    """
    return run_study("fidelity", locals())


@described_by("audit")
def audit(
    file: Optional[Table] = None, *, observed: Optional[str] = None,
    ignore: Optional[Several[str]] = None, keep: Optional[Several[str]] = None,
    alpha: Optional[float] = None, rank: Optional[str] = None, window: Optional[int] = None,
    seed: Optional[int] = None, scene: Optional[Scene] = None, condition: Optional[str] = None,
    set: Optional[Mapping[str, Value]] = None, decisions: Optional[int] = None,
    replications: Optional[int] = None, horizon: Optional[int] = None, skip_missing: bool = False,
    where: Optional[Mapping[str, Value]] = None, decimal: Optional[str] = None,
    dates: Optional[str] = None, time_unit: Optional[Several[str]] = None,
    keep_totals: bool = False, threads: Optional[int] = None, out: Optional[Path] = None,
    force: bool = False, behaviour: Optional[Registered] = None, progress: Optional[bool] = None,
    encoding: Optional[str] = None,
) -> Result:
    """Tests whether a twin's predictions err in one direction, or are too sure or too vague.

    For each decision, the test ranks what was observed among the twin's simulations of it. Give a
    `file` of your own twin's predictions, or a `scene` whose twin is to be tested.

    Returns:
        A result that says whether the ranks show a systematic error.

    Example:
        >>> result = dt.audit(scene="scene4", decisions=30, replications=19, horizon=5)
        >>> print(result.text)
    """
    return run_study("audit", locals())


@described_by("infer")
def infer(
    model: Optional[Document] = None, *, trace: Optional[Table] = None, time: Optional[str] = None,
    event: Optional[str] = None, state: Optional[Several[str]] = None,
    component: Optional[str] = None, rename: Optional[Mapping[str, Value]] = None,
    skip_unknown: bool = False, keep_repeats: bool = False, start: Optional[Moment] = None,
    model_unit: Optional[str] = None, skip_missing: bool = False,
    where: Optional[Mapping[str, Value]] = None, decimal: Optional[str] = None,
    dates: Optional[str] = None, time_unit: Optional[Several[str]] = None,
    keep_totals: bool = False, method: Optional[str] = None, evaluations: Optional[int] = None,
    policy: Optional[Document] = None, learning_rate: Optional[float] = None,
    simulate: Optional[float] = None, scene: Optional[Scene] = None,
    condition: Optional[str] = None, checker: Optional[Registered] = None,
    threshold: Optional[float] = None, interval: Optional[int] = None, window: Optional[int] = None,
    update: Optional[str] = None, twin: Optional[str] = None, manager: Optional[str] = None,
    steps: Optional[int] = None, seed: Optional[int] = None,
    set: Optional[Mapping[str, Value]] = None, behaviour: Optional[Registered] = None,
    out: Optional[Path] = None, force: bool = False, progress: Optional[bool] = None,
    target_deviation: Optional[float] = None, target_rate: Optional[float] = None,
    encoding: Optional[Several[str]] = None,
    site: Optional[str] = None, coding: Optional[str] = None,
    target_bytes: Optional[float] = None,
) -> Result:
    """Finds the unknown timing of a model from a log of events.

    Give a `model` and a `trace` of its events. Or give a `scene`, to find the timing that is hidden
    from its twin.

    Returns:
        A result with the times that were found. For a `model`, its `documents` hold the fitted
        model as `model.yaml`.

    Example:
        >>> result = dt.infer("greenhouse", trace="greenhouse")
        >>> print(result.documents["model.yaml"])
    """
    return run_study("infer", locals())
