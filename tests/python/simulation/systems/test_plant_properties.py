"""Any valid hydrogen hybrid or grid plant finishes within its bounds and with its balances closed."""

import pytest

import heliostore
from support.plant_scenarios import assert_sound_hybrid, assert_sound_plant, random_hybrid, random_plant


def run(tables):
    return heliostore.run(heliostore.load_scenario(tables))


@pytest.mark.parametrize("seed", range(12))
def test_random_hybrids(seed):
    assert_sound_hybrid(run(random_hybrid(seed, batteries=("ciemat",), controllers=("mppt",))))


@pytest.mark.parametrize("seed", range(12))
def test_random_plants(seed):
    assert_sound_plant(run(random_plant(seed, batteries=("map", "tremblay"), modules=("Fonroche FI72-6P",))))


@pytest.mark.slow
@pytest.mark.parametrize("seed", [*range(100, 130), 152, 170, 221, 2088])
def test_random_hybrids_with_any_battery(seed):
    assert_sound_hybrid(run(random_hybrid(seed)))


@pytest.mark.slow
@pytest.mark.parametrize("seed", [*range(100, 130), 2174])
def test_random_plants_with_any_battery(seed):
    assert_sound_plant(run(random_plant(seed)))
