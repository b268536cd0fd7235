"""An FMU's modelDescription.xml."""

import xml.etree.ElementTree as ET
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from heliostore import __version__

from .hybrid import Role, Variable
from .program import Program
from .sources import WHOLE
from .units import base_unit

_ATTRIBUTES = {
    Role.CONSTANT: ("local", "constant", "exact"),
    Role.STRUCTURAL: ("calculatedParameter", "fixed", "calculated"),
    Role.PARAMETER: ("parameter", "fixed", "exact"),
    Role.CALCULATED: ("calculatedParameter", "fixed", "calculated"),
    Role.FREE: ("calculatedParameter", "fixed", "calculated"),
}

_EXPERIMENT = {
    "StartTime": "startTime",
    "StopTime": "stopTime",
    "Tolerance": "tolerance",
    "Interval": "stepSize",
}


@dataclass(frozen=True)
class About:
    """What a class says of itself, beyond its equations."""

    summary: str = ""
    documentation: str = ""
    """HTML."""
    experiment: Mapping[str, float] = field(default_factory=dict)


def model_description(program: Program, identifier: str, guid: str, about: About) -> bytes:
    model = program.model
    root = _add(
        None,
        "fmiModelDescription",
        fmiVersion="2.0",
        modelName=model.name,
        guid=guid,
        description=about.summary or None,
        generationTool=f"Heliostore {__version__} (built-in exporter)",
        variableNamingConvention="structured",
        numberOfEventIndicators=len(model.relations),
    )
    shared = {"modelIdentifier": identifier, "canNotUseMemoryManagementFunctions": "true"}
    shared |= {"canGetAndSetFMUstate": "true", "canSerializeFMUstate": "true"}
    for interface in (
        _add(root, "ModelExchange", **shared),
        _add(root, "CoSimulation", **shared, canHandleVariableCommunicationStepSize="true"),
    ):
        _add(_add(interface, "SourceFiles"), "File", name=WHOLE)

    variables = list(model.variables.values())
    units = {variable.unit for variable in variables if variable.unit and variable.type == "Real"}
    if units:
        definitions = _add(root, "UnitDefinitions")
        for unit in sorted(units):
            entry = _add(definitions, "Unit", name=unit)
            if (bases := base_unit(unit)) is not None:
                _add(entry, "BaseUnit", **bases)
    categories = _add(root, "LogCategories")
    for category in ("logStatusWarning", "logStatusError"):
        _add(categories, "Category", name=category)
    experiment = {"StartTime": 0.0, "Tolerance": 1e-6, **about.experiment}
    _add(root, "DefaultExperiment", **{key: experiment.get(name) for name, key in _EXPERIMENT.items()})
    tool = _add(_add(root, "VendorAnnotations"), "Tool", name="Heliostore")
    hints = _add(tool, "SolverHints", autonomous=str(program.is_autonomous).lower())
    _set(hints, followsTime=str(program.follows_time).lower())
    for relation in model.relations:
        _add(hints, "EventIndicator", origin=relation.origin)

    listing = _add(root, "ModelVariables")
    names = [*model.variables, *(symbol.name() for symbol in model.derivatives.values())]
    index = {name: position for position, name in enumerate(names, 1)}
    for variable in variables:
        _describe(listing, program, variable, index[variable.name] - 1)
    for state, symbol in model.derivatives.items():
        entry = _add(listing, "ScalarVariable", name=symbol.name(), valueReference=index[symbol.name()] - 1)
        _add(entry, "Real", derivative=index[state])
    _structure(_add(root, "ModelStructure"), program, index)
    ET.indent(root)
    return ET.tostring(root, encoding="UTF-8", xml_declaration=True)


def _structure(structure: ET.Element, program: Program, index: dict[str, int]) -> None:
    model, dependencies = program.model, program.dependencies
    outputs = [v.name for v in model.with_role(Role.UNKNOWN) if v.is_output]
    calculated = [v.name for v in model.with_role(Role.STRUCTURAL, Role.CALCULATED, Role.FREE)]
    derivatives = {symbol.name(): program.feedback[state] for state, symbol in model.derivatives.items()}
    inputs = {variable.name for variable in model.with_role(Role.INPUT)}
    groups: dict[str, Mapping[str, Iterable[str]]] = {
        "Outputs": {name: dependencies.while_running(name) for name in outputs},
        # A state behind a relation counts for nothing while the integrator runs.
        "Derivatives": {
            name: {*known, *(inputs & dependencies.while_running(name))}
            for name, known in derivatives.items()
        },
        "InitialUnknowns": {
            name: dependencies.at_start(name)
            for name in {*outputs, *calculated, *derivatives, *model.derivatives}
        },
    }
    for title, members in groups.items():
        group = _add(structure, title) if members else None
        for name in sorted(members, key=index.__getitem__):
            known = " ".join(map(str, sorted(index[other] for other in members[name])))
            _add(group, "Unknown", index=index[name], dependencies=known)


def _describe(listing: ET.Element, program: Program, variable: Variable, reference: int) -> None:
    is_state = variable.name in program.model.derivatives
    varying = "discrete" if variable.discrete else "continuous"
    causality, variability, initial = _ATTRIBUTES.get(variable.role) or (
        ("input", varying, None)
        if variable.role is Role.INPUT
        else ("output" if variable.is_output else "local", varying, "calculated" if is_state else None)
    )
    entry = _add(
        listing,
        "ScalarVariable",
        name=variable.name,
        valueReference=reference,
        description=variable.description,
        causality=causality,
        variability=variability,
        initial=initial,
    )

    def number(value: float | None) -> str | None:
        if value is None or variable.type == "Real":
            return None if value is None else repr(value)
        return str(bool(value)).lower() if variable.type == "Boolean" else str(round(value))

    has_start = initial == "exact" or causality == "input"
    typed = _add(entry, variable.type, start=number(program.default_of(variable) if has_start else None))
    if any(reinit.state == variable.name for reinit in program.model.reinits):
        _set(typed, reinit="true")
    if variable.type != "Boolean":
        _set(typed, min=number(variable.minimum), max=number(variable.maximum))
    if variable.type == "Real":
        has_nominal = variable.nominal.is_constant() and not variable.nominal.is_one()
        _set(typed, unit=variable.unit, nominal=float(variable.nominal) if has_nominal else None)


def _add(parent: ET.Element | None, tag: str, **attributes: object) -> ET.Element:
    element = ET.Element(tag) if parent is None else ET.SubElement(parent, tag)
    _set(element, **attributes)
    return element


def _set(element: ET.Element, **attributes: object) -> None:
    element.attrib.update({name: str(value) for name, value in attributes.items() if value is not None})
