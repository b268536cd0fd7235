"""What an engineer would say about the way a run treats its battery."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from heliostore.parts.battery.section import ZERO_CELSIUS, BatterySection

_HOUR = 3600
_FEWEST_HOURS = 3  # less than this is not worth a note
# Sulphuric acid of 1.10 to 1.27 kg/l, from an empty cell to a full one.
_FREEZING_SOC, _FREEZING_C = (0, 0.25, 0.5, 0.75, 1), (-7, -15, -25, -40, -60)
_HOT_C = 35
_LOW_SOC, _LOW_SHARE = 0.5, 0.3


@dataclass(frozen=True)
class _Validity:
    coldest_c: float
    hottest_c: float
    fastest_discharge: float  # over the rated capacity, 1/h


_VALIDITY = {
    "lead-acid": _Validity(-20, 45, 1),
    "ciemat": _Validity(5, 45, 0.2),
    "lithium-ion": _Validity(-20, 55, 3),
}
_AT_ROOM_TEMPERATURE = _Validity(5, 45, np.inf)
_VALID_SHARE = 0.95  # of the energy, that should flow within the range


def design_notes(
    section: BatterySection,
    temperature_c: np.ndarray | float,
    soc: np.ndarray,
    charge_w: np.ndarray,
    discharge_w: np.ndarray,
    step_s: float,
) -> list[str]:
    """Each array has a value for each interval. `temperature_c` is the cells', `TCells` in the model."""
    if section.model_name == "ideal":
        return []
    celsius = np.broadcast_to(temperature_c, np.shape(soc))
    hours = step_s / _HOUR
    notes = [*_protection(section, celsius, charge_w, hours)]
    if section.family == "lead-acid":
        notes += _lead_acid(celsius, soc, hours)
    return [*notes, *_validity(section, celsius, charge_w, discharge_w)]


def _protection(
    section: BatterySection, celsius: np.ndarray, charge_w: np.ndarray, hours: float
) -> Iterator[str]:
    data, kelvin = section.data, celsius + ZERO_CELSIUS
    cold, colder = (hours * np.sum(kelvin <= data[limit]) for limit in ("TChargeMin", "TDischargeMin"))
    if cold >= _FEWEST_HOURS:
        remedy = "a larger battery.heater_w" if section.heater_w else "battery.heater_w"
        yield (
            f"The battery is in frost, down to {celsius.min():.0f} °C: charging is blocked for {cold:,.0f} h"
            + (f" and discharging for {colder:,.0f} h" if colder else "")
            + f". Keep it indoors (battery.temperature_c), or give it {remedy}."
        )
    if (hot := hours * np.sum(kelvin >= data["TMax"] - data["derating"])) >= _FEWEST_HOURS:
        yield (
            f"The battery reaches {celsius.max():.0f} °C, and its current is cut back for {hot:,.0f} h. "
            "Keep it cooler."
        )
    is_unguarded = section.family == "li-ion" and section.min_charge_c is not None
    plating = hours * np.sum((celsius < 0) & (kelvin > data["TChargeMin"]) & (charge_w > 0))
    if is_unguarded and plating >= _FEWEST_HOURS:
        yield (
            f"The Li-ion battery is charged in frost for {plating:,.0f} h. That plates lithium in most "
            "cells, and the life given here does not count the damage. Check battery.min_charge_c."
        )


def _lead_acid(celsius: np.ndarray, soc: np.ndarray, hours: float) -> Iterator[str]:
    if (frozen := celsius < np.interp(soc, _FREEZING_SOC, _FREEZING_C)).any():
        yield (
            f"The battery's acid would freeze for {hours * frozen.sum():,g} h, when it is run down at up to "
            f"{-celsius[frozen].min():.0f} degrees of frost. That destroys it, which the run does not show. "
            "Keep it warmer or fuller."
        )
    if (low := np.mean(soc < _LOW_SOC)) > _LOW_SHARE:
        yield (
            f"The battery is under half full for {low:.0%} of the time. Lead-acid sulphates then, and may "
            "fail sooner than the life given here. Enlarge the array, or recharge it from a generator."
        )
    if celsius.mean() > _HOT_C:
        yield f"The battery is at {celsius.mean():.0f} °C on average. Every 10 K halves lead-acid's life."


def _validity(
    section: BatterySection, celsius: np.ndarray, charge_w: np.ndarray, discharge_w: np.ndarray
) -> Iterator[str]:
    model, flow = section.model_name, charge_w + discharge_w
    if section.family == "supercapacitor" or not discharge_w.any():
        return
    follows_temperature = section.data.get("activation", 0) > 0
    valid = _VALIDITY.get(model, _VALIDITY["lithium-ion"] if follows_temperature else _AT_ROOM_TEMPERATURE)
    better = {"lead-acid": 'chemistry = "agm"', "li-ion": 'model = "lithium-ion"'}[section.family]
    advice = "" if model in ("lead-acid", "lithium-ion") else f" The model of {better} has a wider range."
    within = flow[(celsius >= valid.coldest_c) & (celsius <= valid.hottest_c)].sum() / flow.sum()
    if within < _VALID_SHARE:
        yield (
            f"The {model} model holds from {valid.coldest_c:g} to {valid.hottest_c:g} °C, and "
            f"{1 - within:.0%} of the battery's energy flows outside that range.{advice}"
        )
    rate = discharge_w / (1000 * section.nominal_kwh)
    within = discharge_w[rate <= valid.fastest_discharge].sum() / discharge_w.sum()
    if within < _VALID_SHARE:
        yield (
            f"The {model} model holds for discharges up to {valid.fastest_discharge:g}C, and "
            f"{1 - within:.0%} of the energy is drawn faster, at up to {rate.max():.2g}C.{advice}"
        )
