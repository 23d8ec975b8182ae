from quakelife.bundle import BUNDLE
from quakelife.workflow.plan import backtest_order

JUDGED = ["sites", "sources", *["merged", "catalog"] * USES_CATALOG] * USES_SOURCES
JUDGED *= settings.validation.judges_sources

if settings.report.paper_comparison and IN_FULL:
    RESULTS.append("paper")


rule compare_with_tests:
    """Set the piers, the motions and the hazard beside their evidence, and write the page."""
    input:
        order(
            "stages.validation:compare_with_tests",
            "Comparing the models with the evidence",
            into="validation",
            reads={"steps": JUDGED + ["earthquakes"] * settings.validation.needs_earthquakes},
            settings=PAGES,
        ),
    output:
        directory(work("validation")),
    log:
        log("validation"),
    resources:
        mem_mb=1500,
        runtime=20,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule score_presets:
    """Fit both presets to the earlier events, and score them on the later ones."""
    input:
        order_for(lambda wildcards: backtest_order(study)),
    output:
        directory(work("backtest")),
    log:
        log("backtest"),
    resources:
        mem_mb=2000,
        runtime=20,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule compare_with_paper:
    """Set the results beside the values that Suzuki et al. print."""
    input:
        order(
            "validation.compare_with_paper",
            "Comparing with the paper",
            into="paper",
            reads={"steps": [*JOINED, *["sources"] * USES_CATALOG, "structure", "lifetime"]},
            settings={
                "published": BUNDLE / "data" / "published" / "suzuki.yaml",
                **needs.shock_rates(settings),
            },
        ),
    output:
        directory(work("paper")),
    log:
        log("paper"),
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE
