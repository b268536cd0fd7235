"""Sunlight on the array."""

from collections.abc import Iterator

from heliostore.inputs.sections import WeatherSection
from heliostore.inputs.weather.reading import load_weather
from heliostore.validation.check import Check, suite


@suite("Plane of array", "pvlib: Greensboro TMY3, Perez, albedo 0.2, sun at mid-interval")
def plane_of_array() -> Iterator[Check]:
    weather = load_weather(WeatherSection(file="pvlib:greensboro"))
    for name, tilt, reference in (("A year at 35° south", 35, 1775), ("A year on the horizontal", 0, 1566)):
        yield Check(
            name, reference, weather.plane_of_array(tilt, 180).sum() / 1000, 0.005 * reference, "kWh/m²"
        )
