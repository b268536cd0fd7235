"""Loads and forecasts: a column of power or energy, or a daily pattern."""

from pathlib import Path

import numpy as np
import pandas as pd

from heliostore.errors import InputError
from heliostore.inputs.clock import DAY, HOUR, as_seconds
from heliostore.inputs.grid import Grid, make_grid
from heliostore.inputs.loads.alignment import Series, align
from heliostore.inputs.sections import WATT_HOURS_PER_UNIT, WATTS_PER_UNIT, ColumnFile, LoadSection, PowerFile
from heliostore.inputs.tables.cells import Kind, is_unit, plain_unit
from heliostore.inputs.tables.stamps import NOMINAL_START, Stamps, convention_in, read_stamps, time_columns
from heliostore.inputs.tables.table import Table, frame_table, listing, read_table
from heliostore.inputs.tables.zones import parse_zone
from heliostore.inputs.timeline import Column, Profile
from heliostore.inputs.weather.reading import Weather

_UNITS = {plain_unit(unit): unit for unit in WATTS_PER_UNIT | WATT_HOURS_PER_UNIT}
_NAMES = ("load", "demand", "consumption", "power", "energy", "usage", "forecast")
# The step of a file without stamps, by its number of rows: a day, a week or a year.
_STEP_BY_ROWS = {
    days * DAY // step: step for days in (1, 7, 365, 366) for step in (60, 300, 600, 900, 1800, 3600)
}
_SMALLEST_LIKELY_PEAK = 15  # W
_NEGATIVE_NOISE = 0.02  # of the peak


def load_demand(section: LoadSection, weather: Weather) -> Profile:
    if section.file is not None:
        profile = _read(section, Path(section.file), weather, shape_only=section.daily_wh is not None)
    elif section.hourly_w is not None:
        day = Series("hourly_w", NOMINAL_START, HOUR, np.array(section.hourly_w))
        profile = Profile(align(day, weather).watts)
    else:
        profile = Profile(np.ones(len(weather.index)))
    factor = section.scale
    if section.daily_wh is not None:
        mean = float(np.mean(section.hourly_w or profile.watts))
        if section.daily_wh and not mean:
            raise InputError("The load is zero throughout, so it cannot be scaled to daily_wh. Remove one.")
        factor *= section.daily_wh / (24 * mean) if mean else 0
    return Profile(profile.watts * factor, profile.notes, growth_per_year=section.growth_per_year)


def read_column(section: ColumnFile, weather: Weather, series: "pd.Series | None" = None) -> Column:
    table = (
        read_table(str(section.file), section.sheet, section.decimal)
        if series is None
        else frame_table(series.rename_axis("time").reset_index(), "the series")
    )
    columns = time_columns(table, section.time_column)
    name = table.column(str(section.column)) if section.column else _only_column(table, columns)
    if columns and section.step_minutes is None:
        stamps = read_stamps(table, columns, section.day_first)
    else:
        stamps = _counted_stamps(table, section.step_minutes, weather)
    zone = stamps.zone if section.timezone is None else parse_zone(section.timezone)
    grid = make_grid(
        table, stamps, section, zone or (weather.clock if stamps.dated else None), convention_in(columns)
    )
    to_local = 0 if grid.utc_offset is None else (weather.site.utc_offset - grid.utc_offset) * HOUR
    means = grid.place(name, grid.read(name))
    profile = align(Series(table.source, round(grid.start + to_local), grid.step, means), weather)
    return Column(profile.watts * section.scale, (*grid.notes, *profile.notes), header=name)


def read_power(section: PowerFile, weather: Weather) -> Profile:
    profile = _read(section, Path(section.file), weather)
    return Profile(profile.watts * section.scale, profile.notes)


def _read(
    section: LoadSection | PowerFile, path: Path, weather: Weather, shape_only: bool = False
) -> Profile:
    table = read_table(path, section.sheet, section.decimal)
    columns = time_columns(table, section.time_column)
    name = table.column(section.column) if section.column else _only_column(table, columns)
    if columns and section.step_minutes is None:
        stamps = read_stamps(table, columns, section.day_first)
    else:
        stamps = _counted_stamps(table, section.step_minutes, weather)
    zone = stamps.zone if section.timezone is None else parse_zone(section.timezone)
    grid = make_grid(
        table, stamps, section, zone or (weather.clock if stamps.dated else None), convention_in(columns)
    )

    unit = _unit(table, name, section.unit or ("W" if shape_only and not _unit_of(table, name) else None))
    values = grid.read(name)
    if unit in WATTS_PER_UNIT:
        watts = values * WATTS_PER_UNIT[unit]
    else:
        _refuse_running_total(table, name, values)
        watts = values * WATT_HOURS_PER_UNIT[unit] * HOUR / grid.durations
    _check_range(grid, name, watts, is_suspect=unit in ("W", "Wh") and not shape_only and section.scale == 1)
    means = grid.place(name, np.maximum(watts, 0))

    to_local = 0 if grid.utc_offset is None else (weather.site.utc_offset - grid.utc_offset) * HOUR
    profile = align(Series(table.source, round(grid.start + to_local), grid.step, means), weather)
    return Profile(profile.watts, (*grid.notes, *profile.notes))


def _only_column(table: Table, time: tuple[str, ...]) -> str:
    numeric = [name for name in table.names if name not in time and table.kind(name) is Kind.NUMBER]
    with_unit = [name for name in numeric if _unit_of(table, name)]
    named = [name for name in numeric if any(word in name.lower() for word in _NAMES)]
    for candidates in (numeric, with_unit, named):
        if len(candidates) == 1:
            return candidates[0]
    if not numeric:
        for name in [name for name in table.names if name not in time][-1:]:
            table.numbers(name)  # says which cell is no number
        raise InputError(f"{table.source} has no column of numbers besides the time. Add the power.")
    raise InputError(f"{table.source} has several columns of numbers: {listing(numeric)}. Set column to one.")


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


def _unit_of(table: Table, name: str) -> str | None:
    return _UNITS.get(table.units.get(name) or plain_unit(name))


def _unit(table: Table, name: str, stated: str | None) -> str:
    written = _unit_of(table, name)
    if written is None and is_unit(other := table.units.get(name, "")):
        raise InputError(
            f"{table.source}: column {name!r} is in {other}, not {', '.join(_UNITS.values())}. "
            "Choose another column, or convert this one."
        )
    if stated and written and stated != written:
        raise table.error(
            0,
            f"the header gives {name!r} in {written}, but unit is {stated!r}. "
            f'Set unit = "{written}", or correct the header.',
        )
    if unit := stated or written:
        return unit
    raise InputError(
        f"{table.source} does not give the unit of {name!r}. Set unit to W, kW or MW for power, "
        "or to Wh, kWh or MWh for the energy in each interval."
    )


def _refuse_running_total(table: Table, name: str, energies: np.ndarray) -> None:
    rises = np.diff(energies[np.isfinite(energies)])
    if (rises > 0).sum() >= 24 and not (rises < 0).any():
        raise table.error(
            0,
            f"{name!r} only rises, like a meter's running total. Give the energy of each interval: "
            "the difference between one reading and the next.",
        )


def _check_range(grid: Grid, name: str, watts: np.ndarray, is_suspect: bool) -> None:
    table, known = grid.table, np.nan_to_num(watts)
    peak = known.max()
    if (wrong := (known < -_NEGATIVE_NOISE * peak) | (known > 1e12)).any():
        row = int(wrong.argmax())
        raise table.error(
            row,
            f"{name!r} comes to {known[row]:.4g} W. Give the power drawn, from 0 to 1 TW, "
            "without any generation taken off.",
        )
    if (negative := known < 0).any():
        grid.notes.append(
            f"{table.place(int(negative.argmax()))}: {negative.sum()} small negative value(s) of {name!r} "
            "were set to zero, from here on."
        )
    if is_suspect and 0 < peak < _SMALLEST_LIKELY_PEAK:
        doubt = f"{name!r} peaks here at only {peak:.3g} W, which looks like kW taken for W."
        if _unit_of(table, name) is None:
            raise table.error(
                int(known.argmax()),
                f'{doubt} Set unit to "kW" or "kWh"; or, if it is right, name the column like "load (W)".',
            )
        grid.notes.append(f"{table.place(int(known.argmax()))}: {doubt} If so, correct the header.")
