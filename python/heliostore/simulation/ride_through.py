"""How long the critical load would be carried, had the grid failed at other times."""

import numpy as np

from heliostore.inputs.durations import HOUR
from heliostore.parts.grid import AVAILABLE, LOAD_ALLOWED, Grid
from heliostore.simulation.setup import Setup

LONGEST_HOURS = 72
_HOURS_APART = 11
"""It shares no factor with 24 or 7, so the trials come round to every hour and every day of the week."""
_HOURS_AT_A_TIME = 8
_NOISE = 1e-3  # of the mean critical load


def ride_through(setup: Setup, grid: Grid) -> np.ndarray | None:
    """Hours by the interval in which an outage was tried, and NaN elsewhere; None if none can be.

    Each trial branches off the first year of the run, from the charge that its dispatch left.
    """
    timeline = setup.conditions.timeline
    per_hour, count = HOUR / timeline.step, len(timeline)
    longest, stride = int(LONGEST_HOURS * per_hour), max(int(_HOURS_AT_A_TIME * per_hour), 1)
    last = min(count - longest, int(np.searchsorted(timeline.year, 1)))
    if last < 1 or not setup.built.fmu.is_builtin or LOAD_ALLOWED.name not in setup.inputs:
        return None
    starts = np.arange(0, last, round(_HOURS_APART * max(per_hour, 1)))
    hours = np.full(count, np.nan)
    hours[starts] = 0
    if not (share := grid.share_in_outage(setup.conditions)):
        return hours
    with setup.start(only=["loadEnergy", "servedEnergy"]) as run:
        available, allowed = run.inputs[AVAILABLE.name], run.inputs[LOAD_ALLOWED.name]
        asked, served = run.outputs["loadEnergy"], run.outputs["servedEnergy"]
        for start in map(int, starts):
            if start:
                run.advance(start - run.row)
            snapshot, rows = run.save(), slice(start, start + longest)
            available[rows], allowed[rows], hours[start] = 0, share, LONGEST_HOURS
            while (row := run.row) < rows.stop:
                run.advance(min(stride, rows.stop - row))
                needed, given = share * np.diff(asked[row : run.row + 1]), np.diff(served[row : run.row + 1])
                if (is_short := needed - given > _NOISE * needed.mean() + 1e-3).any():
                    first = is_short.argmax()
                    hours[start] = (row - start + first + max(given[first] / needed[first], 0)) / per_hour
                    break
            run.restore(snapshot)
            for name in (AVAILABLE.name, LOAD_ALLOWED.name):
                run.inputs[name][rows] = setup.inputs[name][rows]
    return hours
