"""The FMI 3.0 twin of a built-in FMU. The binary already has both sets of functions."""

import copy
import xml.etree.ElementTree as ET

from heliostore.fmi import integrator
from heliostore.fmi.export.builtin.sources import WHOLE, whole_source

_TYPES = {"Real": "Float64", "Integer": "Int32", "Boolean": "Boolean"}
_UNKNOWNS = {
    "Outputs": "Output",
    "Derivatives": "ContinuousStateDerivative",
    "InitialUnknowns": "InitialUnknown",
}
_PLATFORMS = {"linux64": "x86_64-linux", "win64": "x86_64-windows", "darwin64": "x86_64-darwin"}


def fmi3_description(old: ET.Element) -> ET.Element:
    root = ET.Element(old.tag, old.attrib, fmiVersion="3.0", instantiationToken=old.attrib["guid"])
    del root.attrib["guid"]
    indicators = int(root.attrib.pop("numberOfEventIndicators"))
    shared = {
        "modelIdentifier": _identifier(old),
        "canGetAndSetFMUState": "true",
        "canSerializeFMUState": "true",
    }
    ET.SubElement(root, "ModelExchange", shared, needsCompletedIntegratorStep="true")
    ET.SubElement(root, "CoSimulation", shared, canHandleVariableCommunicationStepSize="true")
    for tag in ("UnitDefinitions", "LogCategories", "DefaultExperiment"):
        root.extend(copy.deepcopy(old.findall(tag)))

    variables = ET.SubElement(root, "ModelVariables")
    for variable in old.iterfind("ModelVariables/*"):
        entry = ET.SubElement(variables, _TYPES[variable[0].tag], variable.attrib | variable[0].attrib)
        if "derivative" in entry.attrib:
            entry.set("derivative", _references(entry.attrib["derivative"]))
    structure = ET.SubElement(root, "ModelStructure")
    for group in old.iterfind("ModelStructure/*"):
        for unknown in group:
            reference, known = (_references(unknown.attrib[key]) for key in ("index", "dependencies"))
            ET.SubElement(structure, _UNKNOWNS[group.tag], valueReference=reference, dependencies=known)

    # `fmi3.c` expects these value references.
    time = {"name": "time", "valueReference": str(len(variables)), "causality": "independent"}
    ET.SubElement(variables, "Float64", time)
    for number in range(1, indicators + 1):
        reference = str(len(variables))
        ET.SubElement(variables, "Float64", name=f"_eventIndicator[{number}]", valueReference=reference)
        ET.SubElement(structure, "EventIndicator", valueReference=reference)
    annotation = ET.SubElement(ET.SubElement(root, "Annotations"), "Annotation", type="heliostore")
    annotation.extend(copy.deepcopy(old.findall(".//SolverHints")))
    return root


def fmi3_files(files: dict[str, bytes], old: ET.Element) -> dict[str, bytes]:
    """The files beside the description, under the names that FMI 3.0 gives them."""
    from fmpy import platform_tuple

    platforms = _PLATFORMS | {integrator.host_platform(): platform_tuple}
    renamed = {}
    for name, content in files.items():
        top, *inner = name.split("/")
        renamed[f"{top}/{platforms[inner[0]]}/{inner[1]}" if top == "binaries" else name] = content
    build = ET.Element("fmiBuildDescription", fmiVersion="3.0")
    configuration = ET.SubElement(build, "BuildConfiguration", modelIdentifier=_identifier(old))
    ET.SubElement(ET.SubElement(configuration, "SourceFileSet", language="C99"), "SourceFile", name=WHOLE)
    ET.indent(build)
    return renamed | {
        f"sources/{WHOLE}": whole_source(_identifier(old), 3).encode(),
        "sources/buildDescription.xml": ET.tostring(build, encoding="UTF-8", xml_declaration=True),
    }


def _identifier(old: ET.Element) -> str:
    return old[0].attrib["modelIdentifier"]


def _references(indices: str) -> str:
    return " ".join(str(int(index) - 1) for index in indices.split())
