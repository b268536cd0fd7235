import numpy as np
import pytest

from support.batteries import HOUR, drive


@pytest.mark.parametrize(
    ("amperes", "celsius", "capacity_ah"), [(1, 25, 154.01), (10, 25, 100), (20, 25, 74.21), (10, 45, 110)]
)
def test_the_published_capacity_is_really_delivered(amperes, celsius, capacity_ah):
    times = np.array([0, 0.5, 1]) * capacity_ah / amperes * HOUR
    run = drive("ciemat", times, -amperes, celsius=celsius, socStart=1, also=["level"])
    assert run["level"] == pytest.approx([1, 0.5, 0], abs=1e-3)


def test_overcharge_follows_the_published_exponential():
    times = np.arange(0, 10 * HOUR, 10)
    volts = drive("ciemat", times, 10, socStart=0.5, cells=1)["v"]
    gassing = volts >= 2.4278
    hours = (times[gassing] - times[gassing][0]) / HOUR
    assert hours[-1] > 5
    assert volts[gassing] == pytest.approx(2.4278 + (2.6417 - 2.4278) * (1 - np.exp(-hours / 0.9)), abs=3e-3)


@pytest.mark.parametrize("soc", [0, 0.02, 0.5, 0.95, 1])
@pytest.mark.parametrize("celsius", [-20, 25, 70])
def test_voltage_never_falls_or_steps_as_current_rises(soc, celsius):
    small = np.geomspace(1e-7, 100, 1500)
    currents = np.concatenate([-small[::-1], [0], small])
    instants = np.arange(currents.size) * 1e-9
    volts = drive("ciemat", instants, currents, celsius=celsius, socStart=soc, cells=1)["v"]
    assert np.diff(volts).min() > -1e-7
    assert np.diff(volts).max() < 0.03


def test_voltage_leaves_overcharge_continuously():
    currents = np.concatenate([[10], np.geomspace(10, 1e-6, 3000)])
    times = np.concatenate([[0], 8 * HOUR + np.arange(3000) * 1e-6])
    volts = drive("ciemat", times, currents, socStart=0.8, cells=1)["v"][1:]
    assert volts[0] == pytest.approx(2.6417, abs=1e-3)
    assert volts[-1] == pytest.approx(1.965 + 0.12, abs=1e-3)
    assert np.abs(np.diff(volts)).max() < 0.005


def test_soc_does_not_jump_with_the_current_or_the_temperature():
    times = [0, 10 * HOUR, 10 * HOUR + 1, 10 * HOUR + 2]
    soc = drive("ciemat", times, np.array([-2, -40, 30, 0]), celsius=np.array([25, 0, 40, 40]))["soc"]
    assert np.abs(np.diff(soc[1:])).max() < 5e-4


def test_the_battery_is_full_when_the_charge_is_paid_back():
    """40 Ah go out at two rates; with no faradaic loss, 40 Ah must come back."""
    times = np.array([0, 20, 21, 23, 24.9]) * HOUR
    currents = np.array([-1, -20, 10, 10, 10])
    soc = drive("ciemat", times, currents, socStart=1, data={"efficiencyGain": 200, "efficiencyOffset": 0.01})
    missing = 20 / 154.01 + 20 / 74.21
    assert soc["soc"][2:] == pytest.approx(1 - missing * np.array([1, 20 / 40, 1 / 40]), abs=2e-3)


def test_a_small_battery_has_the_voltage_of_the_published_cell():
    """1.9275 and 2.2667 V at C/10 and half charge."""
    for amperes, volts in ((-1.7, 1.9275), (1.7, 2.2667)):
        run = drive("ciemat", [0, 1], amperes, socStart=0.5, cells=1, capacityAh=17)
        assert run["v"][0] == pytest.approx(volts, abs=5e-5)
