"""A system as a plan sees it: two buses and linear losses, in kW and kWh."""

from dataclasses import dataclass, field

import numpy as np


@dataclass(frozen=True)
class Storage:
    """The battery, on the DC bus."""

    empty_kwh: float
    full_kwh: float
    charge_kw: float
    discharge_kw: float
    efficiency: float = 1
    """One way."""
    wear_per_kwh: float = 0
    """For each kWh given."""
    reserve_kwh: float = 0


@dataclass(frozen=True)
class Link:
    """The converter between the buses. Its limits are on the AC side."""

    inverting_kw: float = np.inf
    rectifying_kw: float = np.inf
    efficiency: float = 1


@dataclass(frozen=True)
class Backup:
    """A generator or a fuel cell."""

    name: str
    rated_kw: float
    cost_per_kwh: float
    on_dc: bool = False
    least_kw: float = 0
    swing: float = 0
    """The most that one run should charge, as a share of the battery."""
    running_per_kwh: float = 0
    """The part of the cost that is due for each running hour and rated kW, whatever it gives."""


@dataclass(frozen=True)
class Site:
    storage: Storage
    link: Link = field(default_factory=Link)
    backups: tuple[Backup, ...] = ()
    import_kw: float = np.inf
    export_kw: float = np.inf
    grid_charging: bool = True
    battery_export: bool = True

    @property
    def efficiency(self) -> float:
        """One way, between the store and the AC bus."""
        return self.storage.efficiency * self.link.efficiency

    def shortfall(self, dc_kw: np.ndarray, ac_kw: np.ndarray) -> np.ndarray:
        """What the AC bus lacks while the battery rests, given each bus's surplus."""
        link = self.link
        inverted = np.minimum(dc_kw * link.efficiency, link.inverting_kw)
        return -ac_kw - np.where(dc_kw > 0, inverted, dc_kw / link.efficiency)
