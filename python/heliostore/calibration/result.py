"""What a fit found, how well it matches, and the files that keep it."""

import io
import json
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from heliostore.calibration.comparison import Comparison, Quantity, errors
from heliostore.calibration.notebook import fit_html
from heliostore.calibration.optimiser import Estimate
from heliostore.calibration.record import record_text
from heliostore.files import write_files
from heliostore.files.parameter_file import ParameterFile

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["Comparison", "Fit", "Quantity"]

FORMAT_VERSION = 1
_POOR_PERCENT = {False: 2, True: 3}  # of the measured value, by whether it was held out
# Any constant meets a flat curve within 2 %, so a smaller error counts too if it is much of the variation.
_VISIBLE_PERCENT, _POOR_SHARE = 0.5, 0.5


@dataclass(frozen=True, eq=False, repr=False)
class Fit:
    model: str
    values: dict[str, float]  # as a parameter file names them
    record: str  # the library's record that these values fill
    quantity: Quantity
    estimates: list[Estimate]
    comparisons: list[Comparison]
    notes: list[str]
    details: dict[str, Any] | None = None  # further entries of the summary
    advice: str = "Check the units of the data and the size of the device, and look at the residuals."

    def __post_init__(self) -> None:
        if (doubt := self._doubt) and (note := f"{doubt} {self.advice}") not in self.notes:
            self.notes.append(note)

    @property
    def is_poor(self) -> bool:
        return self._doubt is not None

    @property
    def _doubt(self) -> str | None:
        """Each file is judged alone, so that good ones do not hide a bad one."""
        for each in sorted(self.comparisons, key=lambda each: each.is_held_out):
            percent = errors([each], self.quantity.unit)["rmse_percent"]
            variation = 100 * np.std(each.measured) / abs(np.mean(each.measured))
            explains_little = percent > max(_VISIBLE_PERCENT, _POOR_SHARE * variation) and len(each.x) > 2
            if explains_little or not percent <= _POOR_PERCENT[each.is_held_out]:
                which = ", which it left out," if each.is_held_out else ""
                return f"The fit is poor: it misses {each.source}{which} by {percent:,.1f} % (RMS)."
        return None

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
            "poor": self.is_poor,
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

        return plot_residuals(self.comparisons, self.quantity)

    def __repr__(self) -> str:
        figures = {key: value for key, value in self.summary.items() if "rmse" in key and value is not None}
        return f"Fit({self.model!r}, {', '.join(f'{key}={value:.4g}' for key, value in figures.items())})"

    def _repr_html_(self) -> str:
        return fit_html(self.summary, self.estimates, self.quantity.unit, self.plot())

    def save(self, folder: Path | str, name: str = "Fitted") -> list[Path]:
        """Write the parameter file, a Modelica record called `name`, the residuals and the summary."""
        summary, picture = self.summary, io.BytesIO()
        record = record_text(name, self.record, self.values)
        self.plot().savefig(picture, format="png", dpi=110)
        about = {key: value for key, value in summary.items() if "rmse" in key and value is not None}
        about |= {key: summary[key] for key in ("poor", "on_bound", "undetermined")}
        about["files"] = [each.source for each in self.comparisons if not each.is_held_out]
        contents: dict[Path, str | bytes] = {
            Path(folder, "parameters.toml"): ParameterFile(self.model, self.values, about).to_toml(),
            Path(folder, f"{name}.mo"): record,
            Path(folder, "residuals.png"): picture.getvalue(),
            Path(folder, "fit.json"): json.dumps(summary, indent=2) + "\n",
        }
        write_files(contents)
        return list(contents)
