from quakelife.workflow.plan import batch_order

RESULTS += ["structure", "damage"] * IN_FULL

STRUCTURES = PLAN.structures(settings, PLAN.own)
BATCHES = PLAN.batches(settings)
SIMULATED = expand("simulated/{batch}", batch=BATCHES)


rule describe_structures:
    """Derive each skeleton, check shear, and run the sample record."""
    input:
        order(
            "damage.describe_structures",
            "Analysing the structures",
            into="structure",
            settings={"structures": STRUCTURES, **needs.describe_structures(settings)},
        ),
    output:
        directory(work("structure")),
    log:
        log("structure"),
    priority: 20  # it finds an impossible pier, and compiles the kernel for the batches
    resources:
        mem_mb=600,
        runtime=10,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule simulate_damage:
    """Shake one structure on one ground, from every level of damage and in every class of shock."""
    input:
        order_for(
            lambda wildcards: batch_order(f"simulated/{wildcards.batch}", BATCHES[wildcards.batch])
        ),
    output:
        directory(work("simulated/{batch}")),
    log:
        log("simulated/{batch}"),
    # A job to a core leaves nothing idle. Threads help only where the jobs are too few.
    threads: max(1, min(8, jobs.cores // max(len(BATCHES), 1)))
    resources:
        mem_mb=1000,
        runtime=30,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule gather_damage:
    """Sum the batches into transition probabilities and fragility."""
    input:
        order(
            "damage.gather_damage",
            "Counting the transitions",
            into="damage",
            reads={"batches": SIMULATED},
            settings=needs.grid(settings),
        ),
    output:
        directory(work("damage")),
    log:
        log("damage"),
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE
