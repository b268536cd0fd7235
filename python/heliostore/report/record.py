"""A result's time series, gathered into the few hundred points that a reader can take in."""

from datetime import datetime
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from heliostore.inputs.durations import DAY, HOUR, years_after
from heliostore.report import words

if TYPE_CHECKING:
    from heliostore.parts.base import Flow, Role
    from heliostore.simulation.result import Result

FEWEST_DAYS_FOR_MONTHS = 62


class Periods(NamedTuple):
    """The intervals of a run, grouped under labels."""

    kind: str
    labels: list[str]
    of_row: np.ndarray

    def total(self, values: np.ndarray) -> np.ndarray:
        return np.bincount(self.of_row, values, len(self.labels))

    def mean(self, values: np.ndarray) -> np.ndarray:
        return self.total(values) / np.bincount(self.of_row, minlength=len(self.labels))


class Record:
    def __init__(self, result: "Result") -> None:
        self.result = result
        self.scenario = result.scenario
        self.readings = result._readings
        self.summary = result.summary
        self.stamps = self.readings.trace.timeline.stamps
        self.days: float = self.summary["simulated_days"]
        self.step = round(self.days * DAY / len(self.stamps))
        self._seconds = self.stamps.astype(np.int64)
        self._columns = self.readings.timeseries()

    def __len__(self) -> int:
        return len(self.stamps)

    def __contains__(self, column: str) -> bool:
        return column in self._columns

    def __getitem__(self, column: str) -> np.ndarray:
        """A flow that the system does not have is zero."""
        return self._columns[column] if column in self else np.zeros(len(self))

    def kwh(self, watts: np.ndarray) -> float:
        return float(watts.sum()) * self.step / HOUR / 1000

    def total_kwh(self, flow: str) -> float:
        return self.summary.get(f"{flow}_kwh", 0.0)

    def flows(self, *roles: "Role") -> list["Flow"]:
        return self.readings.flows(*roles)

    @cached_property
    def offer_w(self) -> np.ndarray:
        """Sun and wind, before any is spilled or lost."""
        return np.sum([self[f"{flow.key}_w"] for flow in self.flows("renewable")], axis=0)

    @property
    def offerer(self) -> str:
        """The subject and verb of a sentence about `offer_w`."""
        others = [flow.name for flow in self.flows("renewable")[1:]]
        if not others:
            return "the array offers"
        names = ["the array", *others] if self.total_kwh("pv_available") else others
        return f"{words.listed(names)} offer{'s' * (len(names) == 1)}"

    @property
    def spans_years(self) -> bool:
        return len(self.years.labels) > 1

    @property
    def length(self) -> str:
        return words.counted(self.days / 365, "year") if self.days >= 365 else words.counted(self.days, "day")

    @property
    def throughout(self) -> str:
        return "all year" if 365 <= self.days <= 366 else f"for {self.length}"

    @property
    def yearly(self) -> float:
        """What turns a total into the amount that `each_year` describes."""
        return 365 / self.days if self.spans_years else 1

    @property
    def each_year(self) -> str:
        return "a year" if self.days >= 365 else f"in {self.length}"

    @property
    def in_a_year(self) -> str:
        return (
            "in an average year"
            if self.spans_years
            else "in the year"
            if self.days >= 365
            else self.each_year
        )

    @cached_property
    def years(self) -> Periods:
        count = max(1, int(np.ceil(self.days / 365.25 - 0.01)))
        starts = np.searchsorted(self.stamps, years_after(self.stamps[:1], np.arange(count)))
        lengths = np.diff([*starts, len(self)])
        return Periods("year", [str(n + 1) for n in range(count)], np.repeat(np.arange(count), lengths))

    @cached_property
    def dates(self) -> Periods:
        day = self._seconds // DAY
        is_new = np.append(False, day[1:] != day[:-1])
        firsts = self.stamps[[0, *np.flatnonzero(is_new)]].tolist()
        return Periods("day", list(map(words.short_date, firsts)), is_new.cumsum())

    @cached_property
    def month(self) -> np.ndarray:
        """Of each row, from 1."""
        return self.stamps.astype("datetime64[M]").astype(int) % 12 + 1

    @cached_property
    def hour(self) -> np.ndarray:
        return self._seconds % DAY // HOUR

    @cached_property
    def seasons(self) -> Periods:
        """Calendar months, pooled over the years; in a short run, days."""
        if self.days < FEWEST_DAYS_FOR_MONTHS:
            return self.dates
        return self.by_month(self.month)

    def by_month(self, month: np.ndarray) -> Periods:
        """Pools anything by its month, from 1. A run of under a year starts with its own first month."""
        first = 1 if self.days >= 365 else month[0]
        later, of_row = np.unique((month - first) % 12, return_inverse=True)
        return Periods("month", [words.MONTHS[(first + n - 1) % 12] for n in later], of_row)

    @cached_property
    def hours(self) -> Periods:
        """Hours of the day, or the steps of the run if those are longer."""
        hours, of_row = np.unique(self.hour, return_inverse=True)
        return Periods("hour", [str(hour) for hour in hours], of_row)

    def year_of(self, row: int) -> slice:
        year = self.years.of_row[row]
        first, end = np.searchsorted(self.years.of_row, [year, year + 1])
        return slice(int(first), int(end))

    def week_with_most(self, values: np.ndarray) -> slice:
        """Seven whole days."""
        daily = self.dates.total(values)
        length = min(7, len(daily))
        weekly = np.convolve(daily, np.ones(length), "valid")
        # A short event lies in several weeks alike: take the one that has it in the middle.
        best = int(weekly.argmax())
        alike = np.isclose(weekly[best : best + length], weekly[best], rtol=1e-9, atol=0)
        day = best + int(alike.cumprod().sum()) // 2
        first, end = np.searchsorted(self.dates.of_row, [day, day + length])
        return slice(int(first), int(end))

    def moment(self, row: int | np.integer) -> datetime:
        return self.stamps[row].item()

    def date(self, row: int) -> str:
        moment = self.moment(row)
        year = f" of year {self.years.of_row[row] + 1}" if self.spans_years else ""
        return f"{moment.day} {words.MONTHS[moment.month - 1]}{year}"

    def thinned(self, values: np.ndarray, rows: slice, most: int = 400) -> tuple[np.ndarray, np.ndarray]:
        """Edges, as row numbers, and the means between them. Over many days, a bin holds whole days."""
        shown = values[rows]
        width = -(-len(shown) // most)
        if width * self.step > 2 * HOUR and self.step < DAY:
            width = -(-width * self.step // DAY) * DAY // self.step
        edges = np.append(np.arange(0, len(shown), width), len(shown))
        return edges + (rows.start or 0), np.add.reduceat(shown, edges[:-1]) / np.diff(edges)


def spells(happens: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The first row of each unbroken run of true values, and the row after its last."""
    changes = np.flatnonzero(np.diff(happens, prepend=False, append=False))
    return changes[::2], changes[1::2]
