"""What a copy of quakelife offers to a program, as JSON.

Each ``release_*.json`` is what this printed with that release on the path. Given a results folder
that the release wrote, it adds the columns of the tables there.
"""

import importlib
import inspect
import json
import pkgutil
import subprocess
import sys
import tempfile
from functools import cached_property
from pathlib import Path

import pyarrow.parquet as pq
import typer.main

import quakelife


def parameters(function):
    """Each as its name, its kind and its default, or null for one that must be given."""
    return [
        [x.name, x.kind.name, None if x.default is x.empty else _shown(x.default)]
        for x in inspect.signature(function).parameters.values()
    ]


def _shown(default):
    return repr(default) if isinstance(default, str | int | float | tuple | None) else "..."


def members(name, value):
    """The signature of a function or a class, and those of a class's public members."""
    is_ours = getattr(value, "__module__", "").startswith("quakelife")
    is_error = inspect.isclass(value) and issubclass(value, Exception)
    yield name, parameters(value) if callable(value) and is_ours and not is_error else None
    if inspect.isclass(value) and is_ours:
        for key, member in vars(value).items():
            if key.startswith("_"):
                continue
            if inspect.isfunction(member) or isinstance(member, classmethod | staticmethod):
                yield f"{name}.{key}", parameters(getattr(value, key))
            elif isinstance(member, property | cached_property):
                yield f"{name}.{key}", None


def settings():
    from quakelife.config.outline import outline
    from quakelife.config.schema import Config

    def keys(each):
        return [each.key, *(key for child in each.children for key in keys(child))]

    return [key for each in outline(Config) for key in keys(each)]


def flags():
    from quakelife.cli import _app

    def under(name, command):
        own = [f"{name} {flag}" for x in command.params for flag in x.opts if flag.startswith("-")]
        more = getattr(command, "commands", {}).items()
        return [name, *own, *(x for key, each in more for x in under(f"{name} {key}", each))]

    return under("quakelife", typer.main.get_command(_app))


def rules():
    """As Snakemake lists them, with those that are made in a loop."""
    command = [
        sys.executable,
        "-m",
        "snakemake",
        "--snakefile",
        quakelife.SNAKEFILE,
        "--list-rules",
    ]
    with tempfile.TemporaryDirectory() as study:
        listed = subprocess.run(command, cwd=study, capture_output=True, text=True, check=True)
    return sorted(line.split()[0] for line in listed.stdout.splitlines() if line[:1].isalpha())


def columns(results):
    """Of each table in a results folder, by a name such as hazard/curves."""
    paths = sorted(Path(results).glob("[!.]*/*.parquet"))
    return {f"{path.parent.name}/{path.stem}": pq.read_schema(path).names for path in paths}


def _one_to_a_line(name, entries):
    lines = [f"{json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items()]
    return f'"{name}": {{\n' + ",\n".join(lines) + "\n}"


if __name__ == "__main__":
    names = [x.name for x in pkgutil.walk_packages(quakelife.__path__, "quakelife.")]
    names.insert(0, "quakelife")
    modules = {x: importlib.import_module(x) for x in names if not x.endswith("__main__")}
    signatures = {
        key: signature
        for path, module in modules.items()
        for name in getattr(module, "__all__", [])
        for key, signature in members(f"{path}:{name}", getattr(module, name))
    }
    lists = {"modules": list(modules), "settings": settings(), "flags": flags(), "rules": rules()}
    parts = [json.dumps(lists, indent=0)[2:-2], _one_to_a_line("signatures", signatures)]
    if len(sys.argv) > 1:
        parts.append(_one_to_a_line("columns", columns(sys.argv[1])))
    print("{\n" + ",\n".join(parts) + "\n}")
