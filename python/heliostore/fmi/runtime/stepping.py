"""A simulation that waits between rows, for a controller or planner in Python."""

import ctypes
import weakref
from collections.abc import Mapping
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import Self

import numpy as np

from heliostore.errors import InputError
from heliostore.fmi.runtime.checks import checked_input
from heliostore.fmi.runtime.job import Columns, Job
from heliostore.fmi.runtime.loading import runner
from heliostore.fmi.runtime.native_runtime import BAD_INPUT, PAUSED, Session


@dataclass(frozen=True)
class Snapshot:
    """Where a run stood."""

    row: int
    job: Job = field(repr=False)
    memory: ctypes.Array[ctypes.c_char] | None = field(repr=False)


class Run:
    """It stands at `times[row]`, before the inputs of that row are applied.

    Write into the columns of `inputs` from `row` on, and `advance`. In `outputs`, the rows before `row` are
    final, row `row` shows the present under the inputs so far, and rows not yet reached are NaN.
    """

    def __init__(self, job: Job) -> None:
        self.times = job.times
        self.inputs: Mapping[str, np.ndarray] = MappingProxyType(job.inputs)
        self.outputs: Mapping[str, np.ndarray] = MappingProxyType(job.outputs)
        self.row = 0
        self.finished = False
        for column in job.outputs.values():
            column.fill(np.nan)
        self._job, self._session, self._rows = job, Session(job), job.times.size
        self._step, self._address = runner().runner_step, self._session.address
        weakref.finalize(self, self._session.close)
        self._show_start()

    def _show_start(self) -> None:
        # The first row of inputs takes part in initialisation, and may yet change.
        self._session.complete(1)
        self._session.rewind()

    def advance(self, rows: int = 1) -> None:
        """Apply so many rows of inputs, each until the time of the next; fewer if the times end first."""
        if self.finished or rows < 1:
            raise InputError(
                "The run is over. Start another." if self.finished else f"Advance by 1 or more, not {rows}."
            )
        end = min(self.row + rows, self._rows)
        # Python sees Ctrl-C at each pause.
        while (outcome := self._step(self._address, end)) == PAUSED:
            pass
        if outcome == BAD_INPUT:
            for name, column in self.inputs.items():
                checked_input(self._job.fmu, name, column[self.row : end], end - self.row)
        if outcome or end == self._rows:
            try:
                self._session.check(outcome)
            finally:
                self.close()
        self.row = end

    def save(self) -> Snapshot:
        """The present, for `restore` to return to."""
        if self.finished or not self._job.fmu.is_builtin:
            raise InputError("Only a run of a built-in FMU can be saved, and only before it is over.")
        if not self.row:
            return Snapshot(0, self._job, None)
        memory = ctypes.create_string_buffer(runner().runner_snapshot_size(self._address))
        self._session.check(runner().runner_save(self._address, memory))
        return Snapshot(self.row, self._job, memory)

    def restore(self, snapshot: Snapshot) -> None:
        """Go on from a snapshot, even after the end or a failure. The other rows stay as they are."""
        if snapshot.job is not self._job:
            raise InputError("The snapshot is of another run. Restore it there.")
        if snapshot.memory is None:
            self._session.close()
            self._show_start()
        else:
            if self.finished or not self.row:
                first_row = {name: column[0] for name, column in self.outputs.items()}
                self._session.complete(1)
                for name, value in first_row.items():
                    self.outputs[name][0] = value
            self._session.check(runner().runner_restore(self._address, snapshot.memory))
        self.row, self.finished = snapshot.row, False

    def finish(self) -> Columns:
        """Run the rows that are left, and return what `Fmu.simulate` would."""
        if self.row < self._rows:
            self.advance(self._rows)
        return self._job.results(self._rows)

    def close(self) -> None:
        """Free the FMU's instance. A run that ends, fails or is dropped does so by itself."""
        self.finished = True
        self._session.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
