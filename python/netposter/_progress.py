"""One line that names the stage of a long run."""

from __future__ import annotations

import sys
import time

# A run of fewer seconds shows nothing.
DELAY_SECONDS = 2


class Progress:
    def __init__(self, is_wanted: bool) -> None:
        self.is_shown = is_wanted and _is_watched()
        self.began = time.monotonic()
        self.stage = "start"
        self.line = ""

    def begin(self, stage: str) -> None:
        self.stage = stage
        self.tick()

    def tick(self) -> None:
        seconds = time.monotonic() - self.began
        if self.is_shown and seconds >= DELAY_SECONDS:
            self._write(f"netposter: {self.stage}, {seconds:.0f} s")

    def clear(self) -> None:
        self._write("")

    def _write(self, line: str) -> None:
        if line != self.line:
            print(f"\r{line:{len(self.line)}}", end="" if line else "\r", file=sys.stderr, flush=True)
            self.line = line


def _is_watched() -> bool:
    """Whether standard error is a terminal or a Jupyter cell, and no log file."""
    return sys.stderr is not None and (sys.stderr.isatty() or type(sys.stderr).__module__.startswith("ipykernel"))
