"""The target ``validation``: its tables, and their page."""

from quakelife.config.schema import Config
from quakelife.report.pages import validation_page
from quakelife.report.results import Results
from quakelife.steps import Pace, Tables
from quakelife.validation import compare_with_tests as door


def compare_with_tests(steps: list[Tables], config: Config, fingerprint: str, pace: Pace) -> Tables:
    out = door.compare_with_tests(steps, config, pace)
    named = {f"validation/{name}": table for name, table in out.items()}
    results = Results(named, {"validation": out.notes}, config, [], fingerprint)
    out.files["index.html"] = validation_page(results)
    return out
