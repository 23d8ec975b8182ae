"""The files of messages, against the source that uses them."""

import ast
import json
from string import Formatter

import pytest
from support import ROOT

from quakelife.catalog.windows import Window
from quakelife.messages import Doubt, Message, about, at_lines, entries, first_few, sentences
from quakelife.report.notes import worded
from quakelife.report.words import Words
from quakelife.steps import Note
from quakelife.vibration.ranges import OutOfRangeError, checked
from quakelife.workflow import code

PACKAGE = ROOT / "src" / "quakelife"
FILES = sorted((PACKAGE / "messages").glob("*.yaml"))
ENTRIES = {f"{x.stem}.{name}": entry for x in FILES for name, entry in entries(x.stem).items()}
ENGLISH, JAPANESE = Words("en"), Words("ja")


@pytest.fixture(scope="module")
def nodes():
    return [x for path in PACKAGE.rglob("*.py") for x in ast.walk(ast.parse(path.read_bytes()))]


def placeholders(text):
    """With their formats. A language may word a name that the other leaves as it is."""
    return {(x, form.removesuffix("name")) for _, x, form, _ in Formatter().parse(text) if x}


def choices(node):
    """Both sides of ``a if test else b``."""
    return [*choices(node.body), *choices(node.orelse)] if isinstance(node, ast.IfExp) else [node]


def test_every_key_in_the_source_has_an_entry_and_is_given_its_values(nodes):
    uses = [
        (key.value, {x.arg for x in call.keywords})
        for call in nodes
        if isinstance(call, ast.Call) and call.args
        if {getattr(x, "id", "") for x in choices(call.func)} <= {"Message", "Doubt", "checked"}
        for key in choices(call.args[0])
        if isinstance(key, ast.Constant)
    ]
    assert len(uses) > 200
    assert {key for key, _ in uses} - ENTRIES.keys() == set()
    for key, given in uses:
        if None not in given:  # which stands for **values
            assert {name for name, _ in placeholders(ENTRIES[key]["en"])} <= given, key


def test_every_entry_is_used(nodes):
    """A key may be whole, or be put together as ``f"events.{tectonic}"``."""
    texts = {x.value for x in nodes if isinstance(x, ast.Constant)}
    parts = {key: key.partition(".") for key in ENTRIES.keys() - texts}
    assert [key for key, (x, dot, name) in parts.items() if not {x + dot, name} <= texts] == []


def test_each_language_has_the_same_values():
    for key, entry in ENTRIES.items():
        assert entry.keys() - {"one"} == {"en", "ja"}, key
        assert placeholders(entry["ja"]) == placeholders(entry["en"]), key
        assert placeholders(entry.get("one", "")) <= placeholders(entry["en"]), key


def refusal():
    with pytest.raises(OutOfRangeError) as caught:
        checked("quantities.damping_ratio", 0, above=0, below=1)
    case = {"structure": "wall_pier", "ground": "soft", "method": "minai"}
    return sentences(Message("vibration.no_estimate", **case), caught.value.message)


@pytest.mark.parametrize(
    ("message", "english", "japanese"),
    [
        (
            about(first_few(["No. 1: <b>{0}</b>", "橋", *"x" * 1205]), Message("motions.vertical")),
            "No. 1: <b>{0}</b>, 橋, x and 1,204 more: left out of the motions, as vertical.",
            "No. 1: <b>{0}</b>, 橋, x ほか 1,204 件：上下動成分のため、地震動には用いていません。",
        ),
        (
            about(at_lines("a.csv", range(4, 37), "row"), Doubt("catalog.more_bad_rows")),
            "a.csv, rows 4, 5, 6 and 30 more: these have faults too.",
            "a.csv（4, 5, 6 行目ほか 30 件）：これらの行にも誤りがあります。",
        ),
        (
            refusal(),
            "wall_pier on soft ground has no minai estimate. The damping ratio is 0; it must be "
            "finite and above 0 and below 1.",
            "軟弱地盤の壁式橋脚には、南井の理論解を適用できません。"
            "減衰定数が 0 で、適用範囲（有限、0 超、1 未満）の外です。",
        ),
        (
            Window(7.8, 1900, near_land_km=50).described(),
            "M≥7.8 from 1900 near land",
            "1900 年以降の M≥7.8（陸域の近く）",
        ),
        (
            Message("events.after_end", count=1),
            "1 earthquake comes after catalog.end, and is not replayed.",
            "catalog.end より後の地震 1 回は、損傷の推定に含めていません。",
        ),
    ],
    ids=["names", "lines", "refusal", "window", "singular"],
)
def test_a_stored_note_is_worded_in_both_languages(message, english, japanese):
    stored = Note.from_json(json.loads(json.dumps(Note(message).as_json())))
    assert stored.level == ("warning" if isinstance(message, Doubt) else "note")
    assert worded(ENGLISH, stored.text) == (english, "en")
    assert worded(JAPANESE, stored.text) == (japanese, "ja")


@pytest.mark.parametrize(
    "message",
    [
        {},
        {"message": {"key": "gone.key", "values": {}}},
        {"message": {"key": "events.gone", "values": {}}},
        {"message": {"key": "events.after_end", "values": {"renamed": 3}}},
    ],
    ids=["no key", "no file", "no entry", "other values"],
)
def test_a_note_of_another_release_keeps_its_english(message):
    stored = {"text": "It is odd.", "level": "note", "city": None, "structure": None, **message}
    assert worded(JAPANESE, Note.from_json(stored).text) == ("It is odd.", "en")


@pytest.mark.parametrize("door", ["hazard.compute_hazard", "report.write_reports"])
def test_an_edit_to_a_file_of_messages_runs_the_steps_again(door, monkeypatch):
    """A step stores its notes' English, so the pages alone would not do."""

    def fingerprint():
        for function in vars(code).values():
            getattr(function, "cache_clear", lambda: None)()
        return code.code_fingerprint(f"quakelife.{door}")

    before, file_hash = fingerprint(), code.file_hash
    with monkeypatch.context() as patch:
        patch.setattr(code, "file_hash", lambda x: file_hash(x) + "!" * (x.name == "hazard.yaml"))
        edited = fingerprint()
    assert fingerprint() == before != edited
