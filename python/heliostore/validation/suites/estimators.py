"""The Kalman filter on a battery model that is not its own."""

from collections.abc import Iterator, Mapping

import numpy as np

from heliostore.calibration.battery import fit_battery
from heliostore.calibration.battery_log import ROOM, Log
from heliostore.fmi.export import build_fmu
from heliostore.fmi.runtime import Fmu
from heliostore.parts.battery import BatterySection
from heliostore.parts.battery.catalogue import MODELS
from heliostore.validation.check import Check, suite

HOUR = 3600
_START = 0.68
_CYCLE = ((0, 0.2), (-20, 4.8), (0, 1), (20, 4.8), (0, 0.5))  # amperes and hours
_FAST_DISCHARGE = ((0, 0.1), (-50, 1), (0, 0.5), (-50, 0.9), (0, 0.5))


def _plant(model: str, soc: float, seconds: np.ndarray, current: np.ndarray) -> Mapping[str, np.ndarray]:
    section = BatterySection(model=model, chemistry="lfp", cells=6, capacity_ah=100, initial_soc=soc)
    fmu = Fmu(build_fmu(MODELS[model].block))
    return fmu.simulate(seconds, {"current": current}, section.values("battery", 1), ["v", "soc"], 1e-7)


def _log(model: str, steps: tuple[tuple[float, float], ...]) -> Log:
    current = np.concatenate([np.full(round(120 * hours), float(amperes)) for amperes, hours in steps])
    seconds = 30.0 * np.arange(len(current))
    volts = _plant(model, 1, seconds, current)["v"] + np.random.default_rng(1).normal(0, 0.003, len(current))
    return Log(model, seconds, current, volts, np.full(len(current), ROOM))


def _worst_points(model: str, data: Mapping[str, float], start_error: float) -> float:
    """After two hours of a day of random use. Sensors: 20 mV and 0.3 A of noise, and an offset of 0.1 A."""
    random, seconds = np.random.default_rng(7), np.arange(0.0, 24 * HOUR, 5)
    current = random.choice([-8, -3, 0, 3, 8], seconds.size // 120).repeat(120)
    current = current - 5.4 * np.sin(2 * np.pi * seconds / (24 * HOUR))
    truth = _plant(model, _START, seconds, current)
    sensors = {
        "voltage": truth["v"] + random.normal(0, 0.02, seconds.size),
        "current": current + random.normal(0.1, 0.3, seconds.size),
    }
    estimator = Fmu(build_fmu("Heliostore.Batteries.Blocks.KalmanEstimator"))
    soc = estimator.simulate(seconds, sensors, {**data, "socStart": _START + start_error})["soc"]
    return float(100 * np.abs(soc - truth["soc"])[seconds >= 2 * HOUR].max())


@suite("Kalman filter on LFP", "a simulated battery; the filter's data are a fit to a cycle and a discharge")
def kalman_on_lfp() -> Iterator[Check]:
    for model in ("lithium-ion", "tremblay"):
        logs = [_log(model, _CYCLE), _log(model, _FAST_DISCHARGE)]
        fit = fit_battery(logs, "nonlinear-dynamic", 6, 100, starts=2)
        for start, error in (("right", 0), ("30 points high", 0.3), ("30 points low", -0.3)):
            is_flattest = model == "tremblay" and error < 0
            miss = "a few millivolts in the table are worth as many points" if is_flattest else ""
            result = _worst_points(model, fit.values, error)
            yield Check(f"Largest error on {model}, starting {start}", 0, result, 3, "points", miss)
