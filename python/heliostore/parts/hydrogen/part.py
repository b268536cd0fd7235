"""The parts of `[electrolyser]`, `[tank]` and `[fuel_cell]`."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, ClassVar

from heliostore.parts import sizes
from heliostore.parts.base import AIR, Bus, Component, Figure, Flow, Part, Size
from heliostore.parts.battery.part import has_battery
from heliostore.parts.conditions import Conditions
from heliostore.parts.hydrogen.prices import ElectrolyserPrices, FuelCellPrices, TankPrices
from heliostore.parts.hydrogen.sections import (
    PASCALS_PER_BAR,
    ElectrolyserSection,
    FuelCellSection,
    TankSection,
)
from heliostore.parts.prices import Equipment
from heliostore.parts.trace import Trace

KG_PER_MOL = 2.01588e-3
AS_GOOD_AS_FULL = 0.99  # the rule lets a tank fall to this before it tops it up again
MOST_UNCOMPRESSED_BAR = 40


class Stack(Part):
    modelica: ClassVar[str]

    @property
    def bus(self) -> Bus:
        return "dc"

    def check(self) -> None:
        if self.scenario.tank is None:
            raise ValueError(
                f"[{self.table}] needs somewhere to keep hydrogen. Add a [tank] with its volume_m3"
            )

    def components(self) -> list[Component]:
        return [
            self.on_bus(
                self.modelica,
                self.title,
                connections={"gas": "tank.gas"},
                inputs={"TAmbient": AIR},
                modifiers={"fill": "tank.fill"} | self._of_the_tank(),
                outputs={f"{self.name}Energy": ("Energy", self.unit("energy"))},
            )
        ]

    def parameters(self, conditions: Conditions) -> dict[str, Any]:
        return self.named(self.section.values())

    def fitted_records(self) -> dict[str, str]:
        return {self.unit("stack.data"): self.section.record} if self.section.parameters else {}

    def tolerance(self) -> float:
        return 3e-4

    def variables(self) -> Iterable[str]:
        return map(self.unit, ("hydrogen", "starts", "runTime", "PRated"))

    def summary(self, trace: Trace) -> dict[str, Any]:
        return {
            f"{self.table}_starts": round(trace.final(self.unit("starts"))),
            f"{self.table}_h": trace.hours(self.unit("runTime")),
        }

    def equipment(self, trace: Trace) -> list[Equipment]:
        hours = trace.hours(self.unit("runTime")) / trace.years
        return [Equipment(self.table, trace.final(self.unit("PRated")) / 1000, hours)]

    def sizes(self, by_rule: Mapping[str, float]) -> dict[str, Size]:
        return {f"{self.table}.rated_w": sizes.amounts(self.section.rated_w, may_be_none=False)}

    def unit(self, name: str) -> str:
        return f"{self.name}.unit.{name}"

    def _of_the_tank(self) -> dict[str, str]:
        return {}


class Electrolyser(Stack):
    table, title, order, marker = "electrolyser", "Electrolyser", 30, "unit.PMin"
    modelica = "Electrolyser"
    tables = {"electrolyser": (ElectrolyserSection | None, None)}
    prices = {"electrolyser": ElectrolyserPrices}
    takes = True

    def flows(self) -> Sequence[Flow]:
        return [Flow("electrolyser", self.unit("energy"), "the electrolyser", "use", "hydrogen")]

    def size_in_words(self) -> tuple[float, str, str]:
        return self.section.rated_w, "W", "an electrolyser of {}"

    def _of_the_tank(self) -> dict[str, str]:
        return {"unit.stack.pOxygen": "tank.pMax"}


class FuelCell(Stack):
    table, title, order, marker = "fuel_cell", "Fuel cell", 32, "rule.starvedTime"
    modelica, component = "FuelCell", "fuelCell"
    tables = {"fuel_cell": (FuelCellSection | None, None)}
    prices = {"fuel_cell": FuelCellPrices}
    gives = True

    def flows(self) -> Sequence[Flow]:
        return [Flow("fuel_cell", self.unit("energy"), "the fuel cell", "backup", "hydrogen")]

    def variables(self) -> Iterable[str]:
        return [*super().variables(), f"{self.name}.rule.starvedTime"]

    def notes(self, conditions: Conditions) -> Iterator[str]:
        ceiling = self.scenario.battery.data["socMax"] if has_battery(self.scenario) else 1
        if self.section.stop_soc >= ceiling:
            yield (
                f"The battery stops charging at {ceiling:g}, so once called the fuel cell is never released. "
                "Lower fuel_cell.stop_soc."
            )

    def size_in_words(self) -> tuple[float, str, str]:
        return self.section.rated_w, "W", "a fuel cell of {}"


class Tank(Part):
    table, title, order, marker = "tank", "Hydrogen", 31, "nMax"
    tables = {"tank": (TankSection | None, None)}
    prices = {"tank": TankPrices}
    figures = (
        Figure("hydrogen_made_kg", "Made", "kg"),
        Figure("hydrogen_used_kg", "Used", "kg"),
        Figure("tank_min_bar", "Lowest pressure", "bar"),
        Figure("tank_max_bar", "Highest pressure", "bar"),
        Figure("hydrogen_round_trip", "Round-trip efficiency", "%"),
        Figure("autonomous", "Tank ends as full as it began"),
    )

    @property
    def bus(self) -> None:
        return None

    def check(self) -> None:
        if not self.others(Stack):
            raise ValueError("nothing fills or draws on the [tank]. Add an [electrolyser] or a [fuel_cell]")

    def components(self) -> list[Component]:
        outputs = {"tankPressure": ("Pressure", f"{self.name}.gas.p")}
        return [Component(self.name, "Heliostore.Hydrogen.Tank", "Hydrogen tank", outputs=outputs)]

    def parameters(self, conditions: Conditions) -> dict[str, Any]:
        return self.named(self.section.values())

    def variables(self) -> Iterable[str]:
        return self.named(dict.fromkeys(("V", "nMax", "n", "fill", "gas.p")))

    def summary(self, trace: Trace) -> dict[str, Any]:
        def total(kind: type[Stack], name: str) -> float:
            return sum(trace.final(f"{stack.name}.{name}") for stack in self.others(kind))

        made, used = total(Electrolyser, "unit.hydrogen"), total(FuelCell, "unit.hydrogen")
        held, fill = trace[f"{self.name}.n"], trace[f"{self.name}.fill"]
        bar = trace[f"{self.name}.gas.p"] / PASCALS_PER_BAR
        starved_h = total(FuelCell, "rule.starvedTime") / 3600
        round_trip = None
        if min(made, used) > 0:
            round_trip = (total(FuelCell, "unit.energy") / used) / (total(Electrolyser, "unit.energy") / made)
        return {
            "hydrogen_made_kg": made * KG_PER_MOL,
            "hydrogen_used_kg": used * KG_PER_MOL,
            "hydrogen_round_trip": round_trip,
            "tank_start_bar": float(bar[0]),
            "tank_end_bar": float(bar[-1]),
            "tank_min_bar": float(bar.min()),
            "tank_max_bar": float(bar.max()),
            "tank_empty_h": starved_h,
            "autonomous": bool(fill[-1] >= min(fill[0], AS_GOOD_AS_FULL) and starved_h == 0),
            "hydrogen_balance_error": float(abs(held[-1] - held[0] - made + used) / max(made, used, 1e-3)),
        }

    def timeseries(self, trace: Trace) -> dict[str, Any]:
        return {
            "tank_bar": trace.at_starts(f"{self.name}.gas.p") / PASCALS_PER_BAR,
            "tank_fill": trace.at_starts(f"{self.name}.fill"),
        }

    def equipment(self, trace: Trace) -> list[Equipment]:
        content = trace.final(f"{self.name}.nMax") * KG_PER_MOL
        return [Equipment("tank", trace.final(f"{self.name}.V"), content_kg=content)]

    def notes(self, conditions: Conditions) -> Iterator[str]:
        if self.section.max_bar > MOST_UNCOMPRESSED_BAR and self.others(Electrolyser):
            yield (
                f"Electrolysers give about {MOST_UNCOMPRESSED_BAR} bar at most. A tank of "
                f"{self.section.max_bar:g} bar needs a compressor, whose power and price are not counted."
            )

    def sizes(self, by_rule: Mapping[str, float]) -> dict[str, Size]:
        return {"tank.volume_m3": sizes.amounts(self.section.volume_m3, may_be_none=False)}

    def size_in_words(self) -> tuple[float, str, str]:
        return self.section.volume_m3, "m³", "{} of tank"
