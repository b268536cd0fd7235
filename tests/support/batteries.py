"""Running the battery blocks as FMUs."""

from functools import cache

import numpy as np

from heliostore.fmi.export import build_fmu
from heliostore.fmi.runtime import Fmu
from heliostore.parts.battery.catalogue import MODELS

HOUR = 3600
ZERO_CELSIUS = 273.15


@cache
def block(name):
    return Fmu(build_fmu(f"Heliostore.Batteries.Blocks.{name}"))


def drive(model, times, current=0, power=0, celsius=25, data=None, also=(), **battery):
    """Keywords are the battery's parameters; `also` names more of its variables."""
    parameters = {f"battery.{name}": value for name, value in battery.items()}
    parameters |= {f"battery.data.{name}": value for name, value in (data or {}).items()}
    inputs = {"current": current, "power": power, "T": celsius + ZERO_CELSIUS}
    outputs = ["v", "i", "soc", "soh", "charged", "discharged", *(f"battery.{name}" for name in also)]
    fmu = block(MODELS[model].class_name)
    run = fmu.simulate(np.asarray(times, dtype=float), inputs, parameters, outputs, tolerance=1e-8)
    return {name.removeprefix("battery."): values for name, values in run.items()}


def at_start(model, soc, current, variable="v", **settings):
    also = [] if variable == "v" else [variable]
    return drive(model, [0, 1], current, socStart=soc, also=also, **settings)[variable][0]
