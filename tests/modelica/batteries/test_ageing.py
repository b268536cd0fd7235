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


def lfp(days, power=0, celsius=25, **settings):
    also = ["ageing.wear", "ageing.expectedLife", "ageing.replacements", "ageing.resistanceFactor"]
    data = {"standbyRate": 0, "selfDischargePerMonth": 0} | settings.pop("data", {})
    times = np.asarray(days) * 24 * HOUR
    return drive(
        "lithium-ion", times, power=power, celsius=celsius, ages=True, data=data, also=also, **settings
    )


def test_li_ion_fades_with_the_root_of_time_at_first_and_still_lasts_its_calendar_life():
    run = lfp(np.array([0, 0.1, 0.4, 24.9, 25.1]) * 365, socStart=0.5)
    assert (1 - run["soh"][2]) / (1 - run["soh"][1]) == pytest.approx(2, rel=0.06)
    assert list(run["ageing.replacements"]) == [0, 0, 0, 0, 1]


def test_one_year_foretells_the_life_that_a_long_run_shows():
    days = np.arange(2 * 365 * 20) / 2
    run = lfp(days, np.resize([100, -80], days.size), celsius=30, socStart=0.5)
    lasted = days[np.argmax(run["ageing.replacements"] > 0)]
    assert run["ageing.expectedLife"][730] / 86400 == pytest.approx(lasted, rel=0.1)
    assert run["ageing.wear"][730] == pytest.approx(365 / lasted, rel=0.1)


def test_deep_cycles_wear_more_than_shallow_ones_of_the_same_throughput():
    def cycles_of_life(hours, soc):
        halves = np.arange(round(4800 / hours) + 1)
        power = np.resize([192, -192 * 0.985], halves.size)
        run = lfp(halves * hours / 24, power, socStart=soc, data={"calendarLifeYears": 1e9})
        return run["discharged"][-1] / HOUR / (1920 * 0.8) / run["ageing.wear"][-1]

    deep, shallow = cycles_of_life(8, 0.1), cycles_of_life(2, 0.4)
    assert deep == pytest.approx(6000, rel=0.05)
    assert shallow > 1.4 * deep


def test_resistance_grows_by_more_than_the_lost_capacity_explains():
    times = np.array([0, 1e-6, 20 * 365, 20 * 365 + 1e-6]) * 24 * HOUR
    data = {"standbyRate": 0, "selfDischargePerMonth": 0}
    run = drive("lithium-ion", times, np.array([-50, 0, 0, -50]), ages=True, socStart=0.5, data=data)
    new, old = run["v"][1] - run["v"][0], run["v"][2] - run["v"][3]
    assert old / new > 1.1 / (0.7 + 0.3 * run["soh"][-1])


def test_lead_acid_that_is_left_flat_wears_faster():
    full, flat = (drive("lead-acid", [0, YEAR], socStart=soc, also=["ageing.wear"]) for soc in (1, 0.2))
    assert full["ageing.wear"][-1] == pytest.approx(1 / 8)
    assert flat["ageing.wear"][-1] > 2.5 / 8
