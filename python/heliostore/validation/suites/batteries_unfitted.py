"""What the batteries give with nothing fitted, beside datasheets, measurements and published life models."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from heliostore.fmi.export import build_fmu
from heliostore.fmi.runtime import Fmu
from heliostore.parts.battery import BatterySection
from heliostore.parts.battery.catalogue import MODELS
from heliostore.parts.records import record_values
from heliostore.simulation.running import run
from heliostore.simulation.scenario.reading import load_scenario
from heliostore.validation.check import Check, suite

HOUR, DAY, YEAR_DAYS = 3600, 86400, 365
ZERO_CELSIUS = 273.15
LEAD_ACID_TYPES = ("agm", "gel", "flooded", "tubular")
SAM_CYCLES = {0.3: 1476, 0.5: 923, 0.6: 761, 1.0: 311}
"""To 70 % of the capacity, by depth, interpolated in the cycling matrix of SAM's lead-acid battery."""


class Duty(NamedTuple):
    """Each day: six hours of charge, six of rest, six of discharge and six of rest."""

    low: float
    high: float
    celsius: float
    blast: Mapping[int, tuple[float, float]]
    """Per cent left by years, from BLAST-Lite 1.1.1: its 250 Ah prismatic and its Sony 3 Ah cell."""


DUTIES = {
    "Stored half full at 25 °C": Duty(0.5, 0.5, 25, {1: (98.8, 96.0), 10: (96.3, 88.7)}),
    "Stored full at 25 °C": Duty(1, 1, 25, {1: (98.2, 93.7), 10: (94.2, 85.6)}),
    "Stored full at 40 °C": Duty(1, 1, 40, {1: (95.6, 90.7), 10: (85.9, 77.2)}),
    "Daily 10 to 90 % at 25 °C": Duty(0.1, 0.9, 25, {1: (97.8, 96.2), 10: (89.2, 86.5)}),
    "Daily 70 to 100 % at 35 °C": Duty(0.7, 1, 35, {1: (96.7, 92.6), 10: (88.4, 81.0)}),
}


def _between(name: str, low: float, high: float, result: float, unit: str) -> Check:
    return Check(name, (low + high) / 2, float(result), (high - low) / 2, unit)


def _drive(
    table: Mapping[str, Any], seconds: np.ndarray, inputs: Mapping[str, Any], output: str
) -> np.ndarray:
    """A battery of six cells and 100 Ah, as a scenario with this `[battery]` table would make it."""
    section = BatterySection.model_validate({"cells": 6, "capacity_ah": 100, **table})
    fmu = Fmu(build_fmu(MODELS[section.model_name].block))
    return fmu.simulate(seconds, inputs, section.values("battery", HOUR), [output], 1e-6)[output]


def _delivered_ah(chemistry: str, amperes: float, cell_volts: float) -> float:
    drawn = np.arange(0, 160, 0.25)
    table = {"chemistry": chemistry, "initial_soc": 1, "ageing": False}
    volts = _drive(table, drawn / amperes * HOUR, {"current": -amperes}, "v")
    return float(drawn[np.argmax(volts < 6 * cell_volts)])


@suite("Lead-acid types", "a full 100 Ah battery gives its rating at C/10, and 60 % of it at C/5 in a system")
def lead_acid_capacity() -> Iterator[Check]:
    for chemistry in LEAD_ACID_TYPES:
        name = BatterySection(chemistry=chemistry, cells=6, capacity_ah=100).set_points
        cut_off = record_values(f"Heliostore.Control.PowerFlow.SetPoints.{name}")["vDisconnect"]
        result = _delivered_ah(chemistry, 20, cut_off)
        yield _between(f"{chemistry}, C/5 to the load's cut-off at {cut_off:g} V", 60, 100, result, "Ah")
        yield _between(f"{chemistry}, C/10 to 1.8 V", 100, 115, _delivered_ah(chemistry, 10, 1.8), "Ah")


@suite("Lead-acid cycles", "SAM's lead-acid table, to 70 % of the capacity; here one cycle a day at 25 °C")
def lead_acid_cycles() -> Iterator[Check]:
    days = np.arange(2500)
    seconds = (DAY * days[:, None] + HOUR * np.array([0, 10])).ravel()
    for chemistry in ("lead-acid", "agm", "flooded"):
        for depth, cycles in SAM_CYCLES.items():
            table = {"chemistry": chemistry, "initial_soc": 1, "ageing": False}
            current = np.tile([-100 * depth / 10, 1.2 * 100 * depth / 14], len(days))
            replaced = _drive(table, seconds, {"current": current}, "battery.ageing.replacements")
            result = float(seconds[np.argmax(replaced > 0)] // DAY)
            yield Check(f"{chemistry}, {depth:.0%} of the rating", cycles, result, 0.2 * cycles, "cycles")


def _naumann(duty: Duty, years: int) -> float:
    """Per cent left, by Naumann and others: calendar ageing (2018) and cycle ageing (2020)."""
    hours, depth = np.arange(24) + 0.5, duty.high - duty.low
    soc = np.interp(hours, [0, 6, 12, 18], [duty.low, duty.high, duty.high, duty.low])
    warmth = np.exp(-17126 / 8.3145 * (1 / (duty.celsius + ZERO_CELSIUS) - 1 / 298.15))
    pace = 1.2571e-5 * warmth * (2.8575 * (soc - 0.5) ** 3 + 0.60225)
    calendar = 100 * np.sqrt(np.mean(pace**2) * years * YEAR_DAYS * DAY)
    cycles = (0.063 * depth / 6 + 0.0971) * (4.0253 * (depth - 0.6) ** 3 + 1.0923)
    return float(100 - calendar - cycles * np.sqrt(depth * years * YEAR_DAYS))


@suite("LFP ageing", "the spread of Naumann and others (2018, 2020) and the two LFP models of BLAST-Lite")
def lfp_ageing() -> Iterator[Check]:
    quarters = np.arange(4 * 10 * YEAR_DAYS + 1)
    for name, duty in DUTIES.items():
        # The window ends each half of a cycle, and a trickle makes up for what leaks in store.
        depth = duty.high - duty.low
        window = {"soc_min": duty.low if depth else 0, "soc_max": duty.high, "initial_soc": duty.low}
        watts = 1.05 * depth * 1920 / 6
        power = np.array([watts + 2, 2, -watts or 2, 0 if depth else 2])[quarters % 4]
        inputs = {"power": power, "T": duty.celsius + ZERO_CELSIUS}
        table = {"chemistry": "lfp", **window}
        left = 100 * _drive(table, 6 * HOUR * quarters, inputs, "battery.ageing.capacityFraction")
        for years, blast in duty.blast.items():
            published = (*blast, _naumann(duty, years))
            result = left[4 * years * YEAR_DAYS]
            yield _between(f"{name}, year {years}", min(published), max(published), result, "%")


@suite("LFP round trip", "94 to 97.5 %; the home batteries in bslib were measured at 94.8 to 96.9 %")
def lfp_round_trip() -> Iterator[Check]:
    for place, battery_kwh in (("greensboro", 5), ("greensboro", 10), ("miami", 10), ("sand-point", 10)):
        home = {
            "weather": {"file": f"pvlib:{place}"},
            "pv": {"rated_w": 5000, "tilt": 30, "losses": 0.1},
            "battery": {"chemistry": "lfp", "capacity_kwh": battery_kwh, "temperature_c": 20},
            "load": {"daily_wh": 12000},
            "grid": {},
        }
        summary = run(load_scenario(home)).summary
        given = summary["battery_discharge_kwh"]
        result = 100 * given / (given + summary["battery_loss_kwh"])
        yield _between(f"{battery_kwh} kWh in a home at {place}", 94, 97.5, result, "%")


def change_by_scaling(battery: Mapping[str, Any], scales: tuple[int, ...] = (1, 10)) -> float:
    """The largest change of a ratio in the summary from each multiple of a small home system to the next."""
    ratios = []
    for scale in scales:
        evening = [20 * scale if 18 <= hour < 22 else 0 for hour in range(24)]
        home = {
            "weather": {"file": "pvlib:miami"},
            "pv": {"module": "Siemens SM55", "parallel": scale, "tilt": 25},
            "battery": {"cells": 6, "capacity_ah": 17 * scale, **battery},
            "load": {"hourly_w": evening},
            "tolerance": 1e-6,
        }
        summary = run(load_scenario(home)).summary
        energies = [
            value / summary["load_kwh"]
            for key, value in summary.items()
            if key.endswith("_kwh") and "per" not in key
        ]
        ratios.append([*energies, *(summary[key] for key in ("lpsp", "soc_min", "soc_max", "soh"))])
    return float(np.abs(np.diff(ratios, axis=0)).max())


@suite("Batteries at any size", "a 55 W home system in Miami, beside one ten times as large")
def any_size() -> Iterator[Check]:
    for model in MODELS:
        yield Check(f"Largest change of a ratio, {model}", 0, change_by_scaling({"model": model}), 1e-4)
    onwards = change_by_scaling({"chemistry": "agm"}, (10, 100, 1000))
    yield Check("The same from 550 W to 55 kW, agm", 0, onwards, 1e-4)
