"""Measurements, the fitted model and their difference."""

from itertools import cycle

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from heliostore.calibration.comparison import Comparison, Quantity
from heliostore.report.style import ALARM, GRID, INK, LOSS, SERIES, plot_style

_MOST_PANELS = 8
_PANELS_IN_A_ROW = 4


def plot_residuals(comparisons: list[Comparison], quantity: Quantity) -> Figure:
    """Each log gets a panel of its own; scattered points share one."""
    shown = sorted(comparisons, key=lambda each: not each.is_held_out)[:_MOST_PANELS]
    shown.sort(key=comparisons.index)
    return plot_panels([[each] for each in shown] if quantity.is_log else [shown], quantity)


def plot_panels(panels: list[list[Comparison]], quantity: Quantity) -> Figure:
    rows, columns = -(-len(panels) // _PANELS_IN_A_ROW), min(len(panels), _PANELS_IN_A_ROW)
    with plot_style():
        figure = Figure(figsize=(max(3.6 * columns, 7), 4.6 * rows), layout="constrained")
        grid = figure.add_gridspec(2 * rows, columns, height_ratios=[2, 1] * rows)
        for position, comparisons in enumerate(panels):
            row, column = divmod(position, columns)
            top = figure.add_subplot(grid[2 * row, column])
            _draw_panel(top, figure.add_subplot(grid[2 * row + 1, column], sharex=top), comparisons, quantity)
    return figure


def _draw_panel(top: Axes, bottom: Axes, comparisons: list[Comparison], quantity: Quantity) -> None:
    if quantity.is_log:
        _draw_log(top, bottom, comparisons[0])
    else:
        _draw_points(top, bottom, comparisons)
    top.set_ylabel(f"{quantity.name} ({quantity.unit})")
    top.legend(fontsize="small")
    top.tick_params(labelbottom=False)
    bottom.axhline(0, color=LOSS, linewidth=0.8)
    bottom.set(xlabel=quantity.x_label, ylabel=f"Error ({'mV' if quantity.is_log else '%'})")


def _label(comparison: Comparison) -> str:
    return comparison.source[:60] + (", held out" if comparison.is_held_out else "")


def _draw_log(top: Axes, bottom: Axes, log: Comparison) -> None:
    colour = ALARM if log.is_held_out else GRID
    top.plot(log.x, log.measured, color=INK, linewidth=1, label="measured")
    top.plot(log.x, log.fitted, color=colour, label="predicted" if log.is_held_out else "fitted")
    if log.generic is not None:
        top.set_ylim(top.get_ylim())
        top.plot(log.x, log.generic, color=LOSS, linewidth=1, linestyle="--", label="generic")
    top.set_title(_label(log).replace(": ", "\n"), fontsize="small")
    bottom.plot(log.x, 1000 * (log.fitted - log.measured), color=colour, linewidth=1)


def _draw_points(top: Axes, bottom: Axes, comparisons: list[Comparison]) -> None:
    colours = cycle(colour for colour in SERIES if colour != ALARM)
    for each in comparisons:
        colour = ALARM if each.is_held_out else next(colours)
        size = 5 if len(each.x) < 60 else 2.5
        top.plot(
            each.x, each.measured, "o", color=colour, markersize=size, fillstyle="none", label=_label(each)
        )
        bottom.plot(each.x, 100 * (each.fitted / each.measured - 1), "o", color=colour, markersize=size)
    x, fitted = np.hstack([(each.x, each.fitted) for each in comparisons])
    top.plot(x, fitted, "+", color=INK, markersize=4 if len(x) < 60 else 1.5, label="fitted")
