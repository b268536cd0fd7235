"""What a kind of system tells the simulation."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic, TypeVar

import numpy as np

from heliostore.fmi.export.model import Model
from heliostore.simulation.economics import Operation
from heliostore.simulation.scenario.base import Scenario

if TYPE_CHECKING:
    from heliostore.fmi.runtime import Fmu
    from heliostore.inputs.timeline import Timeline
    from heliostore.simulation.systems.sources import InputTable, Sources

JOULES_PER_KWH = 3.6e6
SECONDS_PER_YEAR = 365 * 86400
NEGLIGIBLE_KWH = 1e-6

ScenarioType = TypeVar("ScenarioType", bound=Scenario)


@dataclass(frozen=True)
class Trace:
    """The FMU's inputs and outputs at the edges of the intervals, by their Modelica names."""

    timeline: "Timeline"
    values: Mapping[str, np.ndarray]

    def __getitem__(self, name: str) -> np.ndarray:
        return self.values[name]

    def __contains__(self, name: str) -> bool:
        return name in self.values

    @property
    def years(self) -> float:
        return float(self.timeline.seconds[-1]) / SECONDS_PER_YEAR

    @property
    def battery_life_years(self) -> float:
        """How long a battery lasts at the wear of this run."""
        lives_used = self.final("battery.ageing.wear") if "battery.ageing.wear" in self else 0
        return self.years / lives_used if lives_used > 0 else math.inf

    def final(self, name: str) -> float:
        return float(self[name][-1])

    def kwh(self, name: str) -> float:
        """The total of an energy meter."""
        return self.final(name) / JOULES_PER_KWH

    def rate(self, name: str, most: float = math.inf) -> np.ndarray:
        """The mean rate of a meter in each interval: W from J. A meter never runs backwards."""
        rate = np.diff(self[name])
        rate /= self.timeline.step
        return rate.clip(0, most, out=rate)

    def at_starts(self, name: str) -> np.ndarray:
        return self[name][:-1]

    def yearly(self, meter: np.ndarray) -> np.ndarray:
        """What a meter gained in each whole year; a run that ends within a year gives its yearly mean."""
        whole_years = round(self.years)
        if whole_years < 1 or abs(self.years - whole_years) > 0.003 * whole_years:
            return np.array([(meter[-1] - meter[0]) / self.years])
        starts = np.searchsorted(self.timeline.year, np.arange(whole_years))
        return np.diff(meter[[*starts, -1]])


def share(part_kwh: float, whole_kwh: float) -> float:
    """A ratio of energies; of nothing, the share is zero."""
    return part_kwh / whole_kwh if whole_kwh > NEGLIGIBLE_KWH else 0.0


def balance_error(supplied_kwh: float, used_kwh: float) -> float:
    return abs(supplied_kwh - used_kwh) / max(supplied_kwh, NEGLIGIBLE_KWH)


class System(ABC, Generic[ScenarioType]):
    """Every method but `timeseries` is called on every run: keep them cheap."""

    scenario_type: type[ScenarioType]

    def tolerance(self, scenario: ScenarioType) -> float:
        """One that keeps annual energies within 0.1 % of a converged run."""
        return 1e-4

    @abstractmethod
    def model(self, scenario: ScenarioType) -> Model:
        """The class to export, with its structural choices only."""

    @abstractmethod
    def inputs(self, scenario: ScenarioType, sources: "Sources") -> "InputTable": ...

    @abstractmethod
    def parameters(self, scenario: ScenarioType, table: "InputTable") -> dict[str, Any]: ...

    @abstractmethod
    def outputs(self, scenario: ScenarioType, fmu: "Fmu") -> Sequence[str]:
        """The variables that the trace must hold."""

    @abstractmethod
    def summary(self, scenario: ScenarioType, trace: Trace) -> dict[str, Any]: ...

    @abstractmethod
    def operation(self, scenario: ScenarioType, trace: Trace) -> Operation:
        """The equipment and yearly flows that the economics are worked out from."""

    @abstractmethod
    def timeseries(self, scenario: ScenarioType, trace: Trace) -> dict[str, Any]:
        """Columns with one value for each interval."""
