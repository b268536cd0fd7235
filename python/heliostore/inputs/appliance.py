"""An entry of `[[load.appliances]]`: what it draws, and when."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, field_validator, model_validator

from heliostore.errors import suggestion
from heliostore.files.section import Section

MINUTES_A_DAY = 1440
_DAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_MONTHS = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)
_DAY_GROUPS = {"weekdays": "mon-fri", "weekend": "sat-sun", "weekends": "sat-sun"}
_NORTHERN_SEASONS = {"winter": "dec-feb", "spring": "mar-may", "summer": "jun-aug", "autumn": "sep-nov"}
_HOURS = re.compile(r"(\d\d?)(?::([0-5]\d))? ?[-–] ?(\d\d?)(?::([0-5]\d))?")

Season = Literal["spring", "summer", "autumn", "winter"]


def _listed(value: Any) -> Any:
    """One value, or several with commas, stand for a list."""
    if isinstance(value, str):
        return [each.strip() for each in value.split(",")]
    return [value] if isinstance(value, int | float) else value


_one_or_more = BeforeValidator(_listed)


class Appliance(Section):
    name: str | None = Field(default=None, description="What it is, for the reader")
    watts: float = Field(ge=0, le=1e9, description="Power of one while it runs, W")
    count: int = Field(default=1, ge=0, le=10**7, description="How many there are")
    hours: tuple[str, ...] = Field(
        default=("0-24",), min_length=1, description='When it is on, in local standard time, as in "18:30-23"'
    )
    hours_per_day: float | None = Field(
        default=None, ge=0, le=24, description="Running time, spread over `hours`; by default all of them, h"
    )
    days: Annotated[tuple[str, ...], _one_or_more] = Field(
        default=("mon-sun",), min_length=1, description='Days of the week, as in "mon-fri" or "weekend"'
    )
    months: Annotated[tuple[int | str, ...] | None, _one_or_more] = Field(
        default=None, min_length=1, description='Months of use, as in [6, 7, 8] or "nov-mar"'
    )
    seasons: Annotated[tuple[Season, ...] | None, _one_or_more] = Field(
        default=None, min_length=1, description="Seasons of use, in the site's hemisphere"
    )

    @field_validator("hours", mode="before")
    @classmethod
    def _hours_as_text(cls, value: Any) -> Any:
        spans = _listed(value) if isinstance(value, str | list | tuple) else [value]
        if any(isinstance(span, int | float) for span in spans):
            raise ValueError('write the times of day like "18-23"; for a running time, set hours_per_day')
        return [
            f"{span[0]}-{span[1]}" if isinstance(span, list) and len(span) == 2 else span for span in spans
        ]

    @model_validator(mode="after")
    def _can_run(self) -> Self:
        if self.months and self.seasons:
            raise ValueError("give months or seasons, not both")
        self.weekdays(), self.months_at(0)
        if (self.hours_per_day or 0) > (available := len(self.minutes()) / 60):
            raise ValueError(
                f"hours_per_day is {self.hours_per_day:g}, but `hours` leaves only {available:g} h"
            )
        return self

    def minutes(self) -> set[int]:
        """In which it is on, from midnight. Those after the next midnight count on, as the same day's."""
        minutes: dict[int, int] = {}
        for text in self.hours:
            match = _HOURS.fullmatch(text.strip())
            start, end = (int(match[k]) * 60 + int(match[k + 1] or 0) for k in (1, 3)) if match else (0, 0)
            if start == end or max(start, end) > MINUTES_A_DAY:
                raise ValueError(f'{text!r} is no span of the day. Write it like "18-23" or "22:30-06:00"')
            for minute in range(start, end + MINUTES_A_DAY * (end < start)):
                minutes.setdefault(minute % MINUTES_A_DAY, minute)
        return set(minutes.values())

    def weekdays(self) -> set[int]:
        """0 is Monday."""
        return {day for text in self.days for day in _span(_DAY_GROUPS.get(text.lower(), text), _DAYS)}

    def months_at(self, latitude: float) -> set[int]:
        """0 is January."""
        if self.seasons:
            northern = (
                month for season in self.seasons for month in _span(_NORTHERN_SEASONS[season], _MONTHS)
            )
            return {(month + 6 * (latitude < 0)) % 12 for month in northern}
        return {month for each in self.months or ("1-12",) for month in _span(str(each), _MONTHS)}


def _span(text: str, names: tuple[str, ...]) -> list[int]:
    """The positions that "sat", "nov-mar" or "6-8" stand for."""
    first, _, last = text.lower().replace("–", "-").partition("-")
    start, end = (_position(word.strip(), names) for word in (first, last or first))
    return [(start + step) % len(names) for step in range((end - start) % len(names) + 1)]


def _position(word: str, names: tuple[str, ...]) -> int:
    for position, name in enumerate(names):
        if (len(word) >= 3 and name.startswith(word)) or (names is _MONTHS and word == str(position + 1)):
            return position
    hint = suggestion(word, names) or f' Write it like "{names[0][:3]}" or "{names[0][:3]}-{names[4][:3]}".'
    raise ValueError(f"{word!r} is no {'month' if names is _MONTHS else 'day of the week'}.{hint}")
