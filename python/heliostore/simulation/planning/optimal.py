"""Optimal dispatch: plan over the next days, follow the plan for some hours, and plan again."""

import math
from dataclasses import replace

import numpy as np

from heliostore.inputs.tariffs.tariff import Rates
from heliostore.simulation.planning import targets
from heliostore.simulation.planning.forecast import History, Perfect, Powers
from heliostore.simulation.planning.intervals import Intervals
from heliostore.simulation.planning.peaks import Peaks
from heliostore.simulation.planning.prices import marginal_prices
from heliostore.simulation.planning.programme import Outlook, Programme
from heliostore.simulation.planning.site import Site
from heliostore.simulation.planning.steering import Steering, steer

_PLANS_A_DAY = 2
_HISTORY_HOURS = 36
_MOST_DAYS_AHEAD = 14
_MARGIN = 0.02
"""For what even foresight misses: the real battery is not quite linear."""
_DAYS_OF_FULL_USE = 20
"""In a month: those on which the last kWh of the battery would have been traded."""


class Optimal:
    """`starts` lists the steps of the run at which `plan` is to be called, in turn."""

    def __init__(self, rates: Rates, powers: Powers, is_perfect: bool, connected: np.ndarray) -> None:
        """`connected` says when there is a grid. Only a perfect forecast sees an outage coming."""
        self._rates, self._is_perfect = rates, is_perfect
        self.intervals = intervals = Intervals(rates)
        tariff = rates.tariff
        means = Powers(intervals.means(powers.supply), intervals.means(powers.load))
        self._forecast = Perfect(means) if is_perfect else History(means, intervals)
        self._load = means.load
        self._buy, self._sell = intervals.means(tariff.buy), intervals.means(tariff.sell)
        self._period = tariff.period[:: intervals.steps]
        self._connected = intervals.means(connected) == 1
        applies = np.array([charge.applies for charge in tariff.demand]).reshape(-1, len(connected))
        self._applies = intervals.means(applies) > 0
        published = tariff.buy_published or tariff.sell_published or 13
        hours = np.arange(1 if is_perfect else _PLANS_A_DAY) * 24 / _PLANS_A_DAY + published
        starts = intervals.at_hours(tuple(hours))
        if tariff.demand:
            starts = np.union1d(starts, np.flatnonzero(np.diff(intervals.month)) + 1)
        self.starts = starts * intervals.steps
        self._programmes: dict[tuple[int, float, float], Programme] = {}
        self._horizon = 0
        self._month_peaks: dict[int, np.ndarray] = {}
        self._aim: tuple[int, targets.Targets] | None = None
        self._is_near_the_limit = False

    def plan(
        self, site: Site, stored_kwh: float, imported_kw: np.ndarray, exported_kw: np.ndarray
    ) -> Steering:
        """For the intervals until the next plan. The flows are those of every step until now."""
        intervals = self.intervals
        now = len(imported_kw) // intervals.steps
        self._horizon = self._horizon or self._days_ahead(site)
        outlook = self._outlook(site, now, self._horizon, imported_kw, exported_kw)
        if self._is_perfect:
            outlook = self._with_known_peaks(site, outlook, stored_kwh, imported_kw, exported_kw)
        else:
            outlook = self._with_past_peaks(site, outlook, imported_kw)
        plan = self._programme(site, self._horizon).solve(site, outlook, stored_kwh, now)
        count = intervals.until_next(self.starts, now)
        steering = steer(site, outlook, plan, count, intervals.hours, self._is_perfect)
        if self._is_perfect or not site.grid_charging or not self._is_near_the_limit:
            return steering
        return replace(steering, refill_kwh=np.minimum(outlook.reserve_kwh, site.storage.full_kwh))

    def _days_ahead(self, site: Site) -> int:
        """In intervals. Foresight is worth having for as long as the battery can carry energy."""
        day = self.intervals.day
        if not self._is_perfect:
            return day * _HISTORY_HOURS // 24
        storage = site.storage
        deficit_kw = np.maximum(site.shortfall(*self._forecast.surplus), 0).mean()
        daily_kwh = 24 * min(max(deficit_kw, 1e-9), max(storage.charge_kw, 1e-9))
        return day * min(
            2 + math.ceil(3 * (storage.full_kwh - storage.empty_kwh) / daily_kwh), _MOST_DAYS_AHEAD
        )

    def _programme(self, site: Site, horizon: int) -> Programme:
        key = (horizon, site.storage.efficiency, site.link.efficiency)
        if key not in self._programmes:
            self._programmes[key] = Programme(site, self.intervals.hours, horizon, len(self._applies))
        return self._programmes[key]

    def _outlook(
        self, site: Site, now: int, horizon: int, imported_kw: np.ndarray, exported_kw: np.ndarray
    ) -> Outlook:
        """As yet without demand charges."""
        tariff, forecast = self._rates.tariff, self._forecast
        dc_kw, ac_kw = forecast.expected(now, horizon)
        count = len(dc_kw)
        buy = forecast.prices(self._buy, tariff.buy_published, now, count)
        sell = forecast.prices(self._sell, tariff.sell_published, now, count)
        if tariff.tiers or tariff.metering == "net-metering":
            extra, in_credit = marginal_prices(self._rates, imported_kw - exported_kw)
            period = forecast.prices(self._period, None, now, count)
            buy = buy + extra[period]
            if tariff.metering == "net-metering":
                buy = sell = np.where(in_credit[period], sell, buy)
        has_grid = site.import_kw > 0 or site.export_kw > 0
        connected = self._connected[now : now + count] if self._is_perfect else np.full(count, has_grid)
        # What is left at the horizon will at least spare the cheapest purchase.
        spared = min([buy.min()] * (site.import_kw > 0) + [b.cost_per_kwh for b in site.backups], default=1)
        worth = (spared * site.link.efficiency - site.storage.wear_per_kwh) * site.storage.efficiency
        is_the_end = self._is_perfect and now + count == self.intervals.count
        return Outlook(
            dc_kw,
            ac_kw,
            buy,
            sell,
            connected,
            reserve_kwh=np.where(connected | (not has_grid), site.storage.reserve_kwh, 0),
            paid_peak_kw=np.full((len(self._applies), count), np.inf),
            peak_price=np.zeros(len(self._applies)),
            final_worth=0 if is_the_end else 0.98 * max(worth, 0),
        )

    def _with_peaks(
        self, outlook: Outlook, now: int, this_month: np.ndarray, next_month: np.ndarray
    ) -> Outlook:
        count = len(outlook.buy)
        is_this_month = now + np.arange(count) < self.intervals.month_end(now)
        paid = np.where(is_this_month, this_month[:, None], next_month[:, None])
        applies = self._applies.take(np.arange(now, now + count), axis=1, mode="clip")
        paid = np.where(applies, paid, np.inf)
        return replace(outlook, paid_peak_kw=paid, peak_price=self._peak_prices(now, this_month))

    def _peak_prices(self, now: int, peaks_kw: np.ndarray) -> np.ndarray:
        charges = zip(self._rates.tariff.demand, peaks_kw, strict=True)
        share = self._rates.share[self.intervals.month[now]]
        return share * np.array([max(charge.price_above(kw), 0) for charge, kw in charges])

    def _with_known_peaks(
        self,
        site: Site,
        outlook: Outlook,
        stored_kwh: float,
        imported_kw: np.ndarray,
        exported_kw: np.ndarray,
    ) -> Outlook:
        """A month's best peak depends on all of its days, so each month is planned whole beforehand."""
        if 0 < site.import_kw < np.inf:
            spare_kwh = site.storage.empty_kwh + _MARGIN * site.storage.full_kwh
            outlook = replace(
                outlook, reserve_kwh=np.maximum(outlook.reserve_kwh, spare_kwh * outlook.connected)
            )
        if not len(self._applies):
            return outlook
        intervals = self.intervals
        now = len(imported_kw) // intervals.steps
        month, month_end = intervals.month[now], intervals.month_end(now)
        starts = {month: now} | ({month + 1: month_end} if month_end < now + len(outlook.buy) else {})
        for number, start in starts.items():
            if number not in self._month_peaks:
                whole = self._outlook(
                    site, start, intervals.month_end(start) - start, imported_kw, exported_kw
                )
                nothing = np.zeros(len(self._applies))
                at_first = stored_kwh if start == now else site.storage.full_kwh
                plan = self._programme(site, 31 * intervals.day).solve(
                    site,
                    self._with_peaks(whole, start, nothing, nothing),
                    at_first,
                    start % (7 * intervals.day),
                )
                self._month_peaks[number] = plan.excess_kw
        # Aiming at the very peak that was paid for would let each small miss raise the next aim.
        paid = (1 - _MARGIN) * targets.paid_peaks(self._rates, imported_kw)[1:]
        paid = np.maximum(paid, self._month_peaks[month])
        return self._with_peaks(outlook, now, paid, self._month_peaks.get(month + 1, paid))

    def _with_past_peaks(self, site: Site, outlook: Outlook, imported_kw: np.ndarray) -> Outlook:
        intervals = self.intervals
        if not len(self._applies) and not 0 < site.import_kw < np.inf:
            return outlook
        now, day = len(imported_kw) // intervals.steps, intervals.day
        paid = targets.paid_peaks(self._rates, imported_kw)[1:]
        if now < day:  # with nothing to go by, keep all that there is for the limit
            outlook = replace(
                outlook, reserve_kwh=outlook.reserve_kwh + site.storage.full_kwh * (site.import_kw < np.inf)
            )
            return self._with_peaks(outlook, now, paid + np.inf, paid + np.inf)
        since, aim = self._aim or (-day, None)
        is_stale = now - since >= day or intervals.month[now] != intervals.month[since]
        if aim is None or is_stale or (paid > 1.001 * aim.peak_kw).any():
            since, aim = self._aim = now, self._aim_from_the_past(site, now, paid)
        kept = site.storage.empty_kwh + aim.reserve_kwh[(now - since + np.arange(len(outlook.buy))) % day]
        outlook = replace(outlook, reserve_kwh=np.maximum(outlook.reserve_kwh, kept))
        return self._with_peaks(outlook, now, aim.peak_kw, aim.peak_kw)

    def _aim_from_the_past(self, site: Site, now: int, paid_kw: np.ndarray) -> targets.Targets:
        day = self.intervals.day
        past = slice(now - day * min(now // day, targets.DAYS_REMEMBERED), now)
        peaks = Peaks(site, self.intervals.hours, *self._forecast.surplus[:, past])
        buy, sell, short = (
            one.reshape(-1, day) for one in (self._buy[past], self._sell[past], peaks.shortfall)
        )
        refill = np.where(short < 0, np.minimum(buy, sell), buy).min(axis=1)
        gain = buy.max(axis=1) * site.efficiency - refill / site.efficiency - site.storage.wear_per_kwh
        reserve_cost = _DAYS_OF_FULL_USE * np.maximum(gain, 0).mean()
        prices = self._peak_prices(now, paid_kw)
        aim = targets.from_the_past(site, peaks, day, self._applies[:, past], prices, paid_kw, reserve_cost)
        if site.import_kw == np.inf:
            return aim
        kept_kwh = targets.for_the_limit(site, self.intervals.hours, day, self._load[:, past])
        self._is_near_the_limit = bool(kept_kwh.any())
        return replace(aim, reserve_kwh=np.maximum(aim.reserve_kwh, kept_kwh))
