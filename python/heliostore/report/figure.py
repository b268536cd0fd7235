"""The featured charts of a page as one Matplotlib figure."""

import textwrap

import matplotlib.pyplot as plt
from matplotlib.figure import Figure, SubFigure

from heliostore.report import style, words
from heliostore.report.page import Chart, Page


def to_figure(page: Page) -> Figure:
    blocks = [block for section in page.sections for block in section.blocks]
    charts = [block for block in blocks if isinstance(block, Chart) and block.featured]
    heights = [70 + sum(panel.height for panel in chart.panels) for chart in charts]
    with style.plot_style():
        figure = plt.figure(figsize=(10, 0.6 + sum(heights) / 130), layout="constrained")
        title = textwrap.shorten(words.printable(page.title), 90, placeholder="…")
        answer = textwrap.fill(words.printable(f"{page.verdict.question} {page.verdict.answer}"), 105)
        figure.suptitle(f"{title}\n{answer}", x=0.01, ha="left", size=12, linespacing=1.4)
        if charts:
            rows = figure.subfigures(len(charts), squeeze=False, height_ratios=heights)[:, 0]
            for row, chart in zip(rows, charts, strict=True):
                _draw(chart, row)
    return figure


def _draw(chart: Chart, figure: SubFigure) -> None:
    heights = [panel.height for panel in chart.panels]
    column = figure.subplots(len(heights), sharex=True, squeeze=False, height_ratios=heights)[:, 0]
    column[0].set_title(words.printable(chart.title))
    column[-1].set_xlabel(words.printable(chart.across))
    for axes, panel in zip(column, chart.panels, strict=True):
        panel.draw(axes)
        axes.grid(False, axis="x")
        axes.set_ylabel(words.printable(panel.unit))
        if axes.get_legend_handles_labels()[0]:
            axes.legend(loc="upper left", bbox_to_anchor=(1, 1), fontsize=8.5)
        for image in axes.images[:1]:
            scale = figure.colorbar(image, axes.inset_axes((1.02, 0, 0.02, 0.75)), label=image.get_label())
            scale.outline.set(visible=False)
