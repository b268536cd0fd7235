"""Arrays, each behind a charge controller or an inverter: `[pv]` or `[[pv]]`, and `[controller]`."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, Self

import numpy as np

from heliostore.parts import sizes
from heliostore.parts.base import AIR, WIND, Bus, Component, Figure, Flow, G, Input, Part, Size, buses_of
from heliostore.parts.battery.part import has_battery
from heliostore.parts.conditions import Conditions
from heliostore.parts.converters import TrackerSection, inherited
from heliostore.parts.generator import has_generator
from heliostore.parts.prices import Equipment, PowerPrices, Price, Years
from heliostore.parts.pv.coupling import Arrays, ArraySection, arrays_in
from heliostore.parts.pv.inputs import AGE_INPUT, ArrayInputs, array_inputs
from heliostore.parts.pv.section import PLANE_KEYS
from heliostore.parts.pv.stringing import Stringing
from heliostore.parts.trace import Trace

DROP_V = {"pwm": 0.1, "series": 0.1, "shunt": 0.4, "diode": 0.4}
NO_CONVERTER_W = 1e12
LOSSLESS = TrackerSection(efficiency=1, rated_w=NO_CONVERTER_W)
PLACING = {"name", "coupling", *PLANE_KEYS}
BEAM = (
    Input("beamShare", "1", 1, "Share of the irradiance that comes straight from the sun"),
    Input("beamAngle", "rad", 0, "Angle between the sun and the normal of the array"),
)
AGE = Input(AGE_INPUT, "1", 0, "Whole years since the start")


class ArrayPrices(PowerPrices):
    label, colour = "Array", "sun"

    price_per_kw: Price = 1000
    life_years: Years = 25


class Array(Part):
    table, title, order, marker = "pv", "Array", 10, "array.PRated"
    tables = {"pv": (Arrays, None)}
    prices = {"pv": ArrayPrices}
    gives = True
    figures = (Figure("poa_kwh_m2", "Sunlight on the modules", "kWh/m²"),)
    _strung: Stringing | None = None

    @classmethod
    def found_in(cls, scenario: Any, system: Sequence[Part]) -> list[Self]:
        sections = arrays_in(scenario.pv)
        if not sections and scenario.package is not None:
            sections = {"": ArraySection()}  # it orients the input G
        several = len(sections) > 1
        return [cls(scenario, system, one, f"pv_{key}" if several else "pv") for key, one in sections.items()]

    @property
    def bus(self) -> Bus:
        return self.section.coupling if self.section else "dc"

    @property
    def key(self) -> str:
        """The start of its keys in an override."""
        return "pv" if self.name == "pv" else f"pv.{self.section.name or self.name.removeprefix('pv_')}"

    @property
    def is_described(self) -> bool:
        return self.section is not None and (
            not self.is_drawn or bool(self.section.model_fields_set - PLACING)
        )

    @property
    def regulator(self) -> str:
        return self.scenario.controller.type if self.bus == "dc" else "mppt"

    @cached_property
    def is_on_inverter(self) -> bool:
        """With nothing else on the DC bus, the inverter's own trackers take the arrays."""
        is_alone = all(isinstance(part, Array) for part in self.system if part.bus == "dc")
        has_controller = self.section.converter or self.scenario.controller.model_fields_set
        return self.bus == "dc" and is_alone and not (has_controller or self.is_drawn)

    @cached_property
    def converter(self) -> TrackerSection:
        scenario = self.scenario
        if self.is_on_inverter:
            return inherited(LOSSLESS, scenario.inverter, "window")
        if self.bus == "dc":
            return inherited(self.section.converter, scenario.controller, "all")
        return inherited(
            self.section.converter, scenario.inverter, "all" if self.takes_inverter_window else "efficiency"
        )

    @property
    def takes_inverter_window(self) -> bool:
        """Whether `[inverter]` describes the converter that tracks this array.

        A battery of size 0 takes its inverter with it, so that a study does not move that to the arrays.
        """
        return self.is_on_inverter or not (self.scenario.battery or "dc" in buses_of(self.system))

    def check(self) -> None:
        scenario = self.scenario
        if self.regulator != "mppt" and not self.section.has_curve:
            raise ValueError(
                f'controller.type = "{self.regulator}" needs a current-voltage curve, and this module '
                'has only a power model. Choose "mppt", or another pv.module'
            )
        is_charging = self.is_drawn or (has_battery(scenario) and scenario.battery.coupling == "dc")
        if self.regulator != "mppt" and not is_charging:
            raise ValueError(
                f'controller.type = "{self.regulator}" switches the array onto a battery, and the DC bus has '
                'none. Add a [battery] there, or choose "mppt"'
            )
        can_form = (
            self.is_drawn
            or scenario.grid
            or has_generator(scenario)
            or has_battery(scenario)
            or scenario.fuel_cell
        )
        if self.bus == "ac" and not can_form and not any(p.gives and p.bus == "dc" for p in self.system):
            raise ValueError(
                'an array with coupling = "ac" follows a voltage that something else holds. Add a [grid], a '
                '[battery] or a [generator], or choose coupling = "dc"'
            )

    def components(self) -> list[Component]:
        kind = "ACArray" if self.bus == "ac" else "Array" if self.regulator == "mppt" else "DirectArray"
        classes = self.section.redeclare("array") if self.is_described else {}
        inputs = {one.name: self._input(one) for one in (G, *BEAM)} | {
            one.name: one for one in (AIR, WIND, AGE)
        }
        return [self.on_bus(kind, "Array", inputs=inputs, classes=classes)]

    def inputs(self, conditions: Conditions) -> dict[str, Any]:
        section, columns = self.section, self._weather(conditions).columns
        names = {one.name: self._input(one).name for one in (G, *BEAM)} | {WIND.name: WIND.name}
        held = {
            names[name]: conditions.held(f"{self.name} {name}", section.plane, values.view)
            for name, values in columns.items()
        }
        timeline = conditions.timeline
        age = conditions.remember(AGE.name, None, lambda: np.append(timeline.year, timeline.year[-1]) * 1.0)
        return held | {AGE.name: age}

    def parameters(self, conditions: Conditions) -> dict[str, Any]:
        values = self._stringing(conditions).section.values("array") if self.is_described else {}
        if self.regulator == "mppt":
            values |= self.converter.tracking("ac" if self.is_on_inverter else self.bus)
        elif not self.is_drawn:
            values["vDrop"] = DROP_V[self.regulator]
        return self.named(values)

    def fitted_records(self) -> dict[str, str]:
        return {f"{self.name}.array.data": self.section.product.record} if self.section.parameters else {}

    def tolerance(self) -> float:
        """With no tracker, the array's power hangs on the battery's voltage and current."""
        return super().tolerance() if self.regulator == "mppt" else 5e-5

    def flows(self) -> Sequence[Flow]:
        loss = ("inverter_loss", "the inverter", "loss")
        if self.bus == "dc":
            loss = ("converter_loss", "the charge controller", "pale_loss")
        flows = [
            Flow(loss[0], f"{self.name}.converterLossEnergy", loss[1], "loss", loss[2]),
            Flow(
                "mismatch",
                f"{self.name}.mismatchEnergy",
                "the array, off its best voltage",
                "loss",
                "generator",
            ),
        ]
        if self.name != "pv":
            label = (self.section and self.section.name) or self.name.removeprefix("pv_")
            flows.append(
                Flow(self.name, f"{self.name}.availableEnergy", f"the array “{label}”", "detail", "sun")
            )
        return flows

    def variables(self) -> Iterable[str]:
        return self.named(
            dict.fromkeys(("array.PRated", "converter.PNominal", *(() if self.section else ("array.G",))))
        )

    def signs(self) -> Iterable[str]:
        return ()

    def sunlight(self, trace: Trace) -> tuple[float, np.ndarray] | None:
        name = self._input(G).name if self.section else f"{self.name}.array.G"
        return (trace.final(f"{self.name}.array.PRated"), trace.at_starts(name)) if name in trace else None

    def equipment(self, trace: Trace) -> list[Equipment]:
        """Sizes come from the FMU, which knows them whichever way they were set."""
        array_kw = trace.final(f"{self.name}.array.PRated") / 1000
        array = Equipment("pv", array_kw)
        converter_kw = trace.final(f"{self.name}.converter.PNominal") / 1000 or array_kw
        if self.scenario.plant or converter_kw >= NO_CONVERTER_W / 1000:
            return [array]
        return [
            array,
            Equipment("inverter" if self.bus == "ac" else "controller", converter_kw * (array_kw > 0)),
        ]

    def notes(self, conditions: Conditions) -> Iterator[str]:
        yield from self._weather(conditions).notes
        if self.is_described:
            yield from self.section.notes
            yield from self._stringing(conditions).notes(self._in_words)
        if self.section.degradation_per_year and not conditions.timeline.year[-1]:
            yield (
                "The array degrades from its second year on. Set years for the costs and energies to show it."
            )
        if self.regulator != "mppt" and self.converter.model_fields_set - {"max_voltage_v"}:
            yield f"A {self.regulator} regulator has no converter: its rating and efficiency are not used."

    def settled(self, conditions: Conditions) -> Iterator[str]:
        if self.is_described:
            yield from self._stringing(conditions).section.chosen

    def choices(self, trace: Trace) -> Iterator[str]:
        rating = trace.final(f"{self.name}.converter.PNominal")
        if self.is_described and rating > 1 and not (self.converter.rated_w or self.is_drawn):
            what = "An inverter" if self.bus == "ac" else "A charge controller"
            yield f"{what} of {rating:,.0f} W for {self._in_words}; see {self.key}.converter.rated_w."

    def sizes(self, by_rule: Mapping[str, float]) -> dict[str, Size]:
        if not self.is_described:
            return {}
        may_be_none = any(part.gives and part is not self for part in self.system)
        if self.section.wanted_w is not None:
            key = f"{self.key}.rated_w"
            return {key: sizes.amounts(self.section.rated_w, by_rule.get(key, 0), may_be_none=may_be_none)}
        key = f"{self.key}.parallel"
        return {key: sizes.counts(self.section.parallel, by_rule.get(key, 0), 12, may_be_none=may_be_none)}

    def size_in_words(self) -> tuple[float, str, str] | None:
        where = "" if self.name == "pv" else f" in {self._in_words}".replace("{", "{{").replace("}", "}}")
        return (self.section.rated_w, "W", "{} of modules" + where) if self.is_described else None

    @property
    def _in_words(self) -> str:
        return "the array" if self.name == "pv" else f"the array “{self.key.removeprefix('pv.')}”"

    def _weather(self, conditions: Conditions) -> ArrayInputs:
        plane, weather = self.section.plane, conditions.weather
        return conditions.sources.prepare(f"light {self.name}", array_inputs, plane, weather)

    def _stringing(self, conditions: Conditions) -> Stringing:
        if self._strung:
            return self._strung
        air, scenario = conditions.weather.air_temperature, self.scenario
        coldest, hottest = conditions.remember("air", None, lambda: (np.floor(air.min()), np.ceil(air.max())))
        is_charging = has_battery(scenario) and self.bus == scenario.battery.coupling == "dc"
        battery = scenario.battery if is_charging and not scenario.plant else None
        regulator = self.regulator if battery else "mppt"
        self._strung = conditions.remember(
            f"{self.name} stringing",
            (self.section, self.converter, regulator, battery and (battery.nominal_v, battery.managed)),
            lambda: Stringing(self.section, self.converter, regulator, battery, coldest, hottest),
        )
        return self._strung

    def _input(self, first: Input) -> Input:
        """The first array takes the plain names, which a system with one array has."""
        if self is self.others(Array)[0]:
            return first
        return first._replace(name=f"{first.name}_{self.name.removeprefix('pv_')}")
