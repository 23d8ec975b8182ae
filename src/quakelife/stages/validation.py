"""The target ``validation``: its tables, and their page."""

from quakelife.config.schema import Config
from quakelife.report.pages import validation_page
from quakelife.report.results import ReportTables
from quakelife.steps import Progress, Tables
from quakelife.validation import compare_with_tests as door


def compare_with_tests(
    steps: list[Tables], config: Config, fingerprint: str, progress: Progress
) -> Tables:
    out = door.compare_with_tests(steps, config, progress)
    named = {f"validation/{name}": table for name, table in out.items()}
    results = ReportTables(named, {"validation": out.notes}, config, [], fingerprint)
    out.files["index.html"] = validation_page(results)
    return out
