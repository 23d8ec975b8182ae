"""The results that join hazard to damage."""

from collections.abc import Sequence
from typing import Any, cast

import pandas as pd

from quakelife.api.damage import Damage
from quakelife.api.plot import Plot, chosen, first_of, words_in
from quakelife.api.result import Result
from quakelife.config import needs
from quakelife.config.schema import Config
from quakelife.config.site_names import check_site_names
from quakelife.decisions.compare_policies import compare_policies
from quakelife.errors import InputError, InputErrors
from quakelife.frames import CASE
from quakelife.inventory.assets import every_case
from quakelife.lifetime.check_chain import check_chain
from quakelife.lifetime.run_chain import run_chain
from quakelife.lifetime.simulate_lives import simulate_lives
from quakelife.report.figures.panel import HALF, THIRD, house_style
from quakelife.report.figures.structure import HistoryPlot
from quakelife.report.headlines import NEVER_REBUILT
from quakelife.steps import Progress, Tables, notes_of
from quakelife.workflow.checks import check_grounds


class _Joined(Result):
    def _joined(self) -> tuple[Tables, Tables, Tables]:
        """The sites, the hazard and the damage. Every structure stands at every site."""
        hazard, damage = self._inputs[0], cast(Damage, self._inputs[1])
        if "shocks" not in hazard._tables or "extended_counts" not in damage._tables:
            raise InputError(
                "These stored results lack the tables of shocks that the chain needs. Run their "
                "study again, with its sites in report.cities if it has a sheet."
            )
        sites = hazard["sites"]
        sites = sites[sites["city"].isin(hazard["shocks"]["city"])]
        cases = every_case(sites, dict.fromkeys(name for name, _ in damage._given))
        simulated = damage._on(zip(cases["structure"], cases["ground"], strict=True), self.config)
        return Tables({"sites": sites, "cases": cases}), hazard._tables, simulated


class Lifetime(_Joined):
    """The chance of each damage state after each service life, with no repair."""

    _TITLE = "Lifetime damage of a new structure, with no repair. Collapse is state 5: failure."

    def plot(
        self, city: str | None = None, structure: str | None = None, language: str = "en"
    ) -> Plot:
        """The chance of each state over the years, in up to twelve cases."""
        if "history" not in self._tables:
            raise InputError("Only a case in full has a history. Name its site in report.cities.")
        words, rows = words_in(language), self["history"]
        for column, name in zip(CASE, (city, structure), strict=True):
            rows = rows[rows[column].isin(chosen(rows, column, name))]
        cases, years = first_of(list(rows.groupby(CASE, sort=False))), self["summary"]["years"]
        start = rows["calendar_year"].min() if "calendar_year" in rows else None
        with house_style():
            size = THIRD if len(cases) > 2 else HALF
            history = HistoryPlot(words, years.min(), years.max(), start, size)
            return Plot(
                history.of(words.listed(words.phrase(str(x)) for x in case), own)
                for case, own in cases
            )

    @classmethod
    def _check(cls, config: Config, inputs: Sequence[Result], given: Any) -> None:
        (hazard, damage), faults = inputs, InputErrors()
        sites, simulated = hazard["sites"], {ground for _, ground in damage._given}
        with faults.kept():
            if not damage._is_stored:
                check_grounds(config, sorted(set(sites["ground"]) - simulated))
        with faults.kept():
            if given:
                asked = config.lifetime.check.cities
                check_site_names("lifetime.check.cities", asked, list(sites["city"]))
        faults.raise_any()

    def _run(self, config: Config, progress: Progress) -> Tables:
        joined, (hazard, damage) = self._joined(), self._inputs
        out = run_chain(*joined, **needs.run_chain(config), progress=progress)
        out.notes[:0] = [x for x in notes_of(joined[2]) if x not in damage.notes]
        if not self._given:
            return out
        if hazard._is_stored or damage._is_stored:
            raise InputError("run_chain(): check needs a hazard and a damage that were computed.")
        sources = hazard._inputs[0]._tables if hazard._inputs else Tables()
        asked = needs.simulate_lives(config, list(joined[0]["cases"]["ground"]))
        structures = damage._inputs[0]._given
        lives = simulate_lives(*joined, sources, structures=structures, **asked, progress=progress)
        return check_chain(out, lives)

    def _headline(self) -> pd.DataFrame:
        pattern = "^(city|structure|years|expected_damage_index|collapse_probability.*)$"
        return self["summary"].filter(regex=pattern)


class Decisions(_Joined):
    """What each policy of repair comes to, for a new structure."""

    _TITLE = f"Decisions. A cost ratio is to the replacement cost.\n{NEVER_REBUILT}"

    def _run(self, config: Config, progress: Progress) -> Tables:
        asked = needs.compare_policies(config)
        return compare_policies(*self._joined(), Tables(), **asked, progress=progress)

    def _headline(self) -> pd.DataFrame:
        if "ranking" in self._tables:
            shown = ["rank", "asset", "years", "collapse_probability", "expected_cost", "option"]
            return self["ranking"][shown].fillna({"option": ""})
        shown = ["policy", "years", "collapse_probability", "expected_cost_ratio"]
        return self["policies"].filter([*CASE, *shown, "expected_days_closed"])
