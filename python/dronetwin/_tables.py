"""Tables between NumPy, pandas and CSV."""

import contextlib
import csv
import io
from pathlib import Path
from typing import Any, Mapping

import numpy
from numpy.typing import NDArray

from ._errors import InputError

Columns = dict[str, NDArray[Any]]  # A column may hold numbers or text.


def is_frame(value: Any) -> bool:
    """True for a DataFrame of pandas or of polars."""
    return hasattr(value, "write_csv") or hasattr(value, "to_csv") and hasattr(value, "columns")


def _has_names(index: Any) -> bool:
    return any(name is not None and name != "" for name in index.names)


def tracks_text(table: Any) -> str:
    """Like `csv_text`, but the labels 0, 1, 2 and so on, which pandas makes up, are no header."""
    if hasattr(table, "to_csv") and hasattr(table, "columns"):
        named = _has_names(table.index)
        labels = [*(table.index.names if named else ()), *table.columns]
        if labels and set(labels) == set(range(len(labels))):
            whole = table.reset_index().sort_index(axis=1) if named else table
            return str(whole.to_csv(index=False, header=False))
    return csv_text(table)


def csv_text(table: Any) -> str:
    """Of a DataFrame, whose index counts if it has a name or holds times, or a dict of columns."""
    if hasattr(table, "write_csv"):
        return _polars_text(table)
    if hasattr(table, "to_csv"):
        index = table.index
        if _has_names(index):
            columns = getattr(table, "columns", ())
            repeated = [name for name in index.names if name in columns]
            if len(repeated) == len(index.names):
                return str(table.to_csv(index=False))
            return str((table.droplevel(repeated) if repeated else table).to_csv())
        has_times = index.dtype.kind in "Mm" or hasattr(index, "to_timestamp")
        return str(table.to_csv(index=has_times, index_label="time"))
    if not isinstance(table, Mapping):
        raise InputError(
            f"found a {type(table).__name__}; expected a path, a DataFrame or a dict of columns")
    try:
        columns = [numpy.asanyarray(column) for column in table.values()]
    except ValueError as error:
        raise InputError(f"expected columns of one dimension, but {error}") from None
    if len({column.shape for column in columns}) != 1 or columns[0].ndim != 1:
        raise InputError("expected columns of one dimension and of the same length")
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(table)
    writer.writerows(zip(*map(_cells, columns)))
    return text.getvalue()


def _polars_text(table: Any) -> str:
    """polars writes neither durations nor lists, and no command reads the latter."""
    flat = [column for column in table.get_columns() if not column.dtype.is_nested()]
    return str(type(table)([
        column.dt.total_nanoseconds() / 1e9 if str(column.dtype).startswith("Duration") else column
        for column in flat]).write_csv())


def _cells(column: NDArray[Any]) -> list[Any]:
    if column.dtype.kind == "m":
        column = column / numpy.timedelta64(1, "s")
    if column.dtype.kind == "M":
        return ["" if text == "NaT" else text for text in numpy.datetime_as_string(column)]
    # A masked cell is None here. NaN, and pandas' NA and NaT, do not equal themselves.
    return [cell if _equals_itself(cell) else "" for cell in column.tolist()]


def _equals_itself(cell: Any) -> bool:
    same = cell == cell
    return isinstance(same, (bool, numpy.bool_)) and bool(same)


def column_of(name: str, cells: list[Any]) -> NDArray[Any]:
    """Makes a column of text. The values of a swept key become numbers if they all are."""
    texts = ["" if cell is None else str(cell) for cell in cells]
    if "." in name and ":" not in name:
        for convert in (_wholes, _numbers):
            with contextlib.suppress(ValueError, OverflowError):
                return convert(texts)
    return numpy.array(texts, dtype=object)


def read_columns(path: Path, types: list[str]) -> Columns:
    """Reads a CSV file of results, whose writer has named the type of each column."""
    with path.open(newline="", encoding="utf-8") as file:
        names, *rows = ([cell.removeprefix("'") for cell in row] for row in csv.reader(file))
    return {name: _typed(name, types[i], [row[i] for row in rows]) for i, name in enumerate(names)}


def _typed(name: str, type: str, cells: list[str]) -> NDArray[Any]:
    if type == "text":
        return column_of(name, cells)
    return _wholes(cells) if type == "whole" else _numbers(cells)


def _wholes(cells: list[str]) -> NDArray[numpy.int64]:
    return numpy.array([int(cell) for cell in cells], dtype=numpy.int64)


def _numbers(cells: list[str]) -> NDArray[numpy.float64]:
    return numpy.array([float(cell or "nan") for cell in cells])
