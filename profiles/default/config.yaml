# Snakemake reads these options when it runs the Snakefile beside profiles/.

# quakelife locks the results folder itself, with a lock that a killed run does not leave behind.
nolock: true
rerun-incomplete: true
# The default starts a solver for every choice of job.
scheduler: greedy
