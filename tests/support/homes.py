"""The example homes, prepared once for all tests."""

from functools import cache

import numpy as np
import pandas as pd

import heliostore
from heliostore.files import bundled

OFFGRID_HOME = bundled("examples") / "offgrid-home.toml"
GRID_HOME = bundled("examples") / "grid-home.toml"
HOUR = 3600
DAY = 24 * HOUR


@cache
def home(path=OFFGRID_HOME):
    return heliostore.prepare(path)


def bench(hours, *, sun=0, demand=0, celsius=25, changes=(), parameters=(), watch=(), step=60):
    """The off-grid home under given inputs, as a table by seconds. An input may be a function of time."""
    simulation = home()
    scenario = simulation.scenario.with_overrides(dict(changes))
    fmu = simulation.prepare(dict(changes))
    seconds = np.arange(0, hours * HOUR + step / 2, step)
    inputs = {"G": sun, "demand": demand, "TAmbient": celsius + 273.15, "TBattery": celsius + 273.15}
    values = scenario.pv.values("pv") | scenario.battery.values("battery", step)
    for given in (
        scenario.controller.values("controller"),
        scenario.inverter.values("inverter", None),
        *(table.values() for table in (scenario.generator, scenario.grid) if table),
        dict(parameters),
    ):
        values |= given
    columns = fmu.simulate(
        seconds,
        {name: value(seconds) if callable(value) else value for name, value in inputs.items()},
        values,
        [*fmu.outputs, "battery.i", *watch],
    )
    return pd.DataFrame(columns, index=seconds)


def clear_days(seconds):
    """Sunrise at the start, and twelve hours of light a day."""
    return 1000 * np.maximum(np.sin(2 * np.pi * seconds / DAY), 0)
