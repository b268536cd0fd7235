"""The readers that need pandas, each imported when it is called. A run from cached inputs calls none."""

from typing import Any

from heliostore.inputs.sections import ColumnFile, LoadSection, PowerFile, WeatherSection
from heliostore.inputs.timeline import Column, Profile
from heliostore.inputs.weather.weather import Weather


def load_weather(section: WeatherSection, data: Any = None) -> Weather:
    from heliostore.inputs.weather import reading

    return reading.load_weather(section, data)


def load_demand(section: LoadSection | None, weather: Weather, series: Any = None) -> Profile:
    from heliostore.inputs.loads import reading

    return reading.load_demand(section, weather, series)


def read_column(section: ColumnFile, weather: Weather, series: Any = None) -> Column:
    from heliostore.inputs.loads import reading

    return reading.read_column(section, weather, series)


def read_power(section: PowerFile, weather: Weather) -> Profile:
    from heliostore.inputs.loads import reading

    return reading.read_power(section, weather)
