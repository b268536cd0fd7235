"""One FMU in a co-simulation. It hides the differences between FMI 2.0 and 3.0."""

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from heliostore.errors import InputError, SimulationError, suggestion
from heliostore.fmi.runtime.archive import binary_path, read_description, unpack
from heliostore.fmi.runtime.interface import attribute

_WARNING = 1


def kind_of(variable: Any) -> type | None:
    """float, int or bool; None for a string, binary, clock or array, which cannot be exchanged."""
    if variable.dimensions or variable.type in ("String", "Binary", "Clock"):
        return None
    return {"Real": float, "Float32": float, "Float64": float, "Boolean": bool}.get(variable.type, int)


class Member:
    def __init__(self, name: str, path: Path, parameters: Mapping[str, Any] | None = None) -> None:
        self.name = name
        self.folder = unpack(path)
        self.description = read_description(path, self.folder)
        if self.description.fmiMajorVersion < 2 or self.description.coSimulation is None:
            raise InputError(f"{path} is not an FMI 2.0 or 3.0 FMU for Co-Simulation. Export it as one.")
        self._is_fmi3 = self.description.fmiMajorVersion == 3
        self._binary = binary_path(
            self.folder, self.description, self.description.coSimulation.modelIdentifier
        )
        self.variables = {variable.name: variable for variable in self.description.modelVariables}
        self._start_values = dict(self._start_value(*setting) for setting in (parameters or {}).items())
        self._instance: Any = None
        self._complaints: list[str] = []

    def names(self, causality: str) -> list[str]:
        return [name for name, v in self.variables.items() if v.causality == causality and kind_of(v)]

    def _start_value(self, name: str, value: Any) -> tuple[str, Any]:
        settable = [
            key
            for key, v in self.variables.items()
            if v.causality in ("parameter", "local", "output")
            and v.variability != "constant"
            and v.initial == "exact"
        ]
        if name not in settable:
            raise InputError(f"{self.name} has no settable parameter {name!r}.{suggestion(name, settable)}")
        return name, self.checked(name, value)

    def checked(self, name: str, value: Any) -> Any:
        """The value in the variable's own type, if it has that type and lies within the bounds."""
        variable = self.variables[name]
        if variable.type == "String" and isinstance(value, str):
            return value
        kind = kind_of(variable)
        if (
            kind is None
            or not isinstance(value, int | float)
            or not math.isfinite(value)
            or kind(value) != value
        ):
            raise InputError(f"{self.name}.{name} is of type {variable.type} and cannot be set to {value!r}.")
        low, high = attribute(variable, "min") or "-inf", attribute(variable, "max") or "inf"
        if not float(low) <= value <= float(high):
            raise InputError(f"{self.name}.{name} must lie between {low} and {high}, not at {value:g}.")
        return kind(value)

    @contextmanager
    def running(self, tolerance: float) -> Iterator[None]:
        """An instance, in initialisation mode, that is freed when the block ends."""
        self._complaints.clear()
        try:
            self._instantiate()
        except Exception as error:  # FMPy raises nothing narrower
            raise InputError(f"Cannot load {self.name}: {error} {' '.join(self._complaints)}") from error
        try:
            for name, value in self._start_values.items():
                self.set(name, value)
            if self._is_fmi3:
                self._call("enterInitializationMode", tolerance=tolerance, startTime=0.0)
            else:
                self._call("setupExperiment", tolerance=tolerance, startTime=0.0)
                self._call("enterInitializationMode")
            yield
        finally:
            self._instance.freeInstance()

    def finish_initialisation(self) -> None:
        self._call("exitInitializationMode")

    def step(self, time: float, size: float) -> None:
        outcome = self._call("doStep", currentCommunicationPoint=time, communicationStepSize=size)
        if self._is_fmi3 and outcome[1]:
            raise SimulationError(f"{self.name} asked to end the simulation.")

    def get(self, name: str) -> float:
        variable = self.variables[name]
        return self._call(f"get{self._accessor(variable)}", [variable.valueReference])[0]

    def set(self, name: str, value: Any) -> None:
        variable = self.variables[name]
        self._call(
            f"set{self._accessor(variable)}", [variable.valueReference], [(kind_of(variable) or str)(value)]
        )

    def _accessor(self, variable: Any) -> str:
        if variable.type == "Enumeration":
            return "Int64" if self._is_fmi3 else "Integer"
        return variable.type

    def _call(self, function: str, *arguments: Any, **named: Any) -> Any:
        from fmpy.fmi1 import FMICallException

        try:
            return getattr(self._instance, function)(*arguments, **named)
        except FMICallException as error:
            raise SimulationError(f"{self.name} failed: {' '.join(self._complaints) or error}") from error

    def _instantiate(self) -> None:
        from fmpy.fmi2 import FMU2Slave
        from fmpy.fmi3 import FMU3Slave

        from heliostore.fmi.runtime.callbacks import logging_to

        def log_fmi3(_environment: Any, status: int, _category: bytes, message: bytes) -> None:
            self._log(status, (message or b"").decode(errors="replace").strip())

        self._instance = (FMU3Slave if self._is_fmi3 else FMU2Slave)(
            guid=self.description.guid,
            modelIdentifier=self._binary.stem,
            unzipDirectory=str(self.folder),
            libraryPath=str(self._binary),
        )
        if self._is_fmi3:
            self._instance.instantiate(logMessage=log_fmi3)
        else:
            self._instance.instantiate(callbacks=logging_to(self._log))

    def _log(self, status: int, message: str) -> None:
        if status >= _WARNING and message:
            self._complaints[:] = [*self._complaints[-2:], message]
