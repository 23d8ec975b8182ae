"""What the steps that make vulnerabilities leave for those that use them."""

from dataclasses import dataclass

from quakelife.config.damage import DamageGrid
from quakelife.config.grounds import GroundSettings
from quakelife.steps import Tables

# What a vulnerability is of. The option is a retrofit's name, or blank for the structure as it is.
KEYS = ["structure", "ground", "option"]


@dataclass(frozen=True)
class Stored:
    """What is needed to read any of their tables."""

    library: list[Tables]
    grounds: dict[str, GroundSettings]
    grid: DamageGrid
