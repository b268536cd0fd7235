"""Green Button downloads: the ESPI feed in XML, and the CSV that is printed from it in blocks."""

import re
from dataclasses import replace
from datetime import UTC, datetime
from typing import TYPE_CHECKING

from heliostore.errors import InputError
from heliostore.inputs.tables.cells import Kind, kind_of
from heliostore.inputs.tables.layout import find_separator, split
from heliostore.inputs.tables.table import Table, filled_lines, rows_table
from heliostore.inputs.tables.text import Text

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

# The codes of the standard's ReadingType.
_UNITS = {"72": "Wh", "38": "W", "73": "VArh", "71": "VAh", "169": "therm", "42": "m3"}
_FLOWS = {"1": "Import", "19": "Export", "4": "Net"}
_BLOCK_HEADER = re.compile(r"Energy\s+(\w+)\s+time period", re.IGNORECASE)


def is_green_button_xml(text: Text) -> bool:
    return text.content.lstrip().startswith("<") and "IntervalReading" in text.content


def read_xml(text: Text) -> Table:
    from defusedxml import DefusedXmlException, ElementTree

    try:
        feed = ElementTree.fromstring(re.sub(r"^\s*<\?xml .*?\?>", "", text.content), forbid_dtd=True)
        rows = _readings(feed)
    except DefusedXmlException:
        raise InputError(
            f"{text.source} declares a document type or entities, which Green Button files do not, "
            "and which are not expanded. Download it again."
        ) from None
    except (ElementTree.ParseError, ValueError, OverflowError, OSError) as error:
        raise InputError(
            f"{text.source} is not a whole Green Button file ({error}). Download it again."
        ) from None
    if not any(unit in ("Wh", "W", "") for *_, unit in rows):
        raise InputError(
            f"{text.source} has no readings of electricity. Download those of the electric meter."
        )
    names = ("start (UTC)", "value", "Meter", "Register", "unit")
    table = rows_table(text.source, names, rows, range(1, len(rows) + 1))
    return replace(table, line_word="reading", decimal=".")


def _readings(feed: "Element") -> list[tuple[str, str, str, str, str]]:
    entries = feed.findall(".//{*}entry") or [feed]
    kinds = {
        link: kind
        for entry in entries
        for kind in entry.iterfind(".//{*}ReadingType")
        for link in _links(entry, "self") or [""]
    }
    meters = [entry for entry in entries if entry.find(".//{*}MeterReading") is not None]
    rows = []
    meter = kind = None
    for entry in entries:
        # Where links do not tie a block to its meter and its kind of reading, those above it count.
        meter = entry if entry in meters else meter
        kind = next(entry.iterfind(".//{*}ReadingType"), kind)
        if not (readings := entry.findall(".//{*}IntervalReading")):
            continue
        own = _links(entry, "self") + _links(entry, "up")
        owner = next((each for each in meters if _owns(each, own)), meter)
        related = [] if owner is None else [kinds[link] for link in _links(owner, "related") if link in kinds]
        about = next(iter([*related, *([] if kind is None else [kind]), *kinds.values(), feed]))
        unit = _UNITS.get(code := _field(about, "uom"), code and "m3")
        factor = 10.0 ** int(_field(about, "powerOfTenMultiplier") or 0)
        point = re.search(r"UsagePoint/([^/]+)", " ".join(own))
        for reading in readings:
            start = datetime.fromtimestamp(float(_field(reading, "start")), UTC)
            value = _field(reading, "value") and repr(float(_field(reading, "value")) * factor)
            register = _FLOWS.get(_field(about, "flowDirection"), "Import")
            length = float(_field(reading, "duration") or 0)
            rows.append(
                (length, (f"{start:%Y-%m-%d %H:%M:%S}", value, point[1] if point else "", register, unit))
            )
    # A feed may give the same energy again by the day or by the bill.
    shortest = min((length for length, row in rows if row[-1] == "Wh" and length), default=86400)
    return [row for length, row in rows if length < 82800 or shortest >= 82800]


def _field(element: "Element", name: str) -> str:
    return (element.findtext(f".//{{*}}{name}") or "").strip()


def _links(entry: "Element", relation: str) -> list[str]:
    return [link.get("href", "") for link in entry.iterfind("{*}link") if link.get("rel") == relation]


def _owns(meter: "Element", links: list[str]) -> bool:
    homes = _links(meter, "self") + [link for link in _links(meter, "related") if "IntervalBlock" in link]
    return any(f"{link}/".startswith(f"{home.rstrip('/')}/") for link in links for home in homes if home)


def read_blocks(text: Text, decimal: str | None) -> Table | None:
    """Each day and direction has a title and a header of its own. None for any other layout."""
    if not _BLOCK_HEADER.search(text.content[:10000]):
        return None
    numbers, lines = filled_lines(text.content)
    separator = "\t" if text.is_workbook else find_separator(lines)
    rows, places = [], []
    register = name = ""
    for number, line in zip(numbers, lines, strict=True):
        period, value, *_ = (*split(line, separator), "")
        if header := _BLOCK_HEADER.match(period):
            register, name = header[1].title(), name or value
        elif register and kind_of(period) is Kind.TIME:
            rows.append((period, value, register))
            places.append(number)
    if not rows:
        raise InputError(f"{text.source} has no readings below its header. Download a period that has some.")
    table = rows_table(text.source, ("period", name, "Register"), rows, places, separator)
    return replace(table, preamble=tuple(lines[:20]), decimal=decimal)
