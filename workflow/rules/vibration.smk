from quakelife.config.vibration import MethodSettings

if settings.vibration.enabled and IN_FULL:
    RESULTS.append("vibration")


rule check_closed_forms:
    """Find each method's failure probability against PGA, and simulate its own criterion."""
    input:
        order(
            "vibration.check_closed_forms",
            "Checking the closed forms",
            into="closed_forms",
            settings={
                "pairs": PLAN.pairs,
                "structures": {name: STRUCTURES[name] for name, _ in PLAN.pairs},
                "grounds": {ground: settings.grounds[ground] for ground in GROUNDS},
                "settings": part(settings.vibration, MethodSettings),
                "seed": settings.seed,
                **needs.grid(settings),
            },
        ),
    output:
        directory(work("closed_forms")),
    log:
        log("closed_forms"),
    threads: max(1, min(8, len(PLAN.pairs) // 4))
    resources:
        mem_mb=1000,
        runtime=60,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule compare_methods:
    """Weight each method by each city's hazard, beside the simulation."""
    input:
        order(
            "vibration.compare_methods",
            "Comparing the closed forms with the simulation",
            into="vibration",
            reads={**JOINED, "chain": "chain", "closed_forms": "closed_forms"},
            settings=needs.shock_rates(settings) | needs.grid(settings),
        ),
    output:
        directory(work("vibration")),
    log:
        log("vibration"),
    resources:
        mem_mb=1000,
        runtime=30,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE


rule draw_vibration_figures:
    """Draw our versions of the three papers' figures."""
    input:
        order(
            "vibration.draw_vibration_figures",
            "Drawing the papers' figures",
            into="vibration_figures",
            reads={**JOINED, "closed_forms": "closed_forms"},
            settings=needs.shock_rates(settings) | needs.grid(settings),
        ),
    output:
        directory(work("vibration_figures")),
    log:
        log("vibration_figures"),
    resources:
        mem_mb=1000,
        runtime=15,
    params:
        order=jobs.order_file,
    shell:
        RUN_STAGE
