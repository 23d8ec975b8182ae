"""From documents to validated settings, with errors that name the file, line and key."""

import dataclasses
import re
import reprlib
from collections.abc import Sequence
from typing import Any, TypeVar, get_args, get_type_hints

from pydantic import BaseModel, TypeAdapter, ValidationError
from pydantic_core import ErrorDetails

from quakelife.config.base import TextInFile
from quakelife.config.documents import Document, Key
from quakelife.errors import InputErrors, nearest_hint

_Model = TypeVar("_Model")
_MOST_FAULTS = 20


def validate(kind: type[_Model], values: Any, documents: Sequence[Document]) -> _Model:
    """Build ``kind`` from values that came from these documents, the last on top."""
    adapter = TypeAdapter(kind)
    while True:
        try:
            return adapter.validate_python(values, extra="forbid")
        except ValidationError as error:
            problems = error.errors()
        meant = {id(x["input"]): value for x in problems if (value := _meant(x)) is not None}
        if (respelt := _replaced(values, meant)) == values:
            InputErrors(_messages(kind, problems, documents)).raise_any()
        values = respelt


def _meant(problem: ErrorDetails) -> int | str | None:
    """A whole number written as 1e3, which YAML takes for text, or a choice in another case."""
    if not isinstance(text := problem["input"], TextInFile):
        return None
    if problem["type"] == "int_parsing" and re.fullmatch(r"\d{1,9}(\.\d+)?[eE]\+?\d", text):
        return int(float(text)) if float(text).is_integer() else None
    is_choice = problem["type"] == "literal_error"
    choices = re.findall("'([^']*)'", problem["ctx"]["expected"]) if is_choice else []
    return next((choice for choice in choices if choice.lower() == text.lower()), None)


def _replaced(value: Any, meant: dict[int, int | str]) -> Any:
    """Each text of a document is an object of its own, so its identity says where it stands."""
    if isinstance(value, dict):
        return {key: _replaced(each, meant) for key, each in value.items()}
    if isinstance(value, list):
        return [_replaced(each, meant) for each in value]
    return meant.get(id(value), value)


def _messages(kind: type, problems: list[ErrorDetails], documents: Sequence[Document]) -> list[str]:
    """One for each setting. A misspelt key also shows up as a missing one, and a union fails once
    for each of its members: of those, the deepest is meant."""
    told: dict[Key, str] = {}
    for problem in sorted(problems, key=lambda x: (not _is_unknown_key(x), -len(x["loc"]))):
        key = _key_of(kind, problem, documents)
        about = key[:-1] if problem["type"] == "missing" else key
        if not any(other[: len(about)] == about for other in told):
            told[key] = _explain(kind, problem, key, documents)
        if len(told) == _MOST_FAULTS:
            break
    return sorted(told.values(), key=lambda text: [*map(int, re.findall(r", line (\d+):", text))])


def _key_of(kind: type, problem: ErrorDetails, documents: Sequence[Document]) -> Key:
    key: Key = ()
    for step in map(str, problem["loc"]):
        written = any((*key, step) in document.lines for document in documents)
        if written or step in _fields_under(kind, key):  # anything else is a union's label
            key = (*key, step)
    return key


def _is_unknown_key(problem: ErrorDetails) -> bool:
    return problem["type"] in ("extra_forbidden", "unexpected_keyword_argument", "invalid_key")


def _explain(kind: type, problem: ErrorDetails, key: Key, documents: Sequence[Document]) -> str:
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
        cause = f"{re.sub('^Input ', '', problem['msg'])}, not {_shown(problem['input'])}"
    cause += "" if cause.endswith("?") else "."
    return f"{where}: {'.'.join(key)}: {cause}" if key else f"{where}: {cause}"


def _shown(value: Any) -> str:
    return repr(value[:80]) if isinstance(value, str) else reprlib.repr(value)


def _place(key: Key, documents: Sequence[Document]) -> str:
    for length in range(len(key), 0, -1):
        for document in reversed(documents):
            if (line := document.lines.get(key[:length])) is not None:
                return f"{document.path}, line {line}" if line else str(document.path)
    return str(documents[-1].path)


def _fields_under(kind: Any, key: Key) -> list[str]:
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
