"""The featured charts of a page as one Matplotlib figure."""

import re
import textwrap

import matplotlib.pyplot as plt
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from heliostore.report import style, words
from heliostore.report.marks import BAR_WIDTH, ROUND_STEPS, Area, Bars, Carpet, Dots, Line, Mark, Panel
from heliostore.report.page import Chart, Page

_PIXELS_PER_INCH = 105


def to_figure(page: Page) -> Figure:
    blocks = [block for section in page.sections for block in section.blocks]
    charts = [block for block in blocks if isinstance(block, Chart) and block.featured]
    heights = [panel.height for chart in charts for panel in chart.panels]
    title = words.printable(page.title)
    answer = textwrap.fill(words.printable(f"{page.verdict.question} {page.verdict.answer}"), 115)
    with style.plot_style():
        figure = plt.figure(figsize=(10, 1.2 + sum(heights) / _PIXELS_PER_INCH), layout="constrained")
        # The blank line keeps room for the title, which is set in another weight.
        figure.suptitle(f" \n{answer}\n", x=0.01, ha="left", size=11, color=style.MUTED, linespacing=1.7)
        figure.text(0.01, 0.99, title[:80] + "…" * (len(title) > 80), va="top", size=15, weight="bold")
        if charts:
            rows = iter(figure.subplots(len(heights), squeeze=False, height_ratios=heights)[:, 0])
            for chart in charts:
                column = [_drawn(panel, next(rows)) for panel in chart.panels]
                column[0].set_title(words.printable(chart.title), pad=10)
                column[-1].set_xlabel(words.printable(chart.across))
                for upper in column[:-1]:
                    upper.tick_params(labelbottom=False)
            figure.align_ylabels()
    return figure


def _drawn(panel: Panel, axes: Axes) -> Axes:
    if panel.x.linear_under:
        axes.set_xscale(
            "symlog", linthresh=panel.x.linear_under, linscale=0.45
        )  # Matplotlib divides it by 0.9
    for mark in panel.marks:
        _draw(mark, panel, axes)
    for axis, scale in ((axes.xaxis, panel.x), (axes.yaxis, panel.y)):
        if scale.labels is None:
            axis.set_major_locator(MaxNLocator(scale.parts, steps=ROUND_STEPS, integer=scale.is_whole))
        else:
            axis.set_ticks(list(scale.labels), list(scale.labels.values()))
    axes.set(xlim=(panel.x.low, panel.x.high), ylim=(panel.y.low, panel.y.high))
    axes.grid(False, axis="both" if axes.images else "x")
    axes.set_ylabel(words.printable(panel.unit))
    if axes.get_legend_handles_labels()[0]:
        axes.legend(loc="upper left", bbox_to_anchor=(1, 1.04), fontsize=8.5)
    for image in axes.images[:1]:
        bar = axes.figure.colorbar(image, axes.inset_axes((1.02, 0, 0.02, 0.8)), label=image.get_label())
        bar.outline.set(visible=False)
    return axes


def _draw(mark: Mark, panel: Panel, axes: Axes) -> None:
    # Matplotlib keeps a label that starts with an underscore out of the legend.
    label = re.sub("^_", " _", words.printable(mark.label))
    match mark:
        case Line(x, y, colour):
            axes.plot(x, y, color=colour, label=label, lw=mark.width, solid_capstyle="butt")
        case Dots(x, y, colour):
            axes.plot(x, y, "o", color=colour, label=label, ms=mark.size, mew=0, alpha=mark.opacity)
        case Area(x, low, high, colour):
            axes.fill_between(x, low, high, color=colour, label=label, lw=0, alpha=mark.opacity)
        case Bars(x, low, high, colour):
            axes.bar(x, high - low, BAR_WIDTH, low, color=colour, label=label)
        case Carpet(cells, colours):
            is_scale = len(colours) > 1
            axes.imshow(
                cells,
                LinearSegmentedColormap.from_list(label, list(colours) * (1 if is_scale else 2)),
                vmin=0,
                vmax=mark.top,
                label=label,
                origin="lower",
                aspect="auto",
                extent=(panel.x.low, panel.x.high, panel.y.low, panel.y.high),
                interpolation="none",
            )
            if not is_scale:
                axes.fill_between([], [], color=colours[0], label=label)
