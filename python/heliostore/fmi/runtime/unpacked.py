"""An FMU on disk, and what its description says, alike for FMI 2.0 and 3.0."""

import copy
import math
import re
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np

from heliostore.errors import InputError
from heliostore.fmi.runtime.archive import binary_path, unpack
from heliostore.fmi.runtime.description import read_description


class Unpacked:
    def __init__(self, path: str | PathLike[str]) -> None:
        self.path = Path(path).absolute()
        self.folder = unpack(self.path)
        self.description = read_description(self.path, self.folder)
        if self.description.fmiMajorVersion < 2:
            raise InputError(f"{self.path} is an FMI 1.0 FMU. Export it for FMI 2.0 or 3.0.")
        self.is_fmi3 = self.description.fmiMajorVersion == 3
        self.variables: dict[str, Any] = {}
        """Numbers and Booleans. An array comes element by element, as `x[1,2]`."""
        self.texts: dict[str, Any] = {}
        self.positions: dict[str, int] = {}
        """Where each element of an FMI 3.0 array stands in it."""
        for variable in self.description.modelVariables:
            if variable.type == "String" and not variable.dimensions:
                self.texts[variable.name] = variable
            elif variable.type not in ("String", "Binary", "Clock"):
                self._add(variable)
        self.inputs, self.outputs, self.parameters = (
            [name for name, variable in self.variables.items() if variable.causality == causality]
            for causality in ("input", "output", "parameter")
        )

    def _add(self, variable: Any) -> None:
        if not variable.dimensions:
            self.variables[variable.name] = variable
            return
        starts = (variable.start or "").split() or [None]
        for position, name in enumerate(element_names(variable.name, variable.shape)):
            element = self.variables[name] = copy.copy(variable)
            element.name, element.start = name, starts[position % len(starts)]
            self.positions[name] = position

    def size_of(self, name: str) -> int:
        """How many numbers share this one's value reference."""
        return math.prod(self.variables[name].shape) if name in self.positions else 1

    @cached_property
    def binary(self) -> Path:
        interface = self.description.modelExchange or self.description.coSimulation
        if interface is None:
            raise InputError(f"{self.path} offers neither Model Exchange nor Co-Simulation. Export it again.")
        return binary_path(self.folder, self.description, interface.modelIdentifier)

    @cached_property
    def state_names(self) -> list[str]:
        states = (unknown.variable.derivative for unknown in self.description.derivatives)
        return [name for state in states for name in element_names(state.name, state.shape or ())]

    @cached_property
    def is_builtin(self) -> bool:
        return (self.description.generationTool or "").startswith("Heliostore")

    @cached_property
    def has_stale_indicators(self) -> bool:
        """OpenModelica updates only what the derivatives need, unless a variable is read first."""
        is_from_openmodelica = "OpenModelica" in (self.description.generationTool or "")
        return is_from_openmodelica and self.description.numberOfEventIndicators > 0 and not self.is_fmi3

    @cached_property
    def solver_hints(self) -> ElementTree.Element:
        """What the built-in exporter records beyond the standard; empty for other FMUs."""
        hints = None
        if self.is_builtin:
            hints = ElementTree.parse(self.folder / "modelDescription.xml").find(".//SolverHints")
        return ElementTree.Element("SolverHints") if hints is None else hints

    @property
    def follows_time(self) -> bool:
        """Whether a derivative or an event indicator may depend on time itself."""
        return self.solver_hints.get("followsTime") != "false"

    @cached_property
    def indicator_names(self) -> list[str]:
        names = [entry.get("origin", "") for entry in self.solver_hints]
        return names + [
            f"event indicator {k + 1}" for k in range(len(names), self.description.numberOfEventIndicators)
        ]

    def readable(self, message: str) -> str:
        """A log message, with the names of the variables that FMI 2.0 writes as `#r12#`."""

        def name_of(mark: re.Match[str]) -> str:
            if not mark[1]:
                return "#"
            names = (
                variable.name
                for variable in self.description.modelVariables
                if (variable.type[0].lower().replace("e", "i"), variable.valueReference)
                == (mark[1], int(mark[2]))
            )
            return next(names, mark[0])

        return (message if self.is_fmi3 else re.sub(r"##|#([ribs])(\d+)#", name_of, message)).strip()


def element_names(name: str, shape: tuple[int, ...]) -> list[str]:
    if not shape:
        return [name]
    return [f"{name}[{','.join(str(k + 1) for k in index)}]" for index in np.ndindex(shape)]
