"""Current-voltage and power-voltage curves, traced through an FMU."""

from collections.abc import Mapping, Sequence
from itertools import product
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike
from pydantic import ValidationError

from heliostore.errors import InputError
from heliostore.parts.pv.section import PVSection
from heliostore.parts.pv.tracer import trace

if TYPE_CHECKING:
    import pandas as pd


_KEY_POINTS = {
    "iSc": "isc_a",
    "vOc": "voc_v",
    "iMp": "imp_a",
    "vMp": "vmp_v",
    "pMax": "pmp_w",
    "fillFactor": "fill_factor",
    "efficiency": "efficiency",
}
CONDITIONS = ["irradiance_w_m2", "cell_c"]
ModuleChoice = str | Mapping[str, Any] | PVSection


def key_points(
    module: ModuleChoice, irradiance: float | Sequence[float] = 1000, cell_c: float | Sequence[float] = 25
) -> "pd.DataFrame":
    """Isc, Voc, maximum power point, fill factor and efficiency for each irradiance at each temperature.

    `module` is a name, a dict of datasheet values, or a scenario's `pv` for the whole array.
    """
    import pandas as pd

    section = _section(module)
    table = pd.DataFrame(_grid(irradiance, cell_c), columns=CONDITIONS)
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
    table = ends.loc[ends.index.repeat(points), CONDITIONS].reset_index(drop=True)
    table["voltage_v"] = np.outer(ends["voc_v"], np.linspace(0, 1, points)).ravel()
    traced = _trace_array(section, table, table["voltage_v"])
    return table.assign(current_a=traced["i"], power_w=traced["i"] * table["voltage_v"])


def _trace_array(
    section: PVSection, table: "pd.DataFrame", voltage: ArrayLike = 0.0
) -> dict[str, np.ndarray]:
    irradiance, cell_c = (table[column] for column in CONDITIONS)
    return trace(section.product, irradiance, cell_c, voltage, section.series, section.strings)


def _section(module: ModuleChoice) -> PVSection:
    if isinstance(module, PVSection):
        if not module.strings:
            raise InputError("An array of no modules has no curve. Set its rated_w or parallel above 0.")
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
