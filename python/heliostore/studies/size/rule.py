"""The rule of thumb: an array for the darkest month, and a battery for three days without sun."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from heliostore.design import regulator_current
from heliostore.studies.size.space import given_design

if TYPE_CHECKING:
    from heliostore.simulation.result import Result

PERFORMANCE = 0.65
DAYS = 3
DEPTH = 0.8
EFFICIENCY = 0.9
LEAST_SUN_KWH_M2 = 0.05
SLACK = 0.1  # of a string: 5.09 strings make 5, not 6


def array_w(daily_wh: float, sun_kwh_m2: float) -> float:
    return daily_wh / (sun_kwh_m2 * PERFORMANCE)


def capacity_ah(daily_wh: float, volts: float, depth: float = DEPTH) -> float:
    return daily_wh * DAYS / (volts * depth * EFFICIENCY)


def whole(strings: float) -> int:
    return max(1, math.ceil(strings - SLACK))


@dataclass(frozen=True)
class Rule:
    month: int
    sun_kwh_m2: float
    daily_wh: float
    volts: float
    depth: float
    array_w: float
    capacity_ah: float
    regulator_a: float | None
    design: dict[str, Any]


def rule_of_thumb(result: "Result") -> Rule | None:
    """For the month with the most load for its sun. There is none without a load, or for a polar night."""
    from heliostore.parts.pv.curves import key_points

    series, scenario = result.timeseries, result.scenario
    given = given_design(scenario)
    array = next((key for key in ("pv.parallel", "pv.rated_w") if key in given), None)
    store = next((key for key in ("battery.parallel", "battery.capacity_kwh") if key in given), None)
    if "load_w" not in series or not (array and store):
        return None
    daily = 24 * series[["load_w", "poa_w_m2"]].groupby(series.index.month).mean()
    month = int((daily["load_w"] / daily["poa_w_m2"].clip(1e-9)).idxmax())
    daily_wh, sun = float(daily["load_w"][month]), float(daily["poa_w_m2"][month]) / 1000
    if daily_wh <= 0 or sun < LEAST_SUN_KWH_M2:
        return None
    battery, string = scenario.battery, scenario.with_overrides({"pv.parallel": 1}).pv
    depth = min(DEPTH, battery.data["socMax"] - battery.data["socMin"])
    watts, amp_hours = array_w(daily_wh, sun), capacity_ah(daily_wh, battery.nominal_v, depth)
    strings, amps = whole(watts / string.rated_w), None
    if string.has_curve and array == "pv.parallel":
        amps = regulator_current(float(key_points(string)["isc_a"].iloc[0]), strings)
    sizes = {
        "pv.parallel": strings,
        "pv.rated_w": float(f"{watts:.2g}"),
        "battery.parallel": whole(amp_hours / battery.size.capacity_ah),
        "battery.capacity_kwh": float(f"{amp_hours * battery.nominal_v / 1000:.2g}"),
    }
    design: dict[str, Any] = {key: sizes[key] for key in (array, store)}
    return Rule(month, sun, daily_wh, battery.nominal_v, depth, watts, amp_hours, amps, design)
