"""Laying a load over the weather's period by local date and time, whatever its own years and step."""

import math
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from heliostore.errors import InputError
from heliostore.inputs.clock import as_dates, as_seconds, period_text
from heliostore.inputs.durations import DAY
from heliostore.inputs.grid import duration_text, resample, round_step
from heliostore.inputs.like_days import fill_from_like_days, take_turns
from heliostore.inputs.limits import MAX_STEPS
from heliostore.inputs.timeline import Profile
from heliostore.inputs.weather.weather import Weather

_DAYS_A_YEAR = 365.2425
_MOST_BORROWED = 3  # days
_MOST_STEPS_UNDER_A_MINUTE = 1_000_000


@dataclass(frozen=True, eq=False)
class Record:
    """Mean power in even steps from `start`, in seconds since 1970 of local standard time."""

    source: str
    start: float
    step: int
    watts: np.ndarray
    dated: bool = True  # whether its dates and weekdays are its own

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


def align(record: Record, weather: Weather, keep_weekdays: bool = False) -> Profile:
    start = int(as_seconds(weather.index[:1])[0])
    period = len(weather) * weather.step
    notes: list[str] = []
    step = _common_step(record, weather.step, start, period, notes)
    watts = record.over(start, step, period // step)
    if not np.isnan(watts).any():
        return Profile(watts, tuple(notes))
    days = np.arange(start // DAY, math.ceil((start + period) / DAY))

    def in_period(by_day: np.ndarray) -> np.ndarray:
        return by_day.ravel()[start % DAY // step :][: period // step]

    if record.length >= 0.9 * period and not (keep_weekdays and record.dated):
        remarks: list[str] = []
        by_day, keeps_weekdays = _by_calendar(record, days, step, remarks)
        if not np.isnan(watts := in_period(by_day)).any():
            return Profile(watts, (*notes, *remarks), keeps_weekdays=keeps_weekdays or not record.dated)
    if record.length < DAY:
        raise InputError(
            f"{record.source} runs only from {period_text(record.start, record.length)}. "
            "Give at least a whole day, so that it can be repeated."
        )
    watts = in_period((_stretch if record.dated else _repeat)(record, days, step, notes))
    return Profile(watts, tuple(notes))


def _common_step(record: Record, weather_step: int, start: int, period: int, notes: list[str]) -> int:
    """The longest step that keeps every edge of both; where that is too short, one that keeps the energy."""
    weather_grid = math.gcd(weather_step, start)
    step = math.gcd(weather_grid, record.step, int(record.start))
    if step < min(60, record.step):
        step = math.gcd(weather_grid, round_step(record.step))
    if step < 60 and period // step > _MOST_STEPS_UNDER_A_MINUTE:
        step = math.gcd(weather_grid, 60)
    if period // step > MAX_STEPS:
        raise InputError(
            f"{record.source} would give the run {period // step:,} steps; the limit is {MAX_STEPS:,}. "
            "Use a longer step or fewer years of weather."
        )
    if record.step % step or record.start % step:
        notes.append(
            f"{record.source} has steps of {record.step} s that do not meet the weather's; "
            f"it was averaged over the run's steps of {step} s, "
            "which keeps its energy but may lower its peaks."
        )
    return step


def _repeat(record: Record, days: np.ndarray, step: int, notes: list[str]) -> np.ndarray:
    whole_days = record.length // DAY
    twice = np.tile(record.watts[: math.ceil(whole_days * DAY / record.step)], 2)
    first_day = math.ceil(record.start / DAY)
    pattern = replace(record, watts=twice).over(first_day * DAY, step, whole_days * DAY // step)
    what = "day was" if whole_days == 1 else f"{whole_days} days were"
    notes.append(
        f"{record.source}: its first {what} repeated over the weather's period."
        + " That ignores the seasons." * bool(7 < whole_days < 350)
    )
    return pattern.reshape(whole_days, -1)[(days - first_day) % whole_days]


def _by_day(record: Record, step: int) -> tuple[np.ndarray, np.ndarray]:
    """The days that a record touches, and a row of its values for each."""
    days = np.arange(record.start // DAY, math.ceil((record.start + record.length) / DAY)).astype(int)
    return days, record.over(days[0] * DAY, step, len(days) * DAY // step).reshape(len(days), -1)


def _stretch(record: Record, days: np.ndarray, step: int, notes: list[str]) -> np.ndarray:
    """The record on its own dates, moved by up to three days onto its weekdays, and like days on the rest."""
    own_days, own = _by_day(record, step)
    is_known = ~np.isnan(own)
    own = fill_from_like_days(own.ravel(), own_days[0] * DAY, step, by_weekday=True).reshape(own.shape)
    if np.isnan(own).any():  # a single day whose ends fall within a step
        known = np.flatnonzero(~np.isnan(own))
        own = np.interp(np.arange(own.size), known, own.ravel()[known]).reshape(own.shape)
    is_inside = (days >= own_days[0]) & (days <= own_days[-1])
    years = np.where(is_inside, 0, np.round((days - own_days.mean()) / _DAYS_A_YEAR))
    rows = days - 7 * np.round(years * _DAYS_A_YEAR / 7).astype(int) - own_days[0]
    lacking = (rows < 0) | (rows >= len(own))
    measured = is_known[rows[~lacking]].sum() / (len(days) * DAY // step)
    if lacking.sum() <= 7 <= len(own):  # a week away, the season is the same
        rows = np.where(rows < 0, rows % 7, np.where(lacking, len(own) - 7 + (rows - len(own)) % 7, rows))
    else:
        whole = np.flatnonzero(is_known.all(axis=1) if is_known.all(axis=1).any() else is_known.any(axis=1))
        rows[lacking] = whole[take_turns(own_days[whole], days[lacking])]

    how = f"{record.source} covers {duration_text(record.length)}"
    if measured == 1:
        notes.append(f"{how}; it was moved by up to 3 days, onto the weather's weekdays.")
    else:
        is_seasonal = float(1 - measured) * len(days) > 14 and record.length < 350 * DAY
        notes.append(
            f"{how}; {100 * (1 - measured):.3g} % of the weather's period was made up by repeating like days "
            "of the week." + " That ignores the seasons, such as heating in winter." * is_seasonal
        )
    return own[rows]


def _by_calendar(record: Record, days: np.ndarray, step: int, notes: list[str]) -> tuple[np.ndarray, bool]:
    """Date for date, and whether that keeps the weekdays."""
    own_days, own = _by_day(record, step)
    dates, own_dates = as_dates(days * DAY), as_dates(own_days * DAY)
    by_date = pd.Series(range(len(own_days))).groupby([own_dates.month, own_dates.day]).indices
    own_years = own_dates.year.to_numpy()
    first_year, count = own_years[min(1, len(own_years) - 1)], max(round(record.length / DAY / 365.25), 1)

    watts = np.full((len(days), own.shape[1]), np.nan)
    on_other_weekdays = 0
    for slots, date in zip(watts, dates, strict=True):
        # The same year if the load has it; otherwise its years take turns.
        turn = first_year + (date.year - dates[0].year) % count
        candidates = by_date.get((date.month, date.day), [])
        matches = sorted(candidates, key=lambda m: (own_years[m] != date.year, abs(own_years[m] - turn)))
        on_other_weekdays += bool(matches) and own_dates[matches[0]].day_of_week != date.day_of_week
        for match in matches:
            np.copyto(slots, own[match], where=np.isnan(slots))
    if is_longer := record.length > (len(days) + 2) * DAY:
        notes.append(
            f"{record.source} covers {record.length / DAY:.0f} days; "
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
            notes.append(f"{record.source} does not cover {dates[day]:%d %B}; {date:%d %B} stands in for it.")
    elif spare and not is_longer:
        notes.append(f"{record.source}: 29 February was left out, because the weather has none.")
    return watts, on_other_weekdays < 0.05 * len(days)
