"""Which jobs a folder needs, as the declarations say. Snakemake finds the same from the rules."""

from collections.abc import Container

from quakelife.workflow.orders import Order
from quakelife.workflow.plan import Plan
from quakelife.workflow.steps import assessment, damage, events, evidence, hazard, reports
from quakelife.workflow.steps.declaration import Step

# By the name of each one's rule.
STEPS = {
    name: declared
    for module in (hazard, damage, assessment, events, evidence, reports)
    for name, declared in vars(module).items()
    if isinstance(declared, Step)
}
_BY_FOLDER = {declared.into.partition("/")[0]: declared for declared in STEPS.values()}

Job = tuple[Step, Order]


def step_of(folder: str) -> Step:
    """The one that builds a folder, such as ``parts/3``."""
    return _BY_FOLDER[folder.partition("/")[0]]


def job_of(plan: Plan, folder: str) -> Job:
    declared = step_of(folder)
    names = [name.strip("{}") for name in declared.into.split("/")[1:]]
    wildcards = dict(zip(names, folder.split("/")[1:], strict=True))
    return declared, declared.order(plan, **wildcards)


def jobs_up_to(plan: Plan, folders: list[str], built: Container[str] = ()) -> list[Job]:
    """Each job comes after those that it reads."""
    jobs: dict[str, Job] = {}

    def visit(folder: str) -> None:
        if folder not in jobs and folder not in built:
            declared, order = job_of(plan, folder)
            for earlier in order.folders:
                visit(earlier)
            jobs[folder] = declared, order

    for folder in folders:
        visit(folder)
    return list(jobs.values())
