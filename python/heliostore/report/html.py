"""A page as one HTML file with no script and no link to another file.

Matplotlib draws only the data of a chart. Its ticks and legend become HTML, so that the chart
stretches to any screen while its text stays legible.
"""

import base64
import io
import re
from functools import cache
from typing import Any, NamedTuple

import jinja2
import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.colors import to_hex
from matplotlib.container import BarContainer
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.markers import MarkerStyle

from heliostore import __version__
from heliostore.report import words
from heliostore.report.page import Chart, Page, Panel
from heliostore.report.style import plot_style

_WIDTH = 720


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
    with plot_style():
        return _template().render(page=page, version=__version__)


@cache
def _template() -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: words.printable(value) if type(value) is str else value,
    )
    environment.filters |= {"drawings": _drawings, "percent": words.percent, "kind": _kind}
    return environment.get_template("page.html")


def _kind(block: object) -> str:
    return type(block).__name__


def _drawings(chart: Chart) -> list[Drawing]:
    return [_drawing(panel) for panel in chart.panels]


def _drawing(panel: Panel) -> Drawing:
    figure = Figure((_WIDTH / 72, panel.height / 72), frameon=False)
    axes = figure.add_axes((0, 0, 1, 1))
    panel.draw(axes)
    ticks = _ticks(axes.xaxis), _ticks(axes.yaxis)
    axes.set_axis_off()
    for line in axes.lines:  # a dot that is all stroke stays round when the drawing is stretched
        if line.get_marker() == "o":
            line.set(marker=MarkerStyle("_", capstyle="round"), ms=0.2, mew=line.get_markersize())
    svg = io.StringIO()
    FigureCanvasSVG(figure).print_svg(svg, metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))
    return Drawing(panel, _stretchable(svg.getvalue()), *ticks, _keys(axes))


def _stretchable(svg: str) -> str:
    svg = svg[svg.index("<svg") :].replace("<svg", '<svg preserveAspectRatio="none"', 1)
    svg = svg.replace("*{", "*{vector-effect: non-scaling-stroke; ", 1)
    svg = re.sub(r"\s+", " ", re.sub(r"(?<=[ML] )(\S+) (\S+)", _rounded, svg))
    return f"data:image/svg+xml;base64,{base64.b64encode(svg.encode()).decode()}"


def _rounded(point: re.Match[str]) -> str:
    return f"{float(point[1]):.1f} {float(point[2]):.1f}"


def _ticks(axis: Axis) -> list[tuple[float, str]]:
    """Each visible label, with its place as a percentage of the axis."""
    values = axis.get_majorticklocs()
    labels = axis.get_major_formatter().format_ticks(list(values))
    labels = [re.sub(r"^(−?)(\d{4,})$", lambda n: f"{n[1]}{int(n[2]):,}", label) for label in labels]
    scaled = axis.get_transform().transform
    low, high = scaled(axis.get_view_interval())
    places = (100 * (scaled(np.asarray(values, float)) - low) / (high - low)).round(2)
    return [(float(place), label) for place, label in zip(places, labels, strict=True) if 0 <= place <= 100]


def _keys(axes: Axes) -> list[Key]:
    keys = [
        Key(f"{image.get_label()}: {image.norm.vmin:g}|{image.norm.vmax:g}", "scale", _gradient(image.cmap))
        for image in axes.images[:1]
    ]
    handle: Any
    for handle, label in zip(*axes.get_legend_handles_labels(), strict=True):
        if isinstance(handle, Line2D):
            keys.append(
                Key(label, "dot" if handle.get_linestyle() == "None" else "line", to_hex(handle.get_color()))
            )
        elif isinstance(handle, BarContainer):
            keys.append(Key(label, "area", to_hex(handle[0].get_facecolor())))
        elif handle.get_fill():
            keys.append(Key(label, "area", to_hex(tuple(np.ravel(handle.get_facecolor())))))
        else:
            keys.append(Key(label, "line", to_hex(handle.get_edgecolor())))
    return sorted(keys, key=lambda key: key.shape == "line")


def _gradient(colours: Any) -> str:
    return f"linear-gradient(90deg,{','.join(to_hex(colours(share)) for share in np.linspace(0, 1, 7))})"
