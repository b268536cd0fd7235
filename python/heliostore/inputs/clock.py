"""From the readings of a file's clock to standard time, in order and in one run of years."""

from datetime import tzinfo

import numpy as np
import pandas as pd

from heliostore.inputs.durations import DAY, HOUR
from heliostore.inputs.tables.stamps import NOMINAL_YEAR, Stamps
from heliostore.inputs.tables.table import Table
from heliostore.inputs.tables.zones import standard_offset

_YEAR_JUMP = 300 * DAY


def as_dates(seconds: np.ndarray) -> pd.DatetimeIndex:
    return pd.DatetimeIndex(np.round(seconds).astype("int64").astype("datetime64[s]"))


def as_seconds(dates: pd.DatetimeIndex) -> np.ndarray:
    return dates.tz_localize(None).to_numpy("datetime64[s]").astype(float)


def may_change_clocks(dates: pd.DatetimeIndex) -> np.ndarray:
    """Clocks change early on a Sunday in spring or autumn."""
    return np.asarray((dates.day_of_week == 6) & (dates.hour <= 4) & dates.month.isin([3, 4, 9, 10, 11]))


def zone_text(utc_offset: float) -> str:
    hours, minutes = divmod(round(abs(utc_offset) * 60), 60)
    return f"UTC{'-' if utc_offset < 0 else '+'}{hours}" + f":{minutes:02}" * bool(minutes)


def period_text(start: float, length: float) -> str:
    first, end = as_dates(np.array([start, start + length]))
    return f"{first:%Y-%m-%d %H:%M} to {end:%Y-%m-%d %H:%M}"


def standard_time(
    table: Table, stamps: Stamps, zone: tzinfo | None, step: float, notes: list[str]
) -> tuple[np.ndarray, float | None]:
    """Stamps free of daylight saving, and their hours east of UTC if that is known."""
    if stamps.offsets is not None:
        standard = stamps.offsets.min()
        return stamps.seconds - stamps.offsets + standard, standard / HOUR
    if zone is None and stamps.is_standard:
        return stamps.seconds, None
    if zone is None:
        return _undo_clock_changes(table, stamps.seconds, step, notes), None
    offset = standard_offset(zone, as_dates(stamps.seconds[-1:])[0].year)
    if stamps.is_standard or zone.utcoffset(None) is not None:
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
    if step > HOUR:
        return seconds
    times = np.unique(seconds)
    springs = times[1:][np.abs(np.diff(times) - step - HOUR) < 1]
    is_second = pd.Index(seconds).duplicated("first" if seconds[0] <= seconds[-1] else "last")
    is_second[is_second] = may_change_clocks(as_dates(seconds[is_second]))
    repeats = np.sort(seconds[is_second])
    _, firsts, counts = np.unique(repeats // DAY, return_index=True, return_counts=True)
    changes = dict.fromkeys(springs[may_change_clocks(as_dates(springs))], HOUR)
    changes |= dict.fromkeys(repeats[firsts[counts * step == HOUR]], -HOUR)
    if not changes:
        return seconds
    instants, jumps = np.array(sorted(changes.items())).T
    if (jumps[1:] == jumps[:-1]).any() or np.diff([times[0], *instants, times[-1]]).max() > 250 * DAY:
        return seconds
    ahead = np.full(len(seconds), float(HOUR if jumps[0] < 0 else 0))
    for instant, jump in changes.items():
        ahead += jump * (seconds >= instant + np.where(is_second | (jump > 0), 0, HOUR))
    notes.append(
        f"{table.place(int((seconds == instants[0]).argmax()))}: the clock changes for daylight saving; "
        "summer stamps were moved back an hour to standard time."
    )
    return seconds - ahead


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
