"""Turns keywords into the arguments of a study, and describes them, by its table of options."""

import datetime
import functools
import inspect
import json
import os
import re
import textwrap
from typing import Any, Callable, Iterable, Iterator, Mapping, NamedTuple, Optional, TypeVar

import numpy

from . import _core
from ._errors import InputError
from ._names import KINDS, name_of
from ._tables import csv_text, is_frame, tracks_text

Given = list[tuple[str, bytes, Optional[bytes]]]
_Described = TypeVar("_Described", bound=Callable[..., object])


class Option(NamedTuple):
    """One row of a study's table of options."""

    keyword: str
    flag: str
    kind: str
    use: str
    joiner: str
    help: str
    value: str = ""


_PROGRESS = Option("progress", "", "on_off", "optional", "",
                   "Shows a line of progress. By default it does so on a terminal or in a notebook")
_HINTS_BY_KIND = {"document": " You can also give a dict with the keys of such a file.",
                  "table": " You can also give a DataFrame or a dict of columns.",
                  "assignment": " Give it as a dict from each {} to its {}."}
_HINTS_BY_KEYWORD = {
    "scene": " You can also give a dict in the scene format, or a DataFrame of tracks.",
    **{kind: f" You can also give a function that `dronetwin.{kind}` has registered, or its name."
       for kind in KINDS}}
# Without these parts, latin-1, utf-8-sig and utf-16-le are names that iconv knows.
_ONLY_IN_PYTHONS_NAMES = re.compile(r"(?<=latin)-|-sig\b|-(?=[bl]e\b)", re.IGNORECASE)
_AFTER_ARGS = re.compile(r"\n\n(?=(?:Returns|Raises|Example):\n)|\Z")


@functools.cache
def _options(study: str) -> dict[str, Option]:
    return {row[0]: Option(*row) for row in _core.options(study)}


def described_by(study: str) -> Callable[[_Described], _Described]:
    """Adds an `Args:` section, in Google's style, to the docstring of a function or a class."""

    def describe(target: _Described) -> _Described:
        options = {**_options(study), "progress": _PROGRESS}
        entries = [_entry(parameter, options[parameter.name])
                   for parameter in inspect.signature(target).parameters.values()]
        before, after, *_ = _AFTER_ARGS.split(inspect.getdoc(target) or "", maxsplit=1)
        target.__doc__ = "\n".join([before, "", "Args:", *entries, "", after]).strip()
        return target

    return describe


def _entry(parameter: inspect.Parameter, option: Option) -> str:
    star = "*" if parameter.kind == parameter.VAR_POSITIONAL else ""
    hint = _HINTS_BY_KEYWORD.get(option.keyword) or _HINTS_BY_KIND.get(option.kind, "").format(
        *option.value.removesuffix("[,...]").split("="))
    return textwrap.fill(f"{star}{option.keyword}: {option.help}.{hint}", 88,
                         break_on_hyphens=False, initial_indent=" " * 4, subsequent_indent=" " * 8)


def arguments(study: str, keywords: Mapping[str, Any]) -> Given:
    """Converts the keywords that are not None."""
    given: Given = []
    for keyword, value in keywords.items():
        if value is None:
            continue
        option = _options(study)[keyword]
        is_tracks = (study, keyword) == ("scene import", "file")
        values = [_table(value, "table", tracks_text)] if is_tracks else _values(option, value)
        for text, contents in values:
            if "\0" in text:
                raise InputError(f"{keyword}: found a zero byte")
            given.append(
                (option.flag, _encoded(text), None if contents is None else _encoded(contents)))
    return given


def _encoded(text: str) -> bytes:
    try:
        return os.fsencode(text)
    except UnicodeError as error:
        raise InputError(str(error)) from None


def _values(option: Option, value: Any) -> Iterator[tuple[str, Optional[str]]]:
    """Gives each value as text, with the contents of the file that it stands for, if any."""
    keyword, _, kind, use, joiner, *_ = option
    if kind == "on_off":
        if not isinstance(value, (bool, numpy.bool_)):
            raise InputError(f"{keyword}: found {value!r}; expected True or False")
        yield from [("true", None)] if value else []
    elif kind == "path" and not isinstance(value, (str, os.PathLike)):
        raise InputError(f"{keyword}: found {value!r}; expected a path")
    elif kind == "table" and use == "repeatable":
        for i, trace in enumerate(value):
            number = f"-{i}" if len(value) > 2 else ""
            yield _table(trace, f"digital{number}" if i else "physical")
    elif kind == "table":
        yield _table(value, "table")
    elif keyword == "where" and isinstance(value, Mapping):
        yield from ((f"{column}={_text(item)}", None)
                    for column, wanted in value.items() for item in _items(keyword, wanted))
    elif kind == "assignment" and isinstance(value, Mapping):
        yield from ((f"{key}={_joined(item, joiner, str(key), _setting)}", None)
                    for key, item in value.items())
    elif keyword == "encoding":
        yield _ONLY_IN_PYTHONS_NAMES.sub("", _joined(value, joiner, keyword)), None
    elif kind == "text" and joiner:
        yield _joined(value, joiner, keyword), None
    elif kind == "text_or_list" and _is_list(value):
        yield _yaml(list(value)), None
    elif _is_list(value):
        if use not in ("repeatable", "alternatives"):
            raise InputError(f"{keyword}: found a list; expected one value")
        items = _items(keyword, value) if use == "alternatives" else value
        yield from (_one(option, item, f"-{i + 1}") for i, item in enumerate(items))
    else:
        yield _one(option, value, "")


def _items(keyword: str, one_or_more: Any) -> list[Any]:
    items = list(one_or_more) if _is_list(one_or_more) else [one_or_more]
    if not items:
        raise InputError(f"{keyword}: found an empty list; expected one value or more")
    return items


def _one(option: Option, value: Any, number: str) -> tuple[str, Optional[str]]:
    if option.kind == "document" and isinstance(value, Mapping):
        name = str(value.get("name") or option.keyword + number).replace("/", "-")
        return name + ".yaml", _yaml(value)
    if option.keyword == "scene" and is_frame(value):
        return _table(value, f"tracks{number}.csv", tracks_text)
    return _text(value, option.keyword), None


def _table(
    value: Any, name: str, text_of: Callable[[Any], str] = csv_text,
) -> tuple[str, Optional[str]]:
    if isinstance(value, (str, os.PathLike)):
        return _text(value), None
    return name, text_of(value)


def _joined(
    value: Any, joiner: str, key: str, text_of: Optional[Callable[[Any, str], str]] = None,
) -> str:
    items = value if joiner and _is_list(value) else [value]
    return joiner.join((text_of or _text)(item, key) for item in items)


def _setting(value: Any, key: str) -> str:
    """A setting is read as YAML, so a path gets quotes."""
    if value is None:
        return "none"
    return _yaml(value) if isinstance(value, os.PathLike) else _text(value, key)


def _is_list(value: Any) -> bool:
    if isinstance(value, numpy.ndarray):
        return value.ndim > 0
    if is_frame(value):
        return False
    return isinstance(value, Iterable) and not isinstance(value, (str, bytes, Mapping))


def _text(value: Any, key: str = "") -> str:
    """A key such as `run.measure` ends with the kind of function that it takes."""
    if isinstance(value, (str, bytes, os.PathLike)):
        return os.fsdecode(value)
    if isinstance(value, numpy.datetime64):
        return str(value)
    if hasattr(value, "to_timedelta64"):  # pandas rounds total_seconds() to microseconds
        value = value.to_timedelta64()
    if isinstance(value, numpy.timedelta64):
        return _seconds_text(value)
    if isinstance(value, datetime.timedelta):
        return f"{value.total_seconds()!r} s"
    if hasattr(value, "isoformat"):
        return str(value.isoformat())
    return name_of(value, key.rpartition(".")[2]) if callable(value) else _yaml(value)


def _seconds_text(duration: numpy.timedelta64) -> str:
    if numpy.datetime_data(duration.dtype)[0] in ("generic", "Y", "M"):
        raise InputError(f"found {duration!r}; expected a duration of a fixed number of seconds")
    return f"{float(duration / numpy.timedelta64(1, 's'))!r} s"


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
