"""The names under which a user's functions are registered."""

import inspect
import json
import numbers
from typing import Any, Callable, Optional, TypeVar

from ._errors import InputError

KINDS = ("behaviour", "checker", "measure")

_Function = TypeVar("_Function", bound=Callable[..., Any])
_registered: dict[tuple[str, str], Callable[..., Any]] = {}


def checked_name(name: Any, example: str) -> None:
    """Refuses a decorator that was used without a name."""
    if not isinstance(name, str) or not name.isascii():
        raise InputError(f"expected a name of a to z first, as in @{example}")


def version_text(version: Any, **settings: Any) -> Optional[str]:
    """Joins a version with the decorator's settings, which change a function's results too."""
    if version is None:
        return None
    if not isinstance(version, (str, numbers.Real)):
        raise InputError(f"version: found {version!r}; expected a number or text")
    return json.dumps({"version": str(version), **settings})


def summary_of(function: Callable[..., Any]) -> str:
    return (inspect.getdoc(function) or "Written in Python").splitlines()[0]


def remembered(kind: str, name: str, function: _Function) -> _Function:
    _registered.pop((kind, name), None)
    _registered[kind, name] = function
    return function


def name_of(function: Callable[..., Any], kind: str = "") -> str:
    """A function can stand for its latest name, of this kind if that is one of `KINDS`."""
    keys = [key for key in reversed(_registered) if _registered[key] is function]
    if not keys:
        raise InputError(f"{function!r} is no checker, measure or behaviour, or another has taken "
                         "its name; use @checker, @measure or @behaviour")
    names = [name for its_kind, name in keys if its_kind == kind or kind not in KINDS]
    if not names:
        raise InputError(f"{kind}: found the {' '.join(keys[0])}; expected a function with @{kind}")
    return names[0]
