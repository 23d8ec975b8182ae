"""What a city's page shows.

A part is left out when the study lacks its table. Own hazard curves have no disaggregation or map,
and own sources no map of past earthquakes. The causes of damage need a law with spectra, and are
for the first of ``lifetime.years``. The risk by calendar year needs a source with a cycle. Where
shocks are classed by PGA, so is the fragility, and the spectra have no bands.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache, partial
from typing import Any, NamedTuple

from quakelife.report.advice import structure_advice, work_advice
from quakelife.report.causes import causes_content
from quakelife.report.components import shares_in_words
from quakelife.report.events import alert
from quakelife.report.figures import fragility, hazard, spectrum, structure
from quakelife.report.figures.maps import Atlas
from quakelife.report.figures.panel import HALF, MOST_DRAWN, THIRD, Panel, Size
from quakelife.report.processes import in_processes
from quakelife.report.results import ReportTables, Row, by_risk
from quakelife.report.sources import drivers
from quakelife.report.strength import curves_of, strength_cases
from quakelife.report.words import Words


class _Subject(NamedTuple):
    """All that a structure's own figures depend on."""

    structure: str
    ground: str
    size: Size


class _Panels(NamedTuple):
    """A structure's own figures. One that is given by fragility curves has no loops."""

    loops: Panel | None
    from_new: Panel
    to_collapse: Panel


class CityPages:
    """The content of each city's page. A structure's own figures are drawn once for all cities."""

    def __init__(
        self,
        results: ReportTables,
        words: Words,
        atlas: Atlas,
        cities: Iterable[str],
        processes: int,
    ) -> None:
        self.results, self.words, self.atlas = results, words, atlas
        self._properties = {row["structure"]: row for row in results.rows("structure/properties")}
        self._cases: dict[str, list[Row]] = defaultdict(list)
        for row in results.headlines:
            self._cases[row["city"]].append(row)
        lives = results.years, results.config.lifetime.years[-1]
        self._history_plot = cache(
            partial(structure.HistoryPlot, words, *lives, results.start_year)
        )
        subjects = list(dict.fromkeys(x for city in cities for x in _subjects(self._cases[city])))
        self._own = dict(zip(subjects, in_processes(self._draw, subjects, processes), strict=True))

    def content(self, city: str) -> dict[str, Any]:
        results, words, cases = self.results, self.words, self._cases[city]
        site, subjects = cases[0], _subjects(cases)
        properties = {case["structure"]: self._properties[case["structure"]] for case in cases}
        measures = {name: results.measures[name, site["ground"]] for name in properties}
        drawn = [subject.structure for subject in subjects]
        size = HALF if _columns(len(drawn)) == 2 else THIRD
        marks = [
            spectrum.Mark(words.phrase(x), properties[x]["yield_period_s"], measures[x].periods_s)
            for x in drawn
            if x not in results.given_by_curves
        ]
        spectra = spectrum.spectra(words, city, results.frame("hazard/spectra", city=city), marks)
        curve = results.frame("hazard/curves", city=city)
        curve_size = spectrum.size_for(marks) if spectra else HALF
        history = results.frame("lifetime/history", city=city).groupby("structure")
        simulated = [self._own[x] for x in subjects if x.structure not in results.given_by_curves]
        given = [self._own[x] for x in subjects if x.structure in results.given_by_curves]
        causes = causes_content(results, words, cases)
        chief = drivers(results, city, causes["worst"])
        named = [row["source"] for row in chief if row["fault"]][:3]
        maps = [self.atlas.earthquakes(site), self.atlas.drivers(site, named)]
        by_name = {words.phrase(name): history.get_group(name) for name in drawn}
        strengths = strength_cases(results, city=city)
        return {
            "city": city,
            "site": site,
            "cases": cases,
            "structures": list(properties),
            "properties": properties,
            "measures": measures,
            "measure_names": {x: fragility.measure_axis(words, y) for x, y in measures.items()},
            "drawn": drawn,
            "columns": _columns(len(drawn)),
            "maps": list(filter(None, maps)),
            "curve": hazard.hazard_curve(words, city, curve, site["pga_475_years_gal"], curve_size),
            "spectra": spectra,
            "causes": causes,
            "drivers": chief,
            "shares": shares_in_words(results, words, city),
            "alert_here": alert(results, city),
            "worst": max(cases, key=by_risk),
            "counsel": structure_advice(results, cases),
            "work": work_advice(results, city),
            "strengths": strengths,
            "strength_curves": curves_of(results, words, strengths),
            "yearly": structure.yearly_risk(words, by_name)
            if results.has("hazard/cycles")
            else None,
            "loops": [panels.loops for panels in simulated],
            "from_new": [panels.from_new for panels in simulated],
            "to_collapse": [panels.to_collapse for panels in simulated],
            "given_from_new": [panels.from_new for panels in given],
            "given_to_collapse": [panels.to_collapse for panels in given],
            "given_curves": {
                name: results.rows("damage/curves", structure=name, ground=site["ground"])
                for name in properties
                if name in results.given_by_curves
            },
            "usual_duration": fragility.duration_text(words, fragility.USUAL_DURATION),
            "histories": [
                self._history_plot(size).of(words.phrase(x), history.get_group(x)) for x in drawn
            ],
        }

    def _draw(self, subject: _Subject) -> _Panels:
        results, words, (name, ground, size) = self.results, self.words, subject
        title, measure, loops = words.phrase(name), results.measures[name, ground], None
        if name not in results.given_by_curves:
            skeleton = results.frame("structure/skeleton", structure=name)
            record = results.frame("structure/sample_response", structure=name)
            leans = results.config.damage.p_delta
            loops = structure.loops(words, title, skeleton, record, size, leans)
        curves = results.frame("damage/shock_fragility", structure=name, ground=ground)
        return _Panels(loops, *fragility.new_and_damaged(words, title, curves, measure, size))


def _columns(panels: int) -> int:
    return 2 if panels in (1, 2, 4) else 3


def _subjects(cases: list[Row]) -> list[_Subject]:
    """The structures that a page draws. A lone one's three plots share a row."""
    by_damage = sorted(cases, key=lambda case: -case["expected_damage_index"])
    worst = {case["structure"] for case in by_damage[:MOST_DRAWN]}
    size = HALF if len(worst) in (2, 4) else THIRD
    return [_Subject(x["structure"], x["ground"], size) for x in cases if x["structure"] in worst]
