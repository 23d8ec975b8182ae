from quakelife.workflow.plan import part_order, piers_order, sheet_settings, shelf_order

if settings.assets:
    RESULTS.append("portfolio")


rule simulate_library:
    """Shake a few dozen oscillators that stand for every pier of one range of shapes."""
    output:
        directory("library/{shelf}"),
    log:
        "logs/library/{shelf}.log",
    resources:
        mem_mb=1000,
        runtime=30,
    params:
        order=lambda wildcards: shelf_order(study, *PLAN.shelves[wildcards.shelf]),
    shell:
        RUN_STAGE


rule analyse_piers:
    """Turn a few hundred rows, and their retrofits, into oscillators."""
    output:
        directory("piers/{part}"),
    log:
        "logs/piers/{part}.log",
    resources:
        mem_mb=1000,
        runtime=60,
    params:
        order=lambda wildcards: piers_order(study, PLAN, wildcards.part),
    shell:
        RUN_STAGE


rule assess_part:
    """Take those assets from their present states to their losses and retrofits."""
    input:
        ["sources"] * USES_SOURCES,
        lambda wildcards: PLAN.damage_of(wildcards.part),
        "past/{part}",
    output:
        directory("parts/{part}"),
    log:
        "logs/parts/{part}.log",
    resources:
        mem_mb=1000,
        runtime=60,
    params:
        order=lambda wildcards: part_order(study, PLAN, wildcards.part),
    shell:
        RUN_STAGE


rule rank_portfolio:
    """Rank all the assets, and choose the retrofits."""
    input:
        ["sites", "hazard", "structure", "lifetime", "decisions"] * IN_FULL,
        expand("{kind}/{part}", kind=["piers", "parts"], part=PLAN.parts),
        expand("past/{part}", part=PLAN.pasts),
    output:
        directory("portfolio"),
    log:
        "logs/portfolio.log",
    resources:
        mem_mb=2000,
        runtime=30,
    params:
        order=lambda wildcards: order(
            "portfolio",
            "Ranking the assets",
            **sheet_settings(settings),
            retrofit=settings.decisions.retrofit,
            costs=settings.decisions.costs,
            settings=EXPOSURE,
            life_years=settings.life_years,
            currency=settings.report.currency,
            coastline=COASTLINE,
        ),
    shell:
        RUN_STAGE
