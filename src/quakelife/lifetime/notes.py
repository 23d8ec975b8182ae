"""What the user is told about the hazard that the chain was given."""

from collections import defaultdict
from collections.abc import Iterable

from quakelife.config.damage import DamageGrid
from quakelife.damage import from_fragility
from quakelife.damage.counts import pga_edges_gal
from quakelife.errors import InputError
from quakelife.lifetime.cases import CaseGroup
from quakelife.lifetime.coverage import Gap, find_gaps, find_short_ends
from quakelife.lifetime.shaking import Shaking
from quakelife.measures import PGA, Measure, ShockClasses
from quakelife.messages import Message, about, first_few, sentences
from quakelife.steps import Tables

# A gap, after its city and its structure.
CaseGap = tuple[str, str, Gap]


def gaps_of(group: CaseGroup, shaking: Shaking, grid: DamageGrid, years: int) -> list[CaseGap]:
    """Where the curves or the bins stop short of the damage that matters."""
    in_pga, gaps = shaking.rates(group.cities, ShockClasses(PGA, pga_edges_gal(grid))), []
    first = 0
    for alike in group.by_structure():
        chain = alike.vulnerability.by_class(), alike.ladder, alike.shock_rates
        if alike.cases["method"].iloc[0] == from_fragility.METHOD:  # its bins are not the grid's
            site_gaps = find_short_ends(*chain, years, alike.measure)
        else:
            site_gaps = find_gaps(*chain, years, in_pga[first : first + len(alike)])
        gaps += [(alike.cities[gap.site], alike.structure, gap) for gap in site_gaps]
        first += len(alike)
    return gaps


def report_gaps(out: Tables, gaps: list[CaseGap], most: int) -> None:
    """Refuse a curve that is too short, or warn of it."""
    for number, (city, structure, gap) in enumerate(gaps):
        text = about(list(dict.fromkeys([city, structure])), gap.text)
        if gap.is_fatal:
            raise InputError(text)
        if number < most:
            out.note(text, "warning", city, structure)
    if rest := [structure for _, structure, _ in gaps[most:]]:
        only = rest[0] if len(set(rest)) == 1 else None
        subject = only or Message("lifetime.inventory")
        more = Message("lifetime.more_gaps", structure=subject, count=len(rest))
        out.note(more, "warning", structure=only)


def note_estimates(
    out: Tables, shaking: Shaking, uses: Iterable[tuple[Measure, list[str]]]
) -> None:
    """``uses`` pairs each measure with some cities whose structures class their shocks in it."""
    cities: dict[tuple[Measure, str], dict[str, None]] = defaultdict(dict)
    for measure, users in uses:
        bases = shaking.estimated_from(measure) if measure.is_band else {}
        for city in (city for city in users if city in bases):
            cities[measure, bases[city]][city] = None
    for (band, basis), names in cities.items():
        periods_s = [x for name in basis.split(", ") for x in Measure.named(name).periods_s]
        is_near = any(band.periods_s[0] / 1.5 <= x <= band.periods_s[-1] * 1.5 for x in periods_s)
        estimated = Message(
            "hazard.shocks_estimated", sites=first_few(names), band=band.name, measures=basis
        )
        if is_near:
            out.note(estimated)
        else:
            out.note(sentences(estimated, Message("hazard.far_from_band")), "warning")
