"""What the pages of sweeps and sizings share: many designs, by cost and reliability."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from heliostore.report import style, words
from heliostore.report.marks import Axis, Dots, Line, Panel, stairs
from heliostore.report.page import Chart, Table

COST = "net_present_cost"
LINEAR_UNDER_PERCENT = 0.1
_MOST_LISTED = 10
_DOTS_ACROSS, _DOTS_UP = 70, 50


class Measure(NamedTuple):
    """A share of which less is better."""

    key: str
    label: str


class Mark(NamedTuple):
    label: str
    summary: Mapping[Any, Any]
    colour: str


def measure_of(keys: Any) -> Measure:
    if "commitment_failure" in keys:
        return Measure("commitment_failure", "Commitment failure")
    return Measure("lpsp", "Load not served")


def described(design: Mapping[Any, Any]) -> str:
    return ", ".join(f"{key} = {value_text(value)}" for key, value in design.items())


def value_text(value: Any) -> str:
    if value is None or value != value:
        return "as given"
    if isinstance(value, bool | np.bool_):
        return str(value).lower()
    return f"{value:.6g}" if isinstance(value, float) else str(value)


def span(values: Sequence[Any]) -> str:
    if len(values) <= _MOST_LISTED:
        return ", ".join(map(value_text, values))
    return f"{len(values):,} values, from {value_text(values[0])} to {value_text(values[-1])}"


def cost_scale(costs: Any, currency: str) -> tuple[float, str]:
    return (1e6, f"million {currency}") if np.abs(costs).max() >= 1e6 else (1, currency)


def front(table: pd.DataFrame, measure: Measure) -> pd.DataFrame:
    """The designs that no other beats in both cost and reliability, cheapest first."""
    ranked = table.dropna(subset=[COST, measure.key]).sort_values([COST, measure.key], kind="stable")
    failure = ranked[measure.key].round(7)
    return ranked[failure < failure.cummin().shift(fill_value=np.inf)]


def front_table(table: pd.DataFrame, keys: Sequence[str], measure: Measure, currency: str) -> Table:
    best = front(table, measure)
    shown = best.iloc[np.unique(np.linspace(0, len(best) - 1, 10).round().astype(int))]
    rows = [
        (
            *(value_text(row[key]) for key in keys),
            words.percent(row[measure.key]),
            words.money(row[COST], currency),
        )
        for row in shown.to_dict("records")
    ]
    title = (
        "The best designs" if len(shown) == len(best) else f"{len(shown)} of the {len(best):,} best designs"
    )
    return Table(title, rows, (*keys, measure.label, "Net present cost"))


def cost_against_reliability(
    table: pd.DataFrame,
    measure: Measure,
    currency: str,
    marks: Sequence[Mark] = (),
    target: float | None = None,
    unfit: tuple[str, Any] | None = None,
) -> Chart:
    """`unfit` labels and selects the rows that fall short in some other way; they stay off the front."""
    divisor, unit = cost_scale(table[COST], currency)
    fit = table if unfit is None else table[~unfit[1]]
    groups = [("Designs", fit, style.LOSS)]
    if unfit:
        groups.insert(0, (unfit[0], table[unfit[1]], style.PALE_HYDROGEN))

    def points(rows: Any) -> tuple[np.ndarray, np.ndarray]:
        return 100 * np.asarray(rows[measure.key], float), np.asarray(rows[COST], float) / divisor

    best, marked = points(front(fit, measure)), [points(mark.summary) for mark in marks]
    worst = max(100 * table[measure.key].max(), 100 * (target or 0), 0.7)
    decades = {place: f"{place:g}" for place in (0, 0.1, 1, 10, 100)}
    x = Axis(-0.015, 1.5 * worst, decades, linear_under=LINEAR_UNDER_PERCENT)
    y = _cost_axis(points(table)[1], np.append(best[1], [cost for _, cost in marked]))
    drawn: list[Dots | Line] = [
        Dots(*_distinct(*points(rows)), colour, label, 4.5, 0.7)
        for label, rows, colour in groups
        if len(rows)
    ]
    if len(fit):
        costs, failures = stairs(best[1], best[0][:-1])
        drawn.append(Line([*failures, *best[0][-1:]], [*costs, *best[1][-1:]], style.INK, "Least cost", 1.2))
    if target is not None:
        drawn.append(Line([100 * target] * 2, [y.low, y.high], style.ALARM, "Target", 1.2))
    for rank, (mark, point) in enumerate(zip(marks, marked, strict=True)):
        rings = sum(later.summary == mark.summary for later in marks[rank + 1 :])  # so that none is hidden
        drawn.append(Dots(*point, mark.colour, mark.label, 11 + 5 * rings))
    panel = Panel(f"Net present cost, {unit}", drawn, x, y, 340)
    return Chart("Cost against reliability", [panel], f"{measure.label}, %", featured=True)


def _cost_axis(costs: np.ndarray, notable: np.ndarray) -> Axis:
    """Far dearer designs would squeeze the ones that matter into a corner."""
    whole = Axis.around(np.append(costs, notable))
    if not notable.size or not (reach := max(np.ptp(notable), 0.2 * np.abs(notable).max())):
        return whole
    lowest = np.nanmin(np.append(costs, notable))
    return Axis(lowest - 0.1 * reach, min(notable.max() + reach, whole.high + 0.05 * reach))


def _distinct(x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """One dot for all that would cover each other, which keeps a page of a million cases light."""
    across = np.log1p(x / LINEAR_UNDER_PERCENT) / np.log1p(100 / LINEAR_UNDER_PERCENT)
    up = np.sqrt((y - y.min()) / (np.ptp(y) or 1))  # the cheap end is the one in view
    cells = np.round(across * _DOTS_ACROSS) * (_DOTS_UP + 1) + np.round(up * _DOTS_UP)
    _, kept = np.unique(cells, return_index=True)
    return x[kept], y[kept]
