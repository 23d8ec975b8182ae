"""Why a run failed, where its input is not at fault."""

import re
import signal
from pathlib import Path

from quakelife.commands.launch import Transcript, with_job_logs
from quakelife.workflow.process import LESS_MEMORY

_MOST_LINES = 60
_TRACEBACK = re.compile(r"^Traceback \(most recent call last\):\n(?:[ \t].*\n)+.*", re.M)
_SNAKEMAKES_ERROR = re.compile(r"^(?:\w*(?:Error|Exception)\b|.*: error: )", re.M)
_OUT_OF_MEMORY = re.compile(r"^ *[\w.]*MemoryError(?::|$)", re.M)


def cause_of(transcript: Transcript, results: Path) -> str:
    """The signal that ended a process, or else the first error in its own words."""
    said = with_job_logs(transcript, results)
    rule = re.search(r"^Error in rule (\w+):", said, re.M)
    job = f"The job {rule[1]}" if rule else "The run"
    if _OUT_OF_MEMORY.search(said):
        return f"{job} ran out of memory. {LESS_MEMORY}"
    if traceback := _TRACEBACK.search(said):
        return f"{traceback[0]}\n\n{job} stopped on the error above."
    died = re.search(r"died with <Signals\.\w+: (\d+)>", said)
    number = int(died[1]) if died else -transcript.status
    if number == signal.SIGKILL:
        return f"{job} was killed, as for lack of memory. {LESS_MEMORY}"
    if number > 0:
        return f"{job} was ended by signal {number} ({signal.strsignal(number)})."
    error = _SNAKEMAKES_ERROR.search(said)
    lines = said[error.start() if error else 0 :].splitlines()
    shown = lines[:_MOST_LINES] if error else lines[-_MOST_LINES:]
    return "\n".join([*shown, "", f"{job} stopped on the error above."])
