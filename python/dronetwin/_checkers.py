"""Checkers and measures that are written in Python."""

from __future__ import annotations

import inspect
import math
import numbers
from typing import (
    Any, Callable, Iterable, Literal, Optional, Sequence, SupportsFloat, TypeVar, Union)

import numpy

from . import _core
from ._errors import InputError
from ._names import checked_name, remembered, summary_of, version_text

_Function = TypeVar("_Function", bound=Callable[..., SupportsFloat])
_Scores = Iterable[Union[SupportsFloat, bool]]
_Checker = TypeVar("_Checker", bound=Callable[..., Union[SupportsFloat, Sequence[_Scores]]])
_RECALLS = ("nothing", "since_update", "whole_run", "outside")
_LARGEST = 1e15


def checker(
    name: str, *, threshold: float = 5, thresholds: Optional[Iterable[float]] = None,
    recall: Literal["nothing", "since_update", "whole_run", "outside"] = "outside",
    bytes: Optional[int] = None, version: str | float | None = None, records: bool = False,
) -> Callable[[_Checker], _Checker]:
    """Registers a function as a checker, which measures how far the twin has drifted.

    In each tick the function is given the `State` of the physical world and that of the twin. It
    returns their distance, which is a finite number of 0 or more. If it has a parameter called
    `memory`, it is also given a dict in which it can keep values between ticks. That dict belongs
    to one manager in one run, and is copied with the run.

    Args:
        name: The name by which scenes and studies know the checker. It replaces an earlier checker
            of yours that has the same name.
        threshold: The threshold of a run that names none.
        thresholds: The thresholds of a sweep that names none. By default there are 50, from 0.1 to
            100.
        recall: What the distance depends on beside the two states, which decides how much work the
            runs of a sweep can share. With `"nothing"`, it depends on nothing else. With
            `"since_update"`, it uses a `memory` that each update empties, and with `"whole_run"`
            one that lasts. With `"outside"`, it may use anything, such as a global variable, so the
            runs are done one after the other.
        bytes: How many bytes the checker reads from the physical world in a tick. Without this,
            a verdict by bytes leaves it out, and a run counts the most that it could have read.
        version: Any number or text. A sweep takes finished runs from its folder only if they were
            made under this same version, so change it whenever you change what the function does.
            Without a version, a sweep does all its runs again.
        records: Whether the function chooses what an update holds. It then runs at the sender, and
            returns two arrays: a score for each row of `physical.drones`, and one for each row of
            `physical.objects`. The manager sends those whose score is above the threshold. Infinity
            is above any threshold, and so is `True` in an array of booleans. Each update also tells
            the twin which of its objects have left.

    Returns:
        A decorator, which registers a function `(physical, digital) -> distance` and returns it
        unchanged.

    Example:
        >>> @dt.checker("widest", threshold=3, recall="nothing")
        ... def widest(physical, digital):
        ...     return abs(physical.drones - digital.drones).max()
        >>> print(dt.run("scene4", checker="widest", steps=50).text)
    """
    checked_name(name, 'checker("farthest")')
    if recall not in _RECALLS:
        raise InputError(f"recall: found {recall!r}; expected one of {', '.join(_RECALLS)}")
    usual = _amount("threshold", threshold)
    if thresholds is not None and not isinstance(thresholds, Iterable):
        raise InputError(f"thresholds: found {thresholds!r}; expected a list")
    swept = None if thresholds is None else sorted({_amount("thresholds", x) for x in thresholds})
    if swept == []:
        raise InputError("thresholds: found an empty list; expected one value or more")
    size = None if bytes is None else int(_amount("bytes", bytes))
    if records and size is not None:
        raise InputError("bytes: a checker that chooses records runs at the sender, and reads none")
    stamp = version_text(version, recall=recall, bytes=size, **({"records": 1} if records else {}))

    def register(function: _Checker) -> _Checker:
        has_memory = "memory" in inspect.signature(function).parameters
        if has_memory and recall == "nothing":
            raise InputError('a checker with a memory needs another recall than "nothing"')

        def distance(physical: _core.State, digital: _core.State, memory: Any = None) -> object:
            found = (function(physical, digital, memory=memory) if has_memory
                     else function(physical, digital))
            if records:
                return _scores(found, name, physical)
            return _checked(found, f"the checker {name}", physical.time, math.inf)

        _core.register_checker(name, summary_of(function), distance, has_memory,
                               _RECALLS.index(recall), usual, swept, size, stamp, bool(records))
        return remembered("checker", name, function)

    return register


def measure(name: str, *, version: str | float | None = None) -> Callable[[_Function], _Function]:
    """Registers a function as a measure, which is the error by which a run is judged.

    After each tick's update, the function is given the `State` of the physical world and that of
    the twin. It returns a number from 0 to 1e10, and the run's `error` is the mean of those
    numbers. The number must depend on the two states alone, since a sweep shares it between runs.

    Args:
        name: The name by which runs and sweeps know the measure. It replaces an earlier measure of
            yours that has the same name.
        version: Any number or text. A sweep takes finished runs from its folder only if they were
            made under this same version, so change it whenever you change what the function does.
            Without a version, a sweep does all its runs again.

    Returns:
        A decorator, which registers a function `(physical, digital) -> error` and returns it
        unchanged.

    Example:
        >>> @dt.measure("object-gap")
        ... def object_gap(physical, digital):
        ...     return abs(physical.objects - digital.objects).mean()
        >>> print(dt.run("scene4", measure="object-gap", steps=50).summary["error"])
    """
    checked_name(name, 'measure("objects")')
    stamp = version_text(version)

    def register(function: _Function) -> _Function:
        def error(physical: _core.State, digital: _core.State) -> float:
            return _checked(function(physical, digital), f"the measure {name}", physical.time,
                            _core.largest_error)

        _core.register_measure(name, summary_of(function), error, stamp)
        return remembered("measure", name, function)

    return register


def _checked(found: Any, giver: str, time: int, largest: float) -> float:
    try:
        if not isinstance(found, str) and math.isfinite(found) and 0 <= found <= largest:
            return float(found)
    except (TypeError, OverflowError):
        pass
    allowed = "0 or more" if largest == math.inf else f"from 0 to {largest:g}"
    raise InputError(
        f"{giver} gave {found!r} at time {time}; expected one finite number, {allowed}")


def _scores(found: Any, name: str, physical: _core.State) -> list[list[float]]:
    counts = len(physical.drone_ids), len(physical.object_ids)
    try:
        arrays = [numpy.asarray(part) for part in found]
    except (TypeError, ValueError):
        arrays = []
    if [array.shape for array in arrays] != [(count,) for count in counts]:
        shapes = " and ".join(str(array.shape) for array in arrays)
        raise InputError(
            f"the checker {name} gave {f'the shapes {shapes}' if arrays else repr(found)} at time "
            f"{physical.time}; expected two arrays, with a score for each of the {counts[0]} "
            f"drones and for each of the {counts[1]} objects")
    if not all(array.dtype.kind in "biuf" and (array >= 0).all() for array in arrays):
        raise InputError(
            f"the checker {name} gave a score at time {physical.time} that is negative or no "
            "number; expected numbers of 0 or more, or booleans")
    numeric = (numpy.where(array, math.inf, 0) if array.dtype == bool else array
               for array in arrays)
    return [array.astype(float).tolist() for array in numeric]


def measures() -> dict[str, str]:
    """Lists the measures, including those that you have registered.

    Returns:
        A dict from the name of each measure to a description of the error that it measures.
    """
    return _core.measures()


def checkers() -> dict[str, str]:
    """Lists the checkers, including those that you have registered.

    Returns:
        A dict from the name of each checker to a description of the distance that it measures.
    """
    return _core.checkers()


def _amount(what: str, value: Any) -> float:
    if not isinstance(value, numbers.Real) or not 0 <= float(value) <= _LARGEST:
        raise InputError(f"{what}: found {value!r}; expected a number from 0 to {_LARGEST:g}")
    return float(value)
