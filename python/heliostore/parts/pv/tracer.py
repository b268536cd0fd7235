"""A module's operating points, from the library's FMU."""

from functools import cache
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from heliostore.errors import InputError
from heliostore.parts.pv.module import SINGLE_DIODE, ZERO_CELSIUS, Module

if TYPE_CHECKING:
    from heliostore.fmi.runtime import Fmu


def trace(
    module: Module,
    irradiance: ArrayLike,
    cell_c: ArrayLike,
    voltage: ArrayLike = 0.0,
    series: int = 1,
    parallel: float = 1,
) -> dict[str, np.ndarray]:
    """The outputs of `PV.Blocks.Curve`, a row for each row of the broadcast arguments."""
    if module.record != SINGLE_DIODE:
        raise InputError(
            f"{module.name!r} is not a single-diode module, so it cannot be traced. "
            "Use a CEC name, datasheet values or a record such as 'Siemens SM55'."
        )
    light, warmth, volts = np.broadcast_arrays(np.atleast_1d(irradiance), cell_c, voltage)
    return _tracer().simulate(
        np.arange(len(light), dtype=float),
        inputs={"G": light, "TCell": warmth + ZERO_CELSIUS, "v": volts},
        parameters=module.values("data") | {"series": series, "pv.sizeFactor": parallel},
    )


@cache
def _tracer() -> "Fmu":
    from heliostore.fmi.export import build_fmu
    from heliostore.fmi.runtime import Fmu

    return Fmu(build_fmu("Heliostore.PV.Blocks.Curve"))
