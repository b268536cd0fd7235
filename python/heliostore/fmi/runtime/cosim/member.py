"""One FMU in a co-simulation."""

import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from heliostore.errors import InputError, SimulationError, suggestion
from heliostore.fmi.runtime.archive import binary_path
from heliostore.fmi.runtime.interface import attribute
from heliostore.fmi.runtime.unpacked import Unpacked


def kind_of(variable: Any) -> type | None:
    """float, int or bool; None for a string, binary, clock or whole array, which cannot be exchanged."""
    if (variable.dimensions and not variable.name.endswith("]")) or variable.type in (
        "String",
        "Binary",
        "Clock",
    ):
        return None
    return {"Real": float, "Float32": float, "Float64": float, "Boolean": bool}.get(variable.type, int)


class Member:
    def __init__(self, name: str, path: Path, parameters: Mapping[str, Any] | None = None) -> None:
        self.name = name
        self.fmu = Unpacked(path)
        self.folder, self.description = self.fmu.folder, self.fmu.description
        if self.description.coSimulation is None:
            raise InputError(f"{path} is not an FMI 2.0 or 3.0 FMU for Co-Simulation. Export it as one.")
        binary_path(self.folder, self.description, self.description.coSimulation.modelIdentifier)
        self.variables = {v.name: v for v in self.description.modelVariables} | self.fmu.variables
        self.start_values = dict(self._start_value(*setting) for setting in (parameters or {}).items())
        self._instance: Any = None
        self._complaints: list[str] = []

    def names(self, causality: str) -> list[str]:
        return [name for name, v in self.variables.items() if v.causality == causality and kind_of(v)]

    def _start_value(self, name: str, value: Any) -> tuple[str, Any]:
        settable = [
            key
            for key, v in self.variables.items()
            if v.causality in ("parameter", "input", "local", "output")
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
    def running(self, start: float, tolerance: float) -> Iterator[None]:
        """An instance, in initialisation mode, that is freed when the block ends."""
        from heliostore.fmi.runtime.instance import Instance

        self._complaints.clear()
        self._instance = Instance(self.fmu, False, self._log)
        try:
            self._call(self._instance.enter_initialisation, start, tolerance, self.start_values)
            yield
        finally:
            self._instance.free()

    def finish_initialisation(self) -> None:
        self._call(self._instance.calls.exitInitializationMode)

    def step(self, time: float, size: float) -> float | None:
        """Returns the time at which the FMU ended its run, if it did."""
        return self._call(self._instance.step, time, size)

    def get(self, name: str) -> float:
        return self._call(self._instance.get, name)

    def set(self, name: str, value: Any) -> None:
        self._call(self._instance.set, name, value)

    def _call(self, function: Callable[..., Any], *arguments: Any) -> Any:
        from fmpy.fmi1 import FMICallException

        try:
            return function(*arguments)
        except FMICallException as error:
            raise SimulationError(f"{self.name} failed: {' '.join(self._complaints) or error}") from error

    def _log(self, status: int, message: str) -> None:
        if status and message:
            self._complaints[:] = [*self._complaints[-2:], message]
