"""When a planned generator or fuel cell runs. A plan is smooth; an engine is on or off."""

from collections.abc import Sequence

import numpy as np

from heliostore.simulation.planning.programme import BACKUPS, RESERVED, TRACE_KW, Plan
from heliostore.simulation.planning.site import Backup, Site


class Calls:
    """Decides interval by interval, from the plan and from the charge that the battery really has."""

    def __init__(self, site: Site, plan: Plan, hours: float, is_certain: bool) -> None:
        self._site, self._hours, self._is_certain = site, hours, is_certain
        storage, battery = site.storage, plan.battery_kw
        self._will_spill = is_certain & np.logical_or.accumulate(plan.spilled_kw[::-1] > TRACE_KW)[::-1]
        self._floors = (storage.empty_kwh + plan.flows[RESERVED]).tolist()
        stored = np.minimum(battery * storage.efficiency, battery / storage.efficiency)
        gained = hours * (stored + plan.spilled_kw * site.efficiency)
        self._must_start_under, self._enough = [], []
        for backup, planned in zip(site.backups, plan.flows[BACKUPS:], strict=True):
            drained = (planned * hours / self._path(backup) - gained).tolist()
            self._must_start_under.append(self._needed(drained, backup.rated_kw * hours * self._path(backup)))
            self._enough.append(self._needed(drained, 0))

    def powers(
        self, interval: int, stored_kwh: float, before_kwh: float, running: Sequence[float]
    ) -> list[float]:
        """In kW for each backup, the cheapest first.

        `before_kwh` is the charge an interval ago, and `running` are their powers since then.
        """
        powers, storage = [], self._site.storage
        given_kw = sum(kw * self._path(one) for kw, one in zip(running, self._site.backups, strict=True))
        # A calm that the forecast missed is likely to last, and an empty battery leaves them at part load.
        drained_kwh = before_kwh + given_kw * self._hours - stored_kwh
        if_it_lasts = -np.inf if self._is_certain else self._floors[interval] + drained_kwh
        # So is a wind that carries the load. And the best time to stop may lie within this interval.
        is_carried = not self._is_certain and drained_kwh <= 0
        overshoot_kwh = 0 if self._is_certain else (stored_kwh - before_kwh) / 2
        for number, backup in enumerate(self._site.backups):
            per_kw = self._hours * self._path(backup)
            kw = (max(self._must_start_under[number][interval], if_it_lasts) - stored_kwh) / per_kw
            owed_kw = (self._enough[number][interval] - stored_kwh) / per_kw
            least_kw = backup.least_kw
            if self._is_best_at_full_power(backup):
                least_kw = max(least_kw, owed_kw) if self._will_spill[interval] else backup.rated_kw
            # To spare starts, it goes on while it would have to run again before the sun comes.
            has_room = stored_kwh + overshoot_kwh < self._floors[interval] + backup.swing * storage.full_kwh
            goes_on = running[number] and has_room and not is_carried and owed_kw > least_kw / 2
            is_on = kw > TRACE_KW or (
                goes_on and (self._is_best_at_full_power(backup) or not backup.running_per_kwh)
            )
            powers.append(min(max(kw, least_kw), backup.rated_kw) if is_on else 0.0)
            stored_kwh += powers[-1] * per_kw
        return powers

    def _needed(self, drained_kwh: list[float], later_kwh: float) -> list[float]:
        """The charge to start each interval with, if the backup rests in it and gives so much after."""
        full, needed, afterwards = self._site.storage.full_kwh, [], 0.0
        for drained, floor in zip(reversed(drained_kwh), reversed(self._floors), strict=True):
            needed.append(min(max(afterwards, floor), full) + drained)
            afterwards = needed[-1] - later_kwh
        return needed[::-1]

    def _path(self, backup: Backup) -> float:
        return self._site.storage.efficiency if backup.on_dc else self._site.efficiency

    def _is_best_at_full_power(self, backup: Backup) -> bool:
        """Whether the running hours that it saves are worth the way through the battery."""
        lost = backup.cost_per_kwh * (1 / self._path(backup) ** 2 - 1)
        return backup.running_per_kwh > lost + self._site.storage.wear_per_kwh
