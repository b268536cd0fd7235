"""How low a battery can hold the import, and how much charge that takes."""

import numpy as np

from heliostore.simulation.planning.site import Site

_HALVINGS = 12


class Peaks:
    """For some stretch of time, given each bus's surplus."""

    def __init__(self, site: Site, hours: float, dc_kw: np.ndarray, ac_kw: np.ndarray) -> None:
        link, storage = site.link, site.storage
        self.shortfall = site.shortfall(dc_kw, ac_kw)
        self._hours, self._efficiency = hours, site.efficiency
        spare_inverter = np.maximum(link.inverting_kw - np.maximum(dc_kw, 0) * link.efficiency, 0)
        self._gives = np.minimum(storage.discharge_kw * link.efficiency, spare_inverter)
        self._takes = np.minimum(
            storage.charge_kw / link.efficiency, link.rectifying_kw + np.maximum(dc_kw, 0)
        )
        if not site.grid_charging:
            self._takes = np.minimum(self._takes, np.maximum(-self.shortfall, 0))

    def needed_kwh(self, target_kw: np.ndarray | float) -> np.ndarray:
        """The usable charge that each interval must start with, for the target to hold from then on."""
        given = np.clip(self.shortfall - target_kw, -self._takes, self._gives)
        drained = self._hours * np.maximum(given / self._efficiency, given * self._efficiency)
        until_the_end = drained[..., ::-1].cumsum(axis=-1)
        return (until_the_end - np.minimum(np.minimum.accumulate(until_the_end, axis=-1), 0))[..., ::-1]

    def lowest(
        self,
        usable_kwh: float,
        at_first_kwh: float = np.inf,
        applies: np.ndarray | bool = True,
        other_targets_kw: np.ndarray | float = np.inf,
    ) -> float:
        """The lowest target that holds wherever it applies, beside the other targets."""
        low = float(np.max((self.shortfall - self._gives) * applies, initial=0))
        high = float(np.max(self.shortfall * applies, initial=0))
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            needed = self.needed_kwh(np.minimum(np.where(applies, middle, np.inf), other_targets_kw))
            holds = needed.max() <= usable_kwh and needed[0] <= at_first_kwh
            low, high = (low, middle) if holds else (middle, high)
        return high
