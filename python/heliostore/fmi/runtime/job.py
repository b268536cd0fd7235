"""One checked request to simulate, as every runtime receives it."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from heliostore.errors import SimulationError

if TYPE_CHECKING:
    from heliostore.fmi.runtime.fmu import Fmu

Columns = dict[str, np.ndarray]

# Limits for the runtimes that step from Python, between two rows or time events.
MOST_STATE_EVENTS = 5000
MOST_STEPS = 200_000


def time_resolution(time: float) -> float:
    """Instants closer than this differ by rounding only."""
    return 64 * math.ulp(time)


@dataclass(frozen=True)
class Job:
    """A runtime's `run(job)` fills `outputs`: row k just after the inputs of row k are applied."""

    fmu: "Fmu"
    times: np.ndarray
    parameters: dict[str, float]
    inputs: Columns
    outputs: Columns
    tolerance: float

    def failure(self, time: float, reason: str) -> SimulationError:
        moment = f"{time:.9g} s" + (f" (day {int(time // 86400) + 1})" if time >= 86400 else "")
        reason = reason.strip().rstrip(".") or "the FMU reported an error and gave no reason"
        return SimulationError(f"{self.fmu.description.modelName} failed at {moment}: {reason}.")
