"""Results as a self-contained HTML page or a Matplotlib figure. Both are drawn from one `Page`."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from heliostore.report.page import Page
    from heliostore.simulation.result import Result


def render_report(result: "Result") -> str:
    from heliostore.report.html import to_html

    return to_html(_page(result))


def plot_result(result: "Result") -> "Figure":
    from heliostore.report.figure import to_figure

    return to_figure(_page(result))


def notebook_html(result: "Result") -> str:
    from heliostore.report.notebook import result_html

    return result_html(result)


def _page(result: "Result") -> "Page":
    from heliostore.report.record import Record
    from heliostore.report.run_page import page

    return page(Record(result))
