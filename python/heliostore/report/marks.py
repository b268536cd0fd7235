"""A panel of a chart, as marks between two axes. `svg.py` and `figure.py` each draw all of them."""

import math
from collections.abc import Mapping, Sequence
from itertools import count
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

ROUND_STEPS = (1, 2, 5, 10)
BAR_WIDTH = 0.7
_MARGIN = 0.05


class Line(NamedTuple):
    x: ArrayLike
    y: ArrayLike
    colour: str
    label: str = ""
    width: float = 1.6


class Dots(NamedTuple):
    x: ArrayLike
    y: ArrayLike
    colour: str
    label: str = ""
    size: float = 5
    opacity: float = 1


class Area(NamedTuple):
    x: np.ndarray
    low: np.ndarray
    high: np.ndarray
    colour: str
    label: str = ""
    opacity: float = 1


class Bars(NamedTuple):
    x: np.ndarray
    low: np.ndarray
    high: np.ndarray
    colour: str
    label: str = ""


class Carpet(NamedTuple):
    """Cells that fill the panel, the first row lowest. `colours` run from zero to `top`; NaN is clear."""

    cells: np.ndarray
    colours: Sequence[str]
    label: str
    top: float = 1


Mark = Line | Dots | Area | Bars | Carpet


class Axis(NamedTuple):
    """With no `labels` by place, it has round numbers that divide it into `parts` at most."""

    low: float
    high: float
    labels: Mapping[float, str] | None = None
    parts: int = 5
    is_whole: bool = False
    linear_under: float | None = None
    """Makes the axis logarithmic above this value, which lies about half a decade from zero."""

    @classmethod
    def around(cls, values: ArrayLike, parts: int = 5, is_whole: bool = False) -> "Axis":
        """With a little room at each end."""
        finite = np.asarray(values, float)[np.isfinite(values)]
        low, high = (float(finite.min()), float(finite.max())) if finite.size else (0, 0)
        is_level = math.isclose(low, high)
        margin = _MARGIN * ((abs(high) or 1) if is_level else high - low)
        return cls(low - margin, high + margin, None, parts, is_whole)

    def share(self, values: ArrayLike) -> np.ndarray:
        """How far along the axis the values lie, from 0 to 1."""
        low, high, places = (self._scaled(np.asarray(each, float)) for each in (self.low, self.high, values))
        return (places - low) / (high - low)

    def ticks(self) -> Mapping[float, str]:
        if self.labels is not None:
            return {at: text for at, text in self.labels.items() if -1e-6 <= self.share(at) <= 1 + 1e-6}
        step = self._step()
        decimals = max(0, -math.floor(math.log10(step) + 1e-9))
        return {n * step: f"{n * step:,.{decimals}f}".replace("-", "−") for n in self._multiples(step)}

    def _step(self) -> float:
        """The finest round step that keeps to `parts`, or a finer one if that leaves a single tick."""
        least = max(abs(self.high - self.low) / self.parts, self.is_whole)
        top = math.floor(math.log10(least))
        falling = (step * 10.0**power for power in count(top, -1) for step in ROUND_STEPS[:0:-1])
        step = next(falling)
        for finer in falling:
            is_enough = len(self._multiples(step)) > 1 or (self.is_whole and finer < 1)
            if finer < least * (1 - 1e-9) and is_enough:
                break
            step = finer
        return step

    def _multiples(self, step: float) -> range:
        return range(math.ceil(self.low / step - 1e-9), math.floor(self.high / step + 1e-9) + 1)

    def _scaled(self, values: np.ndarray) -> np.ndarray:
        if self.linear_under is None:
            return values
        ratio = values / self.linear_under
        return np.minimum(ratio, 1) / 2 + np.log10(np.maximum(ratio, 1))


class Panel(NamedTuple):
    """Marks are drawn in their order, and those with a label make the legend."""

    unit: str
    marks: Sequence[Mark]
    x: Axis
    y: Axis
    height: int = 210


def stairs(edges: np.ndarray, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The corners of steps that hold each value between its two edges."""
    return edges.repeat(2)[1:-1], values.repeat(2)
