"""From a grid-plant scenario to `Systems.GridPlant`, and back."""

import math
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from heliostore.fmi.export.model import Model
from heliostore.inputs.loads.reading import read_power
from heliostore.simulation.economics import Equipment, Operation
from heliostore.simulation.systems.base import JOULES_PER_KWH, System, Trace, balance_error
from heliostore.simulation.systems.grid_plant.forecast import farm_power, persistence
from heliostore.simulation.systems.grid_plant.scenario import GridPlantScenario
from heliostore.simulation.systems.sources import ZERO_CELSIUS, InputTable, Sources

if TYPE_CHECKING:
    from heliostore.fmi.runtime import Fmu

ENERGIES = {
    "pv_available": "pvAvailableEnergy",
    "spilled": "spilledEnergy",
    "grid_export": "exportEnergy",
    "shortfall": "shortfallEnergy",
    "battery_charge": "chargeEnergy",
    "battery_discharge": "dischargeEnergy",
    "losses": "lossEnergy",
}
SUPPLIES = ("pv_available", "battery_discharge")
USES = ("spilled", "grid_export", "battery_charge", "losses")
# A forecast whose peak is further than this factor from the array's rating is probably in another unit.
LIKELY_FORECAST_RATIO = 30


class GridPlant(System[GridPlantScenario]):
    scenario_type = GridPlantScenario

    def tolerance(self, scenario: GridPlantScenario) -> float:
        """The map meets its limits at events; the other models bend into them, which needs care."""
        return 1e-4 if scenario.battery.model_name == "map" else 1e-5

    def model(self, scenario: GridPlantScenario) -> Model:
        parts = scenario.pv.redeclare("pv") | scenario.battery.redeclare("battery")
        return Model("Heliostore.Systems.GridPlant", redeclare=parts)

    def inputs(self, scenario: GridPlantScenario, sources: Sources) -> InputTable:
        if scenario.forecast.file:
            table = _from_file(scenario, sources)
        else:
            table = _from_method(scenario, sources, self.model(scenario))
        return replace(table, columns=table.columns | {"TBattery": table.battery_temperature(scenario)})

    def parameters(self, scenario: GridPlantScenario, table: InputTable) -> dict[str, Any]:
        battery = scenario.battery.values("battery", table.timeline.step)
        storage = battery | scenario.plant.storage_values(scenario.battery.size.parallel)
        return _farm_values(scenario) | storage | {"commitment.band": scenario.plant.band_by_year}

    def outputs(self, scenario: GridPlantScenario, fmu: "Fmu") -> list[str]:
        return [*ENERGIES.values(), "failureTime", "tolerance", "soc", "soh", "battery.ageing.wear"]

    def summary(self, scenario: GridPlantScenario, trace: Trace) -> dict[str, Any]:
        kwh = {name: max(trace.kwh(meter), 0.0) for name, meter in ENERGIES.items()}
        life = trace.battery_life_years if scenario.plant.containers else math.inf
        lives_used = trace.final("battery.ageing.wear")
        return {
            "poa_kwh_m2": _total_kwh(trace, "G"),
            **{f"{name}_kwh": energy for name, energy in kwh.items()},
            **dict.fromkeys(("load_kwh", "served_kwh", "shed_kwh", "lpsp"), 0.0),  # every summary has these
            "forecast_kwh": _total_kwh(trace, "forecast"),
            "commitment_failure": min(trace.final("failureTime") / float(trace.timeline.seconds[-1]), 1.0),
            "soc_min": float(trace["soc"].min()),
            "soc_max": float(trace["soc"].max()),
            "soh": trace.final("soh"),
            "battery_life_years": life if math.isfinite(life) else None,
            "battery_replacements": math.floor(lives_used) if scenario.battery.replace else 0,
            "balance_error": balance_error(*(sum(kwh[name] for name in side) for side in (SUPPLIES, USES))),
        }

    def timeseries(self, scenario: GridPlantScenario, trace: Trace) -> dict[str, Any]:
        forecast, tolerance = trace.at_starts("forecast"), trace.at_starts("tolerance")
        return {
            "poa_w_m2": trace.at_starts("G"),
            "air_temperature_c": trace.at_starts("TAmbient") - ZERO_CELSIUS,
            **{f"{name}_w": trace.rate(meter) for name, meter in ENERGIES.items()},
            "forecast_w": forecast,
            "band_low_w": (forecast - tolerance).clip(0),
            "band_high_w": forecast + tolerance,
            "commitment_failure": trace.rate("failureTime", most=1),
            "soc": trace.at_starts("soc"),
            "soh": trace.at_starts("soh"),
        }

    def operation(self, scenario: GridPlantScenario, trace: Trace) -> Operation:
        plant, battery = scenario.plant, scenario.battery
        inverters_w = plant.inverters * plant.inverter_w + plant.containers * plant.container_w
        life = trace.battery_life_years
        return Operation(
            [
                Equipment("pv", scenario.pv.rated_w / 1000),
                Equipment("inverter", inverters_w / 1000),
                Equipment("battery", plant.containers * battery.nominal_kwh, life_years=life),
            ],
            delivered_kwh=trace.yearly(trace["exportEnergy"]) / JOULES_PER_KWH,
            tariff_per_kwh=plant.tariff_per_kwh,
        )


def _farm_values(scenario: GridPlantScenario) -> dict[str, float]:
    return scenario.pv.values("pv") | scenario.plant.farm_values()


def _from_file(scenario: GridPlantScenario, sources: Sources) -> InputTable:
    section, weather = scenario.forecast, sources.weather(scenario)
    profile = sources.remember("forecast file", (section, weather), lambda: read_power(section, weather))
    table = sources.table(scenario, forecast=profile)
    peak, rated = profile.watts.max(), scenario.pv.rated_w
    if rated / LIKELY_FORECAST_RATIO <= peak <= rated * LIKELY_FORECAST_RATIO:
        return table
    note = f"The forecast peaks at {peak:,.0f} W for an array of {rated:,.0f} W. Check forecast.unit."
    return replace(table, notes=(*table.notes, note))


def _from_method(scenario: GridPlantScenario, sources: Sources, plant: Model) -> InputTable:
    table, section = sources.table(scenario), scenario.forecast
    values = _farm_values(scenario) | scenario.parameters

    def forecast() -> np.ndarray:
        power = farm_power(plant, values, table)
        if section.method == "persistence":
            power = persistence(power, table.timeline.step, section.days)
        return section.scale * power

    key = (table.timeline, scenario.pv, section, tuple(values.items()))
    return replace(table, columns=table.columns | {"forecast": sources.remember("forecast", key, forecast)})


def _total_kwh(trace: Trace, held_input: str) -> float:
    return float(trace.at_starts(held_input).sum()) * trace.timeline.step / JOULES_PER_KWH
