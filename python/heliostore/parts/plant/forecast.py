"""The export that a plant announces the day before."""

from collections.abc import Mapping

import numpy as np

from heliostore.errors import InputError
from heliostore.inputs.durations import DAY
from heliostore.parts.conditions import Conditions


def farm_power(parameters: Mapping[str, float], conditions: Conditions) -> np.ndarray:
    """What the plant would export with no battery and no band, at each edge of the timeline."""
    import pandas as pd

    fmu, edges = conditions.fmu(), conditions.timeline.seconds
    names = [name for name in fmu.inputs if name in conditions.columns and name != "TBattery"]
    columns = pd.DataFrame({name: np.broadcast_to(conditions.columns[name], edges.shape) for name in names})
    # The farm has no memory, so each distinct row of weather is run only once.
    rows = columns.groupby(names, sort=False).ngroup().to_numpy()
    distinct = columns.drop_duplicates()
    outputs = fmu.simulate(
        np.arange(len(distinct)), inputs=dict(distinct), parameters=parameters, outputs=["farmPower"]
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
