"""The catalogue of notes, against every note that the source can write."""

import ast
import re
from functools import cache
from string import Formatter

import pytest
from report.scan import HOLE, WORD, Source
from support import ROOT

from quakelife.report.notes import catalogue, sentences, worded
from quakelife.report.words import Words

ENGLISH, JAPANESE = Words("en"), Words("ja")
SENTENCES, TERMS = catalogue()


@cache
def source():
    return Source(path.read_text("utf-8") for path in sorted((ROOT / "src").rglob("*.py")))


def is_translated(note):
    """It has a reading, and no word of it slipped through in a placeholder."""
    text, language = worded(JAPANESE, note)
    templates = [each.template for each in sentences(note)]
    terms = [term for x in templates for kind in x.kinds.values() for term in TERMS.get(kind, [])]
    known = WORD.findall(" ".join(each.ja for each in templates + terms))
    return language == "ja" and not {x for x in WORD.findall(text) if "_" not in x} - {*known}


def untranslated(notes):
    """A sentence may be found without its subject or its full stop, or beside a hole."""

    def forms(note):
        bare = re.sub(rf"^{HOLE} (?=[A-Z])|(?<=[.:]) {HOLE}\.?$", "", note)
        return note, f"{note}.", bare, f"{HOLE} {note}"

    of_pages = (x for x in notes if not x.startswith(("Note: ", "Warning: ")))  # the terminal's
    return sorted(note for note in of_pages if not any(map(is_translated, forms(note))))


def test_every_note_of_the_source_has_its_japanese():
    notes = source().notes()
    assert len(notes) > len(SENTENCES)
    assert untranslated(notes) == []


@pytest.mark.parametrize(
    "code",
    [
        'def run(out, x): out.note(f"{x} is on fire.", "warning")',
        'def run(x):\n text = f"{x} is on fire."\n return Note(text, "warning")',
        'def run(model): model.warnings.append("It is on fire.")',
        'def why(): yield "warning", "is on fire."\n'
        'def run(out, x):\n for level, text in why(): out.note(f"{x} {text}", level)',
        'def run(out, x): out.note(f"sources.background is false, so {x} on fire is not used.")',
    ],
    ids=["note", "named", "listed", "yielded", "reworded"],
)
def test_the_scan_finds_a_new_or_reworded_warning(code):
    [note] = untranslated(Source([code]).notes())
    assert "on fire" in note


def test_every_entry_is_still_in_the_source():
    """Any text counts here, so that it does not matter how a sentence travels to its note."""
    nodes = (x for x in source().nodes if isinstance(x, ast.JoinedStr | ast.Constant))
    texts = {text for node in nodes for text, _ in source().texts(node)} | source().notes()
    everything = "\n".join(texts)
    stale = [x.en for x in SENTENCES if not all(text.strip(" .") in everything for text in x.fixed)]
    # The source puts the spaces and the plural into some terms itself.
    spaced = everything.replace("_", " ")
    for term in (term for terms in TERMS.values() for term in terms):
        pieces = (text.strip().replace("_", " ").removesuffix("s") for text in term.fixed)
        stale += [term.en] * (not all(piece in spaced for piece in pieces))
    assert stale == []


def test_each_translation_keeps_every_value():
    for template in [*SENTENCES, *(term for terms in TERMS.values() for term in terms)]:
        for text in filter(None, [template.ja, template.one]):
            fields = {name for _, name, _, _ in Formatter().parse(text) if name}
            assert fields == set(template.kinds), text
        assert set(template.kinds.values()) <= {"", "n", "name", *TERMS}, template.en


@pytest.mark.parametrize(
    ("note", "japanese"),
    [
        (
            "No. 1: <b>{0}</b>, It, 橋 and 1,204 more: the catalog has no earthquake within 200 "
            "km, so the replay finds no damage. Check that it covers the region.",
            "No. 1: <b>{0}</b>, It, 橋 ほか 1,204 件：カタログに 200 km 以内の地震がないため",
        ),
        (
            "a.csv, rows 4, 9, 12 and 30 more: passed over, with nothing in any column that is "
            "read.",
            "a.csv（4, 9, 12 行目ほか 30 件）：読み込む列が",
        ),
        (
            "a.csv: these columns are not used: 'No. 2', 'hieght' (is it height_m?). If one should "
            "be, name it in assets.columns.",
            "a.csv：次の列は使用していません：'No. 2', 'hieght'（height_m の誤り？）。使用すべき",
        ),
        (
            "wall_pier on soft ground has no minai estimate. The damping ratio is 0; it must be "
            "finite and above 0 and below 1.",
            "軟弱地盤の壁式橋脚には、南井の理論解を適用できません。"
            "減衰定数が 0 で、適用範囲（有限、0 超、1 未満）の外です。",
        ),
        (
            "The catalog does not reach M≥7.8 from 1600, so that window became M≥7.8 from 1900 "
            "near land.",
            "カタログが 1600 年以降の M≥7.8 を網羅していないため、"
            "その期間を「1900 年以降の M≥7.8（陸域の近く）」に",
        ),
    ],
    ids=["names", "lines", "columns", "nested", "windows"],
)
def test_lists_and_users_text_come_through(note, japanese):
    assert worded(JAPANESE, note).text.startswith(japanese)
    assert worded(ENGLISH, note).text == note


def test_a_count_of_one_is_singular_in_english():
    note = "a.csv: {} earthquakes come after catalog.end, and are not replayed."
    assert "1 earthquake comes after" in worded(ENGLISH, note.format(1)).text
    assert worded(ENGLISH, note.format(21)).text == note.format(21)


def test_a_note_that_is_partly_unknown_stays_whole_in_english():
    note = "The scenario A is too far away to shake any asset. Move it."
    assert worded(JAPANESE, note) == (note, "en")
