"""A battery's FMU, put through a log or a datasheet's discharges."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from heliostore.calibration.battery_log import RESTING, ROOM, Log
from heliostore.fmi.export import build_fmu
from heliostore.fmi.runtime import Fmu
from heliostore.parts.battery.catalogue import MODELS
from heliostore.parts.battery.cell import SIZE_FIELDS
from heliostore.parts.records import record_values

FULLEST = "fullest"
"""An entry beside a record's fields: the state of charge at which a log's charger leaves the battery."""
_TOLERANCE = 1e-6
# Less than any battery's, so that of two peaks of charge that may both be full, the first is taken.
_LOWEST_EFFICIENCY = {False: 0.75, True: 0.97}  # by whether the battery is managed
_STEPS_KEPT_FOR_A_SAMPLE = 4
_MOST_WEIGHT_AT_REST = 0.02  # of that under load: enough to part the open-circuit voltage from the losses


@dataclass(frozen=True, eq=False)
class Drive:
    """The rows of a log at which the FMU's inputs change, and those at which the voltage is compared."""

    log: Log
    rows: np.ndarray
    current: np.ndarray  # the mean from each of `rows` to the next
    sampled: np.ndarray
    weights: np.ndarray  # of the sampled rows; they add up to 1
    missing_ah: dict[bool, float]  # at the start, by whether the battery is managed

    @classmethod
    def of(cls, log: Log, most_samples: int | None = None) -> "Drive":
        """A long log is thinned. Its charge, its largest steps and the current at each sample are kept."""
        weights, is_resting = log.durations, log.direction == 0
        if (at_rest := weights[is_resting].sum()) and (under_load := weights[~is_resting].sum()):
            weights[is_resting] *= min(1, _MOST_WEIGHT_AT_REST * under_load / at_rest)
        rows, sampled = np.arange(len(weights)), np.flatnonzero(weights)
        if most_samples and len(sampled) > most_samples:
            marks = (np.arange(most_samples) + 0.5) / most_samples * weights.sum()
            weights = np.bincount(np.searchsorted(np.cumsum(weights), marks), minlength=len(rows))
            sampled = np.flatnonzero(weights)
            rows = _rows_to_keep(log.current, sampled, _STEPS_KEPT_FOR_A_SAMPLE * most_samples)
        charge = log.charge_ah()
        mean = np.append(3600 * np.diff(charge[rows]) / np.diff(log.seconds[rows]), log.current[rows[-1]])
        missing = {
            managed: float(charge[log.charge_ah(low).argmax()]) for managed, low in _LOWEST_EFFICIENCY.items()
        }
        return cls(log, rows, mean, sampled, weights[sampled] / weights.sum(), missing)


def _rows_to_keep(current: np.ndarray, sampled: np.ndarray, most_steps: int) -> np.ndarray:
    jumps = np.abs(np.diff(current, prepend=current[0])) / np.abs(current).max()
    steps = np.argsort(-jumps, kind="stable")[:most_steps]
    rows = np.unique(np.concatenate([[0], sampled, steps[jumps[steps] > 5 * RESTING]]))
    # Where the current moves on before the next row, the sample's own current gets an interval to itself.
    drifts = np.abs(current[rows[:-1]] - np.add.reduceat(current, rows)[:-1] / np.diff(rows))
    return np.union1d(rows, rows[:-1][drifts > 0.1 * RESTING * np.abs(current).max()] + 1)


class Bench:
    """`data` is always the whole record of one cell, by its fields."""

    def __init__(self, model: str, cells: int, capacity_ah: float) -> None:
        self.cells, self.capacity_ah = cells, capacity_ah
        self._fmu = Fmu(build_fmu(MODELS[model].block))
        self._defaults = record_values(MODELS[model].record)
        variables = {field: self._fmu.variables[f"battery.data.{field}"] for field in self._defaults}
        self.units = {
            field: variable.unit or (variable.declaredType and variable.declaredType.unit) or ""
            for field, variable in variables.items()
        }

    def values(self, data: Mapping[str, float]) -> dict[str, float]:
        """As a parameter file names them: the size, and each field or array that is not the default."""
        changed = {field.partition("[")[0] for field, usual in self._defaults.items() if data[field] != usual}
        changed -= set(SIZE_FIELDS)
        fields = {
            f"data.{field}": value for field, value in data.items() if field.partition("[")[0] in changed
        }
        return {"cells": self.cells, "capacityAh": self.capacity_ah} | fields

    def parameters(self, data: Mapping[str, float], soc: float) -> dict[str, float]:
        return {f"battery.{name}": value for name, value in (self.values(data) | {"socStart": soc}).items()}

    def initial_soc(self, data: Mapping[str, float], drive: Drive) -> float:
        """Unless it is stated, the battery is taken to be full where the log has put most charge into it."""
        if drive.log.initial_soc is not None:
            return drive.log.initial_soc
        missing = drive.missing_ah[bool(data["managed"])] / (self.capacity_ah * data["capacityFactor"])
        return min(max(data.get(FULLEST, 1) - missing, 0.0), 1.0)

    def voltage(self, data: Mapping[str, float], drive: Drive) -> np.ndarray:
        log, rows = drive.log, drive.rows
        inputs = {"current": drive.current, "T": log.kelvin[rows]}
        return self._run(data, self.initial_soc(data, drive), log.seconds[rows], inputs, ["v"])["v"][
            np.searchsorted(rows, drive.sampled)
        ]

    def capacity(self, data: Mapping[str, float], hours: float, rated_ah: float, end_volts: float) -> float:
        """The Ah that a full battery gives at a rating's current, until it is empty or at `end_volts`."""
        shares = np.linspace(0, 3, 301)
        inputs = {"current": -rated_ah / hours, "T": ROOM}
        run = self._run(data, 1.0, 3600 * hours * shares, inputs, ["v", "battery.level"])
        margin = np.minimum(run["v"] / self.cells - end_volts, run["battery.level"])
        if margin[0] <= 0 or margin.min() > 0:
            return rated_ah * (margin[0] if margin[0] <= 0 else shares[-1] + margin.min())
        last = int((margin <= 0).argmax())
        return rated_ah * float(np.interp(0, margin[[last, last - 1]], shares[[last, last - 1]]))

    def _run(
        self, data: Mapping[str, float], soc: float, times: np.ndarray, inputs: Mapping, outputs: list[str]
    ) -> Mapping[str, np.ndarray]:
        return self._fmu.simulate(times, inputs, self.parameters(data, soc), outputs, _TOLERANCE)
