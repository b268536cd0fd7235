"""Systems that are hard on the integrator, at the default tolerance."""

import numpy as np
import pytest

import heliostore
from heliostore.parts.battery.catalogue import MODELS
from support.homes import GRID_HOME, home
from support.scenarios import random_scenario

METERS = ["chargeEnergy", "dischargeEnergy", "battery.bank.storedEnergy", "battery.lostEnergy"]


def assert_converged(simulation, overrides):
    usual, converged = (simulation.summary(overrides | more) for more in ({}, {"tolerance": 1e-8}))
    for key, kwh in converged.items():
        if key.endswith("_kwh") and "_per_" not in key and kwh > 0.01 * converged["load_kwh"]:
            assert usual[key] == pytest.approx(kwh, rel=1e-3), key


def assert_loss_is_what_is_missing(overrides, share_of_capacity=1e-4):
    setup = home(GRID_HOME)._setup(overrides)
    run = setup.built.fmu.simulate(
        setup.conditions.timeline.seconds, setup.inputs, setup.parameters, METERS, 1e-7
    )
    charged, discharged, stored, lost = (run[name] - run[name][0] for name in METERS)
    assert np.abs(charged - discharged - stored - lost).max() < share_of_capacity * 8 * 3.6e6


@pytest.mark.parametrize("scale", [0.01, 1, 1000])
def test_a_battery_that_fills_to_the_brim_is_right_at_any_size(scale):
    sizes = {
        "pv.rated_w": 4400,
        "battery.capacity_kwh": 20,
        "inverter.rated_w": 4000,
        "load.daily_wh": 12_000,
    }
    assert_converged(
        home(GRID_HOME), {key: scale * size for key, size in sizes.items()} | {"battery.soc_max": 1}
    )


def test_the_metered_loss_follows_fade_and_replacement():
    assert_loss_is_what_is_missing({"battery.cycle_life": 100}, 1e-3)


@pytest.mark.slow
@pytest.mark.parametrize("model", MODELS)
def test_the_metered_loss_is_what_is_missing_in_every_model(model):
    assert_loss_is_what_is_missing({"battery.model": model, "battery.chemistry": None}, 5e-3)


@pytest.mark.slow
@pytest.mark.parametrize("tolerance", [1e-3, 3e-4, 1e-4, 5e-5])
def test_an_event_in_a_stiff_step_never_lands_on_the_methods_pole(tolerance):
    """A supercapacitor that empties under constant power has a mode that grows."""
    simulation = heliostore.prepare(heliostore.load_scenario(random_scenario(1131)))
    assert simulation.scenario.battery.model_name == "supercapacitor"
    assert simulation.summary({"tolerance": tolerance})["soc_min"] > 0.4
