"""Worlds that are stepped by hand."""

from __future__ import annotations

import json
import operator
from typing import Any, Generic, Mapping, NamedTuple, Optional, TypeVar, Union

import numpy
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arguments import Given, arguments, described_by
from ._core import State
from ._errors import InputError, warn_of
from ._exit import Working, may_go_on
from .types import JsonObject, Registered, Scene, Value

ACTIONS = _core.actions
"""The kinds of action, by their number in `State.actions`."""

_Core = TypeVar("_Core", _core.Lockstep, _core.Twin)
_Self = TypeVar("_Self", bound="_Stepped[Any]")
_MOST_TICKS = 10**12
_PARTS = ("drones", "objects", "velocities", "pheromones", "messages", "actions", "object_ids",
          "sees", "memory", "moves")


class Forecast(NamedTuple):
    """This is the twin's estimate of the utility, which is the share of objects that are covered.

    An ensemble twin runs many worlds, its members, and also gives a band that holds nine members in
    ten. For any other twin, all three numbers are the same.

    Args:
        utility: This is the twin's utility. For an ensemble, it is the median of the members'
            utilities.
        low: This is the lower end of the band.
        high: This is the upper end of the band.
    """

    utility: float
    low: float
    high: float


class _Stepped(Generic[_Core]):
    _core: _Core

    @property
    def digital(self) -> State:
        """This is a copy of the twin's present state. An ensemble gives its first member's."""
        return self._core.digital()

    @property
    def forecast(self) -> Forecast:
        """This is the twin's present estimate of the utility."""
        return Forecast(*self._core.forecast())

    @property
    def ticks(self) -> int:
        """This is the number of ticks that have been made so far."""
        return self._core.ticks()

    @property
    def distances(self) -> list[float]:
        """This list holds the distance that each of the manager's checkers measured last."""
        return self._core.distances()

    @property
    def threshold(self) -> float:
        """This is the present threshold of the manager's first checker.

        With a target, such as `target_rate`, the manager moves it from tick to tick.
        """
        return self._core.threshold()

    @property
    def metrics(self) -> JsonObject:
        """This dict holds `updates`, `deviation` and the other figures of `run`, so far."""
        return dict(json.loads(self._core.summary()))

    def __copy__(self: _Self) -> _Self:
        """Makes a fork, which is an independent copy that goes on exactly as the original would."""
        fork = object.__new__(type(self))
        fork.__dict__.update(self.__dict__, _core=self._core.copy())
        return fork

    def __deepcopy__(self: _Self, memo: object) -> _Self:
        return self.__copy__()

    def __repr__(self) -> str:
        updates = self.metrics["updates"]
        return f"<{type(self).__name__} after {self.ticks} ticks and {updates} updates>"


@described_by("run")
class Lockstep(_Stepped[_core.Lockstep]):
    """This holds a physical world and its twin, which you step by hand.

    It takes the settings of `run`, and lets you look at both worlds between ticks. `copy.copy`
    makes a fork, which is an independent copy that goes on exactly as the original would.

    Example:
        >>> worlds = dt.Lockstep("scene4", checker="state", threshold=3)
        >>> updates = worlds.step(100)
        >>> print(updates, worlds.physical.drones - worlds.digital.drones)
    """

    def __init__(
        self, scene: Optional[Scene] = None, *, condition: Optional[str] = None,
        checker: Optional[Registered] = None, threshold: Optional[float] = None,
        interval: Optional[int] = None, window: Optional[int] = None, update: Optional[str] = None,
        twin: Optional[str] = None, manager: Optional[str] = None, steps: Optional[int] = None,
        seed: Optional[int] = None, measure: Optional[Registered] = None,
        horizon: Optional[int] = None, behaviour: Optional[Registered] = None,
        target_deviation: Optional[float] = None, target_rate: Optional[float] = None,
        set: Optional[Mapping[str, Value]] = None, encoding: Optional[str] = None,
        site: Optional[str] = None, coding: Optional[str] = None,
        target_bytes: Optional[float] = None,
    ) -> None:
        self._core = _core.Lockstep(_scene_arguments(locals()))
        warn_of(self._core.notes)

    def step(self, ticks: int = 1) -> int:
        """Steps both worlds, and lets the manager update the twin as it would in a run.

        Args:
            ticks: The number of ticks to make.

        Returns:
            The number of updates that the manager sent in those ticks.
        """
        with Working():
            return self._core.step(_count(ticks), may_go_on)

    def update_now(self) -> None:
        """Sends an update, whatever the checker says. It counts as part of the last tick."""
        self._core.update_now()

    @property
    def physical(self) -> State:
        """This is a copy of the physical world's present state."""
        return self._core.physical()

    def saved(self) -> str:
        """Describes the present state of the physical world as a scene.

        Returns:
            The text of a YAML scene file, from which the physical world goes on exactly as it would
            here.
        """
        return self._core.saved()


class Observation:
    """An observation tells a `Twin` what the real system shows of itself at one time.

    Each part is laid out as in a `State`, with its rows in order of id. The parts are copied, and
    an observation cannot be changed. If `pheromones`, `memory` or `messages` are left out, the twin
    keeps its own, and a built-in checker that compares them raises `InputError`.

    Args:
        drones: The x and y of each drone, with the shape (drones, 2).
        objects: The x and y of each object, with the shape (objects, 2).
        velocities: Each object's move in one tick, with the shape (objects, 2). By default it is
            the move since the tick before if that tick was observed, and otherwise the twin's own.
        pheromones: The weight of the link between each two drones, with the shape (drones, drones).
        messages: A row for each call for help, with its time and the ids of its sender, its
            recipient and its object.
        actions: A row for each drone, with the index of its kind of action in `ACTIONS`, and the
            ids of the object and the caller, or -1. Without them, the checkers `action` and
            `action-fine` raise `InputError`, and a twin that learns takes the actions as unknown.
        object_ids: The id of each object. By default they are those of the scene. A scene of
            recorded tracks needs them, since its objects come and go.
        sees: Whether each drone sensed each object, with the shape (drones, objects). By default
            this is worked out from where the drones were in the tick before.
        memory: A row for each drone, with the numbers that it remembers.
        moves: The move of each drone, with the shape (drones, 2). They are needed if an action is
            of the kind `move`.

    Raises:
        InputError: A part has the wrong shape, or holds something other than finite numbers.
    """

    drones: NDArray[numpy.float64]
    """This array holds the x and y of each drone."""
    objects: NDArray[numpy.float64]
    """This array holds the x and y of each object."""
    velocities: Optional[NDArray[numpy.float64]]
    """This array holds each object's move in one tick, if that was given."""
    pheromones: Optional[NDArray[numpy.float64]]
    """This array holds the weights of the links between the drones, if they were given."""
    messages: Optional[NDArray[numpy.int64]]
    """This array holds the calls for help, if they were given."""
    actions: Optional[NDArray[numpy.int64]]
    """This array holds the action of each drone, if that was given."""
    object_ids: Optional[NDArray[numpy.int64]]
    """This array holds the id of each object, if that was given."""
    sees: Optional[NDArray[numpy.bool_]]
    """This array says whether each drone sensed each object, if that was given."""
    memory: Optional[NDArray[numpy.float64]]
    """This array holds the numbers that each drone remembers, if they were given."""
    moves: Optional[NDArray[numpy.float64]]
    """This array holds the move of each drone, if that was given."""

    def __init__(
        self, drones: ArrayLike, objects: ArrayLike, velocities: Optional[ArrayLike] = None,
        pheromones: Optional[ArrayLike] = None, messages: Optional[ArrayLike] = None, *,
        actions: Optional[ArrayLike] = None, object_ids: Optional[ArrayLike] = None,
        sees: Optional[ArrayLike] = None, memory: Optional[ArrayLike] = None,
        moves: Optional[ArrayLike] = None,
    ) -> None:
        self.drones = _rows("drones", drones, (2,))
        self.objects = _rows("objects", objects, (2,))
        self.velocities = None if velocities is None else _rows("velocities", velocities, (2,))
        count = len(self.drones)
        self.pheromones = None if pheromones is None else _rows(
            f"pheromones of {count} drones", pheromones, (count,))
        self.messages = None if messages is None else _wholes("messages", messages, (4,))
        self.actions = None if actions is None else _wholes("actions", actions, (3,))
        self.object_ids = None if object_ids is None else _wholes("object_ids", object_ids, ())
        self.sees = None if sees is None else _rows("sees", sees, (len(self.objects),)) != 0
        self.memory = None if memory is None else _rows("memory", memory, None)
        if self.memory is not None and len(self.memory) != count:
            raise InputError(f"memory: found {len(self.memory)} rows; expected {count}")
        self.moves = None if moves is None else _rows("moves", moves, (2,))

    def __setattr__(self, name: str, value: object) -> None:
        if hasattr(self, name):
            raise AttributeError("an Observation does not change; make a new one")
        if isinstance(value, numpy.ndarray):
            value.flags.writeable = False
        super().__setattr__(name, value)


@described_by("run")
class Twin(_Stepped[_core.Twin]):
    """This is the twin of a system that runs somewhere else, such as your own simulator.

    It takes the settings of `run`, and the scene says how the system starts. In each of the
    system's ticks, call `step`. Then, if you have an observation, call `wants_update`, and call
    `update` if the answer is True.

    The scene's threats act on what the twin is handed, as they do in a `Lockstep`. Give
    `condition="none"` to take them away. `copy.copy` makes an independent copy of a twin.

    Example:
        >>> system, twin = dt.Lockstep("scene4", checker="none"), dt.Twin("scene4")
        >>> system.step()
        >>> twin.step()
        >>> if twin.wants_update(system.physical):
        ...     twin.update(system.physical)
    """

    def __init__(
        self, scene: Optional[Scene] = None, *, condition: Optional[str] = None,
        checker: Optional[Registered] = None, threshold: Optional[float] = None,
        interval: Optional[int] = None, window: Optional[int] = None, update: Optional[str] = None,
        twin: Optional[str] = None, manager: Optional[str] = None, steps: Optional[int] = None,
        seed: Optional[int] = None, measure: Optional[Registered] = None,
        horizon: Optional[int] = None, behaviour: Optional[Registered] = None,
        target_deviation: Optional[float] = None, target_rate: Optional[float] = None,
        set: Optional[Mapping[str, Value]] = None, encoding: Optional[str] = None,
        site: Optional[str] = None, coding: Optional[str] = None,
        target_bytes: Optional[float] = None,
    ) -> None:
        self._core = _core.Twin(_scene_arguments(locals()))
        self._last_observed = 0
        warn_of(self._core.notes)

    def step(self, ticks: int = 1) -> None:
        """Steps the twin alone. The means in `metrics` leave out a tick without an observation.

        Args:
            ticks: The number of ticks to make.
        """
        with Working():
            self._core.step(_count(ticks), may_go_on)

    def wants_update(self, seen: Union[Observation, State]) -> bool:
        """Compares the twin with the system, and asks the manager whether to update the twin.

        Args:
            seen: What the system shows in this tick. A `State` serves as a complete observation,
                and must have the twin's time.

        Returns:
            True if the system should send an update now. On a link with a delay, that is when the
            manager's request reaches it. A second call in the same tick gives the same answer.

        Raises:
            InputError: The observation does not fit the scene, or lacks a part that the checker
                compares.
        """
        with Working():
            wanted = self._core.wants_update(self._parts(seen))
        self._last_observed = self.ticks
        return wanted

    def update(self, seen: Union[Observation, State]) -> None:
        """Updates the twin from an observation of the system.

        Args:
            seen: What the system shows in this tick. A `State` serves as a complete observation,
                and must have the twin's time.

        Raises:
            InputError: The observation does not fit the scene.
        """
        self._core.update(self._parts(seen))
        self._last_observed = self.ticks

    @property
    def metrics(self) -> JsonObject:
        """This dict holds `updates`, `deviation` and the other figures of `run`, so far.

        They cover only the ticks that had an observation, and `observed` counts those. Until the
        first observation, the means are None. The measure `ahead` judges a prediction only if the
        tick that it is made in and the tick that it is for were both observed, and `error` is None
        until that has happened.
        """
        found = super().metrics
        means = ("deviation", "forecast_deviation", "utility_physical", "utility_digital")
        return found if found["observed"] else {**found, **dict.fromkeys(means)}

    def _parts(self, seen: Union[Observation, State]) -> dict[str, bytes]:
        if not isinstance(seen, (Observation, State)):
            raise InputError(f"found a {type(seen).__name__}; expected an Observation or a State")
        if isinstance(seen, State) and seen.time != self._core.time():
            raise InputError(f"found a State of time {seen.time}; expected {self._core.time()}")
        parts = {name: part.tobytes() for name in _PARTS
                 if (part := getattr(seen, name)) is not None}
        if "sees" not in parts and self.ticks > self._last_observed + 1:
            warn_of(["after a tick without an observation, who sees what is worked out from a "
                     "guess at the drones' last move; give `sees` if you know it"])
        return parts


def _scene_arguments(keywords: Mapping[str, object]) -> Given:
    return arguments("run", {name: value for name, value in keywords.items() if name != "self"})


def _count(ticks: int) -> int:
    if not hasattr(ticks, "__index__") or not 0 <= operator.index(ticks) <= _MOST_TICKS:
        raise InputError(f"ticks: found {ticks!r}; expected a whole number from 0 to 10^12")
    return operator.index(ticks)


def _rows(name: str, values: ArrayLike, row: Optional[tuple[int, ...]]) -> NDArray[numpy.float64]:
    """Converts rows of the shape `row`. Where that is None, they may have any one length."""
    try:
        if numpy.iscomplexobj(values) or numpy.ma.is_masked(values):  # type: ignore
            raise ValueError("they are complex or masked")
        array = numpy.array(values, dtype=numpy.float64)
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{name}: expected real numbers, but {error}") from None
    if row is None:
        row = (array.shape[1] if array.ndim > 1 else 1,)
    if array.shape == (0,):
        array = array.reshape((0, *row))
    if array.ndim == 0 or array.shape[1:] != row:
        expected = ", ".join(["n", *map(str, row)])
        raise InputError(f"{name}: found the shape {array.shape}; expected ({expected})")
    if not numpy.isfinite(array).all():
        raise InputError(f"{name}: found NaN or an infinity; expected finite numbers")
    return array


def _wholes(name: str, values: ArrayLike, row: tuple[int, ...]) -> NDArray[numpy.int64]:
    array = _rows(name, values, row)
    if (array != numpy.round(array)).any() or (abs(array) > 2**53).any():
        raise InputError(f"{name}: expected whole numbers")
    return array.astype(numpy.int64)
