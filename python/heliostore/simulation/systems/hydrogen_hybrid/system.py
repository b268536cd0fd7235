"""From a hydrogen-hybrid scenario to `Systems.HydrogenHybrid`, and back."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from heliostore.fmi.export.model import Model
from heliostore.simulation.economics import Equipment, Operation
from heliostore.simulation.systems.base import System, Trace, balance_error
from heliostore.simulation.systems.hydrogen_hybrid.scenario import PASCALS_PER_BAR, HydrogenHybridScenario
from heliostore.simulation.systems.sources import InputTable, Sources
from heliostore.simulation.systems.stand_alone import SYSTEM as STAND_ALONE
from heliostore.simulation.systems.stand_alone.readings import SECONDS_PER_HOUR, SUPPLIES, USES

if TYPE_CHECKING:
    from heliostore.fmi.runtime import Fmu

KG_PER_MOL = 2.01588e-3
# The manager lets a tank fall to this before it tops it up again.
AS_GOOD_AS_FULL = 0.99
UNITS = {"electrolyser": "electrolyser", "fuel_cell": "fuelCell"}
VARIABLES = (
    *(f"{unit}.{name}" for unit in UNITS.values() for name in ("energy", "hydrogen", "starts", "runTime")),
    *("electrolyser.PRated", "fuelCell.PRated", "tank.V"),
    *("tankPressure", "tank.fill", "tank.n", "manager.starvedTime"),
)


class HydrogenHybrid(System[HydrogenHybridScenario]):
    """The stand-alone system's inputs and figures, with those of the hydrogen chain on top."""

    scenario_type = HydrogenHybridScenario

    def model(self, scenario: HydrogenHybridScenario) -> Model:
        return replace(STAND_ALONE.model(scenario), name="Heliostore.Systems.HydrogenHybrid")

    def inputs(self, scenario: HydrogenHybridScenario, sources: Sources) -> InputTable:
        table = STAND_ALONE.inputs(scenario, sources)
        ceiling, stop = scenario.battery.data["socMax"], scenario.fuel_cell.stop_soc
        if stop < ceiling:
            return table
        note = f"The battery stops charging at {ceiling:g}, so once called the fuel cell is never released."
        return replace(table, notes=(*table.notes, f"{note} Lower fuel_cell.stop_soc."))

    def parameters(self, scenario: HydrogenHybridScenario, table: InputTable) -> dict[str, Any]:
        chain = scenario.electrolyser.values() | scenario.fuel_cell.values() | scenario.tank.values()
        return STAND_ALONE.parameters(scenario, table) | chain

    def outputs(self, scenario: HydrogenHybridScenario, fmu: "Fmu") -> list[str]:
        return [*STAND_ALONE.outputs(scenario, fmu), *VARIABLES]

    def summary(self, scenario: HydrogenHybridScenario, trace: Trace) -> dict[str, Any]:
        figures = STAND_ALONE.summary(scenario, trace)
        del figures["balance_error"]
        for key, unit in UNITS.items():
            figures[f"{key}_kwh"] = trace.kwh(f"{unit}.energy")
            figures[f"{key}_starts"] = round(trace.final(f"{unit}.starts"))
            figures[f"{key}_h"] = trace.final(f"{unit}.runTime") / SECONDS_PER_HOUR
        figures |= _hydrogen(trace)
        supplied, used = (sum(figures.get(f"{name}_kwh", 0) for name in side) for side in (SUPPLIES, USES))
        error = balance_error(supplied + figures["fuel_cell_kwh"], used + figures["electrolyser_kwh"])
        return figures | {"balance_error": error}

    def timeseries(self, scenario: HydrogenHybridScenario, trace: Trace) -> dict[str, Any]:
        return STAND_ALONE.timeseries(scenario, trace) | {
            **{f"{key}_w": trace.rate(f"{unit}.energy") for key, unit in UNITS.items()},
            "tank_bar": trace.at_starts("tankPressure") / PASCALS_PER_BAR,
            "tank_fill": trace.at_starts("tank.fill"),
        }

    def operation(self, scenario: HydrogenHybridScenario, trace: Trace) -> Operation:
        operation = STAND_ALONE.operation(scenario, trace)
        chain = [
            Equipment("electrolyser", *_size_and_hours(trace, "electrolyser")),
            Equipment("fuel_cell", *_size_and_hours(trace, "fuelCell")),
            Equipment("tank", trace.final("tank.V")),
        ]
        return replace(operation, equipment=[*operation.equipment, *chain])


def _size_and_hours(trace: Trace, unit: str) -> tuple[float, float]:
    return trace.final(f"{unit}.PRated") / 1000, trace.final(
        f"{unit}.runTime"
    ) / SECONDS_PER_HOUR / trace.years


def _hydrogen(trace: Trace) -> dict[str, Any]:
    made, used = trace.final("electrolyser.hydrogen"), trace.final("fuelCell.hydrogen")
    held, fill, bar = trace["tank.n"], trace["tank.fill"], trace["tankPressure"] / PASCALS_PER_BAR
    starved_h = trace.final("manager.starvedTime") / SECONDS_PER_HOUR
    round_trip = None
    if min(made, used) > 0:
        round_trip = (trace.final("fuelCell.energy") / used) / (trace.final("electrolyser.energy") / made)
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
