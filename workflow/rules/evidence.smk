from quakelife.workflow.steps import evidence


rule check_closed_forms:
    """Find each method's failure probability against PGA, and simulate its own criterion."""
    input:
        jobs.inputs(evidence.check_closed_forms),
    output:
        directory(work(evidence.check_closed_forms.into)),
    log:
        log(evidence.check_closed_forms.into),
    priority: evidence.check_closed_forms.priority
    threads: jobs.threads(evidence.check_closed_forms)
    resources:
        mem_mb=evidence.check_closed_forms.mem_mb,
        runtime=evidence.check_closed_forms.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule compare_methods:
    """Weight each method by each city's hazard, beside the simulation."""
    input:
        jobs.inputs(evidence.compare_methods),
    output:
        directory(work(evidence.compare_methods.into)),
    log:
        log(evidence.compare_methods.into),
    priority: evidence.compare_methods.priority
    threads: jobs.threads(evidence.compare_methods)
    resources:
        mem_mb=evidence.compare_methods.mem_mb,
        runtime=evidence.compare_methods.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule draw_vibration_figures:
    """Draw our versions of the three papers' figures."""
    input:
        jobs.inputs(evidence.draw_vibration_figures),
    output:
        directory(work(evidence.draw_vibration_figures.into)),
    log:
        log(evidence.draw_vibration_figures.into),
    priority: evidence.draw_vibration_figures.priority
    threads: jobs.threads(evidence.draw_vibration_figures)
    resources:
        mem_mb=evidence.draw_vibration_figures.mem_mb,
        runtime=evidence.draw_vibration_figures.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule compare_with_tests:
    """Set the piers, the motions and the hazard beside their evidence, and write the page."""
    input:
        jobs.inputs(evidence.compare_with_tests),
    output:
        directory(work(evidence.compare_with_tests.into)),
    log:
        log(evidence.compare_with_tests.into),
    priority: evidence.compare_with_tests.priority
    threads: jobs.threads(evidence.compare_with_tests)
    resources:
        mem_mb=evidence.compare_with_tests.mem_mb,
        runtime=evidence.compare_with_tests.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule score_presets:
    """Fit both presets to the earlier events, and score them on the later ones."""
    input:
        jobs.inputs(evidence.score_presets),
    output:
        directory(work(evidence.score_presets.into)),
    log:
        log(evidence.score_presets.into),
    priority: evidence.score_presets.priority
    threads: jobs.threads(evidence.score_presets)
    resources:
        mem_mb=evidence.score_presets.mem_mb,
        runtime=evidence.score_presets.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule compare_with_paper:
    """Set the results beside the values that Suzuki et al. print."""
    input:
        jobs.inputs(evidence.compare_with_paper),
    output:
        directory(work(evidence.compare_with_paper.into)),
    log:
        log(evidence.compare_with_paper.into),
    priority: evidence.compare_with_paper.priority
    threads: jobs.threads(evidence.compare_with_paper)
    resources:
        mem_mb=evidence.compare_with_paper.mem_mb,
        runtime=evidence.compare_with_paper.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE
