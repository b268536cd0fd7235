"""An FMU's modelDescription.xml."""

import xml.etree.ElementTree as ET
from collections.abc import Sequence

from heliostore import __version__

from .hybrid import Role, Variable
from .program import Program

_ATTRIBUTES = {
    Role.CONSTANT: ("local", "constant", "exact"),
    Role.STRUCTURAL: ("calculatedParameter", "fixed", "calculated"),
    Role.PARAMETER: ("parameter", "fixed", "exact"),
    Role.CALCULATED: ("calculatedParameter", "fixed", "calculated"),
    Role.FREE: ("calculatedParameter", "fixed", "calculated"),
}


def model_description(program: Program, identifier: str, guid: str, sources: Sequence[str]) -> bytes:
    model = program.model
    root = _add(
        None,
        "fmiModelDescription",
        fmiVersion="2.0",
        modelName=model.name,
        guid=guid,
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
        files = _add(interface, "SourceFiles")
        for name in sources:
            _add(files, "File", name=name)

    variables = list(model.variables.values())
    units = {variable.unit for variable in variables if variable.unit and variable.type == "Real"}
    if units:
        definitions = _add(root, "UnitDefinitions")
        for unit in sorted(units):
            _add(definitions, "Unit", name=unit)
    tool = _add(_add(root, "VendorAnnotations"), "Tool", name="Heliostore")
    hints = _add(tool, "SolverHints", autonomous=str(program.is_autonomous).lower())
    for relation in model.relations:
        _add(hints, "EventIndicator", origin=relation.origin)

    listing = _add(root, "ModelVariables")
    index = {variable.name: position for position, variable in enumerate(variables, 1)}
    for variable in variables:
        _describe(listing, variable, index[variable.name] - 1, variable.name in model.derivatives)
    derivatives = {state: position for position, state in enumerate(model.derivatives, len(variables) + 1)}
    for state, position in derivatives.items():
        entry = _add(listing, "ScalarVariable", name=f"der({state})", valueReference=position - 1)
        _add(entry, "Real", derivative=index[state])

    outputs = [index[v.name] for v in variables if v.is_output and v.role is Role.UNKNOWN]
    calculated = [index[v.name] for v in model.with_role(Role.STRUCTURAL, Role.CALCULATED, Role.FREE)]
    initial = {*outputs, *calculated, *derivatives.values(), *(index[state] for state in derivatives)}
    dependencies = {
        derivatives[state]: " ".join(map(str, sorted(index[name] for name in names)))
        for state, names in program.feedback.items()
    }
    structure = _add(root, "ModelStructure")
    for title, members in (("Outputs", outputs), ("Derivatives", dependencies), ("InitialUnknowns", initial)):
        group = _add(structure, title) if members else None
        for position in sorted(members):
            known = dependencies[position] if title == "Derivatives" else None
            _add(group, "Unknown", index=position, dependencies=known)
    ET.indent(root)
    return ET.tostring(root, encoding="UTF-8", xml_declaration=True)


def _describe(listing: ET.Element, variable: Variable, reference: int, is_state: bool) -> None:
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
    start = float(variable.start) if variable.start.is_constant() else 0.0
    typed = _add(entry, variable.type, start=number(start if has_start else None))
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
