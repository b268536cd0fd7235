"""pvlib's Greensboro year, written again in every format that people download."""

import json
from functools import cache
from pathlib import Path

import pandas as pd
import pvlib

from heliostore.inputs.sections import WeatherSection
from heliostore.inputs.weather.reading import load_weather

PVLIB_DATA = Path(pvlib.__file__).parent / "data"
SITE = {"latitude": 36.1, "longitude": -79.95, "timezone": -5}
HALF_HOUR = pd.Timedelta(minutes=30)


@cache
def _year():
    data, _ = pvlib.iotools.read_tmy3(PVLIB_DATA / "723170TYA.CSV")
    return data[["ghi", "dni", "dhi", "temp_air"]].astype(float)


def greensboro(year=2021, first="01-01", last="12-31"):
    """Hourly means, by the start of their hour in local standard time. A leap year lacks its leap day."""
    hours = pd.date_range(f"{year}-01-01", f"{year}-12-31 23:00", freq="h", tz="Etc/GMT+5", name="time")
    frame = _year().set_axis(hours[hours.strftime("%m-%d") != "02-29"])
    return frame[f"{year}-{first}" : f"{year}-{last}"].copy()


def expected_poa(frame, tilt=35, azimuth=180):
    """pvlib's own chain, with NREL's solar position."""
    middle = frame.set_axis(frame.index + HALF_HOUR)
    sun = pvlib.solarposition.get_solarposition(middle.index, SITE["latitude"], SITE["longitude"], 273)
    perez, isotropic = (
        pvlib.irradiance.get_total_irradiance(
            *(tilt, azimuth, sun.apparent_zenith, sun.azimuth, middle.dni, middle.ghi, middle.dhi),
            dni_extra=pvlib.irradiance.get_extra_radiation(middle.index),
            albedo=0.2,
            model=model,
        ).poa_global
        for model in ("perez", "isotropic")
    )
    return perez.where(sun.apparent_zenith < 90).fillna(isotropic)


def read(folder, content, name="weather.dat", **keys):
    (folder / name).write_text(content, encoding="utf-8")
    return load_weather(WeatherSection(file=str(folder / name), **keys))


def plain(frame):
    return frame.tz_localize(None).to_csv(lineterminator="\n")


def _rows(frame, template):
    return "".join(
        template.format(t=time, r=row) + "\n"
        for time, row in zip(frame.index, frame.itertuples(), strict=True)
    )


def open_meteo(frame):
    header = (
        "latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation\n"
        "36.1,-79.95,273.0,0,GMT,GMT\n\n"
        "time,temperature_2m (°C),shortwave_radiation (W/m²),direct_normal_irradiance (W/m²),"
        "diffuse_radiation (W/m²)\n"
    )
    ends = frame.tz_convert("UTC").shift(freq="h")
    return header + _rows(ends, "{t:%Y-%m-%dT%H:%M},{r.temp_air},{r.ghi},{r.dni},{r.dhi}")


def epw(frame, per_hour=1):
    header = ["LOCATION,Greensboro,NC,USA,TMY3,723170,36.1,-79.95,-5.0,273.0", "DESIGN CONDITIONS,0"]
    header += ["TYPICAL/EXTREME PERIODS,0", "GROUND TEMPERATURES,0", "HOLIDAYS/DAYLIGHT SAVINGS,No,0,0,0"]
    header += ["COMMENTS 1,", "COMMENTS 2,", f"DATA PERIODS,1,{per_hour},Data,Sunday,1/1,12/31", ""]
    row = "{t.year},{t.month},{t.day},{r.ending},60,?9,{r.temp_air},0,50,99000,0,0,0,{r.ghi},{r.dni},{r.dhi}"
    return "\n".join(header) + _rows(frame.assign(ending=frame.index.hour + 1), row + ",0" * 19)


def nsrdb_in_utc(frame):
    header = "Source,Location ID,City,Latitude,Longitude,Time Zone,Elevation,Local Time Zone\n"
    header += (
        "NSRDB,1,-,36.1,-79.95,0,273,-5\nYear,Month,Day,Hour,Minute,Clearsky GHI,GHI,DNI,DHI,Temperature\n"
    )
    row = "{t.year},{t.month},{t.day},{t.hour},30,999,{r.ghi},{r.dni},{r.dhi},{r.temp_air}"
    return header + _rows(frame.tz_convert("UTC"), row)


def sam(frame):
    header = "Source,City,Latitude,Longitude,Time Zone,Elevation\nTMY3,Greensboro,36.1,-79.95,-5,273\n"
    row = "{t.year},{t.month},{t.day},{t.hour},{r.dni},{r.dhi},{r.temp_air},1"
    return header + "Year,Month,Day,Hour,Beam,Diffuse,Tdry,Tdew\n" + _rows(frame, row)


def pvgis_typical(frame):
    header = "Latitude (decimal degrees): 36.100\nLongitude (decimal degrees): -79.950\nElevation (m): 273\n"
    header += "Irradiance Time Offset (h): 0.5\nmonth,year\n" + "".join(f"{m},2021\n" for m in range(1, 13))
    rows = _rows(frame.tz_convert("UTC"), "{t:%Y%m%d:%H%M},{r.temp_air},{r.ghi},{r.dni},{r.dhi}")
    return f"{header}time(UTC),T2m,G(h),Gb(n),Gd(h)\n{rows}\nT2m: air temperature\n\nPVGIS, 2001-2025\n"


def pvgis_level_series(frame):
    header = "Latitude (decimal degrees):\t36.100\nLongitude (decimal degrees):\t-79.950\n\nSlope: 0 deg.\n"
    beam = frame.assign(beam=(frame.ghi - frame.dhi).clip(lower=0)).tz_convert("UTC")
    rows = _rows(beam, "{t:%Y%m%d:%H}30,{r.beam},{r.dhi},0,{r.temp_air}")
    return f"{header}Azimuth: 0 deg.\ntime,Gb(i),Gd(i),Gr(i),T2m\n{rows}"


def nasa_power(frame, standard="LST", unit="Wh/m^2", per_watt=1):
    header = [
        *("-BEGIN HEADER-", "NASA/POWER Native Resolution Hourly Data"),
        f"Dates (month/day/year): 01/01/2021 through 12/31/2021 in {standard}",
        "Location: Latitude  36.1   Longitude -79.95",
        "Elevation from MERRA-2: Average for 0.5 x 0.625 degree lat/lon region = 273 meters",
        *(f"ALLSKY_SFC_SW_{part}   All Sky Irradiance ({unit})" for part in ("DWN", "DNI", "DIFF")),
        *("T2M   Temperature at 2 Meters (C)", "-END HEADER-"),
        "YEAR,MO,DY,HR,ALLSKY_SFC_SW_DWN,ALLSKY_SFC_SW_DNI,ALLSKY_SFC_SW_DIFF,T2M\n",
    ]
    scaled = frame * [per_watt, per_watt, per_watt, 1]
    row = "{t.year},{t.month},{t.day},{t.hour},{r.ghi},{r.dni},{r.dhi},{r.temp_air}"
    return "\n".join(header) + _rows(scaled.tz_convert("UTC") if standard == "UTC" else scaled, row)


def nasa_power_json(frame):
    hours = frame.set_axis(frame.index.tz_convert("UTC").strftime("%Y%m%d%H"))
    names = ["ALLSKY_SFC_SW_DWN", "ALLSKY_SFC_SW_DNI", "ALLSKY_SFC_SW_DIFF", "T2M"]
    return json.dumps(
        {
            "geometry": {"coordinates": [-79.95, 36.1, 273]},
            "properties": {"parameter": hours.set_axis(names, axis=1).to_dict()},
            "header": {"time_standard": "UTC", "fill_value": -999},
            "parameters": {"ALLSKY_SFC_SW_DWN": {"units": "Wh/m^2"}},
        }
    )


def ninja(frame, columns, units, request=""):
    """`columns` maps the file's names to those of the frame."""
    header = "# Renewables.ninja (Point API) - 36.100, -79.950 - Version: 1.3\n"
    header += f"# Units: time in UTC, local_time in America/New_York, {units}\n"
    header += '# {"params": {"lat": "36.1", "lon": "-79.95"' + request + "}}\n"
    table = pd.DataFrame({name: frame[source] for name, source in columns.items()})
    table.insert(0, "local_time", frame.index.tz_convert("America/New_York").strftime("%Y-%m-%d %H:%M"))
    return header + plain(table.tz_convert("UTC"))


def ninja_json(frame):
    hours = {
        str(time.value // 10**6): {"swgdn": row.ghi, "t2m": row.temp_air} for time, row in frame.iterrows()
    }
    about = {"params": {"lat": "36.1", "lon": "-79.95"}, "units": {"local_time": "America/New_York"}}
    return json.dumps({"data": hours, "metadata": about})
