"""Bills under our dispatch beside those under SAM's, with the same battery."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from heliostore.files import bundled
from heliostore.inputs.tariffs.billing import bill
from heliostore.inputs.tariffs.tariff import Rates
from heliostore.parts.grid import rates_of
from heliostore.simulation.running import prepare
from heliostore.simulation.scenario.reading import load_scenario
from heliostore.validation.check import Check, suite

_PEAK_SHAVING, _RETAIL_RATES = 0, 4
_EFFICIENCY, _SOC_MIN, _SOC_MAX = 0.96, 0.1, 0.95


def _sam(kwh: float, kw: float) -> Any:
    from PySAM import Battery, BatteryTools

    peer = Battery.default("CustomGenerationBatteryCommercial")
    BatteryTools.battery_model_change_chemistry(peer, "LFPGraphite")
    peer.BatterySystem.batt_ac_dc_efficiency = peer.BatterySystem.batt_dc_ac_efficiency = 100 * _EFFICIENCY
    BatteryTools.battery_model_sizing(peer, kw, kwh, 50)
    for name, value in {
        "analysis_period": 1,
        "system_use_lifetime_output": 0,
        "batt_replacement_option": 0,
        "batt_initial_SOC": 50,
        "batt_minimum_SOC": 100 * _SOC_MIN,
        "batt_maximum_SOC": 100 * _SOC_MAX,
        "batt_room_temperature_celsius": [20] * 8760,
        "batt_cycle_cost_choice": 1,
        "batt_cycle_cost": [0],
        "batt_dispatch_auto_can_gridcharge": 1,
        "crit_load": [0] * 8760,
    }.items():
        peer.value(name, value)
    return peer


def _bill_in_sam(peer: Any, rates: Rates, strategy: int, looks_behind: bool) -> float:
    tariff, always = rates.tariff, [[1] * 24] * 12
    demand = sum(charge.price_above(0) for charge in tariff.demand)
    for name, value in {
        "ur_metering_option": 2,
        "ur_en_ts_buy_rate": 1,
        "ur_ts_buy_rate": tariff.buy.tolist(),
        "ur_en_ts_sell_rate": 1,
        "ur_ts_sell_rate": tariff.sell.tolist(),
        "ur_ec_tou_mat": [[1, 1, 1e38, 0, 0, 0]],
        "ur_dc_tou_mat": [[1, 1, 1e38, 0]],
        "ur_dc_flat_mat": [[month, 1, 1e38, demand] for month in range(12)],
        **{f"ur_{kind}_sched_{days}": always for kind in ("ec", "dc") for days in ("weekday", "weekend")},
        "batt_dispatch_choice": strategy,
        "batt_dispatch_wf_forecast_choice": int(looks_behind),
        "batt_dispatch_load_forecast_choice": int(looks_behind),
    }.items():
        peer.value(name, value)
    supply_kw = peer.value("gen")
    peer.execute()
    peer.value("gen", supply_kw)  # it overwrites its input
    net = -np.array(peer.Outputs.grid_power)
    return bill(rates, np.maximum(net, 0), np.maximum(-net, 0)).total


def _beside_sam(example: str, kwh: float, kw: float) -> Iterator[Check]:
    peer = _sam(kwh, kw)
    alike = {
        "pv.coupling": "ac",
        "inverter": {},
        "battery.coupling": "ac",
        "battery.capacity_kwh": peer.value("batt_computed_bank_capacity"),  # it rounds to whole cells
        "battery.converter": {
            "rated_w": 1000 * peer.value("batt_power_discharge_max_kwac"),
            "efficiency": _EFFICIENCY,
        },
        "battery.soc_min": _SOC_MIN,
        "battery.soc_max": _SOC_MAX,
        "battery.initial_soc": 0.5,
        "dispatch.wear_cost_per_kwh": 0,
        "dispatch.battery_export": False,
    }
    simulation = prepare(load_scenario(bundled("examples") / f"{example}.toml", alike))
    alone = simulation.run({"battery": None, "dispatch": None})
    series, rates = alone.timeseries / 1000, rates_of(alone._readings.trace.values)
    peer.value("load", series["load_w"].tolist())
    peer.value("gen", (series["load_w"] + series["grid_export_w"] - series["grid_import_w"]).tolist())
    currency = simulation.scenario.economics.currency
    for forecast, name in (("perfect", "looking ahead"), ("history", "from the past")):
        ours = simulation.run({"dispatch.forecast": forecast}).summary["bill"]
        for strategy, theirs in ((_PEAK_SHAVING, "peak shaving"), (_RETAIL_RATES, "retail rates")):
            sam = _bill_in_sam(peer, rates, strategy, forecast == "history")
            yield Check(f"Bill {name}, beside {theirs}", sam, ours, 0, currency, may_be_lower=True)


@suite("Dispatch of a shop", "PySAM's Battery, on examples/shop.toml; ours may be lower", needs="PySAM")
def shop() -> Iterator[Check]:
    return _beside_sam("shop", 40, 15)


@suite(
    "Dispatch of a home", "PySAM's Battery, on examples/dynamic-home.toml; ours may be lower", needs="PySAM"
)
def home() -> Iterator[Check]:
    return _beside_sam("dynamic-home", 10, 5)
