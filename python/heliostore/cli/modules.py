"""`heliostore modules`."""

from typing import Annotated

import typer

from heliostore.cli.options import JsonOption, console, print_json

_MOST_SHOWN = 40
_HEADINGS = ("Cells", "W", "Voc", "Vmp", "Isc", "%/K", "m²")


def command(
    words: Annotated[
        list[str], typer.Argument(metavar="WORD...", help="Parts of the maker's name or the type.")
    ],
    rated_w: Annotated[
        float | None, typer.Option(metavar="W", min=0, help="Only modules of this power.")
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Find PV modules in the CEC table by maker and power."""
    from rich.table import Column, Table
    from rich.text import Text

    from heliostore.parts.pv.search import find_modules

    found = find_modules(" ".join(words), rated_w)
    if as_json:
        print_json({"modules": found.to_dict("records")})
        return
    table = Table(Column("Module", overflow="fold", style="cyan"), *_HEADINGS, box=None, pad_edge=False)
    for name, technology, watts, *figures in found.tail(_MOST_SHOWN).itertuples(index=False):
        table.add_row(Text(name), technology, f"{watts:.0f}", *(f"{figure:.3g}" for figure in figures))
    console().print(table)
    if len(found) > _MOST_SHOWN:
        console().print(f"These are the strongest {_MOST_SHOWN} of {len(found):,}. Add a word, or --rated-w.")
