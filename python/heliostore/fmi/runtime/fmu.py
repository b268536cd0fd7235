"""An FMU on disk, and the checks on what is asked of it."""

import importlib
import math
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np
from numpy.typing import ArrayLike

from heliostore.errors import InputError, suggestion
from heliostore.fmi.runtime.archive import binary_path, read_description, unpack
from heliostore.fmi.runtime.interface import attribute
from heliostore.fmi.runtime.job import Columns, Job

RUNTIMES = ("native", "fmpy", "pyfmi")
DEFAULT_TOLERANCE = 1e-6


class Fmu:
    """An FMI 2.0 FMU, ready to be simulated any number of times, from any thread."""

    def __init__(self, path: str | PathLike[str]) -> None:
        self.path = Path(path).absolute()
        self.folder = unpack(self.path)
        self.description = read_description(self.path, self.folder)
        if self.description.fmiVersion != "2.0":
            raise InputError(
                f"{self.path} is an FMI {self.description.fmiVersion} FMU. "
                "This needs FMI 2.0; `heliostore cosim` also runs FMI 3.0."
            )
        numeric = [variable for variable in self.description.modelVariables if variable.type != "String"]
        self.variables: dict[str, Any] = {variable.name: variable for variable in numeric}
        self.inputs = [variable.name for variable in numeric if variable.causality == "input"]
        self.outputs = [variable.name for variable in numeric if variable.causality == "output"]
        self.parameters = [variable.name for variable in numeric if variable.causality == "parameter"]

    def __reduce__(self) -> tuple[type["Fmu"], tuple[Path]]:
        return Fmu, (self.path,)

    @cached_property
    def binary(self) -> Path:
        interface = self.description.modelExchange or self.description.coSimulation
        if interface is None:
            raise InputError(f"{self.path} offers neither Model Exchange nor Co-Simulation. Export it again.")
        return binary_path(self.folder, self.description, interface.modelIdentifier)

    @cached_property
    def state_names(self) -> list[str]:
        return [unknown.variable.derivative.name for unknown in self.description.derivatives]

    @cached_property
    def has_stale_indicators(self) -> bool:
        """OpenModelica updates only what the derivatives need, unless a variable is read first."""
        is_from_openmodelica = "OpenModelica" in (self.description.generationTool or "")
        return is_from_openmodelica and self.description.numberOfEventIndicators > 0

    @cached_property
    def solver_hints(self) -> ElementTree.Element:
        """What the built-in exporter records beyond the standard; empty for other FMUs."""
        tree = ElementTree.parse(self.folder / "modelDescription.xml")
        hints = tree.find("VendorAnnotations/Tool[@name='Heliostore']/SolverHints")
        return ElementTree.Element("SolverHints") if hints is None else hints

    @cached_property
    def indicator_names(self) -> list[str]:
        names = [entry.get("origin", "") for entry in self.solver_hints]
        return names + [
            f"event indicator {k + 1}" for k in range(len(names), self.description.numberOfEventIndicators)
        ]

    def simulate(
        self,
        times: ArrayLike,
        inputs: Mapping[str, ArrayLike] | None = None,
        parameters: Mapping[str, ArrayLike] | None = None,
        outputs: Sequence[str] | None = None,
        tolerance: float | None = None,
        runtime: str = "native",
    ) -> Columns:
        """Run from `times[0]` to `times[-1]` and return a column for each output.

        An input is one number, or one for each time, which then holds until the next time. Each row of
        the result is sampled just after its inputs are applied. `outputs` may name any variable.
        """
        if runtime not in RUNTIMES:
            raise InputError(f"There is no runtime {runtime!r}; choose from {', '.join(RUNTIMES)}.")
        if tolerance is not None and not 1e-14 <= tolerance <= 0.1:
            raise InputError(f"The tolerance must be between 1e-14 and 0.1, not {tolerance}.")
        grid = _numbers("times", times)
        if grid.ndim != 1 or not grid.size or np.any(grid[1:] <= grid[:-1]):
            raise InputError("The times must be a list of seconds that rises strictly.")
        names = list(dict.fromkeys(self.outputs if outputs is None else outputs))
        for name in names:
            if name not in self.variables:
                raise self._unknown("variable", name, list(self.variables))
        block = np.empty((len(names), grid.size))
        job = Job(
            self,
            np.ascontiguousarray(grid),
            self.checked_parameters(parameters or {}),
            {name: self._checked_input(name, values, grid.size) for name, values in (inputs or {}).items()},
            dict(zip(names, block, strict=True)),
            tolerance or DEFAULT_TOLERANCE,
        )
        importlib.import_module(f"heliostore.fmi.runtime.{runtime}_runtime").run(job)
        if not np.isfinite(block).all():
            row, column = np.argwhere(~np.isfinite(block.T))[0]
            raise job.failure(grid[row], f"{names[column]} is not a finite number")
        return job.outputs

    def checked_parameters(self, parameters: Mapping[str, Any]) -> dict[str, float]:
        """Scalar parameters by name, with arrays spread over their elements."""
        scalars: dict[str, Any] = {}
        for name, value in parameters.items():
            if isinstance(value, int | float):
                scalars[name] = value
                continue
            array = _numbers(name, value)
            indices = [",".join(str(k + 1) for k in index) for index in np.ndindex(array.shape)]
            names = [f"{name}[{index}]" for index in indices] if array.ndim else [name]
            size = self._array_sizes.get(name)
            if array.ndim and size and (size != array.size or names[-1] not in self.variables):
                raise InputError(f"{name} has {size} elements; values of shape {array.shape} do not fit it.")
            scalars.update(zip(names, array.ravel().tolist(), strict=True))
        return {name: self._checked_parameter(name, float(value)) for name, value in scalars.items()}

    @cached_property
    def _array_sizes(self) -> dict[str, int]:
        return Counter(name.rpartition("[")[0] for name in self.variables if name.endswith("]"))

    def _checked_parameter(self, name: str, value: float) -> float:
        variable = self.variables.get(name)
        if variable is None:
            raise self._unknown("parameter", name, self.parameters)
        if variable.causality != "parameter":
            nature = {
                "input": "it is an input, so give it with the inputs",
                "calculatedParameter": "it follows from other parameters, or was fixed at export",
            }.get(variable.causality, "the model computes it")
            hint = suggestion(name.rpartition(".")[2], self.parameters) or suggestion(name, self.parameters)
            raise InputError(f"{name} cannot be set: {nature}.{hint}")
        low, high = attribute(variable, "min") or -math.inf, attribute(variable, "max") or math.inf
        if variable.type == "Boolean":
            low, high = 0, 1
        if not (math.isfinite(value) and float(low) <= value <= float(high)):
            unit = f" {variable.unit}" if variable.unit not in (None, "1") else ""
            raise InputError(
                f"{name} must be between {float(low):g} and {float(high):g}{unit}, not {value:g}."
            )
        if variable.type != "Real" and not (value.is_integer() and abs(value) < 2**31):
            raise InputError(f"{name} must be a whole number, not {value:g}.")
        return value

    def _checked_input(self, name: str, values: ArrayLike, rows: int) -> np.ndarray:
        if name not in self.inputs:
            raise self._unknown("input", name, self.inputs)
        column = _numbers(name, values)
        if column.shape not in ((), (rows,)):
            raise InputError(
                f"The input {name} has {column.size} values; give one, or one for each of {rows} times."
            )
        if self.variables[name].type != "Real" and np.any((column % 1 != 0) | (np.abs(column) >= 2**31)):
            raise InputError(f"The input {name} takes whole numbers only.")
        return np.ascontiguousarray(column) if column.ndim else np.full(rows, column)

    def _unknown(self, kind: str, name: str, known: list[str]) -> InputError:
        listing = f" It has {', '.join(known[:12])}{', ...' if len(known) > 12 else ''}." if known else ""
        return InputError(
            f"{self.description.modelName} has no {kind} {name!r}.{suggestion(name, known) or listing}"
        )


def _numbers(name: str, values: ArrayLike) -> np.ndarray:
    try:
        array = np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        raise InputError(f"{name} must be given as numbers, not {str(values)[:40]!r}.") from None
    if not np.isfinite(array).all():
        raise InputError(f"{name} holds a value that is not a finite number. Fill or remove it.")
    return array
