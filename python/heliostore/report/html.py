"""A page as one HTML file with no script and no link to another file.

Only the marks of a chart are an image. Its ticks and legend are HTML, so that the chart
stretches to any screen while its text stays legible.
"""

import marshal
from functools import cache
from pathlib import Path
from typing import NamedTuple

import jinja2

from heliostore import __version__
from heliostore.files.prepared import prepared
from heliostore.report import svg, words
from heliostore.report.marks import Axis, Carpet, Dots, Line, Mark, Panel
from heliostore.report.page import Chart, Page

_TEMPLATES = Path(__file__).with_name("templates")


class Key(NamedTuple):
    label: str
    shape: str
    colours: str


class Drawing(NamedTuple):
    panel: Panel
    source: str
    x_ticks: list[tuple[float, str]]
    y_ticks: list[tuple[float, str]]
    keys: list[Key]


def to_html(page: Page) -> str:
    return _template().render(page=page, version=__version__)


@cache
def _template() -> jinja2.Template:
    environment = _environment()
    code = marshal.loads(prepared(_compiled, _TEMPLATES / "page.html"))
    style = (_TEMPLATES / "page.css").read_text("utf-8")
    return jinja2.Template.from_code(environment, code, environment.make_globals({"style": style}))


def _compiled(template: Path) -> bytes:
    """Compiling the template takes longer than filling it in."""
    return marshal.dumps(_environment().compile(template.read_text("utf-8"), filename=str(template)))


def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: words.printable(value) if type(value) is str else value,
    )
    environment.filters |= {"drawings": _drawings, "percent": words.percent, "kind": _kind}
    return environment


def _kind(block: object) -> str:
    return type(block).__name__


def _drawings(chart: Chart) -> list[Drawing]:
    return [_drawing(panel) for panel in chart.panels]


def _drawing(panel: Panel) -> Drawing:
    keys = sorted((_key(mark) for mark in panel.marks if mark.label), key=lambda key: key.shape == "line")
    return Drawing(panel, svg.image_source(panel), _ticks(panel.x), _ticks(panel.y), keys)


def _ticks(axis: Axis) -> list[tuple[float, str]]:
    """Each label, with its place as a percentage of the axis."""
    return [(round(100 * float(axis.share(place)), 2), label) for place, label in axis.ticks().items()]


def _key(mark: Mark) -> Key:
    if not isinstance(mark, Carpet):
        shape = "line" if isinstance(mark, Line) else "dot" if isinstance(mark, Dots) else "area"
        return Key(mark.label, shape, mark.colour)
    if len(mark.colours) == 1:
        return Key(mark.label, "area", mark.colours[0])
    return Key(f"{mark.label}: 0|{mark.top:g}", "scale", f"linear-gradient(90deg,{','.join(mark.colours)})")
