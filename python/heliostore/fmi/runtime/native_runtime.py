"""The `native` runtime: the whole time loop runs in `runner.c`, with the GIL released."""

import ctypes
import logging
from collections.abc import Mapping
from ctypes import POINTER, c_char, c_char_p, c_double, c_int, c_size_t, c_uint, c_void_p
from functools import cache
from pathlib import Path
from weakref import WeakKeyDictionary

import numpy as np

from heliostore.errors import InputError
from heliostore.fmi import integrator
from heliostore.fmi.runtime.fmu import Fmu
from heliostore.fmi.runtime.job import Job

_REACHED, _PAUSED, _TERMINATED, _FAILED = range(4)
_COMMON = (
    "Instantiate FreeInstance SetupExperiment EnterInitializationMode ExitInitializationMode Terminate "
    "SetReal SetInteger SetBoolean GetReal GetInteger GetBoolean"
)
_EXCHANGE = (
    "SetTime SetContinuousStates GetContinuousStates GetNominalsOfContinuousStates GetDerivatives "
    "GetEventIndicators CompletedIntegratorStep EnterEventMode NewDiscreteStates EnterContinuousTimeMode"
)
_CALLS = 24


class _Outline(ctypes.Structure):
    _fields_ = (
        ("n_states", c_int),
        ("n_indicators", c_int),
        ("is_autonomous", c_int),
        ("feeds_back", c_char_p),
        ("state_names", POINTER(c_char_p)),
        ("indicator_names", POINTER(c_char_p)),
    )


class _Table(ctypes.Structure):
    _fields_ = (("counts", c_int * 3), ("references", POINTER(c_uint)), ("columns", POINTER(c_void_p)))


class _Job(ctypes.Structure):
    _fields_ = (
        ("calls", POINTER(c_void_p)),
        ("guid", c_char_p),
        ("resources", c_char_p),
        ("outline", _Outline),
        ("tolerance", c_double),
        ("times", c_void_p),
        ("n_rows", c_size_t),
        ("parameters", _Table),
        ("inputs", _Table),
        ("outputs", _Table),
        ("row", c_size_t),
        ("time", c_double),
        ("error", c_char * 2000),
        ("warnings", c_char * 2000),
        ("session", c_void_p),
    )


class _Loaded:
    """What stays the same from one run of an FMU to the next."""

    def __init__(self, fmu: Fmu) -> None:
        description = fmu.description
        exchanges = description.modelExchange is not None
        refresh = "GetReal" if fmu.has_stale_indicators else None
        names = [*_COMMON.split(), *([None, *_EXCHANGE.split()] if exchanges else ["DoStep"]), refresh]
        try:
            self.library = ctypes.CDLL(str(fmu.binary))
            functions = [
                ctypes.cast(getattr(self.library, f"fmi2{name}") if name else 0, c_void_p) for name in names
            ]
        except (OSError, AttributeError) as error:
            raise InputError(
                f"Cannot load the binary in {fmu.path}: {error}. Export it again here."
            ) from None
        self.calls = (c_void_p * _CALLS)(*functions)
        self.resources = (fmu.folder / "resources").as_uri().encode()
        dependencies = [unknown.dependencies for unknown in description.derivatives]
        used = {variable.name for known in dependencies for variable in known or ()}
        self.outline = _Outline(
            len(fmu.state_names),
            len(fmu.indicator_names),
            fmu.solver_hints.get("autonomous") == "true",
            bytes(None in dependencies or name in used for name in fmu.state_names),
            _strings(fmu.state_names),
            _strings(fmu.indicator_names),
        )


_loaded: WeakKeyDictionary[Fmu, _Loaded] = WeakKeyDictionary()


def run(job: Job) -> None:
    fmu, runner = job.fmu, _runner()
    loaded = _loaded.get(fmu) or _loaded.setdefault(fmu, _Loaded(fmu))
    values = np.array(list(job.parameters.values()), dtype=float)
    first = values.ctypes.data
    state = _Job(
        loaded.calls,
        fmu.description.guid.encode(),
        loaded.resources,
        loaded.outline,
        job.tolerance,
        job.times.ctypes.data,
        job.times.size,
        _table(fmu, {name: first + k * values.itemsize for k, name in enumerate(job.parameters)}),
        _table(fmu, {name: column.ctypes.data for name, column in job.inputs.items()}),
        _table(fmu, {name: column.ctypes.data for name, column in job.outputs.items()}),
    )
    try:
        # Python sees Ctrl-C at each pause.
        while (outcome := runner.runner_continue(ctypes.byref(state))) == _PAUSED:
            pass
    finally:
        runner.runner_end(ctypes.byref(state))
    for warning in state.warnings.decode(errors="replace").splitlines():
        logging.getLogger("heliostore").warning(warning)
    if outcome == _TERMINATED:
        raise job.failure(state.time, "the model ended the simulation itself; stop at or before that time")
    if outcome == _FAILED:
        raise job.failure(state.time, state.error.decode(errors="replace"))


@cache
def _runner() -> ctypes.CDLL:
    sources = [Path(__file__).with_name("runner.c"), *integrator.INTEGRATOR_SOURCES]
    return ctypes.CDLL(
        str(integrator.cached_library(sources, integrator.HEADERS, integrator.host_platform()))
    )


def _strings(texts: list[str]) -> ctypes.Array[c_char_p]:
    return (c_char_p * len(texts))(*(text.encode() for text in texts))


def _table(fmu: Fmu, addresses: Mapping[str, int]) -> _Table:
    groups: list[list[str]] = [[], [], []]
    for name in addresses:
        groups[{"Real": 0, "Boolean": 2}.get(fmu.variables[name].type, 1)].append(name)
    names = [name for group in groups for name in group]
    return _Table(
        (c_int * 3)(*map(len, groups)),
        (c_uint * len(names))(*(fmu.variables[name].valueReference for name in names)),
        (c_void_p * len(names))(*(addresses[name] for name in names)),
    )
