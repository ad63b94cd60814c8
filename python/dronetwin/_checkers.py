"""Checkers and measures that are written in Python."""

import inspect
import math
import numbers
from typing import Any, Callable, Iterable, Literal, Optional, TypeVar

from . import _core
from ._errors import InputError
from ._names import checked_name, remembered, summary_of

_Function = TypeVar("_Function", bound=Callable[..., Any])
_RECALLS = ("nothing", "since_update", "whole_run", "outside")
_LARGEST = 1e15


def checker(
    name: str, *, threshold: float = 5, thresholds: Optional[Iterable[float]] = None,
    recall: Literal["nothing", "since_update", "whole_run", "outside"] = "outside",
    bytes: Optional[int] = None,
) -> Callable[[_Function], _Function]:
    """Makes a function `(physical, digital) -> distance` a checker that every study can name.

    Both are `State`s. A parameter called `memory` is given a dict that belongs to one manager in
    one run, and is copied with it. A second checker of the same name takes the first one's place.

    `threshold` is for a run that names none, and `thresholds` for a sweep; by default it tries 50
    from 0.1 to 100. `bytes` is what it reads of the physical world in a tick; by default as much as
    an update holds.

    `recall` says what the distance depends on, beside the two states, and so how much work a sweep
    can share: "nothing"; `memory`, which each update empties ("since_update") or which lasts
    ("whole_run"); or anything, such as a global ("outside"), for which runs go one by one.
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

    def register(function: _Function) -> _Function:
        has_memory = "memory" in inspect.signature(function).parameters
        if has_memory and recall == "nothing":
            raise InputError('a checker with a memory needs another recall than "nothing"')

        def distance(physical: _core.State, digital: _core.State, memory: Any = None) -> float:
            found = (function(physical, digital, memory=memory) if has_memory
                     else function(physical, digital))
            return _checked(found, f"the checker {name}", physical.time, math.inf)

        _core.register_checker(name, summary_of(function), distance, has_memory,
                               _RECALLS.index(recall), usual, swept, size)
        return remembered("checker", name, function)

    return register


def measure(name: str) -> Callable[[_Function], _Function]:
    """Makes a function `(physical, digital) -> error` a measure that runs and sweeps can name.

    Both are `State`s, as they stand after a tick's update. The error is a number from 0 to 1e10,
    and a run is judged by its mean over the ticks. It must depend on the two states alone, since a
    sweep shares it between runs. A second measure of the same name takes the first one's place.
    """
    checked_name(name, 'measure("objects")')

    def register(function: _Function) -> _Function:
        def error(physical: _core.State, digital: _core.State) -> float:
            return _checked(function(physical, digital), f"the measure {name}", physical.time,
                            _core.largest_error)

        _core.register_measure(name, summary_of(function), error)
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


def measures() -> dict[str, str]:
    """Gives the name of every measure, with what it measures."""
    return _core.measures()


def checkers() -> dict[str, str]:
    """The name of every checker, with what it measures."""
    return _core.checkers()


def _amount(what: str, value: Any) -> float:
    if not isinstance(value, numbers.Real) or not 0 <= float(value) <= _LARGEST:
        raise InputError(f"{what}: found {value!r}; expected a number from 0 to {_LARGEST:g}")
    return float(value)
