"""The required strength on the pages, from sweeps whose answers are known."""

import re
from dataclasses import asdict, replace

import numpy as np
import pandas as pd
import pytest
from reports import (
    answer,
    assert_answers_on_the_first_screen,
    assert_sound,
    page_of,
    texts,
    without_maps,
    write,
)

from quakelife.decisions.strength import choose_strength
from quakelife.messages import Message
from quakelife.report.pages import strength_files
from quakelife.steps import Note

FACTORS, TARGET = (0.5, 1, 2, 3.5), 0.02
EDGE = "In 1 of 4 cases a required or least-cost strength is above the largest factor, 3.5. "
NOTES = {
    "strength": [Note(Message("decisions.above_factors", count=1, total=4, factor=3.5), "warning")]
}


def with_strength(results, needs, factors=FACTORS):
    """Each site's wall pier just meets the target in 50 years at the factor that it needs."""
    factors, sweeps, choices = np.array(factors, float), [], []
    for city, years in ((city, years) for city in needs for years in (50, 100)):
        chances = np.minimum(TARGET * years / 50 * (needs[city] / factors) ** 2, 1)
        case = {"city": city, "structure": "wall_pier", "years": years}
        curve = {"strength_factor": factors, "collapse_probability": chances}
        sweeps.append(pd.DataFrame(case | curve))
        choice = choose_strength(factors, chances, chances / 2, chances, TARGET)
        choices.append(case | asdict(choice) | {"target_collapse_probability": TARGET})
    tables = {"strength/sweep": pd.concat(sweeps), "strength/required": pd.DataFrame(choices)}
    return replace(results, tables=results.tables | tables, notes=NOTES)


def alone(results, folder):
    """The target's page, from no table that it is not promised."""
    kept = ("strength/", "sites/sites", "structure/properties")
    tables = {name: x for name, x in results.tables.items() if name.startswith(kept)}
    [(name, content)] = strength_files(replace(results, tables=tables)).items()
    (folder / name).write_bytes(content())
    return folder / name


def test_the_overview_and_a_sites_page_give_it_as_the_advice(tab, small_run, tmp_path):
    results = with_strength(without_maps(small_run), {"Sendai": 0.8, "Tokyo": 1.503})
    write(results, tmp_path)
    own = results.frame("structure/properties")["yield_coefficient"].item()
    for page in (tmp_path / "index.html", page_of(tmp_path, "Tokyo")):
        assert_sound(tab, page)
        assert_answers_on_the_first_screen(tab)
        assert re.search(r"within 2% in 50 years, .* needs 1\.51 times", answer(tab, "do"))
        assert "report.strength" not in answer(tab, "do")
        _, chance, factor, coefficients, single_shock = texts(tab, "#required td")
        assert (chance, factor, single_shock) == ("4.5%", "1.51", "1.07")
        assert 0 <= float(coefficients.split("→")[1]) - 1.503 * own < 0.01
        assert len(texts(tab, ".warning")) == len(texts(tab, "#strength .warning")) == 1
    tab.open(page_of(tmp_path, "Sendai"))
    assert "no reason to build weaker" in answer(tab, "do")
    assert "0.8" not in answer(tab, "do")


@pytest.mark.parametrize(
    ("needs", "factors", "shown", "words"),
    [
        (
            7,
            FACTORS,
            "> 3.50",
            "At 3.5 times its own, the chance of failure in 50 years is still 8.0%",
        ),
        (1.2, (2, 3), "≤ 2.00", "Less was not tried"),
        (0.3, FACTORS, "Meets the target≤ 0.50", "already keeps"),
    ],
)
def test_an_answer_at_an_end_of_the_sweep_is_a_bound(
    tab, small_run, tmp_path, needs, factors, shown, words
):
    results = with_strength(without_maps(small_run), {"Sendai": 0.2, "Tokyo": needs}, factors)
    tab.open(alone(results, tmp_path))
    assert texts(tab, "#required [data-verdict]")[0] == shown
    assert words in answer(tab, "do")
    assert "needs" not in answer(tab, "do")
    assert texts(tab, "#required td:last-child")[0] == f"≥ {factors[-1]:.2f}"


@pytest.mark.parametrize(("language", "warning"), [("en", EDGE), ("ja", "4 ケース中 1 ケース")])
def test_the_target_has_a_page_of_its_own(tab, small_run, tmp_path, language, warning):
    results = without_maps(small_run, language=language, service_life_years=100)
    assert_sound(tab, alone(with_strength(results, {"Sendai": 1.2, "Tokyo": 3}), tmp_path))
    assert (
        texts(tab, "#required tbody th")
        == {"en": ["Tokyo", "Sendai"], "ja": ["東京", "仙台"]}[language]
    )
    assert texts(tab, "#required [data-verdict]") == ["> 3.50", "1.70"]
    assert texts(tab, "#lives td:not(.text)") == ["3.00", "> 3.50", "1.20", "1.70"]
    assert len(texts(tab, "#curves svg")) == 2
    assert warning in texts(tab, ".warning")[0]
    assert texts(tab, "#bedrock")
