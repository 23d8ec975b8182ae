"""An owner's words for a type of bridge, as item 43 of the US National Bridge Inventory.

That item has a digit for the material, and then two for the design: 302 is a simply supported steel
girder. Hazus's classes go by it. A name that does not say "continuous" is taken as simply
supported. The names are model-compiled. Japan's codes follow a public copy of the ministry's list.
"""

import re

from quakelife.formats.tables.text import folded

CONCRETE, STEEL, PRESTRESSED, TIMBER, MASONRY, METAL = 1, 3, 5, 7, 8, 9
SLAB, GIRDER, TEE, BOX, FRAME, TRUSS, ARCH = 1, 2, 4, 5, 7, 10, 11
SUSPENSION, STAYED, CULVERT, SEGMENTAL, CHANNEL = 13, 14, 19, 21, 22
# Of any other material and design.
OTHER = 0

_LAST_DESIGN = 22
# These name the material of something other than the main spans.
_OF_ANOTHER_PART = re.compile(
    r"波形鋼板ウ[ェエ]ブ|鋼板(接着|補強|巻)|[鋼木]製(橋脚|支承|高欄)|鋼管杭"
    r"|(steel|timber|wood|concrete) "
    r"(piles?|bearings?|piers?|columns?|bents?|abutments?|rail\w*|deck(?! ?[a-z]))"
)
# In each list, the first that is found counts. So a mixed bridge goes by its rarest part.
_MATERIALS = [
    (STEEL, r"鋼(?!線|材)|鈑桁|メタル|steel|plate girder"),
    (TIMBER, r"木|timber|wood"),
    (
        PRESTRESSED,
        r"(?<![a-z])p([rs]?c[tiu]?|[st])(?![a-z])|プレテン|ポステン|コンポ|pre-?stress|post-?tens|bulb",
    ),
    (CONCRETE, r"(?<![a-z])(s?rc(t|b|dg)?|co|conc)(?![a-z])|コンクリート|concrete"),
    (MASONRY, r"石|煉瓦|レンガ|masonry|stone|brick"),
    (METAL, r"アルミ|alumin|iron"),
]
_DESIGNS = [
    (CULVERT, r"カルバート|溝橋|函渠|暗渠|コルゲート|パイプ|culvert|\brcb\b"),
    (CULVERT, r"(?<!鋼)ボックス(?! ?桁)|(^|[pr]c[ -]?)box(?![ -]?[桁a-z])"),
    (SUSPENSION, r"吊り?橋|つり橋|suspension"),
    (STAYED, r"斜張|エクストラドーズド|stayed"),
    (15, r"可動|昇開|lift"),
    (16, r"跳開|bascule"),
    (17, r"旋回|swing|movable"),
    (12, r"arch\W+thru"),
    (ARCH, r"アーチ|ランガー|ローゼ|ニールセン|\barch"),
    (9, r"truss\W+deck|deck truss"),
    (TRUSS, r"トラス|truss"),
    (FRAME, r"ラーメン|frame"),
    (18, r"tunnel"),
    (8, r"orthotropic"),
    (SEGMENTAL, r"segmental"),
    (CHANNEL, r"channel beam"),
    (6, r"box.*(single|spread)"),
    (BOX, r"箱桁|ボックス桁|box"),
    (3, r"floor ?beam"),
    (TEE, r"t桁|[pr]ct|\bt(ee)?[- ]?(beam|girder)"),
    (GIRDER, r"桁|げた|鋼床版|コンポ|girder|beam|stringer"),
    (SLAB, r"床[版板]|スラブ|slab"),
    (20, r"mixed types"),
]
_CONTINUOUS = re.compile(r"連続|(?<!dis)(?<!non-)continuous|\bcont\b")
_SPANS = re.compile(r"(?<!\d)([1-9]\d?)(径間|[- ]spans?\b)")
# These say enough with no material.
_OF_ANY_MATERIAL = range(FRAME, SEGMENTAL)

# The codes of superstructures in Japan's inspection database: hundreds, and then tens.
_MLIT_MATERIALS = {1: STEEL, 2: STEEL, 3: CONCRETE, 4: PRESTRESSED, 5: CONCRETE}
_MLIT_MATERIALS |= {6: MASONRY, 8: STEEL, 9: OTHER}
_MLIT_DESIGNS = {1: SLAB, 2: GIRDER, 3: GIRDER, 4: TRUSS, 5: ARCH, 6: FRAME, 7: STAYED}
_MLIT_DESIGNS |= {8: BOX}  # of concrete, with webs of steel
_MLIT_CULVERTS = {335, 336, 435, 436}


def type_named(text: str, is_in_japan: bool) -> int | None:
    """None if we do not know it. A bare number is a code of the country's inventory."""
    name = _folded(text)
    if code := re.fullmatch(r"(\d{1,3})([.,]0*)?", name):
        number = int(code[1])
        if is_in_japan:
            return _of_mlit(number)
        return number if len(code[1]) == 3 and number % 100 <= _LAST_DESIGN else None
    name = _OF_ANOTHER_PART.sub(" ", name)
    material, design = _material_named(name), _first_found(_DESIGNS, name)
    if material is None:
        return design if design in _OF_ANY_MATERIAL else None
    return 100 * material + (design or GIRDER)


def spans_named(text: str) -> int:
    """As in 3径間連続鈑桁. It is 0 if the name counts none, and the sum if it counts several."""
    return sum(int(count) for count, _ in _SPANS.findall(_folded(text)))


def type_of_items(material: str, design: str) -> int | None:
    """From the inventory's items 43A and 43B, each as its code or in InfoBridge's words."""
    material, design = _folded(material), _folded(design)
    digit = _item(material, 9) if material[:1].isdigit() else _material_named(material)
    digits = _item(design, _LAST_DESIGN) if design[:1].isdigit() else _first_found(_DESIGNS, design)
    digit = OTHER if material.startswith("other") else digit
    digits = OTHER if design.startswith("other") else digits
    return None if digit is None or digits is None else 100 * digit + digits


def is_concrete_girder(nbi_type: float) -> bool:
    """Or a slab. In Japan, such a bridge usually stands on plain RC piers."""
    is_concrete = nbi_type // 100 in (CONCRETE, CONCRETE + 1, PRESTRESSED, PRESTRESSED + 1)
    return is_concrete and nbi_type % 100 in (*range(SLAB, FRAME), SEGMENTAL, CHANNEL)


def _folded(text: str) -> str:
    return " ".join(folded(text[:200]).split())


def _item(text: str, last: int) -> int | None:
    code = re.match(r"(\d\d?)(\.0*)?($| ?- )", text)
    return int(code[1]) if code and int(code[1]) <= last else None


def _material_named(name: str) -> int | None:
    material = _first_found(_MATERIALS, name)
    if material in (CONCRETE, STEEL, PRESTRESSED) and _CONTINUOUS.search(name):
        return material + 1
    return material


def _first_found(patterns: list[tuple[int, str]], name: str) -> int | None:
    return next((code for code, pattern in patterns if re.search(pattern, name)), None)


def _of_mlit(code: int) -> int | None:
    material = _MLIT_MATERIALS.get(code // 100)
    design = CULVERT if code in _MLIT_CULVERTS else _MLIT_DESIGNS.get(code // 10 % 10)
    return 100 * material + design if material is not None and design else None
