"""The words that close a run in the terminal."""

import textwrap
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from quakelife.report.headlines import headlines
from quakelife.terminal import printable
from quakelife.workflow.publish import (
    MAIN_TARGET,
    PUBLISHING,
    manifest_name,
    read_manifest,
    staleness,
)

_WARNINGS_SHOWN = 8


def closing_words(results: Path, steps: Sequence[str], targets: Sequence[str]) -> str:
    """The headline numbers, the warnings, and where to look next."""
    optional = [name for name in targets if (results / manifest_name(name)).is_file()]
    shown = [MAIN_TARGET, *optional] if "all" in targets or not optional else optional
    lines = [staleness(results), *(_place(results, target) for target in shown)]
    places = "\n".join(filter(None, lines))
    if not steps and set(targets) - {"all", *optional}:
        return "Nothing to do: that target is built. Run with no target to publish the whole study."
    if not steps:
        return f"Nothing to do: the results are up to date.\n{places}"
    if PUBLISHING not in steps:
        return f"Built the target in {results}. Run with no target to publish the whole study."
    parts = [text for target in shown for text in headlines(results, target)]
    parts += [_warnings([results / manifest_name(target) for target in shown])]
    return "\n" + "\n\n".join(dict.fromkeys(filter(None, [*parts, places])))


def _place(results: Path, target: str) -> str:
    folder = results / ("reports" if target == MAIN_TARGET else target)
    if (folder / "index.html").is_file():
        return f"Report: {folder / 'index.html'}"
    return f"Tables: {results if target == MAIN_TARGET else folder}"


def _warnings(manifests: list[Path]) -> str:
    notes = [note for path in manifests for note in read_manifest(path).get("notes", [])]
    warnings = (note for note in notes if note["level"] == "warning")
    texts = list(dict.fromkeys(_with_subject(note) for note in warnings))
    lines = [
        textwrap.fill(f"Warning: {text}", 100, subsequent_indent="  ", break_on_hyphens=False)
        for text in texts[:_WARNINGS_SHOWN]
    ]
    if len(texts) > _WARNINGS_SHOWN:
        places = " and ".join(map(str, manifests))
        lines.append(f"{len(texts) - _WARNINGS_SHOWN} more warnings are in {places}.")
    return "\n".join(lines)


def _with_subject(note: dict[str, Any]) -> str:
    names = [note[key] for key in ("city", "structure") if note[key]]
    text = note["text"]
    return printable(": ".join([*(n for n in names if n not in text), text]))
