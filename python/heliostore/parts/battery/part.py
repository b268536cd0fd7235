"""A battery on either bus: `[battery]`."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, Self

import numpy as np
from pydantic import Field

from heliostore.parts import sizes
from heliostore.parts.base import Bus, Component, Figure, Flow, Input, Part, Size, buses_of
from heliostore.parts.battery.catalogue import MODELS
from heliostore.parts.battery.notes import design_notes
from heliostore.parts.battery.section import BatterySection
from heliostore.parts.conditions import ZERO_CELSIUS, Conditions
from heliostore.parts.converters import HEADROOM, ConverterSection, inherited
from heliostore.parts.prices import Equipment, Price, Prices, Years
from heliostore.parts.trace import JOULES_PER_KWH, Labelled, Trace

TEMPERATURE = Input("TBattery", "K", 298.15, "Battery temperature")
STAGES = ("idle", "bulk", "absorption", "float", "equalise", "managed")
STAGE_TIMES = {f"{STAGES[number]}_h": f"stageTime[{number}]" for number in range(1, 5)}
OF_THE_BANK = (
    *("v", "managed", "nominalEnergy", "storedEnergy", "TCells"),
    *("ageing.soh", "ageing.wear", "ageing.replacements", "ageing.capacityFraction"),
)


class StorageSection(BatterySection):
    parallel: int | None = Field(
        None, ge=0, le=1_000_000, description="Strings in parallel; 0 for no battery"
    )
    capacity_kwh: float | None = Field(
        None,
        ge=0,
        le=1e8,
        description="Rated energy of all strings, in place of capacity_ah; 0 for no battery",
    )
    coupling: Bus = Field("dc", description='"dc": on the DC bus; "ac": behind an inverter of its own')
    converter: ConverterSection | None = Field(None, description="That inverter")

    @property
    def is_empty(self) -> bool:
        return 0 in (self.parallel, self.capacity_kwh)

    def _check_size(self) -> None:
        if self.capacity_kwh != 0:
            super()._check_size()


class BatteryPrices(Prices):
    label, colour = "Battery", "battery"

    price_per_kwh: Price = Field(300, description="For each rated kWh; by default that of the chemistry")
    life_years: Years | None = Field(None, description="Takes the place of the simulated life")

    def price(self, equipment: Equipment) -> float:
        is_given = "price_per_kwh" in self.model_fields_set
        return (
            self.price_per_kwh if is_given else equipment.usual_price or self.price_per_kwh
        ) * equipment.size

    def life(self, equipment: Equipment) -> float:
        return self.life_years or equipment.life_years


def has_battery(scenario: Any) -> bool:
    return scenario.battery is not None and not scenario.battery.is_empty


class Battery(Part):
    table, title, order, marker = "battery", "Battery", 20, "bank.nominalEnergy"
    tables = {"battery": (StorageSection | None, None)}
    prices = {"battery": BatteryPrices}
    figures = (
        Figure("battery_charge_kwh", "Charged", "kWh"),
        Figure("battery_discharge_kwh", "Discharged", "kWh"),
        Figure("soc_min", "Lowest state of charge", "%"),
        Figure("soc_max", "Highest state of charge", "%"),
        Figure("capacity_left", "Capacity left at the end", "%"),
        Figure("battery_life_years", "Expected life", "years"),
        Figure("battery_replacements", "Replacements"),
    )

    @classmethod
    def found_in(cls, scenario: Any, system: Sequence[Part]) -> list[Self]:
        return [cls(scenario, system, scenario.battery)] if has_battery(scenario) else []

    @classmethod
    def check_tables(cls, scenario: Any) -> None:
        if scenario.package is not None and scenario.battery and scenario.battery.is_empty:
            raise ValueError(
                f"a size of 0 cannot take the battery out of {scenario.system}. Remove it from the class, "
                "and [battery] from the scenario"
            )

    @property
    def bus(self) -> Bus:
        return self.section.coupling if self.section else "dc"

    @cached_property
    def converter(self) -> ConverterSection:
        has_other_inverter = "dc" in buses_of(self.system)
        return inherited(
            self.section.converter, self.scenario.inverter, "efficiency" if has_other_inverter else "all"
        )

    def check(self) -> None:
        if self.section.converter and self.bus == "dc":
            raise ValueError(
                'battery.converter is the inverter of a battery with coupling = "ac". '
                "On the DC bus, use [inverter]"
            )

    def components(self) -> list[Component]:
        name, kind = self.name, "ACBattery" if self.bus == "ac" else "Battery"
        outputs = {
            "batteryVoltage": ("Voltage", f"{name}.bank.v"),
            "stage": ("Integer", f"{name}.stage"),
            "soh": ("Real", f"{name}.bank.ageing.soh"),
        }
        classes = self.section.redeclare("bank")
        return [self.on_bus(kind, self.title, inputs={"T": TEMPERATURE}, classes=classes, outputs=outputs)]

    def inputs(self, conditions: Conditions) -> dict[str, Any]:
        indoors = self.section.temperature_c
        return {} if indoors is None else {TEMPERATURE.name: indoors + ZERO_CELSIUS}

    def parameters(self, conditions: Conditions) -> dict[str, Any]:
        values = self.section.values("bank", conditions.timeline.step)
        if self.bus == "ac":
            rating = self.converter.rated_w or (0 if self.is_drawn else self._usual_rating(conditions))
            curve = self.converter.curve() | ({"PRated": rating} if rating else {})
            values |= {f"converter.{name}": value for name, value in curve.items()}
        return self.named(values)

    def fitted_records(self) -> dict[str, str]:
        record = MODELS[self.section.model_name].record
        return {self._bank("data"): record} if self.section.parameters else {}

    def tolerance(self) -> float:
        """A limit of the charge needs care, and most where the current dies away to a trickle at it."""
        section = self.section
        data = section.data if section else {}
        gasses = any(name.startswith("gassing") for name in data)  # and so needs no upper limit
        if gasses and not (section.managed or section.soc_min or section.soc_max):
            return super().tolerance()
        return 2e-4 if data.get("taperTime") == 0 else 2e-5

    def flows(self) -> Sequence[Flow]:
        return [Flow("inverter_loss", f"{self.name}.converterLossEnergy", "the inverter", "loss", "loss")]

    def signs(self) -> Iterable[str]:
        return ("soc",)

    def variables(self) -> Iterable[str]:
        own = ("stage", *STAGE_TIMES.values(), "lostEnergy", "converter.PNominal")
        return ["soc", *(f"{self.name}.{name}" for name in own), *map(self._bank, OF_THE_BANK)]

    def finals(self, conditions: Conditions) -> Iterable[str]:
        is_metered = f"{self.name}.lostEnergy" in conditions.fmu().variables
        own = ("ageing.wear", "ageing.replacements", *(["storedEnergy"] if is_metered else []))
        return [*(f"{self.name}.{clock}" for clock in STAGE_TIMES.values()), *map(self._bank, own)]

    def is_fitted(self, trace: Trace) -> bool:
        return (
            self.section is not None or self._bank("nominalEnergy") in trace or bool(trace["soc"].max() > 0)
        )

    def summary(self, trace: Trace) -> dict[str, Any]:
        soc = trace["soc"]
        lost = self._lost(trace)
        figures: dict[str, Any] = {
            "battery_loss_kwh": float(lost[-1] - lost[0]) / JOULES_PER_KWH,
            "soc_min": float(soc.min()),
            "soc_max": float(soc.max()),
            "soc_final": float(soc[-1]),
        }
        if not trace.final(self._bank("managed")):
            clocks = {key: f"{self.name}.{clock}" for key, clock in STAGE_TIMES.items()}
            figures |= {key: trace.hours(clock) for key, clock in clocks.items() if clock in trace}
        if self._bank("ageing.wear") in trace:
            life = self._life_years(trace)
            figures |= {
                "soh": trace.final(self._bank("ageing.soh")),
                "capacity_left": trace.final(self._bank("ageing.capacityFraction")),
                "battery_life_years": life if math.isfinite(life) else None,
                "battery_replacements": round(trace.final(self._bank("ageing.replacements"))),
            }
        return figures

    def timeseries(self, trace: Trace) -> dict[str, Any]:
        states = {
            "soc": "soc",
            "soh": self._bank("ageing.soh"),
            "capacity_left": self._bank("ageing.capacityFraction"),
            "battery_v": self._bank("v"),
        }
        columns: dict[str, Any] = {
            key: trace.at_starts(name) for key, name in states.items() if name in trace
        }
        columns["battery_loss_w"] = np.diff(self._lost(trace)) / trace.timeline.step
        is_heated = self.section and (self.section.heat_balance or self.section.heater_w)
        if is_heated and self._bank("TCells") in trace:
            columns["battery_c"] = trace.at_starts(self._bank("TCells")) - ZERO_CELSIUS
        if f"{self.name}.stage" in trace:
            codes = trace.at_starts(f"{self.name}.stage").astype(np.int8)
            columns["stage"] = Labelled(codes, STAGES)
        return columns

    def equipment(self, trace: Trace) -> list[Equipment]:
        kwh = trace.final(self._bank("nominalEnergy")) / JOULES_PER_KWH * self._is_bought
        price = self.section.price_per_kwh if self.section else None
        equipment = [Equipment("battery", kwh, life_years=self._life_years(trace), usual_price=price)]
        if inverter_w := trace.final(f"{self.name}.converter.PNominal"):
            equipment.append(Equipment("inverter", inverter_w / 1000))
        return equipment

    def warnings(self, trace: Trace) -> Iterator[str]:
        if self.section and self._is_bought and self._bank("TCells") in trace:
            celsius = trace.at_starts(self._bank("TCells")) - ZERO_CELSIUS
            powers = trace.rate("chargeEnergy"), trace.rate("dischargeEnergy")
            yield from design_notes(
                self.section, celsius, trace.at_starts("soc"), *powers, trace.timeline.step
            )

    def settled(self, conditions: Conditions) -> Iterator[str]:
        yield from self.section.chosen

    def choices(self, trace: Trace) -> Iterator[str]:
        if self.section and self.bus == "ac" and not (self.converter.rated_w or self.is_drawn):
            rating = trace.final(f"{self.name}.converter.PNominal")
            yield f"An inverter of {rating:,.0f} W for the battery; see battery.converter.rated_w."

    def sizes(self, by_rule: Mapping[str, float]) -> dict[str, Size]:
        if self.scenario.plant:
            return {}
        if self.section.capacity_kwh:
            key = "battery.capacity_kwh"
            return {
                key: sizes.amounts(
                    self.section.capacity_kwh, by_rule.get(key, 0), may_be_none=not self.is_drawn
                )
            }
        key, strings = "battery.parallel", self.section.size.parallel
        return {key: sizes.counts(strings, by_rule.get(key, 0), 6, may_be_none=not self.is_drawn)}

    def size_in_words(self) -> tuple[float, str, str] | None:
        return None if self.scenario.plant else (self.section.nominal_kwh, "kWh", "{} of battery")

    @property
    def _is_bought(self) -> bool:
        """A plant's model keeps its battery even with no containers."""
        return not self.scenario.plant or self.scenario.plant.containers > 0

    def _bank(self, name: str) -> str:
        return f"{self.name}.bank.{name}"

    def _lost(self, trace: Trace) -> np.ndarray:
        """A drawn system may lack the meter. If it does not say what it holds, that counts as lost too."""
        if (meter := f"{self.name}.lostEnergy") in trace:
            return trace[meter]
        return (
            trace["chargeEnergy"] - trace["dischargeEnergy"] - trace.values.get(self._bank("storedEnergy"), 0)
        )

    def _life_years(self, trace: Trace) -> float:
        """How long a battery lasts at the wear of this run."""
        lives_used = trace.final(self._bank("ageing.wear")) * self._is_bought
        return trace.years / lives_used if lives_used > 0 else math.inf

    def _usual_rating(self, conditions: Conditions) -> float:
        """Off the grid it must carry the load; on it, zero leaves the rating to the model."""
        if self.scenario.grid or not self.scenario.load:
            return 0
        return max(HEADROOM * conditions.peak("demand"), 500 * self.section.nominal_kwh)
