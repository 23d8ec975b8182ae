"""What a stage may do: read the folders its rule lists, write its own, and speak to the user."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, ParamSpec, TypeVar

import pandas as pd

from quakelife.tables import read_table, write_table
from quakelife.workflow.process import show_bar, show_progress
from quakelife.workflow.progress import Bar
from quakelife.workflow.records import Note, Receipt

_Given = ParamSpec("_Given")
_Result = TypeVar("_Result")


@dataclass
class Job:
    """One run of a stage. Its folder appears under its real name only once it is complete."""

    inputs: list[Path]
    output: Path
    threads: int = 1
    notes: list[Note] = field(default_factory=list)
    title: str = ""

    def has(self, table: str) -> bool:
        """Whether an input folder holds a table, such as ``hazard/samples``."""
        path = Path(f"{table}.parquet")
        return not set(path.parents).isdisjoint(self.inputs) and path.exists()

    def folders(self, *kinds: str) -> list[str]:
        """The input folders under some, such as ``parts/1_of_2`` under ``parts``."""
        return [folder.as_posix() for folder in self.inputs if folder.parts[0] in kinds]

    def gathered(self, table: str, *kinds: str) -> pd.DataFrame:
        """A table of all those folders."""
        tables = (f"{folder}/{table}" for folder in self.folders(*kinds))
        frames = [self.read(each) for each in tables if self.has(each)]
        return pd.concat(frames, ignore_index=True) if frames else pd.DataFrame()

    def read(self, table: str) -> pd.DataFrame:
        """A table of an input folder, such as ``hazard/curves``."""
        if not self.has(table):
            raise LookupError(f"The rule's inputs hold no table {table}.")
        return read_table(Path(f"{table}.parquet"))

    def write(self, name: str, frame: pd.DataFrame) -> None:
        path = self.output / f"{name}.parquet"
        path.parent.mkdir(exist_ok=True)
        write_table(frame, path)

    def note(
        self,
        text: str,
        level: Literal["note", "warning"] = "note",
        city: str | None = None,
        structure: str | None = None,
    ) -> None:
        """Keep a sentence for the reports. Warnings also close the run in the terminal."""
        self.notes.append(Note(text, level, city, structure))

    def receipts(self) -> dict[str, Receipt]:
        """The notes and file hashes of each input folder."""
        return {folder.as_posix(): Receipt.read(folder) for folder in self.inputs}

    def progress(self, text: str) -> None:
        """Show one line in the terminal now."""
        show_progress(text)

    def bar(self, total: float) -> Callable[[float], None]:
        """Call what this returns with the amount done. A long job then shows the time left."""
        return Bar(self.title, total, show_bar)

    def tally(self, total: float) -> Callable[[float], None]:
        """`bar` for work that is done in pieces, on any thread. Call it with each one's amount."""
        bar, pieces = self.bar(total), list[float]()

        def add(amount: float) -> None:
            pieces.append(amount)
            bar(sum(pieces))

        return add

    def counted(self, work: Callable[_Given, _Result], calls: int) -> Callable[_Given, _Result]:
        """The same work, with a bar that so many calls fill."""
        advance = self.tally(calls)

        def with_bar(*arguments: _Given.args, **keywords: _Given.kwargs) -> _Result:
            result = work(*arguments, **keywords)
            advance(1)
            return result

        return with_bar


class HeldJob(Job):
    """A stage run inside another. What it writes stays in memory, where it can be read back."""

    def __init__(self, outer: Job, folder: str, tables: dict[str, pd.DataFrame]) -> None:
        super().__init__(outer.inputs, Path(folder), outer.threads, outer.notes, outer.title)
        self._tables = dict(tables)

    def has(self, table: str) -> bool:
        return table in self._tables or super().has(table)

    def read(self, table: str) -> pd.DataFrame:
        return self._tables[table] if table in self._tables else super().read(table)

    def write(self, name: str, frame: pd.DataFrame) -> None:
        self._tables[f"{self.output}/{name}"] = frame

    def bar(self, total: float) -> Callable[[float], None]:
        return lambda done: None
