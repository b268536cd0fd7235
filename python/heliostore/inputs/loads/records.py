"""From a file or a pandas object to records on the site's clock: the steps that every quantity shares."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import tzinfo
from pathlib import Path
from typing import TypeAlias

import numpy as np
import pandas as pd

from heliostore.errors import InputError
from heliostore.inputs.clock import as_dates, as_seconds, may_change_clocks, period_text, zone_text
from heliostore.inputs.durations import DAY, HOUR
from heliostore.inputs.grid import Grid, duration_text, make_grid
from heliostore.inputs.loads.alignment import Record, align
from heliostore.inputs.loads.layouts import NEM12_TIME, read_export, unfold_days
from heliostore.inputs.loads.names import NO_READING, NO_USE, QUALITY
from heliostore.inputs.loads.registers import split_registers
from heliostore.inputs.sections import Columns
from heliostore.inputs.tables.cells import name_key
from heliostore.inputs.tables.stamps import NOMINAL_START, Stamps, read_stamps, time_columns
from heliostore.inputs.tables.table import Table, pandas_table
from heliostore.inputs.tables.zones import fixed_zone, parse_zone
from heliostore.inputs.timeline import Profile
from heliostore.inputs.weather.weather import Weather

Source: TypeAlias = str | pd.Series | pd.DataFrame
Chooser = Callable[[Table, Sequence[str], list[str]], list[str]]

# The step of a file without stamps, by its number of rows: a day, a week or a year.
_STEP_BY_ROWS = {
    days * DAY // step: step for days in (1, 7, 365, 366) for step in (60, 300, 600, 900, 1800, 3600)
}
_ON_CHANGE = ("lastchanged", "lastupdated")  # Home Assistant writes a row only when the value changes
_MARKET_TIME = 10  # hours east of UTC, in Australia's national market
_FEW_ROWS = 3
_FAR_ZONE = 2  # hours; one may be summer time
_TROPIC = 23  # degrees; clocks are hardly ever changed nearer the equator


@dataclass(frozen=True, eq=False)
class Part:
    """The rows of one register or meter, and the columns to sum."""

    table: Table
    stamps: Stamps
    names: list[str]
    section: Columns
    zone: tzinfo | None
    weather: Weather

    @property
    def label(self) -> str:
        return " + ".join(self.names)

    def grid(self, notes: list[str], stamp: str | None = None) -> Grid:
        """`stamp` overrides what the file and the user say."""
        section = self.section if stamp is None else self.section.model_copy(update={"stamp": stamp})
        grid = make_grid(self.table, self.stamps, section, self.zone)
        notes += grid.notes
        if self._may_be_summer_time(grid):
            notes.append(
                f"{self.table.source} states no time zone, so its stamps were read as standard time, with no "
                'daylight saving. If they follow the clock, set timezone to a name like "Europe/Paris".'
            )
        site, offsets = self.weather.site.utc_offset, self.stamps.offsets
        own = offsets.min() / HOUR if offsets is not None and offsets.any() else site  # UTC is used anywhere
        if abs(site - own) >= _FAR_ZONE:
            notes.append(
                f"{self.table.source} is stamped in {zone_text(own)}, but the weather's site is in "
                f"{zone_text(site)}, so everything in it comes {abs(site - own):g} h "
                f"{'later' if site > own else 'earlier'} in the day. Use the weather of its own site, "
                "or remove the offsets from its stamps."
            )
        return replace(grid, notes=notes)

    def record(self, grid: Grid, start: float, values: np.ndarray) -> Record:
        to_local = 0 if grid.utc_offset is None else (self.weather.site.utc_offset - grid.utc_offset) * HOUR
        return Record(self.table.source, round(start + to_local), grid.step, values, self.stamps.dated)

    def describe(self, grid: Grid, record: Record) -> str:
        step = f"steps of {duration_text(grid.step)}" if grid.is_even else "uneven steps"
        if not record.dated:
            return f"{duration_text(record.length)} without dates, in {step}"
        local = zone_text(self.weather.site.utc_offset)
        if self.stamps.offsets is not None:
            clock = "with their own offsets"
        elif self.zone is not None:
            fixed = self.zone.utcoffset(None)
            clock = f"in {self.zone if fixed is None else zone_text(fixed.total_seconds() / HOUR)}"
        else:
            clock = "in local time"
        return f"{period_text(record.start, record.length)} {local}, {step}, {grid.stamp} stamps {clock}"

    def _may_be_summer_time(self, grid: Grid) -> bool:
        """Nothing tells, unless the record passes a change of the clocks and shows, or lacks, its marks."""
        latitude, stamps = self.weather.site.latitude, self.stamps
        if (
            grid.utc_offset is not None
            or not stamps.dated
            or stamps.is_standard
            or np.median(grid.durations) > HOUR
        ):
            return False
        if abs(latitude or 90) < _TROPIC or any("daylight saving" in note for note in grid.notes):
            return False
        times = np.unique(stamps.seconds)
        if np.ptp(times) > 250 * DAY:
            return bool(may_change_clocks(as_dates(times[1:][np.diff(times) == HOUR + grid.step])).any())
        is_summer = as_dates(times).month.isin((10, 11, 12, 1, 2, 3) if (latitude or 0) < 0 else range(4, 11))
        return bool(is_summer.any())


def read_parts(
    source: Source, section: Columns, weather: Weather, choose: Chooser, is_load: bool, notes: list[str]
) -> list[Part]:
    """`choose` finds the columns where the section names none."""
    if isinstance(source, str):
        table = read_export(Path(source), section.sheet, section.decimal)
    else:
        table = pandas_table(source, "the frame" if isinstance(source, pd.DataFrame) else "the series")
    chosen = [section.column] if isinstance(section.column, str) else list(section.column or ())
    folded, (table, slots) = table, unfold_days(table)
    if slots:
        notes.append(f"{table.source} has its times or days side by side; all {len(slots)} were read.")
        chosen = [table.names[-1]]
        if section.time_column and folded.column(section.time_column) in table.names:
            section = section.model_copy(update={"time_column": folded.column(section.time_column)})
    table = table.where(section.where or {})
    time = time_columns(table, section.time_column)
    names = list(dict.fromkeys(map(table.column, chosen))) or choose(table, time, notes)
    if any(name_key(name) in _ON_CHANGE for name in time) and "max_gap_hours" not in section.model_fields_set:
        section = section.model_copy(update={"max_gap_hours": 24})

    if not time or section.step_minutes is not None:
        table = _without_numbered_header(table, notes)
        stamps = _counted_stamps(table, section.step_minutes, weather)
    else:
        stamps = read_stamps(table, time, section.day_first)
    zone = stamps.zone if section.timezone is None else parse_zone(section.timezone)
    if time == (NEM12_TIME,) and zone is None:
        offset = weather.site.utc_offset
        zone = fixed_zone(_MARKET_TIME if 9 < offset <= _MARKET_TIME else offset)
    zone = zone or (weather.clock if stamps.dated else None)

    parts = []
    for rows in split_registers(
        table, _instants(stamps), (*time, *names), section.where or {}, is_load, notes
    ):
        own = table if len(rows) == len(table) else table.take(rows)
        kept = _rows_of_intervals(own, stamps.take(rows), names, notes)
        own = own if len(kept) == len(own) else own.take(kept)
        parts.append(Part(own, stamps.take(rows[kept]), names, section, zone, weather))
    return parts


def summed(columns: Sequence[np.ndarray]) -> np.ndarray:
    """A rate that is not in use leaves its column empty; an odd empty cell in a full column is a gap."""
    is_idle = [np.isnan(column) & (np.isnan(column).mean() > 0.2) for column in columns]
    total = np.where(is_idle, 0, columns).sum(axis=0)
    return np.where(np.isnan(columns).all(axis=0), np.nan, total)


def as_flagged(table: Table, values: np.ndarray) -> np.ndarray:
    """A flag may say that a zero is no reading, or that an empty cell means that nothing was used."""
    for name in filter(QUALITY.search, table.names if (values == 0).any() else ()):
        values = np.where((values == 0) & table.text(name).str.match(NO_READING), np.nan, values)
    if not np.isnan(values).any() or not NO_USE.search(text := table.body.decode()):
        return values
    is_stated = np.array([NO_USE.search(line) is not None for line in text.split("\n")])
    return np.where(np.isnan(values) & is_stated, 0, values)


def lay_over(records: Sequence[Record], weather: Weather, keep_weekdays: bool) -> Profile:
    """The sum of the records over the weather's period."""
    profiles = [align(record, weather, keep_weekdays) for record in records]
    count = np.lcm.reduce([len(profile.watts) for profile in profiles])
    return Profile(
        np.sum([np.repeat(profile.watts, count // len(profile.watts)) for profile in profiles], axis=0),
        tuple(note for profile in profiles for note in profile.notes),
        keeps_weekdays=all(profile.keeps_weekdays for profile in profiles),
    )


def _instants(stamps: Stamps) -> np.ndarray:
    return stamps.seconds - (0 if stamps.offsets is None else stamps.offsets)


def _without_numbered_header(table: Table, notes: list[str]) -> Table:
    """pandas heads a column that has no name with 0."""
    if table.has_header or len(table) - 1 not in _STEP_BY_ROWS or not table.body.startswith(b"0\n"):
        return table
    notes.append(f"{table.place(0)}: the 0 was taken for a header, since the other rows make whole days.")
    return table.take(np.arange(1, len(table)))


def _counted_stamps(table: Table, step_minutes: float | None, weather: Weather) -> Stamps:
    step = step_minutes * 60 if step_minutes else _STEP_BY_ROWS.get(len(table))
    if step is None:
        raise InputError(
            f"{table.source} has no time column, and its {len(table)} rows are not a day, a week or a year. "
            "Set time_column or step_minutes."
        )
    days = len(table) * step / DAY
    start = as_seconds(weather.index[:1].normalize())[0]
    if days in (365, 366):
        start = NOMINAL_START + (days == 366) * 3 * 365 * DAY
    return Stamps(start + step * np.arange(len(table)), dated=False)


def _rows_of_intervals(table: Table, stamps: Stamps, names: list[str], notes: list[str]) -> np.ndarray:
    """Leave out what is no interval: padding, empty ends, the hour that clocks skip, and a total."""
    values, seconds = summed([table.numbers(name) for name in names]), stamps.seconds
    values = as_flagged(table, values)
    is_kept = np.ones(len(table), dtype=bool)
    filled = np.flatnonzero(~np.isnan(values))
    if len(filled) < 3:
        return np.flatnonzero(is_kept)
    spacing = np.diff(filled)
    if stamps.dated and (usual := np.median(spacing)) > 1 and (spacing == usual).mean() > 0.8:
        return filled  # a column with a longer step than its neighbours
    if (
        seconds[-1] in seconds[:-1]
        and np.isclose(values[-1], np.nansum(values[:-1]), rtol=1e-3)
        and values[-1]
    ):
        notes.append(f"{table.place(-1)}: this row is the total of the others, and was left out.")
        is_kept[-1] = False

    for ends in (slice(0, filled[0]), slice(filled[-1] + 1, len(table))):
        if stamps.dated and (count := ends.stop - ends.start) > _FEW_ROWS:
            notes.append(
                f"{table.place(ends.start)}: {count} rows at the file's edge lack values, and were left out."
            )
            is_kept[ends] = False

    is_blank = np.isnan(values) | (values == 0)
    for first, end in np.flatnonzero(np.diff(is_blank, prepend=False, append=False)).reshape(-1, 2):
        if stamps.dated and 0 < first < end < len(table) and seconds[end] - seconds[first] == HOUR:
            is_kept[first:end] = not _is_skipped_hour(seconds[first], seconds, np.isnan(values[first]))
    return np.flatnonzero(is_kept)


def _is_skipped_hour(start: float, seconds: np.ndarray, is_empty: bool) -> bool:
    """Zeros could be true, so they count only in a record that repeats an hour in autumn."""
    if start // DAY % 7 != 3 or not HOUR <= start % DAY < 3 * HOUR:  # not early on a Sunday
        return False
    return bool(may_change_clocks(as_dates(np.array([start])))[0]) and (
        is_empty or len(np.unique(seconds)) < len(seconds)
    )
