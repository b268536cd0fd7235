"""Monthly bills, as a pure function of the energy that passed the meter."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from heliostore.inputs.durations import HOUR
from heliostore.inputs.tariffs.tariff import EnergyTier, Rates

if TYPE_CHECKING:
    import pandas as pd

COMPONENTS = ("energy", "demand", "fixed", "minimum", "credit")


@dataclass(frozen=True, eq=False)
class Bill:
    """Each array has a value for each month of the run, at the prices of that month's year."""

    rates: Rates
    energy: np.ndarray
    demand: np.ndarray
    fixed: np.ndarray
    minimum: np.ndarray
    """What lifts the bill to the tariff's minimum."""
    credit: np.ndarray
    """For exports: negative, unless their price was."""
    peak_kw: np.ndarray
    lapsed_kwh: float
    """Net-metering credit that was left at a year's end, and had no selling price."""

    @property
    def charges(self) -> np.ndarray:
        return self.energy + self.demand + self.fixed + self.minimum

    @property
    def total(self) -> float:
        return float(self.charges.sum() + self.credit.sum())

    def columns(self) -> dict[str, np.ndarray]:
        columns = {name: getattr(self, name) for name in COMPONENTS}
        return columns | {"total": self.charges + self.credit, "peak_w": 1000 * self.peak_kw}

    def table(self) -> "pd.DataFrame":
        import pandas as pd

        return pd.DataFrame(self.columns(), index=pd.PeriodIndex(self.rates.months, freq="M", name="month"))

    def over_project(self, years: int) -> tuple[np.ndarray, np.ndarray]:
        """Money paid and received in each year: the run's years in turn, at that year's prices."""
        tariff = self.rates.tariff
        return (
            self._yearly(self.charges, tariff.escalation, years),
            self._yearly(-self.credit, tariff.sell_escalation, years),
        )

    def _yearly(self, monthly: np.ndarray, escalation: float, years: int) -> np.ndarray:
        rates = self.rates
        at_first_prices = monthly / (1 + escalation) ** rates.years
        by_year, days = rates.year_shares @ at_first_prices, rates.year_days
        whole = by_year[days >= 365] if days[0] >= 365 else by_year * 365 / days
        return np.resize(whole, years) * (1 + escalation) ** np.arange(years)


def bill(
    rates: Rates, imported_kwh: np.ndarray, exported_kwh: np.ndarray, load_kwh: np.ndarray | None = None
) -> Bill:
    """The bill for the energy of each interval. Only "sell-all" needs the load that was served."""
    tariff = rates.tariff
    bought, sold = _metered(rates, imported_kwh, exported_kwh, load_kwh)
    drawn = bought if tariff.metering == "sell-all" else imported_kwh
    peak_kw, *charged_kw = _monthly_peaks(rates, drawn)
    if tariff.metering == "net-metering":
        energy, credit, lapsed_kwh = _net_metered(rates, bought - sold, peak_kw)
    else:
        energy = _monthly(rates, bought * tariff.buy) + _tiers_in_turn(rates, bought, peak_kw)
        credit, lapsed_kwh = -_monthly(rates, sold * tariff.sell), 0.0
    growth = (1 + tariff.escalation) ** rates.years
    costs = (charge.cost(kw) for charge, kw in zip(tariff.demand, charged_kw, strict=True))
    demand = growth * rates.share * sum(costs)
    fixed = growth * (tariff.fixed_per_month * rates.share + tariff.fixed_per_day * rates.days)
    energy, credit = energy * growth, credit * (1 + tariff.sell_escalation) ** rates.years
    minimum = _lift_to_minimum(rates, np.maximum(energy + demand + fixed + credit, 0), growth)
    return Bill(rates, energy, demand, fixed, minimum, credit, peak_kw, lapsed_kwh)


def _monthly_peaks(rates: Rates, imported_kwh: np.ndarray) -> list[np.ndarray]:
    """Each month's highest import in kW: at any time, and then at the times of each demand charge."""
    kw = rates.means(imported_kwh / rates.hours, rates.tariff.demand_seconds)
    masked = (kw, *(kw * charge.applies for charge in rates.tariff.demand))
    return [np.maximum.reduceat(powers, rates.month_starts) for powers in masked]


def tier_bounds(rates: Rates, tier: EnergyTier, peak_kw: np.ndarray) -> np.ndarray:
    """The tier's bound in kWh, by month and period."""
    length = np.where(tier.is_per_day, rates.days[:, None], rates.share[:, None])
    return tier.bound * length * np.where(tier.is_per_kw, peak_kw[:, None], 1)


def _metered(
    rates: Rates, imported: np.ndarray, exported: np.ndarray, load: np.ndarray | None
) -> tuple[np.ndarray, np.ndarray]:
    if rates.tariff.metering == "net-billing":
        net = rates.means(imported - exported, HOUR)
        return np.maximum(net, 0), np.maximum(-net, 0)
    if rates.tariff.metering == "sell-all":
        if load is None:
            raise ValueError("a sell-all tariff bills the load")
        delivered = load + exported - imported
        return load + np.maximum(-delivered, 0), np.maximum(delivered, 0)
    return imported, exported


def _monthly(rates: Rates, amounts: np.ndarray) -> np.ndarray:
    return np.add.reduceat(amounts, rates.month_starts)


def _tiers_in_turn(rates: Rates, bought: np.ndarray, peak_kw: np.ndarray) -> np.ndarray:
    """What tiers add when each kWh is priced as it is bought, by the month's purchases until then."""
    extra = np.zeros(len(rates.months))
    period = rates.tariff.period
    for tier in rates.tariff.tiers:
        so_far = bought.cumsum()
        so_far -= (so_far - bought)[rates.month_starts][rates.month]
        above = np.clip(so_far - tier_bounds(rates, tier, peak_kw)[rates.month, period], 0, bought)
        extra += _monthly(rates, above * tier.rise_per_kwh[period])
    return extra


def by_month_and_period(rates: Rates, amounts: np.ndarray) -> np.ndarray:
    """Sums over the first `len(amounts)` intervals."""
    periods = int(rates.tariff.period.max()) + 1
    cell = (rates.month * periods + rates.tariff.period)[: len(amounts)]
    return np.bincount(cell, amounts, len(rates.months) * periods).reshape(-1, periods)


def banked(rates: Rates, net_kwh: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """By month and period under net metering: the kWh to pay for, and those in credit at the month's end."""
    balance = by_month_and_period(rates, net_kwh)
    is_in_use = by_month_and_period(rates, np.ones(len(rates.month))) > 0
    for month in np.flatnonzero(~_ends_a_year(rates)).tolist():
        for period in np.flatnonzero(balance[month] < 0).tolist():
            heir = period if is_in_use[month + 1, period] else _heir(rates, month, period)
            balance[month + 1, heir] += balance[month, period]
    return np.maximum(balance, 0), np.maximum(-balance, 0)


def _heir(rates: Rates, month: int, period: int) -> int:
    """The period of the next month that takes over most of this one's hours, when the season changes."""
    week = round(7 * 24 / rates.hours)
    own = np.flatnonzero((rates.month == month) & (rates.tariff.period == period))
    later = own + week * -((own - rates.month_starts[month + 1]) // week)
    return int(np.bincount(rates.tariff.period.take(later, mode="clip")).argmax())


def _ends_a_year(rates: Rates) -> np.ndarray:
    return np.diff(rates.years, append=-1) != 0


def _net_metered(
    rates: Rates, net_kwh: np.ndarray, peak_kw: np.ndarray
) -> tuple[np.ndarray, np.ndarray, float]:
    """Exports offset imports of the same period, also in later months; a year's rest is sold."""
    tariff = rates.tariff
    owed, in_credit = banked(rates, net_kwh)
    count = np.maximum(by_month_and_period(rates, np.ones(len(net_kwh))), 1)
    price = by_month_and_period(rates, tariff.buy) / count
    total = owed.sum(axis=1, keepdims=True)
    for tier in tariff.tiers:
        above = np.maximum(total - tier_bounds(rates, tier, peak_kw), 0)
        price += tier.rise_per_kwh * above / np.maximum(total, 1e-12)
    left, sell = in_credit * _ends_a_year(rates)[:, None], by_month_and_period(rates, tariff.sell) / count
    return (owed * price).sum(axis=1), -(left * sell).sum(axis=1), float(left[sell == 0].sum())


def _lift_to_minimum(rates: Rates, due: np.ndarray, growth: np.ndarray) -> np.ndarray:
    tariff = rates.tariff
    least = growth * (tariff.minimum_per_month * rates.share + tariff.minimum_per_day * rates.days)
    lift = np.maximum(least - due, 0)
    if tariff.minimum_per_year:
        short = np.bincount(rates.years, growth * rates.share * tariff.minimum_per_year / 12 - due - lift)
        lift[_ends_a_year(rates)] += np.maximum(short, 0)
    return lift
