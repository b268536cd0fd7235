"""Where a Modelica class's annotations put its components and connectors."""

import numpy as np
from matplotlib.transforms import Affine2D, Bbox

DEFAULT_EXTENT = [[-100, -100], [100, 100]]
# The stand-in for the standard library has no graphics; a test holds these against the real one.
STANDARD_CONNECTORS = {
    "Modelica.Electrical.Analog.Interfaces.TwoPin.p": (-100, 0),
    "Modelica.Electrical.Analog.Interfaces.TwoPin.n": (100, 0),
    "Modelica.Electrical.Analog.Basic.Ground.p": (0, 100),
    "Modelica.Blocks.Sources.Constant.y": (110, 0),
    "Modelica.Blocks.Sources.RealExpression.y": (110, 0),
    "Modelica.Blocks.Sources.BooleanExpression.y": (110, 0),
}


def canvas(library, owner, layer):
    """The extent of a class's "Icon" or "Diagram"."""
    extents = (
        a.annotation.get(f"{layer}.coordinateSystem.extent") for a in reversed(library.ancestry(owner))
    )
    return np.array(next(filter(None, extents), DEFAULT_EXTENT), dtype=float)


def placement(library, component, layer):
    """From the component's own coordinates to those of its holder's layer; None if unplaced."""
    if centre := STANDARD_CONNECTORS.get(f"{component.owner.name}.{component.name}"):
        return Affine2D().scale(0.1).translate(*centre)
    placed = component.annotation.at("Placement.transformation")
    if layer == "Icon" and component.annotation.get("Placement.iconTransformation.extent"):
        placed = component.annotation.at("Placement.iconTransformation")
    if not placed.get("extent"):
        return None
    source, target = canvas(library, library.type_of(component), "Icon"), np.array(placed.get("extent"))
    return (
        Affine2D()
        .translate(*-source.mean(axis=0))
        .scale(*(target[1] - target[0]) / (source[1] - source[0]))
        .translate(*target.mean(axis=0))
        .rotate_deg(placed.get("rotation", 0))
        .translate(*placed.get("origin", (0, 0)))
    )


def bounds(extent, transform):
    corners = transform.transform(Bbox(extent).corners())
    return Bbox([corners.min(axis=0), corners.max(axis=0)])


def footprint(library, owner, path):
    """Where a component, or a connector such as `battery.p`, lies in a diagram; None if unplaced."""
    transform, layer = Affine2D(), "Diagram"
    for name in path.split("."):
        component = library.components(owner).get(name)
        owner = component and library.type_of(component)
        inner = owner and placement(library, component, layer)
        if not inner:
            return None
        transform, layer = inner + transform, "Icon"
        if owner.kind == "connector":
            break
    return bounds(canvas(library, owner, "Icon"), transform)
