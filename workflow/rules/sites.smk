from quakelife.workflow.plan import sites_order

RESULTS += ["sites"] * IN_FULL


rule list_sites:
    """Pair each site that is studied in full with its structures."""
    input:
        order_for(lambda wildcards: sites_order(settings, PLAN)),
    output:
        directory(work("sites")),
    log:
        log("sites"),
    resources:
        mem_mb=500,
        runtime=5,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE
