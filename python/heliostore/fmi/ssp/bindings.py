"""The parameter values that an SSP package binds to a system or component."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element

from heliostore.fmi.runtime.cosim.wiring import conversion
from heliostore.fmi.runtime.interface import attribute
from heliostore.fmi.runtime.unpacked import Unpacked
from heliostore.fmi.ssp.documents import (
    Line,
    Unreadable,
    children,
    document,
    is_true,
    source_in,
    tag_of,
    transformation,
    units_of,
)


@dataclass(frozen=True)
class Value:
    kind: str
    text: str
    unit: str | None
    base_unit: Any
    line: Line

    def for_variable(self, fmu: Unpacked, name: str) -> Any:
        variable = fmu.texts.get(name) or fmu.variables[name]
        if self.kind == "Enumeration":
            items = {item.name: int(item.value) for item in getattr(variable.declaredType, "items", ())}
            return items.get(self.text, self.text)
        if self.kind == "Boolean":
            return is_true(self.text)
        if self.kind != "Real":
            return int(self.text) if self.kind == "Integer" else self.text
        wanted, line = attribute(variable, "unit"), self.line
        if self.unit and wanted and self.unit != wanted:
            bases = {unit.name: unit.baseUnit for unit in fmu.description.unitDefinitions}
            found = conversion(self.base_unit, bases.get(wanted), variable)
            if found is None:
                raise Unreadable(
                    f"gives {name} in {self.unit}, which cannot be converted. Give it in {wanted}"
                )
            line = Line(*found).then(line)
        return line.factor * float(self.text) + line.offset


def bound_values(
    owner: Element, folder: Path, own_folder: Path, units: dict[str, Any]
) -> Iterator[tuple[str, Value]]:
    """By name within the owner; a later one counts before an earlier. `own_folder` is its FMU's."""

    def content(element: Element, inline: str) -> list[Element]:
        if not element.get("source"):
            return children(element, inline)
        base = own_folder if element.get("sourceBase") == "component" else folder
        return [document(source_in(base, element.attrib["source"]))]

    for binding in children(owner, "ssd:ParameterBindings/ssd:ParameterBinding"):
        if binding.get("type", "application/x-ssp-parameter-set") != "application/x-ssp-parameter-set":
            raise Unreadable(
                f"has parameters of the type {binding.get('type')}. Give them as a parameter set"
            )
        values = {
            binding.get("prefix", "") + name: value
            for parameter_set in content(binding, "ssd:ParameterValues/ssv:ParameterSet")
            for name, value in _values(parameter_set, units | units_of(parameter_set))
        }
        mappings = children(binding, "ssd:ParameterMapping")
        if not mappings:
            yield from values.items()
        for mapping in (found for element in mappings for found in content(element, "ssm:ParameterMapping")):
            for entry in children(mapping, "ssm:MappingEntry"):
                if value := values.get(entry.attrib["source"]):
                    unit = None if is_true(entry.get("suppressUnitConversion")) else value.unit
                    yield entry.attrib["target"], replace(value, unit=unit, line=transformation(entry))


def _values(parameter_set: Element, units: dict[str, Any]) -> Iterator[tuple[str, Value]]:
    if tag_of(parameter_set) != "ParameterSet":
        raise Unreadable(f"has a {tag_of(parameter_set)} in place of a parameter set. Export it again")
    for parameter in children(parameter_set, "ssv:Parameters/ssv:Parameter"):
        typed, unit = parameter[0], parameter[0].get("unit")
        yield (
            parameter.attrib["name"],
            Value(tag_of(typed), typed.attrib["value"], unit, units.get(unit or ""), Line()),
        )
