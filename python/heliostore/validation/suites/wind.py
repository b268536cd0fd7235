"""A turbine's year beside windpowerlib."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from heliostore.simulation.running import prepare
from heliostore.simulation.scenario.reading import load_scenario
from heliostore.validation.check import Check, suite

TURBINE, HUB_M, ROUGHNESS_M = "E-53/800", 60, 0.05
ALLOWED = 0.01


@suite("Wind", f"windpowerlib: an Enercon {TURBINE} on a {HUB_M} m tower", needs="windpowerlib")
def wind() -> Iterator[Check]:
    from windpowerlib import ModelChain, WindTurbine

    turbine = WindTurbine(turbine_type=TURBINE, hub_height=HUB_M)
    curve = {
        "curve_m_s": turbine.power_curve["wind_speed"].tolist(),
        "curve_w": turbine.power_curve["value"].tolist(),
    }
    tables = {"weather": {"file": "pvlib:miami"}, "wind": curve | {"hub_height_m": HUB_M}, "grid": {}}
    simulation = prepare(load_scenario(tables))
    profiles: dict[str, tuple[dict[str, Any], dict[str, Any]]] = {
        "logarithmic": ({"wind.roughness_m": ROUGHNESS_M}, {"wind_speed_model": "logarithmic"}),
        "power law": ({}, {"wind_speed_model": "hellman", "hellman_exp": 1 / 7}),
    }
    for site in ("sand-point", "greensboro"):
        for profile, (keys, options) in profiles.items():
            result = simulation.run({"weather.file": f"pvlib:{site}", **keys})
            weather = result.weather
            columns = {
                ("wind_speed", 10): weather.wind_speed,
                ("temperature", 2): weather.air_temperature + 273.15,
                ("pressure", 0): weather.pressure,
                ("roughness_length", 0): ROUGHNESS_M,
            }
            chain = ModelChain(turbine, density_correction=True, **options).run_model(pd.DataFrame(columns))
            kwh = float(chain.power_output.sum()) / 1000
            yield Check(f"{site}, {profile}", kwh, result.summary["wind_kwh"], ALLOWED * kwh, "kWh")
