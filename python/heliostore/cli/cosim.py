"""`heliostore cosim`."""

from pathlib import Path
from typing import Annotated

import typer

from heliostore.cli.options import Exporter, ExporterOption, OutTableOption, note
from heliostore.cli.signals import write_signals


def command(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="The FMUs and their connections, a TOML file.")
    ],
    stop: Annotated[float | None, typer.Option(metavar="S", help="End time, in place of stop_s.")] = None,
    step: Annotated[
        float | None, typer.Option(metavar="S", help="Time between exchanges, in place of step_s.")
    ] = None,
    out: OutTableOption = None,
    exporter: ExporterOption = Exporter.builtin,
) -> None:
    """Run several FMUs wired together, ours and other tools' alike."""
    from heliostore.studies.experiments.coupled import CoSimulation

    coupled = CoSimulation(file, exporter.value)
    for remark in coupled.notes:
        note(remark)
    write_signals(coupled.run(stop, step), out)
