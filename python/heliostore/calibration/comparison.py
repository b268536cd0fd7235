"""Measurements beside a model's values, and the errors between them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True, eq=False)
class Comparison:
    """A file's measurements beside the fitted model's values and, if there are any, the library's."""

    source: str
    is_held_out: bool
    x: np.ndarray
    measured: np.ndarray
    fitted: np.ndarray
    generic: np.ndarray | None = None
    durations: np.ndarray | None = None  # of a log's rows
    direction: np.ndarray | None = None  # of a log's current: 1 in charge, -1 in discharge, 0 at rest


@dataclass(frozen=True)
class Quantity:
    """What is compared, and against what it is plotted."""

    name: str
    unit: str
    x_label: str
    is_log: bool = False  # rows that follow each other in time


def errors(comparisons: Sequence[Comparison], unit: str, generic: bool = False) -> dict[str, float]:
    """Each file counts alike. A log's main figures are means over the time in which current flows."""
    of_each = [_errors(each, f"rmse_{unit.lower()}", generic) for each in comparisons]
    pooled = {}
    for key in dict.fromkeys(key for found in of_each for key in found):
        figures = [found[key] for found in of_each if key in found]
        pooled[key] = max(figures) if key == "worst_percent" else float(np.sqrt(np.mean(np.square(figures))))
    return pooled


def _errors(comparison: Comparison, key: str, generic: bool) -> dict[str, float]:
    measured, durations, direction = comparison.measured, comparison.durations, comparison.direction
    miss = (
        comparison.generic if generic and comparison.generic is not None else comparison.fitted
    ) - measured
    percent = 100 * miss / measured
    if durations is None or direction is None:
        return {key: _rms(miss), "rmse_percent": _rms(percent), "worst_percent": float(np.abs(percent).max())}
    under_load = durations * (direction != 0) if direction.any() else durations
    found = {key: _rms(miss, under_load), "rmse_percent": _rms(percent, under_load)}
    if (direction < 0).any():
        found[f"discharge_{key}"] = _rms(miss, durations * (direction < 0))
    return found | {f"whole_log_{key}": _rms(miss, durations)}


def _rms(values: np.ndarray, weights: np.ndarray | None = None) -> float:
    return float(np.sqrt(np.average(values**2, weights=weights)))
