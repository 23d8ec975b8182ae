"""What the rules call: the paths of their folders, and the input functions that give their orders.

Snakemake's own record of a job's parameters is kept per working directory and per backend, and it
takes an output with no record as up to date. So a job is forced whenever the receipt beside its
output does not match its order.
"""

import json
import os
import sys
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import cached_property, partial
from pathlib import Path
from typing import IO, Any

from snakemake.exceptions import WorkflowError

from quakelife.config.load import load_documents
from quakelife.errors import InputError
from quakelife.workflow import publish
from quakelife.workflow.folder import LOGS, PUBLISHED, WORK, claim
from quakelife.workflow.inputs import Checker
from quakelife.workflow.kept_plan import lay_out, remove_unused
from quakelife.workflow.orders import Order, input_files
from quakelife.workflow.plan import Plan
from quakelife.workflow.process import PARENT_VARIABLE, end_with, plain_errors, start_warm_server
from quakelife.workflow.records import is_built, value_hash
from quakelife.workflow.safeguard import protect_inputs
from quakelife.workflow.snakemake_records import RECORDS, drop_damaged_records
from quakelife.workflow.steps.declaration import Step
from quakelife.workflow.study import Study

# With exec, Snakemake is the job's parent, and the job ends if Snakemake is killed.
_RUN = 'exec "$QUAKELIFE_PYTHON" -P -m quakelife.{} {{params.order}} $PPID {{threads}}'
RUN_STAGE, RUN_PUBLISH = _RUN.format("stages"), _RUN.format("workflow.publish")

# An order as its job reads it, and whether its output is up to date.
_Planned = tuple[dict[str, Any], bool]
_DEFAULT_JOBS_A_SECOND = 100


def lift_default_rate_limit(scheduling: Any) -> None:
    """No run comes near Snakemake's default limit on starting jobs. A user's lower one is kept.

    Under any limit, each finished job leaves a timer that wakes the scheduler for the rest of the
    run. After 150 jobs, that takes half of a core.
    """
    limit = scheduling.max_jobs_per_timespan
    if limit and limit.max_jobs / limit.timespan >= _DEFAULT_JOBS_A_SECOND:
        scheduling.max_jobs_per_timespan = None


class Jobs:
    """Only a real run takes the lock or writes under the results. On a cluster, only its head."""

    def __init__(
        self, workflow: Any, config: dict[str, Any], translated: Callable[[str], str] = str
    ) -> None:
        os.environ["QUAKELIFE_PYTHON"] = sys.executable
        if parent := os.environ.pop(PARENT_VARIABLE, None):
            end_with(int(parent))
        self._workflow = workflow
        with plain_errors():
            self.study = Study.of(config, workflow.configfiles)
            if parent and not self._is_in_work:
                raise InputError(
                    "quakelife run sets Snakemake's --config and --directory itself. Put settings "
                    "in a file for --configfile, or call snakemake."
                )
            self.settings = self.study.config
            publish.read_manifest(self.study.results / publish.MANIFEST)  # refuses a newer format
            self.orders = Path(".snakemake", "quakelife", value_hash(str(self.study.out))[:8])
            if workflow.is_main_process:
                inputs = input_files([self.study.files, self.settings])
                protect_inputs(inputs, self.study.results, self.orders, *RECORDS)
                drop_damaged_records()
            self.plan = plan = Plan(self.settings)
            plan.fingerprint, plan.translated = self.study.fingerprint, translated
            plan.under_preset = partial(load_documents, self.study.documents)
            self._checker = Checker(plan)
            self._planned = lay_out(plan, self._checker, self.orders)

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
        """Results to show in ``--summary`` and the graphs. A run publishes them all in one job."""
        return list(map(self.result, names)) if self._workflow.executor_plugin is None else []

    def inputs(self, step: Step) -> Callable[[Any], list[str]]:
        """The input function of a step's rule. It also leaves each job its order."""

        def inputs(wildcards: Any) -> list[str]:
            with plain_errors():
                order = step.order(self.plan, **dict(wildcards.items()))
            self._plan(self.work(order.into), order.into, lambda: self._stage(step, order))
            return list(map(self.work, order.folders))

        return inputs

    def threads(self, step: Step) -> int:
        return step.threads(self.plan, self.cores)

    def publishing(self, target: str, folders: list[str]) -> list[str]:
        """The inputs of the job that publishes a whole target, with its manifest."""
        flag, header = f"{PUBLISHED}/{target}", self.study.header(target)
        order = {"output": flag, "folders": folders, "header": header}
        is_published = partial(publish.is_published, self.study.results, header, flag)
        self._plan(self.work(flag), flag, lambda: (order, is_published()))
        return list(map(self.work, folders))

    def publishing_file(self, folder: str, file: str, folders: list[str]) -> list[str]:
        """The inputs of the job that publishes one file, and the others of its folder."""
        name, results = f"{folder}/{file}", self.study.results
        if not file.endswith((".parquet", ".html")) and publish.is_foreign(results, name):
            return [self.work("no such folder")]  # Snakemake then takes it as the user's own
        with plain_errors():
            if not folders:
                raise InputError(f"This study has no results in {folder}/, so no {name}.")
        order = {"output": name, "folders": folders}
        self._plan(
            self.result(name),
            f"{PUBLISHED}/{name}",
            lambda: (order, publish.is_copied(results, folders, name)),
        )
        is_whole_target = folder in publish.OPTIONAL_TARGETS  # which has a manifest to keep true
        return list(map(self.work, [f"{PUBLISHED}/{folder}"] if is_whole_target else folders))

    def order_file(self, wildcards: Any, output: Sequence[str]) -> str:
        """A rule's one parameter. It is all that the shell sees, and has no text of the user's."""
        return str(self.orders / f"{value_hash(str(output[0]))[:16]}.json")

    def _stage(self, step: Step, order: Order) -> _Planned:
        content = order.content(self._planned)
        digest = self.study.digest_of(content)
        is_done = is_built(self.study.results / WORK, order.into, digest)
        if not is_done and self._workflow.executor_plugin is not None:
            if self._lock is not None and self._workflow.local_exec:
                start_warm_server()  # it imports while the inputs are checked
            self._checker.check(step.checks)  # Snakemake plans every job before it starts one
        return content | {"digest": digest, "plan": str(self.orders.resolve())}, is_done

    def _plan(self, output: str, log: str, planned: Callable[[], _Planned]) -> None:
        """Force the job unless it is done, and leave its order where the job will look."""
        if not self._workflow.is_main_process:
            return
        with plain_errors():
            is_running = self._lock is not None
            order, is_done = planned()
            if not is_done:
                self._workflow.dag.forcefiles.add(output)
            if is_running:
                self.orders.mkdir(parents=True, exist_ok=True)
                order |= {"name": log, "results": str(self.study.results)}
                Path(self.order_file(None, [output])).write_text(json.dumps(order))

    @cached_property
    def _is_in_work(self) -> bool:
        return Path.cwd() == (self.study.results / WORK).resolve()

    @cached_property
    def _lock(self) -> IO[bytes] | None:
        workflow, results = self._workflow, self.study.results
        if workflow.executor_plugin is None or workflow.dryrun:
            return None
        if workflow.dag_settings.allowed_rules:
            raise InputError("With --allowed-rules, old results could pass as new. Name a target.")
        # Snakemake hands its folder's path to cluster jobs inside a shell's double quotes.
        for path in [] if workflow.local_exec else [results, Path.cwd()]:
            if expanded := [sign for sign in '$`"\\\n' if sign in str(path)]:
                raise InputError(
                    f"{path}: a cluster's shell would misread the {expanded[0]!r} in this path. "
                    "Choose another --out."
                )
        lift_default_rate_limit(workflow.scheduling_settings)
        lock = claim(results)
        remove_unused(self.orders, self._planned)
        return lock
