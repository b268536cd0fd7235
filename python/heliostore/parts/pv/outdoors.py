"""An array by itself in the weather, always at its maximum power point."""

from functools import cache
from typing import TYPE_CHECKING

import numpy as np

from heliostore.fmi.export import Model, build_fmu
from heliostore.fmi.runtime import Fmu
from heliostore.parts.pv.inputs import AGE_INPUT, array_inputs
from heliostore.parts.pv.module import ZERO_CELSIUS
from heliostore.parts.pv.section import PVSection

if TYPE_CHECKING:
    from heliostore.inputs.weather.weather import Weather


def run_outdoors(section: PVSection, weather: "Weather", age_years: float = 0) -> dict[str, np.ndarray]:
    """`G` and the outputs of `PV.Blocks.Outdoors`, for each interval of the weather."""
    inputs = array_inputs(section.plane, weather).columns
    outputs = _block(section.product.array).simulate(
        np.arange(len(weather), dtype=float),
        inputs={**inputs, "TAmbient": weather.air_temperature + ZERO_CELSIUS, AGE_INPUT: age_years},
        parameters=section.values("array"),
    )
    return {"G": inputs["G"], **outputs}


@cache
def _block(array: str) -> Fmu:
    return Fmu(build_fmu(Model("Heliostore.PV.Blocks.Outdoors", redeclare={"array": array})))
