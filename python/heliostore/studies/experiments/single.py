"""One model or FMU, run for its default experiment or on a table of inputs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import numpy as np
import pandas as pd

from heliostore.errors import InputError
from heliostore.fmi.export import build_fmu
from heliostore.fmi.export.catalogue import Catalogue
from heliostore.fmi.runtime import Fmu
from heliostore.fmi.runtime.interface import attribute
from heliostore.studies.experiments.feed import Feed, check_stop, even_grid

DEFAULT_INTERVALS = 500
_ROWS_APART = 3  # loggers do not always renew voltage and current in the same row
_SMALLEST_STEP = 0.2  # of the largest current; smaller changes say little about its sign


@dataclass(frozen=True)
class Experiment:
    """An FMU with the settings that its author chose for it, where there are any."""

    fmu: Fmu
    start: float | None
    stop: float | None
    step: float | None
    tolerance: float | None

    @classmethod
    def of_class(
        cls,
        name: str,
        packages: Sequence[Path] = (),
        redeclare: Mapping[str, str] | None = None,
        exporter: str = "builtin",
    ) -> Self:
        catalogue = Catalogue(packages)
        fmu = Fmu(build_fmu(catalogue.model(name, redeclare), exporter))
        settings = catalogue.experiment(catalogue.named(name))
        return cls(fmu, *map(settings.get, ("StartTime", "StopTime", "Interval", "Tolerance")))

    @classmethod
    def of_file(cls, path: Path) -> Self:
        fmu = Fmu(path)
        names = ("startTime", "stopTime", "stepSize", "tolerance")
        settings = (getattr(fmu.description.defaultExperiment, name, None) for name in names)
        return cls(fmu, *(float(setting) if setting else None for setting in settings))

    def input_units(self) -> dict[str, str | None]:
        return {name: attribute(self.fmu.variables[name], "unit") for name in self.fmu.inputs}

    def idle_inputs(self, feed: Feed) -> list[str]:
        return [
            f"The input {name} keeps its start value, {self.fmu.variables[name].start} {unit or ''}".strip()
            + "."
            for name, unit in self.input_units().items()
            if name not in feed.names
        ]

    def reversed_current(self, feed: Feed) -> list[str]:
        """A battery's voltage rises with its charging current, whichever way its logger counts."""
        if not {"voltage", "current"} <= feed.columns.keys():
            return []
        if "positive when charging" not in (self.fmu.variables["current"].description or ""):
            return []
        readings = np.array([feed.columns["voltage"], feed.columns["current"]])
        volts, amperes = readings[:, _ROWS_APART:] - readings[:, :-_ROWS_APART]
        is_step = np.abs(amperes) > _SMALLEST_STEP * np.abs(feed.columns["current"]).max()
        votes = (volts * amperes)[is_step]
        if votes.sum() >= -0.5 * np.abs(votes).sum():
            return []
        return [
            "The voltage falls when the current rises, but the model takes a current that is positive when "
            "charging. If the log's is positive in discharge, reverse it with --column current=-HEADER."
        ]

    def run(
        self,
        feed: Feed | None = None,
        parameters: Mapping[str, Any] | None = None,
        stop: float | None = None,
        step: float | None = None,
        record: Sequence[str] = (),
        tolerance: float | None = None,
        runtime: str = "native",
    ) -> pd.DataFrame:
        feed = feed or Feed({}, {})
        outputs = list(dict.fromkeys([*self.fmu.outputs, *record]))
        if not outputs:
            raise InputError("The model has no outputs. Name the variables to keep with --record.")
        grid = self._grid(feed, stop, step)
        times = feed.with_changes(grid)
        results = self.fmu.simulate(
            times,
            inputs=feed.at(times),
            parameters=parameters or {},
            outputs=outputs,
            tolerance=self.tolerance if tolerance is None else tolerance,
            runtime=runtime,
        )
        rows = np.searchsorted(times, grid)
        rows = rows[rows < len(results[outputs[0]])]  # the model may have ended its own run
        return pd.DataFrame(
            {name: results[name][rows] for name in outputs}, pd.Index(times[rows], name="time")
        )

    def _grid(self, feed: Feed, stop: float | None, step: float | None) -> np.ndarray:
        logged = feed.times
        start = (self.start or 0.0) if logged is None else logged[0]
        if stop is None:
            stop = self.stop if logged is None else logged[-1]
        if stop is None:
            raise InputError("The model has no stop time of its own. Give --stop in seconds, or --input.")
        if step is None and logged is not None:
            check_stop(start, stop)
            return np.append(logged[logged < stop], stop)
        if step is None:
            step = self.step or (stop - start) / DEFAULT_INTERVALS
        return even_grid(start, stop, step)
