"""The target ``inspect``: the list and its page, which need no hazard."""

from quakelife.config.schema import Config
from quakelife.events.present import present_rows, present_tables
from quakelife.inventory.assets import Assets
from quakelife.report.pages import events_files
from quakelife.report.write_reports import with_pages
from quakelife.steps import Tables, gathered, notes_of


def list_inspections(
    earthquakes: Tables,
    pasts: list[Tables],
    piers: list[Tables],
    assets: Assets,
    config: Config,
    fingerprint: str,
) -> Tables:
    steps = [earthquakes, *pasts, *piers]
    notes = [*assets.reading_notes, *assets.notes, *notes_of(*steps)]
    rows = present_rows(assets, pasts, gathered(piers, "errors"))
    out = present_tables(earthquakes, pasts, rows, notes)
    return with_pages(out, "events", events_files, steps, config, fingerprint)
