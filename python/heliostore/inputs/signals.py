"""A table of signals over time, as an FMU takes them."""

import numpy as np

from heliostore.errors import InputError
from heliostore.inputs.cells import Kind
from heliostore.inputs.stamps import elapsed_seconds, time_columns
from heliostore.inputs.table import Table, listing


def read_signals(table: Table) -> tuple[np.ndarray, dict[str, np.ndarray]]:
    """Strictly rising seconds, and every other column of numbers by its header."""
    columns = time_columns(table)
    if not columns:
        raise InputError(f"{table.source} has no time among {listing(table.names)}. Name that column 'time'.")
    seconds = elapsed_seconds(table, columns)
    if (backwards := np.diff(seconds) <= 0).any():
        raise table.error(
            int(backwards.argmax()) + 1, "the time does not rise. Sort the rows and remove repeats."
        )
    signals = {}
    for position, name in enumerate(table.names, 1):
        unnamed_and_empty = name == f"column {position}" and table.kind(name) is Kind.EMPTY
        if name in columns or unnamed_and_empty or table.kind(name) in (Kind.WORD, Kind.TIME):
            continue
        signals[name] = table.numbers(name)
        if (empty := np.isnan(signals[name])).any():
            raise table.error(int(empty.argmax()), f"{name!r} is empty. Fill it or remove the row.")
    return seconds, signals
