from quakelife.workflow.steps import assessment


rule run_chain:
    """Weight the transitions by each city's hazard, and follow them over the years."""
    input:
        jobs.inputs(assessment.run_chain),
    output:
        directory(work(assessment.run_chain.into)),
    log:
        log(assessment.run_chain.into),
    priority: assessment.run_chain.priority
    threads: jobs.threads(assessment.run_chain)
    resources:
        mem_mb=assessment.run_chain.mem_mb,
        runtime=assessment.run_chain.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule simulate_lives:
    """Simulate whole lives earthquake by earthquake, and trace the damage to its causes."""
    input:
        jobs.inputs(assessment.simulate_lives),
    output:
        directory(work(assessment.simulate_lives.into)),
    log:
        log(assessment.simulate_lives.into),
    priority: assessment.simulate_lives.priority
    threads: jobs.threads(assessment.simulate_lives)
    resources:
        mem_mb=assessment.simulate_lives.mem_mb,
        runtime=assessment.simulate_lives.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule check_chain:
    """Set the whole lives beside the chain."""
    input:
        jobs.inputs(assessment.check_chain),
    output:
        directory(work(assessment.check_chain.into)),
    log:
        log(assessment.check_chain.into),
    priority: assessment.check_chain.priority
    threads: jobs.threads(assessment.check_chain)
    resources:
        mem_mb=assessment.check_chain.mem_mb,
        runtime=assessment.check_chain.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule compare_policies:
    """Follow each repair policy, and price it."""
    input:
        jobs.inputs(assessment.compare_policies),
    output:
        directory(work(assessment.compare_policies.into)),
    log:
        log(assessment.compare_policies.into),
    priority: assessment.compare_policies.priority
    threads: jobs.threads(assessment.compare_policies)
    resources:
        mem_mb=assessment.compare_policies.mem_mb,
        runtime=assessment.compare_policies.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule assess_part:
    """Take one part's assets from their present states to their losses and retrofits."""
    input:
        jobs.inputs(assessment.assess_part),
    output:
        directory(work(assessment.assess_part.into)),
    log:
        log(assessment.assess_part.into),
    priority: assessment.assess_part.priority
    threads: jobs.threads(assessment.assess_part)
    resources:
        mem_mb=assessment.assess_part.mem_mb,
        runtime=assessment.assess_part.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule rank_portfolio:
    """Rank all the assets, and choose the retrofits."""
    input:
        jobs.inputs(assessment.rank_portfolio),
    output:
        directory(work(assessment.rank_portfolio.into)),
    log:
        log(assessment.rank_portfolio.into),
    priority: assessment.rank_portfolio.priority
    threads: jobs.threads(assessment.rank_portfolio)
    resources:
        mem_mb=assessment.rank_portfolio.mem_mb,
        runtime=assessment.rank_portfolio.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule choose_strength:
    """Find the strengths that meet the target and that cost least."""
    input:
        jobs.inputs(assessment.choose_strength),
    output:
        directory(work(assessment.choose_strength.into)),
    log:
        log(assessment.choose_strength.into),
    priority: assessment.choose_strength.priority
    threads: jobs.threads(assessment.choose_strength)
    resources:
        mem_mb=assessment.choose_strength.mem_mb,
        runtime=assessment.choose_strength.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE
