"""A part of size 0, which `size` and `compare` try, is as good as absent."""

import pytest

import heliostore
from heliostore import InputError, export_scenario, load_scenario
from support.studies import fortnight

NO_BATTERY = {"battery": None}
GRID = {"grid.buy_per_kwh": 0.2}
INVERTER = {"inverter.rated_w": 100, "inverter.idle_w": 5}
KEYS = ("served_kwh", "losses_kwh", "spilled_kwh", "investment_cost")


@pytest.fixture
def home(tmp_path):
    return lambda changes: load_scenario(fortnight(tmp_path), changes)


def figures(summary):
    return pytest.approx({key: summary[key] for key in KEYS}, rel=2e-3, abs=1e-6)


@pytest.mark.slow
def test_no_generator_needs_no_rectifier(home):
    direct = {"load": None, "dc_load.daily_wh": 800}
    summary = heliostore.run(home(direct | INVERTER | {"generator.rated_w": 0})).summary
    assert {key: summary[key] for key in KEYS} == figures(heliostore.run(home(direct)).summary)


@pytest.mark.slow
def test_a_battery_that_is_taken_out_leaves_its_inverter_to_no_array(home):
    on_grid = GRID | {"pv.coupling": "ac"}
    without = heliostore.compare(home(on_grid | INVERTER)).table.iloc[1]
    assert {key: without[key] for key in KEYS} == figures(heliostore.run(home(on_grid | NO_BATTERY)).summary)


def test_a_generator_of_no_power_holds_no_voltage(home):
    with pytest.raises(InputError, match="follows a voltage"):
        home(NO_BATTERY | {"pv.coupling": "ac", "generator.rated_w": 0})


@pytest.mark.slow
def test_an_array_stops_with_the_grid_also_in_an_export_and_beside_no_generator(home, tmp_path):
    down = {"grid.outages_per_year": 300, "grid.outage_hours": 6, "generator.rated_w": 0}
    result = heliostore.run(home(NO_BATTERY | GRID | down))
    series = result.timeseries.query("grid_available == 0")
    assert series["pv_available_w"].max() > 100
    assert series["served_w"].max() == pytest.approx(0, abs=1e-3)
    export_scenario(result.scenario, "modelica", tmp_path, "Site")
    summary = heliostore.run(tmp_path / "Site" / "scenario.toml").summary
    assert {key: summary[key] for key in KEYS} == figures(result.summary)
