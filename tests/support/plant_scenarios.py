"""Seeded random hydrogen hybrids and grid plants, and what must hold for each beyond `assert_sound`."""

import math
from random import Random

from heliostore.parts.battery.catalogue import MODELS
from support.scenarios import CLIMATES, assert_sound, random_battery, sometimes, spread, stand_alone


def random_hybrid(seed, batteries=tuple(MODELS), controllers=("mppt", "mppt", "mppt", "pwm")):
    random = Random(seed)
    home = stand_alone(random, batteries, controllers)
    mean_w = max(home["load"]["daily_wh"] / 24, 10)
    return {key: table for key, table in home.items() if key not in ("generator", "grid")} | {
        "system": "hydrogen-hybrid",
        "weather": {"file": random.choice(CLIMATES)},
        "electrolyser": {
            "rated_w": mean_w * spread(random, 0.3, 50),
            "stop_soc": random.uniform(0.4, 0.8),
            "start_soc": random.uniform(0.82, 1),
            **sometimes(random, min_load=random.uniform(0.01, 0.6), standby_w=0, running_w=0),
        },
        "fuel_cell": {
            "rated_w": mean_w * spread(random, 0.1, 30),
            "start_soc": random.uniform(0, 0.5),
            "stop_soc": random.uniform(0.52, 1),
            **sometimes(random, usual_load=random.choice([0, 1, random.random()])),
        },
        "tank": {
            "volume_m3": mean_w * spread(random, 1e-4, 1),
            "initial_fill": random.choice([0, 1, random.random()]),
            **sometimes(random, max_bar=random.uniform(2, 100), temperature_c=random.uniform(-40, 60)),
        },
    }


def random_plant(seed, batteries=tuple(MODELS), modules=("Fonroche FI72-6P", "Siemens SM110-24")):
    random = Random(seed)
    battery = random_battery(random, batteries)
    battery_wh = 2.5 * battery["cells"] * battery["capacity_ah"]
    array_w = battery_wh * spread(random, 0.1, 100)
    inverters = random.randint(1, 10)
    return {
        "system": "grid-plant",
        "years": random.choice([1, 1, 3]),
        "weather": {"file": random.choice(CLIMATES)},
        "pv": {
            "module": random.choice(modules),
            "parallel": math.ceil(array_w / 200),
            "tilt": random.uniform(0, 90),
            "azimuth": random.uniform(0, 360),
        },
        "battery": battery,
        "plant": {
            "inverters": inverters,
            "inverter_w": max(array_w, 200) * spread(random, 0.3, 3) / inverters,
            "containers": random.choice([0, 1, 1, 2, 20]),
            "container_w": max(battery_wh * spread(random, 0.1, 10), 1),
            **sometimes(random, band=random.choice([0, 1, spread(random, 0.01, 0.5)])),
        },
        "forecast": sometimes(random, days=random.randint(1, 30), scale=random.uniform(0, 2)),
    }


def assert_sound_hybrid(result):
    assert_sound(result)
    summary, tank = result.summary, result.scenario.tank
    assert summary["hydrogen_balance_error"] < 1e-3
    assert tank.min_bar - 1e-6 <= summary["tank_min_bar"] <= summary["tank_max_bar"] <= tank.max_bar + 1e-6
    assert summary["electrolyser_h"] + summary["fuel_cell_h"] <= 24 * summary["simulated_days"] + 1e-3
    assert 0 <= (summary["hydrogen_round_trip"] or 0) < 0.6


def assert_sound_plant(result):
    assert_sound(result)
    series, slack = result.timeseries, 1e-4 * result.scenario.pv.rated_w
    assert 0 <= result.summary["commitment_failure"] <= 1
    assert (series["grid_export_w"] <= series["band_high_w"] + slack).all()
    assert (series["grid_export_w"] + series["shortfall_w"] >= series["band_low_w"] - slack).all()
