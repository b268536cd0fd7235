"""The battery models against their published formulas."""

from collections.abc import Iterator, Mapping
from typing import Any

from heliostore.fmi.export import build_fmu
from heliostore.fmi.runtime import Fmu
from heliostore.parts.battery import BatterySection
from heliostore.parts.battery.catalogue import MODELS
from heliostore.validation.check import Check, suite

HOUR = 3600
FOURTH_DECIMAL = 5e-5


def _after(
    model: str, seconds: float, inputs: Mapping[str, float], variable: str, parameters: Mapping[str, Any]
) -> float:
    """A variable after some time; names are those within the battery, and 0 s is the first sample."""
    fmu = Fmu(build_fmu(MODELS[model].block))
    own = {f"battery.{name}": value for name, value in parameters.items()}
    name = variable if variable in fmu.outputs else f"battery.{variable}"
    return float(fmu.simulate([0, seconds or 1], inputs, own, [name], 1e-8)[name][-1 if seconds else 0])


def _at(model: str, soc: float, amperes: float, variable: str = "v", celsius: float = 25) -> float:
    return _after(model, 0, {"current": amperes, "T": celsius + 273.15}, variable, {"socStart": soc})


@suite("CIEMAT lead-acid", "Copetti, Lorenzo and Chenlo 1993: a cell of 100 Ah")
def ciemat() -> Iterator[Check]:
    for amperes, celsius, capacity in ((1, 25, 154.01), (10, 25, 100), (20, 25, 74.21), (10, 45, 110)):
        result = _at("ciemat", 1, -amperes, "capacityAtCurrentAh", celsius)
        yield Check(f"Capacity at {amperes} A and {celsius} °C", capacity, result, 0.005, "Ah")
    for soc, amperes, celsius, volts in (
        (0.5, -10, 25, 1.9275),
        (0.5, -10, 10, 1.9173),
        (0.9, -10, 25, 2.0203),
        (0.5, 10, 25, 2.2667),
        (0.5, 10, 10, 2.3366),
        (0.2, 10, 25, 2.1711),
    ):
        name = f"{'Charging' if amperes > 0 else 'Discharging'} at 10 A, SOC {soc}, {celsius} °C"
        yield Check(name, volts, _at("ciemat", soc, amperes, "vCell", celsius), FOURTH_DECIMAL, "V")
    for name, variable, reference, unit in (
        ("Faradaic efficiency at 10 A, SOC 0.9", "faradaicEfficiency", 0.7375, ""),
        ("Gassing voltage at 10 A", "vGassing", 2.4278, "V"),
        ("End-of-charge voltage at 10 A", "vEndOfCharge", 2.6417, "V"),
    ):
        yield Check(name, reference, _at("ciemat", 0.9, 10, variable), FOURTH_DECIMAL, unit)
    hours = _at("ciemat", 0.9, 10, "overchargeTime") / HOUR
    yield Check("Time constant of overcharge at 10 A", 0.900, hours, 0.0005, "h")


@suite("Other lead-acid models", "Castañer and Silvestre; Achaibou 2001; the open-circuit table: 12 V")
def other_lead_acid() -> Iterator[Check]:
    for name, amperes, volts in (("charging", 10, 12.4936), ("discharging", -10, 11.9041)):
        yield Check(
            f"PSpice, {name} at 10 A, SOC 0.5", volts, _at("pspice", 0.5, amperes), FOURTH_DECIMAL, "V"
        )
    yield Check("Achaibou, source with 62.5 Ah withdrawn", 12.009, _at("achaibou", 0.5, 0), 5e-4, "V")
    table = {0: 11.76, 25: 11.97, 50: 12.18, 60: 12.27, 75: 12.39, 80: 12.45, 90: 12.54, 100: 12.63}
    worst = max(abs(_at("nonlinear-dynamic", percent / 100, 0) - volts) for percent, volts in table.items())
    yield Check("Open-circuit table, largest error", 0, worst, FOURTH_DECIMAL, "V")


@suite("Tremblay Li-ion", "Tremblay and Dessaint 2009: Saft VL41M and Intensium Max 20M")
def tremblay() -> Iterator[Check]:
    for withdrawn, volts in ((0, 3.9616), (20.5, 3.6114), (39, 3.3336)):
        # A quick filter settles within 20 ms, and the start allows for what those take.
        cell = {"socStart": min(1 - (withdrawn - 13.67 * 0.02 / HOUR) / 41, 1), "data.tauFilter": 0.001}
        result = _after("tremblay", 0.02, {"current": -13.67}, "v", cell)
        yield Check(f"Settled at 13.67 A with {withdrawn} Ah withdrawn", volts, result, FOURTH_DECIMAL, "V")
    battery = BatterySection.model_validate(
        {"product": "Saft Intensium Max 20M", "initial_soc": 0.9, "ageing": False}
    )
    container = {name.removeprefix("b."): value for name, value in battery.values("b", HOUR).items()}
    yield Check("Rated energy of a container", 599, battery.nominal_kwh, 0.5, "kWh")
    energy = _after("tremblay", 11 * HOUR, {"power": -100e3}, "discharged", container)
    yield Check("From 90 to 30 % at 100 kW", 369, energy / 3.6e6, 0.5, "kWh")
    throughput = _after("tremblay", 0, {}, "ageing.lifetimeThroughput", container)
    yield Check("Throughput over its life", 4901, throughput / 3.6e9, 0.5, "MWh")
