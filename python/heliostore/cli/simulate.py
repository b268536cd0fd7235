"""`heliostore simulate`."""

from pathlib import Path
from typing import Annotated

import typer

from heliostore.cli.options import (
    Exporter,
    ExporterOption,
    OutTableOption,
    PackageOption,
    RedeclareOption,
    Runtime,
    RuntimeOption,
    note,
    parse_pairs,
    parse_settings,
)
from heliostore.cli.signals import ParametersOption, write_signals
from heliostore.errors import InputError


def command(
    model: Annotated[str, typer.Argument(metavar="MODEL|FILE.fmu", help="A Modelica class, or an FMU.")],
    input_file: Annotated[
        Path | None,
        typer.Option(
            "--input", metavar="CSV", help="A time column and a column for each input, in its unit."
        ),
    ] = None,
    column: Annotated[
        list[str] | None,
        typer.Option(
            metavar="INPUT=HEADER",
            help="Feed an input from a column of another name; -HEADER reverses its sign. Repeatable.",
        ),
    ] = None,
    tidy: Annotated[
        bool, typer.Option("--tidy", help="Merge the input's repeated stamps and fill its empty cells.")
    ] = False,
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="NAME=VALUE", help="Set a parameter, or hold an input. Repeatable."),
    ] = None,
    stop: Annotated[
        float | None, typer.Option(metavar="S", help="End time.  [default: the input's, else the model's]")
    ] = None,
    step: Annotated[
        float | None,
        typer.Option(metavar="S", help="Time between rows.  [default: the input's, else the model's]"),
    ] = None,
    record: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Record a variable besides the outputs. Repeatable."),
    ] = None,
    tolerance: Annotated[
        float | None, typer.Option(help="Relative tolerance.  [default: the model's]")
    ] = None,
    out: OutTableOption = None,
    package: PackageOption = None,
    redeclare: RedeclareOption = None,
    exporter: ExporterOption = Exporter.builtin,
    runtime: RuntimeOption = Runtime.native,
    parameters: ParametersOption = None,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="The sheet of a workbook.")] = None,
    unit: Annotated[
        list[str] | None,
        typer.Option(metavar="INPUT=UNIT", help="A column's unit, whatever its header says. Repeatable."),
    ] = None,
) -> None:
    """Simulate one model or FMU and write its outputs as CSV."""
    from heliostore.fmi.export import export_notes
    from heliostore.studies.experiments.estimators import table_notes
    from heliostore.studies.experiments.feed import Feed
    from heliostore.studies.experiments.fitted import with_fits
    from heliostore.studies.experiments.single import Experiment

    if out and input_file and out.resolve() == input_file.resolve():
        raise InputError(f"--out would overwrite the input, {input_file}. Choose another name.")
    if model.lower().endswith(".fmu"):
        if package or redeclare:
            raise InputError(
                "An FMU is already compiled: leave out --package and --redeclare, or name a class."
            )
        experiment = Experiment.of_file(Path(model))
    else:
        experiment = Experiment.of_class(
            model, package or (), parse_pairs(redeclare, "--redeclare"), exporter.value
        )
    texts = {
        name: text for name, text in parse_pairs(settings, "--set").items() if name in experiment.fmu.texts
    }
    values = with_fits(experiment.fmu, parameters or (), parse_settings(settings))
    values |= {name: text for name, text in texts.items() if not isinstance(values[name], str)}
    held = {name: values.pop(name) for name in experiment.fmu.inputs if name in values}
    headers, units = parse_pairs(column, "--column"), parse_pairs(unit, "--unit")
    feed = Feed(experiment.input_units(), held, input_file, headers, tidy, sheet, units)
    remarks = [*feed.notes, *experiment.idle_inputs(feed), *experiment.reversed_current(feed)]
    remarks += export_notes(experiment.fmu.path)
    for remark in [*remarks, *table_notes(experiment.fmu, values, feed.columns.get("voltage"))]:
        note(remark)
    signals = experiment.run(feed, values, stop, step, record or (), tolerance, runtime.value)
    write_signals(signals, out)
