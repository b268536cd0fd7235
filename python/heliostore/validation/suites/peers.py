"""Whole homes and microgrids beside other tools."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from heliostore.files import bundled
from heliostore.simulation.running import run
from heliostore.simulation.scenario.reading import load_scenario
from heliostore.validation.check import Check, suite

# The island in Microgrids.py's own example. Only cycles wear its battery, since Microgrids.py
# takes the shorter of two lives where we add the two kinds of wear.
PV_KW, WIND_KW, BATTERY_KWH, GENERATOR_KW, BATTERY_LOSS = 3000, 900, 5000, 1800, 0.05
LOSSLESS = {"efficiency": 1, "rated_w": 1e8}
FREE = {"price_per_kw": 0}
ISLAND = {
    "pv": {"module": "Photowatt PW6-110", "parallel": PV_KW * 8, "reflection": False},
    "battery": {
        "model": "ideal",
        "cells": 500,
        "capacity_ah": BATTERY_KWH,
        "initial_soc": 0,
        "max_charge_rate": 1,
        "max_discharge_rate": 1,
        "charge_efficiency": 1 - BATTERY_LOSS,
        "cycle_life": 3000,
        "calendar_life_years": 1e6,
    },
    "controller": LOSSLESS,
    "inverter": LOSSLESS,
    "generator": {
        "rated_w": GENERATOR_KW * 1000,
        "strategy": "load-following",
        "min_load": 0,
        "rest_h": 0,
        "fuel_idle_l_kwh": 0,
        "fuel_l_kwh": 0.24,
    },
    "parameters": {"pv.data.gamma": 0, "battery.data.dischargeEfficiency": 1 / (1 + BATTERY_LOSS)},
    "economics": {
        "project_years": 25,
        "discount_rate": 0.05,
        "pv": {"price_per_kw": 1200, "upkeep": 20 / 1200, "life_years": 25},
        "battery": {"price_per_kwh": 350, "upkeep": 10 / 350},
        "generator": {
            "price_per_kw": 400,
            "upkeep_per_kw_hour": 0.02,
            "life_hours": 15_000,
            "fuel_price_per_l": 1,
            "price_per_start": 0,
        },
        "controller": FREE,
        "inverter": FREE,
    },
}


def _relative(name: str, reference: float, result: float, share: float, unit: str) -> Check:
    return Check(name, float(reference), result, share * float(reference), unit)


def _wind_shares(speeds: np.ndarray) -> np.ndarray:
    """The power curve of Microgrids.py's own example, over the rating."""
    from microgrids import WindPower

    return WindPower.capacity_from_wind(speeds, 420, 0.5, 25, 3)


def turbine() -> dict[str, Any]:
    """The `[wind]` table of that curve, for a speed that was measured at the hub."""
    speeds = np.linspace(0, 25, 101)
    curve = {
        "curve_m_s": speeds.tolist(),
        "curve_w": (1000 * WIND_KW * _wind_shares(speeds).clip(0)).tolist(),
    }
    return curve | {"hub_height_m": 10, "air_density": False}


def beside_microgrids(
    summary: Mapping[str, Any], suns: np.ndarray, load_kw: np.ndarray, wind_m_s: np.ndarray | None = None
) -> Iterator[Check]:
    """Our summary of `ISLAND` against the same island in Microgrids.py; with a wind speed, with `turbine`."""
    import microgrids as peer

    sources = {"pv": peer.Photovoltaic(PV_KW, suns, 1200, 20, 25, 1)}
    if wind_m_s is not None:
        sources["wind"] = peer.WindPower(WIND_KW, _wind_shares(wind_m_s), 3500, 3500 * 0.025, 20)
    island = peer.Microgrid(
        peer.Project(25, 0.05, 1.0),
        load_kw,
        peer.DispatchableGenerator(GENERATOR_KW, 0, 0.24, 1, 400, 0.02, 15_000),
        peer.Battery(BATTERY_KWH, 350, 10, 1e6, 3000, 1, 1, BATTERY_LOSS),
        sources,
    )
    operation, costs = island.simulate()
    available = summary["pv_available_kwh"] + summary.get("wind_kwh", 0)
    yield _relative("Sun and wind available", operation.renew_potential_energy, available, 0.005, "kWh")
    for name, reference, key in (
        ("Spilled", operation.spilled_energy, "spilled_kwh"),
        ("Served", operation.served_energy, "served_kwh"),
        ("Generated", operation.gen_energy, "generator_kwh"),
        ("Charged", operation.storage_char_energy, "battery_charge_kwh"),
        ("Discharged", operation.storage_dis_energy, "battery_discharge_kwh"),
    ):
        yield _relative(name, reference, summary[key], 0.005, "kWh")
    yield _relative("Fuel", operation.gen_fuel, summary["fuel_l"], 0.005, "l")
    yield _relative("Net present cost", costs.npc, summary["net_present_cost"], 0.01, "EUR")


@suite(
    "Island microgrid",
    "Microgrids.py: ideal battery, Greensboro sun and wind, 800 kW load",
    needs="microgrids",
)
def island_microgrid() -> Iterator[Check]:
    site = {"weather": {"file": "pvlib:greensboro"}, "load": {"daily_wh": 24 * 800e3}, "wind": turbine()}
    result = run(load_scenario(ISLAND | site))
    suns = result.timeseries["poa_w_m2"].to_numpy() / 1000
    yield from beside_microgrids(result.summary, suns, np.full(8760, 800.0), result.weather.wind_speed)


@suite("Li-ion home", "PySAM's Battery in self-consumption, on examples/grid-home.toml", needs="PySAM")
def li_ion_home() -> Iterator[Check]:
    from PySAM import Battery, BatteryTools

    efficiency = 0.96
    home = load_scenario(bundled("examples") / "grid-home.toml")
    bank = home.battery
    peer = Battery.default("CustomGenerationBatteryResidential")
    BatteryTools.battery_model_change_chemistry(peer, "LFPGraphite")
    peer.BatterySystem.batt_ac_dc_efficiency = peer.BatterySystem.batt_dc_ac_efficiency = 100 * efficiency
    BatteryTools.battery_model_sizing(peer, bank.nominal_kwh / 2, bank.nominal_kwh, bank.nominal_v)

    # PySAM rounds to whole cells, so ours takes the size that it arrives at.
    capacity_ah = 1000 * peer.BatterySystem.batt_computed_bank_capacity / bank.nominal_v
    alike = {
        "battery.capacity_ah": capacity_ah,
        "controller.efficiency": 1,
        "inverter.efficiency": efficiency,
    }
    result = run(home.with_overrides(alike))
    series = result.timeseries
    for name, value in {
        "analysis_period": 1,
        "system_use_lifetime_output": 0,
        "batt_replacement_option": 0,
        "batt_dispatch_choice": 5,
        "batt_custom_dispatch": [0],
        "batt_initial_SOC": 100 * (bank.initial_soc or 0),
        "batt_minimum_SOC": 100 * bank.data["socMin"],
        "batt_maximum_SOC": 100 * bank.data["socMax"],
        "batt_room_temperature_celsius": [bank.temperature_c] * len(series),
        "gen": (efficiency * series["pv_available_w"] / 1000).tolist(),
        "load": (series["load_w"] / 1000).tolist(),
        "crit_load": [0] * len(series),
    }.items():
        peer.value(name, value)
    peer.execute()
    discharged = efficiency * result.summary["battery_discharge_kwh"]
    yield _relative(
        "Discharged, as AC", peer.Outputs.batt_annual_discharge_energy[-1], discharged, 0.05, "kWh"
    )
