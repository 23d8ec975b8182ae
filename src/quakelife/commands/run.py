"""``quakelife run``: call Snakemake, and show the user only what concerns them."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NoReturn

import typer

from quakelife.errors import InputError

if TYPE_CHECKING:
    from quakelife.commands.launch import Transcript

_SNAKEMAKE_ARGS = typer.Argument(
    metavar="[-- SNAKEMAKE ARGS]",
    help="An optional target such as backtest, or Snakemake options such as --dry-run.",
    show_default=False,
)
_CONFIG = typer.Option(metavar="FILE", help="The study. Default: ./config.yaml, if there is one.")
_PRESET = typer.Option(
    metavar="default|paper|classic", help="The settings that the study overlays."
)
_OUT = typer.Option(metavar="DIR", help="Where results go. Default: results/ beside the study.")
_CORES = typer.Option(min=1, metavar="N", help="Cores to use. Default: all.")

_INTERRUPTED = 130


def run(
    snakemake_args: Annotated[list[str] | None, _SNAKEMAKE_ARGS] = None,
    config: Annotated[Path | None, _CONFIG] = None,
    preset: Annotated[str, _PRESET] = "default",
    out: Annotated[Path | None, _OUT] = None,
    cores: Annotated[int | None, _CORES] = None,
) -> None:
    """Run a study, from its catalog to its reports."""
    from quakelife.commands import launch, summary
    from quakelife.config.load import load_config
    from quakelife.workflow.folder import locate, make_work_folder
    from quakelife.workflow.orders import input_files
    from quakelife.workflow.safeguard import protect_inputs, same_files

    extra = snakemake_args or []
    verbose = launch.wants_snakemake_output(extra)
    try:
        config, results = locate(config, out)
        # So that a mistake shows at once, and before even a folder or a log is written.
        inputs = input_files([config, load_config(config, preset)])
        protect_inputs(inputs, results)
        for file, _ in same_files(inputs, launch.report_files(extra, results)):
            raise InputError(f"--report would replace {file}, an input. Give it another name.")
        make_work_folder(results)
        transcript = launch.launch(config, preset, results, cores, extra)
    except KeyboardInterrupt:
        print("Interrupted. Run the same command again to go on from here.", file=sys.stderr)
        raise typer.Exit(_INTERRUPTED) from None
    if transcript.status:
        _fail(transcript, results, verbose)
    launch.keep_log(transcript, results)
    if transcript.steps or not verbose:
        print(summary.closing_words(results, transcript.steps, [] if verbose else extra))


def _fail(transcript: "Transcript", results: Path, verbose: bool) -> NoReturn:
    from quakelife.commands import failure, launch
    from quakelife.workflow.folder import WORK

    if message := launch.users_mistake(transcript, results):
        raise InputError(message)
    launch.keep_log(transcript, results)
    if not verbose:
        print(
            failure.cause_of(transcript, results),
            f"Earlier results are unchanged. The whole log is {results / WORK / launch.LOG}",
            sep="\n",
            file=sys.stderr,
        )
    raise typer.Exit(max(transcript.status, 1))
