# For Snakemake's users:  snakemake --cores 2
# It builds the same results as quakelife run. Add your own rules at the end.
import quakelife


module quakelife_rules:
    snakefile:
        quakelife.SNAKEFILE
    config:
        config


use rule * from quakelife_rules
