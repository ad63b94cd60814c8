"""Turns keywords into the arguments of a command."""

import json
import os
from typing import Any, Iterable, Iterator, Mapping, Optional, Union

import numpy

from ._checkers import name_of
from ._errors import InputError
from ._tables import csv_text

Path = Union[str, "os.PathLike[str]"]
Document = Union[Path, Mapping[str, Any]]
"""A built-in name, a path, or a dict in the file's format."""
Table = Any
"""A path, a DataFrame or a dict of columns."""
Names = Union[str, Iterable[str]]
Given = list[tuple[str, bytes, Optional[bytes]]]

_POSITIONAL = {"SCENE", "EXPERIMENT", "TRACES", "FILE", "MODEL", "OUT"}
_DOCUMENTS = {"SCENE", "scene", "EXPERIMENT", "MODEL", "policy"}
_TABLES = {"FILE", "trace"}
_ASSIGNMENTS = {"set", "try_", "mad", "low", "pair", "scale", "where", "rename"}
_SWITCHES = {"force", "bound", "skip_missing", "keep_totals", "skip_unknown", "keep_repeats"}
_LISTS = _ASSIGNMENTS | {"exact", "ignore", "keep", "state"}
_SWEPT = {"scene", "condition", "checker", "thresholds", "interval", "window", "update", "twin",
          "manager"}


def arguments(command: str, keywords: Mapping[str, Any]) -> Given:
    """Keywords in capitals are the command's positional arguments. None is left out."""
    given: Given = []
    for keyword, value in keywords.items():
        if value is None:
            continue
        name = keyword if keyword in _POSITIONAL else "--" + keyword.rstrip("_").replace("_", "-")
        for text, contents in _values(command, keyword, value):
            if "\0" in text:
                raise InputError(f"{keyword.lower()}: found a zero byte")
            given.append((name, _encoded(text), None if contents is None else _encoded(contents)))
    return given


def _encoded(text: str) -> bytes:
    try:
        return os.fsencode(text)
    except UnicodeError as error:
        raise InputError(str(error)) from None


def _values(command: str, keyword: str, value: Any) -> Iterator[tuple[str, Optional[str]]]:
    if keyword in _SWITCHES:
        if not isinstance(value, (bool, numpy.bool_)):
            raise InputError(f"{keyword}: found {value!r}; expected True or False")
        yield from [("true", None)] if value else []
    elif keyword in ("out", "OUT", "save_state") and not isinstance(value, (str, os.PathLike)):
        raise InputError(f"{keyword.lower()}: found {value!r}; expected a path")
    elif keyword == "TRACES":
        for i, trace in enumerate(value):
            number = f"-{i}" if len(value) > 2 else ""
            yield _table(trace, f"digital{number}" if i else "physical")
    elif keyword in _TABLES:
        yield _table(value, "table")
    elif keyword in _ASSIGNMENTS and isinstance(value, Mapping):
        for key, item in value.items():
            yield f"{key}={_assigned(command, keyword, item)}", None
    elif keyword == "time_unit" and _is_list(value):
        yield ",".join(map(_text, value)), None
    elif _is_list(value):
        items = list(value)
        if keyword not in _LISTS and not (command == "sweep" and keyword in _SWEPT):
            raise InputError(f"{keyword.lower()}: found a list; expected one value")
        if not items and keyword not in _LISTS:
            raise InputError(f"{keyword}: found an empty list; expected one value or more")
        yield from (_one(keyword, item, f"-{i + 1}") for i, item in enumerate(items))
    else:
        yield _one(keyword, value, "")


def _one(keyword: str, value: Any, number: str) -> tuple[str, Optional[str]]:
    if keyword in _DOCUMENTS and isinstance(value, Mapping):
        name = str(value.get("name") or keyword.lower() + number).replace("/", "-")
        return name + ".yaml", _yaml(value)
    return _text(value), None


def _table(value: Any, name: str) -> tuple[str, Optional[str]]:
    if isinstance(value, (str, os.PathLike)):
        return _text(value), None
    return name, csv_text(value)


def _assigned(command: str, keyword: str, value: Any) -> str:
    if not _is_list(value) or (keyword == "set" and command != "sweep"):
        return _text(value)
    return (":" if keyword == "low" else ",").join(map(_text, value))


def _is_list(value: Any) -> bool:
    if isinstance(value, numpy.ndarray):
        return value.ndim > 0
    return isinstance(value, Iterable) and not isinstance(value, (str, bytes, Mapping))


def _text(value: Any) -> str:
    if isinstance(value, (str, bytes, os.PathLike)):
        return os.fsdecode(value)
    if isinstance(value, numpy.datetime64):
        return str(value)
    if hasattr(value, "isoformat"):
        return str(value.isoformat())
    return name_of(value) if callable(value) else _yaml(value)


def _yaml(value: Any) -> str:
    """JSON is YAML too."""
    try:
        return json.dumps(value, default=_plain, ensure_ascii=False)
    except (TypeError, ValueError, RecursionError) as error:
        raise InputError(str(error)) from None


def _plain(value: Any) -> Any:
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, os.PathLike) or callable(value):
        return _text(value)
    if isinstance(value, range):
        return list(value)
    raise TypeError(f"found a {type(value).__name__}; expected text, a number, a list or a dict")
