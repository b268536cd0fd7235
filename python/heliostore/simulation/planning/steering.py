"""From a plan to the bounds within which the battery follows what really happens."""

from dataclasses import dataclass, replace

import numpy as np

from heliostore.simulation.planning.calls import Calls
from heliostore.simulation.planning.programme import (
    DISCHARGE,
    FREE,
    RESERVED,
    TRACE_KW,
    Outlook,
    Plan,
    typical_price,
)
from heliostore.simulation.planning.site import Site

_TIE = 2e-3
"""Prices closer than this, as a share of the typical price, count as equal."""


@dataclass(frozen=True, eq=False)
class Steering:
    """A value for each interval. Powers are in kW; the battery's are positive in charge."""

    lowest_kw: np.ndarray
    highest_kw: np.ndarray
    reserve_kwh: np.ndarray
    import_target_kw: np.ndarray
    export_cap_kw: np.ndarray
    calls: Calls | None = None
    refill_kwh: np.ndarray | None = None
    """The charge to buy back at once, should the battery have less than the plan expected."""

    @classmethod
    def following(cls, site: Site, count: int) -> "Steering":
        """Self-consumption, above the reserve."""
        unbounded = np.full(count, np.inf)
        reserve = np.full(count, site.storage.reserve_kwh)
        return cls(-unbounded, unbounded, reserve, unbounded, unbounded)


def steer(site: Site, outlook: Outlook, plan: Plan, count: int, hours: float, is_certain: bool) -> Steering:
    """For the first `count` intervals. Only a trade with the grid is fixed; the rest follows the load."""
    if site.backups:  # off the grid the reserve is what calls them, and must not hold the battery back
        following = Steering.following(site, count)
        return replace(following, reserve_kwh=np.zeros(count), calls=Calls(site, plan, hours, is_certain))
    tie = _TIE * typical_price(site, outlook)
    battery, grid, worth = plan.battery_kw[:count], plan.grid_kw[:count], plan.worth[:count]
    buy, sell = outlook.buy[:count], outlook.sell[:count]
    is_buying, is_selling = grid > TRACE_KW, grid < -TRACE_KW
    saves = (buy * site.link.efficiency - site.storage.wear_per_kwh) * site.storage.efficiency
    is_dearer_later = (worth > saves + tie) & outlook.connected[:count]
    lowest = np.where(is_dearer_later, np.minimum(battery, 0), -np.inf)
    if site.grid_charging:
        lowest = np.where(is_buying & (battery > TRACE_KW), battery, lowest)
    is_better_sold = (sell > worth * site.storage.efficiency / site.link.efficiency + tie) & (sell > 0)
    highest = np.where(is_better_sold, np.maximum(battery, 0), np.inf)
    if site.battery_export:
        highest = np.where(is_selling & (battery < -TRACE_KW), battery, highest)
    target = (outlook.paid_peak_kw + plan.excess_kw[:, None]).min(axis=0, initial=site.import_kw)
    # A peak draws on the reserve all through its interval, so what it starts with must not be spent first.
    reserve = np.maximum(outlook.reserve_kwh, np.append(0, outlook.reserve_kwh[:-1]))[:count]
    if is_certain:
        planned_kwh = site.storage.empty_kwh + (plan.flows[RESERVED] + plan.flows[FREE])[:count]
        reserve = np.maximum(reserve, planned_kwh * (is_buying | is_selling))
        is_paced = is_buying & (site.shortfall(outlook.dc_kw, outlook.ac_kw) > target)[:count]
        lowest = np.where(is_paced, np.minimum(battery, np.maximum(lowest, 0)), lowest)
    else:
        reserve = np.maximum(reserve, _spoken_for(site, outlook, plan, target, highest < 0, hours))
    return Steering(
        lowest_kw=lowest,
        highest_kw=highest,
        reserve_kwh=reserve,
        import_target_kw=target[:count],
        export_cap_kw=np.where(sell < 0, 0, np.inf),
    )


def _spoken_for(
    site: Site, outlook: Outlook, plan: Plan, target_kw: np.ndarray, is_selling: np.ndarray, hours: float
) -> np.ndarray:
    """The charge to keep in each interval, because the plan has a dearer use for it before a cheap refill."""
    storage, count = site.storage, len(is_selling)
    tie = _TIE * typical_price(site, outlook)
    stored = plan.flows[RESERVED] + plan.flows[FREE]
    grid, battery = plan.grid_kw, plan.battery_kw
    price = np.where(grid < -TRACE_KW, outlook.sell, outlook.buy)
    now = np.where(is_selling, outlook.sell[:count], outlook.buy[:count])[:, None]
    room_kw = np.maximum(storage.charge_kw - battery, 0)
    headroom_kw = np.maximum(target_kw - grid, 0)
    # Only the next plan can buy more than this one does.
    may_buy = site.grid_charging & (np.arange(len(stored)) >= count) & (battery > -TRACE_KW)
    refill_kw = np.minimum(room_kw, np.where(grid < -TRACE_KW, -grid, np.where(may_buy, headroom_kw, 0)))
    is_cheap = price / site.efficiency**2 + storage.wear_per_kwh < now
    forgone = np.minimum(plan.flows[DISCHARGE], headroom_kw) / storage.efficiency * (price <= now + tie)
    is_later = np.arange(len(stored)) > np.arange(count)[:, None]
    regained = hours * ((forgone + refill_kw * site.efficiency * is_cheap) * is_later).cumsum(axis=1)
    slack = np.where(is_later, plan.flows[FREE] + regained, np.inf).min(axis=1)
    return storage.empty_kwh + np.maximum(stored[:count] - slack, 0)
