"""A simulation's input data: read once, and redone only where an override touches it."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from heliostore.inputs.loads.reading import load_demand
from heliostore.inputs.timeline import Profile, Timeline
from heliostore.inputs.weather.reading import Weather, load_weather
from heliostore.simulation.scenario.base import Load, Scenario

ZERO_CELSIUS = 273.15
KEPT_OF_EACH_KIND = 8

Value = TypeVar("Value")


@dataclass(frozen=True)
class InputTable:
    timeline: Timeline
    weather: Weather
    columns: dict[str, Any]
    """By FMU input: a value for each edge of the timeline, or one number."""
    notes: tuple[str, ...]

    def battery_temperature(self, scenario: Scenario) -> Any:
        """The input `TBattery`: that of the air, unless the scenario fixes it."""
        indoors = scenario.battery.temperature_c if scenario.battery else None
        return self.columns["TAmbient"] if indoors is None else indoors + ZERO_CELSIUS


class Sources:
    """Safe to share between threads, and picklable with all that it has read."""

    def __init__(self) -> None:
        self._kept: dict[str, tuple[tuple[Hashable, Any], ...]] = {}

    def remember(self, kind: str, key: Hashable, make: Callable[[], Value]) -> Value:
        """The value for `key`. The first of a kind stays, as do the latest few."""
        kept = self._kept.get(kind, ())
        for known, value in kept:
            if known == key:
                return value
        value = make()
        self._kept[kind] = (*kept[:1], *kept[1:][2 - KEPT_OF_EACH_KIND :], (key, value))
        return value

    def weather(self, scenario: Scenario) -> Weather:
        section = scenario.weather
        return self.remember("weather", section, lambda: load_weather(section))

    def demand(self, scenario: Scenario, load: Load) -> Profile:
        weather = self.weather(scenario)
        return self.remember("demand", (load, weather), lambda: load_demand(load, weather))

    def table(self, scenario: Scenario, **profiles: Profile) -> InputTable:
        """The inputs `G` and `TAmbient`, and one more for each profile, on a common timeline."""
        weather, years = self.weather(scenario), scenario.years
        plane = (scenario.pv.tilt, scenario.pv.azimuth)
        grid = (weather, years, *(len(profile.watts) for profile in profiles.values()))
        timeline = self.remember("timeline", grid, lambda: Timeline(weather, years, *profiles.values()))

        def column(name: str, key: Hashable, values: Callable[[], np.ndarray]) -> np.ndarray:
            return self.remember(f"column {name}", (timeline, key), lambda: timeline.hold(values()))

        columns = {
            "G": column("G", plane, lambda: weather.plane_of_array(*plane)),
            "TAmbient": column("TAmbient", None, lambda: weather.air_temperature + ZERO_CELSIUS),
        }
        notes = [*weather.notes, *weather.plane_notes(*plane), *timeline.notes]
        for name, profile in profiles.items():
            columns[name] = column(name, profile, profile.watts.view)
            notes += profile.notes
        return InputTable(timeline, weather, columns, tuple(dict.fromkeys(notes)))
