# Run each job on Slurm:  quakelife run -- --profile slurm
# Needs the slurm extra, and a file system that the nodes share. See docs/running.md.
executor: slurm
jobs: 100
max-threads: 8
latency-wait: 60
