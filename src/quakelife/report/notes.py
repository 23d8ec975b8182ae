"""The steps' messages in a page's language."""

import json
from typing import NamedTuple

from quakelife.messages import Message
from quakelife.report.results import ReportTables
from quakelife.report.words import Words


class Wording(NamedTuple):
    """Plain text, never markup."""

    text: str
    language: str


def worded(words: Words, note: str) -> Wording:
    if isinstance(note, Message):
        return Wording(note.worded(words.language, words.phrase, words.place), words.language)
    return Wording(note, "en")


def worded_remarks(words: Words, results: ReportTables) -> dict[str, str]:
    """Each remark of the ranking, by its English."""
    return {
        row["remarks"]: worded(words, Message.from_json(json.loads(row["message"]))).text
        for row in results.rows("decisions/remarks")
    }
