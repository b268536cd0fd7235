"""What a fit found, how well it matches, and the files that keep it."""

import io
import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from heliostore.calibration.optimiser import Estimate
from heliostore.calibration.record import record_text
from heliostore.files import write_files
from heliostore.files.parameter_file import ParameterFile

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FORMAT_VERSION = 1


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


@dataclass(frozen=True, eq=False)
class Fit:
    model: str
    values: dict[str, float]  # as a parameter file names them
    record: str  # the library's record that these values fill
    quantity: Quantity
    estimates: list[Estimate]
    comparisons: list[Comparison]
    notes: list[str]
    details: dict[str, Any] | None = None  # further entries of the summary

    def errors(self, held_out: bool, generic: bool = False) -> dict[str, float]:
        chosen = [each for each in self.comparisons if each.is_held_out == held_out]
        return errors(chosen, self.quantity.unit, generic) if chosen else {}

    @property
    def summary(self) -> dict[str, Any]:
        fitted, held_out = self.errors(held_out=False), self.errors(held_out=True)
        return {
            "format_version": FORMAT_VERSION,
            "model": self.model,
            **fitted,
            **{f"holdout_{key}": held_out.get(key) for key in fitted | held_out},
            **(self.details or {}),
            "files": [
                {"file": each.source, "holdout": each.is_held_out, **errors([each], self.quantity.unit)}
                for each in self.comparisons
            ],
            "parameters": self.values,
            "standard_errors": {each.name: each.error for each in self.estimates if each.error is not None},
            "on_bound": [each.name for each in self.estimates if each.is_on_bound],
            "undetermined": [each.name for each in self.estimates if not each.is_determined],
            "notes": self.notes,
        }

    def plot(self) -> "Figure":
        from heliostore.calibration.plot import plot_residuals

        return plot_residuals(self)

    def save(self, folder: Path | str, name: str = "Fitted") -> list[Path]:
        """Write the parameter file, a Modelica record called `name`, the residuals and the summary."""
        summary, picture = self.summary, io.BytesIO()
        record = record_text(name, self.record, self.values)
        self.plot().savefig(picture, format="png", dpi=110)
        about = {key: value for key, value in summary.items() if "rmse" in key and value is not None}
        about |= {key: summary[key] for key in ("on_bound", "undetermined")}
        about["files"] = [each.source for each in self.comparisons if not each.is_held_out]
        contents: dict[Path, str | bytes] = {
            Path(folder, "parameters.toml"): ParameterFile(self.model, self.values, about).to_toml(),
            Path(folder, f"{name}.mo"): record,
            Path(folder, "residuals.png"): picture.getvalue(),
            Path(folder, "fit.json"): json.dumps(summary, indent=2) + "\n",
        }
        write_files(contents)
        return list(contents)
