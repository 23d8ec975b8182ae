"""The target ``inspect``: the list and its page, which need no hazard."""

from quakelife.config.schema import Config
from quakelife.events.owned import Owned, assets_of, past_tables
from quakelife.report.pages import events_files
from quakelife.report.write_reports import with_pages
from quakelife.steps import Tables, notes_of


def list_inspections(
    earthquakes: Tables,
    pasts: list[Tables],
    piers: list[Tables],
    owned: Owned,
    config: Config,
    fingerprint: str,
) -> Tables:
    steps = [earthquakes, *pasts, *piers]
    notes = [*owned.notes, *owned.sheet_notes, *notes_of(*steps)]
    out = past_tables(earthquakes, pasts, assets_of(pasts, piers, owned), notes)
    return with_pages(out, "events", events_files, steps, config, fingerprint)
