"""A scenario with everything worked out that Python contributes to its run."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from heliostore.simulation.result import Result
from heliostore.simulation.running import Simulation
from heliostore.simulation.setup import Setup


@dataclass(frozen=True)
class Design:
    setup: Setup
    result: Result
    inputs: dict[str, Any]
    """One number, or one for each edge of the timeline. A plan made during the run is among them."""

    @property
    def times(self) -> np.ndarray:
        return self.setup.conditions.timeline.seconds

    @property
    def step(self) -> float:
        return float(self.setup.conditions.timeline.step)

    @property
    def columns(self) -> dict[str, np.ndarray]:
        return {name: values for name, values in self.inputs.items() if np.ndim(values)}

    @property
    def constants(self) -> dict[str, float]:
        return {name: value for name, value in self.inputs.items() if not np.ndim(value)}

    @property
    def about(self) -> list[str]:
        start, summary = self.setup.conditions.timeline.index[0], self.result.summary
        key, name = (
            ("served_kwh", "servedEnergy")
            if summary["load_kwh"]
            else ("pv_available_kwh", "pvAvailableEnergy")
        )
        return [
            f"The scenario “{self.setup.scenario.name}”, exported by Heliostore. Time 0 is "
            f"{start:%Y-%m-%d %H:%M} in local standard time, and each input holds for {self.step:g} s.",
            f"After {summary['simulated_days']:,.6g} days, {name} should read {3.6e6 * summary[key]:.4g} J.",
        ]


def design_of(simulation: Simulation) -> Design:
    setup, result = simulation._setup(), simulation.run()
    trace = result._readings.trace
    inputs = {name: trace[name] for name in setup.built.fmu.inputs if name in trace}
    return Design(setup, result, {name: _as_constant(values) for name, values in inputs.items()})


def _as_constant(values: Any) -> Any:
    column = np.asarray(values, dtype=float)
    return float(column.flat[0]) if np.ptp(column) == 0 else column
