"""What a fault's properties may be."""

from typing import Literal, Self

import numpy as np
from pydantic import BaseModel, ConfigDict, Field, model_validator

_THINNEST_KM, _WIDEST_KM = 0.001, 500.0
_CYCLE = ("mean_interval_years", "aperiodicity", "last_event_year")
_FLOATING = ("rupture_length_km", "rupture_width_km")
RATES = ("annual_rate", _CYCLE[0], "slip_rate_mm_yr")


class FaultValues(BaseModel):
    """The properties of one feature."""

    model_config = ConfigDict(frozen=True, allow_inf_nan=False, coerce_numbers_to_str=True)

    name: str = Field(min_length=1, max_length=200)
    dip_deg: float = Field(gt=0, le=90)
    upper_depth_km: float = Field(ge=0, le=700)
    lower_depth_km: float = Field(gt=0, le=700)
    rake_deg: float = Field(0, ge=-180, le=360)
    tectonic: Literal["crustal", "interface", "slab"] = "crustal"
    magnitude: float | None = Field(None, ge=4, le=9.6)
    annual_rate: float | None = Field(None, ge=0, le=10)
    mean_interval_years: float | None = Field(None, ge=10, le=1e7)
    aperiodicity: float | None = Field(None, ge=0.001, le=2)
    last_event_year: float | None = Field(None, ge=-1e7, le=3000)
    slip_rate_mm_yr: float | None = Field(None, ge=0, le=300)
    slip_per_event_m: float | None = Field(None, ge=0.01, le=100)
    rupture_length_km: float | None = Field(None, ge=0.5)
    rupture_width_km: float | None = Field(None, ge=0.5)
    drawn_at: Literal["surface", "top_edge"] = "surface"
    """Whether the trace is where the plane would meet the ground, or above its top edge."""

    @model_validator(mode="after")
    def _whole(self) -> Self:
        given = {name for name, value in vars(self).items() if value is not None}
        if self.lower_depth_km < self.upper_depth_km + _THINNEST_KM:
            raise ValueError("lower_depth_km must be greater than upper_depth_km, by 1 m at least")
        reach_km = self.lower_depth_km / np.sin(np.radians(max(self.dip_deg, 1e-6)))
        if reach_km > _WIDEST_KM + self.lower_depth_km:
            raise ValueError(
                f"at this dip_deg, the lower edge is {reach_km:,.0f} km down the plane. Give the "
                "dip in degrees, and the depths in km"
            )
        for together in (_CYCLE, _FLOATING):
            if given & {*together} and (missing := [x for x in together if x not in given]):
                raise ValueError(f"{', '.join(together)} go together. Add {' and '.join(missing)}")
        rates = [x for x in RATES if x in given]
        if len(rates) != 1:
            raise ValueError(
                f"it has {' and '.join(rates) or 'no rate'}. Give one of annual_rate, "
                "mean_interval_years and slip_rate_mm_yr"
            )
        if "slip_per_event_m" in given and "slip_rate_mm_yr" not in given:
            raise ValueError("slip_per_event_m goes with slip_rate_mm_yr. Remove it")
        if not given & {"magnitude", "slip_rate_mm_yr"}:
            raise ValueError(f"{rates[0]} needs a magnitude. Add it")
        return self
