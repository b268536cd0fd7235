"""Switched and averaged converters, trackers and the sampled regulator."""

from collections.abc import Iterator, Mapping
from functools import cache

import numpy as np

from heliostore.fmi.export import Model, build_fmu
from heliostore.fmi.runtime import Fmu
from heliostore.parts.pv.catalogue import find_module
from heliostore.validation.check import Check, suite

_EXAMPLES = "Heliostore.Examples.Electronics"
_TRACKERS = {
    "PerturbAndObserve": "Perturb and observe",
    "IncrementalConductance": "Incremental conductance",
    "Sweep": "Sweep",
}
_BENCHES: dict[str, tuple[dict[str, float], dict[str, float]]] = {
    "Buck": ({"V": 17.4, "D": 0.8, "R": 4, "switched.RSwitch": 0.85}, {"R": 200, "D": 0.5}),
    "Boost": ({"V": 35, "D": 0.15, "R": 3}, {"R": 60, "switched.C": 100e-6}),
    "BuckBoost": ({"V": 17.4, "D": 0.5, "R": 20}, {"R": 200}),
}
"""An operating point in continuous conduction, and what makes it discontinuous."""
_SAMPLES_IN_A_PERIOD = 200
_HOUR = 3600


@suite("Switched and averaged converters", "Each other; the textbook ripple formulas")
def converters() -> Iterator[Check]:
    for name, (heavy, light) in _BENCHES.items():
        label = name.replace("kB", "k-b")
        for regime, point in (("continuous", heavy), ("discontinuous", heavy | light)):
            period = _settled_period(name, point)
            for quantity, symbol, unit in (("output voltage", "v", "V"), ("inductor current", "i", "A")):
                mean, averaged = period[f"{symbol}Switched"].mean(), period[f"{symbol}Averaged"].mean()
                yield Check(f"{label}, {regime}: mean {quantity}", mean, averaged, 0.01 * abs(mean), unit)

        # The formulas know no losses.
        point = heavy | {"switched.RSwitch": 0.001, "switched.VDiode": 0, "R": min(heavy["R"], 10)}
        point["D"] = max(point["D"], 0.3)
        period = _settled_period(name, point)
        inductance, capacitance, f = (period[f"switched.{symbol}"][0] for symbol in "LCf")
        source, duty = point["V"], point["D"]
        current = source * (1 - duty if name == "Buck" else 1) * duty / (inductance * f)
        load = abs(period["vSwitched"].mean()) / point["R"]
        voltage = (current / 8 if name == "Buck" else load * duty) / (capacitance * f)
        yield Check(f"{label}: current ripple", current, np.ptp(period["iSwitched"]), 0.05 * current, "A")
        yield Check(f"{label}: voltage ripple", voltage, np.ptp(period["vSwitched"]), 0.05 * voltage, "V")


@suite("Trackers", "The highest peak of the module's own power curve")
def trackers() -> Iterator[Check]:
    volts = np.linspace(0, 45, 901)
    shaded_current = _fmu("Heliostore.PV.Blocks.ShadedCurve").simulate(
        volts, {"v": volts, "TCell": 304.4}, {"shade": [0, 0, 0.7]}
    )["i"]
    power = volts * shaded_current
    for tracker, label in _TRACKERS.items():
        model = Model(
            f"{_EXAMPLES}.ShadedTracking", redeclare={"tracker": f"Heliostore.Control.Trackers.{tracker}"}
        )
        times = np.arange(0, 20, 0.1) + 0.05
        fmu = Fmu(build_fmu(model))
        sweeps = {"tracker.interval": 12} if tracker == "Sweep" else {}
        run = fmu.simulate(np.append(0, times), {}, {"shadowTime": 10, **sweeps}, ["power", "module.pMax"])
        sunny, shaded = run["power"][50:100].mean(), run["power"][-40:].mean()
        yield Check(f"{label} in steady sun, over the maximum", 1, sunny / run["module.pMax"][0], 0.01)
        which, peak = ("highest", power.max()) if sweeps else ("nearest", power[volts > 30].max())
        yield Check(f"{label} in shade: the {which} peak", peak, shaded, 0.01 * peak, "W")


@suite("Three-stage regulator", "Its set points at 29 °C; the tolerance is the effect of one duty count")
def regulator() -> Iterator[Check]:
    run = _fmu(f"{_EXAMPLES}.RegulatedSystem").simulate(
        np.append(0, np.arange(7 * _HOUR) + 0.5), outputs=["vBattery", "regulator.stage"]
    )
    for stage, name, reference in ((2, "Absorption", 14.28), (3, "Float", 13.48)):
        held = run["vBattery"][run["regulator.stage"] == stage][120:]
        furthest = held[np.argmax(abs(held - reference))]
        one_count = abs(np.diff(held)).max()
        yield Check(f"{name}: the voltage furthest from the set point", reference, furthest, one_count, "V")


@suite("Year-scale controllers", "A day's energy into the battery of the averaged, sampled systems")
def time_scales() -> Iterator[Check]:
    # The boost loses its diode's 0.4 V in 41 V, and 0.02 Ohm at the 32 V of a warm array.
    diode, resistive = 0.4 / 41, 0.02 * 550 / 32**2
    curve = {"K1": diode, "eta10": 1 / (1 + diode + resistive / 10), "eta100": 1 / (1 + diode + resistive)}
    mppt = {f"controller.{name}": value for name, value in curve.items()}
    mppt |= {"controller.setPoints.absorptionTime": 24 * _HOUR, "battery.socStart": 0.35}
    for sky, noon in (("clear", 1000), ("overcast", 300)):
        sampled: dict[str, float] = {"GNoon": noon, "supervisor.socFull": 1}
        yield _same_day(f"MPPT, {sky}", "BoostSystem", sampled, "MPPT", mppt, hours=12)

    # At full duty and without resistance, the buck is a PWM regulator's switch.
    pwm = find_module("Siemens SM55").values("pv.data")
    pwm |= {"pv.parallel": 1, "battery.cells": 6, "battery.capacityAh": 25, "battery.socStart": 0.6}
    sampled = {"regulator.counter.dutyMax": 1, "buck.RSwitch": 0.02, "sunset": 12 * _HOUR}
    yield _same_day("PWM through all three stages", "RegulatedSystem", sampled, "PWM", pwm, hours=10)


def _settled_period(bench: str, parameters: Mapping[str, float]) -> dict[str, np.ndarray]:
    """One switching period of a converter example, after its transient has died away."""
    fmu = _fmu(f"{_EXAMPLES}.{bench}")
    f = fmu.simulate([0], parameters=parameters, outputs=["switched.f"])["switched.f"][0]
    times = 0.04 + np.arange(_SAMPLES_IN_A_PERIOD) / (_SAMPLES_IN_A_PERIOD * f)
    outputs = [*fmu.outputs, "switched.L", "switched.C", "switched.f"]
    run = fmu.simulate(np.append(0, times), parameters=parameters, outputs=outputs, tolerance=1e-7)
    return {name: column[1:] for name, column in run.items()}


def _same_day(
    name: str,
    example: str,
    sampled: Mapping[str, float],
    controller: str,
    year_scale: Mapping[str, float],
    hours: int,
) -> Check:
    times = np.arange(0, hours * _HOUR + 1, 60)
    fine = _fmu(f"{_EXAMPLES}.{example}").simulate(times, {}, sampled, ["charged", "sun.y", "air.y"])
    model = Model(
        "Heliostore.Systems.StandAlone",
        redeclare={"controller": f"Heliostore.Control.PowerFlow.{controller}"},
    )
    weather = {
        "G": np.interp(times + 30, times, fine["sun.y"]),
        "TAmbient": fine["air.y"],
        "TBattery": fine["air.y"],
    }
    coarse = Fmu(build_fmu(model)).simulate(times, weather, year_scale, ["chargeEnergy"])
    reference = fine["charged"][-1] / _HOUR
    return Check(name, reference, coarse["chargeEnergy"][-1] / _HOUR, 0.02 * reference, "Wh")


@cache
def _fmu(name: str) -> Fmu:
    return Fmu(build_fmu(name))
