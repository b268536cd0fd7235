"""What a run recorded."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from heliostore.inputs.timeline import Timeline

JOULES_PER_KWH = 3.6e6
SECONDS_PER_HOUR = 3600
SECONDS_PER_YEAR = 365 * 86400
NEGLIGIBLE_KWH = 1e-6


class Labelled(NamedTuple):
    """A column of words, as the place of each among `labels`."""

    codes: np.ndarray
    labels: tuple[str, ...]


@dataclass(frozen=True)
class Trace:
    """The FMU's inputs and outputs at the edges of the intervals, by their names in an assembled system."""

    timeline: Timeline
    values: Mapping[str, np.ndarray]

    def __getitem__(self, name: str) -> np.ndarray:
        return self.values[name]

    def __contains__(self, name: str) -> bool:
        return name in self.values

    @property
    def years(self) -> float:
        return float(self.timeline.seconds[-1]) / SECONDS_PER_YEAR

    def final(self, name: str) -> float:
        """Zero if the model lacks the variable, as a user's own may."""
        return float(self[name][-1]) if name in self else 0.0

    def kwh(self, name: str) -> float:
        """The total of an energy meter."""
        return max(self.final(name) / JOULES_PER_KWH, 0.0)

    def hours(self, name: str) -> float:
        """The total of a clock."""
        return self.final(name) / SECONDS_PER_HOUR

    def held_kwh(self, name: str) -> float:
        """The total of an input that is a power."""
        return float(self.at_starts(name).sum()) * self.timeline.step / JOULES_PER_KWH

    def rate(self, name: str, most: float = math.inf) -> np.ndarray:
        """The mean rate of a meter in each interval: W from J. A meter never runs backwards."""
        rate = np.diff(self[name])
        rate /= self.timeline.step
        return rate.clip(0, most, out=rate)

    def at_starts(self, name: str) -> np.ndarray:
        return np.broadcast_to(self[name], self.timeline.seconds.shape)[:-1]

    def yearly(self, meter: np.ndarray) -> np.ndarray:
        """What a meter gained in each whole year; a run that ends within a year gives its yearly mean."""
        whole_years = round(self.years)
        if whole_years < 1 or abs(self.years - whole_years) > 0.003 * whole_years:
            return np.array([(meter[-1] - meter[0]) / self.years])
        starts = np.searchsorted(self.timeline.year, np.arange(whole_years))
        return np.diff(meter[[*starts, -1]])


def share(part_kwh: float, whole_kwh: float) -> float:
    """A ratio of energies; of nothing, the share is zero."""
    return part_kwh / whole_kwh if whole_kwh > NEGLIGIBLE_KWH else 0.0
