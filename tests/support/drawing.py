"""Draws a Modelica class's diagram from its annotations, much as OMEdit shows it."""

import re

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import BoxStyle, PathPatch
from matplotlib.path import Path
from matplotlib.textpath import TextPath
from matplotlib.transforms import Affine2D, Bbox

from heliostore.fmi.export.outline import Call, Expression, Modifier
from support.layout import bounds, placement

INCHES_PER_UNIT = 0.032
SMALLEST_NAME = 4  # a picture cannot be zoomed
DASHES = {"LinePattern.Dash": "--", "LinePattern.Dot": ":", "LinePattern.DashDot": "-."}


def draw(library, found):
    """A figure of the class's diagram, or of its icon if it holds no placed components."""
    sheet = _Sheet(library)
    has_parts = any(library.type_of(part).kind != "connector" for part, _ in sheet.parts(found, "Diagram"))
    sheet.layer(
        found, "Diagram" if has_parts else "Icon", Affine2D(), found.name.rpartition(".")[2], Modifier()
    )
    return sheet.figure()


class _Sheet:
    def __init__(self, library):
        self.library = library
        self.patches = []

    def parts(self, found, layer):
        for part in self.library.components(found).values():
            declared = self.library.type_of(part)
            on_icon = declared and declared.kind == "connector" and "public" in part.prefixes
            shown = (
                declared
                and (layer == "Diagram" or on_icon)
                and part.annotation.get("Placement.visible", True)
            )
            if shown and (transform := placement(self.library, part, layer)):
                yield part, transform

    def layer(self, found, layer, transform, name, modifier):
        ancestry = self.library.ancestry(found)
        values = {
            key: modifier.at(key).over(c.modifier).value for key, c in self.library.components(found).items()
        }
        for ancestor in ancestry:
            for shape in ancestor.annotation.get(f"{layer}.graphics", []):
                self.shape(shape, transform, {**values, "name": name})
        if layer == "Diagram":
            for connection in (connection for ancestor in ancestry for connection in ancestor.connections):
                line = {key: entry.value for key, entry in connection.annotation.at("Line").entries.items()}
                self.shape(Call("Line", [], line), transform, {})
        for part, inner in self.parts(found, layer):
            declared = self.library.type_of(part)
            is_own_connector = layer == "Diagram" and declared.kind == "connector"
            has_diagram = any(a.annotation.get("Diagram.graphics") for a in self.library.ancestry(declared))
            inner_layer = "Diagram" if is_own_connector and has_diagram else "Icon"
            self.layer(declared, inner_layer, inner + transform, part.name, part.modifier)

    def shape(self, shape, outer, values):
        style = {key: _static(value) for key, value in shape.named.items()}
        if style.get("visible", True) is not True:
            return
        transform = (
            Affine2D().rotate_deg(style.get("rotation", 0)).translate(*style.get("origin", (0, 0))) + outer
        )
        if shape.name == "Text":
            self.text(style, transform, values)
        elif path := _outline(shape.name, style):
            pattern = _enumeration(style, "pattern")
            is_filled = _enumeration(style, "fillPattern") not in (None, "FillPattern.None")
            patch = PathPatch(
                transform.transform_path(path),
                facecolor=_colour(style, "fillColor") if is_filled else "none",
                edgecolor="none" if pattern == "LinePattern.None" else _colour(style, "color", "lineColor"),
                linewidth=2.8 * (style.get("thickness") or style.get("lineThickness") or 0.25),
                linestyle=DASHES.get(pattern, "-"),
            )
            self.patches.append(patch)

    def text(self, style, transform, values):
        words = re.sub(
            r"%(\w+|%)", lambda key: _shown(values.get(key[1], key[1])), style.get("textString", "")
        )
        if not words.strip():
            return
        box = bounds(style["extent"], transform)
        run = transform.transform([(1, 0)])[0] - transform.transform([(0, 0)])[0]
        is_upright = abs(run[0]) >= abs(run[1])
        width, height = (box.width, box.height) if is_upright else (box.height, box.width)
        glyphs = TextPath((0, 0), words.replace("$", r"\$").replace("\n", " "), size=1)
        ink = glyphs.get_extents()
        size = min(0.85 * height, width / ink.width if width else np.inf)
        if style["textString"] == "%name":
            size = max(size, SMALLEST_NAME)
        side = {"TextAlignment.Left": -1, "TextAlignment.Right": 1}.get(
            _enumeration(style, "horizontalAlignment"), 0
        )
        fit = (
            Affine2D()
            .translate(-(ink.x0 + ink.x1) / 2, -0.33)
            .scale(size)
            .translate(side * np.sign(run.sum()) * (width - size * ink.width) / 2, 0)
            .rotate_deg(0 if is_upright else 90)
            .translate(*(box.min + box.max) / 2)
        )
        colour = _colour(style, "textColor", "lineColor")
        self.patches.append(PathPatch(fit.transform_path(glyphs), facecolor=colour, linewidth=0))

    def figure(self):
        extents = [patch.get_path().get_extents() for patch in self.patches]
        page = Bbox.union(extents or [Bbox.unit()]).padded(6)
        figure = Figure(figsize=page.size * INCHES_PER_UNIT)
        axes = figure.add_axes((0, 0, 1, 1), xlim=page.intervalx, ylim=page.intervaly)
        axes.set_axis_off()
        for patch in self.patches:
            axes.add_artist(patch)
        return figure


def _static(value):
    return value.positional[0] if isinstance(value, Call) and value.name == "DynamicSelect" else value


def _enumeration(style, key):
    return style[key].text if key in style else None


def _colour(style, *keys):
    return tuple(part / 255 for part in next((style[key] for key in keys if key in style), (0, 0, 0)))


def _shown(value):
    if isinstance(value, Expression):
        return value.text
    return f"{value:g}" if isinstance(value, float) else value if isinstance(value, str) else "…"


def _outline(kind, style):
    if kind in ("Line", "Polygon") and len(points := style.get("points", [])) > 1:
        if kind == "Polygon":
            return Path([*points, points[0]], closed=True)
        return _bezier(np.array(points)) if _enumeration(style, "smooth") == "Smooth.Bezier" else Path(points)
    if kind in ("Rectangle", "Ellipse"):
        box = bounds(style["extent"], Affine2D())
        if kind == "Rectangle":
            radius = min(style.get("radius", 0), *box.size / 2)
            return BoxStyle.Round(pad=0, rounding_size=radius)(*box.bounds, 1)
        start, end = sorted((style.get("startAngle", 0), style.get("endAngle", 360)))
        partial = Path.arc if _enumeration(style, "closure") == "EllipseClosure.None" else Path.wedge
        unit = Path.unit_circle() if end - start == 360 else partial(start, end)
        return Affine2D().scale(*box.size / 2).translate(*(box.min + box.max) / 2).transform_path(unit)
    return None


def _bezier(points):
    """Quadratic curves between the middles of the segments."""
    middles = (points[:-1] + points[1:]) / 2
    curves = [point for pair in zip(points[1:-1], middles[1:], strict=True) for point in pair]
    codes = [Path.MOVETO, Path.LINETO, *[Path.CURVE3] * len(curves), Path.LINETO]
    return Path([points[0], middles[0], *curves, points[-1]], codes)
