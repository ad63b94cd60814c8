from typing import Any, Callable, Optional, TypeVar

import numpy
from numpy.typing import NDArray

_Given = list[tuple[str, bytes, Optional[bytes]]]
_Show = Callable[[str, float, float], None]
_Self = TypeVar("_Self")

version: str
actions: tuple[str, ...]
largest_error: float
largest_memory: int


class State:
    """A state is a copy of one world at one time.

    Its NumPy arrays are read-only, and their rows are in order of id. You get a state from a
    `Lockstep` or a `Twin`, or as an argument of your checker or measure.
    """

    @property
    def time(self) -> int:
        """This is the world's time, which starts at the scene's and grows by 1 in each tick."""

    @property
    def utility(self) -> float:
        """This is the share of the objects that `k` or more drones sensed, from 0 to 1."""

    @property
    def drones(self) -> NDArray[numpy.float64]:
        """This array holds the x and y of each drone after its move.

        Its shape is (drones, 2).
        """

    @property
    def objects(self) -> NDArray[numpy.float64]:
        """This array holds the x and y of each object that is present.

        Its shape is (objects, 2).
        """

    @property
    def velocities(self) -> NDArray[numpy.float64]:
        """This array holds each object's move in one tick.

        Its shape is (objects, 2).
        """

    @property
    def drone_ids(self) -> NDArray[numpy.int64]:
        """This array holds the id of each drone."""

    @property
    def object_ids(self) -> NDArray[numpy.int64]:
        """This array holds the id of each object that is present.

        On recorded tracks, the two worlds can have different objects.
        """

    @property
    def pheromones(self) -> NDArray[numpy.float64]:
        """This array holds the weight of the link between each two drones.

        Its shape is (drones, drones). It is symmetric, and its diagonal is 0.
        """

    @property
    def sees(self) -> NDArray[numpy.bool_]:
        """This array says whether each drone sensed each object in this tick, before moving.

        Its shape is (drones, objects).
        """

    @property
    def messages(self) -> NDArray[numpy.int64]:
        """This array has a row for each call for help.

        The four columns are the time, and the ids of the sender, the recipient and the object.
        """

    @property
    def actions(self) -> NDArray[numpy.int64]:
        """This array has a row for the last action of each drone.

        The three columns are the index of its kind in `ACTIONS`, and the ids of the object and the
        caller. An id is -1 where the action has none.
        """

    @property
    def moves(self) -> NDArray[numpy.float64]:
        """This array holds the move of each drone whose action is of the kind `move`.

        Its shape is (drones, 2), and the rows of the other drones are 0.
        """

    @property
    def memory(self) -> NDArray[numpy.float64]:
        """This array has a row for each drone, with the numbers that it remembers.

        Zeros fill a row that is shorter than the longest.
        """


class Outcome:
    def summary(self) -> str: ...
    def text(self) -> str: ...
    def folder(self) -> bytes: ...
    def in_detail(self, show: _Show) -> Optional["Outcome"]: ...
    def tables_in_memory(self) -> dict[str, dict[str, Any]]: ...
    def tables_in_folder(self) -> dict[str, list[str]]: ...
    def figures(self) -> dict[str, str]: ...
    def documents(self) -> dict[str, str]: ...
    def save(self, path: bytes, force: bool) -> None: ...


class _Follower:
    notes: list[str]
    def __init__(self, given: _Given) -> None: ...
    def copy(self: _Self) -> _Self: ...
    def time(self) -> int: ...
    def ticks(self) -> int: ...
    def threshold(self) -> float: ...
    def distances(self) -> list[float]: ...
    def digital(self) -> State: ...
    def forecast(self) -> tuple[float, float, float]: ...
    def summary(self) -> str: ...


class Lockstep(_Follower):
    def step(self, count: int, may_go_on: Callable[[], None]) -> int: ...
    def update_now(self) -> None: ...
    def physical(self) -> State: ...
    def saved(self) -> str: ...


class Twin(_Follower):
    def step(self, count: int, may_go_on: Callable[[], None]) -> None: ...
    def wants_update(self, seen: dict[str, bytes]) -> bool: ...
    def update(self, seen: dict[str, bytes]) -> None: ...


def options(study: str) -> list[tuple[str, ...]]: ...
def study(name: str, given: _Given, show: _Show) -> Outcome: ...
def measures() -> dict[str, str]: ...
def checkers() -> dict[str, str]: ...
def behaviours() -> dict[str, str]: ...
def objects_of(turn: int, only_targets: bool) -> list[tuple[Any, ...]]: ...
def neighbours_of(turn: int) -> list[tuple[Any, ...]]: ...
def calls_of(turn: int) -> list[tuple[Any, ...]]: ...
def links_of(turn: int) -> dict[int, float]: ...
def model_of(turn: int) -> dict[str, Any]: ...
def place_of_drone(turn: int, id: int) -> int: ...
def draw(turn: int, which: int) -> float: ...


def register_behaviour(
    name: str, help: str, memory: int, function: Callable[..., tuple[Any, ...]],
    refuse_memory: Callable[[int, int, float], None], version: Optional[str],
) -> None: ...


def register_measure(
    name: str, help: str, function: Callable[[State, State], float], version: Optional[str],
) -> None: ...


def register_checker(
    name: str, help: str, function: Callable[..., object], has_memory: bool, recall: int,
    threshold: float, thresholds: Optional[list[float]], bytes: Optional[int],
    version: Optional[str], records: bool,
) -> None: ...
