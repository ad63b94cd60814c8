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

# Their digits do not tell: a scene may be called 007, and every threshold may be whole.
_TEXT_COLUMNS = {"scene", "checker", "measure", "physical_time", "digital_time"}
_WHOLE_COLUMNS = {"time", "updated", "seed", "updates", "start", "update_after", "physical_row",
                  "digital_row", "arrived", "lost", "target_met"}


def tracks_text(table: Any) -> str:
    """Like `csv_text`, but the labels 0, 1, 2 and so on, which pandas makes up, are no header."""
    labels = list(table.columns) if hasattr(table, "to_csv") else []
    if labels and labels == list(range(len(labels))) and not any(table.index.names):
        return str(table.to_csv(index=False, header=False))
    return csv_text(table)


def csv_text(table: Any) -> str:
    """Of a DataFrame, whose index counts if it has a name or holds times, or a dict of columns."""
    if hasattr(table, "to_csv"):
        index = table.index
        if any(index.names):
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
    """Of cells that came as text. A swept key's become numbers where they are."""
    texts = ["" if cell is None else str(cell) for cell in cells]
    return _numbers(texts, whole=True) if _is_swept_key(name) else numpy.array(texts, dtype=object)


def read_columns(path: Path) -> Columns:
    """Of a CSV file of results, with the types that the same table has without a folder."""
    with path.open(newline="", encoding="utf-8") as file:
        names, *rows = ([cell.removeprefix("'") for cell in row] for row in csv.reader(file))
    return {name: _typed(name, [row[i] for row in rows]) for i, name in enumerate(names)}


def _is_swept_key(name: str) -> bool:
    return "." in name and ":" not in name


def _typed(name: str, cells: list[str]) -> NDArray[Any]:
    if name in _TEXT_COLUMNS or _is_swept_key(name):
        return column_of(name, cells)
    return _numbers(cells, whole=name in _WHOLE_COLUMNS or name.startswith("bytes_"))


def _numbers(cells: list[str], whole: bool) -> NDArray[Any]:
    """Or the text, if some cell is no number."""
    with contextlib.suppress(ValueError, OverflowError):
        if whole:
            return numpy.array([int(cell) for cell in cells], dtype=numpy.int64)
    with contextlib.suppress(ValueError):
        return numpy.array([float(cell or "nan") for cell in cells])
    return numpy.array(cells, dtype=object)
