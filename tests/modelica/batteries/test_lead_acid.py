import numpy as np
import pytest

from heliostore.fmi.export import build_fmu
from heliostore.fmi.runtime import Fmu
from heliostore.parts.battery.catalogue import MODELS
from heliostore.parts.records import record_values
from support.batteries import HOUR, drive

TYPES = {
    name: record_values(MODELS["lead-acid"].records[name]) for name in ("agm", "gel", "flooded", "tubular")
}
every_type = pytest.mark.parametrize("data", TYPES.values(), ids=TYPES)


def capacity_ah(data, hours, celsius=25):
    drawn = np.arange(0, 170, 0.5)
    volts = drive("lead-acid", drawn * hours * 36, -100 / hours, celsius=celsius, socStart=1, data=data)["v"]
    return drawn[np.argmax(volts < 10.5)]


def charge(data, soc, volts, hours):
    parameters = {f"battery.data.{name}": value for name, value in data.items()} | {"battery.socStart": soc}
    fmu = Fmu(build_fmu("Heliostore.Batteries.Blocks.Charger"))
    return fmu.simulate(np.arange(hours * 20 + 1) * 180.0, {"current": 15, "voltage": volts}, parameters)


@every_type
def test_capacity_falls_with_current_and_cold_as_on_datasheets(data):
    rated = capacity_ah(data, 10)
    assert 1.1 < capacity_ah(data, 100) / rated < 1.45
    assert 0.8 < capacity_ah(data, 5) / rated < 0.95
    assert 0.45 < capacity_ah(data, 1) / rated < 0.7
    assert 0.75 < capacity_ah(data, 10, celsius=0) / rated < 0.88


@every_type
def test_a_recharge_has_the_stages_that_installers_know(data):
    run = charge(data, 0.4, 14.4, 12)
    reached = np.argmax(run["v"] > 14.39)
    assert 0.7 < run["soc"][reached] < 0.92
    assert run["v"][reached:] == pytest.approx(14.4, abs=0.011)
    assert np.diff(run["i"][reached:]).max() < 0
    assert run["i"][-1] < 100 / 50
    assert run["soc"][-1] > 0.99
    stored_ah = 100 * data["capacityFactor"] * (run["soc"][-1] - 0.4)
    assert 1.02 < run["charge"][-1] / HOUR / stored_ah < 1.2


@every_type
def test_float_takes_about_a_milliampere_for_each_ampere_hour(data):
    assert 0.03 < charge(data, 1, 13.6, 1)["i"][-1] < 0.2


def test_a_shallow_discharge_is_put_back_more_readily_than_a_deep_one():
    shallow, deep = (charge(TYPES["agm"], soc, 14.4, 12) for soc in (0.75, 0.2))
    assert np.interp(0.93, shallow["soc"], shallow["i"]) > 1.5 * np.interp(0.93, deep["soc"], deep["i"])


@pytest.mark.parametrize("soc", [0, 0.5, 1])
@pytest.mark.parametrize("celsius", [-20, 25, 60])
def test_voltage_never_falls_or_steps_as_current_rises(soc, celsius):
    small = np.geomspace(1e-8, 100, 1500)
    currents = np.concatenate([-small[::-1], [0], small])
    volts = drive(
        "lead-acid", np.arange(currents.size) * 1e-9, currents, celsius=celsius, socStart=soc, cells=1
    )["v"]
    assert np.diff(volts).min() > -1e-7
    assert np.diff(volts).max() < 0.03
