"""Bars with the time left, for work that takes over ten seconds."""

import time
from collections.abc import Callable

_LONG_S = 10.0
_FIRST_S = 2.0
_EVERY_S = 1.0
_WIDTH = 20


class Bar:
    """Call it with the amount done. It is silent until the whole looks like taking long."""

    def __init__(
        self,
        title: str,
        total: float,
        show: Callable[[str], None],
        clock: Callable[[], float] = time.monotonic,
    ) -> None:
        self._title, self._total, self._show, self._clock = title, total, show, clock
        self._start = clock()
        self._next_s, self._is_long = _FIRST_S, False
        self._first: tuple[float, float] | None = None

    def __call__(self, done: float) -> None:
        spent_s, share = self._clock() - self._start, done / self._total
        # The first piece of work pays for starting up, so the pace is that of the others.
        self._first = first_s, first_share = self._first or (spent_s, share)
        if spent_s < self._next_s or not first_share < share < 1:
            return
        left_s = (1 - share) * (spent_s - first_s) / (share - first_share)
        self._is_long |= spent_s + left_s > _LONG_S
        if self._is_long:
            self._next_s = spent_s + _EVERY_S
            bar = ("#" * round(_WIDTH * share)).ljust(_WIDTH, "-")
            self._show(f"[{bar}] {share:.0%}, {_span(left_s)} left: {self._title}")


def _span(seconds: float) -> str:
    if seconds < 100:
        return f"{max(seconds, 1):.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 6000 else f"{seconds / 3600:.1f} h"
