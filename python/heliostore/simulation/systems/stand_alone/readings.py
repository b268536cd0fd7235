"""The meters of a stand-alone system as a summary and a time series.

Only `REQUIRED` must be there: a user's own model may lack any of the others.
"""

import math
from typing import Any

import numpy as np
import pandas as pd

from heliostore.simulation.economics import Equipment, Kind, Operation
from heliostore.simulation.systems.base import JOULES_PER_KWH, Trace, balance_error, share
from heliostore.simulation.systems.sources import ZERO_CELSIUS
from heliostore.simulation.systems.stand_alone.scenario import StandAloneScenario

SECONDS_PER_HOUR = 3600
LITRES_PER_M3 = 1000
STAGES = ("idle", "bulk", "absorption", "float", "equalise", "managed")
_STAGE_TYPE = pd.CategoricalDtype(STAGES)
STAGE_TIMES = {f"{STAGES[number]}_h": f"stageTime[{number}]" for number in range(1, 5)}
ENERGIES = {
    "pv_available": "pvAvailableEnergy",
    "spilled": "spilledEnergy",
    "load": "loadEnergy",
    "served": "servedEnergy",
    "shed": "shedEnergy",
    "battery_charge": "chargeEnergy",
    "battery_discharge": "dischargeEnergy",
    "losses": "lossEnergy",
}
LOSSES = {
    "converter_loss": "converterLossEnergy",
    "mismatch": "mismatchEnergy",
    "inverter_loss": "inverterLossEnergy",
    "dumped": "dumpedEnergy",
}
GENERATOR = {"generator": "generatorEnergy"}
GRID = {"grid_import": "importEnergy", "grid_export": "exportEnergy"}
SUPPLIES = ("pv_available", "battery_discharge", "generator", "grid_import")
USES = ("spilled", "served", "battery_charge", "losses", "grid_export")
REQUIRED = ("irradiation", "soc", *ENERGIES.values())
VARIABLES = (
    *REQUIRED,
    *(LOSSES | STAGE_TIMES).values(),
    *("outageTime", "batteryVoltage", "stage", "soh", "battery.ageing.wear", "battery.ageing.replacements"),
    *("pv.PRated", "controller.PNominal", "battery.nominalEnergy", "battery.managed", "inverter.PNominal"),
)
BACKUP_VARIABLES = (
    *(GENERATOR | GRID).values(),
    *("generator.runTime", "generator.starts", "generator.fuel", "generator.PRated"),
)


def summary(scenario: StandAloneScenario, trace: Trace) -> dict[str, Any]:
    kwh = {name: max(trace.kwh(meter), 0.0) for name, meter in _meters(scenario, trace).items()}
    figures: dict[str, Any] = {
        "poa_kwh_m2": trace.kwh("irradiation"),
        **{f"{name}_kwh": energy for name, energy in kwh.items()},
        "lpsp": min(share(kwh["shed"], kwh["load"]), 1.0),
        **_hours(trace, {"outage_h": "outageTime"}),
        "soc_min": float(trace["soc"].min()),
        "soc_max": float(trace["soc"].max()),
        "soc_final": trace.final("soc"),
        **({} if _last(trace, "battery.managed") else _hours(trace, STAGE_TIMES)),
    }
    if "soh" in trace and "battery.ageing.wear" in trace:
        life = trace.battery_life_years
        figures["soh"] = trace.final("soh")
        figures["battery_life_years"] = life if math.isfinite(life) else None
        figures["battery_replacements"] = round(_last(trace, "battery.ageing.replacements"))
    if "generator" in kwh:
        figures["generator_h"] = _last(trace, "generator.runTime") / SECONDS_PER_HOUR
        figures["generator_starts"] = round(_last(trace, "generator.starts"))
        figures["fuel_l"] = _last(trace, "generator.fuel") * LITRES_PER_M3
    if "generator" in kwh or "grid_import" in kwh:
        figures |= _independence(kwh)
    supplied, used = (sum(kwh.get(name, 0) for name in side) for side in (SUPPLIES, USES))
    return figures | {"balance_error": balance_error(supplied, used)}


def timeseries(scenario: StandAloneScenario, trace: Trace) -> dict[str, Any]:
    columns: dict[str, Any] = {
        "poa_w_m2": trace.at_starts("G"),
        "air_temperature_c": trace.at_starts("TAmbient") - ZERO_CELSIUS,
        **{f"{name}_w": trace.rate(meter) for name, meter in _meters(scenario, trace).items()},
    }
    for column, variable in (("soc", "soc"), ("soh", "soh"), ("battery_v", "batteryVoltage")):
        if variable in trace:
            columns[column] = trace.at_starts(variable)
    if "outageTime" in trace:
        columns["outage"] = trace.rate("outageTime", most=1)
    if "stage" in trace:
        columns["stage"] = pd.Categorical.from_codes(
            trace.at_starts("stage").astype(np.int8), dtype=_STAGE_TYPE
        )
    return columns


def operation(trace: Trace) -> Operation:
    """Sizes come from the FMU, which knows them whichever way they were set."""
    array_w = _last(trace, "pv.PRated")
    ratings: dict[Kind, float] = {
        "pv": array_w,
        "controller": _last(trace, "controller.PNominal") or array_w,
        "inverter": _last(trace, "inverter.PNominal"),
    }
    equipment = [Equipment(kind, watts / 1000) for kind, watts in ratings.items()]
    battery_kwh = _last(trace, "battery.nominalEnergy") / JOULES_PER_KWH
    equipment.append(Equipment("battery", battery_kwh, life_years=trace.battery_life_years))
    if generator_w := _last(trace, "generator.PRated"):
        hours = _last(trace, "generator.runTime") / SECONDS_PER_HOUR / trace.years
        equipment.append(Equipment("generator", generator_w / 1000, hours_per_year=hours))
    return Operation(
        equipment,
        delivered_kwh=trace.yearly(trace["servedEnergy"]) / JOULES_PER_KWH,
        fuel_l=trace.yearly(trace["generator.fuel"]) * LITRES_PER_M3 if "generator.fuel" in trace else 0,
    )


def _meters(scenario: StandAloneScenario, trace: Trace) -> dict[str, str]:
    meters = ENERGIES | LOSSES
    for table, backup in ((scenario.generator, GENERATOR), (scenario.grid, GRID)):
        if table or any(_last(trace, meter) > 0 for meter in backup.values()):
            meters |= backup
    return {name: meter for name, meter in meters.items() if meter in trace}


def _independence(kwh: dict[str, float]) -> dict[str, float]:
    harvested = kwh["pv_available"] - kwh["spilled"] - kwh.get("mismatch", 0)
    bought_in = kwh.get("grid_import", 0) + kwh.get("generator", 0) - kwh.get("dumped", 0)
    return {
        "self_consumption": max(share(harvested - kwh.get("grid_export", 0), harvested), 0.0),
        "self_sufficiency": min(max(share(kwh["served"] - bought_in, kwh["load"]), 0.0), 1.0),
    }


def _hours(trace: Trace, clocks: dict[str, str]) -> dict[str, float]:
    return {key: trace.final(clock) / SECONDS_PER_HOUR for key, clock in clocks.items() if clock in trace}


def _last(trace: Trace, name: str) -> float:
    return trace.final(name) if name in trace else 0.0
