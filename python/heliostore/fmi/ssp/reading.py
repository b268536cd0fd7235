"""Read an SSP package. Subsystems are dissolved: their components get dotted names."""

from dataclasses import dataclass
from pathlib import Path
from xml.etree.ElementTree import Element

from heliostore.errors import InputError
from heliostore.fmi.runtime.archive import unpack
from heliostore.fmi.runtime.cosim import Link
from heliostore.fmi.runtime.cosim.wiring import conversion
from heliostore.fmi.runtime.unpacked import Unpacked
from heliostore.fmi.ssp.bindings import Value, bound_values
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
from heliostore.fmi.ssp.system import DESCRIPTION, FMU_TYPE, OWN_ANNOTATION, Component, System
from heliostore.fmi.tailor import DefaultExperiment


def read_ssp(path: Path) -> System:
    """From an `.ssp` file, or the `.ssd` file of one that is unpacked."""
    if path.suffix.lower() == ".ssd" and not path.is_file():
        raise InputError(f"There is no {path}. Check the path.")
    file = path if path.suffix.lower() == ".ssd" else unpack(path, "SSP") / DESCRIPTION
    try:
        return _Reader(file).system()
    except Unreadable as problem:
        raise InputError(f"{path} {problem}.") from None
    except InputError:
        raise
    except (KeyError, IndexError, ValueError, RecursionError) as error:
        raise InputError(f"{path} is not valid SSP 1.0 ({error!r}). Export it again.") from None


@dataclass(frozen=True)
class _End:
    owner: str
    """The dotted name of a component or subsystem, with its last dot; empty for the whole system."""
    connector: str


@dataclass(frozen=True)
class _Edge:
    source: _End
    line: Line
    has_units_settled: bool


class _Reader:
    def __init__(self, file: Path) -> None:
        self._folder, self._root = file.absolute().parent, document(file)
        self._units = units_of(self._root)
        self._fmus: dict[str, Unpacked] = {}
        self._values: dict[str, Value] = {}
        self._connectors: dict[_End, Element] = {}
        self._edges: dict[_End, _Edge] = {}

    def system(self) -> System:
        for top in children(self._root, "ssd:System"):
            self._read(top, "")
        if not self._fmus:
            raise Unreadable("has no FMU. Export it again")
        components = [self._component(owner, fmu) for owner, fmu in self._fmus.items()]
        links = {end.owner + end.connector: self._link(end) for end in self._edges if end.owner in self._fmus}
        unused = ", ".join(self._values)
        run = f"ssd:DefaultExperiment/*/ssc:Annotation[@type='{OWN_ANNOTATION}']/Run"
        experiment = DefaultExperiment(
            self._number("ssd:DefaultExperiment", "stopTime"),
            self._number("ssd:DefaultExperiment//{*}FixedStepAlgorithm", "baseStepSize"),
            self._number(run, "tolerance"),
            self._number("ssd:DefaultExperiment", "startTime"),
        )
        return System(
            self._root.attrib["name"],
            components,
            {target: link for target, link in links.items() if link},
            experiment,
            [entry.attrib["name"] for entry in children(self._root, f"{run}/Record")],
            [f"These values of the package are for no variable of an FMU: {unused}."] if unused else [],
        )

    def _number(self, path: str, name: str) -> float | None:
        return next((float(found.attrib[name]) for found in children(self._root, f"{path}[@{name}]")), None)

    def _read(self, element: Element, owner: str) -> None:
        for connector in children(element, "ssd:Connectors/ssd:Connector"):
            self._connectors[_End(owner, connector.attrib["name"])] = connector
        if tag_of(element) == "System":
            for inner in children(element, "ssd:Elements/*"):
                self._read(inner, f"{owner}{inner.attrib['name']}.")
            for connection in children(element, "ssd:Connections/ssd:Connection"):
                self._connect(connection, owner)
        elif tag_of(element) != "Component" or element.get("type", FMU_TYPE) != FMU_TYPE:
            raise Unreadable(
                f"has {owner[:-1]}, which is neither an FMU nor a system. Replace it with an FMU"
            )
        elif owner in self._fmus:
            raise Unreadable(f"has two components named {owner[:-1]}. Rename one")
        else:
            self._fmus[owner] = Unpacked(source_in(self._folder, element.attrib["source"]))
        # Last, since what an outer system binds counts before what lies inside it.
        own_folder = self._fmus[owner].folder if owner in self._fmus else self._folder
        for name, value in bound_values(element, self._folder, own_folder, self._units):
            self._values[owner + name] = value

    def _connect(self, connection: Element, system: str) -> None:
        ends = {}
        for side in ("start", "end"):
            element = connection.get(f"{side}Element")
            end = _End(f"{system}{element}." if element else system, connection.attrib[f"{side}Connector"])
            if end not in self._connectors:
                raise Unreadable(
                    f"connects {end.owner}{end.connector}, which is no connector. Export it again"
                )
            kind = self._connectors[end].attrib["kind"]
            if kind not in ("input", "output"):
                raise Unreadable(
                    f"connects the {kind} {end.owner}{end.connector}. Connect inputs and outputs only"
                )
            # Which end is called the start means nothing.
            ends["source" if (kind == "output") == bool(element) else "target"] = end
        if len(ends) < 2 or ends["target"] in self._edges:
            raise Unreadable(f"has a connection at {end.owner}{end.connector} without one source. Correct it")
        given, taken = (self._unit(ends[role]) for role in ("source", "target"))
        is_suppressed = is_true(connection.get("suppressUnitConversion"))
        line = Line()
        if given and taken and given != taken and not is_suppressed:
            if not (found := conversion(self._units.get(given), self._units.get(taken))):
                raise Unreadable(f"connects {given} to {taken} at {end.owner}{end.connector}. Correct a unit")
            line = Line(*found)
        is_settled = is_suppressed or bool(given and taken)
        self._edges[ends["target"]] = _Edge(ends["source"], line.then(transformation(connection)), is_settled)

    def _unit(self, end: _End) -> str | None:
        return next((real.get("unit") for real in children(self._connectors[end], "ssc:Real")), None)

    def _link(self, target: _End) -> Link | None:
        """None if nothing but an open connector of a system feeds it."""
        end, line, is_settled = target, Line(), False
        for _ in self._edges:
            if (edge := self._edges.get(end)) is None:
                break
            end, line, is_settled = edge.source, edge.line.then(line), is_settled or edge.has_units_settled
            if end.owner in self._fmus:
                return Link(end.owner + end.connector, line.factor, line.offset, not is_settled)
        return None

    def _component(self, owner: str, fmu: Unpacked) -> Component:
        names = [name for name in (*fmu.variables, *fmu.texts) if owner + name in self._values]
        values = {name: self._values.pop(owner + name).for_variable(fmu, name) for name in names}
        return Component(owner[:-1], fmu.path, values)
