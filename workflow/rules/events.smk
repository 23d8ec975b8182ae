from quakelife.config.events import CorrelationSettings, ReplaySettings
from quakelife.workflow.plan import owned, past_order, shock_settings

if settings.assets or settings.scenarios:
    RESULTS.append("events")

PASTS = ["earthquakes", *expand("past/{part}", part=PLAN.pasts)]
STRIKING = {
    "settings": shock_settings(settings),
    "correlation": part(settings.events, CorrelationSettings),
    "costs": settings.decisions.costs,
    "seed": settings.seed,
}
KINDS = {"smoothing": settings.sources.smoothing, "faults": FAULTS["faults"], "mesh": settings.mesh}


localrules:
    inspect,
    losses,


rule list_earthquakes:
    """Give each of the catalog's earthquakes the ruptures that it may have had."""
    input:
        "merged",
    output:
        directory("earthquakes"),
    log:
        "logs/earthquakes.log",
    priority: 10
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        order=order(
            "earthquakes",
            "Finding the ruptures of past earthquakes",
            settings=part(settings.events, ReplaySettings),
            selection=part(settings.catalog, EventSelection),
            stated_end=settings.catalog.end,
            start_year=settings.lifetime.start_year,
            shipped=FAULTS["shipped"],
            **KINDS,
        ),
    shell:
        RUN_STAGE


rule replay_past:
    """Take a part's assets, or those in full, through the catalog."""
    input:
        "earthquakes",
        lambda wildcards: PLAN.damage_of(wildcards.part),
    output:
        directory("past/{part}"),
    log:
        "logs/past/{part}.log",
    priority: 8
    resources:
        mem_mb=1000,
        runtime=30,
    params:
        order=lambda wildcards: past_order(study, PLAN, wildcards.part),
    shell:
        RUN_STAGE


rule gather_events:
    """List the present states and what to inspect, and try the scenarios."""
    input:
        PASTS,
        PLAN.damage_of(*PLAN.pasts),
    output:
        directory("events"),
    log:
        "logs/events.log",
    priority: 8
    threads: 2 if settings.scenarios else 1
    resources:
        mem_mb=2000,
        runtime=60,
    params:
        order=lambda wildcards: order(
            "events",
            "Trying the scenarios" if settings.scenarios else "Listing what to inspect",
            owned=owned(settings, PLAN),
            scenarios=settings.scenarios,
            **STRIKING,
            **KINDS,
        ),
    shell:
        RUN_STAGE


rule list_inspections:
    """The list and its page alone, without waiting for the hazard."""
    input:
        PASTS,
        expand("piers/{part}", part=PLAN.parts),
    output:
        directory("inspect"),
    log:
        "logs/inspect.log",
    resources:
        mem_mb=1500,
        runtime=10,
    params:
        order=lambda wildcards: order(
            "inspect",
            "Listing what to inspect",
            owned=owned(settings, PLAN),
            config=settings,
            fingerprint=study.fingerprint,
        ),
    shell:
        RUN_STAGE


rule draw_losses:
    """Strike all the assets with earthquakes that are drawn from the sources."""
    input:
        ["sources", *PASTS, *PLAN.damage_of(*PLAN.pasts)] * USES_SOURCES,
    output:
        directory("drawn"),
    log:
        "logs/drawn.log",
    threads: 4
    resources:
        mem_mb=2000,
        runtime=120,
    params:
        order=lambda wildcards: order(
            "losses",
            "Drawing the losses",
            owned=owned(settings, PLAN),
            losses=settings.losses,
            **STRIKING,
        ),
    shell:
        RUN_STAGE


rule report_losses:
    """Write the page of the loss curve, beside its tables."""
    input:
        "drawn",
        ["sources"] * USES_SOURCES,
    output:
        directory("losses"),
    log:
        "logs/losses.log",
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        order=order(
            "report_losses", "Reporting the losses", config=settings, fingerprint=study.fingerprint
        ),
    shell:
        RUN_STAGE


rule inspect:
    input:
        "published/inspect",


rule losses:
    input:
        "published/losses",
