"""What the rules call: the paths of their folders, and the input functions that give their orders.

Snakemake's own record of a job's parameters is kept per working directory and per backend, and it
takes an output with no record as up to date. So a job is forced whenever the receipt beside its
output does not match its order.
"""

import json
import os
import re
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import IO, Any

from snakemake.exceptions import WorkflowError
from snakemake.io import ancient, unpack

from quakelife.bundle import BUNDLE
from quakelife.errors import InputError
from quakelife.workflow import publish
from quakelife.workflow.folder import LOGS, PUBLISHED, WORK, claim
from quakelife.workflow.orders import Order
from quakelife.workflow.process import PARENT_VARIABLE, end_with, plain_errors
from quakelife.workflow.records import is_built, value_hash
from quakelife.workflow.study import Study

# With exec, Snakemake is the job's parent, and the job ends if Snakemake is killed.
_RUN = 'exec "$QUAKELIFE_PYTHON" -P -m quakelife.{} {{input.order:q}} $PPID {{threads}}'
RUN_STAGE, RUN_PUBLISH = _RUN.format("stages"), _RUN.format("workflow.publish")

Inputs = dict[str, Any]


class Jobs:
    """Only a real run takes the lock or writes under the results. On a cluster, only its head."""

    def __init__(self, workflow: Any, config: dict[str, Any]) -> None:
        os.environ["QUAKELIFE_PYTHON"] = sys.executable
        if parent := os.environ.pop(PARENT_VARIABLE, None):
            end_with(int(parent))
        self._workflow, self._is_bare = workflow, not parent
        with plain_errors():
            self.study = Study.of(config, workflow.configfiles)
            self.settings = self.study.config
            publish.read_manifest(self.study.results / publish.MANIFEST)  # refuses a newer format
        # No text of the user's is in this path, which is all that a job's shell sees.
        self.orders = Path(".snakemake", "quakelife", value_hash(str(self.study.out))[:8])

    @property
    def cores(self) -> int:
        """One where none are given, as for ``--dag``."""
        with suppress(WorkflowError):
            return int(self._workflow.cores)
        return 1

    def result(self, name: str) -> str:
        return str(self.study.out / name)

    def work(self, folder: str) -> str:
        return (
            os.path.relpath(self.study.results / WORK / folder)
            if self._is_in_work
            else self.result(f"{WORK}/{folder}")
        )

    def log(self, folder: str) -> str:
        return self.work(f"{LOGS}/{folder}.log")

    def listed(self, names: Iterable[str]) -> list[str]:
        """Results for ``all`` to name, where they are sure to wait for every other job."""
        keeps_going = getattr(self._workflow.execution_settings, "keep_going", False)
        will_wait = self._is_bare and self._workflow.local_exec and not keeps_going
        return list(map(self.result, names)) if will_wait else []

    def order(self, step: str, title: str, into: str, **rest: Any) -> Any:
        """The inputs of a rule that runs this `Order`."""
        return self.order_for(lambda wildcards: Order(step, title, into, **rest))

    def order_for(self, make: Callable[[Any], Order]) -> Any:
        """The same, where the order depends on the wildcards."""

        def inputs(wildcards: Any) -> Inputs:
            with plain_errors():
                order = make(wildcards)
            return self._inputs(order.into, order.folders, lambda: self._stage(order))

        return unpack(inputs)

    def publishing(self, target: str, folders: list[str]) -> Inputs:
        """The inputs of the job that publishes a whole target, with its manifest."""
        header = {"manifest": publish.manifest_name(target), **self.study.header}

        def content() -> tuple[Inputs, str | None]:
            flag = f"{PUBLISHED}/{target}"
            is_done = publish.is_published(self.study.results, header)
            return {
                "output": flag,
                "folders": folders,
                "header": header,
            }, None if is_done else self.work(flag)

        return self._inputs(f"{PUBLISHED}/{target}", folders, content)

    def publishing_file(self, name: str, folders: list[str]) -> Inputs:
        """The inputs of the job that publishes one file, and the others of its folder."""

        def content() -> tuple[Inputs, str | None]:
            is_done = publish.is_copied(self.study.results, folders, name)
            return {"output": name, "folders": folders}, None if is_done else self.result(name)

        return self._inputs(f"{PUBLISHED}/{name}", folders, content)

    def _stage(self, order: Order) -> tuple[Inputs, str | None]:
        content = order.content()
        # Moving a study, or installing quakelife elsewhere, changes no hash and rebuilds nothing.
        homes = {f"{path.parent}/" for path in self.study.files or [self.study.results]}
        starts = (re.escape(json.dumps(x)[:-1]) for x in sorted({*homes, f"{BUNDLE}/"})[::-1])
        digest = value_hash(re.sub("|".join(starts), '"', json.dumps(content)))
        is_done = is_built(self.study.results / WORK, order.into, digest)
        return content | {"digest": digest}, None if is_done else self.work(order.into)

    def _inputs(
        self, name: str, folders: list[str], content: Callable[[], tuple[Inputs, str | None]]
    ) -> Inputs:
        """``content`` gives the order, and the job's output if that is out of date."""
        path = self.orders / f"{value_hash(name)[:16]}.json"
        if self._workflow.is_main_process:
            with plain_errors():
                is_running = self._lock is not None
                order, outdated = content()
                if outdated:
                    self._workflow.dag.forcefiles.add(outdated)
                if is_running or not path.exists():
                    path.parent.mkdir(parents=True, exist_ok=True)
                    path.write_text(
                        json.dumps(order | {"name": name, "results": str(self.study.results)})
                    )
        return {"order": ancient(str(path)), "folders": list(map(self.work, folders))}

    @cached_property
    def _is_in_work(self) -> bool:
        return Path.cwd() == (self.study.results / WORK).resolve()

    @cached_property
    def _lock(self) -> IO[bytes] | None:
        workflow, results = self._workflow, self.study.results
        if workflow.executor_plugin is None or workflow.dryrun:
            return None
        # Snakemake hands its folder's path to cluster jobs inside a shell's double quotes.
        for path in [] if workflow.local_exec else [results, Path.cwd()]:
            if expanded := [sign for sign in '$`"\\\n' if sign in str(path)]:
                raise InputError(
                    f"{path}: a cluster's shell would misread the {expanded[0]!r} in this path. "
                    "Choose another --out."
                )
        return claim(results)
