"""The run in the intervals of its plans: its own, or several at a time where those are short."""

import numpy as np

from heliostore.inputs.durations import DAY, HOUR
from heliostore.inputs.tariffs.tariff import Rates

_SHORTEST = 900


class Intervals:
    def __init__(self, rates: Rates) -> None:
        fitting = range(-(-_SHORTEST // rates.step), DAY // rates.step + 1)
        self.steps = next(steps for steps in fitting if DAY % (steps * rates.step) == 0)
        """Of the run in each interval."""
        self.step = self.steps * rates.step
        self.hours = self.step / HOUR
        self.day = DAY // self.step
        self.seconds = rates.seconds[:: self.steps]
        self.month = rates.month[:: self.steps]
        self.is_weekend = rates.tariff.is_weekend[:: self.steps]
        self.count = len(self.seconds)

    def means(self, values: np.ndarray) -> np.ndarray:
        """From a value for each step of the run, along the last axis."""
        if self.steps == 1:
            return values
        starts = np.arange(0, values.shape[-1], self.steps)
        return np.add.reduceat(values, starts, axis=-1, dtype=float) / np.diff(
            starts, append=values.shape[-1]
        )

    def at_hours(self, hours: tuple[float, ...]) -> np.ndarray:
        """The first interval, and those that are first to start at or after these hours of a day."""
        late = (self.seconds[:, None] - np.array(hours) * HOUR) % DAY
        return np.union1d([0], np.flatnonzero((late < self.step).any(axis=1)))

    def month_end(self, now: int) -> int:
        return int(np.searchsorted(self.month, self.month[now], side="right"))

    def until_next(self, starts: np.ndarray, now: int) -> int:
        """How many intervals lie before the next of `starts`, which are steps of the run, or its end."""
        following = np.searchsorted(starts, now * self.steps, side="right")
        return int(starts[following] // self.steps if following < len(starts) else self.count) - now
