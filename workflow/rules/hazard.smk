RESULTS += ["catalog"] * USES_CATALOG + ["sources"] * USES_SOURCES + ["hazard"] * IN_FULL

# Without a background, the catalog only sets the faults' clocks.
FOR_CLOCKS = "merged" if settings.sources.faults else None
EVERY_SITE = {"has_every_site": USES_SOURCES or not PLAN.parts}


rule read_catalog:
    """Read the catalog files, mark duplicates and find the end of the observation period."""
    input:
        order(
            "catalog.read_catalog",
            "Reading the catalog",
            into="merged",
            settings=needs.read_catalog(settings),
        ),
    output:
        directory(work("merged")),
    log:
        log("merged"),
    priority: 10
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule select_events:
    """Convert the magnitudes, apply the windows and check that they are complete."""
    input:
        order(
            "catalog.select_events",
            "Selecting the earthquakes",
            into="catalog",
            reads={"merged": "merged"},
            settings=needs.select_events(settings),
        ),
    output:
        directory(work("catalog")),
    log:
        log("catalog"),
    priority: 10
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule fit_sources:
    """Turn the events into rates by place and magnitude, or read the user's own, and add faults."""
    input:
        order(
            "sources.fit_sources",
            "Fitting the sources" if USES_CATALOG else "Reading the sources",
            into="sources",
            reads={"catalog": "catalog" if USES_CATALOG else FOR_CLOCKS},
            settings=needs.fit_sources(settings),
        ),
    output:
        directory(work("sources")),
    log:
        log("sources"),
    priority: 10
    resources:
        mem_mb=2000,
        runtime=20,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule compute_hazard:
    """Sum the sources into each city's hazard curve, or read the user's own curves."""
    input:
        order(
            "hazard.compute_hazard",
            "Computing the hazard" if USES_SOURCES else "Reading the hazard curves",
            into="hazard",
            reads={"sites": "sites", **SOURCES},
            settings=needs.compute_hazard(settings) | EVERY_SITE,
        ),
    output:
        directory(work("hazard")),
    log:
        log("hazard"),
    threads: 2  # the cities and the map
    resources:
        mem_mb=2000,
        runtime=60,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE
