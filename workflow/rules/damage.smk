from quakelife.workflow.steps import damage


rule describe_structures:
    """Derive each skeleton, check shear, and run the sample record."""
    input:
        jobs.inputs(damage.describe_structures),
    output:
        directory(work(damage.describe_structures.into)),
    log:
        log(damage.describe_structures.into),
    priority: damage.describe_structures.priority
    threads: jobs.threads(damage.describe_structures)
    resources:
        mem_mb=damage.describe_structures.mem_mb,
        runtime=damage.describe_structures.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule simulate_damage:
    """Shake one structure on one ground, from every level of damage and in every class of shock."""
    input:
        jobs.inputs(damage.simulate_damage),
    output:
        directory(work(damage.simulate_damage.into)),
    log:
        log(damage.simulate_damage.into),
    priority: damage.simulate_damage.priority
    threads: jobs.threads(damage.simulate_damage)
    resources:
        mem_mb=damage.simulate_damage.mem_mb,
        runtime=damage.simulate_damage.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule simulate_strength:
    """Shake a stronger or a weaker copy of a structure."""
    input:
        jobs.inputs(damage.simulate_strength),
    output:
        directory(work(damage.simulate_strength.into)),
    log:
        log(damage.simulate_strength.into),
    priority: damage.simulate_strength.priority
    threads: jobs.threads(damage.simulate_strength)
    resources:
        mem_mb=damage.simulate_strength.mem_mb,
        runtime=damage.simulate_strength.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule simulate_retrofits:
    """Shake a structure file as each retrofit would leave it."""
    input:
        jobs.inputs(damage.simulate_retrofits),
    output:
        directory(work(damage.simulate_retrofits.into)),
    log:
        log(damage.simulate_retrofits.into),
    priority: damage.simulate_retrofits.priority
    threads: jobs.threads(damage.simulate_retrofits)
    resources:
        mem_mb=damage.simulate_retrofits.mem_mb,
        runtime=damage.simulate_retrofits.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule simulate_library:
    """Shake the oscillators that stand for every pier of one range of shapes."""
    input:
        jobs.inputs(damage.simulate_library),
    output:
        directory(work(damage.simulate_library.into)),
    log:
        log(damage.simulate_library.into),
    priority: damage.simulate_library.priority
    threads: jobs.threads(damage.simulate_library)
    resources:
        mem_mb=damage.simulate_library.mem_mb,
        runtime=damage.simulate_library.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule analyse_piers:
    """Turn one part's own piers, and their retrofits, into oscillators."""
    input:
        jobs.inputs(damage.analyse_piers),
    output:
        directory(work(damage.analyse_piers.into)),
    log:
        log(damage.analyse_piers.into),
    priority: damage.analyse_piers.priority
    threads: jobs.threads(damage.analyse_piers)
    resources:
        mem_mb=damage.analyse_piers.mem_mb,
        runtime=damage.analyse_piers.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule gather_damage:
    """Publish the fragility of each structure, and any simulated transitions."""
    input:
        jobs.inputs(damage.gather_damage),
    output:
        directory(work(damage.gather_damage.into)),
    log:
        log(damage.gather_damage.into),
    priority: damage.gather_damage.priority
    threads: jobs.threads(damage.gather_damage)
    resources:
        mem_mb=damage.gather_damage.mem_mb,
        runtime=damage.gather_damage.minutes,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE
