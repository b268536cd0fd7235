import numpy as np
import pytest

from support.batteries import HOUR, ZERO_CELSIUS, block, drive

YEAR = 365 * 24 * HOUR
NO_CALENDAR = {"calendarLifeYears": 1e12}


def age(times, power=0, celsius=25, **parameters):
    inputs = {"power": power, "T": celsius + ZERO_CELSIUS}
    return block("Ageing").simulate(np.asarray(times, dtype=float), inputs, parameters, tolerance=1e-8)


def test_the_intensium_lasts_4901_mwh():
    intensium = {"nominalEnergy": 580 * 3.6e6, "cycleLife": 7042, "cycleDepth": 0.6} | NO_CALENDAR
    run = age(np.array([0, 2450.5, 4901]) * HOUR, np.array([1e6, -1e6, 0]), **intensium)
    assert run["soh"] == pytest.approx([1, 0.5, 0], abs=1e-4)
    assert run["capacityFraction"] == pytest.approx([1, 0.85, 0.7], abs=1e-4)


@pytest.mark.parametrize(("cycles", "depth"), [(300, 1), (600, 0.5), (1500, 0.2)])
def test_lead_acid_cycles_times_depth_is_300(cycles, depth):
    assert age([0, cycles * 2 * HOUR], depth * 1200, **NO_CALENDAR)["wear"][-1] == pytest.approx(1)


@pytest.mark.parametrize(("celsius", "years"), [(15, 20), (25, 10), (35, 5)])
def test_calendar_life_halves_with_every_ten_kelvin(celsius, years):
    assert age([0, years * YEAR], celsius=celsius)["wear"][-1] == pytest.approx(1)


@pytest.mark.parametrize(("celsius", "months"), [(20, 1), (30, 0.5), (10, 2)])
def test_self_discharge_is_three_percent_a_month_and_doubles_with_every_ten_kelvin(celsius, months):
    run = drive("rc", [0, months * YEAR / 12], celsius=celsius, socStart=1, ages=True)
    assert run["soc"][-1] == pytest.approx(0.97)


def test_nothing_leaks_or_fades_unless_the_battery_ages():
    run = drive("rc", [0, 5 * YEAR], socStart=0.9, also=["ageing.capacityFraction", "ageing.wear"])
    assert (run["soc"][-1], run["ageing.capacityFraction"][-1]) == (0.9, 1)
    assert run["ageing.wear"][-1] == pytest.approx(0.5)


def test_a_worn_out_battery_is_replaced():
    run = age(np.array([0, 9, 11, 25]) * YEAR)
    assert list(run["replacements"]) == [0, 0, 1, 2]
    assert run["soh"] == pytest.approx([1, 0.1, 0.9, 0.5])


def test_without_replacement_it_stays_at_the_end_of_its_life():
    run = age([0, 25 * YEAR], replaced=False)
    assert (run["replacements"][-1], run["soh"][-1], run["capacityFraction"][-1]) == (0, 0, 0.7)


def test_the_printed_form_scales_capacity_by_the_state_of_health():
    assert age([0, 4.7 * YEAR], endOfLifeCapacity=0)["capacityFraction"][-1] == pytest.approx(0.53)
