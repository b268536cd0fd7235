"""Irradiance and temperature from a weather table: which columns, in which units, and are they credible."""

import re

import numpy as np

from heliostore.errors import InputError
from heliostore.inputs.durations import DAY
from heliostore.inputs.grid import Grid
from heliostore.inputs.sections import WeatherSection
from heliostore.inputs.tables.cells import Kind, is_unit, name_key, plain_unit
from heliostore.inputs.tables.table import Table, listing
from heliostore.inputs.weather.formats import WeatherFile
from heliostore.inputs.weather.sky import Sky
from heliostore.inputs.wording import repaired

# For each quantity: its names in the known formats, then a pattern for other people's.
_IRRADIANCE = {
    "ghi": (
        (
            *("ghi", "G(h)", "ALLSKY_SFC_SW_DWN", "swgdn"),
            *("radiation_surface", "irradiance_surface", "gh", "global"),
        ),
        r"\bghi\b|glob(?!.*(tilt|inc|plane))|shortwave radiation"
        r"|^((solar ?)?(irradiance|radiation)|solar rad)\b(?! di)",
    ),
    "dni": (("dni", "Gb(n)", "ALLSKY_SFC_SW_DNI", "bni", "dn", "beam"), r"\bdni\b|(direct|beam) normal"),
    "dhi": (
        ("dhi", "Gd(h)", "ALLSKY_SFC_SW_DIFF", "df", "diffuse"),
        r"\bdhi\b|^diff(use?)? ?(hor|rad|irr|str)|^hor.*diffus",
    ),
    "bhi": (
        ("bhi", "Gb(h)", "direct_radiation", "BeamHor"),
        r"\bbhi\b|(dir(e[ck]t)?|beam)\b.*hor|hor.*(dire[ck]t|beam)|^direct radiation",
    ),
    "poa": (("poa", "poa_global", "G(i)", "gti", "GlobInc"), r"\b(poa|gti)\b(?! (di|sky|gr))|plane|tilted"),
    "poa_direct": (("Gb(i)", "irradiance_direct", "poa_direct"), r"$^"),
    "poa_diffuse": (("Gd(i)", "irradiance_diffuse", "poa_diffuse", "poa_sky_diffuse"), r"$^"),
    "poa_reflected": (("Gr(i)", "poa_ground_diffuse"), r"$^"),
}
_TEMPERATURE = (
    (
        *("temp_air", "air temperature", "T2m", "dry-bulb", "tdry", "tamb"),
        *("temperature", "temp", "tair", "ta", "T"),
    ),
    r"temp|dry ?bulb|ambient",
)
_OTHER_QUANTITY = re.compile(
    r"clear|accum|uncert|source|flag|illum|toa\b|extra ?terr|reflect|upwell|module|cell|panel|dew|wet|soil"
    r"|batt|std|min\b|max\b"
)
_SECOND_BEST = re.compile(
    r"apparent|feel|chill|indoor|inside|surface|skin|water|\bsea\b|\b(high|hi|low|in)\b temp|\b[1-9]\d+ ?m\b"
)
_UNREAD_UNIT = re.compile(r"^(ly|langleys?|k?lu?x)$|btu|cal/|mol|ft2")

_WATTS = {"w/m2": 1.0, "kw/m2": 1e3, "w": 1.0}
_JOULES = {
    "wh/m2": 3600.0,
    "kwh/m2": 3.6e6,
    "j/m2": 1.0,
    "kj/m2": 1e3,
    "mj/m2": 1e6,
    "mj/hr": 1e6,
    "j/cm2": 1e4,
}
_TO_CELSIUS = {"c": (0.0, 1.0), "k": (273.15, 1.0), "f": (32.0, 5 / 9)}  # subtract, then multiply
_LOWEST_NIGHT_READING = -50  # W/m²; thermopiles cool to the night sky and read a little under zero
_HIGHEST_IRRADIANCE = 2000  # W/m²
_CLOSURE = 0.1  # of the global irradiation, by which its two parts may miss it
_ASSUMED_TEMPERATURE = 20.0  # °C
_HOTTEST_USUAL = 36  # °C, over day and night


def is_instant(name: str) -> bool:
    """Open-Meteo offers each irradiance as the mean of the hour before, and as a sample."""
    return "_instant" in name


def temperature_column(table: Table, section: WeatherSection) -> str | None:
    if section.air_temperature_c is not None:
        return None
    if section.temperature_column:
        return table.column(section.temperature_column)
    name = _find(table, *_TEMPERATURE)
    return None if name == "t" else name


def _find(table: Table, names: tuple[str, ...], pattern: str) -> str | None:
    if (found := table.find(*names)) and table.kind(found) in (Kind.NUMBER, Kind.WORD):
        return found
    alike = [
        name
        for name in table.names
        if re.search(pattern, _words(name))
        and not _OTHER_QUANTITY.search(_words(name))
        and table.kind(name) is Kind.NUMBER
    ]
    return min(alike, key=lambda name: (is_instant(name), _is_second_best(name)), default=None)


def _words(name: str) -> str:
    return re.sub(r"[\W_]+", " ", name.lower())


def _is_second_best(name: str) -> bool:
    return bool(_SECOND_BEST.search(_words(name)))


def irradiance_columns(file: WeatherFile, section: WeatherSection, has_site: bool) -> dict[str, str]:
    """The columns to use, by quantity: horizontal ones if they will do, because they suit any tilt."""
    table = file.table
    chosen = {
        quantity: table.column(name)
        for quantity in ("ghi", "dni", "dhi", "bhi", "poa")
        if (name := getattr(section, f"{quantity}_column"))
    }
    if "poa" in chosen:
        return {"poa": chosen["poa"]}
    found = {quantity: name for quantity, known in _IRRADIANCE.items() if (name := _find(table, *known))}
    found = {quantity: name for quantity, name in found.items() if name not in chosen.values()} | chosen
    if found.get("ghi") == found.get("poa"):
        found.pop("ghi", None)
    if (
        "poa_diffuse" in found and name_key(found["poa_diffuse"]) == "poadiffuse"
    ):  # it holds the ground's part
        found.pop("poa_reflected", None)
    horizontal = _horizontal(found, chosen)
    in_plane = {"poa": found["poa"]} if "poa" in found else {}
    if not in_plane and {"poa_direct", "poa_diffuse"} <= found.keys():
        in_plane = {quantity: name for quantity, name in found.items() if quantity.startswith("poa")}
    if ("ghi" in horizontal or len(horizontal) == 2) and (has_site or not in_plane):
        return horizontal
    if in_plane:
        return in_plane
    direct = [name for name in table.names if re.search(r"dire[ck]t|beam", name.lower())]
    if "dhi" in horizontal and direct:
        raise InputError(
            f'{table.source} does not say on which plane {direct[0]!r} falls. Add bhi_column = "{direct[0]}" '
            f'if it is the horizontal, or dni_column = "{direct[0]}" if it faces the sun.'
        )
    raise InputError(
        f"{table.source} has no column of global or in-plane irradiance among {listing(table.names)}. "
        "Name one 'ghi' or 'poa', or set ghi_column or poa_column."
    )


def _horizontal(found: dict[str, str], chosen: dict[str, str]) -> dict[str, str]:
    """No more than is needed, and never samples beside means."""
    light = {quantity: name for quantity, name in found.items() if not quantity.startswith("poa")}
    samples = any(map(is_instant, chosen.values())) or all(map(is_instant, light.values()))
    samples = is_instant(light["ghi"]) if "ghi" in light and not chosen else samples
    light = {
        quantity: name
        for quantity, name in light.items()
        if is_instant(name) == samples or quantity in chosen
    }
    if "bhi" in chosen and "dni" not in chosen:
        light.pop("dni", None)
    if "dni" in light or ({"ghi", "dhi"} <= light.keys() and "bhi" not in chosen):
        light.pop("bhi", None)
    return light


def read_irradiance(file: WeatherFile, grid: Grid, section: WeatherSection, name: str) -> np.ndarray:
    """Mean W/m² in each interval."""
    table = file.table
    written = table.units.get(name, "")
    is_stated = ("/" in written and is_unit(written)) or _UNREAD_UNIT.search(written)
    unit = plain_unit(section.irradiance_unit or (written if is_stated else "W/m2"))
    if unit not in _WATTS | _JOULES:
        raise InputError(
            f"{table.source}: {name!r} is in {unit}, which is not read as an irradiance. "
            "Convert it to W/m², or set irradiance_unit if its header is wrong."
        )
    numbers = grid.read(name, file.markers.get("irradiance", ()))
    values = numbers * (_WATTS.get(unit) or _JOULES[unit] / grid.durations)
    if (wrong := (values < _LOWEST_NIGHT_READING) | (values > _HIGHEST_IRRADIANCE)).any():
        row = int(wrong.argmax())
        if unit != "w/m2" and wrong.mean() > 0.1 and np.nanmax(numbers) <= _HIGHEST_IRRADIANCE:
            fix = 'Its numbers look like W/m²: set irradiance_unit = "W/m2".'
        else:
            fix = "Correct it, set irradiance_unit, or, if it marks a missing value, set missing to it."
        raise table.error(row, f"{name!r} comes to {values[row]:.6g} W/m², which no sky gives. {fix}")
    if (negative := values < 0).any():
        which = f"of {name!r}, down to {np.nanmin(values):.3g} W/m²,"
        grid.note(
            int(negative.argmax()), repaired(negative.sum(), "negative value", "clipped to zero", which)
        )
    return grid.place(name, np.maximum(values, 0))


def check_brightness(grid: Grid, name: str, irradiance: np.ndarray, zenith: np.ndarray | None) -> None:
    peak = irradiance.max()
    has_daylight = grid.count * grid.step >= DAY if zenith is None else zenith.min() < 75
    if has_daylight and 0 < peak < 5:
        raise grid.table.error(
            grid.row_at(int(irradiance.argmax())),
            f"{name!r} peaks here at only {peak:.3g} W/m², which looks like kW/m² taken for W/m². "
            'Set irradiance_unit, for example to "kW/m2".',
        )
    if peak == 0:
        grid.notes.append(f"{grid.table.source}: {name!r} is zero throughout, so the array gives nothing.")


def check_components(grid: Grid, sky: Sky, columns: dict[str, str]) -> None:
    """Direct and diffuse light must add up to the global, or the array gets light that was never there."""
    if not {"ghi", "dni", "dhi"} <= columns.keys() or not sky.ghi.any():
        return
    parts = sky.dhi + sky.dni * np.maximum(np.cos(np.radians(sky.sun.zenith)), 0)
    if abs((ratio := parts.sum() / sky.ghi.sum()) - 1) > _CLOSURE:
        grid.notes.append(
            f"{grid.table.source}: the direct normal {columns['dni']!r} and the diffuse {columns['dhi']!r} "
            f"add up to {ratio:.0%} of the global {columns['ghi']!r}, so the light on the array is doubtful. "
            "Check the site, and that the columns are not swapped (dni_column, dhi_column)."
        )


def read_temperature(file: WeatherFile, grid: Grid, section: WeatherSection) -> np.ndarray:
    """°C in each interval."""
    table = file.table
    if section.air_temperature_c is not None:
        return np.full(grid.count, section.air_temperature_c)
    name = temperature_column(table, section)
    if name is None:
        grid.notes.append(
            f"{table.source} has no air temperature; {_ASSUMED_TEMPERATURE:g} °C was assumed. "
            "Set temperature_column or air_temperature_c to change that."
        )
        return np.full(grid.count, _ASSUMED_TEMPERATURE)
    unit = (section.temperature_unit or table.units.get(name, "")).lower()
    zero, degree = _TO_CELSIUS.get(unit, _TO_CELSIUS["c"])
    celsius = (grid.read(name, file.markers.get("temperature", ())) - zero) * degree
    if (wrong := (celsius < -95) | (celsius > 65)).any():
        row = int(wrong.argmax())
        usual = np.nanmedian(celsius)
        if 180 < usual < 340:
            fix = 'It looks like kelvin: set temperature_unit = "K".'
        elif usual > 35:
            fix = 'It looks like Fahrenheit: set temperature_unit = "F".'
        else:
            fix = "Correct it, set temperature_unit, or, if it marks a missing value, set missing to it."
        raise table.error(row, f"{name!r} comes to {celsius[row]:.5g} °C, which is no air temperature. {fix}")
    if unit not in _TO_CELSIUS and (usual := np.nanmedian(celsius)) > _HOTTEST_USUAL:
        grid.notes.append(
            f"{table.source}: {name!r} has no unit and is mostly about {usual:.0f}, which was read as °C. "
            'If it is Fahrenheit, set temperature_unit = "F".'
        )
    if _is_second_best(name) and not section.temperature_column:
        grid.notes.append(
            f"{table.source}: {name!r} was read as the air's temperature, for want of a better column. "
            "Set temperature_column or air_temperature_c to change that."
        )
    return grid.place(name, celsius)
