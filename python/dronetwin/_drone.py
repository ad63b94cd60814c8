"""What a behaviour that is written in Python sees of its drone, and what it can return."""

import operator
from typing import Any, Iterable, NamedTuple, Optional

import numpy
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._errors import InputError

Vector = NDArray[numpy.float64]
# These are places in `ACTIONS`.
_EXPLORE, _ANSWER, _FOLLOW, _MOVE, _STAY = 0, 1, 2, 5, 6
_LONGEST_MOVE = 1e100


def _position(x: float, y: float) -> Vector:
    position = numpy.array((x, y))
    position.setflags(False)
    return position


class _Placed:
    """Wraps a row from the simulator, which starts with an id and a position."""

    __slots__ = ("_row",)

    def __init__(self, row: tuple[Any, ...]) -> None:
        self._row = row

    @property
    def position(self) -> Vector:
        """Its x and y."""
        return _position(self._row[1], self._row[2])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and self._row == other._row

    def __hash__(self) -> int:
        return hash(self._row)

    def __repr__(self) -> str:
        return "<{} {} at ({:.4g}, {:.4g})>".format(type(self).__name__, *self._row[:3])


class SeenObject(_Placed):
    """An object that a drone sees."""

    __slots__ = ()

    @property
    def id(self) -> int:
        """Its id in the scene."""
        return int(self._row[0])

    @property
    def viewers(self) -> int:
        """The number of drones that see it, this one included."""
        return int(self._row[3])

    @property
    def important(self) -> bool:
        """Whether it is important now, and so a target."""
        return bool(self._row[4])


class Neighbour(_Placed):
    """Another drone within reach of the radio."""

    __slots__ = ()

    @property
    def id(self) -> int:
        """Its id in the scene."""
        return int(self._row[0])

    @property
    def behaviour(self) -> str:
        """The name of its behaviour."""
        return str(self._row[3])


class Call(_Placed):
    """A call for help. Its `position` is where its object is now."""

    __slots__ = ()

    @property
    def caller(self) -> int:
        """The id of the drone that sent it."""
        return int(self._row[0])

    @property
    def object(self) -> int:
        """The id of the object that it is about."""
        return int(self._row[3])

    @property
    def time(self) -> int:
        """The time at which it was sent."""
        return int(self._row[4])


class Model(NamedTuple):
    """The size of the world, and the settings of the model that a drone acts by."""

    width: float
    height: float
    k: int
    team: int
    radio: float
    """This is infinite where the radio has no limit."""
    follow_speed: float
    respond_speed: float
    walk_speed: float


class Action:
    """What a drone does in one step. The methods of a `Drone` make one."""

    __slots__ = ("_turn", "_parts")

    def __init__(self, turn: int, parts: tuple[Any, ...]) -> None:
        self._turn = turn
        self._parts = parts


class Drone:
    """One drone, while it decides. Only its `memory` can be written.

    It is valid only during the call that it was given to. All drones decide on the world as it was
    before any of them moved.
    """

    __slots__ = ("_turn", "_id", "_time", "_x", "_y", "_buffer", "_memory", "_objects", "_targets",
                 "_neighbours", "_calls", "_links", "_draws")

    def __init__(self, turn: int, id: int, time: int, x: float, y: float,
                 memory: bytearray) -> None:
        self._turn, self._id, self._time = turn, id, time
        self._x, self._y, self._buffer = x, y, memory
        self._draws = 0
        # Each of these is fetched when it is first asked for.
        self._memory: Optional[Vector] = None
        self._objects: Optional[list[SeenObject]] = None
        self._targets: Optional[list[SeenObject]] = None
        self._neighbours: Optional[list[Neighbour]] = None
        self._calls: Optional[list[Call]] = None
        self._links: Optional[dict[int, float]] = None

    @property
    def id(self) -> int:
        """Its id in the scene."""
        return self._id

    @property
    def time(self) -> int:
        """The time that this step produces."""
        return self._time

    @property
    def position(self) -> Vector:
        """Its x and y."""
        return _position(self._x, self._y)

    @property
    def memory(self) -> Vector:
        """The values that it keeps from step to step. They start at 0, and must stay finite."""
        if self._memory is None:
            self._memory = numpy.frombuffer(self._buffer)
        return self._memory

    @memory.setter
    def memory(self, values: ArrayLike) -> None:
        self.memory[:] = values

    @property
    def objects(self) -> list[SeenObject]:
        """The objects in view, with the nearest first."""
        if self._objects is None:
            self._objects = list(map(SeenObject, _core.objects_of(self._turn, False)))
        return self._objects.copy()

    @property
    def targets(self) -> list[SeenObject]:
        """The important objects in view, with the nearest first."""
        if self._targets is None:
            self._targets = list(map(SeenObject, _core.objects_of(self._turn, True)))
        return self._targets.copy()

    @property
    def neighbours(self) -> list[Neighbour]:
        """The other drones within reach of its radio, with the nearest first."""
        if self._neighbours is None:
            self._neighbours = list(map(Neighbour, _core.neighbours_of(self._turn)))
        return self._neighbours.copy()

    @property
    def calls(self) -> list[Call]:
        """The calls that it can read: the newest first, and then that of the lowest id."""
        if self._calls is None:
            self._calls = list(map(Call, reversed(_core.calls_of(self._turn))))
        return self._calls.copy()

    @property
    def links(self) -> dict[int, float]:
        """The weight of its pheromone link with each other drone, by that drone's id."""
        if self._links is None:
            self._links = _core.links_of(self._turn)
        return self._links

    @property
    def model(self) -> Model:
        """The size of the world and the speeds, as this drone's own world has them."""
        return Model(**_core.model_of(self._turn))

    def random(self) -> float:
        """Draws a number in [0, 1) from the run's seed. Under T3 the twin gets other ones."""
        self._draws += 1
        return _core.draw(self._turn, self._draws)

    def follow(self, object: SeenObject, call: Iterable[int] = ()) -> Action:
        """Moves towards an object in view at `follow_speed`, and calls the drones with these ids.

        A call to a drone beyond the radio is dropped.
        """
        if not isinstance(object, SeenObject) or not (
                object in (self._targets or ()) or object in self.objects):
            raise self._refusal("follow", object, "one of drone.objects or drone.targets")
        if not isinstance(call, (tuple, list, Iterable)):
            raise self._refusal("call", call, "a list of the ids of other drones")
        helpers = [self._place_of(other) for other in call]
        return Action(self._turn, (_FOLLOW, object._row[5], 0, 0, 0, helpers))

    def answer(self, call: Call) -> Action:
        """Moves towards the object of one of its `calls`, at `respond_speed`."""
        if not isinstance(call, Call) or call not in self.calls:
            raise self._refusal("answer", call, "one of drone.calls")
        return Action(self._turn, (_ANSWER, call._row[6], call._row[5]))

    def explore(self) -> Action:
        """Takes a step of the random walk, at `walk_speed`."""
        return Action(self._turn, (_EXPLORE, 0))

    def move(self, dx: float, dy: float) -> Action:
        """Moves by this much. A move that is longer than `walk_speed` is cut to that length."""
        try:
            if -_LONGEST_MOVE <= dx <= _LONGEST_MOVE and -_LONGEST_MOVE <= dy <= _LONGEST_MOVE:
                return Action(self._turn, (_MOVE, 0, 0, float(dx), float(dy)))
        except (TypeError, ValueError):
            pass
        raise self._refusal("move", (dx, dy), "two finite numbers")

    def stay(self) -> Action:
        """Stays where it is."""
        return Action(self._turn, (_STAY, 0))

    def __repr__(self) -> str:
        return f"<Drone {self._id} at ({self._x:.4g}, {self._y:.4g}), time {self._time}>"

    def _place_of(self, other: Any) -> int:
        is_id = hasattr(other, "__index__") and numpy.ndim(other) == 0 and 0 <= other < 2**53
        place = _core.place_of_drone(self._turn, operator.index(other)) if is_id else -1
        if place < 0:
            raise self._refusal("call", other, "the id of another drone")
        return place

    def _refusal(self, method: str, found: Any, expected: str) -> InputError:
        return InputError(f"drone {self._id} at time {self._time} was told to {method} {found!r}; "
                          f"expected {expected}")
