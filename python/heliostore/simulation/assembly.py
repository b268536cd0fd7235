"""Parts as one Modelica class, with a diagram that reads like a single-line drawing."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from heliostore.parts.base import Component, Input

BASES = "Heliostore.Systems.BaseClasses"
BASE_INPUTS = ("G", "TAmbient", "TBattery", "demand")
# The powers that the base class integrates, each with its sum on a busbar.
ACCOUNTS = {
    "pvAvailablePower": "sun",
    "spilledPower": "spilled",
    "loadPower": "load",
    "servedPower": "served",
    "batteryPower": "charging",
}
BUSBARS = {"dcBus": "DC bus", "acBus": "AC bus"}
LEFT, RIGHT, BAR_HEIGHT, DROP, WIDEST_PITCH = -150, 250, 20, 14, 64
CANVAS = "Diagram(coordinateSystem(extent = {{-200, -120}, {260, 120}}))"
SOURCE_PLACEMENT = "Placement(transformation(extent = {{-190, -100}, {-150, -60}}))"
WIRE, PIPE = "color = {64, 64, 64}, thickness = 0.5", "color = {0, 114, 178}"
# Where a connector lies on its component's icon, in half widths from the centre.
ANCHORS = {"terminal": (0, 1), "dc": (-1.1, 0.6), "ac": (-1.1, -0.6)}


class Box(NamedTuple):
    x: float
    y: float
    half: float

    def at(self, across: float, up: float) -> tuple[float, float]:
        return self.x + across * self.half, self.y + up * self.half


class Source(NamedTuple):
    """A component that holds the inputs, for a class that runs by itself."""

    name: str
    declaration: str
    annotation: str
    """Of the class."""


def inputs_of(components: Iterable[Component]) -> list[Input]:
    return list({one.name: one for part in components for one in part.inputs.values()}.values())


def classes_of(components: Iterable[Component]) -> dict[str, str]:
    return {f"{one.name}.{path}": modelica for one in components for path, modelica in one.classes.items()}


def class_text(
    name: str,
    components: Sequence[Component],
    values: Mapping[str, Any] | None = None,
    title: str = "",
    source: Source | None = None,
) -> str:
    """`values` are parameters by flat name, each already a Modelica literal; they become modifiers."""
    drawing, values = _Drawing(components), values or {}
    buses = list(drawing.rows)
    sums = {power: " + ".join(f"{bus}.{total}" for bus in buses) for power, total in ACCOUNTS.items()}
    losses = [f"{bus}.loss" for bus in buses] + [f"{one.name}.loss" for one in drawing.ties]
    sums |= {"shedPower": "loadPower - servedPower", "lossPower": " + ".join(losses)}
    lines = [f"model {name} {quoted(title or 'A system assembled from parts')}"]
    feed, inputs = f"{source.name}." if source else "", inputs_of(components)
    if source:
        sums["irradiance"] = f"{feed}G" if any(one.name == "G" for one in inputs) else "0"
        lines.append(f"  extends {BASES}.PartialMeters({modifiers(sums, '    ')});")
        lines.append(
            f"  {source.declaration}\n    annotation (choicesAllMatching = true, {SOURCE_PLACEMENT});"
        )
    else:
        lines.append(f"  extends {BASES}.PartialSystem({modifiers(sums, '    ')});")
        lines += [declaration(one) for one in inputs if one.name not in BASE_INPUTS]
    for bus in buses:
        lines.append(f'  Heliostore.Parts.Busbar {bus}{_own(bus, {}, {}, values)} "{BUSBARS[bus]}"')
        lines.append(f"    annotation ({drawing.bar(bus)});")
    for part in components:
        bound = {path: feed + one.name for path, one in part.inputs.items()} | dict(part.modifiers)
        own = _own(part.name, bound, part.classes, values)
        lines.append(f"  {part.modelica} {part.name}{own} {quoted(part.description)}")
        lines.append(f"    annotation ({drawing.placement(part.name)});")
    for part in components:
        for output, (kind, variable) in part.outputs.items():
            declared = kind if kind in ("Real", "Integer") else f"Modelica.Units.SI.{kind}"
            lines.append(f"  output {declared} {output} = {variable};")
    lines += ["equation", f"  soc = {buses[0]}.soc;"]
    for part in components:
        for connector, other in part.connections.items():
            lines.append(f"  connect({part.name}.{connector}, {other})")
            lines.append(f"    annotation ({drawing.line(part.name, connector, other)});")
    if source:
        lines.append(f"  annotation (\n    {CANVAS},\n    {source.annotation});")
    return "\n".join([*lines, f"end {name};", ""])


def declaration(one: Input) -> str:
    return f'  input Real {one.name}(unit = "{one.unit}", start = {one.start:g}) {quoted(one.description)};'


def quoted(text: str) -> str:
    plain = "".join(sign if sign.isprintable() else " " for sign in text)
    return '"' + re.sub(r'(["\\])', r"\\\1", plain) + '"'


def modifiers(values: Mapping[str, str], indent: str, classes: Mapping[str, str] | None = None) -> str:
    """Dotted names as nested modifiers, one to a line."""
    classes = classes or {}
    entries = []
    for head in dict.fromkeys(path.partition(".")[0] for path in (*classes, *values)):
        inner = modifiers(_below(head, values), indent + "  ", _below(head, classes))
        # OMEdit's dialogs cannot read "redeclare replaceable", and would drop the modifiers.
        entry = f"redeclare {classes[head]} {head}" if head in classes else head
        entries.append(
            entry + (f"({inner})" if inner else "") + (f" = {values[head]}" if head in values else "")
        )
    return ",".join(f"\n{indent}{entry}" for entry in entries) if len(entries) > 1 else "".join(entries)


def _below(head: str, paths: Mapping[str, str]) -> dict[str, str]:
    return {path[len(head) + 1 :]: value for path, value in paths.items() if path.startswith(f"{head}.")}


def _own(name: str, bound: Mapping[str, str], classes: Mapping[str, str], values: Mapping[str, str]) -> str:
    text = modifiers({**bound, **_below(name, values)}, "    ", classes)
    return f"({text})" if text else ""


class _Drawing:
    """A bar for each bus with its parts hanging from it, and the inverter between their left ends."""

    def __init__(self, components: Sequence[Component]) -> None:
        self.ties = [part for part in components if "dc" in part.connections]
        rows = {bus: list(self._row(bus, components)) for bus in BUSBARS}
        self.rows = {bus: row for bus, row in rows.items() if row}
        self._heights = dict(zip(self.rows, (100, -10) if len(self.rows) > 1 else (40,), strict=True))
        pitch = min(WIDEST_PITCH, (RIGHT - LEFT - 60) // max(map(len, self.rows.values())))
        self._right = min(RIGHT, LEFT + 60 + max(2 * WIDEST_PITCH, pitch * max(map(len, self.rows.values()))))
        half = max(0.4 * pitch, 0.5)
        self._boxes = {
            name: Box(LEFT + 60 + (place + 0.5) * pitch, self._heights[bus] - DROP - half, half)
            for bus, row in self.rows.items()
            for place, name in enumerate(row)
        }
        self._boxes |= {part.name: Box(self._tie_x + 1.1 * 18, 45, 18) for part in self.ties}
        self._sides = {part.name: part.modelica.endswith("Electrolyser") for part in components}

    def _row(self, bus: str, components: Sequence[Component]) -> Iterator[str]:
        """A component with no wire, such as a tank, lies in the row of those that it is piped to."""
        wired = [part for part in components if f"{bus}.terminal" in part.connections.values()]
        reached = {other.partition(".")[0] for part in wired for other in part.connections.values()}
        return (part.name for part in components if part in wired or part.name in reached)

    @property
    def _tie_x(self) -> float:
        return LEFT + (self._right - LEFT) / 200

    def bar(self, bus: str) -> str:
        y = self._heights[bus]
        corners = (LEFT, y - BAR_HEIGHT / 2), (self._right, y + BAR_HEIGHT / 2)
        return f"Placement(transformation(extent = {_points(corners)}))"

    def placement(self, name: str) -> str:
        box = self._boxes[name]
        return f"Placement(transformation(extent = {_points((box.at(-1, -1), box.at(1, 1)))}))"

    def line(self, name: str, connector: str, other: str) -> str:
        box, target = self._boxes[name], other.partition(".")[0]
        if target in self._heights:
            start = box.at(*ANCHORS[connector])
            return f"Line(points = {_points((start, (start[0], self._heights[target])))}, {WIRE})"
        start, end = box.at(0.9 if self._sides[name] else -0.9, -0.1), self._boxes[target].at(0, 0.6)
        above = end[1] + 0.3 * box.half
        return f"Line(points = {_points((start, (start[0], above), (end[0], above), end))}, {PIPE})"


def _points(points: Iterable[tuple[float, float]]) -> str:
    return "{" + ", ".join(f"{{{x:.5g}, {y:.5g}}}" for x, y in points) + "}"
