"""The stages' English notes in a page's language, by the catalogue ``text/notes.yaml``."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, cached_property, partial
from string import Formatter
from typing import NamedTuple

from quakelife.messages import Message
from quakelife.report.words import Words, read_text
from quakelife.steps import Note

_NUMBER = r"-?(?:\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]\d+)?|inf|nan)"
_PATTERNS = {"n": rf"{_NUMBER}(?:, \d+)*", "lines": r"(?:line|row|feature|event)s? \d.*?"}
_BREAK = re.compile(r"(?<=[.:]) ")
# The search is quadratic in these, and a list of users' names can hold any number.
_MOST_BREAKS = 24


@dataclass(frozen=True)
class Template:
    """An entry of the catalogue."""

    en: str
    ja: str
    one: str | None = None

    @cached_property
    def fixed(self) -> list[str]:
        """The text between its placeholders."""
        return [text for text, *_ in Formatter().parse(self.en.removesuffix("$")) if text]

    @cached_property
    def kinds(self) -> dict[str, str]:
        return {name: kind or "" for _, name, kind, _ in Formatter().parse(self.en) if name}

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        parts = (
            re.escape(text) + (f"(?P<{name}>{_PATTERNS.get(kind or '', '.+?')})" if name else "")
            for text, name, kind, _ in Formatter().parse(self.en.removesuffix("$"))
        )
        return re.compile("".join(parts) + r"\Z" * self.en.endswith("$"), re.S)


class Sentence(NamedTuple):
    """A part of a note, and what fills its template."""

    text: str
    template: Template
    values: dict[str, str]


class Wording(NamedTuple):
    """Plain text, never markup. Its language is English where the catalogue lacks the note."""

    text: str
    language: str


@cache
def catalogue() -> tuple[list[Template], dict[str, list[Template]]]:
    """The sentences, and each group of terms with its longest first."""
    tree = read_text("notes")
    terms = {
        kind: [Template(en, own[en]) for en in sorted(own, key=len, reverse=True)]
        for kind, own in tree["terms"].items()
    }
    return [Template(**entry) for entry in tree["sentences"]], terms


def worded_note(words: Words, note: Note) -> Wording:
    """An asset can be both the site and the structure, and is then named once."""
    if isinstance(note.text, Message):
        return worded(words, note.text)
    twice = f"{note.city}, {note.city}:"
    return worded(words, note.text.replace(twice, f"{note.city}:", 1))


def worded(words: Words, note: str) -> Wording:
    """A note is translated whole or not at all. In English, only a count of 1 is reworded."""
    if isinstance(note, Message):
        return Wording(note.worded(words.language, words.phrase), words.language)
    if not (found := sentences(note)):
        return Wording(note, "en")
    if words.language == "en":
        return Wording(" ".join(map(_in_english, found)), "en")
    return Wording("".join(_in_japanese(words, each) for each in found), "ja")


@cache
def sentences(note: str) -> tuple[Sentence, ...]:
    """The reading that leaves the least text to placeholders. It is empty if there is none."""
    ends = [each.start() for each in _BREAK.finditer(note)]
    if len(ends) > _MOST_BREAKS:
        ends = ends[: _MOST_BREAKS // 2] + ends[-_MOST_BREAKS // 2 :]
    templates = [x for x in catalogue()[0] if all(text in note for text in x.fixed)]
    readings: dict[int, tuple[Sentence, ...]] = {0: ()}  # by where the next sentence starts
    for end in [*ends, len(note)]:
        longer = [
            (*earlier, Sentence(match[0], template, match.groupdict()))
            for start, earlier in readings.items()
            for template in templates
            if (start == 0 or not template.en.endswith(":"))  # a note has one subject
            and (match := template.pattern.fullmatch(note, start, end))
        ]
        if longer:
            readings[end + 1] = min(longer, key=_unread)
    return readings.get(len(note) + 1, ())


def _unread(reading: Iterable[Sentence]) -> int:
    return sum(len(value) for each in reading for value in each.values.values())


def _in_english(sentence: Sentence) -> str:
    text, template, values = sentence
    return template.one.format(**values) if template.one and values["count"] == "1" else text


def _in_japanese(words: Words, sentence: Sentence) -> str:
    kinds = sentence.template.kinds
    values = {name: _value(words, kinds[name], text) for name, text in sentence.values.items()}
    return sentence.template.ja.format(**values)


def _value(words: Words, kind: str, text: str) -> str:
    terms = catalogue()[1].get(kind, [])
    if kind in ("name", "structures"):
        whole = (term.ja for term in terms if term.pattern.fullmatch(text))
        return next(whole, words.phrase(text))
    for term in terms:
        text = term.pattern.sub(partial(_filled, term), text)
    return text


def _filled(term: Template, match: re.Match[str]) -> str:
    return term.ja.format(**match.groupdict())
