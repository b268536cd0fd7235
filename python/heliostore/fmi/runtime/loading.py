"""The native runner, and an FMU's binary as it needs it. This mirrors `calls.h` and `adapter.c`."""

import ctypes
import os
import threading
from ctypes import POINTER, c_char_p, c_int, c_size_t, c_uint, c_void_p
from functools import cache
from itertools import chain
from pathlib import Path
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from heliostore.errors import InputError
from heliostore.fmi import integrator
from heliostore.fmi.runtime.interface import accessor
from heliostore.fmi.runtime.unpacked import Unpacked

_FMI2 = (
    "Instantiate FreeInstance SetupExperiment EnterInitializationMode ExitInitializationMode Terminate "
    "SetReal SetInteger SetBoolean SetString GetReal GetInteger GetBoolean"
)
_FMI3 = "FreeInstance EnterInitializationMode ExitInitializationMode Terminate SetString"
_EXCHANGE = (
    "SetTime SetContinuousStates GetContinuousStates GetNominalsOfContinuousStates {} "
    "GetEventIndicators CompletedIntegratorStep EnterEventMode {} EnterContinuousTimeMode"
)
_FMI3_TYPES = "Float64 Float32 Int8 UInt8 Int16 UInt16 Int32 UInt32 Int64 UInt64 Boolean"
_CALLS = 31
_NOTEBOOK = "heliostoreLendNotebook"
_NOTEBOOK_SIZE = 1 << 22
"""Numbers: 32 MB, of which only the part in use takes memory."""


@cache
def runner() -> ctypes.CDLL:
    here = Path(__file__).parent
    sources = [here / "runner.c", here / "adapter.c", *integrator.INTEGRATOR_SOURCES]
    headers = [here / "calls.h", *integrator.HEADERS]
    library = ctypes.CDLL(str(integrator.cached_library(sources, headers, integrator.host_platform())))
    library.runner_continue.argtypes = library.runner_step.argtypes = (c_void_p, c_size_t)
    library.runner_end.argtypes, library.runner_end.restype = (c_void_p,), None
    library.runner_snapshot_size.argtypes, library.runner_snapshot_size.restype = (c_void_p,), c_size_t
    library.runner_save.argtypes = library.runner_restore.argtypes = (c_void_p, c_void_p)
    return library


class Outline(ctypes.Structure):
    _fields_ = (
        ("n_states", c_int),
        ("n_indicators", c_int),
        ("is_autonomous", c_int),
        ("follows_time", c_int),
        ("feeds_back", c_char_p),
        ("state_names", POINTER(c_char_p)),
        ("indicator_names", POINTER(c_char_p)),
    )


class Loaded:
    """What stays the same from one run of an FMU to the next."""

    def __init__(self, fmu: Unpacked) -> None:
        self.fmi3: ctypes.Array[c_void_p] | None = None
        self.handles: dict[str, tuple[int, int]]
        """For each variable, whether it passes as Real (0), Integer or Boolean, and its reference."""
        resources = fmu.folder / "resources"
        self.resources = os.fsencode(f"{resources}{os.sep}" if fmu.is_fmi3 else resources.as_uri())
        self.outline = _outline(fmu)
        self._prefix = "fmi3" if fmu.is_fmi3 else "fmi2"
        self._exchanges = fmu.description.modelExchange is not None
        try:
            self._library = ctypes.CDLL(str(fmu.binary))
            self.calls = self._adapt(fmu) if fmu.is_fmi3 else self._bind(fmu)
        except (OSError, AttributeError) as error:
            raise InputError(
                f"Cannot load the binary in {fmu.path}: {error}. Export it again here."
            ) from None
        self._own = threading.local()

    def notebook(self) -> np.ndarray | None:
        """Where a run keeps what the inputs alone decide, as an array's power, for this thread's next."""
        if not self.calls[_CALLS - 1]:
            return None
        if not hasattr(self._own, "notebook"):
            self._own.notebook = np.zeros(_NOTEBOOK_SIZE)
        return self._own.notebook

    def _find(self, names: str, are_used: bool = True) -> list[c_void_p]:
        return [
            ctypes.cast(getattr(self._library, self._prefix + name) if are_used else 0, c_void_p)
            for name in names.split()
        ]

    def _bind(self, fmu: Unpacked) -> ctypes.Array[c_void_p]:
        self.handles = {
            name: ({"Real": 0, "Boolean": 2}.get(variable.type, 1), variable.valueReference)
            for name, variable in fmu.variables.items()
        }
        return (c_void_p * _CALLS)(
            *self._find(_FMI2),
            *self._find("GetFMUstate SetFMUstate SerializedFMUstateSize", fmu.is_builtin),
            *self._find("DoStep GetBooleanStatus GetRealStatus", not self._exchanges),
            *self._find(_EXCHANGE.format("GetDerivatives", "NewDiscreteStates"), self._exchanges),
            *self._find("GetReal", fmu.has_stale_indicators),
            ctypes.cast(getattr(self._library, _NOTEBOOK, 0) if fmu.is_builtin else 0, c_void_p),
        )

    def _adapt(self, fmu: Unpacked) -> ctypes.Array[c_void_p]:
        self.handles = {name: (0, k) for k, name in enumerate(fmu.variables)}
        types = _FMI3_TYPES.split()
        elements = [
            (v.valueReference, types.index(accessor(v, True)), fmu.positions.get(name, 0), fmu.size_of(name))
            for name, v in fmu.variables.items()
        ]
        self._elements = (c_uint * (4 * len(elements)))(*chain(*elements))
        used = {types[element[1]] for element in elements}
        fields: list[Any] = [
            ctypes.addressof(self._elements),
            max((element[3] for element in elements), default=1),
            *self._find("InstantiateModelExchange", self._exchanges),
            *self._find("InstantiateCoSimulation", not self._exchanges),
            *self._find(_FMI3),
            *self._find("GetFMUState SetFMUState SerializedFMUStateSize", fmu.is_builtin),
            *self._find("DoStep", not self._exchanges),
            *self._find(
                _EXCHANGE.format("GetContinuousStateDerivatives", "UpdateDiscreteStates"), self._exchanges
            ),
            *(call for name in types for call in self._find(f"Get{name} Set{name}", name in used)),
        ]
        self.fmi3, calls = (c_void_p * len(fields))(*fields), (c_void_p * _CALLS)()
        runner().adapter_calls(self.fmi3, calls)
        return calls


_loaded: WeakKeyDictionary[Unpacked, Loaded] = WeakKeyDictionary()


def loaded(fmu: Unpacked) -> Loaded:
    return _loaded.get(fmu) or _loaded.setdefault(fmu, Loaded(fmu))


def _outline(fmu: Unpacked) -> Outline:
    dependencies = [unknown.dependencies for unknown in fmu.description.derivatives]
    used = {variable.name for known in dependencies for variable in known or ()}
    return Outline(
        len(fmu.state_names),
        len(fmu.indicator_names),
        fmu.solver_hints.get("autonomous") == "true",
        fmu.follows_time,
        bytes(None in dependencies or name in used or name in fmu.positions for name in fmu.state_names),
        c_strings(fmu.state_names),
        c_strings(fmu.indicator_names),
    )


def c_strings(texts: list[str]) -> ctypes.Array[c_char_p]:
    return (c_char_p * len(texts))(*(text.encode() for text in texts))
