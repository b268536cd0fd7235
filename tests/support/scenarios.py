"""Seeded random scenarios within wide physical ranges, and what must hold for each of them.

To cover another system, add a function to `SYSTEMS` that returns its tables.
"""

import math
from random import Random

import numpy as np

from heliostore.parts.battery.catalogue import MODELS
from heliostore.parts.charging import CONTROLLERS, SET_POINTS

CLIMATES = ("pvlib:greensboro", "pvlib:sand-point", "pvlib:miami")


def spread(random, low, high):
    """Every decade is as likely as every other."""
    return math.exp(random.uniform(math.log(low), math.log(high)))


def sometimes(random, **keys):
    return {key: value for key, value in keys.items() if random.random() < 0.3}


def random_battery(random, models):
    model = random.choice(models)
    chemistries = list(MODELS[model].records)
    return {
        "model": model,
        "cells": random.choice([1, 4, 6, 12, 18, 24, 120]),
        "capacity_ah": spread(random, 2, 5000),
        "initial_soc": random.choice([0, 1, random.random(), random.random()]),
        **(sometimes(random, chemistry=random.choice(chemistries)) if chemistries else {}),
        **sometimes(
            random,
            parallel=random.randint(1, 8),
            temperature_c=random.uniform(-25, 55),
            soc_min=random.uniform(0, 0.5),
            soc_max=random.uniform(0.7, 1),
            cycle_life=spread(random, 20, 10_000),
        ),
    }


def random_load(random, daily_wh):
    if random.random() < 0.3:
        return {"daily_wh": random.choice([0, daily_wh, daily_wh])}
    shape = [random.choice([0, 1, 10]) * random.random() for _ in range(23)]
    return {"daily_wh": daily_wh, "hourly_w": [*shape, 1]}


def stand_alone(random, batteries=tuple(MODELS), controllers=tuple(CONTROLLERS)):
    battery = random_battery(random, batteries)
    volts = 2.5 * battery["cells"]
    daily_wh = volts * battery["capacity_ah"] * spread(random, 0.01, 10)
    module, module_w, module_v = random.choice([("Siemens SM110-24", 110, 35), ("Siemens SM55", 55, 17)])
    series = math.ceil(volts / module_v * random.uniform(0.5, 2))
    tables = {
        "pv": {
            "module": module,
            "series": series,
            "parallel": math.ceil(daily_wh * spread(random, 0.03, 5) / (module_w * series)),
            "tilt": random.uniform(0, 90),
            "azimuth": random.uniform(0, 360),
        },
        "battery": battery,
        "controller": {
            "type": random.choice(controllers),
            **sometimes(
                random,
                set_points=random.choice(list(SET_POINTS)),
                disconnect_depth=random.uniform(0.4, 1),
                bulk_rate=spread(random, 0.02, 2),
                absorption_h=random.uniform(0, 8),
                equalise_days=random.uniform(0, 60),
                rated_w=daily_wh * spread(random, 0.02, 2),
            ),
        },
        "inverter": sometimes(
            random, rated_w=daily_wh * spread(random, 0.02, 2), efficiency=random.uniform(0.7, 1)
        ),
        "load": random_load(random, daily_wh),
    }
    generator = {
        "rated_w": daily_wh * spread(random, 0.01, 2),
        "strategy": random.choice(["cycle-charging", "load-following"]),
        "min_load": random.choice([0, random.random()]),
        "start_soc": random.uniform(0, 0.5),
        "stop_soc": random.uniform(0.55, 1),
    }
    grid = sometimes(
        random, import_limit_w=daily_wh * random.uniform(0, 0.1), export_limit_w=daily_wh * random.random()
    )
    return tables | sometimes(random, generator=generator, grid=grid)


SYSTEMS = {"stand-alone": stand_alone}


def random_scenario(seed, system="stand-alone", **choices):
    """The tables of a scenario, for `load_scenario`."""
    random = Random(seed)
    return {"system": system, "weather": {"file": random.choice(CLIMATES)}} | SYSTEMS[system](
        random, **choices
    )


def assert_sound(result):
    summary = result.summary
    assert all(math.isfinite(value) for value in summary.values() if value is not None)
    assert np.isfinite(result.timeseries.select_dtypes("number").to_numpy()).all()
    assert 0 <= summary.get("soc_min", 0) <= summary.get("soc_max", 1) <= 1
    assert summary["balance_error"] < 1e-3
    if "load_kwh" in summary:
        met_or_not = summary["served_kwh"] + summary["shed_kwh"]
        assert math.isclose(met_or_not, summary["load_kwh"], rel_tol=1e-3, abs_tol=1e-6)
