from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from heliostore.cli.cases import JobsOption, VaryOption, parse_vary, read_cases
from heliostore.cli.options import (
    Exporter,
    ExporterOption,
    NoReportOption,
    OutFolderOption,
    Runtime,
    RuntimeOption,
    ScenarioArgument,
    SetOption,
    note,
    parse_settings,
)
from heliostore.errors import InputError, SimulationError

if TYPE_CHECKING:
    from heliostore.studies.sweep import Sweep

REASONS_SHOWN = 3


def command(
    scenario: ScenarioArgument,
    vary: VaryOption = None,
    cases: Annotated[
        Path | None, typer.Option("--cases", metavar="FILE", help="A table: a column a key, a row a case.")
    ] = None,
    settings: SetOption = None,
    jobs: JobsOption = None,
    scheduler: Annotated[
        str | None, typer.Option("--scheduler", metavar="ADDRESS", help="Run on this Dask scheduler.")
    ] = None,
    timeout: Annotated[float, typer.Option("--timeout", metavar="S", help="Longest time for a case.")] = 300,
    retry_failed: Annotated[
        bool, typer.Option("--retry-failed", help="On resuming, run again the cases that gave no result.")
    ] = False,
    out: OutFolderOption = None,
    no_report: NoReportOption = False,
    exporter: ExporterOption = Exporter.builtin,
    runtime: RuntimeOption = Runtime.native,
) -> None:
    """Simulate every combination of the varied values, and write a row for each.

    A sweep that was stopped resumes when it is run again. Without --out, the results go to
    results/NAME-sweep, after the scenario's file.
    """
    from heliostore.studies.batch.cases import Recipe
    from heliostore.studies.sweep import sweep

    folder = out or Path("results") / f"{scenario.stem}-sweep"
    try:
        study = sweep(
            Recipe(scenario, parse_settings(settings), exporter, runtime),
            parse_vary(vary),
            read_cases(cases) if cases else None,
            jobs=jobs,
            scheduler=scheduler,
            timeout_s=timeout,
            resume=folder,
            retry_failed=retry_failed,
        )
    except KeyboardInterrupt:
        note("Interrupted. The finished cases are kept: run the same command again to resume.")
        raise typer.Exit(130) from None
    for remark in study.notes:
        note(f"Note: {remark}")
    failed = study.table[study.table["status"] != "ok"]
    if len(failed) == len(study.table) and set(failed["status"]) == {"refused"}:
        raise InputError(f"Every case was refused. {failed['error'].iloc[0]}")
    written = study.save(folder, report=not no_report)
    _tell(study)
    typer.echo("\n".join(f"Wrote {path}" for path in written))
    if len(failed) == len(study.table):
        raise SimulationError("No case could be simulated.")


def _tell(study: "Sweep") -> None:
    table = study.table
    endings = ", ".join(f"{count:,} {status}" for status, count in table["status"].value_counts().items())
    earlier = f" {study.resumed:,} of them came from an earlier run." if study.resumed else ""
    typer.echo(f"Cases: {endings}.{earlier}")
    for reason, count in table["error"][table["status"] != "ok"].value_counts().head(REASONS_SHOWN).items():
        note(f"  {count:,} × {reason}")
