"""The formats of NIED (K-NET and KiK-net), JMA and PEER."""

import re
from pathlib import Path

import numpy as np

from quakelife.errors import InputError
from quakelife.formats.records.record import (
    Channel,
    all_numbers,
    check_count,
    header_value,
    known_units,
)

_POSITIVE = r"((?=[\d.]*[1-9])(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)"
_KNET_HEADER_LINES = 17
# KiK-net numbers its channels: three in the borehole, then three at the surface.
_KIKNET_CHANNELS = dict(zip("123456", ["NS1", "EW1", "UD1", "NS2", "EW2", "UD2"], strict=True))


def is_knet(lines: list[str]) -> bool:
    return lines[0].strip().startswith("Origin Time")


def read_knet(path: Path, lines: list[str]) -> list[Channel]:
    """Counts times a scale factor, less their mean, checked against the header's peak."""
    head = lines[:_KNET_HEADER_LINES]
    rate_hz = float(header_value(path, head, "sampling rate", rf"Freq\(Hz\)\s+{_POSITIVE}")[1])
    duration_s = float(header_value(path, head, "duration", rf"Time\(s\)\s+{_POSITIVE}")[1])
    direction = header_value(path, head, "direction", r"^Dir\.\s+(\S+)")[1]
    scale = header_value(path, head, "scale", rf"Factor\s+{_POSITIVE}\(gal\)/{_POSITIVE}")
    peak_gal = float(header_value(path, head, "peak", r"Acc\. \(gal\)\s+(\d+\.?\d*)")[1])
    counts = all_numbers(path, lines, _KNET_HEADER_LINES + 1)
    check_count(path, len(counts), max(1, round(duration_s * rate_hz)), spare=round(rate_hz))
    gal = (counts - counts.mean()) * float(scale[1]) / float(scale[2])
    if not np.isclose(np.abs(gal).max(), peak_gal, rtol=0.02, atol=0.01):
        raise InputError(
            f"{path}: the header gives a peak of {peak_gal:g} gal, and the samples reach "
            f"{np.abs(gal).max():.3f}. The file was edited: fetch it again."
        )
    component = _KIKNET_CHANNELS.get(direction, direction.replace("-", ""))
    return [Channel(component, gal, "gal", 1 / rate_hz)]


def is_jma(lines: list[str]) -> bool:
    return lines[0].strip(' "').startswith("SITE CODE")


def read_jma(path: Path, lines: list[str]) -> list[Channel]:
    """A header that ends with the components' names, then one row for each instant."""
    head = lines[:12]
    rate_hz = float(header_value(path, head, "sampling rate", rf"RATE\s*=\s*{_POSITIVE}\s*Hz")[1])
    units = known_units(header_value(path, head, "unit", r"UNIT\s*=\s*([^\s(,;\"]+)")[1])
    names = header_value(path, head, "list of components", r"^\W*NS\W+EW\W+UD\W*$").string
    start = next(at for at, line in enumerate(head, 1) if re.match(r"(?i)\W*NS\W+EW", line))
    rows = []
    for number, line in enumerate(lines[start:], start + 1):
        spaced = (
            line.replace(",", ".").replace(";", " ") if ";" in names else line.replace(",", " ")
        )
        try:
            row = [float(cell.strip('"')) for cell in spaced.split()]
        except ValueError:
            row = [np.nan]
        if len(row) not in (0, 3):
            raise InputError(f"{path}, line {number}: expected three numbers. Correct the row.")
        rows += row
    columns = np.array(rows).reshape(-1, 3).T
    return [
        Channel(name, values, units, 1 / rate_hz)
        for name, values in zip(("NS", "EW", "UD"), columns, strict=True)
    ]


def is_peer(lines: list[str]) -> bool:
    return len(lines) > 3 and bool(re.search(r"(?i)^[^#]*NPTS.*DT", lines[3]))


def read_peer(path: Path, lines: list[str]) -> list[Channel]:
    """AT2: four lines of header, in the NGA layout or the older one, then several values a line."""
    if other := re.match(r"(?i)\s*(velocity|displacement)", lines[2]):
        raise InputError(f"{path}: this is a record of {other[1].lower()}. Use the .AT2 file.")
    stated = re.search(r"(?i)UNITS OF\s+([^\s.,]+)", lines[2])
    size = header_value(path, lines[3:4], "NPTS and DT", rf"(\d+)[\s,]+(?:DT\s*=\s*)?{_POSITIVE}")
    values = all_numbers(path, lines, 5)
    padding = 0 if values[int(size[1]) :].any() else 8  # zeros may fill the last line
    check_count(path, len(values), int(size[1]), padding)
    component = re.sub(r"\s*\(.*", "", lines[1].strip(" ,").rpartition(",")[2]).strip()
    units = known_units(stated[1]) if stated else None
    return [Channel(component, values[: int(size[1])], units, float(size[2]))]
