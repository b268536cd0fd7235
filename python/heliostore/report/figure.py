"""The featured charts of a page as one Matplotlib figure."""

import textwrap

import matplotlib.pyplot as plt
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from heliostore.report import style, words
from heliostore.report.page import Chart, Page, Panel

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
    panel.draw(axes)
    axes.grid(False, axis="x")
    axes.set_ylabel(words.printable(panel.unit))
    if axes.get_legend_handles_labels()[0]:
        axes.legend(loc="upper left", bbox_to_anchor=(1, 1.04), fontsize=8.5)
    for image in axes.images[:1]:
        scale = axes.figure.colorbar(image, axes.inset_axes((1.02, 0, 0.02, 0.8)), label=image.get_label())
        scale.outline.set(visible=False)
    return axes
