"""The names under which a user's functions are registered."""

import inspect
from typing import Any, Callable, TypeVar

from ._errors import InputError

_Function = TypeVar("_Function", bound=Callable[..., Any])
_registered: dict[tuple[str, str], Callable[..., Any]] = {}


def checked_name(name: Any, example: str) -> None:
    """Refuses a decorator that was used without a name."""
    if not isinstance(name, str) or not name.isascii():
        raise InputError(f"expected a name of a to z first, as in @{example}")


def summary_of(function: Callable[..., Any]) -> str:
    return (inspect.getdoc(function) or "Written in Python").splitlines()[0]


def remembered(kind: str, name: str, function: _Function) -> _Function:
    _registered.pop((kind, name), None)
    _registered[kind, name] = function
    return function


def name_of(function: Callable[..., Any], kind: str = "") -> str:
    """A function can stand for its latest name, by preference for one of this kind."""
    keys = [key for key in reversed(_registered) if _registered[key] is function]
    if not keys:
        raise InputError(f"{function!r} is no checker, measure or behaviour, or another has taken "
                         "its name; use @checker, @measure or @behaviour")
    return min(keys, key=lambda key: key[0] != kind)[1]
