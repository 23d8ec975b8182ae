"""A run's results folder, as the objects that the functions return."""

import json
import os
import warnings
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd

from quakelife.api.assets import Losses
from quakelife.api.damage import Damage, Structure
from quakelife.api.hazard import Hazard, Selection, Sources
from quakelife.api.lifetime import Decisions, Lifetime
from quakelife.api.result import Result
from quakelife.api.settings import Settings
from quakelife.config.documents import given_values
from quakelife.errors import InputError, StudyWarning, nearest_hint
from quakelife.steps import Note, Tables, gathered
from quakelife.tables import read_table
from quakelife.workflow.publish import MANIFEST, manifests, staleness
from quakelife.workflow.records import holds

_KINDS: dict[str, type[Result]] = {
    "catalog": Selection,
    "sources": Sources,
    "hazard": Hazard,
    "structure": Structure,
    "damage": Damage,
    "lifetime": Lifetime,
    "decisions": Decisions,
    "losses": Losses,
}
# No function goes on from these, and the files that they name may be gone.
_UNNEEDED = ("cities", "assets", "inventory", "structures", "sample_motion", "events", "validation")


class Results:
    """Each folder of tables is an attribute: ``results.hazard.curves``."""

    def __init__(self, folder: Path, found: list[dict[str, Any]]) -> None:
        self.folder, self.manifest = folder, found[0]
        self._steps: dict[str, Result] = {}
        for manifest in found[::-1]:
            self._steps |= _steps_of(folder, manifest)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in self._steps:
            hint = "" if name.startswith("_") else nearest_hint(name, self._steps)
            raise AttributeError(f"These results have no '{name}'. {hint}")
        return self._steps[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._steps]

    def __repr__(self) -> str:
        lines = (f"  {name}: {', '.join(step.tables)}" for name, step in self._steps.items())
        version = self.manifest["versions"]["quakelife"]
        return "\n".join([f"Results of quakelife {version} in {self.folder}", *lines])


def open_results(folder: str | os.PathLike[str] = "results") -> Results:
    """Open a run's results, of this release or an earlier one. Tables are read when asked for."""
    path = Path(folder).expanduser().resolve()
    found = manifests(path) or manifests(path := path / "results")
    if not found:
        raise InputError(
            f"{folder}: there is no {MANIFEST}. Name the results folder of a whole run. If a "
            "single table was built since, run the whole study again."
        )
    if warning := staleness(path):
        warnings.warn(warning.removeprefix("Warning: "), StudyWarning, stacklevel=2)
    return Results(path, list(found.values()))


def _read(path: Path, digest: str) -> pd.DataFrame:
    if not holds(path, digest):
        raise InputError(
            f"{path} is missing, or is not as the manifest had it. If the study has run since, "
            "open its results again. If not, run it."
        )
    return read_table(path)


def _config(folder: Path, manifest: dict[str, Any]) -> dict[str, Any]:
    """If the study has moved with its results, its files are beside them."""
    text = json.dumps(manifest["config"])
    for study in (Path(name) for name in list(manifest["inputs"])[:1]):
        if not study.exists() and (folder.parent / study.name).exists():
            old, new = (json.dumps(f"{x}/")[:-1] for x in (study.parent, folder.parent))
            text = text.replace(old, new)
    return dict(json.loads(text))


def _steps_of(folder: Path, manifest: dict[str, Any]) -> dict[str, Result]:
    values = {name: x for name, x in _config(folder, manifest).items() if name not in _UNNEEDED}
    values["catalog"] = {name: x for name, x in values["catalog"].items() if name != "files"}
    # Release 0.1 had fewer settings, and the preset classic holds what it did in their place.
    is_classic = manifest["versions"]["quakelife"] == "0.1.0" and manifest["preset"] == "default"
    preset = "classic" if is_classic else manifest["preset"]
    settings = Settings((given_values(values, MANIFEST),), preset)
    steps: dict[str, Tables] = {}
    for name, digest in manifest["outputs"].items():
        if (path := folder / name).suffix == ".parquet":
            read = partial(_read, path, digest)
            steps.setdefault(path.parent.name, Tables()).link(path.stem, read)
    for note in manifest["notes"]:  # by their text, since another release may have other keys
        step = steps.get("decisions" if note["stage"] == "portfolio" else note["stage"], Tables())
        step.notes.append(Note(note["text"], note["level"], note["city"], note["structure"]))
    if "hazard" in steps:
        steps["hazard"].link("sites", partial(steps["sites"].__getitem__, "sites"))
    if "catalog" in steps and "period" not in steps["catalog"]:
        end_year = steps["catalog"]["windows"]["end_year"].max()
        steps["catalog"]["period"] = pd.DataFrame({"end_year": [end_year]})
    found: dict[str, Result] = {}
    for name in sorted(steps, key=lambda name: [*_KINDS, name].index(name)):
        kind, pairs = _KINDS.get(name, Result), None
        if kind is Damage:
            known = gathered([steps[name]], "fragility_fits"), gathered([steps[name]], "curves")
            fits = pd.concat(known).reindex(columns=["structure", "ground"]).astype("str")
            fits = steps["structure"]["properties"][["structure"]].merge(fits)
            pairs = list(dict.fromkeys(zip(fits["structure"], fits["ground"], strict=True)))
        inputs = {Hazard: ["sources"], Lifetime: ["hazard", "damage"]}.get(kind, [])
        found[name] = kind(settings, [found[x] for x in inputs if x in found], pairs, steps[name])
    return found
