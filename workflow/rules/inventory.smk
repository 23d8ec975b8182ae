from quakelife.bundle import COASTLINE
from quakelife.workflow.plan import part_order, piers_order, shelf_order

if settings.assets:
    RESULTS.append("portfolio")

PIERS = expand("piers/{part}", part=PLAN.parts)
PASTS = expand("past/{part}", part=PLAN.pasts)


rule simulate_library:
    """Shake the oscillators that stand for every pier of one range of shapes."""
    input:
        order_for(lambda wildcards: shelf_order(settings, PLAN, wildcards.shelf)),
    output:
        directory(work("library/{shelf}")),
    log:
        log("library/{shelf}"),
    resources:
        mem_mb=1000,
        runtime=30,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule analyse_piers:
    """Turn a few hundred rows, and their retrofits, into oscillators."""
    input:
        order_for(lambda wildcards: piers_order(settings, PLAN, wildcards.part)),
    output:
        directory(work("piers/{part}")),
    log:
        log("piers/{part}"),
    resources:
        mem_mb=1000,
        runtime=60,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule assess_part:
    """Take those assets from their present states to their losses and retrofits."""
    input:
        order_for(lambda wildcards: part_order(settings, PLAN, wildcards.part)),
    output:
        directory(work("parts/{part}")),
    log:
        log("parts/{part}"),
    resources:
        mem_mb=1000,
        runtime=60,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule rank_portfolio:
    """Rank all the assets, and choose the retrofits."""
    input:
        order(
            "decisions.rank_portfolio",
            "Ranking the assets",
            into="portfolio",
            reads={
                "full": ["sites", "hazard", "structure", "lifetime", "decisions"] * IN_FULL,
                "piers": PIERS,
                "assessed": expand("parts/{part}", part=PLAN.parts),
                "pasts": PASTS,
            },
            settings={
                **needs.sheet(settings),
                **needs.shock_rates(settings),
                "retrofit": settings.decisions.retrofit,
                "costs": settings.decisions.costs,
                "life_years": settings.life_years,
                "currency": settings.report.currency,
                "coastline": COASTLINE,
            },
        ),
    output:
        directory(work("portfolio")),
    log:
        log("portfolio"),
    resources:
        mem_mb=2000,
        runtime=30,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE
