"""Bounded least squares from several starts, and what the data say about each parameter.

Every unknown has a usual value and a plausible spread about it. A weak pull towards the usual value keeps
an unknown there if the data say nothing, and how far the data narrow its spread tells whether they
determine it. The pull weakens as the fit improves, so that it does not bias a model that is right.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from heliostore.errors import SimulationError

Residuals = Callable[[dict[str, float]], np.ndarray]
Progress = Callable[[float, str], None]
"""Called with the share of the work that is done, and a few words on it."""

DEFAULT_STARTS = 6
_SCOUTING_STEPS = 12
_POLISHING_STEPS = 40
_DIFFERENCE = 1e-4  # of a spread
_UNDETERMINED = 0.5  # the share of its spread that the data leave to an unknown


@dataclass(frozen=True)
class Unknown:
    """`spread` is an amount; or, if `logarithmic`, a factor."""

    name: str
    usual: float
    low: float
    high: float
    spread: float
    unit: str = ""
    logarithmic: bool = False

    def value(self, spreads: float) -> float:
        value = self.usual * self.spread**spreads if self.logarithmic else self.usual + self.spread * spreads
        return float(min(max(value, self.low), self.high))

    def spreads(self, value: float) -> float:
        if self.logarithmic:
            return math.log(value / self.usual, self.spread)
        return (value - self.usual) / self.spread


@dataclass(frozen=True)
class Estimate:
    name: str
    value: float
    unit: str
    error: float | None = None  # one standard error, if it can be told
    is_determined: bool = True
    is_on_bound: bool = False


def solve(
    residuals: Residuals,
    unknowns: Sequence[Unknown],
    starts: int = DEFAULT_STARTS,
    progress: Progress | None = None,
    affordable_trials: float = math.inf,
    least_misfit: float = 1e-9,
) -> list[Estimate]:
    """Minimise the sum of the squared residuals. Neighbours among them may be alike, as in a log.

    `least_misfit` is what the data cannot be trusted beyond, for data so few that they are met exactly.
    """
    wanted_trials = len(unknowns) * (DEFAULT_STARTS * _SCOUTING_STEPS + 2 * _POLISHING_STEPS)
    effort = min(max(affordable_trials / wanted_trials, 0.25), 1)
    scouting, polishing = round(effort * _SCOUTING_STEPS), round(effort * _POLISHING_STEPS)
    problem = _Problem(residuals, unknowns, least_misfit)
    report = progress or (lambda share, text: None)
    origin = np.zeros(len(unknowns))
    random = np.random.default_rng(0)
    report(0, f"start 1 of {starts}")
    pull = max(1e-3 * float(np.linalg.norm(problem.first)), least_misfit)
    scouts = []
    for start in range(starts):
        scouts.append(
            problem.descend(random.normal(0, 0.4, len(origin)) if start else origin, pull, scouting)
        )
        report(
            (start + 1) / (starts + 4), f"start {start + 2} of {starts}" if start + 1 < starts else "refining"
        )
    best = min(scouts, key=lambda x: float(np.linalg.norm(problem.residuals(x))))
    best = problem.descend(best, pull, polishing)
    report((starts + 2) / (starts + 4), "refining")
    best = problem.descend(best, problem.misfit(best), polishing)
    report(1, "done")
    return problem.estimates(best)


class _Problem:
    """The unknowns measured in spreads from their usual values, which makes them all of order one."""

    def __init__(self, residuals: Residuals, unknowns: Sequence[Unknown], least_misfit: float) -> None:
        self._residuals, self._unknowns, self._least_misfit = residuals, unknowns, least_misfit
        self._low = np.array([unknown.spreads(unknown.low) for unknown in unknowns])
        self._high = np.array([unknown.spreads(unknown.high) for unknown in unknowns])
        self.first = residuals(self._values(np.zeros(len(unknowns))))

    def _values(self, x: np.ndarray) -> dict[str, float]:
        return {unknown.name: unknown.value(own) for unknown, own in zip(self._unknowns, x, strict=True)}

    def residuals(self, x: np.ndarray) -> np.ndarray:
        try:
            return self._residuals(self._values(x))
        except SimulationError:  # a trial that cannot be solved is merely a bad one
            return 100 * np.abs(self.first) + 1

    def misfit(self, x: np.ndarray) -> float:
        """The residuals' length over the root of how many are independent, by their autocorrelation."""
        residuals = self.residuals(x)
        count = len(residuals)
        covariance = np.fft.irfft(np.abs(np.fft.rfft(residuals, 2 * count)) ** 2)[:count]
        alike = covariance[: np.argmax(np.append(covariance, 0) <= 0.05 * covariance[0])]
        variance = (2 * alike.sum() - covariance[0]) / max(count - len(x), 1)
        return max(math.sqrt(abs(variance)), self._least_misfit)

    def _jacobian(self, x: np.ndarray) -> np.ndarray:
        here = self.residuals(x)
        steps = np.where(x + _DIFFERENCE > self._high, -_DIFFERENCE, _DIFFERENCE)
        return np.transpose([(self.residuals(x + shift) - here) / shift.sum() for shift in np.diag(steps)])

    def descend(self, start: np.ndarray, pull: float, steps: int) -> np.ndarray:
        from scipy.optimize import least_squares

        # SciPy sizes its first step by the start, so that must not be the origin.
        found = least_squares(
            lambda y: np.concatenate([self.residuals(y - 1), pull * (y - 1)]),
            np.clip(start, self._low + 1e-3, self._high - 1e-3) + 1,
            lambda y: np.vstack([self._jacobian(y - 1), pull * np.eye(len(y))]),
            bounds=(self._low + 1, self._high + 1),
            x_scale=0.2,
            ftol=1e-5,
            gtol=1e-14,
            max_nfev=steps,
        )
        return found.x - 1

    def estimates(self, x: np.ndarray) -> list[Estimate]:
        sensitivity = self._jacobian(x) / self.misfit(x)
        _, singular, directions = np.linalg.svd(np.vstack([sensitivity, np.eye(len(x))]), full_matrices=False)
        left = np.sqrt(((directions / singular[:, None]) ** 2).sum(axis=0))
        estimates = []
        for position, unknown in enumerate(self._unknowns):
            usual = np.where(np.arange(len(x)) == position, 0, x)
            is_idle = np.allclose(self.residuals(usual), self.residuals(x), rtol=1e-6, atol=0)
            x = usual if is_idle else x
            value = unknown.value(x[position])
            slope = value * math.log(unknown.spread) if unknown.logarithmic else unknown.spread
            margin = min(x[position] - self._low[position], self._high[position] - x[position])
            error = float(left[position] * slope) if left[position] < _UNDETERMINED else None
            estimates.append(
                Estimate(
                    unknown.name,
                    value,
                    unknown.unit,
                    error,
                    error is not None,
                    bool(margin < 2e-3 and not is_idle),
                )
            )
        return estimates
