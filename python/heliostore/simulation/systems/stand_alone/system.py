"""From a stand-alone scenario to `Systems.StandAlone`, and back."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from heliostore.fmi.export.model import Model
from heliostore.simulation.economics import Operation
from heliostore.simulation.systems.base import System, Trace
from heliostore.simulation.systems.sources import InputTable, Sources
from heliostore.simulation.systems.stand_alone import readings
from heliostore.simulation.systems.stand_alone.scenario import StandAloneScenario

if TYPE_CHECKING:
    from heliostore.fmi.runtime import Fmu

INVERTER_HEADROOM = 1.25


class StandAlone(System[StandAloneScenario]):
    scenario_type: type[StandAloneScenario] = StandAloneScenario

    def tolerance(self, scenario: StandAloneScenario) -> float:
        """Limits of the charge, a generator and a grid put kinks in the flows, and those need care."""
        battery = scenario.battery
        if not battery or battery.model_name != "ciemat" or battery.soc_min or battery.soc_max:
            return 5e-5
        return 3e-4 if scenario.generator or scenario.grid else 1e-3

    def parts(self, scenario: StandAloneScenario) -> set[str]:
        """The components that the scenario's tables describe."""
        return {"pv", "battery", "controller", "inverter"}

    def model(self, scenario: StandAloneScenario) -> Model:
        classes: dict[str, str] = {}
        for part in sorted(self.parts(scenario) - {"inverter"}):
            classes |= getattr(scenario, part).redeclare(part)
        return Model("Heliostore.Systems.StandAlone", redeclare=classes)

    def inputs(self, scenario: StandAloneScenario, sources: Sources) -> InputTable:
        table = sources.table(scenario, demand=sources.demand(scenario, scenario.load))
        extra = {"TBattery": table.battery_temperature(scenario)}
        if scenario.grid:
            timeline = table.timeline
            extra["hour"] = sources.remember("hour", timeline, lambda: timeline.index.hour.to_numpy())
        return replace(table, columns=table.columns | extra, notes=table.notes + self._notes(scenario, table))

    def _notes(self, scenario: StandAloneScenario, table: InputTable) -> tuple[str, ...]:
        notes = []
        controller, rating, peak = (
            scenario.controller,
            scenario.inverter.rated_w,
            table.columns["demand"].max(),
        )
        if controller.sets_lead_acid_keys and scenario.battery and scenario.battery.managed:
            notes.append(
                "This battery manages itself, so the controller's lead-acid set-points are not used."
            )
        if controller.type != "mppt" and (controller.rated_w or controller.curve()):
            notes.append(
                f"A {controller.type} regulator has no converter: its rating and efficiency are not used."
            )
        if rating and peak > rating and not (scenario.grid or scenario.generator):
            notes.append(f"The load peaks at {peak:,.0f} W; what is above inverter.rated_w is shed.")
        if scenario.grid and not {"buy_per_kwh", "sell_per_kwh"} <= scenario.grid.model_fields_set:
            notes.append("Default grid prices are illustrative. Set grid.buy_per_kwh and grid.sell_per_kwh.")
        return tuple(notes)

    def parameters(self, scenario: StandAloneScenario, table: InputTable) -> dict[str, Any]:
        parts = self.parts(scenario)
        values = scenario.inverter.values(
            "inverter", _usual_inverter_w(scenario, table) if "inverter" in parts else None
        )
        values |= scenario.controller.values("controller")
        if "pv" in parts:
            values |= scenario.pv.values("pv")
        if "battery" in parts:
            values |= scenario.battery.values("battery", table.timeline.step)
        for backup in (scenario.generator, scenario.grid):
            values |= backup.values() if backup else {}
        return values

    def outputs(self, scenario: StandAloneScenario, fmu: "Fmu") -> list[str]:
        may_have_backup = scenario.generator or scenario.grid or scenario.parameters
        names = readings.VARIABLES + (readings.BACKUP_VARIABLES if may_have_backup else ())
        return [name for name in names if name in fmu.variables]

    def summary(self, scenario: StandAloneScenario, trace: Trace) -> dict[str, Any]:
        return readings.summary(scenario, trace)

    def timeseries(self, scenario: StandAloneScenario, trace: Trace) -> dict[str, Any]:
        return readings.timeseries(scenario, trace)

    def operation(self, scenario: StandAloneScenario, trace: Trace) -> Operation:
        operation = readings.operation(trace)
        if not scenario.grid:
            return operation
        return replace(
            operation,
            bought=_yearly_money(trace, "importEnergy", scenario.grid.buy_per_kwh),
            sold=_yearly_money(trace, "exportEnergy", scenario.grid.sell_per_kwh),
        )


def _usual_inverter_w(scenario: StandAloneScenario, table: InputTable) -> float:
    """Enough for the load, for a generator to charge through, and for the array to export through."""
    return max(
        INVERTER_HEADROOM * float(table.columns["demand"].max()),
        scenario.generator.rated_w if scenario.generator else 0,
        min(scenario.pv.rated_w, scenario.grid.export_limit_w) if scenario.grid else 0,
        1,
    )


def _yearly_money(trace: Trace, meter: str, prices: tuple[float, ...]) -> np.ndarray:
    by_interval = np.diff(trace[meter]) / readings.JOULES_PER_KWH * np.resize(prices, 24)[trace["hour"]]
    return trace.yearly(np.append(0, by_interval.cumsum()))
