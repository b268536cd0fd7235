"""The panels that reports are made of."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from matplotlib.colors import LinearSegmentedColormap, to_rgba

from heliostore.report import style, words
from heliostore.report.page import Panel
from heliostore.report.record import DAY, HOUR, Periods, Record

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MOST_TICKS = 12
_CHARGE_COLOURS = LinearSegmentedColormap.from_list("charge", ["#16324a", "#1f7079", "#7cc4b0", "#f6f3d9"])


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
    def draw(axes: "Axes") -> None:
        places = np.arange(len(labels))
        for layer, base in _piled(stacked):
            drawn = layer.values != 0
            axes.bar(
                places[drawn], layer.values[drawn], 0.7, base[drawn], color=layer.colour, label=layer.label
            )
        for level in levels:
            edges = np.arange(len(labels) + 1) - 0.5
            axes.stairs(level.values, edges, baseline=None, color=level.colour, label=level.label, lw=1.6)
        every = next(n for n in (1, 2, 5, 10, 20, len(labels)) if len(labels) <= n * MOST_TICKS)
        axes.set_xticks(places[::every], labels[::every])
        axes.set_xlim(-0.6, len(labels) - 0.4)
        _from_zero(axes, stacked, levels)

    return Panel(unit, draw, height)


def powers(record: Record, rows: slice, stacked: Sequence[Series], lines: Sequence[Series] = ()) -> Panel:
    edges, _ = record.thinned(stacked[0].values, rows)
    layers, curves = (
        [series._replace(values=record.thinned(series.values, rows)[1]) for series in group]
        for group in (stacked, lines)
    )
    divisor, unit = words.scale(5 * _reach(layers, curves), "W")
    layers, curves = _divided(layers, divisor), _divided(curves, divisor)

    def draw(axes: "Axes") -> None:
        for layer, base in _piled(layers):
            low, high = _held(base), _held(base + layer.values)
            axes.fill_between(edges, low, high, step="post", color=layer.colour, label=layer.label, lw=0)
        for curve in curves:
            axes.step(edges, _held(curve.values), where="post", color=curve.colour, label=curve.label, lw=1.1)
        _from_zero(axes, layers, curves)
        time_axis(axes, record, rows)

    days = (edges[1] - edges[0]) * record.step // DAY
    return Panel(f"{unit}, mean over {words.counted(days, 'day')}" if days else unit, draw)


def state(record: Record, rows: slice, series: Series, unit: str, top: float, height: int = 210) -> Panel:
    """A stored quantity, from zero to `top`."""

    def draw(axes: "Axes") -> None:
        edges, means = record.thinned(series.values, rows, 800)
        places, values = np.append((edges[:-1] + edges[1:] - 1) / 2, edges[-1]), _held(means)
        axes.fill_between(places, values, color=series.colour, alpha=0.14, lw=0)
        axes.plot(places, values, color=series.colour, label=series.label)
        axes.set_ylim(0, 1.04 * top)
        axes.locator_params("y", nbins=max(2, height // 40), steps=[1, 2, 2.5, 5, 10])
        time_axis(axes, record, rows)

    return Panel(unit, draw, height)


def charge(record: Record, rows: slice) -> Panel:
    return state(record, rows, Series("State of charge", 100 * record["soc"], style.BATTERY), "%", 100, 90)


def charge_carpet(record: Record, rows: slice, marked: Series) -> Panel:
    """State of charge by day and hour. Hours in which `marked` holds take its colour."""
    day = record.dates.of_row[rows] - record.dates.of_row[rows][0]
    shape = (len(record.hours.labels), day[-1] + 1)
    cell = record.hours.of_row[rows] * shape[1] + day

    def by_cell(values: np.ndarray) -> np.ndarray:
        return np.bincount(cell, values[rows], shape[0] * shape[1]).reshape(shape)

    def draw(axes: "Axes") -> None:
        samples = np.ma.masked_equal(by_cell(np.ones(len(record))), 0)
        extent = (rows.start, rows.stop, 0, 24)
        placing: dict = {"origin": "lower", "aspect": "auto", "extent": extent, "interpolation": "none"}
        soc = 100 * by_cell(record["soc"]) / samples
        axes.imshow(soc, _CHARGE_COLOURS, vmin=0, vmax=100, label="State of charge, %", **placing)
        if marked.values[rows].any():
            axes.imshow((by_cell(marked.values) > 0)[..., None] * np.array(to_rgba(marked.colour)), **placing)
            axes.fill_between([], [], color=marked.colour, label=marked.label)
        axes.set_yticks(range(0, 25, 6))
        axes.grid(False)
        time_axis(axes, record, rows)

    return Panel("Hour of the day", draw)


def time_axis(axes: "Axes", record: Record, rows: slice) -> None:
    """Dates along an axis that counts rows, since a repeated year may lack 29 February."""
    first, end, _ = rows.indices(len(record))
    days = (end - first) * record.step / DAY
    if days > 500:
        places = np.searchsorted(record.years.of_row, np.arange(len(record.years.labels)))
        labels = [f"Year {label}" for label in record.years.labels]
    elif days > 2:
        places = np.searchsorted(record.dates.of_row, np.unique(record.dates.of_row[rows]))
        if days > 75:
            places = places[record.times[places].day == 1]
        labels = [
            words.short_date(moment).removeprefix("1 " * (days > 75)) for moment in record.times[places]
        ]
    else:
        places = np.arange(first, end, max(1, HOUR // record.step))
        labels = [f"{moment:%H:%M}" for moment in record.times[places]]
    every = -(-len(places) // (MOST_TICKS if 75 < days <= 500 else 8))
    axes.set_xticks(places[::every], labels[::every])
    axes.set_xlim(first, end)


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


def _from_zero(axes: "Axes", layers: Sequence[Series], lines: Sequence[Series]) -> None:
    low, high = _limits(layers, lines)
    axes.set_ylim(1.06 * low, 1.06 * high or 1)
    axes.locator_params("y", nbins=5, steps=[1, 2, 5, 10])
    if low < 0:
        axes.axhline(0, color=style.LOSS, lw=0.8)


def _divided(group: Sequence[Series], divisor: float) -> list[Series]:
    return [series._replace(values=series.values / divisor) for series in group]


def _held(values: np.ndarray) -> np.ndarray:
    return np.append(values, values[-1])
