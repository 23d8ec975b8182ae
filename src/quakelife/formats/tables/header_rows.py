"""Where a table's header is, and what each column's header says if it takes several rows."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from quakelife.errors import InputError
from quakelife.formats.tables.coordinates import is_rest_of_angle, old_datum
from quakelife.formats.tables.grid import Row, is_comment
from quakelife.formats.tables.header_units import split_qualifier
from quakelife.formats.tables.headers import Wanted
from quakelife.formats.tables.numbers import is_unit
from quakelife.formats.tables.text import plain

HEADER_WITHIN_LINES = 500

_MOST_ROWS = 4
_WORDS = re.compile(r"[^\W\d]")
_NUMBER = re.compile(r"[-+]?\d+([.,]\d+)?")
_UNIT = re.compile(
    r"-|°[NESW]?|deg(rees?)?|度|[kcm]?m|k?m/s|s|sec|g|gal|UTC|JST|1/y\w*"
    r"|tf?|k[gN]|MPa|N/mm[2²]|kgf/cm[2²]|%|years?|年|西暦|本|段|[千百万億]*円|[$€£¥]"
)
# Under such a group, a header such as 高さ or 緯度 is not the pier's.
_OF_ANOTHER_PART = re.compile(
    r"(?i)終点|橋台|桁|フーチング|取付"
    r"|abutment|girder|footing|approach|main span|^inspection$|\bend\b"
)
# These could be of anything, so they count only under a group that is the bridge's or the pier's.
_OF_ANYTHING = re.compile(
    "length|height|width|depth|thickness|diameter|year|cost|name|id|高さ|幅|直径|奥行き?|名称"
)
_OF_THE_ASSET = re.compile(
    r"(?i)^$|bridge|pier|column|section|dimension|size|geometry|general|asset|site|built|construct"
    r"|date|time|location|centre|center|origin|橋梁|橋脚|柱|断面|寸法|諸元|基本|施設|震源"
)
_WHOLE = re.compile(r"(?i)total|overall|全体?|合?計")


@dataclass(frozen=True)
class Header:
    """It takes ``rows[start:stop]`` of the rows that it was found among."""

    merit: tuple[int, ...]
    start: int
    stop: int
    cells: list[str]

    @property
    def is_complete(self) -> bool:
        """Whether it has every column that is required."""
        return self.merit[0] == 1


def find_header(rows: Sequence[Row], wanted: Wanted) -> Header:
    """The likeliest row, with those above and below it that are part of the header."""
    best = Header((-1,), 0, 1, [])
    for index, (line, cells) in enumerate(rows):
        wanted.check_shape(columns=len(cells))
        if not any(cell.strip() for cell in cells):
            continue
        comment = is_comment(cells[0])
        headers = _tidied(
            [re.sub(r"^\s*[#＃]+", "", cells[0]) if comment else cells[0], *cells[1:]]
        )
        merit = _merit(headers, wanted, line * comment)
        if merit > best.merit:
            best = Header(merit, index, index + 1, headers)
        _, is_plain_and_complete, count_found = merit[:3]
        if is_plain_and_complete and count_found > 1 and wanted.required:
            break
    return _with_other_rows(best, rows, wanted) if best.cells else best


def _merit(headers: list[str], wanted: Wanted, comment_line: int = 0) -> tuple[int, ...]:
    """A comment is the header only if no other row is, as in ISC-GEM's files."""
    found, is_plain = wanted.match(headers), not comment_line
    complete = wanted.is_complete(found)
    words = 0 if complete else sum(bool(_WORDS.search(header)) for header in headers)
    return complete, complete and is_plain, len(found), is_plain, words, comment_line


def _tidied(cells: Sequence[str]) -> list[str]:
    """A line break in a header is a space."""
    return [" ".join(cell.split()) for cell in cells]


def _with_other_rows(header: Header, rows: Sequence[Row], wanted: Wanted) -> Header:
    """A neighbouring row of words joins if it names more columns, or holds units."""
    while header.stop - header.start < _MOST_ROWS:
        above = _words_of(rows, header.start - 1) if header.start else []
        below = _words_of(rows, header.stop)
        count_found = len(wanted.match(header.cells))
        lower = _stacked(header.cells, below, wanted)
        upper = _stacked(above, header.cells, wanted)
        # A title must not hide a column, but a group may show that one is not what it seems.
        is_sound = len(wanted.match(upper)) >= count_found or any(
            map(_OF_ANOTHER_PART.search, above)
        )
        is_lower_part = _are_units(below) or _divides_groups(header.cells, below, wanted)
        if below and (is_lower_part or len(wanted.match(lower)) > count_found):
            header = replace(header, stop=header.stop + 1, cells=lower)
        elif _words_of(rows, header.start) and _heads_groups(above, header.cells) and is_sound:
            header = replace(header, start=header.start - 1, cells=upper)
        else:
            break
        header = replace(header, merit=max(header.merit, _merit(header.cells, wanted)))
    return header


def _words_of(rows: Sequence[Row], index: int) -> list[str]:
    """A row's cells, or none if it is absent, blank or a comment, or holds a value."""
    cells = _tidied(rows[index][1]) if index < len(rows) else []
    has_value = any(re.fullmatch(r"[-+]?\d[\d.,:/ -]*", plain(cell)) for cell in cells)
    return [] if has_value or not any(cells) or is_comment(cells[0]) else cells


def _unit_in(cell: str) -> str:
    """``m`` from a cell that holds only ``m`` or ``(m)``, or else an empty string."""
    bare = plain(cell).strip("()[]")
    return bare if _UNIT.fullmatch(bare) or is_unit(bare) else ""


def _are_units(cells: list[str]) -> bool:
    """Or parts of angles. One bare letter, such as m, may be a name, so it takes two."""
    filled = [plain(cell) for cell in cells if cell]
    are_all = all(_unit_in(x) or is_rest_of_angle(x) or _is_bracketed(x) for x in filled)
    return bool(filled) and are_all and (len(filled) > 1 or not cells[0])


def _is_bracketed(cell: str) -> bool:
    return bool(re.fullmatch(r"\(.*\)|\[.*\]", plain(cell)))


def _divides_groups(upper: list[str], below: list[str], wanted: Wanted) -> bool:
    """Unlike data, such a row has words under a blank header, and none under the first of ours."""
    first = min((tied[0] for tied in wanted.match(upper).values()), default=0)
    filled = [at for at, cell in enumerate(below) if cell]
    is_in_a_group = any(at - 1 in filled and not _padded(upper, at + 1)[at] for at in filled)
    return is_in_a_group and first not in filled


def _heads_groups(above: list[str], below: list[str]) -> bool:
    """Unlike a title, such a row has several headers, or stands clear of the first column."""
    filled = [at for at, cell in enumerate(above) if cell]
    has_its_own = any(at >= len(below) or not below[at] or _unit_in(below[at]) for at in filled)
    has_unit = any(_with_unit_apart(above[at])[1] for at in filled)
    is_inset = bool(filled) and filled[0] > 1 and not any(re.search(r"\d", x) for x in above)
    is_of_groups = is_inset or (len(filled) > 1 and (has_its_own or has_unit or not above[0]))
    return is_of_groups and len(above) <= len(below) + len(filled)


def _with_unit_apart(group: str) -> tuple[str, str]:
    """寸法(mm), or Dimensions in feet."""
    in_words = re.fullmatch(r"(.+) in (\w+)", group)
    name, unit = in_words.groups() if in_words else split_qualifier(group)
    return (name, unit) if _unit_in(unit) else (group, "")


def _stacked(upper: list[str], lower: list[str], wanted: Wanted) -> list[str]:
    """One header for each column. An upper one also heads the blanks to its right."""
    width, group, headers = max(len(upper), len(lower)), "", []
    for own, below in zip(_padded(upper, width), _padded(lower, width), strict=True):
        is_unit_only = _is_bracketed(below) or bool(_unit_in(below))
        group = (own or group) if below else ""
        if not below or below == own or plain(below) == "-":
            headers.append(own)
        elif own and is_unit_only:
            headers.append(f"{own} ({plain(below).strip('()[]')})")
        else:
            headers.append(_within(group, below, wanted))
    return headers


def _within(group: str, header: str, wanted: Wanted) -> str:
    """起点 over 緯度 is 起点 緯度, and 寸法(mm) over 高さ is 高さ (mm)."""
    name, unit = _with_unit_apart(group)
    own_name, own_unit = split_qualifier(header)
    if _WHOLE.fullmatch(own_name):
        return f"{name} ({own_unit or unit})" if own_unit or unit else name
    if (qualifier := unit or group * bool(old_datum(group))) and not own_unit:
        header = f"{header} ({qualifier})"
    joined = f"{name} {header}".strip()
    is_of_another = _OF_ANOTHER_PART.search(group) and wanted.column_of(header) != "state"
    is_ours = _OF_THE_ASSET.search(name) or not _OF_ANYTHING.fullmatch(own_name)
    is_alone = wanted.column_of(header) and not wanted.column_of(joined)
    return header if is_alone and is_ours and not is_of_another else joined


def _padded(cells: list[str], width: int) -> list[str]:
    return cells + [""] * (width - len(cells))


def check_above_header(wanted: Wanted, rows: Sequence[Row], header: Header, word: str) -> None:
    """Refuse data above the header, where a sort in a spreadsheet leaves it."""
    for line, cells in rows[: header.start]:
        filled = [plain(cell) for cell in cells if cell.strip()]
        numbers = sum(bool(_NUMBER.fullmatch(cell)) for cell in filled)
        if numbers >= 2 and len(filled) > len(header.cells) / 3 and not is_comment(cells[0]):
            raise InputError(
                f"{wanted.path}, {word} {line}: this looks like data, but the header is below it, "
                f"on {word} {rows[header.start][0]}. Move the header to the top, or start this "
                f"{word} with #."
            )
