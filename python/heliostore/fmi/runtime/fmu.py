"""An FMU to simulate."""

import importlib
import logging
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from heliostore.errors import InputError
from heliostore.fmi.runtime import checks, native_runtime
from heliostore.fmi.runtime.job import Columns, Ended, Job
from heliostore.fmi.runtime.stepping import Run
from heliostore.fmi.runtime.unpacked import Unpacked

RUNTIMES = ("native", "fmpy", "pyfmi")
DEFAULT_TOLERANCE = 1e-6


class Fmu(Unpacked):
    """An FMI 2.0 or 3.0 FMU, ready to be simulated any number of times, from any thread."""

    def __reduce__(self) -> tuple[type["Fmu"], tuple[Path]]:
        return Fmu, (self.path,)

    def simulate(
        self,
        times: ArrayLike,
        inputs: Mapping[str, ArrayLike] | None = None,
        parameters: Mapping[str, ArrayLike] | None = None,
        outputs: Sequence[str] | None = None,
        tolerance: float | None = None,
        runtime: str = "native",
        *,
        may_end: bool = True,
    ) -> Columns:
        """Run from `times[0]` to `times[-1]` and return a column for each output.

        An input is one number, or one for each time, which then holds until the next time. Each row of
        the result is sampled just after its inputs are applied. `outputs` may name any variable.
        If the model ends its own run, so do the columns, with a warning; without `may_end` that is an error.
        """
        if runtime not in RUNTIMES:
            raise InputError(f"There is no runtime {runtime!r}; choose from {', '.join(RUNTIMES)}.")
        job = self._job(times, inputs or {}, parameters, outputs, tolerance)
        try:
            importlib.import_module(f"heliostore.fmi.runtime.{runtime}_runtime").run(job)
        except Ended as end:
            if not may_end:
                raise
            logging.getLogger("heliostore").warning(end.remark)
            return job.results(end.rows)
        return job.results(job.times.size)

    def record(
        self,
        times: ArrayLike,
        inputs: Mapping[str, ArrayLike],
        parameters: Mapping[str, ArrayLike],
        outputs: Sequence[str],
        finals: Sequence[str],
        tolerance: float,
        runtime: str,
    ) -> Columns:
        """As `simulate` to the very end. The columns of `finals` hold only the last row, which is faster."""
        if runtime != "native":
            whole = self.simulate(
                times, inputs, parameters, [*outputs, *finals], tolerance, runtime, may_end=False
            )
            return whole | {name: whole[name][-1:] for name in finals}
        job = self._job(times, inputs, parameters, outputs, tolerance)
        job.finals.update(self._columns(finals, 1))
        return job.outputs | job.finals if native_runtime.run(job) else job.results(job.times.size)

    def start(
        self,
        times: ArrayLike,
        inputs: Mapping[str, ArrayLike] | None = None,
        parameters: Mapping[str, ArrayLike] | None = None,
        outputs: Sequence[str] | None = None,
        tolerance: float | None = None,
    ) -> Run:
        """What `simulate` does in the native runtime, as a run that advances when it is told to."""
        job = self._job(times, inputs or {}, parameters, outputs, tolerance)
        job.inputs.update({name: column.copy() for name, column in job.inputs.items()})
        return Run(job)

    def checked_parameters(self, parameters: Mapping[str, Any]) -> dict[str, Any]:
        """Scalar parameters by name, with arrays spread over their elements."""
        return checks.checked_parameters(self, parameters)

    def _job(
        self,
        times: ArrayLike,
        inputs: Mapping[str, ArrayLike],
        parameters: Mapping[str, ArrayLike] | None,
        outputs: Sequence[str] | None,
        tolerance: float | None,
    ) -> Job:
        grid = checks.checked_times(times)
        columns = self._columns(self.outputs if outputs is None else outputs, grid.size)
        return Job(
            self,
            grid,
            self.checked_parameters(parameters or {}),
            {name: checks.checked_input(self, name, values, grid.size) for name, values in inputs.items()},
            columns,
            DEFAULT_TOLERANCE if tolerance is None else checks.checked_tolerance(tolerance),
        )

    def _columns(self, wanted: Sequence[str], rows: int) -> Columns:
        names = list(dict.fromkeys(wanted))
        for name in names:
            if name not in self.variables:
                raise checks.unknown(self, "variable", name, list(self.variables))
        return dict(zip(names, np.empty((len(names), rows)), strict=True))
