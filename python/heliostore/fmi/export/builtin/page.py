"""The page of documentation that an FMU carries."""

import re
from html import escape
from html.parser import HTMLParser
from typing import Any

from heliostore.fmi.runtime.interface import Entry, interface

PAGE = "documentation/index.html"
_KEPT_TAGS = "p h4 h5 ul ol li dl dt dd table tr th td pre code blockquote em i b strong sub sup br"
_ABOUT = re.compile(r'<section id="about">(.*?)</section>', re.DOTALL)
_STYLE = """
body { font: 16px/1.5 system-ui, sans-serif; max-width: 60rem; margin: 2rem auto; padding: 0 1rem }
h1 { overflow-wrap: anywhere }
table { border-collapse: collapse }
th, td { padding: .2rem 1rem .2rem 0; border-bottom: 1px solid #ddd; text-align: left; vertical-align: top }
pre { overflow-x: auto }
"""


class _Prose(HTMLParser):
    """Keeps the text and plain markup of a class's documentation, and nothing that runs or loads."""

    def __init__(self) -> None:
        super().__init__()
        self.parts: list[str] = []

    def handle_starttag(self, tag: str, attrs: object) -> None:
        if tag in _KEPT_TAGS.split():
            self.parts.append(f"<{tag}>")

    def handle_endtag(self, tag: str) -> None:
        if tag in _KEPT_TAGS.split() and tag != "br":
            self.parts.append(f"</{tag}>")

    def handle_data(self, data: str) -> None:
        if not self.cdata_elem:
            self.parts.append(escape(data, quote=False))


def about_of(earlier_page: str) -> str:
    """The class's own documentation in a page that `page` wrote."""
    match = _ABOUT.search(earlier_page)
    return match[1] if match else ""


def page(description: Any, about: str, notes: tuple[str, ...] = ()) -> str:
    """`description` is FMPy's; `about` is HTML, and `notes` are plain text."""
    prose = _Prose()
    prose.feed(about)
    prose.close()
    kinds = {"Model Exchange": description.modelExchange, "Co-Simulation": description.coSimulation}
    offered = " and ".join(kind for kind, is_offered in kinds.items() if is_offered)
    made = f"An FMI {description.fmiVersion} FMU for {offered}, made with {description.generationTool}."
    paragraphs = (description.description, *notes, made, _experiment(description.defaultExperiment))
    return "\n".join(
        [
            '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f"<title>{escape(description.modelName)}</title>\n<style>{_STYLE}</style>\n</head>\n<body>",
            f"<h1>{escape(description.modelName)}</h1>",
            *(f"<p>{escape(text)}</p>" for text in paragraphs if text),
            f'<section id="about">{"".join(prose.parts)}</section>',
            *(_table(title, entries) for title, entries in interface(description).items() if entries),
            "</body>\n</html>\n",
        ]
    )


def _experiment(experiment: Any) -> str:
    if not getattr(experiment, "stopTime", None):
        return ""
    span = f"from {float(experiment.startTime or 0):,.10g} to {float(experiment.stopTime):,.10g} s"
    step = f", in steps of {float(experiment.stepSize):,.10g} s" if experiment.stepSize else ""
    tolerance = f", with a tolerance of {float(experiment.tolerance):g}" if experiment.tolerance else ""
    return f"By default it runs {span}{step}{tolerance}."


def _table(title: str, entries: list[Entry]) -> str:
    columns = {"Name": "name", "Unit": "unit", "Start value": "default", "Meaning": "description"}
    if title == "outputs":
        del columns["Start value"]
    head = "".join(f"<th>{heading}</th>" for heading in columns)
    rows = (
        "".join(f"<td>{escape(getattr(entry, key))}</td>" for key in columns.values()) for entry in entries
    )
    body = "\n".join(f"<tr>{row}</tr>" for row in (head, *rows))
    return f"<h2>{title.capitalize()}</h2>\n<table>\n{body}\n</table>"
