"""Any valid scenario finishes with finite results, SOC in bounds and the balance closed."""

import pytest

import heliostore
from support.scenarios import assert_sound, random_scenario


@pytest.mark.parametrize(
    "seed", [*range(4), *(pytest.param(n, marks=pytest.mark.slow) for n in range(4, 16))]
)
def test_random_homes(seed):
    tables = random_scenario(seed, batteries=("ciemat", "tremblay"), controllers=("mppt", "pwm"))
    assert_sound(heliostore.run(heliostore.load_scenario(tables)))


@pytest.mark.slow
@pytest.mark.parametrize("seed", [*range(100, 160), 2568])
def test_random_homes_with_any_battery_and_controller(seed):
    assert_sound(heliostore.run(heliostore.load_scenario(random_scenario(seed))))


def test_a_home_whose_battery_current_lingers_around_zero():
    assert_sound(heliostore.run(heliostore.load_scenario(random_scenario(1031, batteries=("ciemat",)))))
