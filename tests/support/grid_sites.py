"""A small system on the grid, with no losses unless a test adds them."""

import numpy as np
import pandas as pd

import heliostore
from support.weather_files import SITE, greensboro, plain

CAPACITY_KWH, POWER_KW = 10, 4
EVENING = [0.15] * 7 + [0.25] * 10 + [0.45] * 4 + [0.25] * 3


def column_file(path, header, values):
    pd.Series(values, name=header).to_csv(path, index=False)
    return {"file": str(path), "step_minutes": 60}


def uneven_load_w(days, seed=0):
    hours = np.arange(24 * days)
    return (900 + 500 * np.cos((hours - 19) * np.pi / 12)) * np.random.default_rng(seed).gamma(
        4, 0.25, len(hours)
    )


def site(folder, last="01-14", first="01-01", load_w=None, dimmed_from=None, **tables):
    """`dimmed_from` is the hour from which the sun is halved."""
    weather = greensboro(2001, first, last).copy()
    if dimmed_from is not None:
        weather.iloc[dimmed_from:, :3] /= 2
    (folder / "weather.csv").write_text(plain(weather))
    load_w = uneven_load_w(len(weather) // 24) if load_w is None else np.resize(load_w, len(weather))
    rate = POWER_KW / CAPACITY_KWH
    document = {
        "weather": {"file": str(folder / "weather.csv"), **SITE, "timezone": -5},
        "pv": {"rated_w": 5000},
        "controller": {"efficiency": 1},
        "inverter": {"efficiency": 1, "rated_w": 1e5},
        "battery": {
            **{"model": "ideal", "capacity_kwh": CAPACITY_KWH, "initial_soc": 0.5},
            **{"max_charge_rate": rate, "max_discharge_rate": rate},
        },
        "load": column_file(folder / "load.csv", "load (W)", load_w),
        "grid": {"buy_per_kwh": EVENING, "sell_per_kwh": 0.05},
    }
    return heliostore.load_scenario({name: t for name, t in (document | tables).items() if t is not None})
