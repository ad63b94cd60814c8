"""Ends the work of daemon threads before the interpreter does, which would abort the process."""

import atexit
import threading
import time
from typing import Any, TypeVar

_Self = TypeVar("_Self", bound="Working")
_exiting = threading.Event()
_working: list[int] = []


def may_go_on() -> None:
    if _exiting.is_set() and threading.current_thread().daemon:
        raise SystemExit


class Working:
    """Around each call that lets other threads run."""

    def __enter__(self: _Self) -> _Self:
        may_go_on()
        _working.append(threading.get_ident())
        return self

    def __exit__(self, *_: Any) -> None:
        _working.remove(threading.get_ident())


@atexit.register
def _wait_for_work() -> None:
    _exiting.set()
    while _working and any(thread.daemon for thread in threading.enumerate()):
        time.sleep(0.01)
