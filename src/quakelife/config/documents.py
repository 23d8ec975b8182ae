"""Reading YAML files into validated settings, with errors that name the file, line and key."""

import dataclasses
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar, get_args, get_type_hints

import yaml
from pydantic import BaseModel, TypeAdapter, ValidationError
from pydantic_core import ErrorDetails

from quakelife.config.base import TextInFile
from quakelife.errors import InputError, nearest_hint

_Model = TypeVar("_Model")
_Key = tuple[str, ...]


@dataclasses.dataclass(frozen=True)
class Document:
    """One YAML file: its values, and the line of each key."""

    path: Path
    values: dict[str, Any]
    lines: dict[_Key, int]


def read_document(path: Path) -> Document:
    """Parse a YAML mapping. Its strings remember their folder, for relative paths."""

    class Loader(yaml.SafeLoader):
        pass

    def text(loader: Loader, node: yaml.ScalarNode) -> TextInFile:
        value = TextInFile(loader.construct_scalar(node))
        value.folder = path.resolve().parent
        return value

    def whole_number(loader: Loader, node: yaml.ScalarNode) -> int | TextInFile:
        """YAML would read 050 as 40, and 1:30 as 90."""
        digits = text(loader, node)
        return int(digits) if re.fullmatch(r"[-+]?\d+(_\d+)*", digits) else digits

    Loader.add_constructor("tag:yaml.org,2002:int", whole_number)
    Loader.add_constructor("tag:yaml.org,2002:str", text)
    Loader.add_constructor("tag:yaml.org,2002:timestamp", text)
    try:
        loader = Loader(path.read_bytes())
        root = loader.get_single_node()
        lines = dict(_key_lines(path, root)) if root else {}
        values = loader.construct_document(root) if root else None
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
    if not isinstance(values, dict | None):
        raise InputError(f"{path}: expected lines of 'key: value', with a space after the colon.")
    return Document(path, values or {}, lines)


def given_values(values: Mapping[str, Any], origin: str) -> Document:
    """Settings that come from no file, as a file in the current folder would hold them."""
    lines: dict[_Key, int] = {}

    def as_read(value: Any, key: _Key) -> Any:
        lines[key] = 0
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


def _key_lines(path: Path, node: yaml.Node, above: _Key = ()) -> Iterator[tuple[_Key, int]]:
    if len(above) > 20:
        raise InputError(f"{path}, line {node.start_mark.line + 1}: the value contains itself.")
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


def validate(kind: type[_Model], values: Any, documents: Sequence[Document]) -> _Model:
    """Build ``kind`` from values that came from these documents, the last on top."""
    try:
        return TypeAdapter(kind).validate_python(values, extra="forbid")
    except ValidationError as error:
        # A misspelt key also shows up as a missing one; of a union's errors the deepest is meant.
        problem = max(error.errors(), key=lambda e: (_is_unknown_key(e), len(e["loc"])))
        raise InputError(_explain(kind, problem, documents)) from None


def _is_unknown_key(problem: ErrorDetails) -> bool:
    return problem["type"] in ("extra_forbidden", "unexpected_keyword_argument", "invalid_key")


def _explain(kind: type, problem: ErrorDetails, documents: Sequence[Document]) -> str:
    key: _Key = ()
    for step in map(str, problem["loc"]):
        written = any((*key, step) in document.lines for document in documents)
        if written or step in _fields_under(kind, key):  # anything else is a union's label
            key = (*key, step)
    where = _place(key, documents)
    if problem["type"] == "invalid_key":
        return f"{where}: a number stands in place of a key. Write 0.5 and 1000 with no comma."
    if _is_unknown_key(problem) and key[-1] != key[-1].strip():
        return f"{where}: '{key[-1].strip()}' has a wide or no-break space. Use plain spaces."
    if _is_unknown_key(problem):
        hint = nearest_hint(key[-1], _fields_under(kind, key[:-1]))
        return f"{where}: unknown key '{'.'.join(key)}'. {hint}"
    if problem["type"] == "missing":
        return f"{where}: '{'.'.join(key)}' is missing. Add it."
    if problem["type"] == "value_error":
        cause = str(problem["ctx"]["error"]).rstrip(".")
        if ", line " not in where:  # the value came from no file
            cause = cause.replace("the config file that names them", "the current folder")
    elif problem["type"] in ("model_type", "dataclass_type"):
        cause = f"expected keys such as {', '.join(_fields_under(kind, key)[:3])} under it"
    elif problem["type"] in ("list_type", "tuple_type") and isinstance(problem["input"], str | int):
        cause = f"should be a list. Put it in brackets: [{problem['input']}]"
    else:
        cause = f"{re.sub('^Input ', '', problem['msg'])}, not {problem['input']!r}"
    cause += "" if cause.endswith("?") else "."
    return f"{where}: {'.'.join(key)}: {cause}" if key else f"{where}: {cause}"


def _place(key: _Key, documents: Sequence[Document]) -> str:
    for length in range(len(key), 0, -1):
        for document in reversed(documents):
            if (line := document.lines.get(key[:length])) is not None:
                return f"{document.path}, line {line}" if line else str(document.path)
    return str(documents[-1].path)


def _fields_under(kind: Any, key: _Key) -> list[str]:
    """The names that may stand under a key. Lists, unions and named entries are seen through."""
    if isinstance(kind, type) and issubclass(kind, BaseModel):
        fields = {name: field.annotation for name, field in kind.model_fields.items()}
    elif dataclasses.is_dataclass(kind):
        fields = get_type_hints(kind)
    else:
        is_container = getattr(kind, "__origin__", None) in (list, tuple, dict)
        if is_container and not key:
            return []
        inner = key[1:] if is_container else key
        return [name for member in get_args(kind) for name in _fields_under(member, inner)]
    return _fields_under(fields.get(key[0]), key[1:]) if key else list(fields)
