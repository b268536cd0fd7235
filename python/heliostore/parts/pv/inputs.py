"""What the weather gives an array: its inputs, by their Modelica names."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from heliostore.inputs.weather.plane import Plane, light_on
from heliostore.inputs.weather.sky import Sky

if TYPE_CHECKING:
    from heliostore.inputs.weather.weather import Weather

NEUTRAL_INPUTS = {"beamShare": 1.0, "beamAngle": 0.0, "windAt10m": 2.0}
"""The inputs that follow the weather, beside `G` and `TAmbient`, and their values where it is silent."""
AGE_INPUT = "serviceYears"
_NOTED_LOSS = 0.03  # near the equator, either side is as good


@dataclass(frozen=True, eq=False)
class ArrayInputs:
    columns: dict[str, np.ndarray]
    """`G` and each of `NEUTRAL_INPUTS`, with a value for each interval of the weather."""
    notes: tuple[str, ...]


def array_inputs(plane: Plane, weather: "Weather") -> ArrayInputs:
    sky, latitude = weather.light, weather.site.latitude or 0
    columns = {name: np.full(len(weather), value) for name, value in NEUTRAL_INPUTS.items()}
    if weather.wind_speed is not None:
        columns["windAt10m"] = weather.wind_speed
    if not isinstance(sky, Sky):
        return ArrayInputs({"G": sky, **columns}, _in_plane_notes(plane, weather))
    light = light_on(plane, sky, latitude, weather.step)
    columns["beamShare"] = np.minimum(light.beam / np.maximum(light.total, 1e-9), 1)
    columns["beamAngle"] = np.where(light.beam > 0, light.incidence, 0)
    notes = _facing_away(plane, sky, latitude, weather.step, light.total.sum())
    return ArrayInputs({"G": light.total, **columns}, notes)


def _facing_away(plane: Plane, sky: Sky, latitude: float, step: int, received: float) -> tuple[str, ...]:
    equator = replace(plane, azimuth=None)
    off = abs((plane.facing(latitude) - equator.facing(latitude) + 180) % 360 - 180)
    if off < 120 or plane.tilt == 0 or plane.tracking == "dual-axis":
        return ()
    possible = light_on(equator, sky, latitude, step).total.sum()
    if received >= (1 - _NOTED_LOSS) * possible:
        return ()
    return (
        f"An array with azimuth = {plane.azimuth:g} faces away from the equator, and gets "
        f"{1 - received / possible:.0%} less light than one that faces it. Azimuths run clockwise from "
        f"north: here the equator is at {equator.facing(latitude):g}, which is the default.",
    )


def _in_plane_notes(plane: Plane, weather: "Weather") -> tuple[str, ...]:
    own = " at a tilt of {:g}° and an azimuth of {:g}°".format(*weather.plane) if weather.plane else ""
    asked = replace(plane, azimuth=plane.facing(weather.site.latitude))
    is_same = weather.plane is not None and asked == Plane(*weather.plane)
    unused = "" if is_same else ", so the array's tilt, azimuth, tracking and horizon have no effect"
    return (
        f"{weather.source} gives irradiance in the plane of an array{own}. It was used as it is{unused}. "
        "Its direction is unknown, so no reflection was taken off: unless a reference cell measured it, "
        "add about 0.03 to the array's losses.",
    )
