"""Reading YAML files into values that remember their lines."""

import dataclasses
import os
import re
from collections.abc import Iterator, Mapping
from itertools import pairwise
from pathlib import Path
from typing import Any

import yaml
from yaml.constructor import ConstructorError

from quakelife.config.base import TextInFile
from quakelife.errors import InputError
from quakelife.formats.limits import (
    MAX_YAML_BYTES,
    MAX_YAML_VALUES,
    check_digits,
    check_nesting,
    check_size,
)

Key = tuple[str, ...]


@dataclasses.dataclass(frozen=True)
class Document:
    """One YAML file: its values, and the line of each key."""

    path: Path
    values: dict[str, Any]
    lines: dict[Key, int]


class _Loader(yaml.SafeLoader):
    """YAML as people mean it, within the limits. Each alias counts as all that it stands for."""

    def __init__(self, path: Path, content: bytes) -> None:
        super().__init__(content)
        self._path, self._folder = path, path.resolve().parent
        self._depth = self._deepest = self._values = 0
        self._anchored: dict[str, tuple[int, int]] = {}

    def compose_node(self, parent: yaml.Node | None, index: Any) -> yaml.Node | None:
        event = self.peek_event()  # type: ignore[no-untyped-call]
        where = f"{self._path}, line {event.start_mark.line + 1}"
        is_alias = isinstance(event, yaml.AliasEvent)
        if is_alias and event.anchor in self.anchors and event.anchor not in self._anchored:
            raise InputError(f"{where}: the value contains itself.")
        values, height = self._anchored.get(event.anchor, (1, 1)) if is_alias else (1, 1)
        values_before, deepest_before = self._values, self._deepest
        self._values, self._deepest = values_before + values, self._depth + height
        check_nesting(where, self._deepest)
        check_digits(where, getattr(event, "value", ""))
        if self._values > MAX_YAML_VALUES:
            raise InputError(
                f"{where}: with its aliases written out, the file has more than "
                f"{MAX_YAML_VALUES:,} values, which is the limit. Use fewer."
            )
        self._depth += 1
        node = super().compose_node(parent, index)
        self._depth -= 1
        if event.anchor and not is_alias:
            self._anchored[event.anchor] = self._values - values_before, self._deepest - self._depth
        self._deepest = max(self._deepest, deepest_before)
        if getattr(index, "value", None) == "yearly_budget" and _splits_thousands(node):
            raise InputError(
                f"{where}: a comma in yearly_budget may mark thousands, and would start another "
                "year. Write 1500 for 1,500, and put a space after each comma."
            )
        return node

    def construct_object(self, node: yaml.Node, deep: bool = False) -> Any:
        try:
            return super().construct_object(node, deep)
        except (ValueError, LookupError, OverflowError):  # such as !!float x
            raise ConstructorError(
                None, None, "a value is not what its tag says", node.start_mark
            ) from None

    def text(self, node: yaml.ScalarNode) -> TextInFile:
        value = TextInFile(self.construct_scalar(node))
        if re.search("[\0\ud800-\udfff]", value):
            raise ConstructorError(None, None, "an escape stands for no letter", node.start_mark)
        value.folder = self._folder
        return value

    def whole_number(self, node: yaml.ScalarNode) -> int | TextInFile:
        """YAML would read 050 as 40, and 1:30 as 90."""
        digits = self.text(node)
        return int(digits) if re.fullmatch(r"[-+]?\d+(_\d+)*", digits) else digits

    def number(self, node: yaml.ScalarNode) -> float | TextInFile:
        return self.text(node) if ":" in node.value else self.construct_yaml_float(node)


def _splits_thousands(node: yaml.Node | None) -> bool:
    """YAML reads [1,500, 2,000] as four numbers. [500,500,500] can only be meant as three."""
    if not isinstance(node, yaml.SequenceNode):
        return False
    pairs = list(pairwise(x for x in node.value if isinstance(x, yaml.ScalarNode)))
    tight = [(a, b) for a, b in pairs if b.start_mark.index == a.end_mark.index + 1]
    return any(
        len(tight) < len(pairs) or len(a.value) == 1 or b.value.startswith("0")
        for a, b in tight
        if re.fullmatch(r"\d{3}(\.\d*)?", b.value)
    )


_Loader.add_constructor("tag:yaml.org,2002:int", _Loader.whole_number)
_Loader.add_constructor("tag:yaml.org,2002:float", _Loader.number)
_Loader.add_constructor("tag:yaml.org,2002:str", _Loader.text)
_Loader.add_constructor("tag:yaml.org,2002:timestamp", _Loader.text)


def read_document(path: Path) -> Document:
    """Parse a YAML mapping. Its strings remember their folder, for relative paths."""
    try:
        with path.open("rb") as file:
            content = file.read(MAX_YAML_BYTES + 1)
        check_size(path, len(content), MAX_YAML_BYTES)
        loader = _Loader(path, content)
        root = loader.get_single_node()
        lines = dict(_key_lines(path, root)) if root else {}
        values = loader.construct_document(root) if root else None
    except InputError:
        raise
    except OSError as error:
        raise InputError(f"{path}: cannot read the file ({error.strerror}).") from error
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        raise InputError(
            f"{path}, line {line}: this is not valid YAML ({error.problem}). Check the brackets "
            "and quotes, and indent with spaces."
        ) from error
    except yaml.YAMLError as error:
        raise InputError(f"{path}: the file is not UTF-8 text. Save it as UTF-8.") from error
    except (ValueError, OverflowError) as error:  # from the scanner, such as "\UFFFFFFFF"
        raise InputError(f"{path}: this is not valid YAML ({error}). Correct it.") from error
    if not isinstance(values, dict | None):
        raise InputError(f"{path}: expected lines of 'key: value', with a space after the colon.")
    return Document(path, values or {}, lines)


def given_values(values: Mapping[str, Any], origin: str) -> Document:
    """Settings that come from no file, as a file in the current folder would hold them."""
    lines: dict[Key, int] = {}

    def as_read(value: Any, key: Key) -> Any:
        lines[key] = 0
        check_nesting(origin, len(key))
        if hasattr(value, "to_csv") and hasattr(value, "columns"):
            raise InputError(f"{origin}: {'.'.join(key)} takes a file. Save the frame with to_csv.")
        value = value.tolist() if hasattr(value, "tolist") else value
        if isinstance(value, str | os.PathLike):
            text = TextInFile(os.fspath(value))
            text.folder = Path.cwd()
            return text
        if isinstance(value, Mapping):
            return {name: as_read(each, (*key, str(name))) for name, each in value.items()}
        if isinstance(value, list | tuple | range):
            return [as_read(each, (*key, str(index))) for index, each in enumerate(value)]
        return value

    return Document(Path(origin), as_read(values, ()), lines)


def _key_lines(path: Path, node: yaml.Node, above: Key = ()) -> Iterator[tuple[Key, int]]:
    children: list[tuple[str, yaml.Node, yaml.Node]] = []
    if isinstance(node, yaml.MappingNode):
        children = [(str(key.value), key, value) for key, value in node.value]
    elif isinstance(node, yaml.SequenceNode):
        children = [(str(index), item, item) for index, item in enumerate(node.value)]
    seen: dict[str, int] = {}
    for name, start, value in children:
        line = start.start_mark.line + 1
        if name in seen:
            raise InputError(
                f"{path}, line {line}: '{name}' is already set on line {seen[name]}. Join the two."
            )
        seen[name] = line
        yield (*above, name), line
        yield from _key_lines(path, value, (*above, name))


def overlay(under: dict[str, Any], over: dict[str, Any]) -> dict[str, Any]:
    """Merge mappings key by key. Lists and single values are replaced whole."""
    merged = dict(under)
    for key, value in over.items():
        nested = isinstance(value, dict) and isinstance(under.get(key), dict)
        merged[key] = overlay(under[key], value) if nested else value
    return merged
