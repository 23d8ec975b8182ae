"""The comparison of two runs, as lines for the terminal."""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from quakelife.comparison import measures
from quakelife.comparison.events import REPORTED, EventChanges, compare_events
from quakelife.comparison.results import ComparedRun
from quakelife.comparison.settings import changed_inputs, changed_settings
from quakelife.report.headlines import inspections
from quakelife.terminal import width_of
from quakelife.times import describe_time
from quakelife.workflow.publish import newer_targets, staleness


def describe_changes(old: ComparedRun, new: ComparedRun, most: int | None) -> Iterator[str]:
    """What to inspect, causes, then effects. Lists of events or policies stop at ``most`` rows."""
    changed = [
        name
        for name in {**new.tables, **old.tables}
        if old.tables.get(name) != new.tables.get(name)
    ]
    if "inspect" in newer_targets(new.folder):
        yield from inspections(new.folder / "inspect")
    elif "events/inspect" in changed and "events/inspect" in new.tables:
        yield from inspections(new.folder / "events")
    yield from filter(None, [staleness(new.folder)])
    if not changed:
        yield f"No change in the results: all {len(new.tables)} tables are identical."
    sections = {
        "Settings": changed_settings(old.manifest, new.manifest),
        "Input files": changed_inputs(old.manifest, new.manifest),
    }
    if changed:
        sections["Settings"] = sections["Settings"] or ["No change."]
        for table, section in _SECTIONS.items():
            if table in old.tables and table in new.tables:
                sections |= section(old, new, most)
            elif table in changed:
                sections[table] = [
                    f"Only in the {'old' if table in old.tables else 'new'} results."
                ]
        sections["Tables"] = _tables(changed, new)
    for title, lines in sections.items():
        if lines:
            yield f"\n{title}"
            yield from (
                re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", f"  {line}".rstrip()) for line in lines
            )


def _tables(changed: list[str], new: ComparedRun) -> list[str]:
    differing = dict.fromkeys(name.partition("/")[0] for name in changed)
    folders = dict.fromkeys(name.partition("/")[0] for name in new.tables)
    same = [folder for folder in folders if folder not in differing]
    return [
        f"Differ in: {', '.join(differing)}",
        *[f"Identical in: {', '.join(same)}"] * bool(same),
    ]


def _events(old: ComparedRun, new: ComparedRun, most: int | None) -> dict[str, list[str]]:
    changes = compare_events(old.read("catalog/events"), new.read("catalog/events"))
    revised = changes.after[changes.differ(REPORTED)]
    title = (
        f"Events: {len(changes.added):,} added, {len(changes.removed):,} removed, "
        f"{len(revised):,} revised"
    )
    lines = []
    for word, events in (
        ("added", changes.added),
        ("removed", changes.removed),
        ("revised", revised),
    ):
        largest = events.sort_values("magnitude_reported", ascending=False, kind="stable")[:most]
        for index, event in largest.iterrows():
            lines.append(f"{word:8}{_event(event)}")
            if word == "revised":
                lines.append(f"{'':8}{_revision(changes.before.loc[[index]].iloc[0], event)}")
        lines += _more(len(events) - len(largest), f"smaller {word}")
    return {title: [*lines, *_treatment(changes)] or ["No change."]}


def _more(count: int, what: str) -> list[str]:
    return [f"... and {count:,} more, {what}. --all lists them."] * (count > 0)


def _event(event: Any) -> str:
    words = [describe_time(event), _magnitude(event), _epicentre(event), event["place"]]
    words += [event["event_id"], f"({event['file']}, line {event['line']})"]
    return "  ".join(filter(None, words)) + (
        "" if event["used"] else f"  unused: {event['reason']}"
    )


def _magnitude(event: Any) -> str:
    return "M?" if pd.isna(value := event["magnitude_reported"]) else f"M{round(float(value), 3)}"


def _epicentre(event: Any) -> str:
    north, east = event["latitude"], event["longitude"]
    if pd.isna(north) or pd.isna(east):
        return "no epicentre"
    return f"{abs(north):g}°{'NS'[int(north < 0)]} {abs(east):g}°{'EW'[int(east < 0)]}"


def _revision(before: Any, after: Any) -> str:
    def time(event: Any) -> str:
        return describe_time(event) + (
            "" if pd.isna(event["second"]) else f":{event['second']:06.3f}"
        )

    def depth(event: Any) -> str:
        return "no depth" if pd.isna(event["depth_km"]) else f"{event['depth_km']:g} km deep"

    def size(event: Any) -> str:
        return f"{_magnitude(event)} {event['magnitude_type']}".strip()

    aspects = ((describe(before), describe(after)) for describe in (size, time, _epicentre, depth))
    return "; ".join(f"{was} → {now}" for was, now in aspects if was != now) or "by a rounding"


def _treatment(changes: EventChanges) -> list[str]:
    """Events that are as they were in the files, but that the settings now treat differently."""
    same = ~changes.differ(REPORTED)
    before, after = changes.before[same], changes.after[same]
    lines = []
    for word, reasons in (
        ("no longer used", after["reason"][before["used"] & ~after["used"]]),
        ("now used, and before left out", before["reason"][~before["used"] & after["used"]]),
    ):
        lines += [f"{n:,} {word}: {reason}" for reason, n in reasons.value_counts().items()]
    converted = int((changes.differ(["magnitude"]) & same).sum())
    return lines + [f"{converted:,} with the same reported magnitude converted differently"] * (
        converted > 0
    )


def _hazard(old: ComparedRun, new: ComparedRun, most: int | None) -> dict[str, list[str]]:
    before, after = (measures.hazard_measures(run.read("hazard/curves")) for run in (old, new))
    headings = [
        f"PGA at {measures.RETURN_PERIOD_YEARS} years (gal)",
        f"Rate of {measures.REFERENCE_PGA_GAL:g} gal (per year)",
    ]
    return {"Hazard, largest relative change first": _changes(before, after, headings, True, None)}


def _horizon(old: pd.DataFrame, new: pd.DataFrame) -> float | None:
    """The shared horizon nearest to a century, the usual life of a bridge."""
    shared = set(old["years"]) & set(new["years"])
    return float(min(shared, key=lambda years: (abs(years - 100), -years))) if shared else None


def _risk(old: ComparedRun, new: ComparedRun, most: int | None) -> dict[str, list[str]]:
    summaries = [run.read("lifetime/summary") for run in (old, new)]
    if (years := _horizon(*summaries)) is None:
        return {"Lifetime risk": ["The runs share no horizon. Give both one of `lifetime.years`."]}
    before, after = (
        measures.risk_measures(run.read("lifetime/states"), summary, years)
        for run, summary in zip((old, new), summaries, strict=True)
    )
    lines = _changes(before, after, ["Collapse probability", "Expected damage index"], False, None)
    return {f"Lifetime risk at {years:g} years, largest change in probability first": lines}


def _policies(old: ComparedRun, new: ComparedRun, most: int | None) -> dict[str, list[str]]:
    tables = [run.read("decisions/policies") for run in (old, new)]
    if (years := _horizon(*tables)) is None:
        return {}
    before, after = (measures.policy_measures(table, years) for table in tables)
    headings = ["Collapse probability", "Expected cost ratio"]
    lines = _changes(before, after, headings, False, most and most // 2)
    return {f"Repair policies at {years:g} years, largest change in probability first": lines}


def _assets(old: ComparedRun, new: ComparedRun, most: int | None) -> dict[str, list[str]]:
    """The sections above are for new structures. These are from the present states."""
    tables = [run.read("decisions/assets").query("policy == 'none'") for run in (old, new)]
    if (years := _horizon(*tables)) is None:
        return {}
    columns = ["expected_cost", "collapse_probability"]
    before, after = (x[x["years"] == years].set_index("asset")[columns] for x in tables)
    lines = _changes(before, after, ["Expected cost", "Collapse probability"], False, most)
    return {f"Assets from their present states, at {years:g} years with no repair": lines}


def _plan(old: ComparedRun, new: ComparedRun, most: int | None) -> dict[str, list[str]]:
    before, after = (
        {f"{asset}: {option}" for asset, option in rows[["asset", "option"]].to_numpy()}
        for rows in (run.read("decisions/retrofit").query("chosen") for run in (old, new))
    )
    lines = [f"added   {x}" for x in sorted(after - before)]
    lines += [f"removed {x}" for x in sorted(before - after)]
    shown = lines[:most]
    return {"Retrofit plan": [*shown, *_more(len(lines) - len(shown), "works")] or ["No change."]}


def _scenarios(old: ComparedRun, new: ComparedRun, most: int | None) -> dict[str, list[str]]:
    columns = ["expected_loss", "expected_assets_failed"]
    before, after = (
        x.read("events/scenario_totals").set_index("scenario")[columns] for x in (old, new)
    )
    return {"Scenarios": _changes(before, after, ["Expected loss", "Failures"], False, most)}


def _changes(
    old: pd.DataFrame, new: pd.DataFrame, headings: list[str], relative: bool, most: int | None
) -> list[str]:
    before, after = measures.largest_first(old, new, relative)
    rows = [[", ".join(map(str, old.index.names)).capitalize(), *headings]]
    for key, was, now in zip(
        before.index[:most], before.to_numpy(), after.to_numpy(), strict=False
    ):
        rows.append([_name(key), *map(_change, was, now)])
    lines = _aligned(rows) if len(before) else []
    lines += _more(len(before) - (len(rows) - 1), "with smaller changes")
    for word, one, other in (("Added", new, old), ("Removed", old, new)):
        only = one.drop(other.index, errors="ignore")
        lines += [
            f"{word}: {_name(key)} ({', '.join(f'{value:.4g}' for value in values)})"
            for key, values in zip(only.index[:most], only.to_numpy(), strict=False)
        ]
        lines += _more(len(only) - len(only[:most]), word.lower())
    same = len(old.index.intersection(new.index)) - len(before)
    return (
        [*lines, *[f"No change in the other {same:,}."] * (same > 0)] if lines else ["No change."]
    )


def _name(key: Any) -> str:
    return ", ".join(key) if isinstance(key, tuple) else str(key)


def _change(was: float, now: float) -> str:
    values = " → ".join("off the curve" if np.isnan(each) else f"{each:.4g}" for each in (was, now))
    if not was or np.isnan(was + now):
        return values
    percent = 100 * (now / was - 1)
    return f"{values} ({percent:+.{1 if abs(percent) >= 0.95 else 3}f}%)"


def _aligned(rows: list[list[str]]) -> list[str]:
    widths = [max(map(width_of, column)) + 3 for column in zip(*rows, strict=True)]
    return [
        "".join(x + " " * (room - width_of(x)) for x, room in zip(row, widths, strict=True))
        for row in rows
    ]


_SECTIONS = {
    "catalog/events": _events,
    "hazard/curves": _hazard,
    "lifetime/summary": _risk,
    "decisions/policies": _policies,
    "decisions/assets": _assets,
    "decisions/retrofit": _plan,
    "events/scenario_totals": _scenarios,
}
