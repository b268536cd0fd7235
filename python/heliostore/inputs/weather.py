"""Weather on an even grid in local standard time."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from heliostore.errors import InputError, suggestion
from heliostore.inputs.sections import WeatherSection
from heliostore.inputs.sky import Site, Sky, Sun
from heliostore.inputs.zones import fixed_zone

PVLIB_FILES = {
    "pvlib:greensboro": "723170TYA.CSV",
    "pvlib:sand-point": "703165TY.csv",
    "pvlib:miami": "12839.tm2",
}


@dataclass(frozen=True, eq=False)
class Weather:
    source: str
    site: Site
    index: pd.DatetimeIndex
    step: int
    air_temperature: np.ndarray
    wind_speed: np.ndarray
    sky: Sky
    notes: tuple[str, ...] = ()

    @property
    def ghi(self) -> np.ndarray | None:
        return self.sky.ghi

    def plane_of_array(self, tilt: float, azimuth: float) -> np.ndarray:
        return self.sky.on_plane(tilt, azimuth)

    def plane_notes(self, tilt: float, azimuth: float) -> tuple[str, ...]:
        return ()


def load_weather(section: WeatherSection, folder: Path = Path()) -> Weather:
    import pvlib

    if section.file not in PVLIB_FILES:
        raise InputError(f"Unknown weather {section.file!r}.{suggestion(section.file, PVLIB_FILES)}")
    path = Path(pvlib.__file__).parent / "data" / PVLIB_FILES[section.file]
    if path.suffix == ".tm2":
        data, meta = pvlib.iotools.read_tmy2(path)
        data = data.rename(columns=str.lower).assign(temp_air=data.DryBulb / 10, wind_speed=data.Wspd / 10)
    else:
        data, meta = pvlib.iotools.read_tmy3(path)
    site = Site(section.file, meta["latitude"], meta["longitude"], meta["altitude"], meta["TZ"])
    index = pd.date_range("2001", periods=8760, freq="h", tz=fixed_zone(site.utc_offset))
    ghi, dni, dhi, air, wind = data[["ghi", "dni", "dhi", "temp_air", "wind_speed"]].to_numpy(float).T
    sky = Sky(Sun.at(index + pd.Timedelta(minutes=30), site), ghi, dni, dhi, section.albedo)
    return Weather(section.file, site, index, 3600, air, wind, sky)
