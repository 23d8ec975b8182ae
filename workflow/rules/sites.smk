RESULTS += ["sites"] * IN_FULL

CITIES = [] if settings.assets else [settings.cities.path]


rule list_sites:
    """Pair each site that is studied in full with its structures."""
    input:
        order(
            "inventory.list_sites",
            "Listing the sites" if settings.assets else "Reading the cities",
            into="sites",
            settings={"tables": PLAN.tables, "notes": PLAN.notes, "files": CITIES},
        ),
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
