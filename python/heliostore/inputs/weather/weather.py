"""Weather on an even grid in local standard time."""

from dataclasses import dataclass, field
from datetime import datetime, tzinfo
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from heliostore.inputs.weather.sky import Site, Sky

if TYPE_CHECKING:
    import pandas as pd

STANDARD_HEIGHT = 10.0  # m, of a weather station's wind
_PLANES_KEPT = 8


@dataclass(frozen=True, eq=False)
class Weather:
    """Means over intervals of `step` seconds that start at `index`, in local standard time."""

    source: str
    site: Site
    clock: tzinfo | None  # the site's zone, if the user or the file named it
    start: datetime
    step: int
    air_temperature: np.ndarray  # °C
    light: Sky | np.ndarray  # an array is W/m² in the plane of the array
    plane: tuple[float, float] | None  # the tilt and azimuth of such an array, if the file gives them
    notes: tuple[str, ...]
    wind_speed: np.ndarray | None = None  # m/s at 10 m
    wind_height: float = STANDARD_HEIGHT  # m, from which the file's wind was brought to 10 m
    pressure: np.ndarray | None = None  # Pa
    source_line: str = ""  # what was read: columns, unit, period, zone and total
    _planes: dict[tuple[float, float], np.ndarray] = field(default_factory=dict, repr=False)

    def __len__(self) -> int:
        return len(self.air_temperature)

    @cached_property
    def index(self) -> "pd.DatetimeIndex":
        import pandas as pd

        return pd.date_range(self.start, periods=len(self), freq=f"{self.step}s", unit="us")

    @property
    def ghi(self) -> np.ndarray | None:
        return self.light.ghi if isinstance(self.light, Sky) else None

    def plane_of_array(self, tilt: float, azimuth: float) -> np.ndarray:
        """W/m² on a plane; its azimuth runs clockwise from north. The array is shared: do not change it."""
        if not isinstance(self.light, Sky):
            return self.light
        irradiance = self._planes.get((tilt, azimuth))
        if irradiance is None:
            if len(self._planes) >= _PLANES_KEPT:
                self._planes.clear()
            irradiance = self._planes[tilt, azimuth] = self.light.on_plane(tilt, azimuth)
        return irradiance
