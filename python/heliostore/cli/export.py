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


def command(
    models: Annotated[
        list[str] | None,
        typer.Argument(metavar="MODEL...", help="Classes, as `heliostore models` lists them."),
    ] = None,
    everything: Annotated[bool, typer.Option("--all", help="Export the whole catalogue.")] = False,
    out: Annotated[Path, typer.Option(metavar="DIR", help="Folder for the FMUs.")] = Path("fmus"),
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
            "--set", metavar="NAME=VALUE", help="The start value of a parameter or input. Repeatable."
        ),
    ] = None,
    parameters: ParametersOption = None,
    fmi: Annotated[int, typer.Option(metavar="2|3", min=2, max=3, help="The version of FMI.")] = 2,
) -> None:
    """Export models as FMUs for other tools."""
    from heliostore.fmi.export.catalogue import Catalogue
    from heliostore.studies.experiments.exporting import exported

    if bool(models) == everything:
        raise InputError(
            "Name the models to export, or give --all, but not both. `heliostore models` lists them."
        )
    catalogue, swaps = Catalogue(package or ()), parse_pairs(redeclare, "--redeclare")
    chosen = [catalogue.model(name, swaps) for name in models or (fmu.name for fmu in catalogue.fmus())]
    platforms = tuple(dict.fromkeys(choice.value for choice in platform or ()))
    values = parse_settings(settings)
    exporter = _choose(exporter, platforms, fmi, bool(values or parameters))
    for model in chosen:
        swapped = (choice.rpartition(".")[2] for choice in model.redeclare.values())
        file = out / f"{'_'.join([model.identifier, *swapped])}.fmu"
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
