"""A run that stops for each new plan, and goes on under it."""

from itertools import pairwise

import numpy as np

from heliostore.fmi.runtime.stepping import Run
from heliostore.inputs.tariffs.reading import load_tariff
from heliostore.inputs.tariffs.section import TariffSection
from heliostore.parts.dispatch import (
    CALLS,
    EXPORT_TARGET,
    HIGHEST,
    IMPORT_TARGET,
    LOWEST,
    RESERVE,
    WEAR,
    Dispatch,
)
from heliostore.parts.grid import AVAILABLE, RATES, UNLIMITED_W
from heliostore.simulation.planning.calls import Calls
from heliostore.simulation.planning.intervals import Intervals
from heliostore.simulation.planning.observer import Observer, watched
from heliostore.simulation.planning.optimal import Optimal
from heliostore.simulation.planning.shaving import LowestPeak
from heliostore.simulation.planning.site import Site
from heliostore.simulation.planning.steering import Steering
from heliostore.simulation.setup import Setup

_METERS = ("grid.imported", "grid.exported")
_NOTABLY_LACKING = 0.01


def follow_plans(setup: Setup, dispatch: Dispatch) -> dict[str, np.ndarray]:
    """Simulate, and leave the plans that were followed among the setup's inputs."""
    with setup.start(watched(setup)) as run:
        observer = Observer(setup, dispatch, run)
        setup.conditions.columns[WEAR] = observer.wear_per_kwh
        planner = _planner(setup, dispatch, observer)
        count, steps = len(run.times) - 1, planner.intervals.steps
        flows_kw = np.zeros((2, count))
        meters = [run.outputs[setup.outputs[name]] for name in _METERS if name in setup.outputs]
        for start, end in pairwise([*planner.starts.tolist(), count]):
            site = observer.site()
            steering = planner.plan(site, observer.stored_kwh, *flows_kw[:, :start])
            for name, values in _inputs(steering, site, observer).items():
                if name in run.inputs:
                    run.inputs[name][start:end] = values.repeat(steps)[: end - start]
            if steering.calls:
                _advance_with_calls(run, end, steps, steering.calls, site, observer)
            elif steering.refill_kwh is not None:
                _advance_refilling(run, end, planner.intervals, steering.refill_kwh, observer)
            else:
                run.advance(end - start)
            for flow, meter in zip(flows_kw, meters, strict=False):
                flow[start:end] = np.diff(meter[start : end + 1]) / (1000 * setup.conditions.timeline.step)
        return setup.finish(run)


def _planner(setup: Setup, dispatch: Dispatch, observer: Observer) -> Optimal | LowestPeak:
    conditions = setup.conditions
    free = TariffSection(buy_per_kwh=(0,), sell_per_kwh=(0,))
    rates = conditions.columns.get(RATES) or load_tariff(free, conditions.weather).on(conditions.timeline)
    is_perfect = dispatch.section.forecast == "perfect"
    if dispatch.section.strategy == "peak-shaving":
        return LowestPeak(rates, observer.powers(), is_perfect)
    available = conditions.columns.get(AVAILABLE.name, float(bool(setup.scenario.grid)))
    return Optimal(rates, observer.powers(), is_perfect, np.resize(available, len(rates.month)) > 0)


def _inputs(steering: Steering, site: Site, observer: Observer) -> dict[str, np.ndarray]:
    window = np.array([steering.lowest_kw, steering.highest_kw])
    if observer.is_ac_coupled:
        window = np.maximum(window * site.link.efficiency, window / site.link.efficiency)
    powers = np.array([*window, steering.import_target_kw, steering.export_cap_kw])
    names = (one.name for one in (LOWEST, HIGHEST, IMPORT_TARGET, EXPORT_TARGET))
    is_kept = steering.reserve_kwh > site.storage.empty_kwh + 1e-6
    return {
        **dict(zip(names, (1000 * powers).clip(-UNLIMITED_W, UNLIMITED_W), strict=True)),
        RESERVE.name: is_kept * steering.reserve_kwh / observer.capacity_kwh,
    }


def _advance_with_calls(run: Run, end: int, steps: int, calls: Calls, site: Site, observer: Observer) -> None:
    columns = [run.inputs[CALLS[backup.name].name] for backup in site.backups]
    for interval, row in enumerate(range(run.row, end, steps)):
        running_kw = [column[row - 1] / 1000 for column in columns]
        powers = calls.powers(interval, observer.stored_kwh, observer.stored_before(steps), running_kw)
        for column, kw in zip(columns, powers, strict=True):
            column[row : row + steps] = 1000 * kw
        run.advance(min(steps, end - row))


def _advance_refilling(
    run: Run, end: int, intervals: Intervals, refill_kwh: np.ndarray, observer: Observer
) -> None:
    """The import's target holds the charging back, as it does the plan's own."""
    for wanted_kwh, row in zip(refill_kwh.tolist(), range(run.row, end, intervals.steps), strict=False):
        rows = slice(row, min(row + intervals.steps, end))
        if (lacking_kwh := wanted_kwh - observer.stored_kwh) > _NOTABLY_LACKING * wanted_kwh:
            for window in (run.inputs[LOWEST.name], run.inputs[HIGHEST.name]):
                window[rows] = np.maximum(window[rows], 1000 * lacking_kwh / intervals.hours)
        run.advance(rows.stop - row)
