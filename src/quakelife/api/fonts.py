"""The installed fonts that matplotlib needs for a figure's letters, such as Japanese ones."""

from collections.abc import Iterable
from contextlib import suppress

from matplotlib import font_manager
from matplotlib.ft2font import FT2Font

_SHIPPED = "DejaVu Sans"
# These come first, since a Chinese or Korean font would draw the same letters in other shapes.
_JAPANESE = (
    *("Noto Sans CJK JP", "Noto Sans JP", "Hiragino Sans", "Yu Gothic", "Meiryo"),
    *("IPAexGothic", "IPAGothic", "TakaoGothic"),
)
# They have a box for every letter.
_PLACEHOLDERS = "Last Resort", "LastResort", ".LastResort"
_REGULAR_WEIGHT = 400


def families_for(text: str) -> tuple[list[str], str]:
    """The font families to fall back through, and the letters that none of them has."""
    letters = {letter for letter in text if not letter.isspace()}
    lacking = _lacking_in(font_manager.findfont(_SHIPPED), letters)
    families = [_SHIPPED]
    for font in _installed_fonts() if lacking else []:
        still_lacking = _lacking_in(font.fname, lacking)
        if still_lacking != lacking and font.name not in families:
            families.append(font.name)
            lacking = still_lacking
        if not lacking:
            break
    return families, "".join(sorted(lacking))


def _installed_fonts() -> Iterable[font_manager.FontEntry]:
    """The best first. matplotlib's own list is made once, and lacks any installed since."""
    manager = font_manager.fontManager
    listed = {font.fname for font in manager.ttflist}
    for path in set(font_manager.findSystemFonts()) - listed:
        with suppress(OSError, RuntimeError):  # such as a font of bitmaps
            manager.addfont(path)

    def preference(font: font_manager.FontEntry) -> tuple[int, bool, str]:
        place = _JAPANESE.index(font.name) if font.name in _JAPANESE else len(_JAPANESE)
        return place, font.weight != _REGULAR_WEIGHT, font.name

    fonts = [font for font in manager.ttflist if not font.name.startswith(_PLACEHOLDERS)]
    return sorted(fonts, key=preference)


def _lacking_in(path: str, letters: set[str]) -> set[str]:
    try:
        font = FT2Font(path)
    except (OSError, RuntimeError):  # it is gone, or damaged
        return letters
    return {letter for letter in letters if not font.get_char_index(ord(letter))}
