"""What the user is told about the hazard that the chain was given."""

from collections import defaultdict
from collections.abc import Iterable

from quakelife.config.damage import DamageGrid
from quakelife.damage.counts import pga_edges_gal
from quakelife.errors import InputError
from quakelife.lifetime.cases import CaseGroup
from quakelife.lifetime.coverage import Gap, find_gaps
from quakelife.lifetime.shaking import Shaking
from quakelife.measures import PGA, Measure, ShockClasses
from quakelife.steps import Tables

# A gap, after its city and its structure.
CaseGap = tuple[str, str, Gap]


def gaps_of(group: CaseGroup, shaking: Shaking, grid: DamageGrid, years: int) -> list[CaseGap]:
    """Where the curves or the bins stop short of the damage that matters."""
    in_pga, gaps = shaking.rates(group.cities, ShockClasses(PGA, pga_edges_gal(grid))), []
    first = 0
    for alike in group.by_structure():
        matrices, own_pga = alike.vulnerability.by_class(), in_pga[first : first + len(alike)]
        found = find_gaps(matrices, alike.ladder, alike.shock_rates, years, own_pga)
        gaps += [(alike.cities[gap.site], alike.structure, gap) for gap in found]
        first += len(alike)
    return gaps


def report_gaps(out: Tables, gaps: list[CaseGap], most: int) -> None:
    """Refuse a curve that is too short, or warn of it."""
    for number, (city, structure, gap) in enumerate(gaps):
        text = f"{', '.join(dict.fromkeys([city, structure]))}: {gap.text}"
        if gap.is_fatal:
            raise InputError(text)
        if number < most:
            out.note(text, "warning", city, structure)
    if rest := [structure for _, structure, _ in gaps[most:]]:
        only = rest[0] if len(set(rest)) == 1 else None
        text = f"has {len(rest)} more warnings like these about the range of PGA."
        out.note(f"{only or 'The inventory'} {text}", "warning", structure=only)


def note_estimates(out: Tables, shaking: Shaking, groups: Iterable[CaseGroup]) -> None:
    cities: dict[tuple[Measure, str], dict[str, None]] = defaultdict(dict)
    for group in (group for group in groups if group.measure.is_band):
        bases = shaking.estimated_from(group.measure)
        for city in (city for city in group.cities if city in bases):
            cities[group.measure, bases[city]][city] = None
    for (band, basis), own in cities.items():
        periods_s = [x for name in basis.split(", ") for x in Measure.named(name).periods_s]
        is_near = any(band.periods_s[0] / 1.5 <= x <= band.periods_s[-1] * 1.5 for x in periods_s)
        places = ", ".join(list(own)[:3]) + f" and {len(own) - 3:,} more" * (len(own) > 3)
        out.note(
            f"In {places}, the shocks of {band.name} were estimated from the curves of {basis} and "
            "a typical earthquake's spectrum, with an assumed duration."
            + " The chance of failure may be off twofold. Give spectra near that band."
            * (not is_near),
            "note" if is_near else "warning",
        )
