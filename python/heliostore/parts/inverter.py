"""The inverter-charger between the two buses."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Any, Self

from pydantic import Field

from heliostore.parts.base import Component, Flow, Part, buses_of
from heliostore.parts.battery.part import Battery, has_battery
from heliostore.parts.conditions import Conditions
from heliostore.parts.converters import HEADROOM, WINDOW, InverterPrices, TrackerSection
from heliostore.parts.loads import Consumers
from heliostore.parts.prices import Equipment
from heliostore.parts.pv.part import Array
from heliostore.parts.trace import Trace
from heliostore.parts.wind import Wind

CHARGE_RATE = 0.5  # over the battery's energy, 1/h


def _set_by_all(parts: Sequence[Part]) -> list[str]:
    """Those of a converter's sizes that every one of these parts gives for itself."""
    own = [part.section.converter for part in parts]
    return [key for key in ("rated_w", "idle_w") if all(one and key in one.model_fields_set for one in own)]


class Inverter(Part):
    table, title, order = "inverter", "Inverter", 90
    tables = {"inverter": (TrackerSection, Field(default_factory=TrackerSection))}
    prices = {"inverter": InverterPrices}

    @classmethod
    def found_in(cls, scenario: Any, system: Sequence[Part]) -> list[Self]:
        if scenario.package is None and len(buses_of(system)) < 2:
            return []
        return [cls(scenario, system, scenario.inverter)]

    @classmethod
    def unused_keys(cls, scenario: Any, system: Sequence[Part]) -> Iterator[tuple[Collection[str], str]]:
        on_ac = [part for part in system if isinstance(part, Array | Battery) and part.bus == "ac"]
        has_one_bus = len(buses_of(system)) < 2
        if has_one_bus and not on_ac:
            yield TrackerSection.model_fields, "this system has no inverter"
            return
        if not any(part.takes_inverter_window for part in system if isinstance(part, Array)):
            yield WINDOW, "no array feeds this inverter. Give an array's limits in its own converter"
        if has_one_bus:
            described = [part for part in on_ac if isinstance(part, Battery)] or on_ac
            yield _set_by_all(described), "the converter of the battery, or else of each array, has its own"

    @property
    def bus(self) -> None:
        return None

    def components(self) -> list[Component]:
        ties = {"dc": "dcBus.tie", "ac": "acBus.tie"}
        return [Component(self.name, "Heliostore.Parts.Inverter", "Inverter-charger", ties)]

    def parameters(self, conditions: Conditions) -> dict[str, Any]:
        rating = self.section.rated_w or (None if self.is_drawn else self._usual_rating(conditions))
        curve = {} if self._is_needless else self.section.curve()
        return self.named(curve | ({"PNominal": rating} if rating else {}))

    def flows(self) -> Sequence[Flow]:
        return [Flow("inverter_loss", f"{self.name}.lossEnergy", "the inverter", "loss", "loss")]

    def variables(self) -> Iterable[str]:
        return f"{self.name}.PNominal", f"{self.name}.K0"

    def is_fitted(self, trace: Trace) -> bool:
        return f"{self.name}.PNominal" in trace

    def equipment(self, trace: Trace) -> list[Equipment]:
        return (
            [] if self._is_needless else [Equipment("inverter", trace.final(f"{self.name}.PNominal") / 1000)]
        )

    def notes(self, conditions: Conditions) -> Iterator[str]:
        if self.section.idle_w and f"{self.name}.dcSupply" in conditions.fmu().variables:
            yield "The inverter of this class sleeps when it has no load, so idle_w counts only under load."
        peak, rating = self._peak_w("ac", conditions), self.section.rated_w
        if rating and peak > rating and not (self.scenario.grid or self.scenario.generator):
            yield f"The load peaks at {peak:,.0f} W; what is above inverter.rated_w is shed."

    def choices(self, trace: Trace) -> Iterator[str]:
        if not (self.section.rated_w or self.is_drawn or self._is_needless):
            rating, idle = (trace.final(f"{self.name}.{name}") for name in ("PNominal", "K0"))
            yield f"An inverter of {rating:,.0f} W that loses {idle:,.1f} W at no load; see inverter.rated_w."

    @property
    def _is_needless(self) -> bool:
        """Whether every part of one bus has the size 0, as when `size` leaves out a generator."""
        return not self.is_drawn and any(
            all(part.is_empty for part in self.system if part.bus == bus) for bus in buses_of(self.system)
        )

    def _peak_w(self, bus: str, conditions: Conditions) -> float:
        return sum(load.peak_w(conditions) for load in self.others(Consumers) if load.bus == bus)

    def _renewable_w(self, bus: str) -> float:
        arrays = sum(array.section.rated_w for array in self.others(Array) if array.bus == bus)
        return arrays + sum(wind.section.total_w for wind in self.others(Wind) if wind.bus == bus)

    def _usual_rating(self, conditions: Conditions) -> float:
        """Enough for each thing that passes through it, one at a time."""
        scenario = self.scenario
        battery_wh = sum(1000 * one.section.nominal_kwh for one in self.others(Battery) if one.bus == "dc")
        ac_load, dc_load = (HEADROOM * self._peak_w(bus, conditions) for bus in ("ac", "dc"))
        firm_w = scenario.fuel_cell.rated_w if scenario.fuel_cell else 0
        outward = ac_load if battery_wh else min(ac_load, self._renewable_w("dc") + firm_w)
        if scenario.grid:
            outward = max(outward, min(self._renewable_w("dc"), scenario.grid.export_limit_w))
        if has_battery(scenario) and not battery_wh:
            outward = max(outward, self._renewable_w("dc"))
        appetite = CHARGE_RATE * battery_wh + (scenario.electrolyser.rated_w if scenario.electrolyser else 0)
        inward = max(min(self._renewable_w("ac"), appetite + dc_load), dc_load * self._ac_bus_gives())
        if scenario.generator and battery_wh:
            inward = max(inward, scenario.generator.rated_w)
        return max(outward, inward, 1)

    def _ac_bus_gives(self) -> bool:
        return any(part.gives and part.bus == "ac" for part in self.system)
