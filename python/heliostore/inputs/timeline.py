"""The steps of a run: one even grid that carries the weather and every load, year after year."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from heliostore.errors import InputError
from heliostore.inputs.durations import DAY, years_after
from heliostore.inputs.limits import MAX_STEPS, MAX_YEARS
from heliostore.inputs.weather.weather import Weather

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False)
class Profile:
    """Mean power in even steps that cover the period of a weather file."""

    watts: np.ndarray
    notes: tuple[str, ...] = ()
    source_line: str = ""  # what was read: column, unit, period, zone and total
    growth_per_year: float = 0.0
    keeps_weekdays: bool = True  # whether its Sundays fall on those of the weather


@dataclass(frozen=True, eq=False)
class Column(Profile):
    """A profile of any quantity, in the unit that its file has."""

    header: str = ""  # its name, and any unit that the file gives elsewhere

    @property
    def values(self) -> np.ndarray:
        return self.watts


class Timeline:
    """The finest step of the weather and the profiles, over `years` years or else the weather's period.

    `seconds` holds the edges of the intervals, `stamps` their starts in local standard time, and `year`
    the year of the run, from 0, in which each falls.
    """

    def __init__(self, weather: Weather, years: int | None = None, *profiles: Profile) -> None:
        period = len(weather) * weather.step
        self.step = math.gcd(weather.step, *(period // len(profile.watts) for profile in profiles))
        self._period_steps = period // self.step
        wanted = period if years is None or period < 365 * DAY else years * 365 * DAY
        if (years or 1) > MAX_YEARS or wanted // self.step > MAX_STEPS:
            raise InputError(
                f"A run may last {MAX_YEARS} years and {MAX_STEPS:,} steps; this one has "
                f"{wanted // self.step:,} steps of {self.step} s. Use fewer years or coarser files."
            )
        self.start = weather.start
        first = np.datetime64(weather.start.replace(tzinfo=None), "s")
        stamps = first + self.step * np.arange(self._period_steps)
        self._rows, self.stamps, self.notes = _span_years(stamps, period / DAY, years, weather.source)
        self.seconds = np.arange(len(self) + 1) * float(self.step)
        anniversaries = years_after(stamps[:1], np.arange(1, wanted // (365 * DAY) + 1))
        self.year = np.searchsorted(anniversaries, self.stamps, side="right")

    def __len__(self) -> int:
        return len(self._rows)

    @cached_property
    def index(self) -> "pd.DatetimeIndex":
        """The stamps with their zone."""
        import pandas as pd

        if self.stamps[-1] - self.stamps[0] == np.timedelta64(self.step * (len(self) - 1), "s"):
            return pd.date_range(self.start, periods=len(self), freq=f"{self.step}s", unit="us")
        return pd.DatetimeIndex(self.stamps.astype("datetime64[us]")).tz_localize(self.start.tzinfo)

    def sample(self, values: np.ndarray) -> np.ndarray:
        """One value for each interval, from an array that covers the weather's period in even steps."""
        return np.asarray(values)[self._rows // (self._period_steps // len(values))]

    def hold(self, values: np.ndarray) -> np.ndarray:
        """Like `sample`, with the last value repeated for the closing edge: a column of FMU inputs."""
        sampled = self.sample(values)
        return np.append(sampled, sampled[-1])

    def hold_profile(self, profile: Profile) -> np.ndarray:
        """Like `hold`, grown on each anniversary of the start."""
        growth = (1 + profile.growth_per_year) ** np.arange(self.year[-1] + 1.0)
        return self.hold(profile.watts) * growth[np.append(self.year, self.year[-1])]


def _span_years(
    stamps: np.ndarray, days: float, years: int | None, source: str
) -> tuple[np.ndarray, np.ndarray, tuple[str, ...]]:
    """Which rows of the period make up the run, the dates that they take, and what was done."""
    rows = np.arange(len(stamps))
    if days < 365:
        if years and years > 1:
            raise InputError(
                f"{source} covers {days:.4g} days, so it cannot be repeated for {years} years. "
                "Use a whole year of weather, or remove `years`."
            )
        return rows, stamps, (f"{source} covers {days:.4g} days: totals are for that period, not a year.",)
    if years is None:
        return rows, stamps, ()

    whole_years = int(days // 365)
    cycle = stamps[stamps < years_after(stamps[0], min(years, whole_years))]
    notes: tuple[str, ...] = ()
    if len(cycle) < len(stamps):
        notes = (
            f"{source} covers {days / 365.25:.3g} years, of which the first {min(years, whole_years)} "
            "went into the run. Remove `years` to use all of it.",
        )
    kept, dates = [], []
    for shift in range(0, years, whole_years):
        moved = years_after(cycle, shift)
        # 29 February is left out of the years that have none.
        keep = (years_after(moved, -shift) == cycle) & (moved < years_after(stamps[0], years))
        kept.append(rows[: len(cycle)][keep])
        dates.append(moved[keep])
    return np.concatenate(kept), np.concatenate(dates), notes
