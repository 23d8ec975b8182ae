"""The results that join hazard to damage."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any, cast

import pandas as pd

from quakelife.api.damage import Damage
from quakelife.api.hazard import Hazard
from quakelife.api.plot import Plot, chosen, first_of, words_in
from quakelife.api.result import Result
from quakelife.config.schema import Config
from quakelife.config.site_names import check_site_names
from quakelife.errors import InputError, InputErrors
from quakelife.frames import CASE
from quakelife.inventory.assets import Assets
from quakelife.report.figures.panel import HALF, THIRD, Panel
from quakelife.report.figures.structure import HistoryPlot
from quakelife.report.headlines import NEVER_REBUILT
from quakelife.report.words import Words
from quakelife.steps import Progress, Tables
from quakelife.workflow.checks import named_grounds
from quakelife.workflow.layout import Layout
from quakelife.workflow.plan import Plan
from quakelife.workflow.steps import assessment as steps


class _Joined(Result):
    def _joined(self, progress: Progress) -> dict[str, Any]:
        """What the chain's steps read. Every structure stands at every site."""
        hazard, damage = cast(Hazard, self._inputs[0]), cast(Damage, self._inputs[1])
        has_matrices = {"extended_counts", "curves"} & damage._tables.keys()
        if "shocks" not in hazard._tables or not has_matrices:
            raise InputError(
                "These stored results lack the tables of shocks that the chain needs. Run their "
                "study again, with its sites in report.cities if it has a sheet."
            )
        sites = hazard["sites"]
        sites = sites[sites["city"].isin(hazard["shocks"]["city"])]
        cases = Assets.in_cities(sites, dict.fromkeys(name for name, _ in damage._given)).cases
        pairs = zip(cases["structure"], cases["ground"], strict=True)
        vulnerabilities = damage._on(pairs, self.config)
        return {
            "sites": Tables({"sites": sites, "cases": cases}),
            "hazard": hazard._with_shocks_in(set(vulnerabilities.index["measure"]), progress),
            "vulnerabilities": vulnerabilities,
        }


class Lifetime(_Joined):
    """The chance of each damage state after each service life, with no repair."""

    _TITLE = "Lifetime damage of a new structure, with no repair. Collapse is state 5: failure."

    def plot(
        self, city: str | None = None, structure: str | None = None, language: str = "en"
    ) -> Plot:
        """The chance of each state over the years, in up to twelve cases."""
        if "history" not in self._tables:
            raise InputError("Only a detailed case has a history. Name its site in report.cities.")
        words, rows = words_in(language), self["history"]
        for column, name in zip(CASE, (city, structure), strict=True):
            rows = rows[rows[column].isin(chosen(rows, column, name))]
        histories = first_of([history for _, history in rows.groupby(CASE, sort=False)])
        start_year = rows["calendar_year"].min() if "calendar_year" in rows else None
        return Plot(
            partial(_history_panels, words, histories, self["summary"]["years"], start_year)
        )

    @classmethod
    def _check(cls, config: Config, inputs: Sequence[Result], given: Any) -> None:
        (hazard, damage), faults = inputs, InputErrors()
        sites, simulated = hazard["sites"], {ground for _, ground in damage._given}
        with faults.kept():
            if not damage._is_stored:
                named_grounds(config, sorted(set(sites["ground"]) - simulated))
        with faults.kept():
            if given:
                asked = config.lifetime.check.cities
                check_site_names("lifetime.check.cities", asked, list(sites["city"]))
        faults.raise_any()

    def _run(self, config: Config, progress: Progress) -> Tables:
        joined, (hazard, damage) = self._joined(progress), self._inputs
        out = self._call(steps.run_chain, progress, **joined)
        out.notes[:0] = [x for x in joined["vulnerabilities"].notes if x not in damage.notes]
        if not self._given:
            return out
        if hazard._is_stored or damage._is_stored:
            raise InputError("run_chain(): check needs a hazard and a damage that were computed.")
        sources = hazard._inputs[0]._tables if hazard._inputs else Tables()
        plan = Plan(config, damage._inputs[0]._given)
        plan.layout = Layout(has_sheet=False, grounds=sorted(set(hazard["sites"]["ground"])))
        lives = self._call(steps.simulate_lives, progress, plan, **joined, sources=sources)
        return self._call(steps.check_chain, progress, chain=out, lives=lives)

    def _headline(self) -> pd.DataFrame:
        pattern = "^(city|structure|years|expected_damage_index|collapse_probability.*)$"
        return self["summary"].filter(regex=pattern)


class Decisions(_Joined):
    """What each policy of repair comes to, for a new structure."""

    _TITLE = f"Decisions. A cost ratio is to the replacement cost.\n{NEVER_REBUILT}"

    def _run(self, config: Config, progress: Progress) -> Tables:
        return self._call(steps.compare_policies, progress, **self._joined(progress), past=Tables())

    def _headline(self) -> pd.DataFrame:
        if "ranking" in self._tables:
            shown = ["rank", "asset", "years", "collapse_probability", "expected_cost", "option"]
            return self["ranking"][shown].fillna({"option": ""})
        shown = ["policy", "years", "collapse_probability", "expected_cost_ratio"]
        return self["policies"].filter([*CASE, *shown, "expected_days_closed"])


def _history_panels(
    words: Words, histories: list[pd.DataFrame], lives_years: pd.Series, start_year: float | None
) -> Iterator[Panel]:
    size = THIRD if len(histories) > 2 else HALF
    plot = HistoryPlot(words, lives_years.min(), lives_years.max(), start_year, size)
    for history in histories:
        title = words.listed(words.phrase(str(name)) for name in history[CASE].iloc[0])
        yield plot.of(title, history)
