"""Tables between NumPy, pandas and CSV."""

import csv
import io
from pathlib import Path
from typing import Any, Mapping

import numpy
from numpy.typing import NDArray

from ._errors import InputError

Columns = dict[str, NDArray[Any]]


def csv_text(table: Any) -> str:
    """Of a DataFrame, whose index counts if it has a name or holds times, or a dict of columns."""
    if hasattr(table, "to_csv"):
        index = table.index
        if any(index.names):
            return str(table.to_csv())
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


def text_column(cells: list[Any]) -> NDArray[Any]:
    return numpy.array(["" if cell is None else str(cell) for cell in cells], dtype=object)


def read_columns(path: Path) -> Columns:
    """Of a CSV file of results."""
    with path.open(newline="", encoding="utf-8") as file:
        names, *rows = csv.reader(file)
    return {name: _typed([row[i] for row in rows]) for i, name in enumerate(names)}


def _typed(cells: list[str]) -> NDArray[Any]:
    try:
        return numpy.array([int(cell) for cell in cells], dtype=numpy.int64)
    except (ValueError, OverflowError):
        pass
    try:
        return numpy.array([float(cell or "nan") for cell in cells])
    except ValueError:
        return text_column([cell.removeprefix("'") for cell in cells])
