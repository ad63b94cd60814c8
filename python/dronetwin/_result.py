"""What a study gives."""

from __future__ import annotations

import base64
import hashlib
import html
import json
import os
import pathlib
from functools import cached_property
from typing import Any, Mapping, Optional

from . import _core
from ._arguments import arguments
from ._errors import InputError, warn_of
from ._exit import Working
from ._progress import ProgressLine
from ._tables import Columns, column_of, read_columns
from .types import JsonObject, Path

_MOST_FIGURES_SHOWN = 6


class Result:
    """A result holds everything that a study's command would print or write.

    Each study returns one, so you do not make it yourself. A notebook shows its text and its
    charts. A result cannot be pickled, but its summary and its tables can.
    """

    summary: JsonObject
    """This dict holds the study's figures. It is what the command prints with `--json`."""
    text: str
    """This is the report that the command prints for a person to read."""

    def __init__(self, outcome: _core.Outcome, progress: Optional[bool] = None) -> None:
        self._outcome = outcome
        self._progress = progress
        self.summary = json.loads(outcome.summary())
        self.text = outcome.text()
        self._folder = pathlib.Path(os.fsdecode(outcome.folder()))
        self._stamps = self._stamp_files()

    @property
    def notes(self) -> list[str]:
        """These sentences say what the study assumed or left out."""
        return list(self.summary.get("notes", []))

    @cached_property
    def tables(self) -> dict[str, Columns]:
        """This dict holds each CSV file that `out` would write, by its name without `.csv`.

        Each table is a dict of NumPy columns, in which a missing number is NaN. The tables are made
        when you first ask for them. For that, a run may be repeated, and long tables are read from
        the folder `out` if the study had one.

        Raises:
            InputError: The folder `out` has since been given other results.
        """
        self._refuse_a_changed_folder()
        tables = {
            name: {key: column_of(key, cells) if isinstance(cells, list) else cells.copy()
                   for key, cells in columns.items()}
            for name, columns in self._whole.tables_in_memory().items()
        }
        for name, types in self._outcome.tables_in_folder().items():
            tables[name] = read_columns(self._folder / f"{name}.csv", types)
        return tables

    @cached_property
    def figures(self) -> dict[str, str]:
        """This dict holds each chart as SVG text, by the name of its file, such as `run.svg`."""
        return self._whole.figures()

    @cached_property
    def documents(self) -> dict[str, str]:
        """This dict holds the text of each other file by its name, such as `model.yaml`."""
        return self._whole.documents()

    def save(self, out: Path, *, force: bool = False) -> None:
        """Writes the summary, the tables and the charts, as the study's keyword `out` does.

        Args:
            out: The folder to write into.
            force: Whether to replace other results that are in that folder.

        Raises:
            InputError: The folder holds other results, and `force` is not set.
        """
        self._refuse_a_changed_folder()
        (_, path, _), = arguments("run", {"out": False if out is None else out})
        with Working():
            self._whole.save(path, bool(force))

    def _stamp_files(self) -> list[object]:
        """Of the files that say which results a folder holds."""
        names = ("summary.json", "config.yaml", "experiment.yaml", "command.json")
        files = [self._folder / name for name in names] if self._outcome.folder() else []
        return [hashlib.sha256(file.read_bytes()).digest() for file in files if file.exists()]

    def _refuse_a_changed_folder(self) -> None:
        if self._stamp_files() != self._stamps:
            raise InputError(f"{self._folder} no longer holds these results; run the study again")

    @cached_property
    def _whole(self) -> _core.Outcome:
        with ProgressLine(self._progress) as show:
            return self._outcome.in_detail(show) or self._outcome

    def __repr__(self) -> str:
        return self.text.rstrip()

    def _repr_html_(self) -> str:
        # As images, so that the ids inside one chart cannot clash with another's.
        images = (
            f'<p><img alt="{html.escape(name)}" style="max-width:100%" '
            f'src="data:image/svg+xml;base64,{base64.b64encode(svg.encode()).decode()}"></p>'
            for name, svg in list(self.figures.items())[:_MOST_FIGURES_SHOWN]
        )
        return f"<pre>{html.escape(self.text)}</pre>" + "".join(images)


def run_study(study: str, keywords: Mapping[str, Any]) -> Result:
    """Runs a study with these keywords, and warns of its notes."""
    named = dict(keywords)
    progress = named.pop("progress", None)
    with ProgressLine(progress) as show:
        result = Result(_core.study(study, arguments(study, named), show), progress)
    warn_of(result.notes)
    return result
