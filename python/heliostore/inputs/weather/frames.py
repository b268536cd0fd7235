"""Weather in a pandas frame, alone or with the metadata that pvlib's readers return beside it."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypeAlias

import pandas as pd

from heliostore.errors import InputError
from heliostore.inputs.tables.cells import name_key
from heliostore.inputs.tables.table import pandas_table
from heliostore.inputs.tables.zones import parse_zone
from heliostore.inputs.weather.formats import WeatherFile

WeatherData: TypeAlias = pd.DataFrame | tuple[pd.DataFrame, Mapping[str, Any]]
_SOURCE = "the weather frame"


def from_pandas(data: WeatherData) -> WeatherFile:
    frame, metadata = data if isinstance(data, tuple) and len(data) == 2 else (data, {})
    if not isinstance(frame, pd.DataFrame) or not isinstance(metadata, Mapping):
        raise InputError("The weather must be a pandas DataFrame, or pvlib's pair (data, metadata).")
    facts = _flattened(metadata)

    def number(*keys: str) -> float | None:
        values = pd.to_numeric(
            pd.Series([facts.get(key) for key in keys], dtype=object), errors="coerce"
        ).dropna()
        return float(values.iloc[0]) if len(values) else None

    if {"DryBulb", "Wspd"} <= set(frame.columns):  # TMY2, which pvlib leaves in tenths
        tenths = {"temp_air": frame["DryBulb"] / 10, "wind_speed": frame["Wspd"] / 10}
        frame = frame.filter(["GHI", "DNI", "DHI", "Pressure"]).assign(**tenths)
    if isinstance(frame.index, pd.DatetimeIndex):  # then any other columns of time are as the file had them
        frame = frame.select_dtypes("number").rename_axis("time")
    zone = getattr(frame.index, "tz", None)
    is_named = zone is not None and zone.utcoffset(None) is None
    local = number("localtimezone")
    name = str(facts.get("city") or facts.get("name") or "").strip('"- ').title()
    file = WeatherFile(
        pandas_table(frame, _SOURCE),
        name=None if name in ("", "Unknown") else name,
        latitude=number("latitude", "lat"),
        longitude=number("longitude", "lon"),
        altitude=number("altitude", "elevation"),
        site_zone=zone if is_named else None if local is None else parse_zone(local),
    )

    if "usaf" in facts:  # TMY3
        return replace(file, stamp="end", markers=dict.fromkeys(("irradiance", "temperature"), (-9900.0,)))
    if "wmocode" in facts:
        if (facts.get("city"), facts.get("datatype")) == ("unknown", "ECMWF/ERA"):
            # PVGIS writes UTC rows under a local zone.
            in_utc = frame.tz_localize(None).tz_localize("UTC")
            return replace(file, table=pandas_table(in_utc, _SOURCE), stamp="instant")
        return replace(file, stamp="start", markers={"irradiance": (9999,), "temperature": (99.9,)})
    if "locationid" in facts:
        return replace(file, stamp="instant", wind_height=2 if facts.get("source") == "NSRDB" else None)
    if "inputs" in metadata:  # PVGIS
        return replace(file, stamp="instant", sample_offset=3600 * (number("irradiancetimeoffset") or 0))
    if facts.get("radiationunit") == "Wh/m^2":  # CAMS
        units = dict.fromkeys(("ghi", "dni", "dhi", "bhi"), "wh/m2")
        return replace(file, table=replace(file.table, units=units))
    return file


def _flattened(metadata: Mapping[str, Any]) -> dict[str, Any]:
    """Every fact by its plain key. The outermost wins, and a legend's entries come last."""
    facts = {name_key(str(key)): value for key, value in metadata.items() if not isinstance(value, Mapping)}
    for inner in metadata.values():
        if isinstance(inner, Mapping):
            facts = _flattened(inner) | facts
    return facts
