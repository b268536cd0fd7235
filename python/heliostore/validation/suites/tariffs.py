"""Bills beside PySAM's Utilityrate5."""

import contextlib
import io
import json
import tempfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from heliostore.inputs.sections import WeatherSection
from heliostore.inputs.tariffs.billing import bill
from heliostore.inputs.tariffs.reading import load_tariff
from heliostore.inputs.tariffs.section import TariffSection
from heliostore.inputs.timeline import Timeline
from heliostore.inputs.weather.reading import Weather, load_weather
from heliostore.validation.check import Check, suite

_SUMMER = range(5, 9)


def _schedule(has_peak: bool) -> list[list[int]]:
    """Period 0 is off-peak; the peak is 1 in summer and 2 in winter."""
    peak = [1 if month in _SUMMER else 2 for month in range(12)]
    return [[period * (has_peak and 16 <= hour < 21) for hour in range(24)] for period in peak]


def _energy(*periods: list[dict[str, Any]]) -> dict[str, Any]:
    return {
        "energyratestructure": list(periods),
        "energyweekdayschedule": _schedule(len(periods) > 1),
        "energyweekendschedule": _schedule(False),
    }


_TIME_OF_USE = _energy(*([{"rate": rate, "adj": 0.01, "sell": rate / 3}] for rate in (0.11, 0.42, 0.27)))
_TIERED_TIME_OF_USE = _energy(*([{"rate": r, "max": 250}, {"rate": r + 0.08}] for r in (0.11, 0.42, 0.27)))
MADE_UP = {
    "Time of use, net billing": _TIME_OF_USE | {"dgrules": "Net Billing Instantaneous"},
    "Time of use, all sold": _TIME_OF_USE | {"dgrules": "Buy All Sell All"},
    "Tiers and time of use, net billing": _TIERED_TIME_OF_USE | {"dgrules": "Net Billing Instantaneous"},
    "Tiers and time of use, net metering": _TIERED_TIME_OF_USE | {"dgrules": "Net Metering"},
    "Daily tiers and a minimum, net metering": {
        **_energy([{"rate": 0.2, "max": 6, "unit": "kWh daily"}, {"rate": 0.3, "unit": "kWh daily"}]),
        **{"dgrules": "Net Metering", "mincharge": 12, "minchargeunits": "$/month"},
    },
    "Demand by season, time and tier": {
        **_TIME_OF_USE,
        **{"dgrules": "Net Billing Instantaneous", "fixedchargefirstmeter": 1.1, "fixedchargeunits": "$/day"},
        "flatdemandstructure": [[{"rate": 4}], [{"rate": 9, "max": 1.5}, {"rate": 6}]],
        "flatdemandmonths": [int(month in _SUMMER) for month in range(12)],
        "demandratestructure": [[{"rate": 0}], [{"rate": 14}], [{"rate": 5}]],
        "demandweekdayschedule": _schedule(True),
        "demandweekendschedule": _schedule(False),
    },
}


@cache
def _greensboro() -> Weather:
    """Its year starts on a Monday, as SAM's does."""
    return load_weather(WeatherSection(file="pvlib:greensboro"))


def in_pysam(rate: dict[str, Any], supply_kw: np.ndarray, load_kw: np.ndarray) -> np.ndarray:
    """The twelve monthly bills. PySAM's own converter reads the tariff."""
    from PySAM import Utilityrate5, UtilityRateTools

    fields = {key.lower(): value for key, value in json.loads(json.dumps(rate)).items()}
    with contextlib.redirect_stdout(io.StringIO()):
        terms = UtilityRateTools.URDBv8_to_ElectricityRates(fields)
    if "fixedmonthlycharge" in fields:  # the converter knows only the newer name
        terms["ur_monthly_fixed_charge"] = fields["fixedmonthlycharge"]
    peer = Utilityrate5.new()
    peer.ElectricityRates.assign(terms | {"rate_escalation": [0]})
    peer.Lifetime.assign({"analysis_period": 1, "inflation_rate": 0, "system_use_lifetime_output": 0})
    peer.SystemOutput.assign({"gen": supply_kw.tolist(), "degradation": [0]})
    peer.Load.load = load_kw.tolist()
    peer.execute()
    return np.array(peer.Outputs.year1_monthly_utility_bill_w_sys)


def beside_pysam(name: str, path: Path, mean_kw: float) -> Iterator[Check]:
    """An uneven load under a tariff file: alone, and with an array that gives 40 % or 90 % of its energy."""
    weather = _greensboro()
    rates = load_tariff(TariffSection(tariff_file=str(path)), weather).on(Timeline(weather))
    rate = json.loads(path.read_text())
    rate = json.loads(rate) if isinstance(rate, str) else rate
    evening = 1 + 0.5 * np.cos((np.arange(8760) - 18) * np.pi / 12)
    load = mean_kw * evening * np.random.default_rng(1).uniform(0.5, 1.5, 8760)
    sun = weather.plane_of_array(30, 180)
    for share in (0, 0.4, 0.9):
        supply = share * sun * load.sum() / sun.sum()
        ours = bill(rates, np.maximum(load - supply, 0), np.maximum(supply - load, 0), load).total
        theirs = float(in_pysam(rate.get("items", [rate])[0], supply, load).sum())
        yield Check(f"{name}, {share:.0%} solar", theirs, ours, 0.001 * abs(theirs), "USD")


@suite("Bills", "PySAM's Utilityrate5, on made-up tariffs in the URDB's format", needs="PySAM")
def bills() -> Iterator[Check]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "tariff.json")
        for name, rate in MADE_UP.items():
            path.write_text(json.dumps(rate))
            yield from beside_pysam(name, path, 1)
