"""A study's layout and its parts' rows, kept between runs. Reading a sheet is slow.

Each table is a file that is named after its SHA-256. All is checked, or else made again.
"""

from contextlib import suppress
from dataclasses import asdict
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

from pydantic_core import to_jsonable_python

from quakelife.workflow.code import code_fingerprint
from quakelife.workflow.inputs import Checker
from quakelife.workflow.layout import Layout
from quakelife.workflow.orders import input_hashes
from quakelife.workflow.plan import Plan
from quakelife.workflow.records import (
    file_hash,
    holds,
    planned_file,
    planned_tables,
    read_sealed,
    value_hash,
    write_sealed,
)

if TYPE_CHECKING:
    from quakelife.inventory.assets import Assets

_MEMO = "plan.json"

# For each set of tables that a job may read, the SHA-256 of each table.
Planned = dict[str, dict[str, str]]


def lay_out(plan: Plan, checker: Checker, folder: Path) -> Planned:
    """Give the plan its layout. It is made again only if a setting, a file or the code changed."""
    key = _key(plan)
    kept = _read(folder, key)
    is_new = kept is None
    kept = kept or _write(plan, checker, folder, key)
    plan.layout = Layout.from_json(kept["layout"])
    plan.keep_assets(partial(_kept_assets, folder, kept["planned"]["all"]))
    if is_new:
        from quakelife.tables import release_memory

        release_memory()  # this process lives as long as the run
    return dict(kept["planned"])


def _kept_assets(folder: Path, digests: dict[str, str]) -> "Assets":
    from quakelife.inventory.assets import Assets

    return Assets.from_tables(planned_tables(folder, digests))


def remove_unused(folder: Path, planned: Planned) -> None:
    """Only the run that holds the lock may call this."""
    in_use = {planned_file(folder, x) for tables in planned.values() for x in tables.values()}
    for path in set(folder.glob("*.parquet")) - in_use:
        path.unlink(missing_ok=True)


def _key(plan: Plan) -> str:
    config, retrofit = plan.config, plan.config.decisions.retrofit
    named = config.report.cities, config.lifetime.check.cities
    settings = [
        plan.reading,
        named,
        retrofit.works(),
        config.events.measured,
        [(file, config.hazard.max_distance_km) for file in config.sources.own_faults()],
    ]
    code = code_fingerprint("quakelife.workflow.share_out", "quakelife.workflow.plan")
    return value_hash([to_jsonable_python(settings), input_hashes(settings), code])


def _read(folder: Path, key: str) -> dict[str, Any] | None:
    with suppress(OSError, ValueError):
        kept = dict(read_sealed(folder / _MEMO))
        if kept["key"] == key:
            digests = (digest for tables in kept["planned"].values() for digest in tables.values())
            if all(holds(planned_file(folder, digest), digest) for digest in digests):
                return kept
    return None


def _write(plan: Plan, checker: Checker, folder: Path, key: str) -> dict[str, Any]:
    from quakelife.tables import write_table
    from quakelife.workflow.share_out import share_out

    with checker.all_errors():
        checker.check_names()
        layout, tables = share_out(plan.config, plan.assets(), plan.files)
    folder.mkdir(parents=True, exist_ok=True)
    planned: Planned = {name: {} for name in tables}
    with TemporaryDirectory(dir=folder) as scratch:
        unfinished = Path(scratch, "unfinished")
        for name, of_job in tables.items():
            for table, frame in of_job.items():
                write_table(frame, unfinished)
                planned[name][table] = digest = file_hash(unfinished)
                unfinished.replace(planned_file(folder, digest))
        kept = {"key": key, "layout": asdict(layout), "planned": planned}
        write_sealed(unfinished, kept)
        unfinished.replace(folder / _MEMO)
    return kept
