"""Days that can stand in for one another. Days are counted from 1970."""

from collections.abc import Iterator

import numpy as np

from heliostore.inputs.durations import DAY

_NEAR_WEEKS = 4


def weekday(days: np.ndarray) -> np.ndarray:
    """0 is Monday."""
    return (days + 3) % 7


def is_weekend(days: np.ndarray) -> np.ndarray:
    return weekday(days) >= 5


def fill_from_like_days(values: np.ndarray, start: float, step: int, by_weekday: bool) -> np.ndarray:
    """Each NaN takes the value at its time of day on the nearest like day that has one."""
    filled, absent = values.copy(), np.flatnonzero(np.isnan(values))
    for shift, same_kind in _shifts(len(values) * step // DAY + 1, by_weekday):
        if not len(absent):
            break
        lenders = absent + round(shift * DAY / step)
        lent = np.where((lenders >= 0) & (lenders < len(values)), values.take(lenders, mode="clip"), np.nan)
        if same_kind:
            days = (start + absent * step) // DAY
            lent[is_weekend(days) != is_weekend(days + shift)] = np.nan
        filled[absent] = lent
        absent = absent[np.isnan(lent)]
    return filled


def _shifts(span: int, by_weekday: bool) -> Iterator[tuple[int, bool]]:
    """Days away, from the most alike, and whether a working day must then stand for a working day."""
    rounds = [(range(1, span + 1), False)]
    if by_weekday:
        near = range(7, 7 * _NEAR_WEEKS + 1, 7)
        rounds = [(near, False), (range(1, 7), True), (range(near.stop + 6, span + 1, 7), False), *rounds]
    for distances, same_kind in rounds:
        for distance in distances:
            yield from ((-distance, same_kind), (distance, same_kind))


def take_turns(lenders: np.ndarray, days: np.ndarray) -> np.ndarray:
    """For each day, the position of a lender: one of its weekday, else of its kind, else any, in turn."""
    chosen = np.full(len(days), -1)
    for kind in (weekday, is_weekend, np.zeros_like):
        for each in np.unique(kind(lenders)):
            alike = np.flatnonzero(kind(lenders) == each)
            waiting = np.flatnonzero((kind(days) == each) & (chosen < 0))
            chosen[waiting] = np.resize(alike, len(waiting))
    return chosen
