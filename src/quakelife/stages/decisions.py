"""Compare repair policies in every case that is studied in full.

The ``portfolio`` stage ranks the table ``assets``, and publishes its own in its place.
"""

import pandas as pd

from quakelife.compiled import in_threads
from quakelife.config.decisions import RepairSettings
from quakelife.config.lifetime import ExposureSettings
from quakelife.stages.cases import Group, Hazard, groups, in_case_order
from quakelife.stages.chain_tables import outcome_tables, present_starts
from quakelife.stages.job import Job


def run(job: Job, decisions: RepairSettings, settings: ExposureSettings) -> None:
    def follow(group: Group) -> dict[str, pd.DataFrame]:
        chain = group.matrices, group.ladder, group.exposure
        own = [starts.get((city, group.structure), {}) for city in group.cities]
        return outcome_tables(group.axes, *chain, settings.years, decisions, own)

    everyone, starts = list(groups(job, Hazard(job, settings))), present_starts(job)
    tables = in_threads(job.counted(follow, len(everyone)), everyone, job.threads)
    job.write("policies", in_case_order(job, [each["policies"] for each in tables]))
    if starts:
        job.write("assets", pd.concat(each["outcomes"] for each in tables))
