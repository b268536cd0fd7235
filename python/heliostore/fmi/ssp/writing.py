"""Write a system as an SSP package."""

import tempfile
import xml.etree.ElementTree as ET
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any
from urllib.parse import quote

import numpy as np

from heliostore import __version__
from heliostore.fmi.runtime.archive import zipped
from heliostore.fmi.runtime.cosim import Master, Member
from heliostore.fmi.runtime.cosim.member import kind_of
from heliostore.fmi.runtime.cosim.wiring import Port, find_port
from heliostore.fmi.ssp.system import (
    DESCRIPTION,
    FMU_TYPE,
    NAMESPACES,
    OWN_ANNOTATION,
    STEP_ANNOTATION,
    Component,
    System,
)
from heliostore.fmi.tailor import DefaultExperiment, InputTable, can_tailor, table_fmu, tailor

_TYPES: dict[type | None, str] = {float: "Real", int: "Integer", bool: "Boolean", None: "String"}
_BASES = ("kg", "m", "s", "A", "K", "mol", "cd", "rad", "factor", "offset")


def ssp_bytes(system: System, table: InputTable | None = None, platforms: Sequence[str] = ()) -> bytes:
    """The package. A `table`, whose columns are named `component.input`, becomes one more FMU."""
    if not (table and table.columns):
        return _package(system)
    members = system.master().members
    ports = {name: find_port(members, name, "input") for name in table.columns}
    targets = {name: port.variable for name, port in ports.items()}
    name = "inputs"
    while name in members:
        name += "_"
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch, "inputs.fmu")
        file.write_bytes(table_fmu(table, targets, system.experiment, platforms))
        # Last, so that a master that steps the FMUs in turn passes on the row at the start of a step.
        components = [*(_started(part, table, ports) for part in system.components), Component(name, file)]
        connections = {**system.connections, **{target: f"{name}.{target}" for target in targets}}
        return _package(replace(system, components=components, connections=connections))


def _started(component: Component, table: InputTable, ports: dict[str, Port]) -> Component:
    """Not every master passes values along the connections before the start."""
    first_row = {
        port.name: float(np.ravel(table.columns[name])[0])
        for name, port in ports.items()
        if port.member.name == component.name
    }
    return replace(component, values={**component.values, **first_row})


def _package(system: System) -> bytes:
    master = system.master()
    root = _root("ssd:SystemStructureDescription", system.name, "ssd", "ssc", "osp")
    top = _add(root, "ssd:System", name=system.name)
    elements, files = _add(top, "ssd:Elements"), {}
    units: dict[str, Any] = {}
    for member in master.members.values():
        fmu_file, values_file = (f"resources/{member.name}.{suffix}" for suffix in ("fmu", "ssv"))
        files[fmu_file] = _with_values_inside(member, system.experiment)
        component = _add(elements, "ssd:Component", name=member.name, source=quote(fmu_file))
        component.attrib |= {"type": FMU_TYPE, "implementation": "CoSimulation"}
        units |= _connectors(component, member, master)
        if member.start_values:
            files[values_file] = _parameter_set(member)
            _add(_add(component, "ssd:ParameterBindings"), "ssd:ParameterBinding", source=quote(values_file))
    _connections(top, master)
    definitions = _add(root, "ssd:Units") if units else root
    for name, base in units.items():
        unit = _add(definitions, "ssc:Unit", name=name)
        _add(unit, "ssc:BaseUnit", **{key: getattr(base, key) for key in _BASES if getattr(base, key)})
    _experiment(root, system)
    return zipped({DESCRIPTION: _text(root), **files})


def _with_values_inside(member: Member, experiment: DefaultExperiment) -> bytes:
    """Some importers, such as FMPy, read neither the parameter sets nor a tolerance."""
    if can_tailor(member.fmu):
        return tailor(member.fmu.path, member.start_values, experiment=experiment)
    return member.fmu.path.read_bytes()


def _connectors(component: ET.Element, member: Member, master: Master) -> dict[str, Any]:
    """Returns the units that they use. FMPy wants every input that is listed to be connected."""
    fed = [wire.target.name for wire in master.wires if wire.target.member is member]
    ports = [Port(member, name) for name in (*fed, *member.names("output"))]
    connectors = _add(component, "ssd:Connectors") if ports else component
    for port in ports:
        connector = _add(connectors, "ssd:Connector", name=port.name, kind=port.variable.causality)
        _add(connector, f"ssc:{_TYPES[kind_of(port.variable)]}", unit=port.unit if port.base_unit else None)
    return {str(port.unit): port.base_unit for port in ports if port.base_unit}


def _connections(top: ET.Element, master: Master) -> None:
    connections = _add(top, "ssd:Connections") if master.wires else top
    for wire in master.wires:
        start = {"startElement": wire.source.member.name, "startConnector": wire.source.name}
        end = {"endElement": wire.target.member.name, "endConnector": wire.target.name}
        connection = _add(connections, "ssd:Connection", **start, **end)
        # Few importers convert units, so the conversion is spelt out.
        if wire.source.unit != wire.target.unit:
            connection.set("suppressUnitConversion", "true")
        if (wire.factor, wire.offset) != (1, 0):
            _add(connection, "ssc:LinearTransformation", factor=wire.factor, offset=wire.offset)


def _parameter_set(member: Member) -> bytes:
    root = _root("ssv:ParameterSet", member.name, "ssv")
    parameters = _add(root, "ssv:Parameters")
    for name, value in member.start_values.items():
        variable = member.variables[name]
        kind, text = _TYPES[kind_of(variable)], str(value).lower() if isinstance(value, bool) else value
        if variable.type == "Enumeration":
            items = {int(item.value): item.name for item in variable.declaredType.items}
            kind, text = "Enumeration", items.get(value, value)
        _add(_add(parameters, "ssv:Parameter", name=name), f"ssv:{kind}", value=text)
    return _text(root)


def _experiment(root: ET.Element, system: System) -> None:
    settings = system.experiment
    experiment = _add(root, "ssd:DefaultExperiment", startTime=settings.start or 0.0, stopTime=settings.stop)
    annotations = _add(experiment, "ssd:Annotations")
    if settings.step:
        algorithm = _add(_add(annotations, "ssc:Annotation", type=STEP_ANNOTATION), "osp:Algorithm")
        _add(algorithm, "osp:FixedStepAlgorithm", baseStepSize=settings.step)
    own = _add(_add(annotations, "ssc:Annotation", type=OWN_ANNOTATION), "Run", tolerance=settings.tolerance)
    for name in system.record:
        _add(own, "Record", name=name)


def _root(tag: str, name: str, *prefixes: str) -> ET.Element:
    """libcosim knows elements by their usual prefixes alone."""
    namespaces = {f"xmlns:{prefix}": NAMESPACES[prefix] for prefix in prefixes}
    return ET.Element(tag, namespaces, version="1.0", name=name, generationTool=f"Heliostore {__version__}")


def _add(parent: ET.Element, tag: str, **attributes: object) -> ET.Element:
    return ET.SubElement(
        parent, tag, {key: str(value) for key, value in attributes.items() if value is not None}
    )


def _text(root: ET.Element) -> bytes:
    ET.indent(root)
    return ET.tostring(root, encoding="UTF-8", xml_declaration=True)
