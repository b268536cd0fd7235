"""What one more kWh costs under tiers and net metering, judged from the run so far."""

import numpy as np

from heliostore.inputs.tariffs.billing import banked, tier_bounds
from heliostore.inputs.tariffs.tariff import Rates

_DAYS_OF_PACE = 7


def marginal_prices(rates: Rates, grid_kw: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """By period: what tiers add to the price, and whether exports have put its account in credit.

    `grid_kw` is the net import in each interval until now.
    """
    tariff, now = rates.tariff, len(grid_kw)
    month, periods = rates.month[now], int(tariff.period.max()) + 1
    extra, in_credit = np.zeros(periods), np.zeros(periods, bool)
    if not now:
        return extra, in_credit
    is_netted = tariff.metering == "net-metering"
    if is_netted:
        in_credit = banked(rates, grid_kw * rates.hours)[1][month] > 0
    start, lately = rates.month_starts[month], max(now - round(_DAYS_OF_PACE * 24 / rates.hours), 0)
    first = min(start, lately)
    bought_kw = grid_kw[first:] if is_netted else np.maximum(grid_kw[first:], 0)
    hours_left = 24 * rates.days[month] - (now - start) * rates.hours
    by_the_end = (
        bought_kw[start - first :].sum() * rates.hours + bought_kw[lately - first :].mean() * hours_left
    )
    peak_kw = np.full(len(rates.months), bought_kw.max())
    for tier in tariff.tiers:
        extra += tier.rise_per_kwh * (by_the_end > tier_bounds(rates, tier, peak_kw)[month])
    return extra, in_credit
