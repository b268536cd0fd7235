"""The export that a plant announces the day before."""

from collections.abc import Mapping

import numpy as np

from heliostore.errors import InputError
from heliostore.fmi.export import Model, build_fmu
from heliostore.fmi.runtime import Fmu
from heliostore.inputs.timeline import DAY
from heliostore.simulation.systems.sources import InputTable


def farm_power(plant: Model, parameters: Mapping[str, float], table: InputTable) -> np.ndarray:
    """What the plant would export with no battery and no band, at each edge of the timeline."""
    # The farm has no memory, so each distinct pair of irradiance and temperature is run only once.
    weather, rows = np.unique(table.columns["G"] + 1j * table.columns["TAmbient"], return_inverse=True)
    outputs = Fmu(build_fmu(plant)).simulate(
        np.arange(len(weather)),
        inputs={"G": weather.real, "TAmbient": weather.imag},
        parameters=parameters,
        outputs=["farmPower"],
    )
    return outputs["farmPower"][rows]


def persistence(power: np.ndarray, step_s: int, days: int) -> np.ndarray:
    """The mean at the same time of day over the `days` days before. The first day has none, and gets zero."""
    if DAY % step_s:
        raise InputError(
            f"A persistence forecast needs steps that divide a day, not {step_s} s. "
            "Resample the weather, or give forecast.file."
        )
    steps_a_day = DAY // step_s
    total, count = np.zeros(len(power)), np.zeros(len(power))
    for lag in range(steps_a_day, (days + 1) * steps_a_day, steps_a_day):
        total[lag:] += power[:-lag]
        count[lag:] += 1
    return total / np.maximum(count, 1)
