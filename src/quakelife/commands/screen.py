"""The lines and bars of a run, on the user's terminal."""

import shutil
import time
from collections.abc import Callable
from typing import TextIO

from quakelife.terminal import clipped, printable

_EVERY_S = 10.0


class Screen:
    """A terminal redraws a bar in place. A log or a pipe gets it now and then, as a line."""

    def __init__(self, stream: TextIO, clock: Callable[[], float] = time.monotonic) -> None:
        self._stream, self._clock, self._has_bar = stream, clock, False
        self._said_at: dict[str, float] = {}

    def say(self, line: str) -> None:
        self.clear()
        print(line, file=self._stream, flush=True)

    def bar(self, line: str) -> None:
        title, now = line.partition(": ")[2], self._clock()
        if self._stream.isatty():
            self.clear()
            shown = clipped(printable(line), shutil.get_terminal_size().columns - 3)
            print(f"  {shown}", end="", file=self._stream, flush=True)
            self._has_bar = True
        elif now - self._said_at.get(title, -_EVERY_S) >= _EVERY_S:
            self._said_at[title] = now
            self.say(f"  {printable(line)}")

    def clear(self) -> None:
        if self._has_bar:
            print("\r\x1b[K", end="", file=self._stream, flush=True)
        self._has_bar = False
