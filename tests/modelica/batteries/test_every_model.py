"""What must hold whichever battery is chosen."""

import numpy as np
import pytest

from heliostore.parts.battery.catalogue import MODELS
from heliostore.parts.records import record_values
from support.batteries import HOUR, drive

pytestmark = pytest.mark.parametrize("model", MODELS)
SIZE = {"cells": 6, "capacityAh": 100}
STEPS = 120
TIMES = np.arange(STEPS + 1) * HOUR


def random_power(seed):
    """From a trickle to a hundred times what the battery can take, with rests."""
    generator = np.random.default_rng(seed)
    signs = generator.choice([-1, 0, 1], STEPS // 3 + 1, p=[0.45, 0.1, 0.45]).repeat(3)[: STEPS + 1]
    return signs * 10 ** generator.uniform(-1, 5.5, STEPS + 1)


@pytest.mark.parametrize("soc", [0, 0.37, 1])
def test_the_first_sample_is_the_requested_soc(model, soc):
    for power in (-300, 300):
        assert drive(model, [0, HOUR], power=power, celsius=5, socStart=soc)["soc"][0] == pytest.approx(soc)


@pytest.mark.parametrize(("seed", "soc"), [(1, 0), (2, 0.6), (3, 1)])
def test_soc_stays_in_bounds_under_any_demand(model, seed, soc):
    """`level` is the state of charge before it is clamped for display."""
    power = random_power(seed)
    celsius = np.random.default_rng(seed).uniform(-20, 60, STEPS + 1)
    run = drive(model, TIMES, power=power, celsius=celsius, socStart=soc, ages=True, also=["level"], **SIZE)
    assert run["level"].min() >= -1e-6
    assert run["level"].max() <= 1 + 1e-6
    assert np.ptp(run["level"]) > 0.45
    met = run["v"] * run["i"]
    assert (met * np.sign(power) >= -1e-6).all()
    assert (np.abs(met) <= np.abs(power) * (1 + 1e-6) + 1e-6).all()
    assert (np.abs(met) < 0.5 * np.abs(power)).any()


@pytest.mark.parametrize("seed", [4, 5])
def test_a_closed_cycle_returns_no_more_than_it_took(model, seed):
    """From full, through random use, to full again."""
    power = np.concatenate([random_power(seed)[:24], np.full(STEPS - 23, 100)])
    run = drive(model, TIMES, power=power, socStart=1, **SIZE)
    assert run["soc"][-1] == pytest.approx(1, abs=1e-3)
    assert run["discharged"][-1] > 0.2 * 1200 * HOUR
    assert run["discharged"][-1] <= run["charged"][-1] * (1 + 1e-6)


@pytest.mark.parametrize("watts", [10, 120])
def test_a_shallow_cycle_returns_no_more_than_it_took(model, watts):
    """In for two hours, then out until the charge is back where it began."""
    times = np.arange(0, 5 * HOUR + 1, 60)
    power = np.where(times < 2 * HOUR, watts, -watts)
    run = drive(model, times, power=power, socStart=0.6, also=["charge"], **SIZE)
    falling = times >= 2 * HOUR
    assert run["charge"][-1] < 0.6
    returned = np.interp(-0.6, -run["charge"][falling], run["discharged"][falling])
    assert 0.5 < returned / run["charged"][-1] <= 1 + 1e-6


@pytest.mark.parametrize(("series", "parallel"), [(4, 1), (1, 3), (2, 5)])
def test_series_and_parallel_scaling_are_exact(model, series, parallel):
    power = random_power(6)[:25]
    one = drive(model, TIMES[:25], power=power, ages=True, **SIZE)
    size = {"cells": 6 * series, "capacityAh": 100, "parallel": parallel}
    many = drive(model, TIMES[:25], power=power * series * parallel, ages=True, **size)
    assert many["soc"] == pytest.approx(one["soc"], abs=1e-6)
    assert many["soh"] == pytest.approx(one["soh"], abs=1e-6)
    assert many["v"] == pytest.approx(series * one["v"], rel=1e-5)
    assert many["discharged"] == pytest.approx(series * parallel * one["discharged"], rel=1e-5, abs=1)


def test_any_size_gives_about_its_rated_energy(model):
    data = record_values(MODELS[model].record)
    rated_wh = 7 * 13 * data["nominalVoltage"]
    run = drive(model, [0, 24 * HOUR], power=-rated_wh / 12, socStart=1, cells=7, capacityAh=13)
    assert 0.7 < run["discharged"][-1] / HOUR / rated_wh < 1.2


def test_it_ages(model):
    power = np.where(np.arange(STEPS + 1) % 24 < 12, -200, 200)
    short_life = {"cycleLife": 10, "cycleDepth": 1, "calendarLifeYears": 1e9, "endOfLifeCapacity": 0.5}
    linear = short_life | {"knee": 0, "depthStress": 0, "filmShare": 0, "standbyRate": 0}
    also = ["nominalEnergy", "ageing.capacityFraction", "managed"]
    run = drive(model, TIMES, power=power, ages=True, data=linear, also=also, **SIZE)
    if run["managed"][0]:
        wear = (run["charged"] + run["discharged"]) / (2 * 10 * run["nominalEnergy"])
        assert run["soh"] == pytest.approx(1 - wear, abs=1e-6)
    else:  # five cycles from empty to full, or nearly; gassing does not count
        assert 0.3 < 1 - run["soh"][-1] < 0.65
    assert run["ageing.capacityFraction"] == pytest.approx(0.5 + 0.5 * run["soh"], abs=1e-6)
    fresh = drive(model, TIMES, power=power, data=linear, **SIZE)
    assert run["discharged"][-1] < 0.98 * fresh["discharged"][-1]


def test_the_stored_energy_accounts_for_all_but_the_losses(model):
    """Each hour loses a little and gains nothing."""
    power = (
        np.array([-1, -1, -1, 0, 1, 1, -1, 0]) * 40.0 * record_values(MODELS[model].record)["nominalVoltage"]
    )
    run = drive(model, TIMES[:8], power=power, socStart=0.9, also=["storedEnergy", "nominalEnergy"], **SIZE)
    stored, rated = run["storedEnergy"], run["nominalEnergy"][0]
    lost = np.diff(run["charged"] - run["discharged"] - stored) / rated
    assert lost.min() > -2e-3
    assert lost.max() < 0.02
    assert 0.8 < stored[0] / rated < 1.3
