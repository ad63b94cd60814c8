"""The studies. Each keyword is an option of the command with the same name."""

from typing import Any, Iterable, Mapping, Optional, Union

from ._arguments import Document, Names, Path, Table, described_by
from ._result import Result, run_study


@described_by("run")
def run(
    scene: Optional[Document] = None, *, condition: Optional[str] = None, checker: Any = None,
    threshold: Optional[float] = None, interval: Optional[int] = None,
    window: Optional[int] = None, update: Optional[str] = None, twin: Optional[str] = None,
    manager: Optional[str] = None, steps: Optional[int] = None, seed: Optional[int] = None,
    measure: Any = None, horizon: Optional[int] = None, behaviour: Any = None,
    set: Optional[Mapping[str, Any]] = None, save_state: Optional[Path] = None,
    out: Optional[Path] = None, force: bool = False, progress: Optional[bool] = None,
    target_deviation: Optional[float] = None, target_rate: Optional[float] = None,
) -> Result:
    """Runs a physical world and its twin in lockstep.

    `scene` is a built-in name, a path, a DataFrame of tracks, or a dict in the scene format. `set`
    maps dotted keys of that format to values, as in `{"model.range": 8}`. The tables are `steps`,
    `physical` and `digital`.
    """
    return run_study("run", locals())


@described_by("sweep")
def sweep(
    experiment: Optional[Document] = None, *, scene: Any = None,
    condition: Optional[Names] = None, checker: Any = None, thresholds: Any = None,
    seeds: Union[int, str, Iterable[int], None] = None, steps: Optional[int] = None,
    measure: Any = None, horizon: Any = None, max_error: Optional[float] = None,
    set: Optional[Mapping[str, Any]] = None, interval: Any = None, window: Any = None,
    update: Optional[Names] = None, twin: Optional[Names] = None, manager: Optional[Names] = None,
    bound: bool = False, max_deviation: Optional[float] = None,
    max_updates: Optional[float] = None, max_bytes: Optional[float] = None,
    threads: Optional[int] = None, out: Optional[Path] = None, force: bool = False,
    behaviour: Any = None, progress: Optional[bool] = None,
    target_deviation: Any = None, target_rate: Any = None,
) -> Result:
    """Finds which checker is best, at which threshold.

    `experiment` is a built-in name such as "paper", a path or a dict, and keywords override it.
    Give a list to try several scenes, conditions, checkers, thresholds or values of `set`. With
    `out`, an unfinished sweep in that folder is resumed. The tables include `runs` and `fronts`.
    """
    return run_study("sweep", locals())


@described_by("fronts")
def fronts(
    table: Table, *, max_error: Optional[float] = None, skip_missing: bool = False,
    where: Optional[Mapping[str, Any]] = None, decimal: Optional[str] = None,
    out: Optional[Path] = None, force: bool = False, progress: Optional[bool] = None,
) -> Result:
    """Gives the fronts, the verdict and the report of a sweep, for runs of any simulator."""
    return run_study("fronts", locals())


@described_by("whatif")
def whatif(
    scene: Optional[Document] = None, *, try_: Optional[Mapping[str, Any]] = None,
    at: Optional[int] = None, horizon: Optional[int] = None, seeds: Optional[int] = None,
    command_loss: Optional[float] = None, condition: Optional[str] = None, checker: Any = None,
    threshold: Optional[float] = None, interval: Optional[int] = None,
    window: Optional[int] = None, update: Optional[str] = None, twin: Optional[str] = None,
    manager: Optional[str] = None, steps: Optional[int] = None, seed: Optional[int] = None,
    set: Optional[Mapping[str, Any]] = None, threads: Optional[int] = None,
    behaviour: Any = None, out: Optional[Path] = None, force: bool = False,
    progress: Optional[bool] = None,
    target_deviation: Optional[float] = None, target_rate: Optional[float] = None,
) -> Result:
    """Tries settings on the twin, and applies the best to the physical world.

    `try_` maps keys of the model to the values to try, as in `{"range": [8, 12]}`.
    """
    return run_study("whatif", locals())


@described_by("schedule")
def schedule(
    *, cost: float, trials: Optional[int] = None, p: Optional[float] = None,
    scene: Optional[Document] = None, seeds: Optional[int] = None,
    condition: Optional[str] = None, checker: Any = None, threshold: Optional[float] = None,
    interval: Optional[int] = None, window: Optional[int] = None, update: Optional[str] = None,
    twin: Optional[str] = None, manager: Optional[str] = None, steps: Optional[int] = None,
    seed: Optional[int] = None, set: Optional[Mapping[str, Any]] = None,
    threads: Optional[int] = None, out: Optional[Path] = None, force: bool = False,
    behaviour: Any = None, progress: Optional[bool] = None,
) -> Result:
    """Finds when it pays to synchronise: in `trials` with the chance `p`, or in a `scene`."""
    return run_study("schedule", locals())


@described_by("fidelity")
def fidelity(
    *traces: Table, mad: Optional[Mapping[str, Any]] = None, exact: Optional[Names] = None,
    low: Optional[Mapping[str, Any]] = None, low_weight: Optional[float] = None,
    gap_open: Optional[float] = None, gap_extend: Optional[float] = None,
    time: Optional[str] = None, by: Optional[str] = None,
    pair: Optional[Mapping[str, Any]] = None, scale: Optional[Mapping[str, Any]] = None,
    skip_missing: bool = False, where: Optional[Mapping[str, Any]] = None,
    decimal: Optional[str] = None, dates: Optional[str] = None, time_unit: Optional[Names] = None,
    keep_totals: bool = False, threads: Optional[int] = None, out: Optional[Path] = None,
    force: bool = False, progress: Optional[bool] = None,
) -> Result:
    """Aligns one or more traces of a twin with the physical one, which comes first.

    A trace is a path, a DataFrame or a dict of columns; a run's folder stands for both. `mad` maps
    columns to the difference from which rows no longer match, and `low` to (low, high).
    """
    return run_study("fidelity", locals())


@described_by("audit")
def audit(
    file: Table = None, *, observed: Optional[str] = None, ignore: Optional[Names] = None,
    keep: Optional[Names] = None, alpha: Optional[float] = None, rank: Optional[str] = None,
    window: Optional[int] = None, seed: Optional[int] = None, scene: Optional[Document] = None,
    condition: Optional[str] = None, set: Optional[Mapping[str, Any]] = None,
    decisions: Optional[int] = None, replications: Optional[int] = None,
    horizon: Optional[int] = None, skip_missing: bool = False,
    where: Optional[Mapping[str, Any]] = None, decimal: Optional[str] = None,
    dates: Optional[str] = None, time_unit: Optional[Names] = None, keep_totals: bool = False,
    threads: Optional[int] = None, out: Optional[Path] = None, force: bool = False,
    behaviour: Any = None, progress: Optional[bool] = None,
) -> Result:
    """Tests a twin for systematic error, by the ranks of what was observed.

    `file` is a path, a DataFrame or a dict of columns, with a row a decision. Or give a `scene`.
    """
    return run_study("audit", locals())


@described_by("infer")
def infer(
    model: Optional[Document] = None, *, trace: Table = None, time: Optional[str] = None,
    event: Optional[str] = None, state: Optional[Names] = None, component: Optional[str] = None,
    rename: Optional[Mapping[str, Any]] = None, skip_unknown: bool = False,
    keep_repeats: bool = False, start: Any = None, model_unit: Optional[str] = None,
    skip_missing: bool = False, where: Optional[Mapping[str, Any]] = None,
    decimal: Optional[str] = None, dates: Optional[str] = None, time_unit: Optional[Names] = None,
    keep_totals: bool = False, method: Optional[str] = None, evaluations: Optional[int] = None,
    policy: Optional[Document] = None, learning_rate: Optional[float] = None,
    simulate: Optional[float] = None, scene: Optional[Document] = None,
    condition: Optional[str] = None, checker: Any = None, threshold: Optional[float] = None,
    interval: Optional[int] = None, window: Optional[int] = None, update: Optional[str] = None,
    twin: Optional[str] = None, manager: Optional[str] = None, steps: Optional[int] = None,
    seed: Optional[int] = None, set: Optional[Mapping[str, Any]] = None, behaviour: Any = None,
    out: Optional[Path] = None, force: bool = False, progress: Optional[bool] = None,
    target_deviation: Optional[float] = None, target_rate: Optional[float] = None,
) -> Result:
    """Finds a DEVS model's unknown timing from a `trace` of events, or a `scene`'s hidden timing.

    The fitted model is among the result's `documents`.
    """
    return run_study("infer", locals())
