from quakelife.workflow.jobs import RUN_PUBLISH
from quakelife.workflow.publish import FOLDERS, OPTIONAL_TARGETS
from quakelife.workflow.steps.evidence import oscillator_pairs
from quakelife.workflow.steps.reports import published

LAYOUT, RESULTS = jobs.plan.layout, [*published(jobs.plan), "reports"]

# The folders of the work folder that each folder of the results is copied from.
HOLDERS = dict.fromkeys(FOLDERS, [])
HOLDERS |= {name: [name] for name in [*RESULTS, *OPTIONAL_TARGETS] if name != "portfolio"}
for name in ["decisions", "sites", "structure", *["hazard", "lifetime"] * bool(LAYOUT.brief_parts)]:
    HOLDERS[name] = HOLDERS[name] + ["portfolio"] * LAYOUT.has_sheet

MAIN_FILES = [
    *["catalog/events.parquet"] * settings.uses_catalog,
    "hazard/curves.parquet",
    "structure/properties.parquet",
    *["damage/transitions.parquet"] * bool(set(oscillator_pairs(jobs.plan)) & set(LAYOUT.files)),
    "lifetime/states.parquet",
    "lifetime/summary.parquet",
    "decisions/policies.parquet",
    *["decisions/ranking.parquet", "events/inspect.parquet"] * LAYOUT.has_sheet,
    "reports/index.html",
]


rule publish_results:
    """Copy the whole study, or an optional target, to the results folder, with its manifest."""
    input:
        lambda wildcards: jobs.publishing(wildcards.target, HOLDERS.get(wildcards.target, RESULTS)),
    output:
        work("published/{target}"),
    log:
        log("published/{target}"),
    wildcard_constraints:
        target="|".join(["results", *OPTIONAL_TARGETS]),
    localrule: True
    params:
        order=jobs.order_file,
    shell:
        RUN_PUBLISH


rule publish_file:
    """Give any table or page by its path, building only what its folder needs."""
    input:
        lambda wildcards: jobs.publishing_file(
            wildcards.folder, wildcards.file, HOLDERS[wildcards.folder]
        ),
    output:
        update(jobs.result("{folder}/{file}")),
    log:
        log("published/{folder}/{file}"),
    wildcard_constraints:
        folder="|".join(HOLDERS),
        file="[^/]+",
    priority: -1  # with all the cores, it waits for the other jobs
    localrule: True
    threads: jobs.cores
    params:
        order=jobs.order_file,
    shell:
        RUN_PUBLISH


rule manifest:
    """The whole study, for a rule that needs all of it."""
    input:
        work("published/results"),
    output:
        update(touch(jobs.result("manifest.json"))),
    localrule: True


for target in OPTIONAL_TARGETS:

    rule:
        name:
            target
        input:
            work(f"published/{target}"),
        localrule: True
