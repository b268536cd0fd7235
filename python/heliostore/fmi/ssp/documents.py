"""What the files of an SSP package have in common: sources, units and transformations."""

from dataclasses import dataclass
from pathlib import Path
from types import SimpleNamespace
from typing import Any
from urllib.parse import unquote, urlsplit
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import parse

from heliostore.fmi.ssp.system import NAMESPACES


class Unreadable(Exception):
    """The message goes on from the name of the package."""


@dataclass(frozen=True)
class Line:
    factor: float = 1.0
    offset: float = 0.0

    def then(self, other: "Line") -> "Line":
        return Line(other.factor * self.factor, other.factor * self.offset + other.offset)


def children(element: Element, path: str) -> list[Element]:
    return element.findall(path, NAMESPACES)


def tag_of(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def is_true(text: str | None) -> bool:
    return text in ("true", "1")


def source_in(folder: Path, source: str) -> Path:
    file = (folder / unquote(source)).resolve()
    if urlsplit(source).scheme or not file.is_relative_to(folder.resolve()):
        raise Unreadable(f"refers to {source!r}, outside the package. Put that file into its resources")
    if not file.is_file():
        raise Unreadable(f"lacks {source!r}. Export it again")
    return file


def document(file: Path) -> Element:
    try:
        return parse(file).getroot()
    except (ParseError, DefusedXmlException, LookupError, ValueError) as error:
        raise Unreadable(f"has a damaged {file.name} ({error}). Export it again") from None


def units_of(root: Element) -> dict[str, Any]:
    """Base units by name, in the form that FMPy gives an FMU's."""
    defaults = dict.fromkeys(("kg", "m", "s", "A", "K", "mol", "cd", "offset"), 0.0) | {"factor": 1.0}
    return {
        unit.attrib["name"]: SimpleNamespace(**defaults | {key: float(text) for key, text in base.items()})
        for unit in children(root, "{*}Units/ssc:Unit")
        for base in children(unit, "ssc:BaseUnit")
    }


def transformation(element: Element) -> Line:
    for child in element:
        if tag_of(child) == "LinearTransformation":
            return Line(float(child.get("factor", 1)), float(child.get("offset", 0)))
        if tag_of(child).endswith("Transformation"):
            raise Unreadable(f"uses a {tag_of(child)}, and only linear ones are supported. Remove it")
    return Line()
