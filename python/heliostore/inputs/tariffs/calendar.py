"""The weather's period as a clock on the wall shows it."""

import math
from collections.abc import Iterable
from datetime import tzinfo

import numpy as np

from heliostore.inputs.durations import HOUR
from heliostore.inputs.tariffs.section import DAYS, Times
from heliostore.inputs.weather.weather import Weather

_SUNDAY = DAYS.index("sunday")


def step_for(times: Iterable[Times]) -> int:
    """The longest step, up to an hour, on whose edges all of them start and end."""
    return math.gcd(HOUR, *(round(hour * HOUR) for each in times for hour in each.hours))


class Calendar:
    """The month, the day of the week (0 is Monday) and the hour at which each interval starts."""

    def __init__(
        self, weather: Weather, step: int, zone: tzinfo | None, holidays: Iterable[str] = ()
    ) -> None:
        import pandas as pd

        self.step = math.gcd(step, weather.step)
        count = len(weather) * weather.step // self.step
        standard = pd.date_range(weather.start, periods=count, freq=f"{self.step}s")
        wall = (standard.tz_convert(zone) if zone else standard).tz_localize(None)
        self.standard_hour = standard.hour.to_numpy()
        self.month = wall.month.to_numpy()
        self.hour = wall.hour.to_numpy() + wall.minute.to_numpy() / 60
        is_holiday = np.isin(100 * self.month + wall.day, [int(day.replace("-", "")) for day in holidays])
        self.day = np.where(is_holiday, _SUNDAY, wall.day_of_week)
        self.is_weekend = self.day >= DAYS.index("saturday")

    def __len__(self) -> int:
        return len(self.month)

    def within(self, times: Times) -> np.ndarray:
        start, end = times.hours
        has_started, has_not_ended = self.hour >= start, self.hour < end
        return (
            (has_started & has_not_ended if start < end else has_started | has_not_ended)
            & np.isin(self.month, times.months)
            & np.isin(self.day, [DAYS.index(day) for day in times.days])
        )
