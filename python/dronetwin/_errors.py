"""What the package raises and warns of."""

import sys
import warnings
from typing import Iterable


class InputError(ValueError):
    """The package raises this for bad input. The message says what is wrong with it.

    It is the message that the command would print, with each flag spelled as its keyword.
    """

    __module__ = "dronetwin"


class Note(UserWarning):
    """This warning says what a study assumed or left out. `Result.notes` has the same text."""

    __module__ = "dronetwin"


class DataWarning(Note):
    """This kind of note says that the result may be wrong, as with a step that is too long."""

    __module__ = "dronetwin"


def warn_of(notes: Iterable[str]) -> None:
    """Warns at the line of the caller's own code."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for note in notes:
        text = note.removeprefix("warning: ")
        warnings.warn(text, Note if text == note else DataWarning, stacklevel=level)
