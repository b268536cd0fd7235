"""When the grid is down: on listed dates, or at times drawn from a seed."""

import math
import re
from datetime import date, datetime
from typing import Annotated, Any, Self

import numpy as np
from pydantic import AfterValidator, Field, field_validator, model_validator

from heliostore.errors import InputError
from heliostore.files.section import Section
from heliostore.inputs.durations import DAY, HOUR
from heliostore.inputs.timeline import Profile, Timeline
from heliostore.inputs.weather.weather import Weather

_START = re.compile(r"(?:(\d{4})-)?(\d\d)-(\d\d)(?:[ T](\d\d?):(\d\d)(?::00)?)?")
_A_LEAP_YEAR = 2000


def _in_quarters(hours: float) -> float:
    if hours % 0.25:
        raise ValueError("should be in quarters of an hour, such as 1.25")
    return hours


Duration = Annotated[float, Field(gt=0, le=8760), AfterValidator(_in_quarters)]


class Outage(Section):
    start: str = Field(
        description='"01-15 18:00" for every year, or with a year in front, by the site\'s clock'
    )
    hours: Duration = Field(description="How long the grid is down, h")

    @field_validator("start", mode="before")
    @classmethod
    def _a_date_and_time(cls, start: Any) -> str:
        text = start.isoformat() if isinstance(start, date) else str(start).strip()
        try:
            if _parsed(text)[1].minute % 15 == 0:
                return text
        except ValueError:
            pass
        raise ValueError(
            f'should be like "01-15 18:00" or "2024-01-15 18:00", on a quarter hour, not {text!r}'
        )


def _parsed(start: str) -> tuple[int | None, datetime]:
    if not (found := _START.fullmatch(start)):
        raise ValueError(start)
    year, month, day, hour, minute = (int(part or 0) for part in found.groups())
    return year or None, datetime(year or _A_LEAP_YEAR, month, day, hour, minute)


class OutageSection(Section):
    outages: tuple[Outage, ...] = Field((), max_length=10_000, description="Times without the grid")
    outages_per_year: float = Field(0, ge=0, le=10_000, description="Further ones, at random times")
    outage_hours: Duration = Field(4, description="The length of each random outage")
    outage_seed: int = Field(0, ge=0, description="The same seed draws the same outages")

    @model_validator(mode="after")
    def _within_a_year(self) -> Self:
        if self.outages_per_year * self.outage_hours > 8760:
            raise ValueError("outages_per_year times outage_hours is more than a year. Lower one of them")
        return self

    @property
    def has_outages(self) -> bool:
        return bool(self.outages or self.outages_per_year)


def _step(section: OutageSection) -> int:
    seconds = [60 * _parsed(outage.start)[1].minute for outage in section.outages]
    seconds += [round(outage.hours * HOUR) for outage in section.outages]
    return math.gcd(HOUR, *seconds, round(section.outage_hours * HOUR) if section.outages_per_year else 0)


def outage_profile(section: OutageSection, weather: Weather) -> Profile:
    """What a `Timeline` needs to take a step that is fine enough for these outages."""
    step = math.gcd(weather.step, _step(section) if section.has_outages else 0)
    return Profile(np.zeros(len(weather) * weather.step // step))


def grid_available(
    section: OutageSection, weather: Weather, timeline: Timeline
) -> tuple[np.ndarray, tuple[str, ...]]:
    """Whether the grid is up in each interval, and notes."""
    available = np.ones(len(timeline), bool)
    seconds = timeline.stamps.astype(np.int64)
    for outage in section.outages:
        for start in _starts(outage, weather, timeline):
            available[slice(*np.searchsorted(seconds, [start, start + outage.hours * HOUR]))] = False
    if not section.outages_per_year:
        return available, ()
    step, length = _step(section), timeline.seconds[-1]
    slots, each = int(length // step), round(section.outage_hours * HOUR / step)
    expected = section.outages_per_year * length / (365 * DAY)
    count = min(round(expected), slots // each)
    # Drawn within the time that is left between them, so that none overlaps another.
    gaps = np.random.default_rng(section.outage_seed).integers(slots - count * each + 1, size=count)
    for first in np.sort(gaps) + each * np.arange(count):
        available[first * step // timeline.step : (first + each) * step // timeline.step] = False
    if abs(count - expected) <= 0.1 * expected:
        return available, ()
    return available, (f"The run holds {count} random outages where {expected:.2g} are due. Run more years.",)


def _starts(outage: Outage, weather: Weather, timeline: Timeline) -> list[float]:
    """In seconds of standard time. A year that the run does not have stands for every year."""
    import pandas as pd

    from heliostore.inputs.clock import as_seconds

    index = timeline.index
    year, moment = _parsed(outage.start)
    years = range(index[0].year, index[-1].year + 1)
    is_leap_day = (moment.month, moment.day) == (2, 29)
    wall = pd.DatetimeIndex(
        moment.replace(year=each)
        for each in ([year] if year in years else years)
        if each and (not is_leap_day or pd.Timestamp(each, 1, 1).is_leap_year)
    )
    in_summer = np.ones(len(wall), bool)
    starts = wall.tz_localize(weather.clock or index.tz, ambiguous=in_summer, nonexistent="shift_forward")
    starts = starts[(starts + pd.Timedelta(hours=outage.hours) > index[0]) & (starts <= index[-1])]
    if not len(starts):
        raise InputError(
            f"The outage at {outage.start} lies outside the run, which goes from {index[0]:%Y-%m-%d} to "
            f"{index[-1]:%Y-%m-%d}. Move it, or remove it from grid.outages."
        )
    return as_seconds(starts.tz_convert(index.tz)).tolist()
