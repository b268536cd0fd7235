"""Whole years of the example homes."""

import numpy as np
import pvlib
import pytest

import heliostore
from support.homes import BARE_MODULES, GRID_HOME, OFFGRID_HOME, home
from support.scenarios import assert_sound

SAND_POINT = {"weather.file": "pvlib:sand-point"}
HARD_CASES = {
    "the example": {},
    "Sand Point": SAND_POINT,
    "a tenth of the battery": {"battery.capacity_ah": 9.2},
    "ten times the array": {"pv.parallel": 50},
    "no load": {"load.daily_wh": 0},
    "no array": {"pv.parallel": 0},
    "no sun": {"pv.tilt": 180, "weather.albedo": 0},
    "an empty start": {"battery.initial_soc": 0},
    "a full start": {"battery.initial_soc": 1},
}
SMALL_ARRAY = {"pv.parallel": 1}


def energies(summary):
    return {key: value for key, value in summary.items() if key.endswith("_kwh") and key != "lcoe_per_kwh"}


def test_the_example_meets_its_load():
    summary = home().summary()
    assert summary["poa_kwh_m2"] == pytest.approx(1775, rel=0.005)
    assert summary["load_kwh"] == pytest.approx(0.8 * 365)
    assert summary["served_kwh"] == pytest.approx(0.8 * 365)
    assert summary["lpsp"] == summary["outage_h"] == 0


def test_available_energy_is_what_pvlib_finds_for_the_module():
    name = "Canadian_Solar_Inc__CS5P_220M"
    module = pvlib.pvsystem.retrieve_sam("CECMod")[name]
    result = home().run(BARE_MODULES | {"pv.module": name})
    sun, air = result.timeseries.query("poa_w_m2 > 0")[["poa_w_m2", "air_temperature_c"]].to_numpy().T
    fields = ["alpha_sc", "a_ref", "I_L_ref", "I_o_ref", "R_sh_ref", "R_s", "Adjust"]
    circuit = pvlib.pvsystem.calcparams_cec(sun, air + sun * (module.T_NOCT - 20) / 800, *module[fields])
    expected = 5 * pvlib.pvsystem.max_power_point(*circuit, method="newton")["p_mp"].sum() / 1000
    assert result.summary["pv_available_kwh"] == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("case", HARD_CASES)
def test_hard_cases_finish_and_the_default_tolerance_holds_a_thousandth(case):
    result = home().run(HARD_CASES[case])
    assert_sound(result)
    converged = home().summary(HARD_CASES[case] | {"tolerance": 1e-8})
    assert energies(result.summary) == pytest.approx(energies(converged), rel=1e-3, abs=1e-3)


def test_the_time_series_adds_up_to_the_summary():
    result = home().run(SAND_POINT | SMALL_ARRAY | {"generator.rated_w": 20, "grid.import_limit_w": 5})
    series, summary = result.timeseries, result.summary
    for key, kwh in energies(summary).items():
        assert series[key.replace("_kwh", "_w")].sum() / 1000 == pytest.approx(kwh, rel=1e-4, abs=1e-6)
    parts = ("converter_loss_kwh", "mismatch_kwh", "inverter_loss_kwh", "dumped_kwh")
    assert sum(summary[part] for part in parts) == pytest.approx(summary["losses_kwh"])
    assert series["outage"].sum() == pytest.approx(summary["outage_h"])
    assert series["soc"].iloc[0] == pytest.approx(0.8)
    assert series.index[0].isoformat().endswith("-01-01T00:00:00-09:00")


def test_the_stages_fill_the_hours_of_light():
    result = home().run()
    charging_h = sum(result.summary[f"{stage}_h"] for stage in ("bulk", "absorption", "float", "equalise"))
    assert charging_h == pytest.approx((result.timeseries["pv_available_w"] > 1e-3).sum())
    assert 0 < result.summary["absorption_h"] <= 2 * 2 * 365


def test_a_flat_load_is_shed_for_as_long_as_it_is_cut_off():
    summary = home().summary(SAND_POINT)
    assert summary["lpsp"] > 0.01
    assert summary["lpsp"] == pytest.approx(summary["outage_h"] / 8760, rel=1e-3)


def test_li_ion_is_left_to_its_management_system():
    result = home(GRID_HOME).run({"controller.float_v_cell": 2.2})
    assert "bulk_h" not in result.summary
    assert set(result.timeseries["stage"]) == {"idle", "managed"}
    assert (result.summary["soc_min"], result.summary["soc_max"]) == pytest.approx((0.1, 0.95), abs=1e-3)
    assert any("set-points are not used" in note for note in result.notes)


def test_an_inverter_that_is_too_small_sheds_the_excess_and_says_so():
    result = home().run({"inverter.rated_w": 25})
    assert result.summary["lpsp"] == pytest.approx(1 - 25 / (800 / 24))
    assert any("inverter.rated_w" in note for note in result.notes)


@pytest.mark.parametrize("strategy", ["cycle-charging", "load-following"])
def test_a_generator_ends_the_outages_and_burns_fuel_by_its_curve(strategy):
    assert home().summary(SMALL_ARRAY)["lpsp"] > 0.3
    result = home().run(SMALL_ARRAY | {"generator.rated_w": 300, "generator.strategy": strategy})
    summary = result.summary
    assert_sound(result)
    assert summary["lpsp"] < 1e-6
    assert summary["fuel_l"] == pytest.approx(
        0.08 * 0.3 * summary["generator_h"] + 0.25 * summary["generator_kwh"]
    )
    assert result.costs.cash_flows["fuel"][1] == pytest.approx(1.5 * summary["fuel_l"])


def test_the_grid_is_paid_by_the_hour():
    result = home(GRID_HOME).run()
    series, summary = result.timeseries, result.summary
    price = np.array(result.scenario.grid.buy_per_kwh)[series.index.hour]
    assert result.costs.cash_flows["bought"][1] == pytest.approx(series["grid_import_w"] @ price / 1000)
    assert result.costs.cash_flows["sold"][1] == pytest.approx(-0.08 * summary["grid_export_kwh"], rel=1e-4)
    assert summary["lpsp"] == 0
    assert summary["self_sufficiency"] == pytest.approx(1 - summary["grid_import_kwh"] / (12 * 365))
    used = summary["pv_available_kwh"] - summary["spilled_kwh"]
    assert summary["self_consumption"] == pytest.approx(1 - summary["grid_export_kwh"] / used)


def test_what_the_grid_will_not_take_is_spilled():
    free, capped = (home(GRID_HOME).run({"grid.export_limit_w": limit}) for limit in (1e4, 500))
    assert capped.timeseries["grid_export_w"].max() == pytest.approx(500, rel=0.01)
    assert capped.summary["spilled_kwh"] > free.summary["spilled_kwh"] + 1000
    assert capped.summary["grid_import_kwh"] == pytest.approx(free.summary["grid_import_kwh"], rel=1e-3)


def test_a_longer_run_ages_and_replaces_the_battery():
    one, twelve = (home().run({"years": years}) for years in (1, 12))
    assert twelve.summary["load_kwh"] == pytest.approx(12 * one.summary["load_kwh"])
    assert twelve.summary["battery_life_years"] == pytest.approx(one.summary["battery_life_years"], rel=0.05)
    assert twelve.summary["battery_replacements"] == 12 // twelve.summary["battery_life_years"] == 1
    assert (twelve.timeseries["soh"].diff() > 0.9).sum() == 1


@pytest.mark.slow
@pytest.mark.parametrize(
    ("example", "changes"),
    [
        (OFFGRID_HOME, {}),
        (OFFGRID_HOME, SAND_POINT | {"controller.type": "pwm", "controller.set_points": "flooded-calcium"}),
        (GRID_HOME, {}),
    ],
    ids=["off-grid", "pwm", "grid"],
)
def test_openmodelica_agrees_on_the_year(openmodelica, example, changes):
    reference = heliostore.prepare(heliostore.load_scenario(example, changes), exporter="openmodelica")
    for more in ({}, {"pv.parallel": 1, "generator.rated_w": 300}):
        expected = energies(reference.summary(more))
        assert energies(home(example).summary(changes | more)) == pytest.approx(expected, rel=5e-3, abs=0.01)
