"""Earthquake catalogs: merging them, and choosing the events that count."""
