"""The results that lead from a structure to its damage in one shock."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import Any

import pandas as pd

from quakelife.api.plot import Plot, chosen, first_of, words_in
from quakelife.api.result import Result, check_inputs
from quakelife.config.schema import Config
from quakelife.config.structures import StructureSource
from quakelife.damage.simulate_damage import simulate_damage
from quakelife.damage.vulnerabilities import Vulnerabilities
from quakelife.errors import InputError
from quakelife.measures import PGA, Measure
from quakelife.report.figures.fragility import new_and_damaged
from quakelife.report.figures.panel import HALF, THIRD, Panel
from quakelife.report.figures.structure import loops
from quakelife.report.words import Words
from quakelife.steps import Progress, Tables
from quakelife.workflow import checks
from quakelife.workflow.plan import Plan
from quakelife.workflow.steps import damage as steps

Pair = tuple[str, str]


class Structure(Result):
    """One or more structures: their ``properties``, skeletons and response to a sample record."""

    _TITLE = "Structure"
    _given: dict[str, StructureSource]

    def plot(self, structure: str | None = None, language: str = "en") -> Plot:
        """Each skeleton, over the loops of the sample record."""
        if "skeleton" not in self._tables:
            raise InputError("Fragility curves have no loops. Plot simulate_damage() of them.")
        words, skeletons = words_in(language), self["skeleton"]
        names = first_of(chosen(skeletons, "structure", structure))
        return Plot(partial(_loop_panels, words, names, skeletons, self["sample_response"]))

    def _needs(self, config: Config) -> object:
        return steps.describe_structures.needs(Plan(config, self._given)).settings | {
            "structures": None  # a stored one has none
        }

    @classmethod
    def _check(cls, config: Config, inputs: Sequence[Result], given: Any) -> None:
        check_inputs(steps.describe_structures, Plan(config, given))

    def _run(self, config: Config, progress: Progress) -> Tables:
        return self._call(steps.describe_structures, progress, structures=self._given)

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
        words, curves = words_in(language), self._fragility()
        curves = curves[curves["structure"].isin(first_of(chosen(curves, "structure", structure)))]
        return Plot(partial(_fragility_panels, words, curves))

    def _fragility(self) -> pd.DataFrame:
        """Release 0.1 stored it by PGA alone."""
        if "shock_fragility" in self._tables:
            return self["shock_fragility"]
        curves = self["fragility"].rename(columns={"pga_gal": "level_gal"})
        return curves.assign(measure=PGA.name, duration_low_s=0.0)

    def _needs(self, config: Config) -> object:
        return {ground: Plan(config).simulations(ground) for _, ground in self._given}

    @classmethod
    def _check(cls, config: Config, inputs: Sequence[Result], given: Any) -> None:
        checks.named_grounds(config, dict.fromkeys(ground for _, ground in given))

    def _run(self, config: Config, progress: Progress) -> Tables:
        self._batches = dict[tuple[str, str, str], list[Tables]]()
        vulnerabilities = self._on(self._given, config)
        return self._call(steps.gather_damage, progress, vulnerabilities=vulnerabilities)

    def _on(self, pairs: Iterable[Pair], config: Config) -> Vulnerabilities:
        """Of these pairs of structure and ground. Their batches are kept for later calls."""
        wanted, plan = set(pairs), Plan(config)
        if self._is_stored:
            for name, ground in sorted(wanted.difference(self._given))[:1]:
                raise InputError(
                    f"The stored damage has no {name} on {ground} ground. Simulate it, or choose "
                    "other sites."
                )
            return Vulnerabilities([self._as_simulated()], [], {}, plan.grid)
        batches, progress = [], Progress(self._settings.threads)
        for name, ground in sorted(wanted):
            if (key := (name, ground, repr(config.grounds[ground]))) not in self._batches:
                self._batches[key] = [
                    simulate_damage(self._inputs[0]._given[name], settings, 1.0, progress)
                    for settings in plan.simulations(ground)
                ]
            batches += self._batches[key]
        return Vulnerabilities(batches, [], {}, plan.grid)

    def _as_simulated(self) -> Tables:
        """The published tables, in the form that `simulate_damage` gave them."""
        tables = Tables()
        if "extended_counts" in self._tables:
            dispersions = self["extended_levels"][["structure", "capacity_dispersion"]]
            counts = self["extended_counts"].merge(dispersions.drop_duplicates())
            tables["counts"] = counts.assign(option="")
        if "curves" in self._tables:
            tables["curves"] = self["curves"].assign(option="")
        return tables

    def _headline(self) -> pd.DataFrame:
        rows = []
        if "fragility_fits" in self._tables:
            fits = self["fragility_fits"].query("initial_state == 1 and state == 5")
            rows.append(fits[["structure", "ground", "median_gal", "dispersion"]])
        if "curves" in self._tables:
            curves = self["curves"].query("state == 5")
            rows.append(curves[["structure", "ground", "measure", "median", "unit", "dispersion"]])
        return pd.concat(rows) if rows else pd.DataFrame()


def _loop_panels(
    words: Words, names: list[str], skeletons: pd.DataFrame, responses: pd.DataFrame
) -> Iterator[Panel]:
    size = THIRD if len(names) > 2 else HALF
    for name in names:
        skeleton = skeletons[skeletons["structure"] == name]
        response = responses[responses["structure"] == name]
        if "net_force_kn" not in skeleton:  # release 0.1 stored none
            skeleton = skeleton.assign(net_force_kn=skeleton["force_kn"])
        has_p_delta = not skeleton["net_force_kn"].equals(skeleton["force_kn"])
        yield loops(words, words.phrase(name), skeleton, response, size, has_p_delta)


def _fragility_panels(words: Words, curves: pd.DataFrame) -> Iterator[Panel]:
    for (structure, ground), rows in curves.groupby(["structure", "ground"]):
        title = words.listed([words.phrase(str(structure)), words.phrase(str(ground))])
        yield from new_and_damaged(words, title, rows, Measure.named(rows["measure"].iloc[0]), HALF)
