"""The plane of an array, fixed or on a tracker, and the light that reaches it over the horizon."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from heliostore.inputs.weather.sky import Sky, Sun, direction

Tracking = Literal["fixed", "single-axis", "dual-axis"]
Skyline = tuple[tuple[float, float], ...]
"""Azimuths and the horizon's height at each, in degrees. It runs straight between them."""

_SKYLINE_SECTORS = 180
_SUN_PATH_STEP = 120  # s, in which the sun moves by its own width


@dataclass(frozen=True)
class Plane:
    """Angles are in degrees. On a single-axis tracker, `tilt` and `azimuth` are those of the axis."""

    tilt: float
    azimuth: float | None = None  # clockwise from north; None faces the equator
    tracking: Tracking = "fixed"
    max_rotation: float = 60
    ground_coverage: float | None = None  # of rows that backtrack
    horizon: Skyline = ()

    def facing(self, latitude: float | None) -> float:
        if self.azimuth is not None:
            return self.azimuth
        return 0 if (latitude or 0) < 0 else 180


@dataclass(frozen=True, eq=False)
class PlaneLight:
    total: np.ndarray  # W/m²
    beam: np.ndarray  # W/m² from the sun and the bright sky around it
    incidence: np.ndarray  # rad, up to a right angle


def light_on(plane: Plane, sky: Sky, latitude: float, step: int) -> PlaneLight:
    """`step` is the length in seconds of the intervals whose means the sky holds."""
    tilt, azimuth = _orientation(plane, sky.sun, latitude)
    beam, diffuse, ground = sky.parts_on(tilt, azimuth)
    if plane.horizon:
        in_sun = _share_in_sun(plane.horizon, sky.sun, latitude, step)
        hidden = _hidden_view(plane.horizon, tilt, azimuth)
        open_sky = np.maximum((1 + np.cos(np.radians(tilt))) / 2, 1e-9)
        level_beam, level_diffuse, _ = sky.parts_on(0, 0)
        level = in_sun * level_beam + (1 - _hidden_view(plane.horizon, 0, 0)) * level_diffuse
        lit = level / np.maximum(level_beam + level_diffuse, 1e-9)
        beam = in_sun * beam
        diffuse = np.maximum(1 - hidden / open_sky, 0) * diffuse
        # What hides the sky reflects as the ground does.
        ground = lit * (ground + hidden * sky.albedo * sky.ghi)
    to_sun, normal = direction(sky.sun.zenith, sky.sun.azimuth), direction(tilt, azimuth)
    cosine = sum(a * b for a, b in zip(to_sun, normal, strict=True))
    return PlaneLight(beam + diffuse + ground, beam, np.arccos(np.clip(cosine, 0, 1)))


def _orientation(plane: Plane, sun: Sun, latitude: float) -> tuple[np.ndarray | float, np.ndarray | float]:
    if plane.tracking == "fixed":
        return plane.tilt, plane.facing(latitude)
    # An interval may have sunshine although the sun is down at its middle.
    zenith = np.minimum(sun.zenith, 89.9)
    if plane.tracking == "dual-axis":
        return zenith, sun.azimuth
    from pvlib.tracking import singleaxis

    turned = singleaxis(
        zenith,
        sun.azimuth,
        axis_tilt=plane.tilt,
        axis_azimuth=plane.facing(latitude),
        max_angle=plane.max_rotation,
        backtrack=plane.ground_coverage is not None,
        gcr=plane.ground_coverage or 1,
    )
    return turned["surface_tilt"], turned["surface_azimuth"]


def _height(horizon: Skyline, azimuth: np.ndarray) -> np.ndarray:
    directions, heights = np.transpose(horizon)
    return np.interp(azimuth, directions, heights, period=360)


def _share_in_sun(horizon: Skyline, sun: Sun, latitude: float, step: int) -> np.ndarray:
    """Of each interval's daylight, the share in which the sun stands above the skyline."""
    east, north, up = direction(sun.zenith, sun.azimuth)
    sine, cosine = np.sin(np.radians(latitude)), np.cos(np.radians(latitude))
    # The sun turns about the Earth's axis, and keeps its part along it.
    polar, noon = north * cosine + up * sine, up * cosine - north * sine
    count = max(step // _SUN_PATH_STEP, 1)
    risen, seen = np.zeros_like(up), np.zeros_like(up)
    for turn in ((np.arange(count) + 0.5) / count - 0.5) * 2 * np.pi * step / 86400:
        to_east = east * np.cos(turn) - noon * np.sin(turn)
        to_noon = noon * np.cos(turn) + east * np.sin(turn)
        elevation = np.degrees(np.arcsin(np.clip(polar * sine + to_noon * cosine, -1, 1)))
        azimuth = np.degrees(np.arctan2(to_east, polar * cosine - to_noon * sine))
        risen += elevation > 0
        seen += elevation > _height(horizon, azimuth)
    return np.where(risen > 0, seen / np.maximum(risen, 1), _height(horizon, sun.azimuth) == 0)


def _hidden_view(horizon: Skyline, tilt: np.ndarray | float, azimuth: np.ndarray | float) -> np.ndarray:
    """The view factor from the plane to what stands between the level horizon and the skyline."""
    bearings = (np.arange(_SKYLINE_SECTORS) + 0.5) * 360 / _SKYLINE_SECTORS
    east, north, up = direction(tilt, azimuth)
    view = np.zeros_like(up)
    for bearing, top in zip(np.radians(bearings), np.radians(_height(horizon, bearings)), strict=True):
        # At an elevation e, the cosine of incidence is ahead cos e + up sin e, where that is positive.
        ahead = east * np.sin(bearing) + north * np.cos(bearing)
        peak = np.arctan2(up, ahead)
        peak = np.where(peak < -np.pi / 2, peak + 2 * np.pi, peak)
        low, high = np.clip(peak - np.pi / 2, 0, top), np.clip(peak + np.pi / 2, 0, top)
        view = view + ahead * ((high - low) / 2 + (np.sin(2 * high) - np.sin(2 * low)) / 4)
        view = view + up * (np.sin(high) ** 2 - np.sin(low) ** 2) / 2
    return view * 2 / _SKYLINE_SECTORS
