"""Snakemake's own command, as ``quakelife run`` starts it: with less waiting before and after."""

import gc
import sys

from quakelife.workflow.process import start_warm_server


def main() -> None:
    # Snakemake's imports make many objects and little garbage: collecting less often saves a fifth.
    gc.set_threshold(100_000)
    if sys.argv.pop(1) == "local":
        start_warm_server()  # it imports its libraries while Snakemake does
    from snakemake.cli import main as snakemake

    try:
        snakemake()
    finally:
        gc.freeze()  # so that the process ends without a last collection


if __name__ == "__main__":
    main()
