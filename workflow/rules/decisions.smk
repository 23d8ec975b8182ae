from quakelife.config.decisions import RepairSettings

RESULTS += ["decisions"] * IN_FULL

FACTORS = settings.strength.factors


localrules:
    strength,


rule compare_policies:
    """Follow each repair policy, and price it."""
    input:
        "sites",
        "hazard",
        "damage",
        ["past/full"] * bool(settings.assets),
    output:
        directory("decisions"),
    log:
        "logs/decisions.log",
    threads: CHAIN_THREADS
    resources:
        mem_mb=1500,
        runtime=30,
    params:
        order=order(
            "decisions",
            "Comparing repair policies",
            decisions=part(settings.decisions, RepairSettings),
            settings=EXPOSURE,
        ),
    shell:
        RUN_STAGE


use rule simulate_damage as simulate_strength with:
    output:
        directory("swept/{factor}/{batch}"),
    log:
        "logs/swept/{factor}/{batch}.log",
    threads: 1
    params:
        order=lambda wildcards: BATCHES[wildcards.batch].order(study, float(wildcards.factor)),


rule choose_strength:
    """Find the strengths that meet the target and that cost least."""
    input:
        "sites",
        "hazard",
        "damage",
        "structure",
        expand("swept/{factor}/{batch}", factor=[f for f in FACTORS if f != 1], batch=BATCHES),
        rules.gather_damage.input if 1 in FACTORS else [],
    output:
        directory("strength"),
    log:
        "logs/strength.log",
    resources:
        mem_mb=1500,
        runtime=30,
    params:
        order=order(
            "strength",
            "Choosing the strength",
            strength=settings.strength,
            costs=settings.decisions.costs,
            settings=EXPOSURE,
        ),
    shell:
        RUN_STAGE


rule strength:
    input:
        "published/strength",
