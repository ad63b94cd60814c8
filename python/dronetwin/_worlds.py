"""Worlds that are stepped by hand."""

import json
import operator
from typing import Any, Generic, Mapping, NamedTuple, Optional, TypeVar, Union

import numpy
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arguments import Document, Given, arguments, described_by
from ._core import State
from ._errors import InputError, warn_of
from ._exit import Working, may_go_on

ACTIONS = ("random-walk", "respond-and-follow", "follow", "notify-and-follow", "approach", "move",
           "stay")
"""The kinds of action, by their number in `State.actions`."""

_Core = TypeVar("_Core", _core.Lockstep, _core.Twin)
_Self = TypeVar("_Self", bound="_Stepped[Any]")
_MOST_TICKS = 10**12
_PARTS = ("drones", "objects", "velocities", "pheromones", "messages", "actions", "object_ids",
          "sees", "memory", "moves")


class Forecast(NamedTuple):
    """The twin's utility. An ensemble gives its median, and the band of nine members in ten."""

    utility: float
    low: float
    high: float


class _Stepped(Generic[_Core]):
    _core: _Core

    @property
    def digital(self) -> State:
        """The twin as it is now; of an ensemble, its first member."""
        return self._core.digital()

    @property
    def forecast(self) -> Forecast:
        """The twin's utility as it is now."""
        return Forecast(*self._core.forecast())

    @property
    def ticks(self) -> int:
        """How many it has made."""
        return self._core.ticks()

    @property
    def distances(self) -> list[float]:
        """What each of the manager's checkers measured last."""
        return self._core.distances()

    @property
    def threshold(self) -> float:
        """The threshold of the manager's first checker, which a target moves from tick to tick."""
        return self._core.threshold()

    @property
    def metrics(self) -> dict[str, Any]:
        """`updates`, `deviation` and the other figures of `run`, so far."""
        return dict(json.loads(self._core.summary()))

    def __copy__(self: _Self) -> _Self:
        """A fork, which goes on exactly as the original would."""
        fork = object.__new__(type(self))
        fork.__dict__.update(self.__dict__, _core=self._core.copy())
        return fork

    def __deepcopy__(self: _Self, memo: Any) -> _Self:
        return self.__copy__()

    def __repr__(self) -> str:
        updates = self.metrics["updates"]
        return f"<{type(self).__name__} after {self.ticks} ticks and {updates} updates>"


@described_by("run")
class Lockstep(_Stepped[_core.Lockstep]):
    """A physical world and its twin, with the keywords of `run`. `copy.copy` forks it."""

    def __init__(
        self, scene: Optional[Document] = None, *, condition: Optional[str] = None,
        checker: Any = None, threshold: Optional[float] = None, interval: Optional[int] = None,
        window: Optional[int] = None, update: Optional[str] = None, twin: Optional[str] = None,
        manager: Optional[str] = None, steps: Optional[int] = None, seed: Optional[int] = None,
        measure: Any = None, horizon: Optional[int] = None, behaviour: Any = None,
        target_deviation: Optional[float] = None, target_rate: Optional[float] = None,
        set: Optional[Mapping[str, Any]] = None,
    ) -> None:
        self._core = _core.Lockstep(_scene_arguments(locals()))
        warn_of(self._core.notes)

    def step(self, ticks: int = 1) -> int:
        """Steps both worlds, with the manager at work. Gives the number of updates that it sent."""
        with Working():
            return self._core.step(_count(ticks), may_go_on)

    def update_now(self) -> None:
        """Sends an update, whatever the checker says. It counts as part of the last tick."""
        self._core.update_now()

    @property
    def physical(self) -> State:
        """The physical world as it is now."""
        return self._core.physical()

    def saved(self) -> str:
        """The physical world as the text of a scene file, from which it goes on exactly."""
        return self._core.saved()


class Observation:
    """What a system shows of itself at one time. Each part is as in a `State`, and is copied.

    Without `velocities`, they are the move since the tick before, if that was observed, and else
    the twin's own. Without `pheromones`, `memory`, `messages` or `actions`, the twin keeps its own,
    and learns nothing from them. `object_ids` are needed where objects come and go, and `moves`
    where an action is of the kind "move".
    Without `sees`, it is worked out from where the drones were in the tick before.
    """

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

    def __setattr__(self, name: str, value: Any) -> None:
        if hasattr(self, name):
            raise AttributeError("an Observation does not change; make a new one")
        super().__setattr__(name, value)


@described_by("run")
class Twin(_Stepped[_core.Twin]):
    """The twin of a system that runs somewhere else, with the keywords of `run`.

    The scene says how that system starts. In each of its ticks call `step`, and then, if you have
    an observation, `wants_update` and perhaps `update`. The scene's threats act on what it is
    handed, as in a `Lockstep`; `condition="none"` takes them away.
    """

    def __init__(
        self, scene: Optional[Document] = None, *, condition: Optional[str] = None,
        checker: Any = None, threshold: Optional[float] = None, interval: Optional[int] = None,
        window: Optional[int] = None, update: Optional[str] = None, twin: Optional[str] = None,
        manager: Optional[str] = None, steps: Optional[int] = None, seed: Optional[int] = None,
        measure: Any = None, horizon: Optional[int] = None, behaviour: Any = None,
        target_deviation: Optional[float] = None, target_rate: Optional[float] = None,
        set: Optional[Mapping[str, Any]] = None,
    ) -> None:
        self._core = _core.Twin(_scene_arguments(locals()))
        self._last_observed = 0
        warn_of(self._core.notes)

    def step(self, ticks: int = 1) -> None:
        """Steps the twin alone. Ticks without an observation count in no metric."""
        with Working():
            self._core.step(_count(ticks), may_go_on)

    def wants_update(self, seen: Union[Observation, State]) -> bool:
        """Compares the twin with the system, and says what the manager decides."""
        with Working():
            wanted = self._core.wants_update(self._parts(seen))
        self._last_observed = self.ticks
        return wanted

    def update(self, seen: Union[Observation, State]) -> None:
        """Brings the twin back in line with what was seen in this tick."""
        self._core.update(self._parts(seen))
        self._last_observed = self.ticks

    @property
    def metrics(self) -> dict[str, Any]:
        """`updates`, `deviation` and the other figures of `run`, over the `observed` ticks."""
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
            warn_of(["after a tick without an observation, who sees what is worked out from where "
                     "the drones are after their move, which adds to the deviation; give `sees`"])
        return parts


def _scene_arguments(keywords: Mapping[str, Any]) -> Given:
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
    array.flags.writeable = False
    return array


def _wholes(name: str, values: ArrayLike, row: tuple[int, ...]) -> NDArray[numpy.int64]:
    array = _rows(name, values, row)
    if (array != numpy.round(array)).any() or (abs(array) > 2**53).any():
        raise InputError(f"{name}: expected whole numbers")
    return array.astype(numpy.int64)
