"""Keeping a model's charge as it was, after a fit to discharges alone."""

from collections.abc import Mapping, Sequence

import numpy as np

from heliostore.calibration.battery_bench import Bench, Drive
from heliostore.calibration.battery_log import ROOM, Log
from heliostore.calibration.battery_start import unknowns_of
from heliostore.calibration.optimiser import solve

CHARGE_FIELDS = {
    "ciemat": ("chargeSlope", "chargeKinetic", "chargePole", "chargeOhmic"),
    "nonlinear-dynamic": ("RCharge", "fullRise"),
    "pspice": ("chargeSlope", "chargePole", "chargeOhmic"),
}
"""Of the models whose charge has constants of its own. A fit rescales the state of charge under them."""
_RATE = 0.1  # 1/h
_RETURNED = 1.05  # of the charge drawn
_ROWS = 60  # each way


def kept_charging(
    bench: Bench, model: str, fitted: Mapping[str, float], generic: Mapping[str, float], logs: Sequence[Log]
) -> dict[str, float]:
    """The constants with which the fitted cell recharges like the generic one, from the logs' depth."""
    amperes = _RATE * bench.capacity_ah
    drawn_ah = max(float(np.ptp(log.charge_ah())) for log in logs)
    step_s = 3600 * drawn_ah / amperes / _ROWS
    current = np.repeat([-amperes, amperes], [_ROWS, round(_RETURNED * _ROWS)])
    seconds, ones = step_s * np.arange(len(current)), np.ones(len(current))
    drive = Drive.of(Log("recharge", seconds, current, ones, ROOM * ones, initial_soc=1))
    wanted = bench.voltage(generic, drive)[_ROWS:]

    def changes(values: Mapping[str, float]) -> dict[str, float]:
        return {name.removeprefix("data."): value for name, value in values.items()}

    def residuals(values: Mapping[str, float]) -> np.ndarray:
        return (bench.voltage({**fitted, **changes(values)}, drive)[_ROWS:] - wanted) / bench.cells

    unknowns = unknowns_of(model, CHARGE_FIELDS[model], fitted, bench.units, step_s)
    return changes({each.name: each.value for each in solve(residuals, unknowns, starts=1)})
