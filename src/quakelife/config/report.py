"""The reports."""

from typing import Literal

from pydantic import Field

from quakelife.config.base import Section


class ReportSettings(Section):
    """The HTML pages."""

    language: Literal["en", "ja"] = "en"
    """English or Japanese."""
    title: str | None = Field(None, min_length=1, max_length=200)
    """The name of the project or the client, at the head of every page."""
    currency: str | None = Field(None, min_length=1, max_length=40)
    """The unit of the assets' costs, such as million yen. Null takes it from the sheet's header."""
    service_life_years: int | None = None
    """The one of lifetime.years that the pages open with, and that the ranking and the plan are
    for. Left out, it is the shortest."""
    cities: list[str] | None = None
    """The sites that get a page. Left out, all do in a study of up to 50, and none in a larger.
    Assets at these sites are always studied in full."""
    strength: bool = False
    """Put the required strength on the pages. It repeats the simulation for each of
    strength.factors."""
    paper_comparison: bool = False
    """Add a page, and tables, that set the results beside those published by Suzuki et al."""
