"""The rules that make a class usable in OMEdit. Each yields `(line, fault)` for what breaks it."""

import re
from itertools import combinations

import numpy as np

from support.layout import canvas, footprint

BUILT_IN = {"Real", "Integer", "Boolean", "String", "StateSelect"}


def faults(library, found):
    rules = [_names, _documentation, _icon, _package_order, _parameters, _choices, _signals, _example]
    if found.kind in ("model", "block"):
        rules += [_placements, _connections]
    return [f"{found.file}:{line}: {fault}" for rule in rules for line, fault in rule(library, found)]


def _stands_alone(library, found):
    parent = library.find(found.name.rpartition(".")[0])
    return found.kind != "type" and (parent is None or parent.kind == "package")


def _primitive(library, component):
    declared = library.type_of(component)
    root = declared and library.ancestry(declared)[0]
    return (root.bases[0][0] if root.bases else None) if root else component.type_name


def _kind(library, component):
    declared = library.type_of(component)
    return declared and declared.kind


def _names(library, found):
    used = [(found.line, name) for name, _ in found.bases] + [(c.line, c.type_name) for c in found.components]
    for line, name in used:
        if name not in {*BUILT_IN, "enumeration"} and not library.resolve(name, found):
            yield line, f"{name} is neither in the library nor in the stand-in for the standard library"


def _documentation(library, found):
    if not found.description:
        yield found.line, "no description"
    text = found.annotation.get("Documentation.info", "")
    if _stands_alone(library, found) and not re.fullmatch(r"\s*<html>.*\w.*</html>\s*", text, re.DOTALL):
        yield found.line, "no Documentation(info = <html>...</html>)"
    for target in re.findall(r'href="modelica://(Heliostore[\w.]*)["#]', text):
        if not library.find(target):
            yield found.line, f"the documentation links to {target}, which does not exist"


def _icon(library, found):
    def has_icon(ancestor):
        standard = ancestor.name.startswith("Modelica.") and (
            ".Icons." in ancestor.name or ancestor.kind == "connector"
        )
        return standard or ancestor.annotation.get("Icon.graphics")

    if _stands_alone(library, found) and not any(map(has_icon, library.ancestry(found))):
        yield found.line, "no icon"


def _package_order(library, found):
    if found.file.name == "package.mo" and found.file.parent.name == found.name.rpartition(".")[2]:
        order = found.file.with_name("package.order")
        listed = set(order.read_text().split()) if order.is_file() else set()
        members = {*library.member_names(found), *(constant.name for constant in found.components)}
        if listed != members:
            yield found.line, f"package.order and the folder differ in {sorted(listed ^ members)}"


def _parameters(library, found):
    for parameter in found.components:
        if "parameter" not in parameter.prefixes:
            continue
        attributes, primitive = library.attributes(parameter), _primitive(library, parameter)
        is_public = "public" in parameter.prefixes
        in_dialog = is_public and "final" not in parameter.prefixes and attributes.get("fixed", True)
        has_bounds = attributes.get("min") is not None or attributes.get("max") is not None
        missing = {
            "description": not parameter.description,
            'unit ("1" for none, "" for a mixture)': (
                is_public and primitive == "Real" and attributes.get("unit") is None
            ),
            "min or max": in_dialog and primitive in ("Real", "Integer") and not has_bounds,
            "Dialog(group = ...)": in_dialog and not parameter.annotation.get("Dialog.group"),
        }
        if any(missing.values()):
            yield parameter.line, f"{parameter.name} lacks {', '.join(k for k in missing if missing[k])}"


def _choices(library, found):
    parts = [*found.components, *found.classes.values()]
    for part in parts:
        offers_choices = part.annotation.get("choicesAllMatching") or "choices" in part.annotation.entries
        if "replaceable" in part.prefixes and not offers_choices:
            yield part.line, f"{part.name} is replaceable but lacks choicesAllMatching = true"


def _signals(library, found):
    if ".Blocks." not in found.name or not found.is_concrete_model:
        return
    for signal in library.components(found).values():
        if "public" not in signal.prefixes or _kind(library, signal) != "connector":
            continue
        attributes, primitive = library.attributes(signal), _primitive(library, signal)
        is_input = any("input" in ancestor.prefixes for ancestor in library.ancestry(library.type_of(signal)))
        missing = {
            "a signal type, as every connector of an exported block must have": primitive is None,
            "description": not signal.description,
            "unit": primitive == "Real" and attributes.get("unit") is None,
            "start": is_input and attributes.get("start") is None,
        }
        if any(missing.values()):
            yield found.line, f"{signal.name} lacks {', '.join(k for k in missing if missing[k])}"


def _example(library, found):
    components = library.components(found).values()
    if library.is_example(found):
        for setting in ("StopTime", "Interval", "Tolerance"):
            if not isinstance(found.annotation.get(f"experiment.{setting}"), float):
                yield found.line, f"the experiment annotation lacks a literal {setting}"
        declared = [(c, library.type_of(c)) for c in components]
        if not any("output" in c.prefixes or (kind and "output" in kind.prefixes) for c, kind in declared):
            yield found.line, "the example has no top-level output"
    elif ".Examples." in found.name and found.is_concrete_model and _stands_alone(library, found):
        has_connectors = any(_kind(library, component) == "connector" for component in components)
        if not has_connectors:
            yield found.line, "an example must extend Modelica.Icons.Example"


def _placements(library, found):
    own = {component.name for component in found.components}
    page = canvas(library, found, "Diagram")
    boxes = {}
    for name, part in library.components(found).items():
        if _kind(library, part) not in ("model", "block", "connector"):
            continue
        box = footprint(library, found, name)
        if box is None:
            if name in own:
                yield part.line, f"{name} has no Placement"
            continue
        boxes[name] = box
        on_page = (box.min >= page.min(axis=0) - 1).all() and (box.max <= page.max(axis=0) + 1).all()
        if name in own and _kind(library, part) != "connector" and not on_page:
            yield part.line, f"{name} lies outside the Diagram's coordinateSystem"
    for first, second in combinations(boxes, 2):
        if own & {first, second} and boxes[first].padded(-0.5).overlaps(boxes[second].padded(-0.5)):
            yield found.line, f"{first} and {second} overlap"


def _connections(library, found):
    for connection in found.connections:
        name = f"connect({', '.join(connection.ends)})"
        points = connection.annotation.get("Line.points", [])
        if len(points) < 2:
            yield connection.line, f"{name} has no Line"
            continue
        points = np.array(points) + connection.annotation.get("Line.origin", (0, 0))
        for verb, end, point in zip(("starts", "ends"), connection.ends, points[[0, -1]], strict=True):
            box = footprint(library, found, end)
            if box is None:
                yield connection.line, f"{name}: {end} is not a placed connector"
            elif not box.padded(0.5).contains(*point):
                centre = (box.min + box.max) / 2
                yield connection.line, f"{name} {verb} at {_point(point)}, but {end} is at {_point(centre)}"


def _point(point):
    return "{{{:g}, {:g}}}".format(*np.round(point, 1) + 0)
