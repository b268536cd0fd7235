import pytest

from heliostore.fmi.export import build_fmu
from heliostore.fmi.runtime import Fmu

HOUR, YEAR = 3600, 365 * 86400
SUNNY = {"solar": 2200, "demand": 200, "surplus": -500, "supply": 9000, "soc": 0.9, "fill": 0.5}
DARK = {"solar": 0, "demand": 200, "surplus": -3000, "supply": 5000, "soc": 0.3, "fill": 0.5}
RATINGS = {"PStandby": 150, "PElectrolyserMin": 1000, "PElectrolyserMax": 4000, "PFuelCellMax": 1000}


@pytest.fixture(scope="module")
def manager():
    fmu = Fmu(build_fmu("Heliostore.Control.Dispatch.HydrogenManager"))

    def hourly(situation, step=HOUR, **changing):
        (rows,) = {len(values) for values in changing.values()}
        return fmu.simulate([k * step for k in range(rows)], situation | changing, RATINGS)

    return hourly


@pytest.fixture(scope="module")
def commitment():
    return Fmu(build_fmu("Heliostore.Control.Dispatch.Commitment"))


def test_the_electrolyser_has_hysteresis_in_the_state_of_charge(manager):
    run = manager(SUNNY, soc=[0.8, 0.86, 0.8, 0.74, 0.8])
    assert run["electrolyserPower"].tolist() == [0, 2000, 2000, 0, 0]


def test_the_electrolyser_is_off_on_standby_running_and_limited_as_the_sun_rises(manager):
    run = manager(SUNNY, solar=[0, 300, 900, 2200, 9000])
    assert run["electrolyserPower"].tolist() == [0, 0, 150, 2000, 4000]
    assert run["electrolyserRunning"].tolist() == [0, 0, 0, 1, 1]


def test_the_electrolyser_takes_what_a_low_battery_refuses(manager):
    assert manager(SUNNY | {"soc": 0.5}, surplus=[100, 1500])["electrolyserPower"].tolist() == [0, 1300]


def test_the_fuel_cell_has_hysteresis_in_the_state_of_charge(manager):
    run = manager(DARK, soc=[0.4, 0.34, 0.4, 0.46, 0.4])
    assert run["fuelCellPower"].tolist() == [0, 500, 500, 0, 0]


def test_the_fuel_cell_follows_a_high_load_up_to_its_rating(manager):
    assert manager(DARK, demand=[200, 800, 3000])["fuelCellPower"].tolist() == [500, 800, 1000]


def test_the_fuel_cell_gives_no_more_than_load_and_battery_take(manager):
    assert manager(DARK, surplus=[-3000, -50])["fuelCellPower"].tolist() == [500, 250]


def test_the_fuel_cell_rests_while_the_sun_covers_the_load(manager):
    assert manager(DARK, solar=[100, 300, 100])["fuelCellRunning"].tolist() == [1, 0, 1]


def test_a_battery_that_cannot_carry_the_load_calls_the_fuel_cell_for_a_quarter_of_an_hour(manager):
    run = manager(DARK | {"soc": 0.7}, step=600, supply=[5000, 100, 5000, 5000])
    assert run["fuelCellRunning"].tolist() == [0, 1, 1, 0]


def test_each_stack_stops_at_its_end_of_the_tank_and_waits_for_some_room(manager):
    assert manager(SUNNY, fill=[0.995, 1, 0.995, 0.98])["electrolyserRunning"].tolist() == [1, 0, 0, 1]
    assert manager(DARK, fill=[0.005, 0, 0.005, 0.02])["fuelCellRunning"].tolist() == [1, 0, 0, 1]


@pytest.mark.parametrize(
    ("available", "fed", "exported", "failing"),
    [(600, 600, 600, 0), (800, 800, 750, 0), (950, 850, 750, 0), (200, 200, 250, 0), (50, 50, 150, 1)],
    ids=["within", "stored", "curtailed", "lifted", "failed"],
)
def test_the_battery_acts_only_outside_the_band(commitment, available, fed, exported, failing):
    inputs = {"available": available, "forecast": 500, "supply": 100, "surplus": -100}
    run = commitment.simulate([0], inputs, {"PInstalled": 1000}, ["solar", "exchanged", "failing"])
    assert [-run["solar"][0], -run["exchanged"][0], run["failing"][0]] == [fed, exported, failing]


def test_the_band_narrows_in_the_first_two_years(commitment):
    times = [0, YEAR - 1, YEAR + 1, 2 * YEAR - 1, 2 * YEAR + 1, 19 * YEAR]
    run = commitment.simulate(times, parameters={"PInstalled": 1000}, outputs=["tolerance"])
    assert run["tolerance"] == pytest.approx([250, 250, 200, 200, 150, 150])


def test_a_stack_that_has_stopped_rests_for_a_minute(manager):
    assert manager(SUNNY, step=25, solar=[2200, 0, 2200, 2200, 2200])["electrolyserRunning"].tolist() == [
        1,
        0,
        0,
        0,
        1,
    ]
    assert manager(DARK, step=25, solar=[0, 900, 0, 0, 0])["fuelCellRunning"].tolist() == [1, 0, 0, 0, 1]
