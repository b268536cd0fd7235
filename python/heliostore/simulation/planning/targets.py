"""The import to aim for under a demand charge or a limit, and the charge to keep in hand for it."""

from dataclasses import dataclass

import numpy as np

from heliostore.inputs.tariffs.tariff import Rates
from heliostore.simulation.planning.peaks import Peaks
from heliostore.simulation.planning.site import Site

DAYS_REMEMBERED = 28
COUNTED_ON = 0.85
"""The share of the battery that a target from the past counts on: the next weeks may be worse."""
_AT_ANY_HOUR = 0.5
"""The share of the largest reserve that is kept all day, since a peak may come at a new time."""
_HIGHER_LOAD = 1.1
_CANDIDATES = np.linspace(0, 1, 9)[:, None] ** 2


def paid_peaks(rates: Rates, imported_kw: np.ndarray) -> np.ndarray:
    """This month's highest import until now: at any time, and at the times of each demand charge."""
    now = len(imported_kw)
    month = rates.month[now]
    start = rates.month_starts[month]
    kw = rates.means(imported_kw[start:], rates.tariff.demand_seconds, start)
    masked = (kw, *(kw * charge.applies[start:now] for charge in rates.tariff.demand))
    return np.array([powers.max(initial=0) for powers in masked])


@dataclass(frozen=True, eq=False)
class Targets:
    peak_kw: np.ndarray
    """By demand charge."""
    reserve_kwh: np.ndarray
    """Usable charge to end each interval of a day with, from the time at which it was worked out."""


def from_the_past(
    site: Site,
    peaks: Peaks,
    day: int,
    applies: np.ndarray,
    prices: np.ndarray,
    paid_kw: np.ndarray,
    reserve_cost: float,
) -> Targets:
    """The targets that would have cost least over the whole days of `peaks`, the dearest charge first.

    A low target needs a large reserve, and each kWh of that forgoes `reserve_cost` a month in other trade.
    """
    usable_kwh = site.storage.full_kwh - site.storage.empty_kwh
    chosen, caps = paid_kw.copy(), np.full(len(peaks.shortfall), site.import_kw)

    for charge in np.argsort(-prices):
        # A charge that starts with the season has no past of its own.
        times = applies[charge] if applies[charge].any() else np.ones(len(caps), bool)
        low = max(
            peaks.lowest(COUNTED_ON * usable_kwh, applies=times, other_targets_kw=caps), paid_kw[charge]
        )
        candidates = low + _CANDIDATES * max(peaks.shortfall[times].max() - low, 0)
        tried = np.minimum(np.where(applies[charge], candidates, np.inf), caps)
        kept_kwh = _reserves(site, peaks, day, tried).mean(axis=1)
        best = np.argmin(prices[charge] * candidates[:, 0] + reserve_cost * kept_kwh)
        chosen[charge], caps = candidates[best, 0], tried[best]
    return Targets(chosen, _reserves(site, peaks, day, caps))


def for_the_limit(site: Site, hours: float, day: int, load_kw: np.ndarray) -> np.ndarray:
    """The reserve that holds the import limit on days like these, with a higher load and no sun or wind.

    A missed target costs money, which is weighed. A missed limit puts the lights out.
    """
    return _reserves(site, Peaks(site, hours, *(-_HIGHER_LOAD * load_kw)), day, site.import_kw)


def _reserves(site: Site, peaks: Peaks, day: int, targets_kw: np.ndarray | float) -> np.ndarray:
    needed = peaks.needed_kwh(targets_kw)
    worst = needed.reshape(*needed.shape[:-1], -1, day).max(axis=-2)
    worst = np.maximum(worst, _AT_ANY_HOUR * worst.max(axis=-1, keepdims=True))
    usable_kwh = site.storage.full_kwh - site.storage.empty_kwh
    return np.minimum(np.roll(worst, -1, axis=-1) / COUNTED_ON, usable_kwh)
