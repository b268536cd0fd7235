"""Laying a load over the weather's period by local date and time, whatever its own years and step."""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from heliostore.errors import InputError
from heliostore.inputs.clock import DAY, as_dates, as_seconds
from heliostore.inputs.grid import resample, round_step
from heliostore.inputs.limits import MAX_STEPS
from heliostore.inputs.timeline import Profile
from heliostore.inputs.weather.reading import Weather

_LONGEST_PATTERN = 35  # days; anything longer is a part of a year, and has a season
_MOST_BORROWED = 3  # days
_MOST_STEPS_UNDER_A_MINUTE = 1_000_000


@dataclass(frozen=True, eq=False)
class Series:
    """Mean power in even steps from `start`, in seconds since 1970 of local standard time."""

    source: str
    start: float
    step: int
    watts: np.ndarray

    @property
    def length(self) -> int:
        return self.step * len(self.watts)

    def over(self, start: float, step: int, count: int) -> np.ndarray:
        """The mean in other intervals; NaN in those that are not wholly covered."""
        edges = start + step * np.arange(count + 1.0)
        covered = (edges[:-1] >= self.start) & (edges[1:] <= self.start + self.length)
        if self.step % step == 0 and (start - self.start) % step == 0:
            means = self.watts.take(((edges[:-1] - self.start) // self.step).astype(int), mode="clip")
        else:
            means = resample(self.start + self.step * np.arange(len(self.watts) + 1.0), self.watts, edges)
        return np.where(covered, means.clip(self.watts.min()), np.nan)


def align(series: Series, weather: Weather) -> Profile:
    start = int(as_seconds(weather.index[:1])[0])
    period = len(weather.index) * weather.step
    notes: list[str] = []
    step = _common_step(series, weather.step, start, period, notes)
    watts = series.over(start, step, period // step)
    days = np.arange(start // DAY, math.ceil((start + period) / DAY))
    ways = [_by_calendar] * (series.length >= 0.9 * period) + [_repeat] * (
        1 <= series.length / DAY <= _LONGEST_PATTERN
    )
    remarks: list[str] = []
    for way in ways or [_by_calendar]:
        if np.isnan(watts).any():
            remarks = []
            watts = way(series, days, step, remarks).ravel()[start % DAY // step :][: period // step]
    if np.isnan(watts).any():
        first, last, absent = as_dates(
            np.array([series.start, series.start + series.length, start + np.isnan(watts).argmax() * step])
        )
        raise InputError(
            f"{series.source} runs from {first:%Y-%m-%d %H:%M} to {last:%Y-%m-%d %H:%M}, so it lacks "
            f"the weather's {absent:%d %B at %H:%M}. Cover the weather's dates, in any year, or give "
            f"1 to {_LONGEST_PATTERN} whole days to repeat."
        )
    return Profile(watts, (*notes, *remarks))


def _common_step(series: Series, weather_step: int, start: int, period: int, notes: list[str]) -> int:
    """The longest step that keeps every edge of both; where that is too short, one that keeps the energy."""
    weather_grid = math.gcd(weather_step, start)
    step = math.gcd(weather_grid, series.step, int(series.start))
    if step < min(60, series.step):
        step = math.gcd(weather_grid, round_step(series.step))
    if step < 60 and period // step > _MOST_STEPS_UNDER_A_MINUTE:
        step = math.gcd(weather_grid, 60)
    if period // step > MAX_STEPS:
        raise InputError(
            f"{series.source} would give the run {period // step:,} steps; the limit is {MAX_STEPS:,}. "
            "Use a longer step or fewer years of weather."
        )
    if series.step % step or series.start % step:
        notes.append(
            f"{series.source} has steps of {series.step} s; it was averaged over steps of {step} s, "
            "which keeps its energy but may lower its peaks."
        )
    return step


def _repeat(series: Series, days: np.ndarray, step: int, notes: list[str]) -> np.ndarray:
    whole_days = series.length // DAY
    twice = np.tile(series.watts[: math.ceil(whole_days * DAY / series.step)], 2)
    first_day = math.ceil(series.start / DAY)
    pattern = Series(series.source, series.start, series.step, twice).over(
        first_day * DAY, step, whole_days * DAY // step
    )
    notes.append(f"{series.source}: its first {whole_days} day(s) were repeated over the weather's period.")
    return pattern.reshape(whole_days, -1)[(days - first_day) % whole_days]


def _by_calendar(series: Series, days: np.ndarray, step: int, notes: list[str]) -> np.ndarray:
    own_days = np.arange(series.start // DAY, math.ceil((series.start + series.length) / DAY))
    own = series.over(own_days[0] * DAY, step, len(own_days) * DAY // step).reshape(len(own_days), -1)
    dates, own_dates = as_dates(days * DAY), as_dates(own_days * DAY)
    by_date = pd.Series(range(len(own_days))).groupby([own_dates.month, own_dates.day]).indices
    own_years = own_dates.year.to_numpy()
    first_year, count = own_years[min(1, len(own_years) - 1)], max(round(series.length / DAY / 365.25), 1)

    watts = np.full((len(days), own.shape[1]), np.nan)
    for slots, date in zip(watts, dates, strict=True):
        # The same year if the load has it; otherwise its years take turns.
        turn = first_year + (date.year - dates[0].year) % count
        candidates = by_date.get((date.month, date.day), [])
        for match in sorted(candidates, key=lambda m: (own_years[m] != date.year, abs(own_years[m] - turn))):
            np.copyto(slots, own[match], where=np.isnan(slots))
    if series.length > (len(days) + 2) * DAY:
        notes.append(
            f"{series.source} covers {series.length / DAY:.0f} days; "
            f"only the {len(days)} that match the weather's dates were used."
        )

    leap_days = (dates.month == 2) & (dates.day == 29)
    lacking = np.flatnonzero(np.isnan(watts).any(axis=1))
    spare = [] if leap_days.any() else list(by_date.get((2, 29), []))
    if len(lacking) and (~leap_days[lacking]).sum() <= min(_MOST_BORROWED, len(days) // 10):
        whole = np.setdiff1d(np.arange(len(days)), lacking)
        for day in lacking if len(whole) else ():
            nearest = whole[np.abs(whole - day).argmin()]
            # A year of 365 days that has a leap day lacks another; using one for the other keeps its energy.
            date, values = (
                (own_dates[spare[0]], own[spare.pop()]) if spare else (dates[nearest], watts[nearest])
            )
            np.copyto(watts[day], values, where=np.isnan(watts[day]))
            notes.append(f"{series.source} does not cover {dates[day]:%d %B}; {date:%d %B} stands in for it.")
    elif spare:
        notes.append(f"{series.source}: 29 February was left out, because the weather has none.")
    return watts
