"""A table of signals over time, as an FMU takes them."""

import numpy as np

from heliostore.errors import InputError
from heliostore.inputs.tables.cells import Kind
from heliostore.inputs.tables.stamps import elapsed_seconds, time_columns
from heliostore.inputs.tables.table import Table, listing
from heliostore.inputs.wording import plural, repaired

_OR_TIDY = "; `simulate --tidy` takes a logger's file as it is."


def read_signals(
    table: Table, time_column: str | None = None, repairs: list[str] | None = None
) -> tuple[np.ndarray, dict[str, np.ndarray]]:
    """Strictly rising seconds, and every other column of numbers by its header.

    Repeated stamps and empty cells are refused, unless there is a list of `repairs` to report them in.
    """
    columns = time_columns(table, time_column)
    if not columns:
        raise InputError(f"{table.source} has no time among {listing(table.names)}. Name that column 'time'.")
    seconds = elapsed_seconds(table, columns)
    if repairs is None and (backwards := np.diff(seconds) <= 0).any():
        raise table.error(
            int(backwards.argmax()) + 1, f"the time does not rise. Sort the rows and remove repeats{_OR_TIDY}"
        )
    signals = {}
    for position, name in enumerate(table.names, 1):
        unnamed_and_empty = name == f"column {position}" and table.kind(name) is Kind.EMPTY
        if name in columns or unnamed_and_empty or table.kind(name) in (Kind.WORD, Kind.TIME):
            continue
        values = table.numbers(name)
        if (empty := np.isnan(values)).any():
            if repairs is None:
                raise table.error(
                    int(empty.argmax()), f"{name!r} is empty. Fill it or remove the row{_OR_TIDY}"
                )
            if empty.all():
                continue
            repair = repaired(empty.sum(), "empty cell", "given the reading before", f"of {name!r}")
            repairs.append(f"{table.place(int(empty.argmax()))}: {repair}")
        signals[name] = values
    if repairs is None:
        return seconds, signals
    times, merged = in_order(table, seconds, [*signals.values()], repairs)
    return times + seconds.min(), dict(zip(signals, map(held, merged), strict=True))


def in_order(
    table: Table, seconds: np.ndarray, columns: list[np.ndarray], notes: list[str]
) -> tuple[np.ndarray, list[np.ndarray]]:
    """Strictly rising times. Of rows with one stamp, each column keeps its last reading."""
    steps = np.diff(seconds)
    order = np.arange(len(seconds))
    if (steps < 0).sum() > (steps > 0).sum():
        order, seconds, steps = order[::-1], seconds[::-1], -steps[::-1]
    usual = float(np.median(steps[steps > 0])) if (steps > 0).any() else 0.0
    if (restarts := steps < -10 * usual).any():
        row = int(restarts.argmax()) + 1
        raise table.error(
            order[row],
            f"the time goes back by {-steps[row - 1]:.6g} s. If it starts again at each step, choose "
            "the total time with --column time=NAME; if another test starts here, give it its own file.",
        )
    if (steps <= 0).any():
        notes.append(
            f"{table.place(order[(steps <= 0).argmax() + 1])}: the time repeats or goes back in "
            f"{plural((steps <= 0).sum(), 'row')}; the rows were sorted and merged."
        )
    times, position = np.unique(seconds, return_inverse=True)
    merged = [np.full(len(times), np.nan) for _ in columns]
    for target, column in zip(merged, columns, strict=True):
        known = np.isfinite(column[order])
        target[position[known]] = column[order][known]
    return times - times[0], merged


def held(values: np.ndarray) -> np.ndarray:
    """An empty cell keeps the reading before it."""
    known = np.flatnonzero(np.isfinite(values))
    return values[known[np.maximum(np.searchsorted(known, np.arange(len(values)), side="right") - 1, 0)]]
