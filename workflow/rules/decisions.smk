RESULTS += ["decisions"] * IN_FULL

FACTORS = settings.strength.factors
SWEPT = expand("swept/{factor}/{batch}", factor=[x for x in FACTORS if x != 1], batch=BATCHES)


rule compare_policies:
    """Follow each repair policy, and price it."""
    input:
        order(
            "decisions.compare_policies",
            "Comparing repair policies",
            into="decisions",
            reads={**JOINED, "past": "past/full" if settings.assets else None},
            settings=needs.compare_policies(settings),
        ),
    output:
        directory(work("decisions")),
    log:
        log("decisions"),
    threads: CHAIN_THREADS
    resources:
        mem_mb=1500,
        runtime=30,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule simulate_strength:
    """Shake a stronger or a weaker copy of a structure."""
    input:
        order_for(
            lambda wildcards: batch_order(
                f"swept/{wildcards.factor}/{wildcards.batch}",
                BATCHES[wildcards.batch],
                float(wildcards.factor),
            )
        ),
    output:
        directory(work("swept/{factor}/{batch}")),
    log:
        log("swept/{factor}/{batch}"),
    resources:
        mem_mb=1000,
        runtime=30,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule choose_strength:
    """Find the strengths that meet the target and that cost least."""
    input:
        order(
            "decisions.choose_strength",
            "Choosing the strength",
            into="required",
            reads={
                **JOINED,
                "structure": "structure",
                "batches": SWEPT + SIMULATED * (1 in FACTORS),
            },
            settings={
                "strength": settings.strength,
                "costs": settings.decisions.costs,
                **needs.shock_rates(settings),
            },
        ),
    output:
        directory(work("required")),
    log:
        log("required"),
    resources:
        mem_mb=1500,
        runtime=30,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE
