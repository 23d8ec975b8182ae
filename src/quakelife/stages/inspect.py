"""The target ``inspect``: the list and its page, which need no hazard."""

from quakelife.config.schema import Config
from quakelife.report.pages import events_files
from quakelife.stages.job import Job
from quakelife.stages.owned import Owned, assets_of, past_tables
from quakelife.stages.report import write_alone


def run(job: Job, owned: Owned, config: Config, fingerprint: str) -> None:
    job.notes += [*owned.notes, *owned.sheet_notes]
    write_alone(
        job, "events", past_tables(job, assets_of(job, owned)), events_files, config, fingerprint
    )
