"""`heliostore models`."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from heliostore.cli.options import (
    JsonOption,
    PackageOption,
    RedeclareOption,
    console,
    parse_pairs,
    print_json,
)

if TYPE_CHECKING:
    from heliostore.fmi.export.outline import Class


def command(
    name: Annotated[
        str | None, typer.Argument(metavar="[NAME]", help="A package to list, or a model or FMU to describe.")
    ] = None,
    package: PackageOption = None,
    redeclare: RedeclareOption = None,
    as_json: JsonOption = False,
) -> None:
    """List the models, or show one's inputs, outputs and parameters."""
    from heliostore.fmi.export.catalogue import Catalogue

    if name and name.lower().endswith(".fmu"):
        return _describe(Path(name), as_json)
    catalogue = Catalogue(package or ())
    chosen = catalogue.named(name) if name else None
    if chosen and chosen.kind != "package":
        from heliostore.fmi.export import build_fmu

        return _describe(
            build_fmu(catalogue.model(chosen.name, parse_pairs(redeclare, "--redeclare"))), as_json
        )
    fmus, examples = catalogue.fmus(), catalogue.examples()
    members = list(catalogue.walk(chosen)) if chosen else catalogue.classes()
    others = [
        found
        for found in members
        if (chosen or not found.name.startswith("Heliostore.")) and found not in (*fmus, *examples)
    ]
    groups = {
        "fmus": [found for found in fmus if found in members],
        "examples": [found for found in examples if found in members],
        "components": [found for found in others if found.is_concrete_model],
        "records": [found for found in others if found.kind == "record" and "partial" not in found.prefixes],
    }
    return _list(groups, as_json)


def _list(groups: dict[str, list["Class"]], as_json: bool) -> None:
    from heliostore.fmi.export.catalogue import short_name

    if as_json:
        print_json({key: {found.name: found.description for found in group} for key, group in groups.items()})
        return
    for key, group in groups.items():
        title = "Models to export or simulate" if key == "fmus" else key.capitalize()
        _print_table([title, ""], ([short_name(found.name), found.description] for found in group))
    console().print("`heliostore models NAME` shows a model's interface, or everything in a package.")


def _describe(path: Path, as_json: bool) -> None:
    from dataclasses import asdict

    from heliostore.fmi.runtime.archive import unpack
    from heliostore.fmi.runtime.description import read_description
    from heliostore.fmi.runtime.interface import interface

    groups = interface(read_description(path, unpack(path)))
    if as_json:
        print_json({key: [asdict(entry) for entry in group] for key, group in groups.items()})
        return
    for key, group in groups.items():
        rows = ([entry.name, entry.unit, entry.default, entry.description] for entry in group)
        _print_table([key.capitalize(), "Unit", "" if key == "outputs" else "Default", ""], rows)


def _print_table(headings: list[str], rows: Iterable[list[str]]) -> None:
    from rich.table import Column, Table

    names = Column(headings[0], no_wrap=True, style="cyan")
    table = Table(
        names, *(Column(heading, overflow="fold") for heading in headings[1:]), box=None, pad_edge=False
    )
    for row in rows:
        table.add_row(*row)
    if table.row_count:
        console().print(table, "")
