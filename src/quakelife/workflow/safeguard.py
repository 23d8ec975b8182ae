"""No run writes or deletes a file that its study reads, under whatever name."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from quakelife.errors import InputErrors
from quakelife.workflow.folder import WORK
from quakelife.workflow.publish import FOLDERS, MANIFEST, RESULT_NAME, our_files

_Identity = tuple[int, int]


def protect_inputs(inputs: Iterable[Path], results: Path, *working_folders: Path) -> None:
    """Raise one error for all the inputs that a run into this folder would touch."""
    InputErrors(
        f"The study reads {file}{f', which is the same file as {path}' * (file != path)}, and a "
        "run would replace or delete it. Copy it to a folder of your own, name the copy in the "
        f"study, and then remove {path}. Or choose another --out."
        for file, path in same_files(inputs, _files_of_runs(results, working_folders))
    ).raise_any()


def same_files(inputs: Iterable[Path], written: Iterable[Path]) -> Iterator[tuple[Path, Path]]:
    """Each input that is among the written files or linked to one, with that one."""
    read = {_identity(path): path for path in inputs}
    for path in written:
        if (identity := _identity(path)) and identity in read:
            yield read.pop(identity), path


def _files_of_runs(results: Path, working_folders: Iterable[Path]) -> Iterator[Path]:
    """All that a run may write or delete: results past and to come, and its working files."""
    yield from (results / name for name in sorted({MANIFEST, *our_files(results)}))
    for folder in FOLDERS:
        yield from (x for x in (results / folder).glob("*") if RESULT_NAME.fullmatch(x.name))
    seen = set[_Identity | None]()
    for top in (results / WORK, *working_folders):
        for parent, folders, files in os.walk(top, followlinks=True):
            if (identity := _identity(Path(parent))) in seen:  # links may run in a circle
                folders.clear()
            else:
                seen.add(identity)
                yield from (Path(parent, name).absolute() for name in files)


def _identity(path: Path) -> _Identity | None:
    """What all the names of one file share, through symbolic and hard links alike."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_dev, status.st_ino
