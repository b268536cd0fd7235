"""Real tariffs, and dispatch on the metered loads of real homes."""

import tempfile
from collections.abc import Callable
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from heliostore.simulation.running import prepare
from heliostore.simulation.scenario.reading import load_scenario
from heliostore.validation.check import Check, Finding
from heliostore.validation.suites.tariffs import beside_pysam

_OTHER_CARRY_OVER = {
    "sdge-al-tou, 90% solar": "SAM hands a month's credit to the period that holds at 11:00 in the next; "
    "here it stays in its own period"
}
_HOMES = range(5, 18)
"""The first four were used to choose the planner's constants."""
_ROWS_BEFORE_NEW_YEAR = 1 + 153 * 24


def real_tariffs(folder: Path) -> Finding:
    title, source = "Real tariffs", "OpenEI's Utility Rate Database, beside PySAM's Utilityrate5"
    files = sorted((folder / "tariffs").glob("*.json"))
    if not files or find_spec("PySAM") is None:
        return Finding(title, source, remark="Not run: it needs PySAM, and URDB files in the folder tariffs.")
    checks = [
        replace(check, known_miss=_OTHER_CARRY_OVER.get(check.name, ""))
        for path in files
        for check in beside_pysam(path.stem, path, 1 if "Residential" in path.read_text() else 300)
    ]
    return Finding(title, source, checks)


def _tariffs(folder: Path, scratch: Path) -> dict[str, dict[str, Any]]:
    def as_file(name: str, prices: np.ndarray) -> dict[str, Any]:
        pd.Series(prices, name="price per kWh").to_csv(scratch / name, index=False)
        return {"file": str(scratch / name), "step_minutes": 60}

    own = pd.read_csv(folder / "households" / "pricing.csv")["electricity_pricing"]
    tariffs: dict[str, dict[str, Any]] = {
        "Time of use": {
            "buy_prices": as_file("own.csv", np.roll(own, -_ROWS_BEFORE_NEW_YEAR)),
            "sell_per_kwh": 0.05,
        }
    }
    tariffs["Time of use and demand"] = tariffs["Time of use"] | {"demand_per_kw_month": 10}
    if (path := folder / "prices" / "DAM_prices.csv").exists():
        market = as_file("market.csv", pd.read_csv(path)["DAM_price"].interpolate().to_numpy()[8760:17520])
        tariffs["Day-ahead"] = {
            "buy_prices": market | {"add_per_kwh": 0.12, "scale": 1.2},
            "sell_prices": market,
        }
    return tariffs


def _home(folder: Path, number: int, scratch: Path) -> dict[str, Any]:
    """The home's own solar yield, in W for each kW, stands in for the irradiance."""
    metered = pd.read_csv(folder / "households" / f"Building_{number}.csv")
    columns = {"poa_global": "solar_generation", "load (kW)": "non_shiftable_load"}
    table = {name: np.roll(metered[column], -_ROWS_BEFORE_NEW_YEAR) for name, column in columns.items()}
    path = str(scratch / f"home{number}.csv")
    pd.DataFrame(table, pd.date_range("2017-01-01", periods=8760, freq="h", name="time")).to_csv(path)
    return {
        "weather": {"file": path, "air_temperature_c": 20},
        "pv": {"rated_w": 5000},
        "battery": {"chemistry": "lfp", "capacity_kwh": 10},
        "inverter": {"rated_w": 5000},
        "load": {"file": path, "column": "load (kW)"},
        "dispatch": {"strategy": "optimal", "wear_cost_per_kwh": 0},
    }


def households(folder: Path) -> Finding:
    title = "Dispatch from the past"
    source = "13 homes in Fontana, California (EPRI), from intelligent-environments-lab/CityLearn (MIT)"
    if not (folder / "households").is_dir():
        return Finding(title, source, remark="Not run: the folder households is absent.")
    ways: tuple[dict[str, Any], ...] = ({"dispatch": None}, {}, {"dispatch.forecast": "perfect"})
    rows, checks = [], []
    with tempfile.TemporaryDirectory() as scratch:
        homes = [_home(folder, number, Path(scratch)) for number in _HOMES]
        for name, grid in _tariffs(folder, Path(scratch)).items():
            simulations = (prepare(load_scenario(home | {"grid": grid})) for home in homes)
            bills = np.array([[one.summary(way)["bill"] for way in ways] for one in simulations])
            plain, planned, bound = bills.mean(axis=0)
            each = 100 * (bills[:, 0] - bills[:, 1]) / (bills[:, 0] - bills[:, 2])
            left = 100 * (planned - bound) / (plain - bound)
            checks.append(Check(f"Gap to perfect foresight that is left, {name.lower()}", 0, left, 80, "%"))
            figures = (plain, planned, bound, 100 - left, each.min(), each.max())
            rows.append((name, *(f"{figure:.0f}" for figure in figures)))
    return Finding(
        title,
        source,
        checks,
        "Mean yearly bills with a 5 kW array and a 10 kWh battery, and the share of the gap won, in %.",
        [("Tariff", "Self-consumption", "From the past", "Perfect", "Won", "Worst home", "Best home"), *rows],
    )


SETS: dict[str, Callable[[Path], Finding]] = {"tariffs": real_tariffs, "households": households}
