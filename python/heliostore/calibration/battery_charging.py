"""Keeping a model's charge as it was, after a fit to discharges alone."""

from collections.abc import Mapping, Sequence

import numpy as np

from heliostore.calibration.battery_bench import Bench, Drive
from heliostore.calibration.battery_log import ROOM, Log
from heliostore.calibration.battery_start import unknowns_of
from heliostore.calibration.optimiser import solve

CHARGE_FIELDS = {
    "ciemat": ("chargeSlope", "chargeKinetic", "chargePole", "chargeOhmic", "efficiencyGain"),
    "lead-acid": ("acceptance", "tail", "gassing"),
    "nonlinear-dynamic": ("RCharge", "fullRise"),
    "pspice": ("chargeSlope", "chargePole", "chargeOhmic"),
}
"""Of the models whose charge has constants of its own. A fit moves the state of charge and rest voltage."""
_RATES = (0.05, 0.1, 0.2)  # 1/h, the span of solar chargers
_FINAL_RATE = 0.01  # 1/h, at which absorption ends
_ROWS = 60  # of the discharge; every row of a cycle moves the same charge
_BULK_ROWS, _ABSORPTION_ROWS, _OVERCHARGE_ROWS = 48, 15, 15  # which return 80, 105 and 130 % of it
_GASSING_MODELS = ("ciemat", "lead-acid")  # the others fill in bulk, and take no overcharge
_MOST_LOGS = 4


def kept_charging(
    bench: Bench, model: str, fitted: Mapping[str, float], generic: Mapping[str, float], logs: Sequence[Log]
) -> dict[str, float]:
    """The constants with which the fitted cell recharges like the generic one, after discharges as logged."""
    gasses = model in _GASSING_MODELS
    drives = [_cycle(log, rate, bench.capacity_ah, gasses) for log in _spread(logs) for rate in _RATES]
    if not drives:
        return {}

    def recharges(data: Mapping[str, float]) -> np.ndarray:
        return np.concatenate([bench.voltage(data, drive)[_ROWS:] for drive in drives]) / bench.cells

    def changes(values: Mapping[str, float]) -> dict[str, float]:
        return {name.removeprefix("data."): value for name, value in values.items()}

    wanted = recharges(generic)
    unknowns = unknowns_of(model, CHARGE_FIELDS[model], fitted, bench.units, 1)
    found = solve(lambda values: recharges({**fitted, **changes(values)}) - wanted, unknowns, starts=1)
    return changes({each.name: each.value for each in found})


def _spread(logs: Sequence[Log]) -> list[Log]:
    """From the slowest discharge to the fastest."""
    ranked = sorted((log for log in logs if log.charge_ah().min() < 0), key=_drawn_amperes)
    return [ranked[round(at)] for at in np.linspace(0, len(ranked) - 1, min(len(ranked), _MOST_LOGS))]


def _drawn_amperes(log: Log) -> float:
    """The mean over the charge drawn, so that rests do not count."""
    return -float(np.average(log.current[:-1], weights=np.diff(log.charge_ah()).clip(max=0)))


def _cycle(log: Log, bulk_rate: float, capacity_ah: float, gasses: bool) -> Drive:
    """A discharge from full like the log's; then bulk, and if it gasses, absorption and overcharge."""
    final_rate = _FINAL_RATE if gasses else bulk_rate
    rows = np.arange(_BULK_ROWS + _ABSORPTION_ROWS + gasses * _OVERCHARGE_ROWS)
    rates = np.interp(rows, [_BULK_ROWS, _BULK_ROWS + _ABSORPTION_ROWS], [bulk_rate, final_rate])
    current = np.append(np.full(_ROWS, -_drawn_amperes(log)), rates * capacity_ah)
    steps_s = 3600 * np.ptp(log.charge_ah()) / _ROWS / np.abs(current)
    seconds, ones = np.cumsum(steps_s) - steps_s, np.ones(len(current))
    return Drive.of(Log("recharge", seconds, current, ones, ROOM * ones, initial_soc=1))
