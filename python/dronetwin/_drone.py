"""What a behaviour that is written in Python sees of its drone, and what it can return."""

from __future__ import annotations

import operator
from typing import Any, Iterable, NamedTuple, Optional

import numpy
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._errors import InputError

Vector = NDArray[numpy.float64]
_EXPLORE, _ANSWER, _FOLLOW, _MOVE, _STAY = map(
    _core.actions.index, ("random-walk", "respond-and-follow", "follow", "move", "stay"))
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
        """This is the position, as a read-only array of x and y."""
        return _position(self._row[1], self._row[2])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and self._row == other._row

    def __hash__(self) -> int:
        return hash(self._row)

    def __repr__(self) -> str:
        return "<{} {} at ({:.4g}, {:.4g})>".format(type(self).__name__, *self._row[:3])


class SeenObject(_Placed):
    """This is an object that a drone sees, as `Drone.objects` and `Drone.targets` list it."""

    __slots__ = ()

    @property
    def id(self) -> int:
        """This is the object's id in the scene."""
        return int(self._row[0])

    @property
    def viewers(self) -> int:
        """This is the number of drones that see the object, including the one that is deciding."""
        return int(self._row[3])

    @property
    def important(self) -> bool:
        """This says whether the object is important now, which makes it a target."""
        return bool(self._row[4])


class Neighbour(_Placed):
    """This is another drone within radio range, as `Drone.neighbours` lists it."""

    __slots__ = ()

    @property
    def id(self) -> int:
        """This is the neighbour's id in the scene."""
        return int(self._row[0])

    @property
    def behaviour(self) -> str:
        """This is the name of the neighbour's behaviour."""
        return str(self._row[3])


class Call(_Placed):
    """This is a message in which another drone asks for help with an object.

    `Drone.calls` lists the calls. The `position` of a call is where its object is now.
    """

    __slots__ = ()

    @property
    def caller(self) -> int:
        """This is the id of the drone that sent the call."""
        return int(self._row[0])

    @property
    def object(self) -> int:
        """This is the id of the object that the call is about."""
        return int(self._row[3])

    @property
    def time(self) -> int:
        """This is the time at which the call was sent."""
        return int(self._row[4])


class Model(NamedTuple):
    """This holds the size of the world and the settings of the model, as `Drone.model` gives them.

    Args:
        width: This is the extent of the world along x.
        height: This is the extent of the world along y.
        k: An object is covered while at least this many drones see it.
        team: A drone that calls for help wants this many drones to see its target.
        radio: A drone can reach others up to this distance, which is infinite if there is no limit.
        follow_speed: A drone that follows an object moves this far in a step.
        respond_speed: A drone that answers a call moves this far in a step.
        walk_speed: A drone that explores moves this far in a step. It is also the limit of
            `Drone.move`.
    """

    width: float
    height: float
    k: int
    team: int
    radio: float
    follow_speed: float
    respond_speed: float
    walk_speed: float


class Action:
    """An action says what a drone does in one step. A behaviour must return one.

    You do not make one yourself, but call the drone's `follow`, `answer`, `explore`, `move` or
    `stay`. An action is valid only in the call of the behaviour in which it was made.
    """

    __slots__ = ("_turn", "_parts")

    def __init__(self, turn: int, parts: tuple[Any, ...]) -> None:
        self._turn = turn
        self._parts = parts


class Drone:
    """A behaviour is given this view of one drone, in order to decide what the drone does.

    You do not make one yourself. It is valid only during the call that it was given to, and only
    its `memory` can be written. All drones decide on the world as it was before any of them moved.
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
        """This is the drone's id in the scene."""
        return self._id

    @property
    def time(self) -> int:
        """This is the time that the world will have after this step."""
        return self._time

    @property
    def position(self) -> Vector:
        """This is where the drone is, as a read-only array of x and y."""
        return _position(self._x, self._y)

    @property
    def memory(self) -> Vector:
        """This array holds the numbers that the drone keeps from step to step.

        You can write to it. The numbers start at 0, and must stay between -1e100 and 1e100. The
        keyword `memory` of `dronetwin.behaviour` says how many there are.
        """
        if self._memory is None:
            self._memory = numpy.frombuffer(self._buffer)
        return self._memory

    @memory.setter
    def memory(self, values: ArrayLike) -> None:
        self.memory[:] = values

    @property
    def objects(self) -> list[SeenObject]:
        """These are the objects that the drone sees, with the nearest first."""
        if self._objects is None:
            self._objects = list(map(SeenObject, _core.objects_of(self._turn, False)))
        return self._objects.copy()

    @property
    def targets(self) -> list[SeenObject]:
        """These are the important objects that the drone sees, with the nearest first."""
        if self._targets is None:
            self._targets = list(map(SeenObject, _core.objects_of(self._turn, True)))
        return self._targets.copy()

    @property
    def neighbours(self) -> list[Neighbour]:
        """These are the other drones within radio range, with the nearest first."""
        if self._neighbours is None:
            self._neighbours = list(map(Neighbour, _core.neighbours_of(self._turn)))
        return self._neighbours.copy()

    @property
    def calls(self) -> list[Call]:
        """These are the calls for help that the drone can read, with the newest first.

        Of calls that are equally new, the one from the lowest id comes first.
        """
        if self._calls is None:
            self._calls = list(map(Call, reversed(_core.calls_of(self._turn))))
        return self._calls.copy()

    @property
    def links(self) -> dict[int, float]:
        """This dict maps the id of each other drone to the weight of their pheromone link."""
        if self._links is None:
            self._links = _core.links_of(self._turn)
        return self._links

    @property
    def model(self) -> Model:
        """This holds the world's size and the model's settings, as the drone's world has them."""
        return Model(**_core.model_of(self._turn))

    def random(self) -> float:
        """Draws a random number that follows from the run's seed.

        Under the threat `agent_noise` (T3), the twin's drones get other numbers than the physical
        ones.

        Returns:
            A number that is at least 0 and less than 1.
        """
        self._draws += 1
        return _core.draw(self._turn, self._draws)

    def follow(self, object: SeenObject, call: Iterable[int] = ()) -> Action:
        """Makes the action of moving towards an object in view, at `follow_speed`.

        Args:
            object: The object to follow, which is one of the drone's `objects` or `targets`.
            call: The ids of other drones to call to that object. A call to a drone that is out of
                radio range is dropped.

        Returns:
            The action for the behaviour to return.
        """
        if not isinstance(object, SeenObject) or not (
                object in (self._targets or ()) or object in self.objects):
            raise self._refusal("follow", object, "one of drone.objects or drone.targets")
        if not isinstance(call, (tuple, list, Iterable)):
            raise self._refusal("call", call, "a list of the ids of other drones")
        helpers = [self._place_of(other) for other in call]
        return Action(self._turn, (_FOLLOW, object._row[5], 0, 0, 0, helpers))

    def answer(self, call: Call) -> Action:
        """Makes the action of moving towards the object of a call, at `respond_speed`.

        Args:
            call: The call to answer, which is one of the drone's `calls`.

        Returns:
            The action for the behaviour to return.
        """
        if not isinstance(call, Call) or call not in self.calls:
            raise self._refusal("answer", call, "one of drone.calls")
        return Action(self._turn, (_ANSWER, call._row[6], call._row[5]))

    def explore(self) -> Action:
        """Makes the action of moving in a random direction, at `walk_speed`.

        Returns:
            The action for the behaviour to return.
        """
        return Action(self._turn, (_EXPLORE, 0))

    def move(self, dx: float, dy: float) -> Action:
        """Makes the action of moving by a given amount.

        A move that is longer than `walk_speed` is cut to that length.

        Args:
            dx: How far to move along x.
            dy: How far to move along y.

        Returns:
            The action for the behaviour to return.
        """
        try:
            if -_LONGEST_MOVE <= dx <= _LONGEST_MOVE and -_LONGEST_MOVE <= dy <= _LONGEST_MOVE:
                return Action(self._turn, (_MOVE, 0, 0, float(dx), float(dy)))
        except (TypeError, ValueError):
            pass
        raise self._refusal("move", (dx, dy), "two finite numbers")

    def stay(self) -> Action:
        """Makes the action of staying in place.

        Returns:
            The action for the behaviour to return.
        """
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
