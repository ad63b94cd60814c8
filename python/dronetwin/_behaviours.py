"""Behaviours that are written in Python."""

from __future__ import annotations

import operator
from typing import Any, Callable, TypeVar

from . import _core
from ._drone import Action, Drone
from ._errors import InputError
from ._names import checked_name, remembered, summary_of, version_text

_Function = TypeVar("_Function", bound=Callable[[Drone], Action])


def behaviour(
    name: str, *, memory: int = 0, version: str | float | None = None,
) -> Callable[[_Function], _Function]:
    """Registers a function as a behaviour, which is the rule by which a drone acts.

    The function is called for each `Drone` in each step. It returns the `Action` that the drone's
    `follow`, `answer`, `explore`, `move` or `stay` gives.

    The action must depend on the drone alone, since both worlds call the function, and a sweep
    shares its answers between runs. So keep any state in `drone.memory`, and take random numbers
    from `drone.random()`.

    Args:
        name: The name by which scenes and studies know the behaviour. It replaces an earlier
            behaviour of yours that has the same name.
        memory: How many numbers each drone keeps in `drone.memory` from step to step.
        version: Any number or text. A sweep takes finished runs from its folder only if they were
            made under this same version, so change it whenever you change what the function does.
            Without a version, a sweep does all its runs again.

    Returns:
        A decorator, which registers a function `(drone) -> action` and returns it unchanged.

    Example:
        >>> @dt.behaviour("eastward")
        ... def eastward(drone):
        ...     return drone.follow(drone.targets[0]) if drone.targets else drone.move(1, 0)
        >>> print(dt.run("scene4", behaviour="eastward", steps=50).text)
    """
    checked_name(name, 'behaviour("homing")')
    if not hasattr(memory, "__index__") or not 0 <= operator.index(memory) <= _core.largest_memory:
        raise InputError(
            f"memory: found {memory!r}; expected a whole number from 0 to {_core.largest_memory:,}")
    stamp = version_text(version, memory=operator.index(memory))

    def refuse_memory(drone: int, time: int, value: float) -> None:
        raise InputError(f"the behaviour {name} left {value} in the memory of drone {drone} at "
                         f"time {time}; expected numbers from -1e100 to 1e100")

    def register(function: _Function) -> _Function:
        def decide(turn: int, drone: int, time: int, x: float, y: float,
                   values: bytearray) -> tuple[Any, ...]:
            action = function(Drone(turn, drone, time, x, y, values))
            if type(action) is Action and action._turn == turn:
                return action._parts
            found = "an action of an earlier call" if isinstance(action, Action) else repr(action)
            raise InputError(
                f"the behaviour {name} gave {found} for drone {drone} at time {time}; expected "
                "what drone.follow(), answer(), explore(), move() or stay() returns")

        _core.register_behaviour(name, summary_of(function), memory, decide, refuse_memory, stamp)
        return remembered("behaviour", name, function)

    return register


def behaviours() -> dict[str, str]:
    """Lists the behaviours, including those that you have registered.

    Returns:
        A dict from the name of each behaviour to a description of what its drones do.
    """
    return _core.behaviours()
