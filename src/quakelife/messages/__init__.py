"""What a study tells its user. A message is a key with values, which any language can word.

The key ``reading.encoding`` is the entry ``encoding`` of ``reading.yaml`` in this folder. An entry
has ``en``, ``ja`` and perhaps ``one``, which is the English when ``count`` is 1. The Japanese is
model-made. In an entry, ``{x}`` and ``{x:,}`` are Python's formats, and ``{x:name}`` is a name that
quakelife may ship, which a page words as it does elsewhere. A value may be another message or a
list.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from importlib.resources import files
from string import Formatter
from typing import Any, Self

_SENTENCES = "common.sentences"


class Message(str):
    """It is also its own English text, so that a script can print it or search it."""

    key: str
    values: dict[str, Any]

    def __new__(cls, key: str, /, **values: Any) -> Self:
        values = {name: _plain(value) for name, value in values.items()}
        message = super().__new__(cls, _Wording("en", str).of(key, values))
        message.key, message.values = key, values
        return message

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, Any]]:
        """For pickle and deepcopy, which would otherwise take the English for the key."""
        return (self.key,), self.values

    def worded(
        self,
        language: str,
        name_of: Callable[[str], str] = str,
        place_of: Callable[[str], str] = str,
    ) -> str:
        """Plain text, never markup. The two functions word the names and sites that we ship."""
        return _Wording(language, name_of, place_of).of(self.key, self.values)

    def as_json(self) -> dict[str, Any]:
        return {"key": self.key, "values": {x: _as_json(y) for x, y in self.values.items()}}

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        return cls(stored["key"], **{x: _from_json(y) for x, y in stored["values"].items()})


class Doubt(Message):
    """A message on reading a file that bears on the results, and so is shown as a warning."""


def sentences(*messages: Message | None) -> Message:
    """One after another, less those that are None. It is a doubt if any of them is."""
    said = [message for message in messages if message]
    kind = Doubt if any(isinstance(message, Doubt) for message in said) else Message
    return said[0] if len(said) == 1 else kind(_SENTENCES, sentences=said)


def about(subject: str | Sequence[str], message: Message) -> Message:
    """``piers.csv: read as Shift_JIS.``"""
    return type(message)("common.about", subject=subject, text=message)


def first_few(items: Iterable[object], most: int = 3) -> Message:
    """``A, B, C and 30 more``."""
    listed = list(items)
    if len(listed) <= most:
        return Message("common.listed", items=listed)
    return Message("common.and_more", items=listed[:most], count=len(listed) - most)


def name_lines(lines: Iterable[int], word: str = "line") -> Message:
    """``line 4``, or ``lines 4, 9, 12 and 30 more``. ``word`` is line, row, feature or event."""
    numbers = list(lines)
    named = Message(f"common.{word}", numbers=numbers[:3], count=len(numbers))
    if len(numbers) <= 3:
        return named
    return Message("common.more_places", places=named, count=len(numbers) - 3)


def at_lines(file: str, lines: Iterable[int], word: str = "line") -> Message:
    """``piers.csv, lines 4, 9``, as the subject of `about`."""
    return Message("common.at", file=file, place=name_lines(lines, word))


@cache
def entries(group: str) -> dict[str, dict[str, str]]:
    """Those of one file of this folder."""
    import yaml  # not for `quakelife --help`

    text = (files(__name__) / f"{group}.yaml").read_text("utf-8")
    return dict(yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader)))


class _Wording(Formatter):
    def __init__(
        self, language: str, name_of: Callable[[str], str], place_of: Callable[[str], str] = str
    ) -> None:
        self._language, self._name_of, self._place_of = language, name_of, place_of

    def of(self, key: str, values: dict[str, Any]) -> str:
        group, _, name = key.partition(".")
        entry = entries(group)[name]
        if key == _SENTENCES:
            return entry[self._language].join(self.format_field(x, "") for x in values["sentences"])
        is_singular = self._language == "en" and values.get("count") == 1 and "one" in entry
        return self.vformat(entry["one" if is_singular else self._language], (), values)

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, Message):
            return str(value) if self._language == "en" else self.of(value.key, value.values)
        if isinstance(value, list):
            return ", ".join(self.format_field(item, format_spec) for item in value)
        value = self._place_of(value) if isinstance(value, str) else value
        return self._name_of(value) if format_spec == "name" else format(value, format_spec)


def _plain(value: Any) -> Any:
    """As JSON can hold it: NumPy's numbers become Python's, and a path becomes text."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return value if isinstance(value, str | int | float) else str(value)


def _as_json(value: Any) -> Any:
    if isinstance(value, list):
        return [_as_json(item) for item in value]
    return value.as_json() if isinstance(value, Message) else value


def _from_json(value: Any) -> Any:
    if isinstance(value, list):
        return [_from_json(item) for item in value]
    return Message.from_json(value) if isinstance(value, dict) else value
