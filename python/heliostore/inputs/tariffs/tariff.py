"""A tariff as arrays over intervals, whichever way it was written."""

from dataclasses import dataclass, replace

import numpy as np

from heliostore.inputs.durations import DAY, HOUR
from heliostore.inputs.tariffs.section import Metering
from heliostore.inputs.timeline import Profile, Timeline


@dataclass(frozen=True, eq=False)
class EnergyTier:
    """A change of price once a month's purchases pass a bound. Each array has a value for each period."""

    rise_per_kwh: np.ndarray
    bound: np.ndarray
    """kWh a month, unless it is for each day of the month, or each kW of its peak, or both."""
    is_per_day: np.ndarray
    is_per_kw: np.ndarray


@dataclass(frozen=True, eq=False)
class DemandCharge:
    """A price on each month's highest import among the intervals to which it applies."""

    applies: np.ndarray
    tiers: tuple[tuple[float, float], ...]
    """From how many kW, and by how much, the price of a kW rises."""

    def cost(self, peak_kw: np.ndarray) -> np.ndarray:
        return np.sum([rise * np.maximum(peak_kw - bound, 0) for bound, rise in self.tiers], axis=0)

    def price_above(self, peak_kw: float) -> float:
        return sum(rise for bound, rise in self.tiers if bound <= peak_kw)


@dataclass(frozen=True, eq=False)
class Tariff:
    """Prices of the first year, in even steps over the weather's period or, in `Rates`, over a run."""

    buy: np.ndarray
    sell: np.ndarray
    period: np.ndarray
    """Numbers the times of use: tiers and net metering keep an account for each."""
    is_weekend: np.ndarray
    tiers: tuple[EnergyTier, ...] = ()
    demand: tuple[DemandCharge, ...] = ()
    demand_seconds: int = 900
    fixed_per_month: float = 0
    fixed_per_day: float = 0
    minimum_per_month: float = 0
    minimum_per_day: float = 0
    minimum_per_year: float = 0
    metering: Metering = "feed-in"
    escalation: float = 0
    sell_escalation: float = 0
    buy_published: float | None = None
    """The hour at which the next day's prices become known; None if all of them are known in advance."""
    sell_published: float | None = None
    depends_on_the_day: bool = False
    notes: tuple[str, ...] = ()

    @property
    def profile(self) -> Profile:
        """What a `Timeline` needs to take a step that is fine enough for these prices."""
        return Profile(self.buy)

    def on(self, timeline: Timeline) -> "Rates":
        """Later years repeat the first, days of the week included, as the load does."""
        sampled = replace(
            self,
            buy=timeline.sample(self.buy),
            sell=timeline.sample(self.sell),
            period=timeline.sample(self.period),
            is_weekend=timeline.sample(self.is_weekend),
            demand=tuple(replace(each, applies=timeline.sample(each.applies)) for each in self.demand),
        )
        return Rates(sampled, timeline)


class Rates:
    """A tariff over the intervals of a run, and the months in which it is billed."""

    def __init__(self, tariff: Tariff, timeline: Timeline) -> None:
        self.tariff = tariff
        self.step = timeline.step
        self.hours = timeline.step / HOUR
        stamps = timeline.stamps
        self.seconds = stamps.astype(np.int64)
        """The start of each interval, since 1970 in local standard time."""
        self.months, self.month_starts, self.month = np.unique(
            stamps.astype("datetime64[M]"), return_index=True, return_inverse=True
        )
        self.days = np.bincount(self.month) * self.step / DAY
        whole = ((self.months + 1).astype("datetime64[D]") - self.months).astype(float)
        self.share = self.days / whole
        """How much of each month the run covers. Monthly charges and tiers shrink with it."""
        self.share[1:-1] = 1  # a February may lack its leap day
        self.year = timeline.year
        self.years = timeline.year[self.month_starts]
        """The year of the run in which each month starts."""
        shape = (self.year[-1] + 1, len(self.months))
        intervals = np.bincount(self.year * shape[1] + self.month, minlength=shape[0] * shape[1]).reshape(
            shape
        )
        self.year_days = intervals.sum(axis=1) * self.hours / 24
        self.year_shares = intervals / intervals.sum(axis=0)
        """By year and month. A month in which a year of the run ends is shared between two years."""

    @property
    def notes(self) -> tuple[str, ...]:
        tariff = self.tariff
        if not tariff.demand or self.step <= tariff.demand_seconds:
            return tariff.notes
        coarse = (
            f"The demand charge is on means over {tariff.demand_seconds / 60:g} min, but the load has steps "
            f"of {self.step / 60:g} min. Real peaks are higher; a finer load file shows them."
        )
        return (*tariff.notes, coarse)

    def means(self, values: np.ndarray, seconds: int, start: int = 0) -> np.ndarray:
        """Each value replaced by the mean over its stretch of the clock; the first is interval `start`'s."""
        if self.step >= seconds or not len(values):
            return values
        firsts = np.flatnonzero(
            np.diff(self.seconds[start : start + len(values)] // seconds, prepend=-np.inf)
        )
        lengths = np.diff(firsts, append=len(values))
        return np.repeat(np.add.reduceat(values, firsts) / lengths, lengths)
