# quakelife: from earthquake catalogs to the lifetime damage of structures.
#
#     snakemake --cores 2 [--config study=FILE preset=default|paper|classic out=DIR]
#
# Each rule runs one module of quakelife.stages and builds one folder under results/.work.
# The last rule copies them to results/, so a run that fails leaves earlier results whole.


include: "workflow/rules/common.smk"
include: "workflow/rules/sites.smk"
include: "workflow/rules/reading.smk"
include: "workflow/rules/hazard.smk"
include: "workflow/rules/backtest.smk"
include: "workflow/rules/damage.smk"
include: "workflow/rules/lifetime.smk"
include: "workflow/rules/decisions.smk"
include: "workflow/rules/vibration.smk"
include: "workflow/rules/inventory.smk"
include: "workflow/rules/events.smk"
include: "workflow/rules/report.smk"
include: "workflow/rules/validation.smk"
include: "workflow/rules/publish.smk"


rule all:
    default_target: True
    input:
        "published/results",
