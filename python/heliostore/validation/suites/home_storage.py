"""Homes with measured storage systems beside bslib, which simulates the same measurements."""

import math
from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np

from heliostore.simulation.result import Result
from heliostore.simulation.running import run
from heliostore.simulation.scenario.reading import load_scenario
from heliostore.validation.check import Check, suite

HOME = {
    "weather": {"file": "pvlib:greensboro"},
    "load": {
        "hourly_w": [
            *(260, 240, 230, 230, 240, 300, 520, 700, 560, 420, 400, 430),
            *(480, 440, 400, 420, 540, 800, 980, 940, 850, 720, 540, 360),
        ]
    },
    "grid": {},
}
ARRAY = {"rated_w": 4000, "losses": 0.08}
STEPS_AN_HOUR = 12  # bslib steps explicitly, and holds back a tenth of the last step's energy
ALLOWED = 0.03


def _efficiency(system: Mapping[str, Any], path: str, share: float, rating: str) -> float:
    """From the measured loss, which is a parabola in the output over its rating."""
    loss = np.polyval([system[f"{path}_{term}_out"] for term in "abc"], share)
    return share * system[rating] / (share * system[rating] + loss)


def _battery(system: Mapping[str, Any], charging: float = 1, discharging: float = 1) -> dict[str, Any]:
    each_way = math.sqrt(system["eta_BAT"] / 100)
    table = {"model": "ideal", "capacity_kwh": system["E_BAT"], "initial_soc": 0, "ageing": False}
    return {
        "battery": table | {"charge_efficiency": each_way * charging},
        "parameters": {"battery.bank.data.dischargeEfficiency": each_way * discharging},
    }


def _beside(
    name: str, result: Result, step: Callable[[float, float, float], tuple[float, float]], sun: np.ndarray
) -> Iterator[Check]:
    """`step` takes the sun, the load and the charge, and gives the system's AC power and the new charge."""
    load = result.timeseries["load_w"].to_numpy().repeat(STEPS_AN_HOUR)
    given, soc = np.empty(len(load)), 0.0
    for row, (offer, demand) in enumerate(
        zip(sun.repeat(STEPS_AN_HOUR).tolist(), load.tolist(), strict=True)
    ):
        given[row], soc = step(offer, demand, soc)
    exchange = (load - given) / STEPS_AN_HOUR / 1000
    for flow, kwh in (("import", exchange.clip(0).sum()), ("export", -exchange.clip(None, 0).sum())):
        yield Check(f"{name}, {flow}", float(kwh), result.summary[f"grid_{flow}_kwh"], ALLOWED * kwh, "kWh")


@suite("Home storage", "bslib: measured AC- and DC-coupled systems, 4 kW, 12 kWh a day", needs="bslib")
def home_storage() -> Iterator[Check]:
    yield from _ac_coupled("S2")
    yield from _dc_coupled("S3")


def _ac_coupled(name: str) -> Iterator[Check]:
    from bslib import bslib

    system, peer = bslib.load_parameters(name), bslib.ACBatMod(name)
    converter = {"rated_w": system["P_BAT2AC_out"], "idle_w": system["P_SYS_SOC0_AC"] + system["P_PERI_AC"]}
    for key, share in (("efficiency_10", 0.1), ("efficiency_100", 1)):
        ways = (
            _efficiency(system, "AC2BAT", share, "P_AC2BAT_in"),
            _efficiency(system, "BAT2AC", share, "P_BAT2AC_out"),
        )
        converter[key] = math.sqrt(math.prod(ways))
    array = ARRAY | {"coupling": "ac", "converter": {"efficiency": 1, "rated_w": 1e4}}
    home = load_scenario(HOME | {"pv": array} | _battery(system))
    result = run(home.with_overrides({"battery.coupling": "ac", "battery.converter": converter}))

    def step(sun: float, load: float, soc: float) -> tuple[float, float]:
        state = peer.simulate(p_load=sun - load, soc=soc, dt=3600 // STEPS_AN_HOUR)
        return sun - state.p_bs - system["P_PERI_AC"], state.soc

    yield from _beside("AC-coupled", result, step, result.timeseries["pv_available_w"].to_numpy())


def _dc_coupled(name: str) -> Iterator[Check]:
    """Ours has one inverter for sun and battery, so the battery's own converter counts as its losses."""
    from bslib import bslib

    system, peer = bslib.load_parameters(name), bslib.DCBatMod(name)
    inverter = {
        "rated_w": system["P_PV2AC_out"],
        "efficiency_10": _efficiency(system, "PV2AC", 0.1, "P_PV2AC_out"),
        "efficiency_100": _efficiency(system, "PV2AC", 1, "P_PV2AC_out"),
        "idle_w": system["P_SYS_SOC0_AC"] + system["P_PERI_AC"],
    }
    mean_w = float(np.mean(HOME["load"]["hourly_w"]))  # type: ignore[index]
    from_battery, from_sun = (
        _efficiency(system, path, mean_w / system[f"P_{path}_out"], f"P_{path}_out")
        for path in ("BAT2AC", "PV2AC")
    )
    charging = (
        1 - (system["PV2BAT_a_in"] / 2 + system["PV2BAT_b_in"]) / system["P_PV2BAT_in"]
    )  # at half power
    tables = {"pv": ARRAY, "controller": {"efficiency": 1, "rated_w": 1e4}, "inverter": inverter}
    result = run(load_scenario(HOME | tables | _battery(system, charging, from_battery / from_sun)))

    def step(sun: float, load: float, soc: float) -> tuple[float, float]:
        state = peer.simulation(p_load=load, p_pv=sun, soc=soc, dt=3600 // STEPS_AN_HOUR)
        return state.p_pvbs - system["P_PERI_AC"], state.soc

    yield from _beside("DC-coupled", result, step, result.timeseries["pv_available_w"].to_numpy())
