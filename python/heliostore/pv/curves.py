"""Current-voltage and power-voltage curves, traced through an FMU."""

from collections.abc import Mapping, Sequence
from functools import cache
from itertools import product
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike
from pydantic import ValidationError

from heliostore.errors import InputError
from heliostore.pv.module import SINGLE_DIODE, ZERO_CELSIUS, Module
from heliostore.pv.section import PVSection

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

    from heliostore.runtime import Fmu

_KEY_POINTS = {
    "iSc": "isc_a",
    "vOc": "voc_v",
    "iMp": "imp_a",
    "vMp": "vmp_v",
    "pMax": "pmp_w",
    "fillFactor": "fill_factor",
    "efficiency": "efficiency",
}
_CONDITIONS = ["irradiance_w_m2", "cell_c"]
ModuleChoice = str | Mapping[str, Any] | PVSection


def key_points(
    module: ModuleChoice, irradiance: float | Sequence[float] = 1000, cell_c: float | Sequence[float] = 25
) -> "pd.DataFrame":
    """Isc, Voc, maximum power point, fill factor and efficiency for each irradiance at each temperature.

    `module` is a name, a dict of datasheet values, or a scenario's `pv` for the whole array.
    """
    import pandas as pd

    section = _section(module)
    table = pd.DataFrame(_grid(irradiance, cell_c), columns=_CONDITIONS)
    points = _trace_array(section, table)
    if "area" not in section.product.fields:
        points["efficiency"] = np.full(len(table), np.nan)
    return table.assign(**{column: points[name] for name, column in _KEY_POINTS.items()})


def iv_curves(
    module: ModuleChoice,
    irradiance: float | Sequence[float] = 1000,
    cell_c: float | Sequence[float] = 25,
    points: int = 200,
) -> "pd.DataFrame":
    """A curve from short to open circuit for each irradiance at each temperature, one row a point."""
    if not 2 <= points <= 100_000:
        raise InputError(f"A curve takes 2 to 100000 points, not {points}.")
    section = _section(module)
    ends = key_points(section, irradiance, cell_c)
    table = ends.loc[ends.index.repeat(points), _CONDITIONS].reset_index(drop=True)
    table["voltage_v"] = np.outer(ends["voc_v"], np.linspace(0, 1, points)).ravel()
    traced = _trace_array(section, table, table["voltage_v"])
    return table.assign(current_a=traced["i"], power_w=traced["i"] * table["voltage_v"])


def plot_curves(curves: "pd.DataFrame") -> "Figure":
    """The I-V and P-V families of a table from `iv_curves`, side by side."""
    import matplotlib.pyplot as plt

    from heliostore.report.style import plot_style

    with plot_style():
        figure, (current, power) = plt.subplots(1, 2, figsize=(9, 3.4), layout="constrained")
    for (irradiance, cell_c), curve in curves.groupby(_CONDITIONS):
        current.plot(curve["voltage_v"], curve["current_a"])
        power.plot(curve["voltage_v"], curve["power_w"], label=f"{irradiance:g} W/m², {cell_c:g} °C")
    for axes, label in ((current, "Current (A)"), (power, "Power (W)")):
        axes.set(xlabel="Voltage (V)", ylabel=label, xlim=(0, None), ylim=(0, None))
    power.legend(frameon=False, fontsize="small")
    return figure


def trace(
    module: Module,
    irradiance: ArrayLike,
    cell_c: ArrayLike,
    voltage: ArrayLike = 0.0,
    series: int = 1,
    parallel: int = 1,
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
        parameters=module.values("data") | {"series": series, "parallel": parallel},
    )


def _trace_array(
    section: PVSection, table: "pd.DataFrame", voltage: ArrayLike = 0.0
) -> dict[str, np.ndarray]:
    irradiance, cell_c = (table[column] for column in _CONDITIONS)
    return trace(section.product, irradiance, cell_c, voltage, section.series, section.parallel)


@cache
def _tracer() -> "Fmu":
    from heliostore.export import build_fmu
    from heliostore.runtime import Fmu

    return Fmu(build_fmu("Heliostore.PV.Blocks.Curve"))


def _section(module: ModuleChoice) -> PVSection:
    if isinstance(module, PVSection):
        return module
    try:
        return PVSection.model_validate({"module": module if isinstance(module, str) else dict(module)})
    except ValidationError as error:
        first = error.errors()[0]
        where = ".".join(map(str, first["loc"]))
        raise InputError(f"{where}: {first['msg'].removeprefix('Value error, ')}") from error


def _grid(irradiance: float | Sequence[float], cell_c: float | Sequence[float]) -> np.ndarray:
    grid = np.array(list(product(np.ravel(irradiance), np.ravel(cell_c))), dtype=float)
    if not (len(grid) and np.all((grid >= (0, -100)) & (grid <= (5000, 150)))):
        raise InputError("Give irradiances from 0 to 5000 W/m² and cell temperatures from -100 to 150 °C.")
    return grid
