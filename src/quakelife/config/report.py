"""The reports."""

from typing import Literal

from pydantic import Field

from quakelife.config.base import Section


class ReportSettings(Section):
    """The HTML pages."""

    language: Literal["en", "ja"] = "en"
    """English or Japanese."""
    title: str | None = Field(None, min_length=1, max_length=200)
    """The heading of every page."""
    currency: str | None = Field(None, min_length=1, max_length=40)
    """The unit of costs, such as million yen. Null takes the sheet's."""
    service_life_years: int | None = None
    """The one of lifetime.years for the pages, ranking and plan. Null is the shortest."""
    cities: list[str] | None = None
    """The sites that get a page and ranges. Null gives each a page if there are up to 50."""
    strength: bool = False
    """Put the required strength on the pages. It takes a simulation for each factor."""
    paper_comparison: bool = False
    """Compare the results with those of Suzuki et al."""
