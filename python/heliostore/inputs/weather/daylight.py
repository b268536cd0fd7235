"""Whether a file's light comes when the sun is up. If not, its clock or its site is probably wrong."""

import numpy as np

from heliostore.inputs.durations import DAY, HOUR
from heliostore.inputs.grid import Grid
from heliostore.inputs.wording import plural

_BRIGHT = 20  # W/m², more than twilight or a sensor's offset
_REFUSED_SHARE = 0.02  # of the energy
_FIX = "Check timezone or file_timezone, the sign of the longitude (east is positive), and stamp."


def check_daylight(grid: Grid, irradiance: np.ndarray, zenith: np.ndarray, is_horizontal: bool) -> None:
    reach = max(grid.sampled_after, grid.step - grid.sampled_after) / HOUR * 15  # degrees within the interval
    at_night = (zenith > 91 + reach) & (irradiance > _BRIGHT)
    lag = _lag_hours(irradiance, zenith, grid.step) if is_horizontal or at_night.any() else 0.0
    timing = f" The light comes about {abs(lag):.2g} h too {'late' if lag > 0 else 'early'}." * (
        abs(lag) >= 0.5
    )
    if at_night.any():
        share = irradiance[at_night].sum() / irradiance.sum()
        first = int(at_night.argmax())
        text = (
            f"the sun shines at night ({irradiance[first]:.0f} W/m² here; "
            f"{plural(at_night.sum(), 'step')} in all): likely a time-zone mistake.{timing} {_FIX}"
        )
        if share > _REFUSED_SHARE:
            raise grid.table.error(grid.row_at(first), text)
        grid.notes.append(f"{grid.table.place(grid.row_at(first))}: {text}")
    elif abs(lag) >= 0.75 and grid.count * grid.step >= 28 * DAY:
        grid.notes.append(f"{grid.table.source}: likely a time-zone mistake.{timing} {_FIX}")


def _lag_hours(irradiance: np.ndarray, zenith: np.ndarray, step: int) -> float:
    """By how much the daily swing of the light trails that of the sun, to a quarter of an hour."""
    if not irradiance.any() or zenith.min() >= 90:
        return 0.0
    daily = np.exp(2j * np.pi * step / DAY * np.arange(len(zenith)))
    height = np.maximum(np.cos(np.radians(zenith)), 0)
    angle = np.angle((irradiance * daily).sum() * (height * daily).sum().conjugate())
    return round(angle / (2 * np.pi) * 24 * 4) / 4
