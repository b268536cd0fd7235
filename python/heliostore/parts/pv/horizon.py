"""The ways in which a scenario writes a horizon."""

from typing import Any

from heliostore.inputs.weather.plane import Skyline

Horizon = float | tuple[float, ...] | Skyline
_MOST_POINTS = 3600
_FORMS = (
    "should be a height in degrees, a list of heights evenly spaced clockwise from north, "
    "or a list of [azimuth, height] pairs"
)


def checked_horizon(value: Any) -> Horizon:
    if _is_number(value):
        horizon: Any = float(value)
    elif not isinstance(value, list | tuple) or not 0 < len(value) <= _MOST_POINTS:
        raise ValueError(_FORMS)
    elif all(map(_is_number, value)):
        horizon = tuple(map(float, value))
    elif all(isinstance(p, list | tuple) and len(p) == 2 and all(map(_is_number, p)) for p in value):
        horizon = tuple((float(azimuth), float(height)) for azimuth, height in value)
    else:
        raise ValueError(_FORMS)
    heights: dict[float, float] = {}
    for azimuth, height in _points(horizon):
        if not 0 <= azimuth <= 360:
            raise ValueError(f"should have azimuths from 0 to 360, clockwise from north, not {azimuth:g}")
        if not 0 <= height <= 90:
            raise ValueError(f"should have heights from 0 to 90 degrees, not {height:g}")
        if heights.setdefault(azimuth % 360, height) != height:
            raise ValueError(
                f"has two heights at the azimuth {azimuth:g}; for an edge, set them a degree apart"
            )
    return horizon


def skyline(horizon: Horizon) -> Skyline:
    """Empty if it hides nothing."""
    points = _points(horizon)
    return tuple(sorted(points)) if any(height for _, height in points) else ()


def _points(horizon: Any) -> Skyline:
    if not isinstance(horizon, tuple):
        return ((0, horizon),)
    if isinstance(horizon[0], tuple):
        return horizon
    return tuple((360 * position / len(horizon), height) for position, height in enumerate(horizon))


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300
