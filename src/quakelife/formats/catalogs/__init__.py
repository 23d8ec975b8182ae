"""Earthquake catalogs, as agencies publish them and people type them."""
