from quakelife.workflow.steps import reports


rule report_strength:
    """Write the page of the required strength, beside its tables."""
    input:
        jobs.inputs(reports.report_strength),
    output:
        directory(work(reports.report_strength.into)),
    log:
        log(reports.report_strength.into),
    priority: reports.report_strength.priority
    threads: jobs.threads(reports.report_strength)
    resources:
        mem_mb=reports.report_strength.mem_mb,
        runtime=reports.report_strength.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule report_losses:
    """Write the page of the loss curve, beside its tables."""
    input:
        jobs.inputs(reports.report_losses),
    output:
        directory(work(reports.report_losses.into)),
    log:
        log(reports.report_losses.into),
    priority: reports.report_losses.priority
    threads: jobs.threads(reports.report_losses)
    resources:
        mem_mb=reports.report_losses.mem_mb,
        runtime=reports.report_losses.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule write_reports:
    """Write the index, a page for each city, and the summary for spreadsheets."""
    input:
        jobs.inputs(reports.write_reports),
    output:
        report(
            directory(work(reports.write_reports.into)),
            htmlindex="index.html",
            category="Reports",
        ),
    log:
        log(reports.write_reports.into),
    priority: reports.write_reports.priority
    threads: jobs.threads(reports.write_reports)
    resources:
        mem_mb=reports.write_reports.mem_mb,
        runtime=reports.write_reports.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE
