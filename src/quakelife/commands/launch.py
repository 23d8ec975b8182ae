"""Running Snakemake for ``quakelife run``, and sorting what it prints."""

import errno
import os
import re
import subprocess
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from importlib.util import find_spec
from itertools import pairwise
from pathlib import Path
from urllib.parse import quote

from quakelife.bundle import BUNDLE, SNAKEFILE
from quakelife.commands.screen import Screen
from quakelife.errors import InputError, nearest_hint
from quakelife.workflow.folder import LOGS, WORK
from quakelife.workflow.process import (
    ASSESSING,
    BAR_MARK,
    CONTINUED_MARK,
    ERROR_MARK,
    PARENT_VARIABLE,
    PROGRESS_MARK,
    STEP_MARK,
    explain,
)
from quakelife.workflow.progress import Bar
from quakelife.workflow.publish import OPTIONAL_TARGETS

LOG = LOGS / "snakemake.log"

_MARK = re.compile("|".join(map(re.escape, [STEP_MARK, PROGRESS_MARK, BAR_MARK, ERROR_MARK])))
_CANCEL_WAIT_S = 20
_PART_RULE, _FEW_PARTS = "assess_part", 4
_DISK_FAULTS = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EACCES, errno.EPERM, errno.EROFS)


@dataclass
class Transcript:
    """What a run printed, and how it ended."""

    lines: list[str] = field(default_factory=list)
    steps: list[str] = field(default_factory=list)
    status: int = 0


def wants_snakemake_output(arguments: Sequence[str]) -> bool:
    """Options such as --dry-run ask for Snakemake's own words. Names of targets do not."""
    return any(argument.startswith("-") for argument in arguments)


def _command(
    config_file: Path | None, preset: str, results: Path, cores: int | None, extra: Sequence[str]
) -> list[str]:
    # Snakemake reads each value as YAML, and hands it to cluster jobs through a shell.
    work = (results / WORK).resolve()
    keys = [f"preset={preset}", f"out=file://{quote(os.fsencode(os.path.relpath(results, work)))}"]
    keys += [f"study={config_file.as_uri()}"] if config_file else []
    return [
        *(sys.executable, "-P", "-m", "quakelife.workflow.start_snakemake"),
        "unknown" if wants_snakemake_output(extra) else "local",  # an option may name a cluster
        *("--config", *keys),
        *("--snakefile", SNAKEFILE),
        *("--workflow-profile", str(BUNDLE / "profiles" / "default")),
        *("--cores", str(cores or "all")),
        *("--directory", str(work)),
        *_with_shipped_profile(list(_from_work_folder(extra, results))),
    ]


def _from_work_folder(arguments: Sequence[str], results: Path) -> Iterator[str]:
    """Snakemake runs there, and the user's paths of results and of its report are from here."""
    for before, argument in zip(["", *arguments], arguments, strict=False):
        path = Path(argument).resolve()
        if argument.startswith("--report="):
            yield from ("--report", str(Path(argument.partition("=")[2]).resolve()))
        elif before == "--report" and not argument.startswith("-"):
            yield str(path)
        elif argument == arguments[-1] == "--report":
            yield from ("--report", str(Path("report.html").resolve()))
        elif "/" in argument and results in path.parents:
            yield os.path.relpath(path, (results / WORK).resolve())
        else:
            yield argument


def report_files(arguments: Sequence[str], results: Path) -> list[Path]:
    """The file that ``--report`` asks Snakemake to write, if it is among these."""
    pairs = pairwise(_from_work_folder(arguments, results))
    return [Path(argument) for before, argument in pairs if before == "--report"]


def _with_shipped_profile(arguments: Sequence[str]) -> list[str]:
    """``--profile slurm`` names our profile, wherever quakelife is installed."""
    shipped = f"--profile={BUNDLE / 'workflow' / 'profiles' / 'slurm'}"
    joined = re.sub(r"--profile[=\0]slurm(?=\0|$)", lambda _: shipped, "\0".join(arguments))
    if shipped in joined and not find_spec("snakemake_executor_plugin_slurm"):
        raise InputError(
            "Running on Slurm needs an extra package: pip install snakemake-executor-plugin-slurm"
        )
    return joined.split("\0") if arguments else []


def _environment(work: Path) -> dict[str, str]:
    environment = {**os.environ, PARENT_VARIABLE: str(os.getpid()), "PYTHONIOENCODING": "utf-8"}
    cache = Path(os.environ.get("XDG_CACHE_HOME") or "~/.cache").expanduser().absolute()
    if not os.access(next(p for p in (cache, *cache.parents) if os.path.lexists(p)), os.W_OK):
        environment["XDG_CACHE_HOME"] = str(work / ".cache")  # Snakemake cannot start without one
    return environment


def launch(
    config_file: Path | None, preset: str, results: Path, cores: int | None, extra: Sequence[str]
) -> Transcript:
    """Run Snakemake to its end, showing progress. No process of the run outlives this call."""
    verbose = wants_snakemake_output(extra)
    with subprocess.Popen(
        _command(config_file, preset, results, cores, extra),
        env=_environment(results / WORK),
        stdout=None if verbose else subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
    ) as snakemake:
        try:
            return _follow(snakemake, verbose)
        except KeyboardInterrupt:
            if verbose:  # it has had the same Ctrl-C, and may have cluster jobs to cancel
                with suppress(subprocess.TimeoutExpired):
                    snakemake.communicate(timeout=_CANCEL_WAIT_S)
            raise
        finally:
            snakemake.kill()
            if snakemake.stderr and not snakemake.stderr.closed:
                snakemake.stderr.read()  # ends when the last job has


def whole_lines(stream: Iterable[str]) -> Iterator[str]:
    """Snakemake writes a line and its end apart, so a job's words may land between the two."""
    for line in stream:
        if (mark := _MARK.search(line)) and mark.start():
            yield line[: mark.start()] + "\n"
        yield line[mark.start() if mark else 0 :]


def _follow(snakemake: "subprocess.Popen[str]", verbose: bool) -> Transcript:
    transcript, jobs, counter, screen = Transcript(), dict[str, int](), "", Screen(sys.stdout)
    parts, parts_done = None, 0
    for line in whole_lines(snakemake.stderr or ()):
        transcript.lines.append(line)
        if line.startswith(STEP_MARK):
            transcript.steps.append(title := line.removeprefix(STEP_MARK).strip())
            if not (jobs or verbose):  # a cluster's jobs, which are verbose, report elsewhere
                jobs = _planned_jobs("".join(transcript.lines))
            planned = str(jobs["total"]) if "total" in jobs else ""
            counter = f"[{len(transcript.steps):{len(planned)}}/{planned}] " if planned else ""
            screen.say(counter + title)
            if title.startswith(ASSESSING) and not parts and jobs.get(_PART_RULE, 0) > _FEW_PARTS:
                parts = Bar(ASSESSING, jobs[_PART_RULE], screen.bar)
        elif line.startswith(PROGRESS_MARK):
            screen.say(" " * (len(counter) + 2) + line.removeprefix(PROGRESS_MARK).rstrip())
        elif line.startswith(BAR_MARK):
            if not (parts and ASSESSING in line):
                screen.bar(line.removeprefix(BAR_MARK).rstrip())
        elif line.startswith((ERROR_MARK, CONTINUED_MARK)):
            if not verbose:
                snakemake.kill()  # or the message would wait for a long job beside the failed one
        elif verbose:
            print(line, end="", file=sys.stderr, flush=True)
        elif parts and line.startswith("Finished job") and _PART_RULE in line:
            parts(parts_done := parts_done + 1)
    screen.clear()
    transcript.status = snakemake.wait()
    return transcript


def _planned_jobs(said: str) -> dict[str, int]:
    """Snakemake's table of jobs by rule. The total is less the rule that only names each target."""
    jobs = {rule: int(count) for rule, count in re.findall(r"^(\w+) +(\d+)$", said, re.M)}
    silent = jobs.get("publish_results", 0) + jobs.get("publish_file", 0)
    return jobs | {"total": jobs["total"] - silent} if "total" in jobs else {}


def keep_log(transcript: Transcript, results: Path) -> None:
    with suppress(OSError):
        (results / WORK / LOGS).mkdir(exist_ok=True)
        (results / WORK / LOG).write_text("".join(transcript.lines), "utf-8")


def with_job_logs(transcript: Transcript, results: Path) -> str:
    """A cluster job's words come back only in the log that Snakemake names."""
    text = "".join(transcript.lines)
    for name in re.findall(rf"log: ({LOGS}/[^\s,]+).*\(check log", text):
        with suppress(OSError):
            text += (results / WORK / name).read_text("utf-8", "replace")
    return text


def users_mistake(transcript: Transcript, results: Path) -> str | None:
    """The one message for a failed run, unless the fault is not the user's to mend."""
    text = with_job_logs(transcript, results)
    continued = re.escape(CONTINUED_MARK)
    if found := re.search(rf"^{ERROR_MARK}(.*(?:\n{continued}.*)*)", text, re.M):
        return found[1].replace(f"\n{CONTINUED_MARK}", "\n")
    if found := re.search(r"No rule to produce (\S+)", text):
        name = str((results / WORK / found[1]).resolve()) if found[1][:3] == "../" else found[1]
        return f"There is no target '{name}'. {nearest_hint(name, ['all', *OPTIONAL_TARGETS])}"
    for number in _DISK_FAULTS:
        if f"[Errno {number}]" in text:
            return explain(OSError(number, os.strerror(number), results))
    return None
