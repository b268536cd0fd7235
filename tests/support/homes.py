"""The example homes, prepared once for all tests."""

from functools import cache

import numpy as np
import pandas as pd

import heliostore
from heliostore.files import bundled
from heliostore.parts.pv.inputs import NEUTRAL_INPUTS
from heliostore.simulation.setup import Setup

OFFGRID_HOME = bundled("examples") / "offgrid-home.toml"
GRID_HOME = bundled("examples") / "grid-home.toml"
BARE_MODULES = {"pv.losses": 0, "pv.reflection": False, "pv.heating": "noct"}
HOUR = 3600
DAY = 24 * HOUR


@cache
def home(path=OFFGRID_HOME):
    return heliostore.prepare(path)


def bench(hours, *, sun=0, demand=0, celsius=25, changes=(), parameters=(), watch=(), step=60):
    """The off-grid home as `StandAlone` under given inputs, by seconds. An input may be a function."""
    simulation = home()
    scenario = simulation.scenario.with_overrides(BARE_MODULES | dict(changes))
    setup = Setup(scenario, simulation._sources, simulation._build)
    setup.built = setup._drawn("Heliostore.Systems.StandAlone")
    fmu = setup.built.fmu
    seconds = np.arange(0, hours * HOUR + step / 2, step)
    inputs = {"G": sun, "demand": demand, "TAmbient": celsius + 273.15, "TBattery": celsius + 273.15}
    inputs |= NEUTRAL_INPUTS
    rating = {"inverter.PNominal": setup.scenario.inverter.rated_w or 500}
    values = setup.parameters | rating | dict(parameters)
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
