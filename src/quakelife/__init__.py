"""Lifetime earthquake damage of structures, from a raw catalog to city-by-city reports."""

__version__ = "0.6.0"
