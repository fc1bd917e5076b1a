"""The module's exception and warning types."""

from __future__ import annotations

import inspect
import warnings


class Error(Exception):
    """Invalid data, an invalid keyword, a failed write or a failed check. `hint` says what to do, if known."""

    __module__ = "netposter"

    def __init__(self, message: str, hint: str | None = None) -> None:
        super().__init__(message if hint is None else f"{message}\nhint: {hint}")
        self.hint = hint


class Warning(UserWarning):
    """Something was skipped, repaired or guessed."""

    __module__ = "netposter"


def warn(message: str) -> None:
    """Warns at the line that called into this package."""
    frame = inspect.currentframe()
    level = 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(message, Warning, stacklevel=level)
