"""The `native` runtime: the whole time loop runs in `runner.c`, with the GIL released."""

import ctypes
import logging
from collections.abc import Mapping
from ctypes import POINTER, c_char, c_char_p, c_double, c_int, c_size_t, c_uint, c_void_p

import numpy as np

from heliostore.fmi.runtime.job import Job
from heliostore.fmi.runtime.loading import Loaded, Outline, c_strings, loaded, runner

REACHED, PAUSED, TERMINATED, FAILED, BAD_INPUT = range(5)


class _Table(ctypes.Structure):
    _fields_ = (("counts", c_int * 3), ("references", POINTER(c_uint)), ("columns", POINTER(c_void_p)))


class _Texts(ctypes.Structure):
    _fields_ = (("count", c_size_t), ("references", POINTER(c_uint)), ("values", POINTER(c_char_p)))


class _Job(ctypes.Structure):
    _fields_ = (
        ("calls", POINTER(c_void_p)),
        ("fmi3", POINTER(c_void_p)),
        ("guid", c_char_p),
        ("resources", c_char_p),
        ("outline", Outline),
        ("tolerance", c_double),
        ("times", c_void_p),
        ("n_rows", c_size_t),
        ("parameters", _Table),
        ("inputs", _Table),
        ("outputs", _Table),
        ("finals", _Table),
        ("texts", _Texts),
        ("notebook", c_void_p),
        ("notebook_size", c_size_t),
        ("row", c_size_t),
        ("time", c_double),
        ("may_have_faults", c_int),
        ("error", c_char * 2000),
        ("warnings", c_char * 2000),
        ("session", c_void_p),
    )


class Session:
    """A job in the runner's hands."""

    def __init__(self, job: Job, notebook: np.ndarray | None = None) -> None:
        fmu, binary = job.fmu, loaded(job.fmu)
        texts = {name: value for name, value in job.parameters.items() if name in fmu.texts}
        numbers = {name: value for name, value in job.parameters.items() if name not in texts}
        self._job, self._values = job, np.array(list(numbers.values()), dtype=float)
        first = self._values.ctypes.data
        self._state = _Job(
            binary.calls,
            binary.fmi3,
            fmu.description.guid.encode(),
            binary.resources,
            binary.outline,
            job.tolerance,
            job.times.ctypes.data,
            job.times.size,
            _table(binary, {name: first + k * self._values.itemsize for k, name in enumerate(numbers)}),
            _table(binary, {name: column.ctypes.data for name, column in job.inputs.items()}),
            _table(binary, {name: column.ctypes.data for name, column in job.outputs.items()}),
            _table(binary, {name: column.ctypes.data for name, column in job.finals.items()}),
            _Texts(
                len(texts),
                (c_uint * len(texts))(*(fmu.texts[name].valueReference for name in texts)),
                c_strings(list(texts.values())),
            ),
            *(() if notebook is None else (notebook.ctypes.data, notebook.size)),
        )
        self.address = ctypes.addressof(self._state)

    @property
    def is_finite(self) -> bool:
        return not self._state.may_have_faults

    def complete(self, rows: int) -> None:
        # Python sees Ctrl-C at each pause.
        while (outcome := runner().runner_continue(self.address, rows)) == PAUSED:
            pass
        self.check(outcome)

    def check(self, outcome: int) -> None:
        job, state = self._job, self._state
        if outcome == TERMINATED and state.row < job.times.size:
            raise job.ended(state.time, state.row)
        if outcome == FAILED:
            raise job.failure(state.time, job.fmu.readable(state.error.decode(errors="replace")))

    def rewind(self) -> None:
        """Free the instance and forget what it said."""
        runner().runner_end(self.address)
        self._state.row, self._state.warnings, self._state.error = 0, b"", b""

    def close(self) -> None:
        warnings = self._state.warnings.decode(errors="replace").splitlines()
        self.rewind()
        for warning in warnings:
            logging.getLogger("heliostore").warning(self._job.fmu.readable(warning))


def run(job: Job) -> bool:
    """Returns whether every output is known to be a finite number."""
    session = Session(job, loaded(job.fmu).notebook())
    try:
        session.complete(job.times.size)
        return session.is_finite
    finally:
        session.close()


def _table(binary: Loaded, addresses: Mapping[str, int]) -> _Table:
    groups: list[list[str]] = [[], [], []]
    for name in addresses:
        groups[binary.handles[name][0]].append(name)
    names = [name for group in groups for name in group]
    return _Table(
        (c_int * 3)(*map(len, groups)),
        (c_uint * len(names))(*(binary.handles[name][1] for name in names)),
        (c_void_p * len(names))(*(addresses[name] for name in names)),
    )
