"""The target ``losses``: its tables, and their page."""

from pathlib import Path

from quakelife.config.schema import Config
from quakelife.report.pages import losses_files
from quakelife.stages.job import Job
from quakelife.stages.report import write_alone


def run(job: Job, config: Config, fingerprint: str) -> None:
    receipt = job.receipts()["drawn"]
    job.notes += receipt.notes
    tables = {x: job.read(f"drawn/{x}") for x in (Path(name).stem for name in receipt.outputs)}
    write_alone(job, "losses", tables, losses_files, config, fingerprint)
