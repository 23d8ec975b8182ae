"""The files that belong to an input beside the one that the study names."""

from pathlib import Path

SIDECAR_SUFFIXES = (".shx", ".dbf", ".prj", ".cpg")


def sidecars(path: Path) -> list[Path]:
    """A shapefile's attributes, index, CRS and encoding, in any letter case. Others have none."""
    if path.suffix.lower() != ".shp":
        return []
    return sorted(
        other
        for other in path.parent.iterdir()
        if other.stem.lower() == path.stem.lower()
        and other.suffix.lower() in SIDECAR_SUFFIXES
        and other.is_file()
    )
