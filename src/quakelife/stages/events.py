"""The rule ``gather_events``, with the words that it borrows from the reports."""

from functools import partial

from quakelife.events import gather_events as door
from quakelife.report.headlines import first_inspections
from quakelife.report.words import Words

gather_events = partial(door.gather_events, listed=first_inspections, translated=Words("ja").phrase)
