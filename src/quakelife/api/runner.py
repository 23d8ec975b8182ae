"""Build the workflow's folders in memory, by the steps' own declarations."""

from functools import partial

from threadpoolctl import threadpool_limits

from quakelife.compiled import in_threads
from quakelife.errors import check_all
from quakelife.steps import Progress, Tables
from quakelife.workflow.calls import call_door
from quakelife.workflow.orders import PLANNED, Order
from quakelife.workflow.plan import Plan
from quakelife.workflow.share_out import share_out
from quakelife.workflow.steps.graph import jobs_up_to


class Runner:
    """Each folder is built once. ``built`` holds those that earlier calls have made."""

    def __init__(self, plan: Plan, built: dict[str, Tables], threads: int) -> None:
        plan.layout, planned = share_out(plan.config, plan.assets(), plan.files)
        self._plan, self._threads = plan, threads
        self.folders = built | {PLANNED + name: tables for name, tables in planned.items()}

    def build(self, *folders: str) -> None:
        jobs = jobs_up_to(self._plan, list(folders), self.folders)
        wanted = dict.fromkeys(check for step, _ in jobs for check in step.checks)
        check_all(*(partial(check, self._plan) for check in wanted))
        orders = [order for _, order in jobs]
        with threadpool_limits(1, "blas"):  # as in a job, so that sums keep their order
            # The simulations read no other folder, and so can run side by side.
            in_threads(self._run, [order for order in orders if not order.folders], self._threads)
            for order in (order for order in orders if order.folders):
                self._run(order, self._threads)

    def _run(self, order: Order, threads: int = 1) -> None:
        out = call_door(order.door, order.arguments, self.folders.__getitem__, Progress(threads))
        out.name = order.into.rpartition("/")[2]
        self.folders[order.into] = out
