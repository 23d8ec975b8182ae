"""Text, numbers, colours and spreadsheets, without a run."""

import io
import math
import re
from itertools import pairwise
from string import Formatter

import pandas as pd
import pytest
from matplotlib.colors import to_rgb

from quakelife.report import words
from quakelife.report.figures.panel import STATE_COLOURS
from quakelife.report.spreadsheet import spreadsheet
from quakelife.report.words import Words

ENGLISH, JAPANESE = Words("en"), Words("ja")


def fields(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


def test_both_languages_have_every_sentence_with_the_same_fields():
    def sentences(language):
        return {k: fields(v) for k, v in language.texts.items() if not k.endswith("_one")}

    assert sentences(ENGLISH) == sentences(JAPANESE)


def test_every_axis_has_its_unit():
    for language in (ENGLISH, JAPANESE):
        labels = [text for key, text in language.texts.items() if re.search(r"axes\.|_axis", key)]
        assert len(labels) > 15
        assert [text for text in labels if not re.search(r"\(.+\)$", text)] == []


def test_only_shipped_names_are_reworded():
    assert ENGLISH.phrase("wall_pier") == "Wall pier"
    assert JAPANESE.phrase("below magnitude 5.5") == "マグニチュード 5.5 未満"
    assert JAPANESE.phrase("pier_{0} #3") == "pier_{0} #3"


@pytest.mark.parametrize(
    ("share", "text"),
    [
        (0, "<0.1%"),
        (0.00099, "<0.1%"),
        (0.0123, "1.2%"),
        (0.0996, "10%"),
        (0.456, "46%"),
        (0.996, "99.6%"),
        (1, ">99.9%"),
        (math.nan, "–"),
    ],
)
def test_a_chance_never_reads_as_certain_or_impossible(share, text):
    assert words.percent(share) == text


@pytest.mark.parametrize(
    ("low", "high", "english", "japanese"),
    [
        (0.075, 0.37, "7.5–37%", "7.5〜37%"),
        (0.46, 1, "46% or more", "46% 以上"),
        (0, 0.005, "up to 0.5%", "0.5% 以下"),
        (0, 0.0002, "<0.1%", "<0.1%"),
        (0, 1, "0–100%", "0〜100%"),
        (0.2, math.nan, "20% or more", "20% 以上"),
        (math.nan, math.nan, "", ""),
    ],
)
def test_a_range_has_no_bound_inside_it(low, high, english, japanese):
    ends = words.percent(low), words.percent(high)
    assert (ENGLISH.span(*ends), JAPANESE.span(*ends)) == (english, japanese)


def test_the_first_state_is_true_of_a_new_pier():
    assert "Intact" in ENGLISH.state(1)
    assert "無被害" in JAPANESE.state(1)
    assert [JAPANESE(f"states.{state}") for state in (2, 3, 4)] == ["小被害", "中被害", "大被害"]
    # A sentence about state 2 must not use the word that is now in the name of state 1.
    assert [text for text in JAPANESE.texts.values() if "軽微以上" in text] == []


def test_one_of_a_thing_is_singular():
    assert ENGLISH("hazard.period", years="1") == "1 year"
    assert ENGLISH("hazard.period", years=21) == "21 years"
    for key in ("count", "guessed", "short", "replayed"):
        said = ENGLISH(f"portfolio.{key}", count="1", total="12")
        assert not re.search(r"\b(assets|bridges|are|their)\b", said), said


def test_numbers_and_places():
    assert [words.significant(x) for x in (1234.5, 0.0996, 3.2e-7, 0, math.inf)] == [
        *("1,234", "0.10", "3.2×10⁻⁷", "0", "–")
    ]
    assert [words.degrees(x, "EW") for x in (139.5, 180, 182, -70)] == [
        *("139.5°E", "180°", "178°W", "70°W")
    ]
    assert [words.last_year(x) for x in (2026.0, 1988.25)] == [2025, 1988]


def test_the_states_differ_in_lightness_or_along_the_blue_axis():
    """Those are the two things that red-green colour blindness leaves."""

    def lightness(rgb):
        red, green, blue = (channel**2.2 for channel in rgb)
        return 116 * (0.2126 * red + 0.7152 * green + 0.0722 * blue) ** (1 / 3) - 16

    for better, worse in pairwise(map(to_rgb, STATE_COLOURS.values())):
        step = lightness(better) - lightness(worse)
        assert step > 12 or (step > 0 and better[2] - worse[2] > 0.4)


def test_names_stay_text_in_a_spreadsheet():
    guarded = ["=1+1", " +A1", "-2+3", "@SUM(A1)", "＝1", "007", "1-2", "3/4", "1e5", "TRUE"]
    plain = ["仙台", 'a,"b"', "P-1", "Route 4", "<b>A&B</b>"]
    content = spreadsheet(
        pd.DataFrame({"city": [*guarded, *plain, "\t=1\r\n"], "longitude": -70.5})
    )
    table = pd.read_csv(io.BytesIO(content), encoding="utf-8-sig")
    assert list(table["city"]) == [*(f"'{name}" for name in guarded), *plain, "' =1  "]
    assert set(table["longitude"]) == {-70.5}
