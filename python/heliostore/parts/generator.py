"""An engine-driven generator: `[generator]`."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Any, Literal, Self

from numpy.typing import ArrayLike
from pydantic import Field, model_validator

from heliostore.files.section import Section
from heliostore.parts import sizes
from heliostore.parts.base import Component, Figure, Flow, Part, Size, buses_of
from heliostore.parts.battery.part import has_battery
from heliostore.parts.conditions import Conditions
from heliostore.parts.prices import Equipment, Hours, MachinePrices, Price, Share
from heliostore.parts.trace import SECONDS_PER_HOUR, Trace, share

LITRES_PER_M3 = 1000
HOURS_WORN_BY_A_START = 0.25
MOST_STARTS_A_YEAR = 1100  # three a day
LEAST_MEAN_LOAD = 0.25
MOST_DUMPED = 0.1
AFTER_A_FUEL_CELL = 0.1  # of the state of charge


class GeneratorSection(Section):
    rated_w: float = Field(ge=0, le=1e12, description="Highest output; 0 for none")
    strategy: Literal["cycle-charging", "load-following"] = Field(
        "cycle-charging", description="Charge the battery too, or give only what would be shed"
    )
    start_soc: float = Field(0.4, ge=0, le=1, description="Where cycle charging starts")
    stop_soc: float = Field(0.8, ge=0, le=1, description="Where it stops")
    min_load: float = Field(0.3, ge=0, le=1, description="Least output while running, over the rating")
    min_run_h: float = Field(0.5, ge=0.01, le=24, description="Shortest run")
    rest_h: float = Field(
        2, ge=0, le=24, description="It stops once the battery can carry the load this long"
    )
    fuel_idle_l_kwh: float = Field(0.08, ge=0, le=10, description="Litres for each running hour and rated kW")
    fuel_l_kwh: float = Field(0.25, ge=0, le=10, description="Further litres for each kWh produced")

    @model_validator(mode="after")
    def _starts_before_it_stops(self) -> Self:
        if self.start_soc >= self.stop_soc:
            raise ValueError(f"start_soc ({self.start_soc:g}) should be under stop_soc ({self.stop_soc:g})")
        return self


class GeneratorPrices(MachinePrices):
    label, colour = "Generator", "generator"

    price_per_kw: Price = 400
    upkeep: Share = 0
    upkeep_per_kw_hour: Price = 0.02
    life_hours: Hours = 15_000
    fuel_price_per_l: Price = Field(1.5, description="For each litre")
    price_per_start: Price | None = Field(None, description="By default, the upkeep of 15 running minutes")

    def yearly_upkeep(self, equipment: Equipment) -> float:
        usual = HOURS_WORN_BY_A_START * self.upkeep_per_kw_hour * equipment.size
        start = usual if self.price_per_start is None else self.price_per_start
        return super().yearly_upkeep(equipment) + start * equipment.starts_per_year


def has_generator(scenario: Any) -> bool:
    return scenario.generator is not None and scenario.generator.rated_w > 0


class Generator(Part):
    table, title, order, marker = "generator", "Generator", 60, "engine.fuel"
    tables = {"generator": (GeneratorSection | None, None)}
    prices = {"generator": GeneratorPrices}
    gives = True
    figures = (
        Figure("generator_h", "Running time", "h"),
        Figure("generator_starts", "Starts"),
        Figure("fuel_l", "Fuel", "l"),
    )

    @classmethod
    def unused_keys(cls, scenario: Any, system: Sequence[Part]) -> Iterator[tuple[Collection[str], str]]:
        if scenario.generator and scenario.battery is None:
            yield ("start_soc", "stop_soc"), "this system has no battery"
        elif scenario.generator and scenario.generator.strategy == "load-following" and not scenario.dispatch:
            yield ("start_soc", "stop_soc"), 'they are for strategy = "cycle-charging"'

    def components(self) -> list[Component]:
        outputs = {"generatorEnergy": ("Energy", f"{self.name}.energy")}
        return [self.on_bus("Generator", self.title, outputs=outputs)]

    def parameters(self, conditions: Conditions) -> dict[str, Any]:
        section, scenario = self.section, self.scenario
        values = {
            "engine.PRated": section.rated_w,
            "engine.idleLitresPerKWh": section.fuel_idle_l_kwh,
            "engine.litresPerKWh": section.fuel_l_kwh,
            "rule.cycleCharging": section.strategy == "cycle-charging",
            "rule.socStart": self._start_soc,
            "rule.socStop": section.stop_soc,
            "rule.minLoad": section.min_load,
            "rule.minRunTime": SECONDS_PER_HOUR * section.min_run_h,
        }
        if not self.is_drawn or "rest_h" in section.model_fields_set:
            values["restTime"] = SECONDS_PER_HOUR * section.rest_h
        if not self.is_drawn:
            stands_alone = not (has_battery(scenario) or scenario.grid or "dc" in buses_of(self.system))
            values["formsGrid"] = stands_alone
        return self.named(values)

    def tolerance(self) -> float:
        return 3e-4

    def flows(self) -> Sequence[Flow]:
        return [
            Flow("generator", f"{self.name}.energy", "the generator", "backup", "generator"),
            Flow("dumped", f"{self.name}.dumpedEnergy", "the generator's dump load", "loss", "ink"),
        ]

    def variables(self) -> Iterable[str]:
        return [self._engine(name) for name in ("runTime", "starts", "fuel", "PRated")]

    def is_fitted(self, trace: Trace) -> bool:
        return self.section is not None or trace.final(self._engine("PRated")) > 0

    def summary(self, trace: Trace) -> dict[str, Any]:
        return {
            "generator_h": trace.hours(self._engine("runTime")),
            "generator_starts": round(trace.final(self._engine("starts"))),
            "fuel_l": trace.final(self._engine("fuel")) * LITRES_PER_M3,
        }

    def equipment(self, trace: Trace) -> list[Equipment]:
        kw = trace.final(self._engine("PRated")) / 1000
        hours, starts = trace.hours(self._engine("runTime")), trace.final(self._engine("starts"))
        return [Equipment("generator", kw, hours / trace.years, starts_per_year=starts / trace.years)] * (
            kw > 0
        )

    def payments(self, trace: Trace) -> dict[str, ArrayLike]:
        if self._engine("fuel") not in trace:
            return {}
        litres = trace.yearly(trace[self._engine("fuel")]) * LITRES_PER_M3
        return {"fuel": litres * self.scenario.economics.generator.fuel_price_per_l}

    def notes(self, conditions: Conditions) -> Iterator[str]:
        section, stack = self.section, self.scenario.fuel_cell
        is_cycling = has_battery(self.scenario) and section.rated_w and section.strategy == "cycle-charging"
        if stack and is_cycling and self._start_soc >= stack.start_soc > 0:
            yield (
                f"The generator starts at a state of charge of {self._start_soc:g}, no later than the fuel "
                "cell, so fuel is burnt while there is hydrogen. Set generator.start_soc under "
                f"{stack.start_soc:g}."
            )

    def warnings(self, trace: Trace) -> Iterator[str]:
        starts = trace.final(self._engine("starts"))
        if starts > MOST_STARTS_A_YEAR * max(trace.years, 7 / 365):
            yield (
                f"The generator starts {starts / trace.years:,.0f} times a year, which wears out its starter "
                'and engine. Use strategy = "cycle-charging", a larger battery, or a longer generator.rest_h.'
            )
        made = trace.kwh(f"{self.name}.energy")
        mean_load = share(
            made, trace.hours(self._engine("runTime")) * trace.final(self._engine("PRated")) / 1e3
        )
        if 0 < mean_load < LEAST_MEAN_LOAD:
            yield (
                f"The generator runs at {mean_load:.0%} of its rating on average, where a diesel "
                "engine soots up. Choose a smaller one, or raise generator.min_load."
            )
        if (dumped := share(trace.kwh(f"{self.name}.dumpedEnergy"), made)) > MOST_DUMPED:
            yield (
                f"{dumped:.0%} of the generator's energy is dumped to keep it at its minimum load. "
                "Choose a smaller one, or a larger battery."
            )

    def sizes(self, by_rule: Mapping[str, float]) -> dict[str, Size]:
        return {"generator.rated_w": sizes.amounts(self.section.rated_w, may_be_none=True)}

    def size_in_words(self) -> tuple[float, str, str]:
        return self.section.rated_w, "W", "a generator of {}" if self.section.rated_w else "no generator"

    @property
    def _start_soc(self) -> float:
        """By default a fuel cell has its turn first."""
        section, stack = self.section, self.scenario.fuel_cell
        if stack is None or "start_soc" in section.model_fields_set:
            return section.start_soc
        return min(section.start_soc, max(stack.start_soc - AFTER_A_FUEL_CELL, 0))

    def _engine(self, name: str) -> str:
        return f"{self.name}.engine.{name}"
