"""The map model's tables, made by running the Tremblay FMU."""

import hashlib
import json
from collections.abc import Mapping
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np

from heliostore.errors import InputError
from heliostore.files import cache_folder, write_files
from heliostore.parts.battery.catalogue import MODELS
from heliostore.parts.records import record_values

if TYPE_CHECKING:
    from heliostore.fmi.runtime import Fmu

ROWS, COLUMNS = 16, 6
SHORTEST_STEP_S = 60
_FORMAT = 1
_TOLERANCE = 1e-7
_SHORTFALL = 1e-4
_MOST_STEPS = 2000
# The map model applies these itself, or they do not touch a single step of a new cell.
_LEFT_OUT = frozenset(
    {"cells", "parallel", "capacityAh", "capacityFactor", "chargeEfficiency", "selfDischargePerMonth"}
    | {"cycleLife", "cycleDepth", "calendarLifeYears", "endOfLifeCapacity", "managed", "standbyRate"}
    | {"TChargeMin", "TDischargeMin", "TMax", "derating", "heatCapacity", "heatLoss"}
)


def build_maps(data: Mapping[str, float], step_s: float) -> Mapping[str, Any]:
    """The map fields of `Data.Map`, for a cell whose Tremblay record differs from the default by `data`."""
    if step_s < SHORTEST_STEP_S:
        raise InputError(
            f"The map model is for steps of {SHORTEST_STEP_S} s or more, and the inputs have a step of "
            f'{step_s:g} s. Use model = "tremblay".'
        )
    cell = record_values(MODELS["tremblay"].record) | dict(data)
    return _cached(tuple((name, cell[name]) for name in cell if name not in _LEFT_OUT), float(step_s))


@lru_cache(maxsize=64)
def _cached(cell: tuple[tuple[str, float], ...], step_s: float) -> Mapping[str, Any]:
    from heliostore.fmi.export import build_fmu
    from heliostore.fmi.runtime import Fmu

    path = build_fmu(MODELS["tremblay"].block)
    # The FMU's place in the cache is its content's hash, so a changed model gets new maps.
    key = json.dumps([_FORMAT, str(path), [(name, float(value)) for name, value in cell], step_s])
    stored = cache_folder() / "maps" / f"{hashlib.sha256(key.encode()).hexdigest()[:32]}.json"
    try:
        maps = json.loads(stored.read_text(encoding="utf-8"))
    except (OSError, ValueError):
        maps = _measure(Fmu(path), dict(cell), step_s)
        write_files({stored: json.dumps(maps)})
    return {"step": step_s, **{name: np.array(table) for name, table in maps.items()}}


def _measure(fmu: "Fmu", cell: dict[str, float], step_s: float) -> dict[str, list[Any]]:
    parameters = {f"battery.data.{name}": value for name, value in cell.items()}
    parameters |= {"battery.cells": 1, "battery.capacityAh": 1.0}
    window = cell["socMax"] - cell["socMin"]
    rows = [
        parameters | {"battery.socStart": cell["socMin"] + (row + 0.5) / ROWS * window} for row in range(ROWS)
    ]
    maps: dict[str, list[Any]] = {
        "restVoltage": [float(fmu.simulate([0, 1], parameters=row, outputs=["v"])["v"][0]) for row in rows]
    }
    for direction, sign in (("Charge", 1), ("Discharge", -1)):
        rates = ((np.arange(COLUMNS) + 0.5) / COLUMNS) ** 2 * cell[f"max{direction}Rate"]
        nodes = np.array(
            [[_node(fmu, row, sign * rate, cell["nominalVoltage"], step_s) for rate in rates] for row in rows]
        )
        maps[f"finalSoc{direction}"] = nodes[..., 0].tolist()
        maps[f"limitTime{direction}"] = nodes[..., 1].tolist()
    return maps


def _node(
    fmu: "Fmu", parameters: dict[str, float], rate: float, nominal_v: float, step_s: float
) -> tuple[float, float]:
    """The state of charge after one step, and the time for which the full power lasts."""
    power = rate * nominal_v
    steps = min(int(1.5 * 3600 / abs(rate) / step_s) + 2, _MOST_STEPS)
    meter = "charged" if rate > 0 else "discharged"
    run = fmu.simulate(
        step_s * np.arange(steps + 1), {"power": power}, parameters, ["soc", meter], _TOLERANCE
    )
    lasted = run[meter] / abs(power)
    short = np.flatnonzero(np.diff(lasted) < (1 - _SHORTFALL) * step_s)
    return float(run["soc"][1]), float(lasted[short[0] + 1 if short.size else -1])
