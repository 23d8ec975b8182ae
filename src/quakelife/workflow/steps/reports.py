"""The steps that write pages, and the folders that a run publishes."""

from quakelife.workflow.plan import Plan
from quakelife.workflow.steps import shared
from quakelife.workflow.steps.declaration import Needs, step
from quakelife.workflow.steps.evidence import oscillator_pairs


def published(plan: Plan) -> list[str]:
    """Those of a whole study, but for its reports."""
    config, layout = plan.config, plan.layout
    is_wanted = {
        "sites": layout.is_detailed,
        "catalog": config.uses_catalog,
        "sources": config.uses_sources,
        "hazard": layout.is_detailed,
        "structure": layout.is_detailed or bool(layout.files),
        "damage": layout.is_detailed,
        "lifetime": layout.is_detailed,
        "decisions": not layout.has_sheet,  # the portfolio has a sheet's
        "vibration": config.vibration.enabled and bool(oscillator_pairs(plan)),
        "portfolio": layout.has_sheet,
        "events": layout.has_sheet or bool(config.scenarios),
        "paper": config.report.paper_comparison and bool(oscillator_pairs(plan)),
        "strength": config.report.strength,
        "losses": config.report.losses and config.uses_sources,
    }
    return [folder for folder, wanted in is_wanted.items() if wanted]


@step("report.write_reports:report_strength", "strength")
def report_strength(plan: Plan) -> Needs:
    folders = ["required", "sites", "structure"]
    title = "Reporting the strength"
    return Needs(title, {name: name for name in folders}, shared.page_settings(plan))


@step("report.write_reports:report_losses", "losses")
def report_losses(plan: Plan) -> Needs:
    return Needs(
        "Reporting the losses",
        reads={"drawn": "drawn", "sources": shared.sources(plan)},
        settings=shared.page_settings(plan),
    )


@step("report.write_reports", "reports", mem_mb=3000, minutes=30, threads=2)
def write_reports(plan: Plan) -> Needs:
    settings = shared.page_settings(plan)
    return Needs("Writing the reports", {"steps": published(plan)}, settings, shared.OF_MAPS)
