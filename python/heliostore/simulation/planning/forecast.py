"""What a plan knows of the future: everything, or only what the past suggests."""

from dataclasses import dataclass

import numpy as np

from heliostore.inputs.durations import DAY, HOUR
from heliostore.simulation.planning.intervals import Intervals

_DAYS_REMEMBERED = 28
_SUPPLY_HALF_LIFE_DAYS = 2
_LOAD_HALF_LIFE_DAYS = 7
_OTHER_KIND_OF_DAY = 0.1
"""The weight of a working day in the forecast of a day of the weekend, and the other way round."""


@dataclass(frozen=True, eq=False)
class Powers:
    """Mean kW in even intervals; the first row of each is on the DC bus, the second on the AC bus."""

    supply: np.ndarray
    load: np.ndarray


class Perfect:
    def __init__(self, powers: Powers) -> None:
        self.surplus = powers.supply - powers.load

    def expected(self, now: int, horizon: int) -> np.ndarray:
        """The surplus on each bus, up to the end of the run."""
        return self.surplus[:, now : now + horizon]

    def prices(self, prices: np.ndarray, published: float | None, now: int, horizon: int) -> np.ndarray:
        return prices[now : now + horizon]


class History:
    """Weighted means of the same time on earlier days. Nothing from `now` on is read."""

    def __init__(self, powers: Powers, intervals: Intervals) -> None:
        self.surplus = powers.supply - powers.load
        self._powers = powers
        self._intervals = intervals

    def expected(self, now: int, horizon: int) -> np.ndarray:
        day = self._intervals.day
        days = min(now // day, _DAYS_REMEMBERED)
        if not days:
            return np.zeros((2, horizon))
        past = slice(now - days * day, now)
        age = np.arange(days, 0, -1)
        weights = 0.5 ** (age / _SUPPLY_HALF_LIFE_DAYS)
        supply = weights @ self._powers.supply[:, past].reshape(2, days, day) / weights.sum()
        days_ahead = -(-horizon // day)
        span = np.arange(past.start, now + days_ahead * day).reshape(-1, day)
        is_weekend = self._intervals.is_weekend.take(span, mode="clip")
        alike = np.where(is_weekend[days:, None] == is_weekend[:days], 1, _OTHER_KIND_OF_DAY)
        alike *= 0.5 ** (age / _LOAD_HALF_LIFE_DAYS)[:, None]
        load = (alike * self._powers.load[:, past].reshape(2, 1, days, day)).sum(axis=2) / alike.sum(axis=1)
        return (supply[:, None] - load).reshape(2, -1)[:, :horizon]

    def prices(self, prices: np.ndarray, published: float | None, now: int, horizon: int) -> np.ndarray:
        """Those that have been published; the last day of them stands in for the rest."""
        known = len(prices)
        if published is not None:
            into_day = int(self._intervals.seconds[now] % DAY)
            days = 2 if into_day >= published * HOUR else 1
            known = min(known, now + (days * DAY - into_day) // self._intervals.step)
        ahead = np.arange(now, now + horizon)
        days_back = np.maximum((ahead - known) // self._intervals.day + 1, 0)
        return prices.take(ahead - days_back * self._intervals.day, mode="clip")
