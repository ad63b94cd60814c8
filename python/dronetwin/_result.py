"""What a study gives."""

import base64
import hashlib
import html
import json
import os
import pathlib
from functools import cached_property
from typing import Any, Mapping, Optional

from . import _core
from ._arguments import Path, arguments
from ._errors import InputError, warn_of
from ._exit import Working
from ._progress import ProgressLine
from ._tables import Columns, column_of, read_columns

_MOST_FIGURES_SHOWN = 6


class Result:
    """All that a command prints and writes. In a notebook it shows its table and its charts."""

    summary: dict[str, Any]
    """What `--json` prints."""
    text: str
    """What the command prints for a person."""

    def __init__(self, outcome: _core.Outcome, progress: Optional[bool] = None) -> None:
        self._outcome = outcome
        self._progress = progress
        self.summary = json.loads(outcome.summary())
        self.text = outcome.text()
        self._folder = pathlib.Path(os.fsdecode(outcome.folder()))
        self._stamps = self._stamp_files()

    @property
    def notes(self) -> list[str]:
        """What the study assumed or left out."""
        return list(self.summary.get("notes", []))

    @cached_property
    def tables(self) -> dict[str, Columns]:
        """Each CSV file of `out`, by its name, as NumPy columns. An empty number is NaN."""
        self._refuse_a_changed_folder()
        tables = {
            name: {key: column_of(key, cells) if isinstance(cells, list) else cells.copy()
                   for key, cells in columns.items()}
            for name, columns in self._whole.tables().items()
        }
        for file in self._outcome.csv_files:
            if file.removesuffix(".csv") not in tables:
                tables[file.removesuffix(".csv")] = read_columns(self._folder / file)
        return tables

    @cached_property
    def figures(self) -> dict[str, str]:
        """Each chart as SVG, by the name of its file."""
        return self._whole.figures()

    @cached_property
    def documents(self) -> dict[str, str]:
        """The text of each other file, such as a model or the pheromone graph."""
        return self._whole.documents()

    def save(self, out: Path, *, force: bool = False) -> None:
        """Writes the folder of `--out`. One that holds other results is refused without `force`."""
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
