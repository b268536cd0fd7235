"""A meter's running total, and the power that it stands for."""

import re

import numpy as np

from heliostore.errors import InputError
from heliostore.inputs.grid import Filling, Grid, duration_text
from heliostore.inputs.wording import plural, repaired

_NAMED_SO = re.compile(r"total|cumul|today|daily|reading|counter|register|stand|index|state", re.IGNORECASE)
_FEWEST_RISES = 10
_NOISE = 1e-3  # of a reading, by which the next may fall short of it


def is_running_total(source: str, name: str, values: np.ndarray) -> bool:
    """`values` are in the order of their times. A total rises, except where it starts again."""
    readings = values[np.isfinite(values)]
    steps = np.diff(readings)
    rises, falls = steps[steps > 0], np.flatnonzero(steps < 0)
    if not len(falls):
        return len(rises) >= _FEWEST_RISES or (len(rises) >= 3 and readings[0] > 100 * rises.sum())
    before, after = readings[falls], readings[falls + 1]
    are_resets = (after <= before / 2) | (after >= (1 - _NOISE) * before)
    if len(rises) < max(_FEWEST_RISES, 6 * len(falls)) or (len(falls) > 2 and are_resets.mean() < 0.8):
        return False
    if not are_resets.all() and len(rises) < 50 * len(falls):
        return False
    if np.allclose(rises, rises[0]) and len(rises) < 50 * len(falls) and not _NAMED_SO.search(name):
        raise InputError(
            f"{source}: {name!r} climbs and drops back, so it may be a running total that is reset. "
            "Add running_total = true if it is, or running_total = false if each value is one interval's."
        )
    return True


def rate_of_total(grid: Grid, name: str, totals: np.ndarray, filling: Filling) -> tuple[float, np.ndarray]:
    """The start of the first interval, and the rise for each second in every interval."""
    rows = grid.rows_in_order(name, np.where(_are_dropouts(grid, totals), np.nan, totals))
    if len(rows) < 2:
        raise InputError(f"{grid.table.source}: a running total needs at least two readings of {name!r}.")
    times, readings = grid.starts[rows], totals[rows]
    rises, lengths = np.diff(readings), np.diff(times)
    is_reset = rises < -_NOISE * np.abs(readings[:-1])
    fastest = np.max(rises / lengths, where=~is_reset, initial=0)
    # A counter that starts again at zero shows what came since; a new meter's first reading shows nothing.
    rises[is_reset] = np.where(readings[1:] <= 2 * fastest * lengths, readings[1:], np.nan)[is_reset]
    usual = np.nanmedian(np.where(rises > 0, rises / lengths, np.nan)) if (rises > 0).any() else 0
    is_swap = (rises / lengths > 1000 * usual) & (rises > 0.5 * np.nansum(rises))
    rises[is_swap] = np.nan
    total = np.maximum.accumulate(np.append(0, np.nancumsum(rises)))

    resets = int(is_reset.sum() + is_swap.sum())
    grid.notes.append(
        f"{grid.table.source}: {name!r} is a running total, so its differences were read"
        + f", across {plural(resets, 'reset')}" * bool(resets)
        + ". Set running_total = false if it is not."
    )
    if (is_long := lengths > 1.5 * np.median(lengths) + 3600 * grid.section.max_gap_hours).any():
        which = f"between readings ({duration_text(lengths[is_long].sum())})"
        grid.note(rows[is_long.argmax()], repaired(is_long.sum(), "gap", "filled at an even power", which))
    between = grid.between(rows)
    return between.start, between.place(
        name, np.where(np.isnan(rises), np.nan, np.diff(total) / lengths), filling
    )


def _are_dropouts(grid: Grid, totals: np.ndarray) -> np.ndarray:
    """Zeros from a logger that lost its meter: the total goes on from where it was."""
    order = np.argsort(grid.starts, kind="stable")
    ordered = totals[order]
    known = np.flatnonzero(ordered > 0)
    dropouts = np.zeros(len(totals), dtype=bool)
    if len(known) > 1:
        zeros = np.flatnonzero(ordered == 0)
        following = np.searchsorted(known, zeros)
        before, after = (ordered[known.take(at, mode="clip")] for at in (following - 1, following))
        largest_rise = np.diff(ordered[known]).max()
        dropouts[order[zeros]] = (after >= before) & (before > 2 * largest_rise)
    return dropouts
