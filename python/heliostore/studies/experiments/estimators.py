"""The estimators of a battery's charge that read a table of open-circuit voltage."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from heliostore.errors import InputError
from heliostore.fmi.export import build_fmu
from heliostore.fmi.runtime import Fmu
from heliostore.parts.records import record_values

_RECORD = "Heliostore.Batteries.Data.NonlinearDynamic"
_PULSE_RATE = 0.1  # 1/h
_SLIGHTEST_RISE = 1e-4  # V; the table must rise strictly
_LIKELY_VOLTAGE = (0.8, 1.3)  # of the table's lowest and highest
_ADVICE = "Give this battery's own with --parameters FILE, from `heliostore fit battery`"


def reads_a_table(fmu: Fmu) -> bool:
    return "voltage" in fmu.inputs and {"cells", "data.ocv[1]", "data.socNodes[1]"} <= set(fmu.parameters)


def estimator_values(block: str, fitted: Mapping[str, Any]) -> dict[str, Any]:
    """An estimator's table and resistances, measured on any fitted battery model as on a test bench."""
    battery = Fmu(build_fmu(block))
    cell = {
        f"battery.{name}": value for name, value in fitted.items() if f"battery.{name}" in battery.parameters
    }
    capacity = fitted.get("capacityAh", fitted["data.capacityAh"])
    cell |= {"battery.cells": 1, "battery.parallel": 1, "battery.capacityAh": capacity}

    def measure(soc: float, times: list[float], amperes: float) -> dict[str, np.ndarray]:
        return battery.simulate(times, {"current": amperes}, cell | {"battery.socStart": soc}, ["v", "soc"])

    defaults = record_values(_RECORD)
    nodes = [value for name, value in defaults.items() if name.startswith("socNodes[")]
    rising = _SLIGHTEST_RISE * np.arange(len(nodes))
    ocv = np.maximum.accumulate([measure(soc, [0], 0)["v"][0] for soc in nodes] - rising) + rising

    def resistances(amperes: float) -> np.ndarray:
        """At once, and when the fast section has settled."""
        pulse = measure(0.5, [0, 3 * defaults["tau1"]], amperes)
        return np.maximum((pulse["v"] - np.interp(pulse["soc"], nodes, ocv)) / amperes, 0)

    discharge, charge = resistances(-_PULSE_RATE * capacity), resistances(_PULSE_RATE * capacity)
    fast = max(discharge[1] - discharge[0], 0)
    # The filter learns a gain on the slow section, which needs a size to start from.
    data = {"ocv": ocv, "R": discharge[0], "RCharge": charge[0], "R1": fast, "R2": discharge[1] / 2}
    data |= {name: fitted[f"data.{name}"] for name in ("capacityFactor", "chargeEfficiency")}
    values = {f"data.{name}": value for name, value in data.items()} | {"data.referenceAh": capacity}
    size = {"capacityAh": capacity * fitted.get("parallel", 1)}
    return values | size | {name: fitted[name] for name in ("cells",) if name in fitted}


def table_notes(fmu: Fmu, values: Mapping[str, Any], voltage: Any) -> list[str]:
    """Refuses a voltage that the table cannot explain, and says so if nobody chose the table."""
    if voltage is None or not reads_a_table(fmu):
        return []
    given = fmu.checked_parameters(values)
    cells = given.get("cells", float(fmu.variables["cells"].start))
    names = [name for name in fmu.parameters if name.startswith("data.ocv[")]
    table = [given.get(name, float(fmu.variables[name].start)) for name in names]
    defaults = record_values(_RECORD)
    is_default = table == [defaults.get(name.removeprefix("data.")) for name in names]
    kind = "its default table, which is for lead-acid" if is_default else "its table"
    typical = float(np.median(voltage)) / cells
    if not _LIKELY_VOLTAGE[0] * min(table) <= typical <= _LIKELY_VOLTAGE[1] * max(table):
        raise InputError(
            f"The voltage is about {typical:.2f} V for each of {cells:g} cells, and the estimator knows "
            f"{min(table):.2f} to {max(table):.2f} V from {kind}. {_ADVICE}, or correct --set cells=N."
        )
    return [f"The estimator reads {cells:g} cells on {kind}. {_ADVICE}."] if is_default else []
