"""The words and marks with which owners say yes and no."""

import re

from quakelife.formats.tables.text import folded

_YES = re.compile(
    r"[○〇◯●◎✓✔]|(実施|対策|補強|設置|施工)?済み?|有り?|あり|完了|該当|y|yes|done|true|1(\.0)?"
    r"|((19|20)\d\d(\.0)?|([shr]|昭和|平成|令和)\d\d?)(年度?)?"
)
_NO = re.compile(
    r"|[-×✕✗ー―‐–—−]|(該当|指定)?(無し?|なし)|未\w*|不要|(対象|指定)外|非(該当|指定)|該当しない|無指定|いいえ"
    r"|n|no|none|n/a|false|0(\.0)?"
)


def is_yes(cell: str) -> bool:
    """Or the year in which it became so."""
    return bool(_YES.fullmatch(folded(cell)))


def is_no(cell: str) -> bool:
    """Or a blank."""
    return bool(_NO.fullmatch(folded(cell)))
