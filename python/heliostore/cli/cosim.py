"""`heliostore cosim`."""

from pathlib import Path
from typing import Annotated

import typer

from heliostore.cli.options import Exporter, ExporterOption, note
from heliostore.cli.signals import write_signals
from heliostore.errors import InputError
from heliostore.files import write_files


def command(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="The FMUs and their connections, a TOML file or an SSP.")
    ],
    stop: Annotated[float | None, typer.Option(metavar="S", help="End time, in place of stop_s.")] = None,
    step: Annotated[
        float | None, typer.Option(metavar="S", help="Time between exchanges, in place of step_s.")
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="CSV|SSP",
            help="File for the results, or a FILE.ssp to write the system to.  [default: standard output]",
        ),
    ] = None,
    exporter: ExporterOption = Exporter.builtin,
) -> None:
    """Run several FMUs wired together, ours and other tools' alike."""
    from heliostore.studies.experiments.coupled import CoSimulation

    if out and out.resolve() == file.resolve():
        raise InputError(f"--out would overwrite {file}. Choose another name.")
    coupled = CoSimulation(file, exporter.value)
    for remark in coupled.notes:
        note(remark)
    if out and out.suffix.lower() == ".ssp":
        write_files({out: coupled.as_ssp(stop, step)})
        note(f"Wrote the system to {out}.")
    else:
        write_signals(coupled.run(stop, step), out)
