"""The results that lead from a structure to its damage in one shock."""

from collections.abc import Iterable, Sequence
from typing import Any

import pandas as pd

from quakelife.api.plot import Plot, chosen, first_of, words_in
from quakelife.api.result import Result
from quakelife.config import needs
from quakelife.config.needs import Needs
from quakelife.config.schema import Config
from quakelife.config.structures import StructureSource
from quakelife.damage.describe_structures import describe_structures
from quakelife.damage.gather_damage import gather_damage
from quakelife.damage.simulate_damage import simulate_damage
from quakelife.errors import InputError
from quakelife.measures import PGA, Measure
from quakelife.report.figures.fragility import new_and_damaged
from quakelife.report.figures.panel import HALF, THIRD, Panel, house_style
from quakelife.report.figures.structure import loops
from quakelife.steps import Progress, Tables
from quakelife.workflow.checks import check_all, check_grounds, check_records, check_structures

Pair = tuple[str, str]


class Structure(Result):
    """One or more structures: their ``properties``, skeletons and response to a sample record."""

    _TITLE = "Structure"
    _given: dict[str, StructureSource]

    def plot(self, structure: str | None = None, language: str = "en") -> Plot:
        """Each skeleton, over the loops of the sample record."""
        words, panels = words_in(language), []
        tables = self["skeleton"], self["sample_response"]
        names = first_of(chosen(tables[0], "structure", structure))
        with house_style():
            for name in names:
                own, record = (table[table["structure"] == name] for table in tables)
                own = own.assign(net_force_kn=own.get("net_force_kn", own["force_kn"]))
                leans = not own["net_force_kn"].equals(own["force_kn"])
                size = THIRD if len(names) > 2 else HALF
                panels.append(loops(words, words.phrase(name), own, record, size, leans))
        return Plot(panels)

    def _needs(self, config: Config) -> Needs:
        return needs.describe_structures(config)

    @classmethod
    def _check(cls, config: Config, inputs: Sequence[Result], given: Any) -> None:
        check_all(
            lambda: check_structures(config, given.values()),
            lambda: check_records(config, config.sample_motion),
        )

    def _run(self, config: Config, progress: Progress) -> Tables:
        return describe_structures(self._given, **self._needs(config))

    def _headline(self) -> pd.DataFrame:
        shown = ["structure", "failure_mode", "yield_period_s", "yield_coefficient"]
        return self["properties"].filter(
            [*shown, "yield_displacement_m", "ultimate_displacement_m"]
        )


class Damage(Result):
    """What one shock does to each structure on each ground, from each state."""

    _TITLE = "Damage: the PGA at which one shock fails a new structure half the time"
    _SECTIONS = ("damage", "sample_motion")
    _given: list[Pair]

    def plot(self, structure: str | None = None, language: str = "en") -> Plot:
        """The fragility of a new structure, and of a damaged one."""
        words, curves, panels = words_in(language), self._fragility(), list[Panel]()
        curves = curves[curves["structure"].isin(first_of(chosen(curves, "structure", structure)))]
        with house_style():
            for (name, ground), rows in curves.groupby(["structure", "ground"]):
                title = words.listed(words.phrase(str(x)) for x in (name, ground))
                measure = Measure.named(rows["measure"].iloc[0])
                panels += new_and_damaged(words, title, rows, measure, HALF)
        return Plot(panels)

    def _fragility(self) -> pd.DataFrame:
        """Release 0.1 stored it by PGA alone."""
        if "shock_fragility" in self._tables:
            return self["shock_fragility"]
        curves = self["fragility"].rename(columns={"pga_gal": "level_gal"})
        return curves.assign(measure=PGA.name, duration_low_s=0.0)

    def _needs(self, config: Config) -> Needs:
        return {ground: needs.batches(config, ground) for _, ground in self._given}

    @classmethod
    def _check(cls, config: Config, inputs: Sequence[Result], given: Any) -> None:
        check_grounds(config, dict.fromkeys(ground for _, ground in given))

    def _run(self, config: Config, progress: Progress) -> Tables:
        self._batches = dict[tuple[str, str, str], list[Tables]]()
        return self._simulated(set(self._given), config)

    def _on(self, pairs: Iterable[Pair], config: Config) -> Tables:
        """Tables that hold these pairs of structure and ground."""
        wanted = set(pairs)
        if not (missing := wanted.difference(self._given)):
            return self._tables
        if self._is_stored:
            name, ground = min(missing)
            raise InputError(
                f"The stored damage has no {name} on {ground} ground. Simulate it, or choose "
                "other sites."
            )
        return self._simulated(wanted, config)

    def _simulated(self, pairs: set[Pair], config: Config) -> Tables:
        """Each pair's batches are kept for later calls."""
        batches, progress = [], Progress(self._settings.threads)
        for name, ground in sorted(pairs):
            if (key := (name, ground, repr(config.grounds[ground]))) not in self._batches:
                self._batches[key] = [
                    simulate_damage(
                        self._inputs[0]._given[name], **batch, strength=1.0, progress=progress
                    )
                    for batch in needs.batches(config, ground)
                ]
            batches += self._batches[key]
        return gather_damage(batches, **needs.grid(self.config))

    def _headline(self) -> pd.DataFrame:
        fits = self["fragility_fits"].query("initial_state == 1 and state == 5")
        return fits[["structure", "ground", "median_gal", "dispersion"]]
