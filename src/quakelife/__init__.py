"""Lifetime earthquake damage of structures, from a raw catalog to city-by-city reports."""

from quakelife import released as _released

_released.install()

__version__ = "0.6.0"
