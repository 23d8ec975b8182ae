"""What the commands that show a file share: their options, and how they print."""

import os
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, TypeVar

import typer

from quakelife.errors import InputError

if TYPE_CHECKING:
    from pydantic import BaseModel

    from quakelife.config.schema import Config

_Model = TypeVar("_Model", bound="BaseModel")

Study = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help="The study. Default: ./config.yaml, if there is one."),
]
Encoding = Annotated[
    str | None, typer.Option(metavar="NAME", help="Such as utf-8, shift_jis or windows-1252.")
]
Delimiter = Annotated[str | None, typer.Option(metavar="MARK", help="One of , ; | tab space.")]
Decimal = Annotated[
    str | None, typer.Option(metavar="MARK", help="The decimal mark: a point or a comma.")
]
Sheet = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="The sheet of a workbook, or the layer of a GIS file."),
]
Columns = Annotated[
    list[str] | None,
    typer.Option(metavar="NAME=HEADER", help="Such as latitude=Breite. May be repeated."),
]
Crs = Annotated[
    str | None, typer.Option(metavar="CODE", help="The coordinate system, such as EPSG:4301.")
]

_SETTING = re.compile(r"`(timezone|date_order|encoding|delimiter|decimal|sheet|column|crs)")


@contextmanager
def naming_the_option() -> Iterator[None]:
    """An error whose cure is a setting also names the option that stands for it."""
    try:
        yield
    except InputError as error:
        if not (setting := _SETTING.search(str(error))):
            raise
        option = "--" + setting[1].replace("_", "-")
        raise InputError(
            f"{error} In the config it goes beside the file's path; here, use {option}."
        ) from None


def tell(*lines: str) -> None:
    for line in lines:
        print(line, file=sys.stderr, flush=True)


def write_out(pieces: Iterable[bytes]) -> None:
    try:
        for piece in pieces:
            sys.stdout.buffer.write(piece)
        sys.stdout.buffer.flush()
    except BrokenPipeError:  # `head` has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def study_if_usable(config: Path | None) -> "Config | None":
    """A fault in a study that the user did not name is no reason to refuse a look at a file."""
    if config is None and not Path("config.yaml").is_file():
        return None
    from quakelife.config.load import load_config

    try:
        return load_config(config or Path("config.yaml"))
    except InputError as error:
        if config:
            raise
        tell(f"Warning: the study's settings were not applied. {error}")
        return None


def column_map(pairs: list[str]) -> dict[str, Any]:
    if odd := [pair for pair in pairs if "=" not in pair]:
        raise InputError(f"--column {odd[0]}: write it as NAME=HEADER, such as latitude=Breite.")
    named = (pair.split("=", 1) for pair in pairs)
    return {"columns": {x: None if y in ("", "null") else y for x, y in named} or None}


def with_options(kind: type[_Model], settings: dict[str, Any], options: dict[str, Any]) -> _Model:
    """Settings under the options given, checked as the config would be."""
    from pydantic import ValidationError

    try:
        return kind.model_validate(settings | {k: v for k, v in options.items() if v is not None})
    except ValidationError as error:
        first = error.errors()[0]
        option = str(first["loc"][0]).replace("_", "-")
        raise InputError(f"--{option}: {first['msg'].removeprefix('Value error, ')}.") from None
