"""The closed-form estimates."""

from pydantic import Field

from quakelife.config.base import Section


class MethodSettings(Section):
    """What the closed forms need beyond the structure and its motions."""

    samples: int = Field(512, ge=16, le=4096)
    """Motions that check each method against its own criterion."""
    fatigue_exponent: float = Field(2, ge=1, le=8)
    """Minai's a: a cycle at half the ultimate displacement does 4/2^a of the fatal damage."""
    allowed_crossings: int = Field(0, ge=0, le=100)
    """Goto and Kameda's n: how often the response may pass the ultimate displacement."""
    frequency_cov: float = Field(0.1, ge=0, le=0.5)
    """Shiraki's c.o.v. of the structure's frequency."""
    damping_cov: float = Field(0.4, ge=0, le=1)
    """Shiraki's c.o.v. of its damping ratio."""


class VibrationSettings(MethodSettings):
    """Random-vibration estimates shown beside the simulation."""

    enabled: bool = True
    """Whether a run makes these estimates."""
