"""Wind speed and air pressure. Most runs can do without them, so a poor column is left out, not refused."""

import re
from dataclasses import replace

import numpy as np

from heliostore.errors import InputError
from heliostore.inputs.grid import Grid
from heliostore.inputs.sections import WeatherSection
from heliostore.inputs.tables.cells import Kind, plain_unit, split_unit
from heliostore.inputs.tables.table import Table
from heliostore.inputs.weather.weather import STANDARD_HEIGHT

SHEAR_EXPONENT = 1 / 7  # of open, level land

_WIND = r"wind ?(sp|vel|gesch|\d+ ?m\b|$)|^(ws|wspd|wvel|ff|wg) ?(\d+ ?m?)?$|vitesse.*vent|velocidad.*viento"
_NOT_WIND = r"gust|dir|max|min\b|peak|std|source|uncert|flag"
_PRESSURE = r"pressure|^(ps|sp|pres|press|baro|luftdruck)$"
_NOT_PRESSURE = r"msl|sea|vapou?r|max|min\b|std|source|uncert|flag"
_METRES_A_SECOND = {"m/s": 1.0, "km/h": 1 / 3.6, "mph": 0.44704, "kn": 1852 / 3600}
_SPEED_SPELLINGS = {
    **dict.fromkeys(("ms", "ms-1", "mps", "m_s"), "m/s"),
    **dict.fromkeys(("kmh", "kph", "km/hr", "kmh-1", "km_h"), "km/h"),
    **dict.fromkeys(("kt", "kts", "knot", "knots"), "kn"),
    "mp/h": "mph",
}
_FASTEST_WIND = 90  # m/s
_PASCALS = (1.0, 100.0, 1000.0, 3386.39, 1e5)  # in a Pa, hPa, kPa, inHg and bar
_PRESSURE_RANGE = (45e3, 110e3)  # Pa; so narrow that the numbers show their unit


def read_wind(grid: Grid, section: WeatherSection, height: float | None) -> tuple[np.ndarray | None, float]:
    """m/s at 10 m, and the height at which it was given. `height` is the format's own."""
    table = grid.table
    if section.wind_speed_column:
        name = table.column(section.wind_speed_column)
    elif names := _matching(table, _WIND, _NOT_WIND):
        name = min(names, key=lambda name: abs(np.log((_height_in(name) or 10) / STANDARD_HEIGHT)))
    else:
        return None, STANDARD_HEIGHT
    height = section.wind_height_m or _height_in(name) or height or STANDARD_HEIGHT
    speed = _numbers(grid, name, section.wind_speed_column)
    speed *= _METRES_A_SECOND[section.wind_speed_unit or _speed_unit(table, name)]
    speed[(speed < 0) | (speed > _FASTEST_WIND)] = np.nan
    placed = _placed(grid, name, speed, section.wind_speed_column)
    if placed is None:
        grid.notes.append(
            f"{table.source}: the wind speed {name!r} is damaged or too patchy, and was left out."
        )
        return None, STANDARD_HEIGHT
    if (lacking := np.isnan(speed).mean()) > 0.01:
        grid.notes.append(
            f"{table.source}: {lacking:.0%} of the wind speed {name!r} was missing, and filled."
        )
    return placed * (STANDARD_HEIGHT / height) ** SHEAR_EXPONENT, height


def read_pressure(grid: Grid, section: WeatherSection) -> np.ndarray | None:
    """Pa at the site."""
    table, chosen = grid.table, section.pressure_column
    names = [table.column(chosen)] if chosen else _matching(table, _PRESSURE, _NOT_PRESSURE)
    if not names:
        return None
    values = _numbers(grid, names[0], chosen)
    low, high = _PRESSURE_RANGE
    readings = (
        np.where((values * unit > low) & (values * unit < high), values * unit, np.nan) for unit in _PASCALS
    )
    pascals = min(readings, key=lambda reading: np.isnan(reading).sum())
    if chosen and np.isnan(pascals).all():
        raise InputError(f"{table.source}: {names[0]!r} is no air pressure in Pa, hPa, kPa, inHg or bar.")
    return _placed(grid, names[0], pascals, chosen)


def _matching(table: Table, wanted: str, unwanted: str) -> list[str]:
    words = {name: re.sub(r"[\W_]+", " ", split_unit(name)[0].lower()).strip() for name in table.names}
    return [
        name
        for name, text in words.items()
        if re.search(wanted, text)
        and not re.search(unwanted, text)
        and table.units.get(name) not in ("w", "kw", "mw", "wh", "kwh", "mwh")
        and table.kind(name) is Kind.NUMBER
    ]


def _height_in(name: str) -> float | None:
    found = re.search(r"(\d+(?:\.\d+)?) ?m(?![a-z/])", name.lower())
    return (float(found[1]) or None) if found else None


def _speed_unit(table: Table, name: str) -> str:
    for written in (table.units.get(name, ""), *re.split(r"[\s_()\[\]]+", name)):
        unit = _SPEED_SPELLINGS.get(plain_unit(written), plain_unit(written))
        if unit in _METRES_A_SECOND:
            return unit
    return "m/s"


def _numbers(grid: Grid, name: str, chosen: str | None) -> np.ndarray:
    try:
        values = grid.table.numbers(name)
    except InputError:
        if chosen:
            raise
        return np.full(len(grid.table), np.nan)
    return np.where(values == grid.section.missing, np.nan, values)


def _placed(grid: Grid, name: str, values: np.ndarray, chosen: str | None) -> np.ndarray | None:
    try:
        return replace(grid, notes=[]).place(name, values)
    except InputError:
        if chosen:
            raise
        return None
