"""What a run gives back."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from heliostore.files import write_files
from heliostore.inputs.weather.weather import Weather
from heliostore.parts.grid import RIDE_THROUGH, Grid
from heliostore.parts.trace import Labelled
from heliostore.simulation.economics import Costs, appraise
from heliostore.simulation.readings import Readings
from heliostore.simulation.ride_through import ride_through
from heliostore.simulation.scenario.base import Scenario
from heliostore.simulation.series_file import write_series
from heliostore.simulation.setup import Setup

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

SUMMARY_VERSION = 1


@dataclass(frozen=True, eq=False)
class Result:
    scenario: Scenario = field(repr=False)
    summary: dict[str, Any]
    """Totals over the whole run, as a flat dictionary of numbers."""
    costs: Costs = field(repr=False)
    weather: Weather = field(repr=False)
    exporter: str
    runtime: str
    _readings: Readings = field(repr=False)
    _input_notes: tuple[str, ...] = field(repr=False)
    _settled: tuple[str, ...] = field(repr=False)
    sources: tuple[str, ...] = field(repr=False)
    """What was read, a line for each input."""

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """What was repaired or assumed in the inputs, and what an engineer would say of the design."""
        readings = self._readings
        warnings = (warning for part in readings.parts for warning in part.warnings(readings.trace))
        return tuple(dict.fromkeys((*self._input_notes, *warnings)))

    @cached_property
    def choices(self) -> tuple[str, ...]:
        """The sizes that were chosen because the scenario gives none."""
        readings = self._readings
        return (*self._settled, *(one for part in readings.parts for one in part.choices(readings.trace)))

    @cached_property
    def timeseries(self) -> "pd.DataFrame":
        """Mean powers and opening states of each interval, by its start in local standard time."""
        import pandas as pd

        def owned(column: np.ndarray | Labelled) -> Any:
            if isinstance(column, Labelled):
                return pd.Categorical.from_codes(column.codes, dtype=_categories(column.labels))
            # Slices belong to the trace or to inputs that other runs share, and the user may edit the table.
            return column if column.base is None else column.copy()

        own = {name: owned(column) for name, column in self._readings.timeseries().items()}
        return pd.DataFrame(own, index=self._readings.trace.timeline.index.rename("time"), copy=False)

    @cached_property
    def bills(self) -> "pd.DataFrame | None":
        """Each month's bill by component, and its total without the system; None off the grid."""
        for part in self._readings.parts:
            if isinstance(part, Grid) and part.section:
                bills = part.bills(self._readings.trace)
                return bills.with_system.table().assign(without_system=bills.without_system.table()["total"])
        return None

    def _repr_html_(self) -> str:
        from heliostore.report import notebook_html

        return notebook_html(self)

    def plot(self) -> "Figure":
        from heliostore.report import plot_result

        return plot_result(self)

    def save(self, folder: str | Path, report: bool = True) -> list[Path]:
        """Write summary.json, timeseries.csv and report.html: all of them, or none."""
        contents: dict[str, Any] = {
            "summary.json": json.dumps(self.summary, indent=2, allow_nan=False) + "\n",
            "timeseries.csv": self._write_series,
        }
        if report:
            from heliostore.report import render_report

            contents["report.html"] = render_report(self)
        files = {Path(folder) / name: text for name, text in contents.items()}
        write_files(files)
        return list(files)

    def _write_series(self, path: Path) -> None:
        if "timeseries" not in vars(self):
            write_series(path, self._readings.trace.timeline, self._readings.timeseries())
            return
        # The user has had the table, and may have added to it.
        index = self.timeseries.index
        stamps = index.tz_localize(None).to_numpy("datetime64[s]").astype(str) + index[0].isoformat()[-6:]
        table = self.timeseries.set_axis(stamps)
        table.to_csv(path, index_label="time", float_format="%.7g", lineterminator="\n")


@cache
def _categories(labels: tuple[str, ...]) -> "pd.CategoricalDtype":
    import pandas as pd

    return pd.CategoricalDtype(labels)


def result_of(setup: Setup, recorded: Mapping[str, np.ndarray], exporter: str, runtime: str) -> Result:
    for grid in (part for part in setup.parts if isinstance(part, Grid) and part.section.may_fail):
        if (hours := ride_through(setup, grid)) is not None:
            setup.conditions.columns[RIDE_THROUGH] = hours
    scenario, readings = setup.scenario, setup.readings(recorded)
    costs = appraise(scenario.economics, readings.operation())
    summary = {
        "format_version": SUMMARY_VERSION,
        "simulated_days": float(readings.trace.timeline.seconds[-1]) / 86400,
        **readings.summary(),
        **costs.summary(),
    }
    return Result(
        scenario,
        summary,
        costs,
        setup.conditions.weather,
        exporter,
        runtime,
        readings,
        setup.notes(),
        setup.settled(),
        setup.sources_read(),
    )
