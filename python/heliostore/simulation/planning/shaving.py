"""Peak shaving to the lowest import that the battery can hold."""

from dataclasses import replace

import numpy as np

from heliostore.inputs.tariffs.tariff import Rates
from heliostore.simulation.planning import targets
from heliostore.simulation.planning.forecast import Powers
from heliostore.simulation.planning.intervals import Intervals
from heliostore.simulation.planning.peaks import Peaks
from heliostore.simulation.planning.site import Site
from heliostore.simulation.planning.steering import Steering

_COUNTED_ON_WITH_FORESIGHT = 0.97
"""The real battery is not quite linear, and running empty a minute early would cost the whole peak."""


class LowestPeak:
    """A target for each month with foresight; without, one for each day from the weeks before."""

    def __init__(self, rates: Rates, powers: Powers, is_perfect: bool) -> None:
        self._rates, self._is_perfect = rates, is_perfect
        self.intervals = intervals = Intervals(rates)
        self._surplus = intervals.means(powers.supply - powers.load)
        months = np.flatnonzero(np.diff(intervals.month, prepend=-1))
        self.starts = (
            months if is_perfect else np.union1d(months, intervals.at_hours((0,)))
        ) * intervals.steps

    def plan(
        self, site: Site, stored_kwh: float, imported_kw: np.ndarray, exported_kw: np.ndarray
    ) -> Steering:
        intervals, storage = self.intervals, site.storage
        now = len(imported_kw) // intervals.steps
        usable_kwh = storage.full_kwh - storage.empty_kwh
        if self._is_perfect:
            month = Peaks(site, intervals.hours, *self._surplus[:, now : intervals.month_end(now)])
            share = _COUNTED_ON_WITH_FORESIGHT
            target = month.lowest(share * usable_kwh, share * max(stored_kwh - storage.empty_kwh, 0))
        elif days := min(now // intervals.day, targets.DAYS_REMEMBERED):
            past = Peaks(site, intervals.hours, *self._surplus[:, now - days * intervals.day : now])
            paid_kw = targets.paid_peaks(self._rates, imported_kw)[0]
            target = max(past.lowest(targets.COUNTED_ON * usable_kwh), paid_kw)
        else:
            target = np.inf
        steering = Steering.following(site, intervals.until_next(self.starts, now))
        # With nothing to go by, charging would only add to the first day's peak.
        lowest = np.inf if site.grid_charging and target < np.inf else 0
        count = len(steering.lowest_kw)
        return replace(steering, lowest_kw=np.full(count, lowest), import_target_kw=np.full(count, target))
