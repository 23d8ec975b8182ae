if settings.report.strength:
    RESULTS.append("strength")


rule report_strength:
    """Write the page of the required strength, beside its tables."""
    input:
        order(
            "report.write_reports:report_strength",
            "Reporting the strength",
            into="strength",
            reads={"required": "required", "sites": "sites", "structure": "structure"},
            settings=PAGES,
        ),
    output:
        directory(work("strength")),
    log:
        log("strength"),
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule report_losses:
    """Write the page of the loss curve, beside its tables."""
    input:
        order(
            "report.write_reports:report_losses",
            "Reporting the losses",
            into="losses",
            reads={"drawn": "drawn", **SOURCES},
            settings=PAGES,
        ),
    output:
        directory(work("losses")),
    log:
        log("losses"),
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule write_reports:
    """Write the index, a page for each city, and the summary for spreadsheets."""
    input:
        order(
            "report.write_reports",
            "Writing the reports",
            into="reports",
            reads={"steps": list(RESULTS)},
            settings=PAGES,
        ),
    output:
        report(directory(work("reports")), htmlindex="index.html", category="Reports"),
    log:
        log("reports"),
    threads: 2
    resources:
        mem_mb=2000,
        runtime=30,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


RESULTS.append("reports")
