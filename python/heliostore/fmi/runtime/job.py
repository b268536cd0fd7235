"""One checked request to simulate, as every runtime receives it."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from heliostore.errors import SimulationError
from heliostore.fmi import integrator
from heliostore.fmi.runtime.unpacked import Unpacked

Columns = dict[str, np.ndarray]

# Limits for the runtimes that step from Python, between two rows or time events.
MOST_STATE_EVENTS = 5000
MOST_STEPS = 200_000


def time_resolution(time: float) -> float:
    """Instants closer than this differ by rounding only."""
    return 64 * math.ulp(time)


class Ended(SimulationError):
    """The model ended its own run. The first `rows` rows of the outputs are good."""

    rows = 0
    remark = ""


@dataclass(frozen=True)
class Job:
    """A runtime's `run(job)` fills `outputs`: row k just after the inputs of row k are applied."""

    fmu: Unpacked
    times: np.ndarray
    parameters: dict[str, Any]
    """Numbers, and the texts of String parameters."""
    inputs: Columns
    outputs: Columns
    tolerance: float
    finals: Columns = field(default_factory=dict)
    """Columns of one value, for the last row. Only the native runtime fills them."""

    @property
    def longest_step(self) -> float:
        widest_gap = float(np.diff(self.times).max(initial=0))
        return integrator.longest_step(self.times[-1] - self.times[0], widest_gap, self.fmu.follows_time)

    def results(self, rows: int) -> Columns:
        columns = {name: column[:rows] for name, column in self.outputs.items()} | self.finals
        faults = [
            (rows - len(column) + int(np.argmin(np.isfinite(column))), name)
            for name, column in columns.items()
            if not np.isfinite(column).all()
        ]
        if faults:
            row, name = min(faults, key=lambda fault: fault[0])
            raise self.failure(self.times[row], f"{name} is not a finite number")
        return columns

    def failure(self, time: float, reason: str) -> SimulationError:
        reason = reason.strip().rstrip(".") or "the FMU reported an error and gave no reason"
        return SimulationError(f"{self.fmu.description.modelName} failed at {_moment(time)}: {reason}.")

    def ended(self, time: float, rows: int) -> Ended:
        remark = f"{self.fmu.description.modelName} ended the simulation itself at {_moment(time)}"
        end = Ended(f"{remark}. Stop at or before that time.")
        end.rows, end.remark = rows, f"{remark}, and the results end there."
        return end

    def is_at_row(self, time: float, row: int) -> bool:
        return time + time_resolution(time) >= self.times[row]


def _moment(time: float) -> str:
    return f"{time:.9g} s" + (f" (day {int(time // 86400) + 1})" if time >= 86400 else "")
