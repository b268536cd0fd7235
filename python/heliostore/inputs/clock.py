"""From the readings of a file's clock to standard time, in order and in one run of years."""

from datetime import tzinfo

import numpy as np
import pandas as pd

from heliostore.inputs.tables.stamps import NOMINAL_YEAR, Stamps
from heliostore.inputs.tables.table import Table
from heliostore.inputs.tables.zones import standard_offset

HOUR = 3600
DAY = 86400
_YEAR_JUMP = 300 * DAY


def as_dates(seconds: np.ndarray) -> pd.DatetimeIndex:
    return pd.DatetimeIndex(np.round(seconds).astype("int64").astype("datetime64[s]"))


def as_seconds(dates: pd.DatetimeIndex) -> np.ndarray:
    return dates.tz_localize(None).to_numpy("datetime64[s]").astype(float)


def standard_time(
    table: Table, stamps: Stamps, zone: tzinfo | None, step: float, notes: list[str]
) -> tuple[np.ndarray, float | None]:
    """Stamps free of daylight saving, and their hours east of UTC if that is known."""
    if stamps.offsets is not None:
        standard = stamps.offsets.min()
        return stamps.seconds - stamps.offsets + standard, standard / HOUR
    if zone is None:
        return _undo_clock_changes(table, stamps.seconds, step, notes), None
    offset = standard_offset(zone, as_dates(stamps.seconds[-1:])[0].year)
    if zone.utcoffset(None) is not None:
        return stamps.seconds, offset
    # The stamp that ends the last interval before a change may be read from the old clock or the new.
    for lead in (0, step):
        wall = as_dates(stamps.seconds - lead)
        summer = ~wall.duplicated(keep="first" if wall[0] <= wall[-1] else "last")
        placed = wall.tz_localize(zone, ambiguous=summer, nonexistent="NaT")
        if not placed.hasnans:
            shift = as_seconds(placed.tz_convert("UTC")) - as_seconds(wall)
            return stamps.seconds + shift + offset * HOUR, offset
    notes.append(
        f"{table.place(int(placed.isna().argmax()))}: clocks in {zone} skip this time, "
        "so the file was read as standard time all year."
    )
    return stamps.seconds, offset


def _undo_clock_changes(table: Table, seconds: np.ndarray, step: float, notes: list[str]) -> np.ndarray:
    """Find daylight saving by its marks: an hour skipped, and later repeated, early on a Sunday."""
    order = slice(None, None, 1 if seconds[0] <= seconds[-1] else -1)
    forward = seconds[order]
    jumps = np.diff(forward, prepend=forward[0] - step) - step
    rows = np.flatnonzero(np.abs(np.abs(jumps) - HOUR) < 1)
    dates = as_dates(forward[rows])
    rows = rows[(dates.day_of_week == 6) & (dates.hour <= 4) & dates.month.isin([3, 4, 9, 10, 11])]
    if step > HOUR or not len(rows):
        return seconds
    signs = np.sign(jumps[rows])
    changes = np.zeros(len(forward))
    changes[rows] = signs * HOUR
    ahead = np.cumsum(changes) + (HOUR if signs[0] < 0 else 0)
    seasons = np.diff(forward[[0, *rows, -1]])
    if (signs[1:] == signs[:-1]).any() or seasons.max() > 250 * DAY:
        return seconds
    notes.append(
        f"{table.place(np.arange(len(seconds))[order][rows[0]])}: the clock changes for daylight saving; "
        "summer stamps were moved back an hour to standard time."
    )
    return (forward - ahead)[order]


def join_typical_year(starts: np.ndarray, step: float) -> np.ndarray:
    """Move months from different years, or a leap year without its leap day, into one nominal year."""
    dates = as_dates(starts)
    leap_day = np.asarray((dates.month == 2) & (dates.day == 29))
    jumps = np.abs(np.diff(starts))
    skips = as_dates(starts[1:][np.abs(jumps - step - DAY) < 1])
    skips_leap_day = (skips.is_leap_year & skips.day_of_year.isin([60, 61])).any()
    if not (jumps > _YEAR_JUMP).any() and not skips_leap_day:
        return starts
    keeps_leap_day = leap_day.sum() * step >= DAY
    months = np.datetime64(f"{NOMINAL_YEAR + 3 * keeps_leap_day}-01") + (dates.month.to_numpy() - 1)
    days = dates.day.to_numpy() - 1 - (leap_day & ~keeps_leap_day)
    moved = months.astype("datetime64[s]").astype(float) + days * DAY + np.round(starts) % DAY
    moved += np.cumsum(np.diff(moved, prepend=moved[0]) < -_YEAR_JUMP) * (365 + keeps_leap_day) * DAY
    is_one_year = np.ptp(moved) < 366 * DAY and (np.diff(moved) >= 0).all()
    return moved if is_one_year else starts
