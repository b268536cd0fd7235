"""What the commands for single models share: a fit's file as an option, and signals as CSV."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from heliostore.cli.options import note
from heliostore.files import write_files

if TYPE_CHECKING:
    import pandas as pd

ParametersOption = Annotated[
    list[str] | None,
    typer.Option(
        "--parameters",
        metavar="[PART=]FILE",
        help="Take a part's values from the file that `heliostore fit` wrote. Repeatable.",
    ),
]


def write_signals(signals: "pd.DataFrame", out: Path | None) -> None:
    # A spreadsheet would take such a name, from another tool's FMU, for a formula.
    header = [f"'{name}" if name.startswith(("=", "+", "-", "@", "\t", "\r")) else name for name in signals]
    text = signals.to_csv(header=header, float_format="%.12g", lineterminator="\n")
    if out is None:
        typer.echo(text, nl=False)
    else:
        write_files({out: text})
        note(f"Wrote {len(signals):,} rows, up to {signals.index[-1]:g} s, to {out}.")
