"""Telling weather formats apart by their content, and what each says about its site, clock and columns."""

import io
import json
import math
import re
import tempfile
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from datetime import tzinfo
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from heliostore.errors import InputError
from heliostore.inputs.tables.cells import is_unit, name_key, plain_unit, to_number
from heliostore.inputs.tables.layout import find_separator, split
from heliostore.inputs.tables.stamps import read_stamps, time_columns
from heliostore.inputs.tables.table import Table, filled_lines, frame_table, parse_table
from heliostore.inputs.tables.text import Text
from heliostore.inputs.tables.zones import fixed_zone, parse_zone
from heliostore.inputs.weather.preamble import NUMBER, from_lambert, position_in, stated, zone_in

UTC = fixed_zone(0)
_TMY2_HEADER = re.compile(r" ?\d{5} (.{22}) .. +-?\d+ [NS] +\d+ +\d+ [EW] +\d+ +\d+ +-?\d+\s*")
_EPW_HEADER_LINES = 8
_TRY_HEADER = re.compile(r"^ *(\w+ +\w+ +MM +DD +HH .* B +D\b.*)\n\s*\*\*\*.*$", re.MULTILINE)


@dataclass(frozen=True, eq=False)
class WeatherFile:
    """A table of weather, and what its format says beyond the rows. None is for what it leaves open."""

    table: Table
    name: str | None = None
    latitude: float | None = None
    longitude: float | None = None
    altitude: float | None = None
    zone: tzinfo | None = None  # of the stamps
    site_zone: tzinfo | None = None
    stamp: str | None = None
    sample_offset: float = 0.0  # seconds from a stamp to the instant of its irradiance
    plane: tuple[float, float] | None = None  # tilt and azimuth of in-plane irradiance
    wind_height: float | None = None  # m
    columns: Mapping[str, str] = field(default_factory=dict)  # keys of [weather], for terse names
    markers: Mapping[str, tuple[float, ...]] = field(default_factory=dict)  # by "irradiance" or "temperature"


def recognise(text: Text, decimal: str | None) -> WeatherFile:
    head = [line for line in text.content[:5000].split("\n") if line.strip() and not line.startswith("```")]
    first = head[0] if head else ""
    if first.lstrip().startswith("{"):
        return _guarded(_json, text, "JSON weather file")
    if _TMY2_HEADER.fullmatch(first):
        return _guarded(_tmy2, text, "TMY2 file")
    if re.search(r'^"?DATA PERIODS', text.content[:20000], re.MULTILINE | re.IGNORECASE):
        return _guarded(_epw, text, "EPW file")
    if _TRY_HEADER.search(text.content[:20000]):
        return _guarded(_dwd_try, text, "test reference year")
    return _guarded(lambda text: _csv(parse_table(text, decimal)), text, "weather file")


def _csv(table: Table) -> WeatherFile:
    # pvlib's readers of these formats lose the line numbers, and fail on a spreadsheet's copy.
    if table.find("Date (MM/DD/YYYY)") and table.find("Dry-bulb") and table.preamble:
        return _tmy3(table)
    preamble = "\n".join(table.preamble)
    plain = _plain(table, preamble)
    if table.find("G(h)", "G(i)", "Gb(i)"):
        return _pvgis(plain, *(stated(preamble, label) for label in ("Time Offset", "slope", "azimuth")))
    if "renewables.ninja" in preamble.lower():
        return _ninja_csv(plain, preamble)
    if table.find("ALLSKY_SFC_SW_DWN") and table.preamble:
        units = dict(re.findall(r'^"?(\w+)\s.*\((.*)\)', preamble, re.MULTILINE))
        return _nasa_power(plain, units, is_utc=bool(re.search(r"\bUTC\b", preamble)))
    if table.find("Observation period"):
        return _cams(plain, preamble)
    return _sam(plain) or _below_site_line(plain) or plain


def _guarded(reader: Callable[[Text], WeatherFile], text: Text, kind: str) -> WeatherFile:
    try:
        return reader(text)
    except Exception as error:  # a damaged header makes pvlib, and the readers below, raise anything
        if isinstance(error, InputError) and str(error).startswith(text.source):
            raise
        cause = f"it lacks {error}" if isinstance(error, KeyError) else str(error).split("\n")[0][:200]
        raise InputError(f"{text.source} is not a whole {kind} ({cause}). Download it again.") from error


def _plain(table: Table, preamble: str) -> WeatherFile:
    def constant(*labels: str) -> float | None:
        column = table.find(*labels)
        values = table.numbers(column) if column else np.array([np.nan])
        return float(values[0]) if np.ptp(values) == 0 else None

    latitude, longitude = constant("latitude", "lat"), constant("longitude", "lon", "long", "lng")
    if latitude is None or longitude is None:
        latitude, longitude = position_in(preamble)
    altitude = stated(preamble, "elevation|elev|altitude|region")
    return WeatherFile(table, None, latitude, longitude, altitude, zone_in(preamble))


def _below_site_line(plain: WeatherFile) -> WeatherFile | None:
    """A line like TMY3's, above columns that are not: station, name, state, zone, position and height."""
    for line in plain.table.preamble if plain.latitude is None else ():
        cells = split(line, plain.table.separator)[:7]
        if (
            len(cells) == 7
            and not re.fullmatch(NUMBER, cells[1])
            and all(re.fullmatch(NUMBER, cell) for cell in cells[3:])
        ):
            zone, latitude, longitude, altitude = map(_cell_number, cells[3:])
            if abs(zone - longitude / 15) < 3:
                return WeatherFile(
                    plain.table, cells[1].title(), latitude, longitude, altitude, parse_zone(zone)
                )
    return None


def _cams(plain: WeatherFile, preamble: str) -> WeatherFile:
    if re.search(r"Time reference\W+True solar", preamble, re.IGNORECASE):
        raise InputError(f"{plain.table.source} is in true solar time. Download it in universal time.")
    units = dict.fromkeys(("GHI", "BHI", "DHI", "BNI"), "Wh/m2")
    return replace(plain, table=_with_units(plain.table, units), zone=UTC, stamp="start")


def _dwd_try(text: Text) -> WeatherFile:
    """Germany's test reference years: direct and diffuse light on the horizontal, by the hour's end."""
    header = _TRY_HEADER.search(text.content)
    assert header is not None
    above = text.content[: header.start()]
    names = "\t".join(header[1].split())
    rows = re.sub(r"(?m)^ +| +$", "", text.content[header.end() :])
    table = parse_table(
        replace(text, content="\n" * above.count("\n") + names + "\n" + re.sub(" +", "\t", rows))
    )
    latitude = longitude = None
    if table.find("RW") and table.find("HW"):
        latitude, longitude = from_lambert(table.numbers("RW")[0], table.numbers("HW")[0])
    elif found := re.search(r"Lage: *(\d+)\D+(\d+)'N\D+(\d+)\D+(\d+)'O", above):
        latitude, longitude = (int(found[k]) + int(found[k + 1]) / 60 for k in (1, 3))
    zone = fixed_zone(1)
    columns = {"bhi_column": "B", "dhi_column": "D", "temperature_column": "t", "pressure_column": "p"}
    columns = {key: name for key, name in columns.items() if name in table.names}
    return WeatherFile(
        table, None, latitude, longitude, stated(above, "Hoehenlage"), zone, zone, "end", columns=columns
    )


def _cell_number(cell: str) -> float:
    return to_number(cell, "," if "," in cell else ".")


def _tmy3(table: Table) -> WeatherFile:
    site = max(
        (split(line, table.separator)[:7] for line in table.preamble), key=lambda row: sum(map(bool, row))
    )
    _, name, _, *numbers = site
    zone, latitude, longitude, altitude = map(_cell_number, numbers)
    markers = dict.fromkeys(("irradiance", "temperature"), (-9900.0,))
    clock = parse_zone(zone)
    return WeatherFile(
        table, name.title(), latitude, longitude, altitude, clock, clock, "end", markers=markers
    )


def _sam(plain: WeatherFile) -> WeatherFile | None:
    """NSRDB, SAM and Open-Meteo files have a row of labels and a row of values above the header."""
    rows = (split(line, plain.table.separator) for line in plain.table.preamble)
    pairs = (dict(zip(map(name_key, labels), values, strict=False)) for labels, values in pairwise(rows))
    facts = next((pair for pair in pairs if pair.keys() & {"latitude", "lat"}), {})

    def fact(*labels: str) -> float | None:
        return next((_cell_number(facts[label]) for label in labels if facts.get(label)), None)

    if (offset := fact("utcoffsetseconds")) is not None:
        site = replace(
            plain, latitude=fact("latitude"), longitude=fact("longitude"), altitude=fact("elevation")
        )
        return _open_meteo(site, offset, facts.get("timezone", ""))
    zone, stamp = fact("timezone", "tz"), "instant" if plain.table.find("minute") else None
    if zone is None:
        return None
    local = fact("localtimezone")
    return replace(
        plain,
        name=facts.get("city", "").strip("-") or None,
        latitude=fact("latitude", "lat"),
        longitude=fact("longitude", "lon", "long", "lng"),
        altitude=fact("elevation", "elev", "altitude"),
        zone=parse_zone(zone),
        site_zone=None if local is None else parse_zone(local),
        stamp=stamp,
        wind_height=2 if facts.get("source") == "NSRDB" else None,
    )


def _open_meteo(site: WeatherFile, offset_s: float, zone_name: str) -> WeatherFile:
    """Means of the hour before, all at the offset that held on the day of the download."""
    hours = offset_s / 3600
    if hours % 1 and not (read_stamps(site.table, time_columns(site.table)).seconds.round() % 3600).any():
        hours = math.trunc(hours)  # its hours are UTC's, and the stamps lose the zone's odd part
    is_local = "/" in zone_name or offset_s != 0
    site_zone = parse_zone(zone_name if "/" in zone_name else offset_s / 3600) if is_local else None
    return replace(site, zone=parse_zone(hours), site_zone=site_zone, stamp="end")


def _pvgis(
    plain: WeatherFile, offset: float | None, slope: float | None, azimuth: float | None
) -> WeatherFile:
    plane = None if slope is None else (float(slope), (azimuth or 0) + 180.0)  # PVGIS counts from the south
    return replace(plain, zone=UTC, stamp="instant", sample_offset=(offset or 0) * 3600, plane=plane)


def _ninja_csv(plain: WeatherFile, preamble: str) -> WeatherFile:
    units = dict(re.findall(r"(\w+) in ([^\s,;\"]+)", preamble))
    plane = stated(preamble, "tilt"), stated(preamble, "azim")
    if position := re.search(rf" - {NUMBER}[,;\t] ?{NUMBER} - ", preamble):
        plain = replace(plain, latitude=_cell_number(position[1]), longitude=_cell_number(position[2]))
    return _ninja(plain, units, *plane)


def _ninja(plain: WeatherFile, units: dict[str, str], tilt: Any, azimuth: Any) -> WeatherFile:
    assumed = dict.fromkeys(("irradiance_direct", "irradiance_diffuse"), "kW/m2")
    known = {name: unit for name, unit in units.items() if is_unit(unit)}  # some say "unknown"
    return replace(
        plain,
        table=_with_units(plain.table, assumed | known),
        zone=UTC,
        site_zone=parse_zone(units["local_time"]) if "local_time" in units else None,
        stamp="start",
        plane=None if tilt is None or azimuth is None else (float(tilt), float(azimuth)),
    )


def _nasa_power(plain: WeatherFile, units: dict[str, str], is_utc: bool) -> WeatherFile:
    # Its "local solar time" is that of the nearest meridian at a whole hour from UTC.
    solar = None if plain.longitude is None else fixed_zone(round(np.clip(plain.longitude, -180, 180) / 15))
    return replace(
        plain,
        table=_with_units(plain.table, units),
        zone=UTC if is_utc else solar,
        stamp="start",
        markers=dict.fromkeys(("irradiance", "temperature"), (-999.0,)),
    )


def _with_units(table: Table, units: dict[str, str]) -> Table:
    found = {name: plain_unit(unit) for label, unit in units.items() if (name := table.find(label))}
    return replace(table, units=table.units | found)


def _timed_table(frame: pd.DataFrame, source: str, lines: np.ndarray | None = None) -> Table:
    timed = frame.set_axis(frame.index.tz_localize(None)).rename_axis("time").reset_index()
    return frame_table(timed, source, lines)


def _json(text: Text) -> WeatherFile:
    content = text.content[text.content.index("{") : text.content.rindex("}") + 1]
    document = json.loads(content)
    if "utc_offset_seconds" in document:
        block = next((name for name in ("minutely_15", "hourly") if name in document), None)
        if block is None:
            raise InputError(f"{text.source} has no hourly weather. Download the hourly variables.")
        table = _with_units(
            frame_table(pd.DataFrame(document[block]), text.source), document.get(f"{block}_units", {})
        )
        plain = WeatherFile(
            table, None, float(document["latitude"]), float(document["longitude"]), document.get("elevation")
        )
        return _open_meteo(plain, float(document["utc_offset_seconds"]), document.get("timezone", ""))
    if "outputs" in document:
        from pvlib import iotools

        read = iotools.read_pvgis_hourly if "hourly" in document["outputs"] else iotools.read_pvgis_tmy
        frame = read(io.StringIO(content), pvgis_format="json", map_variables=False)[0]
        site = document["inputs"]["location"]
        fixed = document["inputs"].get("mounting_system", {}).get("fixed")
        slope, azimuth = (fixed["slope"]["value"], fixed["azimuth"]["value"]) if fixed else (None, None)
        latitude, longitude, altitude = (float(site[key]) for key in ("latitude", "longitude", "elevation"))
        plain = WeatherFile(_timed_table(frame, text.source), None, latitude, longitude, altitude)
        return _pvgis(plain, float(site.get("irradiance_time_offset") or 0), slope, azimuth)
    if "properties" in document:
        frame = pd.DataFrame(document["properties"]["parameter"]).rename_axis("time").reset_index()
        longitude, latitude, altitude = map(float, document["geometry"]["coordinates"])
        units = {name: about["units"] for name, about in document.get("parameters", {}).items()}
        plain = WeatherFile(frame_table(frame, text.source), None, latitude, longitude, altitude)
        return _nasa_power(plain, units, is_utc="utc" in json.dumps(document["header"]).lower())
    if "metadata" in document:
        frame = pd.DataFrame.from_dict(document["data"], orient="index").drop(
            columns="local_time", errors="ignore"
        )
        request = document["metadata"]["params"]
        table = frame_table(frame.rename_axis("time").reset_index(), text.source)
        plain = WeatherFile(table, None, float(request["lat"]), float(request["lon"]))
        return _ninja(plain, document["metadata"].get("units", {}), request.get("tilt"), request.get("azim"))
    raise InputError(
        f"{text.source} is JSON, but not from PVGIS, NASA POWER, Open-Meteo or Renewables.ninja. "
        "Save it as a CSV table."
    )


def _tmy2(text: Text) -> WeatherFile:
    from pvlib import iotools

    numbers, _ = filled_lines(text.content)
    everything = text.content.split("\n")
    header, *rows = (everything[number - 1] for number in numbers)
    for number, row in zip(numbers[1:], rows, strict=True):
        if len(row.rstrip()) < 142:
            raise InputError(f"{text.source}, line {number}: this TMY2 row is cut short. Download it again.")
    city = _TMY2_HEADER.fullmatch(header)[1].strip()  # type: ignore[index]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "weather.tm2")  # pvlib takes only a path, and only a city of one word
        path.write_bytes("\n".join([header.replace(city, "-", 1), *rows]).encode("ascii", "replace"))
        data, site = iotools.read_tmy2(path)
    frame = data[["month", "day", "hour", "GHI", "DNI", "DHI"]].assign(
        temp_air=data["DryBulb"] / 10, wind_speed=data["Wspd"] / 10, pressure=data["Pressure"]
    )
    zone = parse_zone(site["TZ"])
    return WeatherFile(
        frame_table(frame, text.source, numbers[1:]),
        *(city.title(), site["latitude"], site["longitude"], site["altitude"], zone, zone, "end"),
        markers={"irradiance": (9999,), "temperature": (999.9,)},
    )


def _epw(text: Text) -> WeatherFile:
    from pvlib import iotools

    numbers, lines = filled_lines(text.content)
    top = next(position for position, line in enumerate(lines) if "DATA PERIODS" in line.upper())
    top -= _EPW_HEADER_LINES - 1
    if top < 0:
        raise ValueError(f"its header has fewer than {_EPW_HEADER_LINES} lines")
    separator = find_separator(lines)
    rows = [[cell.replace(",", ".") for cell in split(line, separator)[:35]] for line in lines[top:]]
    header = "\n".join(map(",".join, rows[:_EPW_HEADER_LINES]))
    data, site = iotools.read_epw(io.StringIO("\n".join(map(",".join, rows))))

    frame = data[["ghi", "dni", "dhi", "temp_air", "wind_speed", "atmospheric_pressure"]]
    within_hour = frame.groupby(level=0).cumcount()
    frame.index += pd.to_timedelta(
        within_hour.to_numpy() * 60 / int(rows[_EPW_HEADER_LINES - 1][2]), unit="min"
    )
    zone = parse_zone(site["TZ"])
    found = WeatherFile(
        _timed_table(frame, text.source, numbers[top + _EPW_HEADER_LINES :]),
        *(site["city"].replace("unknown", "") or None, site["latitude"], site["longitude"], site["altitude"]),
        *(zone, zone, "start"),
        markers={"irradiance": (9999,), "temperature": (99.9,)},
    )
    offset = stated(header, "Irradiance Time Offset")
    if offset is None and (site["city"], site["data_type"]) != ("unknown", "ECMWF/ERA"):
        return found
    # PVGIS declares a local zone but writes UTC rows, and counts its offset from the end of the hour.
    return _pvgis(replace(found, site_zone=None), None if offset is None else offset + 1, None, None)
