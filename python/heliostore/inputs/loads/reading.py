"""Loads, forecasts and other columns over the weather's period, from files, pandas objects or keys."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import TypeAlias

import numpy as np
import pandas as pd

from heliostore.errors import InputError
from heliostore.inputs.durations import DAY, HOUR
from heliostore.inputs.grid import Filling, Grid, duration_text
from heliostore.inputs.loads import names as known
from heliostore.inputs.loads.alignment import Record, align
from heliostore.inputs.loads.appliances import appliance_record
from heliostore.inputs.loads.choice import only_column, power_columns, power_unit, unit_in_rows
from heliostore.inputs.loads.records import Part, Source, as_flagged, lay_over, read_parts, summed
from heliostore.inputs.loads.totals import is_running_total, rate_of_total
from heliostore.inputs.sections import WATT_HOURS_PER_UNIT, WATTS_PER_UNIT, ColumnFile, LoadSection, PowerFile
from heliostore.inputs.tables.cells import Kind
from heliostore.inputs.tables.stamps import NOMINAL_START
from heliostore.inputs.tables.table import Table
from heliostore.inputs.timeline import Column, Profile
from heliostore.inputs.weather.weather import Weather
from heliostore.inputs.wording import plural, repaired

Pandas: TypeAlias = pd.Series | pd.DataFrame

_LOAD_FILLING = Filling(most=0.7, by_weekday=True)
_HELD_FILLING = replace(_LOAD_FILLING, holds=True)
_LOWEST_PRICE = -500  # for a MWh, on Europe's day-ahead markets
_SMALLEST_LIKELY_PEAK = 15  # W
_NEGATIVE_NOISE = 0.02  # of the peak


def load_demand(section: LoadSection | None, weather: Weather, series: Pandas | None = None) -> Profile:
    """A `series` replaces the load that the section gives; the section's scale and growth still act."""
    if series is not None and (section is None or section.has_source):
        kept = section.model_dump(include={"scale", "growth_per_year", "keep_weekdays"}) if section else {}
        section = LoadSection.model_construct(**kept)
    if section is None or (series is None and not section.has_source):
        raise InputError("There is no load. Give daily_wh, hourly_w, appliances or file.")
    profile = _shape(section, weather, series)
    factor = section.scale
    if section.daily_wh is not None:
        mean = float(np.mean(section.hourly_w or profile.watts))
        if section.daily_wh and not mean:
            raise InputError("The load is zero throughout, so it cannot be scaled to daily_wh. Remove one.")
        factor *= section.daily_wh / (24 * mean) if mean else 0
    return replace(_scaled(profile, factor, weather), growth_per_year=section.growth_per_year)


def read_power(section: PowerFile, weather: Weather) -> Profile:
    return _scaled(_read(section.file, section, weather), section.scale, weather)


def read_column(section: ColumnFile, weather: Weather, series: Pandas | None = None) -> Column:
    """Any quantity, as it is written: it may be negative, and holds over gaps and finer steps."""
    if series is not None and section.file is not None:  # the other keys describe that file
        section = ColumnFile(scale=section.scale, keep_weekdays=section.keep_weekdays)
    source = section.file if series is None else series
    if source is None:
        raise InputError("There is no column to read. Give a file, or pass a pandas Series.")
    notes: list[str] = []
    parts = read_parts(
        source, section, weather, lambda table, time, _: only_column(table, time), False, notes
    )
    records = []
    for part in parts:
        grid = part.grid(notes)
        values = grid.place(
            part.label, summed([grid.read(name, lowest=_LOWEST_PRICE) for name in part.names]), _HELD_FILLING
        )
        records.append(part.record(grid, grid.start, values))
    profile, table, name = lay_over(records, weather, section.keep_weekdays), part.table, part.names[0]
    values = profile.watts * section.scale
    unit = unit_in_rows(table, name) or table.units.get(name, "")
    header = part.label + f" ({unit})" * (unit not in name.lower().replace(" ", ""))
    return Column(
        values,
        tuple(dict.fromkeys((*notes, *profile.notes))),
        f"{table.source}: {header!r}, {part.describe(grid, records[-1])}; "
        f"from {values.min():.4g} to {values.max():.4g}, mean {values.mean():.4g}",
        keeps_weekdays=profile.keeps_weekdays,
        header=header,
    )


def _shape(section: LoadSection, weather: Weather, series: Pandas | None) -> Profile:
    if series is not None:
        return _read(series, section, weather, assumed_unit="W")
    if section.file is not None:
        return _read(section.file, section, weather, assumed_unit=None if section.daily_wh is None else "W")
    if section.appliances is not None:
        watts = align(appliance_record(section.appliances, weather), weather).watts
        return Profile(watts, source_line=plural(sum(each.count for each in section.appliances), "appliance"))
    if section.hourly_w is not None:
        day = Record("hourly_w", NOMINAL_START, HOUR, np.array(section.hourly_w), dated=False)
        return Profile(align(day, weather).watts, source_line="hourly_w")
    return Profile(np.ones(len(weather)), source_line="daily_wh, drawn evenly")


def _scaled(profile: Profile, factor: float, weather: Weather) -> Profile:
    watts, period = profile.watts * factor, len(weather) * weather.step
    total = (
        f"{_kwh(watts.mean() * period)} over the weather's {period / DAY:.4g} days, peak {watts.max():,.0f} W"
    )
    return replace(profile, watts=watts, source_line=f"{profile.source_line}; {total}")


def _kwh(joules: float) -> str:
    kwh = joules / 3.6e6
    return f"{kwh:,.0f} kWh" if kwh >= 1000 else f"{kwh:.4g} kWh"


def _read(
    source: Source, section: LoadSection | PowerFile, weather: Weather, assumed_unit: str | None = None
) -> Profile:
    is_load = isinstance(section, LoadSection)
    notes: list[str] = []
    parts = read_parts(source, section, weather, partial(_choose, is_load=is_load), is_load, notes)
    records, lines = zip(*(_power_record(part, section, assumed_unit, notes) for part in parts), strict=True)
    _check_peak(parts[0], section, records, assumed_unit, notes)
    profile = lay_over(records, weather, section.keep_weekdays)
    remarks = [*notes, *profile.notes]
    if is_load and (step := np.median(np.diff(np.unique(parts[0].stamps.seconds)))) >= DAY - HOUR:
        remarks.append(
            f"{parts[0].table.source} has steps of {duration_text(step)}, so the load is the same by day and "
            "by night. That usually overstates what the sun serves directly: export hours if there are any."
        )
    joules = sum(record.watts.sum() * record.step for record in records)
    registers = f" in {len(parts)} registers" * (len(parts) > 1)
    return replace(
        profile,
        notes=tuple(dict.fromkeys(remarks)),
        source_line=f"{parts[0].table.source}: {lines[0]}, {_kwh(joules)}{registers}",
    )


def _choose(table: Table, time: Sequence[str], notes: list[str], is_load: bool) -> list[str]:
    names = power_columns(table, time, is_load, notes)
    numeric = [name for name in table.names if name not in names and table.kind(name) is Kind.NUMBER]
    exports = [name for name in numeric if known.is_export(name)]
    is_metered = not any(known.GENERATION.search(known.words(name)) for name in numeric)
    is_metered |= known.is_import(names[0])
    if is_load and is_metered and any(len(set(table.sample(name))) > 3 for name in exports):
        notes.append(f"{table.source} also has {exports[0]!r}. {known.IMPORT_IS_NOT_LOAD}")
    return names


def _power_record(
    part: Part, section: LoadSection | PowerFile, assumed_unit: str | None, notes: list[str]
) -> tuple[Record, str]:
    """Mean watts, and how they were read."""
    table, label = part.table, part.label
    units = [power_unit(table, name, section.unit, assumed_unit)[0] for name in part.names]
    is_energy = units[0] in WATT_HOURS_PER_UNIT
    if any((unit in WATT_HOURS_PER_UNIT) != is_energy for unit in units):
        raise InputError(f"{table.source}: {label!r} mixes power and energy. Sum columns of one kind.")
    if section.running_total and not is_energy:
        raise InputError(
            f"{table.source}: a running total is an energy, but {label!r} is in {units[0]}. Set unit."
        )
    grid = part.grid(remarks := list[str]())
    factors = WATT_HOURS_PER_UNIT if is_energy else WATTS_PER_UNIT
    columns = [grid.read(name) * factors[unit] for name, unit in zip(part.names, units, strict=True)]

    is_total = section.running_total
    if is_total is None and is_energy:
        in_order = np.sum(columns, axis=0)[np.argsort(grid.starts, kind="stable")]
        is_total = is_running_total(table.source, label, in_order)
    if is_total:
        grid = part.grid(notes, stamp="start")  # a reading is of an instant
        start, rates = rate_of_total(grid, label, np.sum(columns, axis=0), _LOAD_FILLING)
        record = part.record(grid, start, rates * HOUR)
    else:
        watts = as_flagged(table, summed(columns)) * (HOUR / grid.durations if is_energy else 1)
        means = grid.place(label, _not_negative(grid, label, watts), _LOAD_FILLING)
        record = part.record(grid, grid.start, np.maximum(means, 0))
        notes += remarks
    unit = units[0] + " (a running total)" * bool(is_total)
    return record, f"{label!r} in {unit}, {part.describe(grid, record)}"


def _not_negative(grid: Grid, name: str, watts: np.ndarray) -> np.ndarray:
    known_watts = np.nan_to_num(watts)
    if known_watts.max() <= 0 and known_watts.any() and known.is_load(name):
        grid.notes.append(f"{grid.table.source}: {name!r} is never positive, so its sign was turned.")
        watts, known_watts = -watts, -known_watts
    if (wrong := (known_watts < -_NEGATIVE_NOISE * known_watts.max()) | (known_watts > 1e12)).any():
        row = int(wrong.argmax())
        raise grid.table.error(
            row,
            f"{name!r} comes to {known_watts[row]:.4g} W. Give the power drawn, from 0 to 1 TW, "
            "without any generation taken off.",
        )
    if (negative := known_watts < 0).any():
        grid.note(
            int(negative.argmax()),
            repaired(negative.sum(), "small negative value", "set to zero", f"of {name!r}"),
        )
    return np.maximum(watts, 0)


def _check_peak(
    part: Part,
    section: LoadSection | PowerFile,
    records: Sequence[Record],
    assumed_unit: str | None,
    notes: list[str],
) -> None:
    table, name = part.table, part.names[0]
    peak = sum(record.watts.max() for record in records)
    if peak == 0:
        notes.append(f"{table.source}: {part.label!r} is zero throughout.")
    if (
        not 0 < peak < _SMALLEST_LIKELY_PEAK
        or section.scale != 1
        or getattr(section, "daily_wh", None) is not None
    ):
        return
    unit, is_written = power_unit(table, name, section.unit, assumed_unit)
    if unit in ("W", "Wh"):
        row = int(np.nanargmax(table.numbers(name)))
        doubt = f"{name!r} peaks here at only {peak:.3g} W, which looks like kW taken for W."
        if not is_written:
            fix = 'Set unit to "kW" or "kWh"; or, if it is right, name the column like "load (W)".'
            if table.source == "the series":
                fix = 'Name the series with its unit, as in series.rename("load (kW)").'
            raise table.error(row, f"{doubt} {fix}")
        notes.append(f"{table.place(row)}: {doubt} If so, correct the header.")
