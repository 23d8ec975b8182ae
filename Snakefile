# quakelife: from earthquake catalogs to the lifetime damage of structures.
#
#     snakemake --cores 2                                   the whole study
#     snakemake --cores 2 results/hazard/curves.parquet     one table, and what it needs
#
# Each rule calls one step of the library, and builds one folder under results/.work. The rules of
# publish.smk copy those to results/, so a run that fails leaves earlier results whole.

# A workflow that imports this one after rules of its own keeps its default target.
IS_FIRST = not workflow.rules


include: "workflow/rules/common.smk"
include: "workflow/rules/hazard.smk"
include: "workflow/rules/damage.smk"
include: "workflow/rules/assessment.smk"
include: "workflow/rules/events.smk"
include: "workflow/rules/evidence.smk"
include: "workflow/rules/reports.smk"
include: "workflow/rules/publish.smk"


rule all:
    default_target: IS_FIRST
    input:
        work("published/results"),
        lambda wildcards: jobs.listed(MAIN_FILES),
    localrule: True
