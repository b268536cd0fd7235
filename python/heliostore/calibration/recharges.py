"""The recharges in a lead-acid battery's log, and what a model does on the same charger.

Under a constant voltage it is the current that tells of the battery. Replaying that current instead
turns a small error of the charge into a large one of the voltage, and says little about the hours it takes.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from heliostore.calibration.battery_log import Log
from heliostore.fmi.export import build_fmu
from heliostore.fmi.runtime import Fmu

HOUR = 3600
_REACHED_V = 0.008  # a cell this close to the absorption voltage has reached it
_LOWEST_ABSORPTION_V = 2.2
_SPAN_S = HOUR / 2  # over which a noisy current is averaged
_HELD_SHARE = 0.6  # of an absorption's readings, that must be at its voltage
_SMALLEST_RATE = 0.002  # 1/h, about what a logger resolves
_UNBOUNDED_V = 10  # of a cell
_TOLERANCE = 1e-6


@dataclass(frozen=True)
class Recharge:
    """Its times are those of the log."""

    start_s: float
    reached_s: float
    end_s: float
    volts: float

    @property
    def hours(self) -> tuple[float, float]:
        """In bulk and in absorption."""
        return (self.reached_s - self.start_s) / HOUR, (self.end_s - self.reached_s) / HOUR


def find_recharges(log: Log, cells: int) -> Iterator[Recharge]:
    """Those that hold a voltage for an hour or more, while the current falls."""
    seconds, direction = log.seconds, log.direction
    drawing = np.flatnonzero(direction < 0)
    for first, last in zip([0, *drawing], [*drawing, len(seconds)], strict=True):
        if last - first < 3:
            continue
        rows = first + np.flatnonzero((direction[first:last] > 0) & np.isfinite(log.voltage[first:last]))
        if not rows.size:
            continue
        volts = float(np.quantile(log.voltage[rows], 0.85))
        is_held = log.voltage[rows] >= volts - cells * _REACHED_V
        held = np.flatnonzero(is_held)
        reached, end = seconds[rows[held[[0, -1]]]].tolist()
        if end - reached < 2 * _SPAN_S or volts < cells * _LOWEST_ABSORPTION_V:
            continue
        early, _, late = _mean_currents(log, np.array([reached, reached + _SPAN_S, end - _SPAN_S + 1, end]))
        if late < 0.75 * early and is_held[held[0] : held[-1]].mean() > _HELD_SHARE:
            yield Recharge(float(seconds[rows[0]]), reached, end, volts)


def _mean_currents(log: Log, edges: np.ndarray) -> np.ndarray:
    return np.diff(np.interp(edges, log.seconds, log.charge_ah())) * HOUR / np.diff(edges)


class ChargerReplay:
    """A log whose absorption stages impose their voltage, and whose other rows impose their current."""

    def __init__(self, log: Log, times: np.ndarray, cells: int, capacity_ah: float) -> None:
        """`times` are those at which the imposed current may change."""
        self.recharges = list(find_recharges(log, cells))
        self._log, self._cells, self._smallest_a = log, cells, _SMALLEST_RATE * capacity_ah
        for each in self.recharges:
            spans = np.linspace(
                each.reached_s, each.end_s, round((each.end_s - each.reached_s) / _SPAN_S) + 1
            )
            outside = (times < each.reached_s) | (times > each.end_s)
            times = np.union1d(times[outside], [each.start_s, *spans])
        self._times, self._currents = times, np.append(_mean_currents(log, times), 0)
        self._is_held = np.zeros(len(times), dtype=bool)
        for each in self.recharges:
            self._is_held |= (times >= each.reached_s) & (times < each.end_s)
        read = np.isfinite(log.voltage)
        volt_seconds = np.append(0, np.cumsum(log.voltage[read] * log.durations[read])[:-1])
        means = np.diff(np.interp(times, log.seconds[read], volt_seconds)) / np.diff(times)
        self._volts = np.where(self._is_held, np.append(means, 0), cells * _UNBOUNDED_V)
        self._kelvin = np.interp(times, log.seconds, log.kelvin)
        self._fmu = Fmu(build_fmu("Heliostore.Batteries.Blocks.Charger")) if self.recharges else None

    def current_errors(self, parameters: Mapping[str, float]) -> np.ndarray:
        """The logarithm of the model's current over the log's, for each half hour of absorption."""
        offered = np.where(self._is_held, self._currents.max(), self._currents)
        charge = self._run(self._times, offered, self._volts, self._kelvin, parameters)["charge"]
        taken, logged = np.append(np.diff(charge) / np.diff(self._times), 0), self._currents
        return np.log((taken[self._is_held] + self._smallest_a) / (logged[self._is_held] + self._smallest_a))

    def hours(self, recharge: Recharge, parameters: Mapping[str, float]) -> tuple[float, float]:
        """In bulk and in absorption, on a charger with the same mean current, voltage and final current.

        Up to the recharge the model follows the log's current alone.
        """
        start, end = recharge.start_s, recharge.end_s
        bulk_a = _mean_currents(self._log, np.array([start, max(recharge.reached_s, start + 1)]))[0]
        tail_a = _mean_currents(self._log, np.array([end - _SPAN_S, end]))[0]
        before, since = self._times < start, np.arange(0, 4 * (end - start), 60)

        def then(first: np.ndarray | float, later: np.ndarray | float) -> np.ndarray:
            return np.append(
                np.broadcast_to(first, before.shape)[before], np.broadcast_to(later, since.shape)
            )

        run = self._run(
            then(self._times, start + since),
            then(self._currents, bulk_a),
            then(self._cells * _UNBOUNDED_V, recharge.volts),
            then(self._kelvin, np.interp(np.minimum(start + since, end), self._times, self._kelvin)),
            parameters,
        )
        volts, amperes = run["v"][-len(since) :], run["i"][-len(since) :]
        reached = since[np.append(volts[:-1] >= recharge.volts - self._cells * _REACHED_V, True).argmax()]
        # The final current is the mean of the last half hour, so it flows in the middle of that.
        ended = since[np.append(amperes[:-1] <= tail_a, True).argmax()] + _SPAN_S / 2
        return float(reached / HOUR), float((ended - reached) / HOUR)

    def _run(
        self,
        times: np.ndarray,
        current: np.ndarray,
        volts: np.ndarray,
        kelvin: np.ndarray,
        parameters: Mapping[str, float],
    ) -> Mapping[str, np.ndarray]:
        assert self._fmu is not None
        inputs = {"current": current, "voltage": volts, "T": kelvin}
        return self._fmu.simulate(times, inputs, parameters, ["v", "i", "charge"], _TOLERANCE)
