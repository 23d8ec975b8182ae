"""Call a step's front door with what its order lists. A job and the Python API both do."""

import inspect
from collections.abc import Callable, Mapping
from importlib import import_module
from typing import Any

from pydantic import TypeAdapter

from quakelife.steps import Progress, Tables


def call_door(
    door: tuple[str, str],
    arguments: Any,
    load: Callable[[str], Tables],
    progress: Progress,
    given: Mapping[str, Any] | None = None,
) -> Tables:
    """``arguments`` are an order's, or their JSON. ``given`` stands in for some of them."""
    function, given = getattr(import_module(door[0]), door[1]), dict(given or {})
    if "progress" in inspect.signature(function).parameters:
        given["progress"] = progress
    out: Tables = _call(function, arguments, load, given)
    return out


def _call(
    function: Callable[..., Any],
    arguments: Any,
    load: Callable[[str], Tables],
    given: Mapping[str, Any],
) -> Any:
    """Each argument takes the type that the function declares for it."""
    listed = arguments if isinstance(arguments, dict) else vars(arguments)
    parameters, values = inspect.signature(function, eval_str=True).parameters, dict(given)
    for name, read in listed["reads"].items():
        kind = parameters[name].annotation
        if name in given:
            continue
        if isinstance(read, list):
            values[name] = list(map(load, read))
        elif isinstance(read, str):
            values[name] = load(read) if kind is Tables else kind.from_tables(load(read))
        else:
            values[name] = Tables() if read is None else _call(kind, read, load, {})
    for name, value in listed["settings"].items():
        if name not in given:
            values[name] = TypeAdapter(parameters[name].annotation).validate_python(value)
    return function(**values)
