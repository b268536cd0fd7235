"""Weather on an even grid in local standard time, from any file that Heliostore recognises."""

import math
from dataclasses import replace
from datetime import tzinfo
from importlib.resources import files
from pathlib import Path

import numpy as np
import pandas as pd

from heliostore.errors import InputError, suggestion
from heliostore.files.section import BUNDLED_PREFIX
from heliostore.inputs.clock import as_dates, as_seconds, period_text, zone_text
from heliostore.inputs.durations import DAY, HOUR
from heliostore.inputs.grid import Grid, duration_text, make_grid
from heliostore.inputs.sections import WeatherSection
from heliostore.inputs.tables.cells import plain_unit
from heliostore.inputs.tables.stamps import read_stamps, time_columns
from heliostore.inputs.tables.table import listing
from heliostore.inputs.tables.text import read_text
from heliostore.inputs.tables.zones import fixed_zone, parse_zone, standard_offset
from heliostore.inputs.weather.air import read_pressure, read_wind
from heliostore.inputs.weather.columns import (
    check_brightness,
    check_components,
    irradiance_columns,
    is_instant,
    read_irradiance,
    read_temperature,
    temperature_column,
)
from heliostore.inputs.weather.daylight import check_daylight
from heliostore.inputs.weather.formats import WeatherFile, recognise
from heliostore.inputs.weather.frames import WeatherData, from_pandas
from heliostore.inputs.weather.sky import Site, Sky, Sun
from heliostore.inputs.weather.weather import Weather

PVLIB_FILES = {
    "pvlib:greensboro": "723170TYA.CSV",
    "pvlib:sand-point": "703165TY.csv",
    "pvlib:miami": "12839.tm2",
}
_LONGEST_STEP = 3 * HOUR
_FINEST_LOCAL_STEP = 900  # s; no zone's odd part is shorter
_FEW_ROWS = 3
_UNIT_NAMES = {
    plain_unit(unit): unit
    for unit in ("kW/m2", "Wh/m2", "kWh/m2", "J/m2", "kJ/m2", "MJ/m2", "J/cm2", "MJ/hr")
}


def load_weather(section: WeatherSection, data: WeatherData | None = None) -> Weather:
    """`data`, a frame or pvlib's pair of a frame and its metadata, takes the place of the section's file."""
    file, section = _open(section, data)
    stated = section.model_dump(include={"latitude", "longitude", "altitude"}, exclude_none=True)
    file = replace(file, **stated)
    has_site = _has_position(file)
    columns = irradiance_columns(file, section, has_site)
    file, trimmed = _trim(file, section, columns)
    grid = _grid(file, section, "instant" if any(map(is_instant, columns.values())) else file.stamp)
    grid.notes.extend(trimmed)
    file_offset, local_offset = _utc_offsets(file, section, grid)
    site = Site(
        file.name or file.table.source, file.latitude, file.longitude, file.altitude or 0, local_offset
    )

    light = {quantity: read_irradiance(file, grid, section, name) for quantity, name in columns.items()}
    light = _combine(light, is_level=has_site and file.plane is not None and file.plane[0] == 0)
    if "poa" not in light and not has_site:
        raise InputError(
            f"{file.table.source} does not say where it was measured, and the sun's position is needed. "
            "Set latitude and longitude in [weather]."
        )
    start = grid.start + (local_offset - file_offset) * HOUR
    utc = grid.start - file_offset * HOUR + grid.sampled_after + grid.step * np.arange(grid.count)
    instants = as_dates(utc).tz_localize("UTC")
    sun = Sun.at(instants, site) if has_site else None
    main = next(quantity for quantity in ("poa", "ghi", "dhi") if quantity in light)
    check_brightness(grid, next(iter(columns.values())), light[main], sun.zenith if sun else None)
    if sun:
        check_daylight(grid, light[main], sun.zenith, is_horizontal=main == "ghi")
    temperature = read_temperature(file, grid, section)
    wind, wind_height = read_wind(grid, section, file.wind_height)
    pressure = read_pressure(grid, section)

    start, step, rows = _local_rows(round(start), grid)
    light = {quantity: values[rows] for quantity, values in light.items()}
    if sun is None or "poa" in light:
        sky: Sky | np.ndarray = light["poa"]
    else:
        sun = Sun(sun.zenith[rows], sun.azimuth[rows], sun.extraterrestrial[rows])
        sky = Sky.complete(sun, light, instants.day_of_year.to_numpy()[rows], section.albedo)
        check_components(grid, sky, columns)
    first = pd.Timestamp(start, unit="s").tz_localize(fixed_zone(local_offset))
    source = section.file if section.file in PVLIB_FILES else file.table.source
    unit = section.irradiance_unit or file.table.units.get(next(iter(columns.values())), "")
    line = (
        f"{source}: {listing(columns.values())} in {_UNIT_NAMES.get(plain_unit(unit), 'W/m2')}, "
        f"{period_text(start, step * len(rows))} {zone_text(local_offset)}, "
        f"steps of {duration_text(grid.step)}, {grid.stamp} stamps in {zone_text(file_offset)}; "
        f"{(sky.ghi if isinstance(sky, Sky) else sky).sum() * step / 3.6e6:,.1f} kWh/m² "
        f"{'on the horizontal' if isinstance(sky, Sky) else 'in the plane of the array'}"
    )
    return Weather(
        source=source,
        site=site,
        clock=_site_zone(section, file.longitude) or _named(file.site_zone),
        start=first.to_pydatetime(),
        step=step,
        air_temperature=temperature[rows],
        light=sky,
        plane=file.plane,
        notes=tuple(grid.notes),
        wind_speed=None if wind is None else wind[rows],
        wind_height=wind_height,
        pressure=None if pressure is None else pressure[rows],
        source_line=line,
    )


def _open(section: WeatherSection, data: WeatherData | None) -> tuple[WeatherFile, WeatherSection]:
    """The table, and the keys that apply to it."""
    if data is None:
        if section.file is None:
            raise InputError('There is no weather. Set file in [weather], for example to "pvlib:greensboro".')
        file = recognise(read_text(_path(section.file), section.sheet), section.decimal)
        unset = {key: name for key, name in file.columns.items() if getattr(section, key) is None}
        return file, section.model_copy(update=unset)
    file = from_pandas(data)
    if section.file is not None:  # then the keys describe that file, and perhaps another site
        site = {"latitude", "longitude", "altitude", "timezone"} if file.latitude is None else set()
        section = WeatherSection(**section.model_dump(include={"albedo", "air_temperature_c", *site}))
    return file, section


def _trim(
    file: WeatherFile, section: WeatherSection, columns: dict[str, str]
) -> tuple[WeatherFile, list[str]]:
    """Without the rows at either end that lack values, as a download's latest days do."""
    table = file.table
    quantities = dict.fromkeys(columns.values(), "irradiance") | {
        temperature_column(table, section): "temperature"
    }
    is_whole = np.ones(len(table), dtype=bool)
    for name, quantity in quantities.items():
        if name is not None:
            values = table.numbers(name)
            is_whole &= ~np.isnan(values) & ~np.isin(
                values, [*file.markers.get(quantity, ()), section.missing or np.nan]
            )
    if is_whole.sum() < 2:
        return file, []
    first, last = np.flatnonzero(is_whole)[[0, -1]]
    # A few rows are filled instead, which keeps a year whole.
    first, end = first * (first > _FEW_ROWS), last + 1 if len(table) - last > _FEW_ROWS + 1 else len(table)
    notes = [
        f"{table.place(row)}: the {which} {count} rows lack values, and were left out."
        for which, row, count in (("first", 0, first), ("last", end, len(table) - end))
        if count
    ]
    return (replace(file, table=table.take(np.arange(first, end))) if notes else file), notes


def _named(zone: tzinfo | None) -> tzinfo | None:
    return zone if zone is not None and zone.utcoffset(None) is None else None


def _path(name: str) -> Path:
    if not name.startswith(BUNDLED_PREFIX):
        return Path(name)
    if name not in PVLIB_FILES:
        hint = suggestion(name, PVLIB_FILES) or f" Choose from {listing(PVLIB_FILES)}."
        raise InputError(f"There is no weather named {name!r}.{hint}")
    return Path(str(files("pvlib")), "data", PVLIB_FILES[name])


def _has_position(file: WeatherFile) -> bool:
    if file.latitude is None or file.longitude is None:
        return False
    if not (abs(file.latitude) <= 90 and abs(file.longitude) <= 180 and -500 <= (file.altitude or 0) <= 9000):
        raise InputError(
            f"{file.table.source} places its site at {file.latitude:g}° north, {file.longitude:g}° east "
            f"and {file.altitude or 0:g} m, which is not on Earth. Set latitude, longitude and altitude."
        )
    return True


def _grid(file: WeatherFile, section: WeatherSection, stamp: str | None) -> Grid:
    table = file.table
    columns = time_columns(table, section.time_column)
    if not columns:
        raise InputError(
            f"{table.source} has no time among {listing(table.names)}. The weather needs a date and an hour "
            "for each row; if it has them, set time_column."
        )
    stamps = read_stamps(table, columns, section.day_first)
    stamps = replace(stamps, seconds=stamps.seconds + np.clip(file.sample_offset, -DAY, DAY))
    if stamp not in (None, "instant"):
        stamps = replace(stamps, convention=None)
    zone: tzinfo | None
    if section.file_timezone is not None:
        stamps, zone = replace(stamps, offsets=None), parse_zone(section.file_timezone)
    else:
        zone = (
            file.zone or stamps.zone or (None if section.timezone is None else parse_zone(section.timezone))
        )
    grid = make_grid(table, stamps, section, zone, stamp)
    if grid.step > _LONGEST_STEP or DAY % grid.step or np.median(grid.durations) > _LONGEST_STEP:
        raise table.error(
            1,
            f"the step is {np.median(grid.durations) / 60:g} min. Weather needs a step that divides the day, "
            f"of {_LONGEST_STEP // HOUR} h at most: download hourly data.",
        )
    return grid


def _site_zone(section: WeatherSection, longitude: float | None) -> tzinfo | None:
    """The zone that the user named, unless it is UTC far from Greenwich: that describes the stamps alone."""
    if section.timezone is None:
        return None
    zone = parse_zone(section.timezone)
    return None if zone == fixed_zone(0) and abs(longitude or 0) > 25 else zone


def _utc_offsets(file: WeatherFile, section: WeatherSection, grid: Grid) -> tuple[float, float]:
    """Hours east of UTC of the file's standard time, and of the site's."""
    by_longitude = round((file.longitude or 0) / 15)
    if zone := _site_zone(section, file.longitude) or file.site_zone:
        local = standard_offset(zone, as_dates(grid.starts[-1:])[0].year)
    elif grid.utc_offset:
        local = grid.utc_offset
    else:
        local = by_longitude
        if file.longitude is not None or grid.utc_offset == 0:
            what = "its stamps and local time" if grid.utc_offset is None else "local time"
            grid.notes.append(
                f"{file.table.source} gives no time zone for its site; UTC{local:+d} was taken for {what}. "
                "Set timezone in [weather] if that is wrong."
            )
    return (local if grid.utc_offset is None else grid.utc_offset), local


def _combine(light: dict[str, np.ndarray], is_level: bool) -> dict[str, np.ndarray]:
    """Sum the parts of the light on a plane. On a level plane that is the global irradiance."""
    if "bhi" in light:
        ghi = light["ghi"] if "ghi" in light else light["bhi"] + light["dhi"]
        return {"ghi": ghi, "dhi": np.maximum(ghi - light["bhi"], 0)}
    if not any(quantity.startswith("poa") for quantity in light):
        return light
    total = np.sum(list(light.values()), axis=0)
    if not is_level:
        return {"poa": total}
    return {"ghi": total} | ({"dhi": light["poa_diffuse"]} if "poa_diffuse" in light else {})


def _local_rows(start: int, grid: Grid) -> tuple[int, int, np.ndarray]:
    """The start, step and rows that put the intervals on the local clock and whole years on the calendar."""
    step, count = grid.step, grid.count
    # A sample stands for the time around it, so one taken early in its step begins half a step before.
    lead = round(2 * (0.5 - grid.sampled_after / step)) * step // 2 if step >= 2 * _FINEST_LOCAL_STEP else 0
    local_step = math.gcd(step, start, lead)
    if local_step < _FINEST_LOCAL_STEP:  # the file's own rhythm
        local_step, lead = step, 0
    rows = np.roll(np.repeat(np.arange(count), step // local_step), -lead // local_step)
    first, end = as_dates(np.array([start, start + count * step]))
    new_year = int(as_seconds(pd.DatetimeIndex([f"{(first + pd.Timedelta(days=1)).year}-01-01"]))[0])
    whole_years = end.year > first.year and end == first + pd.DateOffset(years=end.year - first.year)
    if whole_years and abs(start - new_year) < DAY and (start - new_year) % local_step == 0:
        # A year of UTC overhangs the local year by a few hours; they go to its other end.
        return new_year, local_step, np.roll(rows, (start - new_year) // local_step)
    return start, local_step, rows
