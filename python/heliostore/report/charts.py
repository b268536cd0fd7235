"""The panels that reports are made of."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from heliostore.report import style, words
from heliostore.report.marks import Area, Axis, Bars, Carpet, Line, Mark, Panel, stairs
from heliostore.report.record import DAY, HOUR, Periods, Record

MOST_TICKS = 12
_CHARGE_COLOURS = ("#16324a", "#1f7079", "#7cc4b0", "#f6f3d9")


class Series(NamedTuple):
    label: str
    values: np.ndarray
    colour: str


def energy_bars(
    record: Record, periods: Periods, stacked: Sequence[Series], level: Series | None = None
) -> Panel:
    """Powers as the energy of an average day in each period, which makes unequal periods comparable."""

    def daily(series: Series) -> Series:
        return series._replace(values=periods.mean(series.values) * 24)

    layers, levels = [daily(series) for series in stacked], [daily(level)] if level else []
    divisor, unit = words.scale(10 * _reach(layers, levels), "Wh")
    labels = [label[:3] if periods.kind == "month" else label for label in periods.labels]
    return bars(f"{unit} a day", labels, _divided(layers, divisor), _divided(levels, divisor))


def bars(
    unit: str,
    labels: Sequence[str],
    stacked: Sequence[Series],
    levels: Sequence[Series] = (),
    height: int = 210,
) -> Panel:
    places, edges = np.arange(len(labels)), np.arange(len(labels) + 1) - 0.5
    marks: list[Mark] = []
    for layer, base in _piled(stacked):
        drawn, top = layer.values != 0, base + layer.values
        marks.append(Bars(places[drawn], base[drawn], top[drawn], layer.colour, layer.label))
    marks += [Line(*stairs(edges, level.values), level.colour, level.label) for level in levels]
    every = next(n for n in (1, 2, 5, 10, 20, len(labels)) if len(labels) <= n * MOST_TICKS)
    x = Axis(-0.6, len(labels) - 0.4, {place: labels[place] for place in range(0, len(labels), every)})
    return _from_zero(unit, marks, x, _limits(stacked, levels), height)


def powers(record: Record, rows: slice, stacked: Sequence[Series], lines: Sequence[Series] = ()) -> Panel:
    edges, _ = record.thinned(stacked[0].values, rows)
    layers, curves = (
        [series._replace(values=record.thinned(series.values, rows)[1]) for series in group]
        for group in (stacked, lines)
    )
    divisor, unit = words.scale(5 * _reach(layers, curves), "W")
    layers, curves = _divided(layers, divisor), _divided(curves, divisor)

    marks: list[Mark] = [
        Area(*stairs(edges, base), (base + layer.values).repeat(2), layer.colour, layer.label)
        for layer, base in _piled(layers)
    ]
    marks += [Line(*stairs(edges, curve.values), curve.colour, curve.label, 1.1) for curve in curves]
    if days := (edges[1] - edges[0]) * record.step // DAY:
        unit += f", mean over {words.counted(days, 'day')}"
    return _from_zero(unit, marks, time_axis(record, rows), _limits(layers, curves), 210)


def state(record: Record, rows: slice, series: Series, unit: str, top: float, height: int = 210) -> Panel:
    """A stored quantity, from zero to `top`."""
    edges, means = record.thinned(series.values, rows, 800)
    places, values = np.append((edges[:-1] + edges[1:] - 1) / 2, edges[-1]), np.append(means, means[-1])
    marks: list[Mark] = [
        Area(places, np.zeros(len(places)), values, series.colour, opacity=0.14),
        Line(places, values, series.colour, series.label),
    ]
    y = Axis(0, 1.04 * top or 1, parts=max(2, height // 40))
    return Panel(unit, marks, time_axis(record, rows), y, height)


def charge(record: Record, rows: slice) -> Panel:
    return state(record, rows, Series("State of charge", 100 * record["soc"], style.BATTERY), "%", 100, 90)


def charge_carpet(record: Record, rows: slice, marked: Series) -> Panel:
    """State of charge by day and hour. Hours in which `marked` holds take its colour."""
    day = record.dates.of_row[rows] - record.dates.of_row[rows][0]
    shape = (len(record.hours.labels), day[-1] + 1)
    cell = record.hours.of_row[rows] * shape[1] + day

    def by_cell(values: np.ndarray) -> np.ndarray:
        return np.bincount(cell, values[rows], shape[0] * shape[1]).reshape(shape)

    samples = by_cell(np.ones(len(record)))
    soc = 100 * by_cell(record["soc"]) / np.where(samples, samples, np.nan)
    marks = [Carpet(soc, _CHARGE_COLOURS, "State of charge, %", 100)]
    if marked.values[rows].any():
        marks.append(Carpet(np.where(by_cell(marked.values) > 0, 1, np.nan), [marked.colour], marked.label))
    hours = Axis(0, 24, {hour: str(hour) for hour in range(0, 25, 6)})
    return Panel("Hour of the day", marks, time_axis(record, rows), hours)


def time_axis(record: Record, rows: slice) -> Axis:
    """Dates along an axis that counts rows, since a repeated year may lack 29 February."""
    first, end, _ = rows.indices(len(record))
    days = (end - first) * record.step / DAY
    if days > 500:
        places = np.searchsorted(record.years.of_row, np.arange(len(record.years.labels)))
        labels = [f"Year {label}" for label in record.years.labels]
    elif days > 2:
        dates = record.dates.of_row[rows]
        places = np.searchsorted(record.dates.of_row, np.arange(dates[0], dates[-1] + 1))
        if days > 75:
            places = places[[record.moment(row).day == 1 for row in places]]
        labels = [words.short_date(record.moment(row)).removeprefix("1 " * (days > 75)) for row in places]
    else:
        places = np.arange(first, end, max(1, HOUR // record.step))
        labels = [f"{record.moment(row):%H:%M}" for row in places]
    every = -(-len(places) // (MOST_TICKS if 75 < days <= 500 else 8))
    return Axis(first, end, dict(zip(places[::every].tolist(), labels[::every], strict=True)))


def _piled(layers: Sequence[Series]) -> list[tuple[Series, np.ndarray]]:
    """Each layer that shows, with its base: gains pile upward from zero and drains downward."""
    largest = max((np.abs(layer.values).max() for layer in layers), default=0)
    above = below = np.zeros(1)
    piled = []
    for layer in layers:
        if np.abs(layer.values).max() > (1e-7 if layer.colour == style.ALARM else 1e-3) * largest:
            piled.append((layer, np.where(layer.values < 0, below, above)))
            above, below = above + layer.values.clip(0), below + layer.values.clip(None, 0)
    return piled


def _limits(layers: Sequence[Series], lines: Sequence[Series]) -> tuple[float, float]:
    ends = [base + layer.values for layer, base in _piled(layers)] + [line.values for line in lines]
    everything = np.concatenate([[0], *ends])
    return float(everything.min()), float(everything.max())


def _reach(layers: Sequence[Series], lines: Sequence[Series]) -> float:
    return max(map(abs, _limits(layers, lines)))


def _from_zero(unit: str, marks: list[Mark], x: Axis, limits: tuple[float, float], height: int) -> Panel:
    low, high = limits
    zero = [Line([x.low, x.high], [0, 0], style.LOSS, width=0.8)] if low < 0 else []
    return Panel(unit, [*marks, *zero], x, Axis(1.06 * low, 1.06 * high or 1), height)


def _divided(group: Sequence[Series], divisor: float) -> list[Series]:
    return [series._replace(values=series.values / divisor) for series in group]
