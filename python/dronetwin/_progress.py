"""The line that shows how far a long study is."""

import sys
import time
from typing import Any, Optional

from ._exit import Working, may_go_on


class ProgressLine(Working):
    """Writes to standard error: by default only in a terminal or a notebook."""

    def __init__(self, wanted: Optional[bool] = None) -> None:
        watched = "ipykernel" in sys.modules or bool(sys.stderr and sys.stderr.isatty())
        self._wanted = watched if wanted is None else wanted
        self._next = time.monotonic() + 0.5
        self._width = 0

    def __call__(self, unit: str, done: float, total: float) -> None:
        may_go_on()
        if self._wanted and total > 0 and time.monotonic() >= self._next:
            self._next = time.monotonic() + 0.25
            self._write(f"{done:,.0f} of {total:,.0f} {unit} ({done / total:.0%})")

    def __exit__(self, *_: Any) -> None:
        super().__exit__()
        if self._width:
            self._write("")

    def _write(self, line: str) -> None:
        print(f"\r{line:{self._width or 1}}", end="" if line else "\r", file=sys.stderr, flush=True)
        self._width = len(line)
