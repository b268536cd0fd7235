"""A simulation that a controller of the user's own steps from Python."""

from collections.abc import Callable
from functools import cached_property

import numpy as np
import pandas as pd

from heliostore.errors import InputError
from heliostore.parts.dispatch import HIGHEST, LOWEST, STEPPED
from heliostore.parts.grid import AVAILABLE, RATES, UNLIMITED_W
from heliostore.simulation.planning.observer import unplanned
from heliostore.simulation.result import Result
from heliostore.simulation.setup import Setup


class Stepping:
    """Call `step` until `finished`, then `result`."""

    def __init__(self, setup: Setup, result_of: Callable[[dict[str, np.ndarray]], Result]) -> None:
        if not {LOWEST.name, HIGHEST.name} <= set(setup.inputs):
            raise InputError(
                "The system has no battery that can be steered. Add [battery]; a class of your own needs "
                f"the inputs {LOWEST.name} and {HIGHEST.name}."
            )
        self._setup, self._result_of = setup, result_of
        self._run = setup.start()
        setup.conditions.columns[STEPPED] = True
        self._lowest, self._highest = self._run.inputs[LOWEST.name], self._run.inputs[HIGHEST.name]
        self._count = len(self._run.times) - 1
        self.step_s: int = setup.conditions.timeline.step
        self.state = State(self, 0)

    @property
    def finished(self) -> bool:
        return self._run.row >= self._count

    def step(self, battery_w: float | None = None) -> "State":
        """Simulate one interval. The power is positive in charge; None lets the battery follow the load.

        The battery does what it can of it, and gives way before load is shed or sun is spilled.
        """
        row = self._run.row
        if row >= self._count:
            raise InputError("The run is over. Take its result(), or start another.")
        if battery_w is not None:
            try:
                watts = float(battery_w)
            except (TypeError, ValueError):
                watts = np.nan
            if watts != watts:
                raise InputError(f"battery_w should be a power in W, or None, not {battery_w!r}.")
            self._lowest[row] = self._highest[row] = min(max(watts, -UNLIMITED_W), UNLIMITED_W)
        self._run.advance()
        self.state = State(self, row + 1)
        return self.state

    def result(self) -> Result:
        if not self.finished:
            raise InputError(
                f"The run is at step {self._run.row:,} of {self._count:,}. Step it until it is finished; "
                "step() without a power lets the battery follow the load."
            )
        return self._result

    @cached_property
    def _result(self) -> Result:
        return self._result_of(self._setup.finish(self._run))

    @cached_property
    def _supply_w(self) -> np.ndarray:
        return unplanned(self._setup)[0].sum(axis=0)

    @cached_property
    def _load_w(self) -> np.ndarray:
        columns = self._setup.conditions.columns
        return np.resize(columns.get("demand", 0) + columns.get("dcDemand", 0), self._count)

    def _mean_w(self, row: int, forward: str, backward: str) -> float:
        """The net of two meters over the interval before `row`."""
        names, outputs = self._setup.outputs, self._run.outputs
        if not row or forward not in names:
            return 0.0
        ahead, back = outputs[names[forward]], outputs[names[backward]]
        return float(ahead[row] - ahead[row - 1] - back[row] + back[row - 1]) / self.step_s


class State:
    """What a controller sees at the start of an interval. After the run, its last interval stands in."""

    __slots__ = ("_coming", "_of", "_row")

    def __init__(self, of: Stepping, row: int) -> None:
        self._of, self._row, self._coming = of, row, min(row, of._count - 1)

    @property
    def time(self) -> pd.Timestamp:
        """In local standard time."""
        start = self._of._setup.conditions.timeline.index[self._coming]
        return start if self._row == self._coming else start + pd.Timedelta(seconds=self._of.step_s)

    @property
    def soc(self) -> float:
        return float(self._of._run.outputs["soc"][self._row])

    @property
    def pv_w(self) -> float:
        """Sun and wind on offer in this interval, after their own converters."""
        return float(self._of._supply_w[self._coming])

    @property
    def load_w(self) -> float:
        return float(self._of._load_w[self._coming])

    @property
    def buy_per_kwh(self) -> float | None:
        rates = self._of._setup.conditions.columns.get(RATES)
        return rates and float(rates.tariff.buy[self._coming])

    @property
    def sell_per_kwh(self) -> float | None:
        rates = self._of._setup.conditions.columns.get(RATES)
        return rates and float(rates.tariff.sell[self._coming])

    @property
    def grid_available(self) -> bool:
        columns = self._of._setup.conditions.columns
        return bool(columns[AVAILABLE.name][self._coming]) if AVAILABLE.name in columns else RATES in columns

    @property
    def battery_w(self) -> float:
        """What the battery really took in the interval just past."""
        return self._of._mean_w(self._row, "chargeEnergy", "dischargeEnergy")

    @property
    def grid_w(self) -> float:
        """The net import in the interval just past."""
        return self._of._mean_w(self._row, "grid.imported", "grid.exported")

    def __repr__(self) -> str:
        names = (name for name, member in vars(State).items() if isinstance(member, property))
        return f"State({', '.join(f'{name}={getattr(self, name)!r}' for name in names)})"
