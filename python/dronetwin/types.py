"""The names of the types that the package's functions take and give."""

import datetime
import os
from typing import Any, Callable, Iterable, Mapping, Optional, Protocol, TypeVar, Union

import numpy

_Item = TypeVar("_Item")


class _PandasFrame(Protocol):
    """A DataFrame of pandas, which this package does not need to import."""

    @property
    def to_csv(self) -> Callable[..., Optional[str]]:
        """Writes the table as CSV."""


class _PolarsFrame(Protocol):
    """A DataFrame of polars, likewise."""

    @property
    def write_csv(self) -> Callable[..., Optional[str]]:
        """Writes the table as CSV."""


DataFrame = Union[_PandasFrame, _PolarsFrame]
"""A DataFrame of pandas or of polars."""
Path = Union[str, os.PathLike[str]]
"""The path of a file or a folder."""
Several = Union[_Item, Iterable[_Item]]
"""One value, or a list of values."""
Registered = Union[str, Callable[..., object]]
"""A checker, a measure or a behaviour, by its name or as the function that you decorated."""
Value = object
"""The value of a setting or of a column is text, a number, a truth value, a list or a dict.

Its type depends on its key, so it is checked only when the study is called.
"""
Document = Union[Path, Mapping[str, object]]
"""A scene, an experiment or a model is a built-in name, a path, or a dict in the file's format."""
Scene = Union[Document, DataFrame]
"""A scene, which may also be a table of recorded tracks."""
Table = Union[Path, DataFrame, Mapping[str, object]]
"""A table is the path of a CSV file, a DataFrame, or a dict from column names to their values."""
Column = Union[str, int]
"""A column by its name, or by its number from 1 in a table without a header."""
Duration = Union[float, str, datetime.timedelta, numpy.timedelta64]
"""A number in the file's unit, text such as "20s", or a timedelta."""
Moment = Union[float, str, datetime.date, datetime.time, numpy.datetime64]
"""A time on the file's clock is a number in the file's unit, a date, a time of day, or text."""
Bound = Union[Moment, Duration]
"""A part of a recording starts and ends at a moment, or after a duration.

In a file of dates or Unix times, the duration counts from the first fix. In any other file it
counts from the clock's zero, which for times of day is midnight.
"""
JsonObject = dict[str, Any]
"""A JSON object. Its values are of mixed types, which the manual gives for each key."""
