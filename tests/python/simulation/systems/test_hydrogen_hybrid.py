import numpy as np
import pytest

import heliostore
from heliostore.errors import InputError, SimulationError
from heliostore.files.parameter_file import ParameterFile
from support.plant_scenarios import assert_sound_hybrid

HIGHER_HEATING_KWH_PER_KG = 39.41


@pytest.fixture(scope="module")
def hybrid(root):
    return heliostore.prepare(root / "examples" / "hydrogen-hybrid.toml")


@pytest.fixture(scope="module")
def year(hybrid):
    return hybrid.run()


def parameter_file(folder, model, values):
    path = folder / "stack.toml"
    path.write_text(ParameterFile(model, values).to_toml())
    return str(path)


def test_the_example_carries_summer_into_winter(year):
    assert_sound_hybrid(year)
    by_month = year.timeseries["tank_bar"].groupby(year.timeseries.index.month).mean()
    assert by_month.idxmin() in (2, 3) and by_month.idxmax() in (8, 9, 10)
    assert by_month.max() - by_month.min() > 5
    assert year.summary["autonomous"] and year.summary["lpsp"] == 0


def test_the_example_keeps_the_bus_and_the_battery_in_their_ranges(year):
    assert year.timeseries["battery_v"].between(44, 56).all()
    assert year.timeseries["soc"].between(0.3, 0.951).all()


def test_the_default_tolerance_is_good_to_a_thousandth(hybrid, year):
    exact = hybrid.summary({"tolerance": 1e-8})
    for key in ("spilled_kwh", "battery_discharge_kwh", "electrolyser_kwh", "fuel_cell_kwh"):
        assert year.summary[key] == pytest.approx(exact[key], rel=1e-3)


def test_the_round_trip_is_the_product_of_two_plausible_efficiencies(year):
    summary = year.summary
    making = summary["hydrogen_made_kg"] * HIGHER_HEATING_KWH_PER_KG / summary["electrolyser_kwh"]
    using = summary["fuel_cell_kwh"] / (summary["hydrogen_used_kg"] * HIGHER_HEATING_KWH_PER_KG)
    assert 0.55 < making < 1.48 / 1.6 and 0.33 < using < 0.86 / 1.48
    assert summary["hydrogen_round_trip"] == pytest.approx(making * using)


def test_the_pressure_follows_the_hydrogen_made_and_used(year):
    gained_kg = year.summary["hydrogen_made_kg"] - year.summary["hydrogen_used_kg"]
    ideal_gas_bar = gained_kg * 4124.2 * 293.15 / 25 / 1e5
    rise = year.summary["tank_end_bar"] - year.summary["tank_start_bar"]
    assert rise == pytest.approx(ideal_gas_bar, rel=0.02)


def test_starts_and_hours_match_the_time_series(year):
    active = year.timeseries["fuel_cell_w"].to_numpy() > 1e-3
    spells = np.count_nonzero(np.diff(active, prepend=False) & active)
    assert year.summary["fuel_cell_starts"] == spells
    assert active.sum() - 2 * spells <= year.summary["fuel_cell_h"] <= active.sum()


def test_the_stacks_never_run_together(hybrid):
    minutes = np.arange(0, 10 * 86400, 60)
    sun = np.random.default_rng(1).choice([0, 50, 1000], len(minutes) // 90).repeat(90)
    run = hybrid.fmu.simulate(
        minutes,
        {"G": sun, "demand": 600},
        hybrid._setup({"battery.capacity_ah": 30}).parameters,
        ["electrolyser.unit.stack.hydrogenFlow", "fuelCell.unit.stack.hydrogenFlow"],
    )
    making, using = (flow > 1e-9 for flow in run.values())
    assert making.any() and using.any() and not (making & using).any()


@pytest.mark.parametrize(
    ("overrides", "autonomous"),
    [
        ({"tank.initial_fill": 1}, False),
        ({"tank.initial_fill": 1, "load.daily_wh": 0, "battery.ageing": False}, True),
        ({"tank.initial_fill": 0}, False),
        ({"tank.volume_m3": 0.05}, False),
        ({"pv.parallel": 0}, False),
        ({"pv.tilt": 0, "pv.parallel": 8}, False),
    ],
    ids=["full", "full and unused", "empty", "tiny", "no sun", "dark winter"],
)
def test_hard_years_finish(hybrid, overrides, autonomous):
    result = hybrid.run(overrides)
    assert_sound_hybrid(result)
    assert result.summary["autonomous"] is autonomous


def test_with_no_sun_the_load_is_shed_once_the_tank_is_empty(hybrid):
    result = hybrid.run({"pv.parallel": 0})
    shedding = result.timeseries["shed_w"] > 1
    assert result.timeseries["tank_bar"][shedding].max() == pytest.approx(1.3, abs=0.01)
    assert result.summary["tank_empty_h"] > 7000
    assert result.summary["hydrogen_round_trip"] is None


def test_the_chain_is_priced_and_wears_by_its_running_hours(hybrid, year):
    assert year.costs.by_equipment.keys() >= {"electrolyser", "fuel_cell", "tank"}
    free_of_extras = {"upkeep": 0, "salvage": 0, "life_hours": 6 * year.summary["fuel_cell_h"]}
    costs = hybrid.run({"economics": {"discount_rate": 0, "fuel_cell": free_of_extras}}).costs
    assert costs.by_equipment["fuel_cell"] == pytest.approx(4 * 1.2 * 3000)


def test_a_fitted_stack_is_scaled_to_the_rating(hybrid, year, tmp_path):
    better = {"data.cells": 65, "data.area": 0.024, "data.D[1]": 0.3}
    summary = hybrid.summary({"fuel_cell.parameters": parameter_file(tmp_path, "fuel-cell", better)})
    assert summary["fuel_cell_kwh"] == pytest.approx(year.summary["fuel_cell_kwh"], rel=1e-3)
    assert summary["hydrogen_used_kg"] < 0.97 * year.summary["hydrogen_used_kg"]


@pytest.mark.parametrize(
    ("model", "values", "message"),
    [
        ("fuel-cell", {}, "whose model is 'electrolyser'"),
        ("electrolyser", {"data.cell": 3}, "Did you mean 'data.cells'"),
        ("electrolyser", {"data.area": -1}, "data.area should be between"),
    ],
)
def test_a_wrong_parameter_file_is_refused(hybrid, tmp_path, model, values, message):
    with pytest.raises(InputError, match=message):
        hybrid.run({"electrolyser.parameters": parameter_file(tmp_path, model, values)})


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ({"tank.min_bar": 12}, r"min_bar \(12\) should be at least"),
        ({"fuel_cell.start_soc": 0.45}, "under stop_soc"),
        ({"electrolyser.stop_soc": 0.9}, "under start_soc"),
        ({"tank": None}, r"Add a \[tank\]"),
        ({"electrolyser.parameters": "absent.toml"}, "absent.toml"),
    ],
)
def test_contradictions_are_refused(hybrid, overrides, message):
    with pytest.raises(InputError, match=message):
        hybrid.run(overrides)


@pytest.mark.parametrize(
    ("model", "values"),
    [
        ("fuel-cell", {"data.E[1]": -1}),
        ("fuel-cell", {"data.E[1]": 0.55}),
        ("fuel-cell", {"data.b[1]": -0.7, "data.D[1]": -0.5}),
        ("electrolyser", {"data.E[1]": 4}),
        ("electrolyser", {"data.b[1]": 0, "data.D[1]": 0}),
    ],
)
def test_a_curve_that_no_stack_can_have_stops_the_run(hybrid, tmp_path, model, values):
    with pytest.raises(SimulationError, match="give no working"):
        hybrid.run({f"{model.replace('-', '_')}.parameters": parameter_file(tmp_path, model, values)})


def test_a_release_that_the_battery_cannot_reach_is_reported(hybrid):
    assert "never released" in hybrid.run({"fuel_cell.stop_soc": 0.97}).notes[-1]


@pytest.mark.slow
def test_openmodelica_agrees(openmodelica, hybrid, year):
    theirs = heliostore.run(hybrid.scenario, exporter="openmodelica")
    assert_sound_hybrid(theirs)
    for key in year.summary:
        if key.endswith(("_kwh", "_kg", "_bar", "_h")):
            assert theirs.summary[key] == pytest.approx(year.summary[key], rel=5e-3, abs=1e-3), key
