"""Whether a site's hazard curve, and the simulated range of PGA, cover the damage that matters."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from quakelife.damage.ladder import Ladder
from quakelife.damage.transitions import typical_pga_gal
from quakelife.lifetime.shock_rates import ShockRates
from quakelife.measures import Measure
from quakelife.messages import Message, sentences
from quakelife.units import Floats

# A gap that could move a probability or a damage index by this much is serious.
_SERIOUS = 0.02
# This much in the chance of collapse is worth a warning.
_NOTABLE = 0.002
# Published curves often cover little more than this, which is less than the range from a brittle
# pier's damage to a ductile one's failure. A curve that covers it is extended, and never refused.
_USUAL_START_GAL, _USUAL_END_GAL = 200.0, 980.0


class Gap(NamedTuple):
    """What is missing at one site."""

    site: int
    text: Message
    is_fatal: bool = False


def find_gaps(
    matrices: Floats,
    ladder: Ladder,
    shock_rates: ShockRates,
    years: int,
    in_pga: ShockRates | None = None,
) -> Iterator[Gap]:
    """Curves that stop short, then bins that do.

    Where the classes have another measure, ``in_pga`` has the curves and the bins as the user gave
    them, and the messages speak of those.
    """
    matrices = matrices.reshape(-1, len(shock_rates.edges_gal) - 1, *matrices.shape[1:]).mean(
        axis=0
    )
    levels_gal, in_pga = typical_pga_gal(shock_rates.edges_gal), in_pga or shock_rates
    lowest_gal, highest_gal = in_pga.edges_gal[[0, -1]]
    added = matrices[:, 0] @ ladder.values - ladder.values[0]
    survival = 1 - matrices[:, 0] @ ladder.membership[:, -1]
    for site, pga_gal in enumerate(shock_rates.pga_of(np.tile(levels_gal, (len(shock_rates), 1)))):
        points_gal, rates = in_pga.curves.pga_gal[site], in_pga.curves.annual_rate[site]
        if (first_gal := points_gal[0]) > lowest_gal:
            is_damaging = np.interp(first_gal, pga_gal, added) > _SERIOUS
            is_fatal = is_damaging and first_gal > _USUAL_START_GAL
            text = Message("lifetime.curve_starts_late", first=first_gal, lowest=lowest_gal)
            yield _short_curve(site, text, Message("lifetime.extend_or_raise"), is_fatal)
        last = max(int(np.count_nonzero(rates)) - 1, 0)
        last_gal = points_gal[last]
        unknown = rates[last] * years * np.interp(last_gal, pga_gal, survival)
        if last_gal >= highest_gal or unknown <= _SERIOUS / 100:
            continue
        if rates[-1] > 0:
            text = Message("lifetime.curve_stops_early", last=last_gal)
            is_fatal = unknown > _SERIOUS and last_gal < _USUAL_END_GAL
            yield _short_curve(site, text, Message("lifetime.extend_or_lower"), is_fatal)
        elif unknown > _NOTABLE:
            yield Gap(site, Message("lifetime.curve_drops_to_zero", last=last_gal))
    curves, (weakest_gal, strongest_gal) = shock_rates.curves, shock_rates.edges_gal[[0, -1]]
    beyond = -np.expm1(-years * curves.rate_at(np.array([strongest_gal]))[:, 0]) * survival[-1]
    for site in map(int, np.flatnonzero(beyond > _NOTABLE)):
        text = Message(
            "lifetime.shocks_above", highest=highest_gal, years=years, error=beyond[site]
        )
        yield Gap(site, text)
    octave_below = curves.rates_between(np.array([weakest_gal / 2, weakest_gal]))[:, 0]
    wear = years * octave_below * _gain_below(matrices, ladder, levels_gal, weakest_gal)
    for site in map(int, np.flatnonzero(wear > _SERIOUS)):
        yield Gap(site, Message("lifetime.shocks_below", lowest=lowest_gal))


def find_short_ends(
    matrices: Floats, ladder: Ladder, shock_rates: ShockRates, years: int, measure: Measure
) -> Iterator[Gap]:
    """For bins that reach from no damage to certain failure, so that only a curve can stop short.

    ``matrices`` has shape (bins, levels, levels).
    """
    edges_gal, curves = shock_rates.edges_gal, shock_rates.curves
    levels_gal, states = typical_pga_gal(edges_gal), matrices[:, 0] @ ladder.membership
    damaging_counts = years * curves.rates_between(edges_gal) * (1 - states[:, 0])
    for site, points_gal in enumerate(curves.pga_gal):
        rates = curves.annual_rate[site]
        below = damaging_counts[site, levels_gal < points_gal[0]].sum()
        above = years * rates[-1] * np.interp(points_gal[-1], levels_gal, 1 - states[:, -1])
        if below > _SERIOUS or above > _NOTABLE:
            first, last = measure.level(points_gal[[0, -1]])
            text = Message(
                "lifetime.curve_spans_little", measure=measure.name, first=first, last=last
            )
            yield Gap(site, sentences(text, Message("lifetime.end_extended")))


def _gain_below(matrices: Floats, ladder: Ladder, pga_gal: Floats, lowest_gal: float) -> float:
    """What a shock of the octave below the bins would add to the index of a structure in state 3.

    It goes on from the lowest octave as a power of PGA: the square, or a steeper one.
    """
    gains = (matrices @ ladder.values - ladder.values) @ ladder.starts[2]
    if gains[0] <= 0:
        return 0.0
    power = max(np.log2(np.interp(2 * pga_gal[0], pga_gal, gains) / gains[0]), 2)
    return float(gains[0] * (lowest_gal / np.sqrt(2) / pga_gal[0]) ** power)


def _short_curve(site: int, fault: Message, fix: Message, is_fatal: bool | np.bool_) -> Gap:
    ending = fix if is_fatal else Message("lifetime.end_extended")
    return Gap(site, sentences(fault, ending), bool(is_fatal))
