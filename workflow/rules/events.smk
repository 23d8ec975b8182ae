from quakelife.workflow.steps import events


rule list_earthquakes:
    """Give each of the catalog's earthquakes the ruptures that it may have had."""
    input:
        jobs.inputs(events.list_earthquakes),
    output:
        directory(work(events.list_earthquakes.into)),
    log:
        log(events.list_earthquakes.into),
    priority: events.list_earthquakes.priority
    threads: jobs.threads(events.list_earthquakes)
    resources:
        mem_mb=events.list_earthquakes.mem_mb,
        runtime=events.list_earthquakes.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule replay_past:
    """Take one part's assets through the catalog."""
    input:
        jobs.inputs(events.replay_past),
    output:
        directory(work(events.replay_past.into)),
    log:
        log(events.replay_past.into),
    priority: events.replay_past.priority
    threads: jobs.threads(events.replay_past)
    resources:
        mem_mb=events.replay_past.mem_mb,
        runtime=events.replay_past.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule gather_events:
    """List the present states and what to inspect, and try the scenarios."""
    input:
        jobs.inputs(events.gather_events),
    output:
        directory(work(events.gather_events.into)),
    log:
        log(events.gather_events.into),
    priority: events.gather_events.priority
    threads: jobs.threads(events.gather_events)
    resources:
        mem_mb=events.gather_events.mem_mb,
        runtime=events.gather_events.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule list_inspections:
    """The list and its page alone, without waiting for the hazard."""
    input:
        jobs.inputs(events.list_inspections),
    output:
        directory(work(events.list_inspections.into)),
    log:
        log(events.list_inspections.into),
    priority: events.list_inspections.priority
    threads: jobs.threads(events.list_inspections)
    resources:
        mem_mb=events.list_inspections.mem_mb,
        runtime=events.list_inspections.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule draw_losses:
    """Strike all the assets with earthquakes that are drawn from the sources."""
    input:
        jobs.inputs(events.draw_losses),
    output:
        directory(work(events.draw_losses.into)),
    log:
        log(events.draw_losses.into),
    priority: events.draw_losses.priority
    threads: jobs.threads(events.draw_losses)
    resources:
        mem_mb=events.draw_losses.mem_mb,
        runtime=events.draw_losses.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE
