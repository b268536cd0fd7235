"""Connections between FMUs, checked for names, direction, type and unit."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from heliostore.errors import InputError, suggestion
from heliostore.fmi.runtime.cosim.member import Member, kind_of
from heliostore.fmi.runtime.interface import attribute

_BASE_UNITS = ("kg", "m", "s", "A", "K", "mol", "cd")


@dataclass(frozen=True)
class Port:
    member: Member
    name: str

    def __str__(self) -> str:
        return f"{self.member.name}.{self.name}"

    @property
    def variable(self) -> Any:
        return self.member.variables[self.name]

    @property
    def unit(self) -> str | None:
        return attribute(self.variable, "unit")

    @property
    def base_unit(self) -> Any:
        """The unit in SI base units, if the FMU defines it."""
        units = self.member.description.unitDefinitions
        return next((unit.baseUnit for unit in units if unit.name == self.unit), None)


@dataclass(frozen=True)
class Link:
    """Where an input comes from, as `fmu.variable`, and what happens to the value on its way."""

    source: str
    factor: float = 1.0
    offset: float = 0.0
    converts_units: bool = True
    """Before the factor and offset act."""


@dataclass(frozen=True)
class Wire:
    source: Port
    target: Port
    factor: float = 1.0
    offset: float = 0.0

    def carry(self) -> float:
        value = self.source.member.get(self.source.name)
        return value if (self.factor, self.offset) == (1, 0) else value * self.factor + self.offset


def find_port(members: Mapping[str, Member], name: str, causality: str | None = None) -> Port:
    """The variable called `fmu.variable`."""
    # An FMU inside a subsystem has dots in its own name.
    fmu = max((key for key in members if name.startswith(f"{key}.")), key=len, default="")
    variable_name = name.removeprefix(f"{fmu}.")
    if fmu not in members or variable_name not in members[fmu].variables:
        known = [
            f"{member.name}.{key}"
            for member in members.values()
            for key in (member.names(causality) if causality else member.variables)
        ]
        hint = suggestion(name, known) or f" Write it as fmu.variable; the FMUs are {', '.join(members)}."
        raise InputError(f"There is no {causality or 'variable'} {name!r}.{hint}")
    port = Port(members[fmu], variable_name)
    if causality not in (None, port.variable.causality):
        raise InputError(
            f"{name} is not an {causality}: its causality is {port.variable.causality!r}. "
            'Inputs take values, as in "fmu.input" = "fmu.output".'
        )
    if kind_of(port.variable) is None:
        raise InputError(
            f"{name} is not a single number or Boolean. Only those can be connected or recorded."
        )
    return port


def connect(source: Port, target: Port, link: Link) -> Wire:
    kinds = kind_of(source.variable), kind_of(target.variable)
    if kinds[0] is not kinds[1] and kinds != (int, float):
        raise InputError(
            f"Cannot connect {source} ({source.variable.type}) to {target} ({target.variable.type}). "
            "Connect variables of one type."
        )
    factor, offset = _conversion(source, target) if link.converts_units else (1.0, 0.0)
    return Wire(source, target, link.factor * factor, link.factor * offset + link.offset)


def _conversion(source: Port, target: Port) -> tuple[float, float]:
    if source.unit == target.unit or not (source.unit and target.unit):
        return 1.0, 0.0
    found = conversion(source.base_unit, target.base_unit, source.variable)
    if found is None:
        raise InputError(
            f"Cannot connect {source} (in {source.unit}) to {target} (in {target.unit}). "
            "Connect variables of one unit, or of units that both FMUs define as the same quantity."
        )
    return found


def conversion(given: Any, taken: Any, variable: Any = None) -> tuple[float, float] | None:
    """The factor and offset from one of FMPy's base units to another, if they measure one quantity."""
    if not (given and taken) or any(getattr(given, base) != getattr(taken, base) for base in _BASE_UNITS):
        return None
    is_difference = variable and attribute(variable, "relativeQuantity") in (True, "true")
    return given.factor / taken.factor, 0.0 if is_difference else (given.offset - taken.offset) / taken.factor
