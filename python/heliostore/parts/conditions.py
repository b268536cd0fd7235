"""A simulation's input data: read once, and redone only where an override touches it."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

import numpy as np

from heliostore.files.prepared import prepared
from heliostore.files.section import are_written_alike
from heliostore.fmi.runtime import Fmu
from heliostore.inputs.readers import load_demand, load_weather
from heliostore.inputs.sections import LoadSection, WeatherSection
from heliostore.inputs.timeline import Profile, Timeline
from heliostore.inputs.weather.weather import Weather
from heliostore.parts.given_data import GivenData

ZERO_CELSIUS = 273.15
KEPT_OF_EACH_KIND = 8

Value = TypeVar("Value")


class Sources:
    """Safe to share between threads, and picklable with all that it has read."""

    def __init__(self, given: GivenData | None = None) -> None:
        self.given = given or GivenData()
        self._kept: dict[str, tuple[tuple[Hashable, Any], ...]] = {}

    def remember(self, kind: str, key: Hashable, make: Callable[[], Value]) -> Value:
        """The value for `key`. The first of a kind stays, as do the latest few."""
        kept = self._kept.get(kind, ())
        for known, value in kept:
            if known == key and are_written_alike(known, key):
                return value
        value = make()
        self._kept[kind] = (*kept[:1], *kept[1:][2 - KEPT_OF_EACH_KIND :], (key, value))
        return value

    def prepare(
        self, kind: str, make: Callable[..., Value], *arguments: Any, data: Sequence[Any] = ()
    ) -> Value:
        """`make(*arguments, *data)`, remembered by its arguments; `data` are pandas objects or None.

        Only the first of a kind goes through the cache on disk, which a study would flood with the rest.
        """
        call: Callable[..., Value] = make if kind in self._kept else partial(prepared, make)
        return self.remember(kind, arguments, lambda: call(*arguments, *data))

    def weather(self, section: WeatherSection) -> Weather:
        return self.prepare("weather", load_weather, section, data=[self.given.for_table("weather", section)])

    def demand(self, table: str, load: LoadSection, weather: Weather) -> Profile:
        return self.prepare(table, load_demand, load, weather, data=[self.given.for_table(table, load)])

    def conditions(
        self, weather: Weather, years: int | None, profiles: Mapping[str, Profile], fmu: Callable[[], Fmu]
    ) -> "Conditions":
        """The input `TAmbient`, and one more for each profile, on a common timeline."""
        grid = (weather, years, *(len(profile.watts) for profile in profiles.values()))
        timeline = self.remember("timeline", grid, lambda: Timeline(weather, years, *profiles.values()))
        conditions = Conditions(self, weather, timeline, profiles, {}, fmu)
        conditions.columns["TAmbient"] = conditions.held(
            "TAmbient", None, lambda: weather.air_temperature + ZERO_CELSIUS
        )
        for name, profile in profiles.items():
            conditions.columns[name] = conditions.remember(
                name, profile, partial(timeline.hold_profile, profile)
            )
        return conditions


@dataclass(frozen=True)
class Conditions:
    """What one run meets."""

    sources: Sources
    weather: Weather
    timeline: Timeline
    profiles: Mapping[str, Profile]
    columns: dict[str, Any]
    """By FMU input: a value for each edge of the timeline, or one number."""
    fmu: Callable[[], Fmu]

    def remember(self, kind: str, key: Hashable, make: Callable[[], Value]) -> Value:
        """Made once for this timeline and `key`."""
        return self.sources.remember(f"column {kind}", (self.timeline, key), make)

    def held(self, name: str, key: Hashable, values: Callable[[], np.ndarray]) -> np.ndarray:
        """A column from values that cover the weather's period in even steps."""
        return self.remember(name, key, lambda: self.timeline.hold(values()))

    def peak(self, name: str) -> float:
        column = self.columns.get(name, 0)
        return self.remember(f"peak {name}", self.profiles.get(name), lambda: float(np.max(column)))
