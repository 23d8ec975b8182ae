"""Records as plain numbers: columns with or without a header, or several values to a line."""

import re
from pathlib import Path

import numpy as np

from quakelife.errors import InputError
from quakelife.formats.records.record import Channel, known_units, row_of_numbers
from quakelife.formats.tables.text import plain
from quakelife.units import Floats

_TIME = re.compile(r"(?i)(t|time|secs?|seconds?|時間|時刻|経過時間)(?![a-z])")
_COUNTER = re.compile(r"(?i)(|n|i|no\.?|index|step|sample|番号)")
_OTHER_QUANTITY = re.compile(r"(?i)(?<![a-z])(vel|dis)|(?<!加)速度|変位")
_UNIT = r"%?g(?:al)?|(?:[cm]?m|in|ft) ?[/_ ]? ?s(?:ec)? ?(?:\^?-?2|²|/s(?:ec)?)"
_STATED_UNIT = (
    rf"(?i)(?:units?|単位|acc\w*|加速度)(?: are| is| of| in)?[\s:=(\[]+({_UNIT})(?![\w/])"
)
_STATED_STEP = (
    r"(?i)(?:\bdt|time[ _]?step(?:_s)?|spacing|interval|時間刻み)(?: of| is)?[\s:=]+"
    r"(\d*\.?\d+(?:e-\d+)?)(?![\d.]|,\d) ?(ms)?"
)
_QUOTED_COMMA = re.compile(r'"([-+]?\d+),(\d+(?:[eE][-+]?\d+)?)"')
_BARE_NUMBER = r"[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?"
_STATED_RATE = r"(?i)sampl\w*(?: rate| frequency)?[\s:=]+([1-9]\d*\.?\d*) ?Hz"


def read_columns(path: Path, lines: list[str]) -> list[Channel]:
    """Units and step come from the header or the remarks above it, or else stay unknown."""
    remarks, rows, numbers, delimiter = _scan(path, lines)
    remarks = _with_units_row(remarks, delimiter)
    header = _header(remarks, delimiter, len(rows[0]))
    units, step_s = _stated_units(remarks[: -1 if header else None]), _stated_step(remarks)
    is_block = all(len(row) == len(rows[0]) for row in rows[:-1]) and len(rows[-1]) <= len(rows[0])
    if is_block and not header and _is_wrapped(rows):
        return [Channel("", np.concatenate(rows), units, step_s)]
    for row, number in zip(rows, numbers, strict=True):
        if len(row) != len(rows[0]):
            raise InputError(
                f"{path}, line {number}: this row has {len(row)} values, and the first has "
                f"{len(rows[0])}. Complete it."
            )
    channels = []
    columns = np.array(rows).T
    for name, values in zip(header or _unnamed(path, columns), columns, strict=True):
        if header and _COUNTER.fullmatch(name) and (np.diff(values) == 1).all():
            continue
        is_unnamed_clock = len(columns) > 1 and not _header_units(name) and _is_clock(values)
        if _TIME.match(name) or is_unnamed_clock:
            in_ms = re.search(r"(?i)(?<![a-z])ms(ec)?(?![a-z])", name)
            step_s = _even_step(path, values, numbers) / (1000 if in_ms else 1)
        elif not _OTHER_QUANTITY.search(name):
            channels.append((name, values, _header_units(name) or units))
    if not channels:
        raise InputError(f"{path}: no column holds acceleration. Head one 'acceleration_gal'.")
    return [Channel(name, values, unit, step_s) for name, values, unit in channels]


def _scan(path: Path, lines: list[str]) -> tuple[list[str], list[list[float]], list[int], str]:
    """The text above the numbers, the rows of numbers with their lines, and the delimiter."""
    lines = [_QUOTED_COMMA.sub(r"\1.\2", line) if '"' in line else line for line in lines]
    delimiter = _delimiter(path, lines)
    remarks: list[str] = []
    rows, numbers = [], []
    between = " +" if delimiter == " " else f" *{re.escape(delimiter)} *"
    bare_row = re.compile(f" *{_BARE_NUMBER}(?:{between}{_BARE_NUMBER})*\\s*", re.ASCII)
    for number, text in enumerate(lines, 1):
        if bare_row.fullmatch(text):  # nearly every line, and ten times as fast
            rows.append(list(map(float, text.split(delimiter.strip() or None))))
            numbers.append(number)
            continue
        line = plain(text)
        cells = line.replace('"', "").rstrip(delimiter + " ")
        if not cells:
            continue
        row = _numbers(cells, delimiter)
        if row:
            rows.append(row)
            numbers.append(number)
        elif not line.startswith(("#", "%")) and (rows or re.match(r"[-+.\d]+([,;\t]|$)", cells)):
            raise InputError(
                f"{path}, line {number}: {line[:40]!r} is not a row of numbers. Correct it, or "
                "start it with # if it is a remark."
            )
        elif not rows:
            remarks.append(line)
    if not rows:
        raise InputError(
            f"{path}: this is not a record that we can read. Give K-NET, KiK-net, JMA CSV, PEER "
            "AT2, or columns of numbers."
        )
    return remarks, rows, numbers, delimiter


def _delimiter(path: Path, lines: list[str]) -> str:
    data = [line for line in map(plain, lines[:2000]) if re.fullmatch(r'[-+\d.,;|\s"eE]+', line)]
    text = "\n".join(data)
    for delimiter in ";|":
        if delimiter in text:
            return delimiter
    if "," not in text or ("." not in text and re.search(r"\d[ \t]+[-+\d]", text)):
        return " "
    has_header = any(re.search(r"[^\W\d][^,]*,.*[^\W\d]", line) for line in lines[:20])
    if "." not in text and not has_header and all(line.count(",") <= 1 for line in data):
        raise InputError(
            f"{path}: the commas could be decimal marks or could separate two columns. Write "
            "decimal points, or head the columns."
        )
    return ","


def _numbers(line: str, delimiter: str) -> list[float] | None:
    if delimiter == " ":
        return row_of_numbers(line.replace(",", "."))
    cells = [row_of_numbers(cell.replace(",", ".")) for cell in line.split(delimiter)]
    return [cell[0] for cell in cells if cell] if all(c and len(c) == 1 for c in cells) else None


def _names(line: str, delimiter: str) -> list[str]:
    line = line.lstrip("#% ").replace('"', "")
    if delimiter != " ":
        names = line.rstrip(delimiter + " ").split(delimiter)
    else:
        names = line.split("\t") if "\t" in line else re.split(r"\s+(?![\s(\[])", line)
    return [name.strip() for name in names]


def _with_units_row(remarks: list[str], delimiter: str) -> list[str]:
    """Move a row of units into the header above it."""
    if len(remarks) < 2:
        return remarks
    names, units = (
        _names(remarks[-2], delimiter),
        _names(re.sub(r"[][()]", "", remarks[-1]), delimiter),
    )
    if len(names) != len(units) or not all(
        re.fullmatch(rf"(?i)-|m?s(ec)?|{_UNIT}", u) for u in units
    ):
        return remarks
    joined = (name + f" ({unit})" * (unit != "-") for name, unit in zip(names, units, strict=True))
    return [*remarks[:-2], delimiter.replace(" ", "\t").join(joined)]


def _header(remarks: list[str], delimiter: str, width: int) -> list[str] | None:
    """The last line above the numbers, if it has a name for each column."""
    if not remarks or re.search(f"{_STATED_STEP[4:]}|{_STATED_RATE[4:]}", remarks[-1], re.I):
        return None
    line, names = remarks[-1], _names(remarks[-1], delimiter)
    is_prose = delimiter == " " and "\t" not in line and width > 2 and not _TIME.match(names[0])
    is_prose = is_prose and not any(
        re.match(r"(?i)acc|ns|ew|n-s|e-w|[xy]\b", name) for name in names
    )
    return names if len(names) == width and not is_prose else None


def _header_units(name: str) -> str | None:
    found = re.search(rf"(?i)(?:^|[\s_(\[/]|acc|加速度)({_UNIT})[)\]]?$", name)
    return _spelt(found[1]) if found else None


def _spelt(unit: str) -> str | None:
    return known_units(re.sub(r"(?i)^([cm]?m|in|ft) ?[/_ ]? ?s", r"\1/s", unit).replace("-2", "2"))


def _stated_units(remarks: list[str]) -> str | None:
    stated = {_spelt(unit) for line in remarks for unit in re.findall(_STATED_UNIT, line)}
    stated = {"gal" if unit == "cm/s2" else unit for unit in stated}
    return stated.pop() if len(stated) == 1 else None


def _stated_step(remarks: list[str]) -> float | None:
    text = "\n".join(remarks)
    if found := re.search(_STATED_STEP, text):
        return float(found[1]) / (1000 if found[2] else 1)
    found = re.search(_STATED_RATE, text)
    return 1 / float(found[1]) if found else None


def _is_clock(values: Floats) -> bool:
    """Mostly even steps forward. A missing sample is for ``_even_step`` to report."""
    steps = np.diff(values)
    usual = np.median(steps) if len(steps) else 0.0
    return bool(usual > 0 and np.mean(np.abs(steps - usual) <= usual / 4) > 0.6)


def _is_wrapped(rows: list[list[float]]) -> bool:
    """Whether the samples run along the lines: a motion is far smoother in its true order."""
    if len(rows[0]) < 4 or len(rows) < 3:
        return False
    block = np.array(rows[:-1])
    along, down = np.abs(np.diff(block, axis=1)).mean(), np.abs(np.diff(block, axis=0)).mean()
    across_ends = np.abs(block[1:, 0] - block[:-1, -1]).mean()
    return not _is_clock(block[:, 0]) and bool(max(along, across_ends) < 0.8 * down)


def _unnamed(path: Path, columns: Floats) -> list[str]:
    """Without a header, only one column of acceleration can be told for what it is."""
    if len(columns) == 1 or (len(columns) == 2 and _is_clock(columns[0])):
        return [""] * len(columns)
    raise InputError(
        f"{path}: there are {len(columns)} columns and no header, so we cannot tell which are "
        "horizontal accelerations. Add a header, such as: time_s, ns_gal, ew_gal, ud_gal."
    )


def _even_step(path: Path, times: Floats, lines: list[int]) -> float:
    """The mean step. Times may be rounded, but no sample may be missing or out of place."""
    steps = np.diff(times)
    if not len(steps):
        return np.nan
    usual = float(np.median(steps))
    mean = float(times[-1] - times[0]) / len(steps)
    uneven = (steps <= 0) | (np.abs(steps - usual) > usual / 3)
    if not uneven.any():
        uneven = np.abs(times - times[0] - mean * np.arange(len(times)))[1:] > mean / 3
    for row in np.flatnonzero(uneven)[:1] + 1:
        raise InputError(
            f"{path}, line {lines[row]}: time {times[row]:g} breaks the even step of {usual:g}. "
            "Restore the missing samples, or resample the record."
        )
    return float(f"{mean:.9g}")
