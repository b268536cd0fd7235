"""Loads, lined up with the weather."""

from pathlib import Path

import numpy as np

from heliostore.inputs.sections import LoadSection
from heliostore.inputs.timeline import Profile
from heliostore.inputs.weather import Weather


def load_demand(section: LoadSection, folder: Path, weather: Weather) -> Profile:
    watts = np.array(section.hourly_w or [1.0] * 24)[weather.index.hour]
    if section.daily_wh is not None:
        watts = watts * section.daily_wh / (24 * watts.mean())
    return Profile(watts * section.scale)
