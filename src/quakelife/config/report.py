"""The reports."""

import re
from typing import Literal

from pydantic import Field, field_validator

from quakelife.config.base import Section

_SERVER = re.compile(r"https?://[A-Za-z0-9.-]+(:\d+)?(?=/)")


class MapTiles(Section):
    """A server of map tiles, whose terms you have agreed to."""

    url: str = Field(max_length=500)
    """Such as https://cyberjapandata.gsi.go.jp/xyz/pale/{z}/{x}/{y}.png."""
    credit: str = Field(min_length=1, max_length=300)
    """The text that its maker asks for."""

    @field_validator("url")
    @classmethod
    def _names_a_tile(cls, url: str) -> str:
        if not _SERVER.match(url) or sorted(re.findall(r"\{.*?\}", url)) != ["{x}", "{y}", "{z}"]:
            raise ValueError(
                "it must begin with https:// and one server, and hold {z}, {x} and {y}"
            )
        return url

    @property
    def server(self) -> str:
        return "/".join(self.url.split("/")[:3])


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
    losses: bool = False
    """Draw the loss curve with every run, and link its page from the others."""
    map_link: str = Field(
        "https://www.google.com/maps/search/?api=1&query={latitude},{longitude}", max_length=500
    )
    """The address that opens an asset's place in a phone's map."""
    map_tiles: MapTiles | None = None
    """A background for the maps. The reader's browser fetches it. Null keeps the pages offline."""

    @field_validator("map_link")
    @classmethod
    def _opens_a_place(cls, link: str) -> str:
        if not (re.match("https://|geo:", link) and "{latitude}" in link and "{longitude}" in link):
            raise ValueError(
                "it must begin with https:// or geo:, and hold {latitude} and {longitude}"
            )
        return link
