"""Draw the battery models' curves. Usage: python examples/battery_plots.py [FOLDER]"""

import sys
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from heliostore import Fmu, build_fmu
from heliostore.parts.battery import BatterySection
from heliostore.parts.battery.catalogue import MODELS
from heliostore.report.style import BATTERY, INK, plot_style

HOUR = 3600
CIEMAT_VARIABLES = ("battery.capacityAtCurrentAh", "battery.resistance")
VOLTAGE_RANGES = {"lead-acid": (1.55, 2.85), "li-ion": (3.0, 4.1), "supercapacitor": (1.2, 2.85)}
VARTA = {"product": "Varta Solar"}


@cache
def block(model: str) -> Fmu:
    return Fmu(build_fmu(MODELS[model].block))


def simulate(battery: dict[str, Any], hours: np.ndarray, celsius: Any = 25, **inputs: Any) -> dict:
    """`battery` is a scenario's [battery] table; `inputs` holds a current or a power."""
    section = BatterySection(ageing=False, **battery)
    fmu = block(section.model_name)
    inputs["T"] = celsius + 273.15
    outputs = ["v", "soc", *(CIEMAT_VARIABLES if section.model_name == "ciemat" else [])]
    return fmu.simulate(hours * HOUR, inputs, section.values("battery", HOUR), outputs)


def ciemat_characteristics() -> Figure:
    figure = Figure(figsize=(10, 6), layout="constrained")
    by_current, by_temperature = figure.subplots(2, 3)
    amperes, celsius = np.linspace(0.5, 30, 60), np.linspace(-10, 50, 60)
    instants = np.arange(60) * 1e-9
    rows = (
        (by_current, amperes, "Current (A)", {f"{t} °C": (amperes, t) for t in (5, 25, 45)}),
        (by_temperature, celsius, "Temperature (°C)", {f"{i} A": (i, celsius) for i in (2, 10, 20)}),
    )
    half_full = VARTA | {"initial_soc": 0.5}
    for (capacity, voltage, resistance), x, label, cases in rows:
        for name, (current, temperature) in cases.items():
            out, into = (simulate(half_full, instants, temperature, current=i) for i in (-current, current))
            (line,) = capacity.plot(x, out["battery.capacityAtCurrentAh"], label=name)
            for run, style in ((out, "-"), (into, "--")):
                voltage.plot(x, run["v"], style, color=line.get_color())
                resistance.plot(x, 1000 * run["battery.resistance"], style, color=line.get_color())
        capacity.margins(y=0.25)
        capacity.legend(loc="upper center", ncols=3, handlelength=1, columnspacing=1)
        capacity.set(xlabel=label, title="Capacity (Ah)")
        voltage.set(xlabel=label, title="Voltage (V)")
        resistance.set(xlabel=label, title="Resistance (mΩ)")
    figure.suptitle("CIEMAT, 12 V 100 Ah, half full: discharge solid, charge dashed")
    return figure


def ciemat_beside_pspice() -> Figure:
    figure = Figure(figsize=(10, 3.4), layout="constrained")
    voltage, soc = figure.subplots(1, 2)
    hours = np.linspace(0, 18, 541)
    for model, name in (("ciemat", "CIEMAT"), ("pspice", "PSpice")):
        run = simulate(
            VARTA | {"model": model, "initial_soc": 1}, hours, current=np.where(hours < 8, -10, 10)
        )
        voltage.plot(hours, run["v"], label=name)
        soc.plot(hours, run["soc"])
    voltage.set(xlabel="Hours", title="Voltage (V)")
    soc.set(xlabel="Hours", title="State of charge")
    voltage.legend()
    figure.suptitle("Varta Solar: 10 A out for eight hours, then 10 A in")
    return figure


def lead_acid_types() -> Figure:
    figure = Figure(figsize=(10, 3.4), layout="constrained")
    discharge, voltage, current = figure.subplots(1, 3)
    charger = Fmu(build_fmu("Heliostore.Batteries.Blocks.Charger"))
    drawn, hours = np.linspace(0, 135, 271), np.linspace(0, 12, 241)
    for chemistry in ("agm", "gel", "flooded", "tubular"):
        battery = {"chemistry": chemistry, "cells": 6, "capacity_ah": 100}
        values = BatterySection(initial_soc=0.4, **battery).values("battery", HOUR)
        run = charger.simulate(hours * HOUR, {"current": 15, "voltage": 14.4}, values)
        (line,) = voltage.plot(hours, run["v"], label=chemistry)
        current.plot(hours, run["i"], color=line.get_color())
        for amperes, style in ((1, ":"), (10, "-"), (50, "--")):
            run = simulate(battery | {"initial_soc": 1}, drawn / amperes, current=-amperes)
            discharge.plot(drawn, run["v"], style, color=line.get_color())
    discharge.set(xlabel="Ah drawn", title="Discharge at 1, 10 and 50 A (V)", ylim=(10.5, 13))
    voltage.set(xlabel="Hours", title="Recharge from 40 % (V)")
    current.set(xlabel="Hours", title="Its current (A)")
    voltage.legend()
    figure.suptitle("12 V 100 Ah at 25 °C")
    return figure


def all_models() -> Figure:
    figure = Figure(figsize=(10, 10), layout="constrained")
    hours = np.linspace(0, 20, 601)
    rate = np.select([hours < 6, hours < 9], [-0.125, 0], 0.125)
    for axes, model in zip(figure.subplots(6, 3, sharex=True).flat, MODELS, strict=True):
        battery = {"model": model, "cells": 6, "capacity_ah": 100, "initial_soc": 0.95}
        section = BatterySection(**battery)
        run = simulate(battery, hours, power=rate * 1000 * section.nominal_kwh)
        axes.plot(hours, run["v"] / section.size.cells, color=INK, label="cell voltage (V)")
        axes.fill_between(
            hours,
            run["soc"],
            transform=axes.get_xaxis_transform(),
            color=BATTERY,
            alpha=0.2,
            linewidth=0,
            label="state of charge (full height is 1)",
        )
        axes.set(title=model, ylim=VOLTAGE_RANGES[section.family])
    figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=2)
    figure.suptitle("An eighth of the rated energy an hour: six hours out, three of rest, eleven in")
    return figure


if __name__ == "__main__":
    folder = Path(sys.argv[1] if len(sys.argv) > 1 else ".")
    folder.mkdir(parents=True, exist_ok=True)
    for draw in (lead_acid_types, ciemat_characteristics, ciemat_beside_pspice, all_models):
        with plot_style():
            draw().savefig(folder / f"batteries-{draw.__name__.replace('_', '-')}.png", dpi=80)
