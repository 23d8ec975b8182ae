from quakelife.workflow.steps import hazard


rule read_catalog:
    """Read the catalog files, mark duplicates and find the end of the observation period."""
    input:
        jobs.inputs(hazard.read_catalog),
    output:
        directory(work(hazard.read_catalog.into)),
    log:
        log(hazard.read_catalog.into),
    priority: hazard.read_catalog.priority
    threads: jobs.threads(hazard.read_catalog)
    resources:
        mem_mb=hazard.read_catalog.mem_mb,
        runtime=hazard.read_catalog.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule select_events:
    """Convert the magnitudes, apply the windows and check that they are complete."""
    input:
        jobs.inputs(hazard.select_events),
    output:
        directory(work(hazard.select_events.into)),
    log:
        log(hazard.select_events.into),
    priority: hazard.select_events.priority
    threads: jobs.threads(hazard.select_events)
    resources:
        mem_mb=hazard.select_events.mem_mb,
        runtime=hazard.select_events.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule fit_sources:
    """Turn the events into rates by place and magnitude, or read the user's own, and add faults."""
    input:
        jobs.inputs(hazard.fit_sources),
    output:
        directory(work(hazard.fit_sources.into)),
    log:
        log(hazard.fit_sources.into),
    priority: hazard.fit_sources.priority
    threads: jobs.threads(hazard.fit_sources)
    resources:
        mem_mb=hazard.fit_sources.mem_mb,
        runtime=hazard.fit_sources.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule list_sites:
    """Pair each site that is reported in detail with its structures."""
    input:
        jobs.inputs(hazard.list_sites),
    output:
        directory(work(hazard.list_sites.into)),
    log:
        log(hazard.list_sites.into),
    priority: hazard.list_sites.priority
    threads: jobs.threads(hazard.list_sites)
    resources:
        mem_mb=hazard.list_sites.mem_mb,
        runtime=hazard.list_sites.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule compute_hazard:
    """Sum the sources into each city's hazard curve, or read the user's own curves."""
    input:
        jobs.inputs(hazard.compute_hazard),
    output:
        directory(work(hazard.compute_hazard.into)),
    log:
        log(hazard.compute_hazard.into),
    priority: hazard.compute_hazard.priority
    threads: jobs.threads(hazard.compute_hazard)
    resources:
        mem_mb=hazard.compute_hazard.mem_mb,
        runtime=hazard.compute_hazard.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE
