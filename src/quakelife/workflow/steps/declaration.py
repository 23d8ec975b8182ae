"""How a step is declared: once, for the rules, the checks and the Python API alike."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from quakelife.workflow.orders import Arguments, Order
from quakelife.workflow.plan import Plan

Check = Callable[[Plan], object]


@dataclass(frozen=True)
class Needs:
    """What one job takes. It is run again only when that changes, so it takes no more than it uses.

    The fields are those of `Order` and `Arguments`.
    """

    title: str
    reads: dict[str, str | list[str] | Arguments | None] = field(default_factory=dict)
    settings: dict[str, Any] = field(default_factory=dict)
    files: Any = None


@dataclass(frozen=True)
class Step:
    """One rule of the workflow."""

    door: str
    """The function that does the work, such as ``hazard.compute_hazard``."""
    into: str
    """Its folder under the work folder, with any wildcards."""
    needs: Callable[..., Needs]
    """Takes the plan, and the wildcards by name."""
    checks: Sequence[Check]
    """They try its inputs before any job starts."""
    mem_mb: int
    minutes: int
    priority: int
    _threads: int | Callable[[Plan, int], int]

    def order(self, plan: Plan, **wildcards: str) -> Order:
        needs = self.needs(plan, **wildcards)
        arguments = Arguments(needs.reads, needs.settings)
        return Order(self.door, needs.title, self.into.format(**wildcards), arguments, needs.files)

    def threads(self, plan: Plan, cores: int) -> int:
        return self._threads if isinstance(self._threads, int) else self._threads(plan, cores)


def step(
    door: str,
    into: str,
    checks: Sequence[Check] = (),
    mem_mb: int = 1000,
    minutes: int = 10,
    priority: int = 0,
    threads: int | Callable[[Plan, int], int] = 1,
) -> Callable[[Callable[..., Needs]], Step]:
    """Declare a step by the function that says what it needs. ``threads`` may take the cores."""

    def declare(needs: Callable[..., Needs]) -> Step:
        return Step(door, into, needs, checks, mem_mb, minutes, priority, threads)

    return declare
