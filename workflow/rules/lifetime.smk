RESULTS += ["lifetime"] * IN_FULL

GROUNDS = list(dict.fromkeys(ground for _, ground in PLAN.pairs))
# Threads pay only where the sites are many.
CHAIN_THREADS = 2 if settings.assets else 1


rule run_chain:
    """Weight the transitions by each city's hazard, and follow them over the years."""
    input:
        order(
            "lifetime.run_chain",
            "Following damage over the years",
            into="chain",
            reads=JOINED,
            settings=needs.run_chain(settings),
        ),
    output:
        directory(work("chain")),
    log:
        log("chain"),
    threads: CHAIN_THREADS
    resources:
        mem_mb=1500,
        runtime=30,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule simulate_lives:
    """Simulate whole lives earthquake by earthquake, and trace the damage to its causes."""
    input:
        order(
            "lifetime.simulate_lives",
            "Simulating whole lives",
            into="lives",
            reads={**JOINED, **SOURCES},
            settings={"structures": STRUCTURES, **needs.simulate_lives(settings, GROUNDS)},
        ),
    output:
        directory(work("lives")),
    log:
        log("lives"),
    priority: 5  # the longest job after the hazard. One case leaves the chain a core beside it
    threads: 8 if settings.lifetime.check.cities else min(2, max(jobs.cores - 1, 1))
    resources:
        mem_mb=1500,
        runtime=60,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule check_chain:
    """Set the whole lives beside the chain."""
    input:
        order(
            "lifetime.check_chain",
            "Checking the chain against whole lives",
            into="lifetime",
            reads={"chain": "chain", "lives": "lives"},
        ),
    output:
        directory(work("lifetime")),
    log:
        log("lifetime"),
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE
