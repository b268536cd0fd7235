"""`heliostore export`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from heliostore.cli.options import Exporter, PackageOption, RedeclareOption, note, parse_pairs, parse_settings
from heliostore.cli.signals import ParametersOption
from heliostore.errors import InputError
from heliostore.files import write_files


class Platform(StrEnum):
    linux64 = "linux64"
    win64 = "win64"
    darwin64 = "darwin64"


class Form(StrEnum):
    modelica = "modelica"
    fmu = "fmu"
    ssp = "ssp"


def command(
    models: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="SCENARIO | MODEL...", help="A .toml file, or classes as `heliostore models` lists them."
        ),
    ] = None,
    everything: Annotated[bool, typer.Option("--all", help="Export the whole catalogue.")] = False,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Folder to write to.  [default: fmus; for a scenario, exported]"),
    ] = None,
    exporter: Annotated[
        Exporter | None,
        typer.Option(
            help="What compiles the models.  [default: openmodelica if installed and no option needs builtin]"
        ),
    ] = None,
    platform: Annotated[
        list[Platform] | None,
        typer.Option(help="Put in a binary for this platform (built-in exporter). Repeatable."),
    ] = None,
    package: PackageOption = None,
    redeclare: RedeclareOption = None,
    settings: Annotated[
        list[str] | None,
        typer.Option(
            "--set",
            metavar="NAME=VALUE",
            help="A scenario's key, or the start value of a model's parameter or input. Repeatable.",
        ),
    ] = None,
    parameters: ParametersOption = None,
    fmi: Annotated[int, typer.Option(metavar="2|3", min=2, max=3, help="The version of FMI.")] = 2,
    to: Annotated[Form | None, typer.Option(help="What a scenario becomes.  [default: fmu]")] = None,
    name: Annotated[str | None, typer.Option(help="Of a scenario's package or file.")] = None,
    with_inputs: Annotated[
        bool, typer.Option("--with-inputs", help="Put a scenario's weather and load inside its FMU.")
    ] = False,
    force: Annotated[bool, typer.Option("--force", help="Replace a package that was edited.")] = False,
) -> None:
    """Export a scenario for OMEdit or as an FMU or SSP, or models as FMUs."""
    platforms = tuple(dict.fromkeys(choice.value for choice in platform or ()))
    if any(model.lower().endswith(".toml") or Path(model).is_file() for model in models or ()):
        from heliostore.simulation.scenario.reading import load_scenario
        from heliostore.studies.export.writing import export_scenario

        if (
            len(models or ()) > 1
            or everything
            or package
            or redeclare
            or parameters
            or exporter == "openmodelica"
        ):
            raise InputError(
                "Export one scenario at a time, without --all, --package, --redeclare, --parameters or "
                "--exporter: its own keys say all that."
            )
        scenario = load_scenario((models or [])[0], parse_settings(settings))
        options = {"with_inputs": with_inputs, "fmi": fmi, "platforms": platforms, "force": force}
        for path in export_scenario(scenario, (to or Form.fmu).value, out or "exported", name, **options):  # type: ignore[arg-type]
            typer.echo(path)
        return
    if to not in (None, Form.fmu) or name or with_inputs:
        raise InputError("--to, --name and --with-inputs are for a scenario. Name its .toml file.")

    from heliostore.fmi.export.catalogue import Catalogue
    from heliostore.studies.experiments.exporting import exported

    if bool(models) == everything:
        raise InputError(
            "Name the models to export, or give --all, but not both. `heliostore models` lists them."
        )
    catalogue, swaps = Catalogue(package or ()), parse_pairs(redeclare, "--redeclare")
    chosen = [catalogue.model(name, swaps) for name in models or (fmu.name for fmu in catalogue.fmus())]
    values = parse_settings(settings)
    exporter = _choose(exporter, platforms, fmi, bool(values or parameters))
    for model in chosen:
        swapped = (choice.rpartition(".")[2] for choice in model.redeclare.values())
        file = (out or Path("fmus")) / f"{'_'.join([model.identifier, *swapped])}.fmu"
        write_files({file: exported(model, exporter.value, platforms, values, parameters or (), fmi)})
        typer.echo(file)


def _choose(wanted: Exporter | None, platforms: tuple[str, ...], fmi: int, has_values: bool) -> Exporter:
    from heliostore.fmi.export import openmodelica

    if platforms and wanted == Exporter.openmodelica:
        raise InputError(
            "OpenModelica builds for this machine only. Leave out --platform, or use --exporter builtin."
        )
    if fmi == 3 and wanted == Exporter.openmodelica:
        raise InputError("OpenModelica writes FMI 2.0 only. Leave out --fmi 3, or use --exporter builtin.")
    is_settled = wanted or platforms or fmi == 3 or has_values
    if wanted == Exporter.openmodelica or (not is_settled and openmodelica.find_omc()):
        note(f"Exporting with OpenModelica {openmodelica.version()} (--exporter openmodelica).")
        return Exporter.openmodelica
    reason = "" if is_settled else "; OpenModelica was not found"
    note(f"Exporting with the built-in exporter (--exporter builtin){reason}.")
    return Exporter.builtin
