JUDGED = ["sites", "sources", *["merged", "catalog"] * USES_CATALOG] * USES_SOURCES


rule compare_with_tests:
    """Set the piers, the motions and the hazard beside their evidence, and write the page."""
    input:
        JUDGED * settings.validation.judges_sources,
        ["earthquakes"] * bool(settings.validation.intensities),
    output:
        directory("validation"),
    log:
        "logs/validation.log",
    resources:
        mem_mb=1500,
        runtime=20,
    params:
        order=order(
            "validation",
            "Comparing the models with the evidence",
            config=settings,
            fingerprint=study.fingerprint,
        ),
    shell:
        RUN_STAGE


rule validation:
    input:
        "published/validation",
