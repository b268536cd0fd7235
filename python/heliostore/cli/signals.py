"""Where `simulate` and `cosim` put their results."""

from pathlib import Path
from typing import TYPE_CHECKING

import typer

from heliostore.cli.options import note
from heliostore.files import write_files

if TYPE_CHECKING:
    import pandas as pd


def write_signals(signals: "pd.DataFrame", out: Path | None) -> None:
    # A spreadsheet would take such a name, from another tool's FMU, for a formula.
    header = [f"'{name}" if name.startswith(("=", "+", "-", "@", "\t", "\r")) else name for name in signals]
    text = signals.to_csv(header=header, float_format="%.12g", lineterminator="\n")
    if out is None:
        typer.echo(text, nl=False)
    else:
        write_files({out: text})
        note(f"Wrote {len(signals):,} rows, up to {signals.index[-1]:g} s, to {out}.")
