"""Write the files that follow from the code: ``make docs``. A test checks that they are current."""

import re
import subprocess
import sys
import tempfile
from pathlib import Path
from types import UnionType
from typing import Annotated, Literal, Union, get_args, get_origin

import yaml
from pydantic import BaseModel
from pydantic.fields import FieldInfo

from quakelife.config.outline import as_yaml, outline
from quakelife.config.schema import Config

ROOT = Path(__file__).resolve().parents[1]

DEFAULT_HEADER = """\
# The default preset: every setting, with its default. `make docs` writes this file from the schema
# in src/quakelife/config/, which holds the values, so all lines here are comments. To change a
# setting, put it in a study of your own (`quakelife init DIR`).
"""

CONFIGURATION_HEADER = """\
# Settings

<!-- Written by `make docs` from src/quakelife/config/. -->

A study is a YAML file that overlays [a preset](method.md#three-presets), so it holds only what
differs, such as `mesh: {step: 0.25}`. Mappings merge key by key, and a list replaces the preset's
whole. Paths are relative to the file that names them, and defaults under `data/` are the shipped
files. The tables give the `default` preset, with the allowed values in brackets.
"""

BOUNDS = {"gt": ">", "ge": "≥", "lt": "<", "le": "≤"}
CONTAINERS = {list: "list of ", dict: "names to "}


def default_yaml():
    blocks = ["\n".join(as_yaml(setting)) + "\n" for setting in outline(Config)]
    return "\n".join([DEFAULT_HEADER, *blocks])


def title(section):
    """TableFile becomes 'Table file', and GroundSettings 'Ground'."""
    words = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", section.__name__.removesuffix("Settings"))
    return words.capitalize()


def link(section):
    name = title(section).lower()
    return f"[{name}](#{name.replace(' ', '-')})"


def bounds(metadata):
    for item in metadata:
        yield from bounds(item.metadata) if isinstance(item, FieldInfo) else ()
        for name, sign in BOUNDS.items():
            if (limit := getattr(item, name, None)) is not None:
                yield sign, f"{limit:,.10g}".replace("-", "−")


def allowed(kind, metadata, entries):
    """A type's choices, bounds and sections. Sections met on the way are added to ``entries``."""
    origin, members = get_origin(kind), get_args(kind)
    if origin is Annotated:
        return allowed(members[0], [*members[1:], *metadata], entries)
    if origin is Literal:
        return [code(member) for member in members]
    if origin:
        passed_on = metadata if origin in (Union, UnionType) else []
        inner = dict.fromkeys(x for m in members for x in allowed(m, passed_on, entries))
        prefix = CONTAINERS.get(origin, "")
        return [prefix + each if each.startswith("[") else each for each in inner]
    if isinstance(kind, type) and issubclass(kind, BaseModel):
        if kind not in entries:
            entries.append(kind)
        return [link(kind)]
    limits = dict(bounds(metadata))
    if limits.keys() == {"≥", "≤"}:
        return [(" to " if "−" in limits["≥"] else "–").join([limits["≥"], limits["≤"]])]
    return [sign + limit for sign, limit in limits.items()]


def code(value):
    text = yaml.safe_dump(
        [value], default_flow_style=True, sort_keys=False, width=10**6, allow_unicode=True
    )
    return f"`{text.strip()[1:-1].replace('../data/', 'data/')}`"


def default(setting, entries):
    """The default, and in brackets what else is allowed."""
    is_required = setting.field.is_required() and setting.default is None
    shown = "required" if is_required else code(setting.default)
    accepted = allowed(setting.field.annotation, setting.field.metadata, entries)
    others = [each for each in accepted if each != shown]
    return f"{shown} ({', '.join(others)})" if others else shown


def table(settings, entries):
    rows = [["Key", "Default", "Meaning"], ["---"] * 3]
    leaves = [leaf for setting in settings for leaf in setting.walk() if not leaf.children]
    for each in sorted(leaves, key=lambda leaf: not leaf.field.is_required()):
        rows.append([f"`{each.key}`", default(each, entries), each.description])
    return "".join(
        "| " + " | ".join(cell.replace("|", "\\|") for cell in row) + " |\n" for row in rows
    )


def entry_section(entry, entries):
    """An entry that has all the keys of a smaller one links to it, and lists only what it adds."""
    about = " ".join((entry.__doc__ or "").replace("``", "`").split())
    keys, settings = entry.model_fields.keys(), outline(entry)
    if smaller := [each for each in entries if each.model_fields.keys() < keys]:
        base = max(smaller, key=lambda each: len(each.model_fields))
        shared = {(each.key, each.description) for each in outline(base)}
        settings = [each for each in settings if (each.key, each.description) not in shared]
        about += f" It also has the keys of a {link(base)}."
    return [f"## {title(entry)}\n", about + "\n", table(settings, entries)]


def configuration_page():
    settings, entries = outline(Config), []
    parts = [CONFIGURATION_HEADER, table([each for each in settings if not each.children], entries)]
    for section in (each for each in settings if each.children):
        parts += [f"## {section.key}\n", section.description + "\n", table([section], entries)]
    for entry in entries:  # grows while entries name further entries
        parts += entry_section(entry, entries)
    return "\n".join(parts)


def rule_graph():
    """Snakemake's rule graph of the default study, as Mermaid, less the rules that publish."""
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "quakelife", "run", "--", "--rulegraph"]
        dot = subprocess.run(command, cwd=folder, check=True, capture_output=True, text=True).stdout
    names = dict(re.findall(r'(\d+)\[label = "(\w+)"', dot))
    edges = {(names[a], names[b]) for a, b in re.findall(r"(\d+) -> (\d+)", dot)}
    edges = {(a, b) for a, b in edges if b not in ("publish_results", "publish_file", "all")}

    def after(rule):
        return {c for a, b in edges if a == rule for c in {b, *after(b)}}

    implied = {(a, c) for a, b in edges for c in after(b)}
    lines = [f"    {a} --> {b}\n" for a, b in sorted(edges - implied)]
    return f"```mermaid\nflowchart TD\n{''.join(lines)}```"


def architecture_page():
    page = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    return re.sub(r"```mermaid.*?```", lambda _: rule_graph(), page, count=1, flags=re.S)


GENERATED = {
    "config/default.yaml": default_yaml,
    "docs/configuration.md": configuration_page,
    "docs/architecture.md": architecture_page,
}

if __name__ == "__main__":
    for name, write in GENERATED.items():
        (ROOT / name).write_text(write(), "utf-8")
