"""Write the pages and the spreadsheets."""

import glob
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import pandas as pd

from quakelife.bundle import BUNDLE, COASTLINE
from quakelife.config.schema import Config
from quakelife.geo.mesh import Mesh
from quakelife.report.figures.panel import house_style
from quakelife.report.pages import Files, report_files
from quakelife.report.results import InputRecord, Results
from quakelife.stages.hazard_tables import coastline_of, region_around
from quakelife.stages.job import Job
from quakelife.workflow.publish import PORTFOLIO
from quakelife.workflow.records import Receipt, holds

_TABLES = {
    "sites": ["sites"],
    "catalog": ["events", "windows", "completeness"],
    "sources": ["clusters", "recurrence", "faults", "budget"],
    "hazard": [
        *(
            "curves",
            "summary",
            "spectra",
            "intensity",
            "shocks",
            "contributors",
            "window",
            "cycles",
        ),
        *("disaggregation", "disaggregation_cells", "map", "coastline"),
    ],
    "structure": ["properties", "skeleton", "sample_response", "two_shocks"],
    "damage": ["shock_fragility"],
    "lifetime": ["states", "summary", "history", "check", "causes", "contributors"],
    "events": [
        *("assets", "present", "shocks", "inspect", "recent", "period"),
        *("scenarios", "scenario_assets", "scenario_totals"),
    ],
    "decisions": ["policies", "assets", "portfolio"],
    "vibration": ["comparison"],
    "paper": ["values", "claims", "check", "verdicts", "curves", "history"],
}
TABLES = [f"{folder}/{table}" for folder, tables in _TABLES.items() for table in tables]
_RANKED = ["decisions/assets", "decisions/portfolio", "decisions/ranking"]
_OF_ASSETS = ["sites/cases", "decisions/ranking", "decisions/retrofit", "decisions/budget_curve"]


def run(job: Job, config: Config, fingerprint: str) -> None:
    tables = {name: job.read(name) for name in TABLES if job.has(name)}
    of_all = (name for name in (*TABLES, *_OF_ASSETS) if job.has(f"{PORTFOLIO}/{name}"))
    whole = {name: job.read(f"{PORTFOLIO}/{name}") for name in of_all}
    results = Results(
        tables=tables | {name: whole[name] for name in _RANKED if name in whole},
        notes={folder: receipt.notes for folder, receipt in job.receipts().items()},
        config=config,
        inputs=[_with_credit(name, digest) for name, digest in _files_read(job)],
        fingerprint=fingerprint,
    )
    everyone = replace(results, tables=tables | whole)
    for name, content in report_files(results, job.threads, everyone, job.bar):
        (job.output / name).write_bytes(content)


def write_alone(
    job: Job,
    folder: str,
    tables: dict[str, pd.DataFrame],
    files: Callable[[Results], Files],
    config: Config,
    fingerprint: str,
) -> None:
    """An optional target's tables of assets, and the files that show them."""
    for name, table in tables.items():
        job.write(name, table)
    region = Mesh(**config.mesh.model_dump())
    around = region_around(tables["assets"]) if config.hazard.curves else region
    named = {f"{folder}/{name}": table for name, table in tables.items()}
    named |= {"hazard/coastline": coastline_of(around, COASTLINE), "sites/sites": tables["assets"]}
    named |= {name: job.read(name) for name in ["sources/faults"] if job.has(name)}
    inputs = [_with_credit(name, digest) for name, digest in _files_read(job)]
    with house_style():
        for name, content in files(
            Results(named, {folder: job.notes}, config, inputs, fingerprint)
        ).items():
            (job.output / name).write_bytes(content())


def _files_read(job: Job) -> list[tuple[str, str]]:
    """The name and the hash of each file that a stage read, and so of none that went unused."""
    receipts = list(job.receipts().values())
    earlier = dict.fromkeys(folder for receipt in receipts for folder in receipt.upstream)
    receipts = [*(Receipt.read(Path(folder)) for folder in earlier), *receipts]
    files = (item for receipt in receipts for item in receipt.inputs.items())
    return list(dict.fromkeys((Path(path).name, digest) for path, digest in files))


def _with_credit(name: str, digest: str) -> InputRecord:
    """A shipped catalog keeps its credit when it is edited. An edited example is the user's."""
    for original in (BUNDLE / "data").rglob(glob.escape(name)):
        folder = original.parent.name
        if folder in ("catalogs", "motions"):
            return InputRecord(name, digest, original.stem)
        if holds(original, digest):
            return InputRecord(
                name, digest, original.stem if folder in ("data", "faults") else folder
            )
    return InputRecord(name, digest, None)
