"""Systems of parts, against sums by hand and against the drawn systems."""

from functools import cache

import numpy as np
import pytest

import heliostore
from heliostore import InputError, load_scenario
from heliostore.files import bundled
from heliostore.simulation.setup import Setup
from support.scenarios import assert_sound

WEATHER = {"weather": {"file": "pvlib:greensboro"}}
EVENINGS = {"hourly_w": [200] * 17 + [1500] * 4 + [0] * 3}
EAST = {"name": "east", "rated_w": 3000, "azimuth": 90, "coupling": "ac"}
WEST = {"name": "west", "rated_w": 2000, "azimuth": 270, "coupling": "ac"}
LFP = {"chemistry": "lfp", "capacity_kwh": 5, "temperature_c": 20}


def run(**tables):
    return heliostore.run(load_scenario(WEATHER | tables))


@cache
def example(name):
    return heliostore.prepare(bundled("examples") / f"{name}.toml")


def energies(summary):
    return {key: value for key, value in summary.items() if key.endswith("_kwh") and key != "lcoe_per_kwh"}


def test_two_ac_roofs_are_the_sum_of_each_alone():
    both, east, west = (run(pv=arrays, grid={}).summary for arrays in ([EAST, WEST], [EAST], [WEST]))
    for key in ("pv_available_kwh", "grid_export_kwh", "inverter_loss_kwh", "investment_cost"):
        assert both[key] == pytest.approx(east[key] + west[key], rel=1e-9)
    assert (both["pv_east_kwh"], both["pv_west_kwh"]) == pytest.approx(
        (east["pv_available_kwh"], west["pv_available_kwh"])
    )
    assert both["poa_kwh_m2"] == pytest.approx(0.6 * east["poa_kwh_m2"] + 0.4 * west["poa_kwh_m2"])


def test_a_house_with_no_battery_exchanges_the_difference_in_every_hour():
    result = run(pv={"rated_w": 4000}, load=EVENINGS, grid={}, inverter={"efficiency": 0.96, "rated_w": 2500})
    series = result.timeseries
    net = series["load_w"] - np.minimum(0.96 * series["pv_available_w"], 2500)
    np.testing.assert_allclose(series["grid_import_w"], net.clip(0), atol=1e-3)
    np.testing.assert_allclose(series["grid_export_w"], (-net).clip(0), atol=1e-3)
    assert set(result.costs.by_equipment) == {"pv", "inverter"}
    assert "soc_min" not in result.summary


def test_a_dc_system_has_no_inverter_and_pays_for_none():
    result = example("solar-home-system").run()
    assert result.summary["inverter_loss_kwh"] == 0
    assert set(result.costs.by_equipment) == {"pv", "controller", "battery"}


def test_the_ac_load_is_shed_before_the_dc_load():
    tables = {
        "load": {"daily_wh": 2400},
        "dc_load": {"daily_wh": 1200},
        "inverter": {"efficiency": 0.9, "rated_w": 500},
    }
    series = run(pv={"rated_w": 300}, controller={"efficiency": 1}, **tables).timeseries
    sun = series["pv_available_w"].clip(upper=300)
    np.testing.assert_allclose(series["dc_served_w"], sun.clip(upper=50), atol=1e-3)
    np.testing.assert_allclose(
        series["served_w"] - series["dc_served_w"], (0.9 * (sun - 50)).clip(0, 100), atol=1e-3
    )


def test_an_inverter_draws_its_idle_power_all_year_and_by_default_sleeps():
    home = example("grid-home")
    idle = {"load.hourly_w": [0] * 24, "pv.rated_w": 0, "inverter": {"rated_w": 5000}}
    assert home.summary(idle)["inverter_loss_kwh"] == pytest.approx(0, abs=1e-9)
    assert home.summary(idle | {"inverter": {"idle_w": 25, "rated_w": 5000}})[
        "inverter_loss_kwh"
    ] == pytest.approx(25 * 8.76, rel=0.002)


@pytest.mark.parametrize(("rated_w", "measured_w"), [(3500, 17), (10_000, 45)])
def test_the_default_loss_at_no_load_is_that_of_modern_inverters(rated_w, measured_w):
    """No one share of the rating meets both exactly."""
    trickle = {
        "load.hourly_w": [5] * 24,
        "pv.rated_w": 0,
        "battery.initial_soc": 0.9,
        "inverter": {"rated_w": rated_w},
    }
    lost_w = example("grid-home").run(trickle).timeseries["inverter_loss_w"].iloc[0]
    assert lost_w == pytest.approx(measured_w, rel=0.05)


def test_a_controller_keeps_to_its_current_and_its_window():
    home = example("grid-home")
    free = home.run()
    limited = home.run({"controller.max_current_a": 30}).timeseries
    delivered = limited["pv_available_w"] - limited["spilled_w"] - limited["converter_loss_w"]
    assert 30 * 48 < delivered.max() <= 30 * limited["battery_v"].max() * 1.01
    narrow = home.run({"pv.series": 4, "controller.mppt_min_v": 130})
    assert (
        free.summary["mismatch_kwh"]
        == 0
        < 0.02 * free.summary["pv_available_kwh"]
        < narrow.summary["mismatch_kwh"]
    )
    assert any("under mppt_min_v" in note for note in narrow.notes)


def test_an_ac_battery_loses_in_its_inverter_both_ways():
    battery = LFP | {"coupling": "ac", "converter": {"efficiency": 0.9, "rated_w": 1000}}
    result = run(pv=[EAST | {"converter": {"efficiency": 1}}], battery=battery, load=EVENINGS, grid={})
    summary = result.summary
    lost = summary["battery_charge_kwh"] * (1 / 0.9 - 1) + 0.1 * summary["battery_discharge_kwh"]
    assert summary["inverter_loss_kwh"] == pytest.approx(lost, rel=1e-6)
    assert result.timeseries["battery_discharge_w"].max() == pytest.approx(1000 / 0.9)


@pytest.mark.slow
def test_hydrogen_runs_beside_a_generator_wind_and_the_grid():
    backups = {
        "generator": {"rated_w": 250, "strategy": "load-following"},
        "wind.rated_w": 300,
        "grid": {"import_limit_w": 50},
        "pv.parallel": 6,
        "fuel_cell.rated_w": 100,
    }
    result = example("hydrogen-hybrid").run(backups)
    assert_sound(result)
    flows = ("generator", "wind", "grid_import", "fuel_cell", "electrolyser")
    assert min(result.summary[f"{flow}_kwh"] for flow in flows) > 1
    assert result.summary["lpsp"] < 1e-3


def test_a_generator_waits_for_the_battery_before_it_stops():
    weak = {
        "generator.strategy": "load-following",
        "generator.rated_w": 150e3,
        "wind.count": 0,
        "pv.rated_w": 0,
    }
    eager, patient = (example("village").run(weak | {"generator.rest_h": hours}) for hours in (0, 2))
    assert patient.summary["generator_starts"] < eager.summary["generator_starts"] / 2
    assert any("times a year" in note for note in eager.notes)


def test_each_start_of_a_generator_is_paid_for():
    free, dear = (example("village").run({"economics.generator.price_per_start": price}) for price in (0, 10))
    extra = dear.costs.cash_flows["upkeep"][1] - free.costs.cash_flows["upkeep"][1]
    assert extra == pytest.approx(10 * free.summary["generator_starts"])


def test_a_load_grows_from_year_to_year():
    result = example("solar-home-system").run({"years": 3, "dc_load.growth_per_year": 0.1})
    assert result.summary["load_kwh"] == pytest.approx(29.2 * (1 + 1.1 + 1.21))


def test_a_tank_is_priced_by_what_it_holds():
    low, high = (example("hydrogen-hybrid").run({"tank.max_bar": bar}) for bar in (10, 30))
    assert high.costs.by_equipment["tank"] == pytest.approx(3 * low.costs.by_equipment["tank"], rel=0.02)


def test_a_small_electrolyser_has_small_auxiliaries_unless_they_are_given():
    hybrid, small = example("hydrogen-hybrid"), {"electrolyser.rated_w": 360}
    peaks = [
        hybrid.run(small | given).timeseries["electrolyser_w"].max()
        for given in ({}, {"electrolyser.running_w": 300})
    ]
    assert peaks == pytest.approx([360 / 0.98 + 30, 360 / 0.98 + 300], rel=0.005)


@pytest.mark.parametrize(
    ("name", "drawn", "changes"),
    [
        ("offgrid-home", "StandAlone", {"pv.parallel": 2}),
        ("offgrid-home", "StandAlone", {"pv.parallel": 2, "generator": {"rated_w": 200, "rest_h": 0}}),
        pytest.param(
            "offgrid-home", "StandAlone", {"controller.type": "pwm", "pv.series": 2}, marks=pytest.mark.slow
        ),
        pytest.param("grid-home", "StandAlone", {}, marks=pytest.mark.slow),
        pytest.param("hydrogen-hybrid", "HydrogenHybrid", {}, marks=pytest.mark.slow),
    ],
)
def test_the_assembled_system_equals_the_drawn_one(name, drawn, changes, monkeypatch):
    simulation = example(name)
    changes = changes | {"inverter.efficiency_10": 0.9, "inverter.efficiency_100": 0.96, "tolerance": 1e-6}
    assembled = simulation.summary(changes)
    monkeypatch.setattr(Setup, "built", property(lambda setup: setup._drawn(f"Heliostore.Systems.{drawn}")))
    expected = energies(simulation.summary(changes))
    if drawn == "HydrogenHybrid":  # it does not itemise its losses
        del expected["converter_loss_kwh"], expected["inverter_loss_kwh"]
    assert {key: assembled[key] for key in expected} == pytest.approx(expected, rel=1e-3, abs=0.02)


def test_parameters_of_the_drawn_system_keep_their_names():
    home = example("offgrid-home")
    inverter = {"inverter": {"rated_w": 300, "efficiency_10": 0.86, "efficiency_100": 0.97}}
    by_key = home.summary({"pv.parallel": 2, "generator.rated_w": 300, "generator.rest_h": 0} | inverter)
    by_name = {"parameters.pv.parallel": 2, "parameters.generator.PRated": 300} | inverter
    assert home.summary(by_name)["generator_kwh"] == pytest.approx(by_key["generator_kwh"], rel=0.02)


@pytest.mark.parametrize(
    ("tables", "reason"),
    [
        ({"load": EVENINGS, "battery": LFP}, "nothing supplies the power"),
        ({"pv": {}, "battery": LFP}, r"\[load\] is missing"),
        ({"pv": [EAST], "load": EVENINGS}, "follows a voltage that something else holds"),
        ({"pv": {}, "load": EVENINGS, "controller": {"type": "pwm"}}, "switches the array onto a battery"),
        ({"pv": {}, "load": EVENINGS, "fuel_cell": {}}, r"Add a \[tank\]"),
        ({"pv": {}, "load": EVENINGS, "tank": {"volume_m3": 1}}, "nothing fills or draws"),
        ({"pv": [EAST, EAST], "grid": {}}, "same name"),
        ({"pv": [EAST, WEST | {"tilt": 200}], "grid": {}}, r"pv\.tilt should be less"),
        ({"pv": {}, "grid": {}, "plant": {}}, "belong to system"),
        ({"wind": {"curve_m_s": [3, 12], "curve_w": [0]}, "grid": {}}, "as many of each"),
        ({"pv": {}, "grid": {}, "inputs": {"price": {"file": "a.csv"}}}, "class of your own"),
    ],
)
def test_what_cannot_work_is_refused_with_the_reason(tables, reason):
    with pytest.raises(InputError, match=reason):
        load_scenario(WEATHER | tables)


def test_an_override_names_an_array_or_means_all():
    house = load_scenario(WEATHER | {"pv": [EAST, WEST], "grid": {}})
    changed = house.with_overrides({"pv.east.parallel": 3, "pv.tilt": 20, "pv.2.losses": 0.1})
    assert [(one.rated_w, one.tilt, one.losses) for one in changed.pv] == [(1230, 20, 0), (2000, 20, 0.1)]
    assert [one.name for one in house.with_overrides({"pv.east": None}).pv] == ["west"]
    with pytest.raises(InputError, match="There are east, west"):
        house.with_overrides({"pv.north.tilt": 1})


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        ("grid-home", {"pv.series": 30}, "hardly any charge controller for a 48 V battery"),
        ("grid-home", {"pv.series": 4, "controller.max_voltage_v": 150}, "destroys the converter"),
        ("solar-home-system", {"battery.voltage_v": 24}, "under the battery's voltage"),
        ("grid-home", {"battery.temperature_c": None, "weather.file": "pvlib:sand-point"}, "°C"),
        ("village", {"weather.file": "pvlib:greensboro", "wind.hub_height_m": 6}, "too calm"),
    ],
)
def test_a_run_says_what_an_engineer_would(name, changes, words):
    assert not any(words in note for note in example(name).run().notes)
    assert any(words in note for note in example(name).run(changes).notes)
