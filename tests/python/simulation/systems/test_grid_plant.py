import numpy as np
import pandas as pd
import pytest

import heliostore
from heliostore.errors import InputError
from heliostore.parts.plant.forecast import persistence
from support.plant_scenarios import assert_sound_plant

INSTALLED_W = 3.42e6
AS_PUBLISHED = {
    "pv.losses": 0.068,
    "pv.reflection": False,
    "pv.heating": "noct",
    "pv.degradation_per_year": 0,
}


@pytest.fixture(scope="module")
def plant(root):
    return heliostore.prepare(
        heliostore.load_scenario(root / "examples" / "grid-plant.toml", {"years": 3} | AS_PUBLISHED)
    )


@pytest.fixture(scope="module")
def result(plant):
    return plant.run()


@pytest.fixture(scope="module")
def unbound(plant):
    """What the farm makes, exported as it comes."""
    return plant.run({"plant.band": 1}).timeseries


def forecast_file(folder, watts, header="forecast [kW]"):
    path = folder / "forecast.csv"
    (watts / 1000).rename(header).tz_localize(None).to_csv(path)
    return str(path)


def test_the_summary_has_the_keys_of_every_system(result):
    assert [result.summary[key] for key in ("load_kwh", "served_kwh", "shed_kwh", "lpsp")] == [0] * 4


def test_the_farm_follows_the_published_formulas(unbound):
    day = unbound[unbound["poa_w_m2"] > 20]
    light, cell = day["poa_w_m2"], day["air_temperature_c"] + day["poa_w_m2"] * (45 - 20) / 800
    efficiency = (0.5751 - 6.17e-5 * light + 0.07042 * np.log(light)) * (1 - 0.0046 * (cell - 25))
    direct = INSTALLED_W * (1 - 0.068) * light / 1000 * efficiency
    percent = 100 * direct / (8 * 540e3)
    alternating = direct * (0.8872 - 5.8481e-4 * percent + 0.072 * np.log10(percent))
    transformer_loss = 8 * (760 + 4900 * (day["grid_export_w"] / (8 * 540e3 * 0.95)) ** 2)
    np.testing.assert_allclose(day["pv_available_w"], direct, rtol=1e-6)
    np.testing.assert_allclose(day["grid_export_w"], alternating - transformer_loss, rtol=1e-6)


def test_a_diode_model_may_take_the_place_of_the_logarithmic_one(plant, result):
    other = plant.run({"pv.module": "Siemens SM110-24", "pv.parallel": 1555})
    assert_sound_plant(other)
    assert other.summary["forecast_kwh"] == pytest.approx(result.summary["forecast_kwh"], rel=0.05)


def test_small_inverters_clip_the_array(plant):
    clipped = plant.run({"plant.band": 1, "plant.inverter_w": 200e3})
    assert_sound_plant(clipped)
    series = clipped.timeseries
    np.testing.assert_allclose(series["spilled_w"], (series["pv_available_w"] - 1.6e6).clip(0), atol=1)


def test_the_band_narrows_year_by_year(result):
    assert_sound_plant(result)
    width = (result.timeseries["band_high_w"] - result.timeseries["forecast_w"]).to_numpy().reshape(3, -1)
    np.testing.assert_allclose(width / INSTALLED_W, np.repeat([[0.25], [0.2], [0.15]], 8760, axis=1))


def test_the_battery_rests_while_the_farm_is_within_the_band(result, unbound):
    series = result.timeseries
    within = unbound["grid_export_w"].between(series["band_low_w"], series["band_high_w"])
    busy = series[["battery_charge_w", "battery_discharge_w", "spilled_w", "shortfall_w"]].max(axis=1) > 1
    assert busy.any() and not busy[within].any()


def test_an_ideal_battery_matches_an_hourly_bucket(plant, unbound):
    lossless = {"parameters.converter.eta10": 1, "parameters.converter.eta100": 1, "plant.container_w": 1e7}
    battery = {"model": "ideal", "cells": 400, "capacity_ah": 1000, "initial_soc": 0.5, "ageing": False}
    fast = {"max_charge_rate": 100, "max_discharge_rate": 100, "charge_efficiency": 1}
    result = plant.run({"battery": battery | fast, "parameters.battery.data.taperTime": 1, **lossless})
    stored, failed_h, exported = 400e3, 0, 0
    series = result.timeseries
    for made, low, high in zip(
        unbound["grid_export_w"], series["band_low_w"], series["band_high_w"], strict=True
    ):
        wanted = min(max(made, low), high) - made
        given = min(max(wanted, stored - 800e3), stored)
        stored -= given
        exported += min(made + given, high)
        failed_h += 1 - given / wanted if wanted > 0 else 0
    assert result.summary["grid_export_kwh"] == pytest.approx(exported / 1000, rel=1e-4)
    assert result.summary["commitment_failure"] == pytest.approx(failed_h / len(series), rel=0.01)


def test_containers_lower_the_failure_and_raise_the_cost(plant):
    summaries = [plant.summary({"plant.containers": count}) for count in (0, 1, 4)]
    assert np.all(np.diff([summary["commitment_failure"] for summary in summaries]) < 0)
    investment = np.diff([summary["investment_cost"] for summary in summaries])
    assert investment == pytest.approx(np.array([1, 3]) * (599 * 400 + 1000 * 80), rel=1e-3)
    assert summaries[0]["battery_discharge_kwh"] < 0.01 and summaries[0]["battery_life_years"] is None


def test_a_worn_battery_is_replaced_and_paid_for(plant):
    worn = plant.run({"battery.calendar_life_years": 1.2, "economics.project_years": 3})
    renewed = np.count_nonzero(worn.timeseries["soh"].diff() > 0.9)
    assert worn.summary["battery_replacements"] == renewed == 2
    assert worn.costs.cash_flows["replacement"].sum() == pytest.approx(2 * 599 * 400, rel=1e-3)


def test_the_levelised_cost_is_discounted_cost_over_discounted_energy(plant):
    sold = plant.run({"plant.tariff_per_kwh": 0.1, "economics.project_years": 3})
    energy = sold.timeseries["grid_export_w"].to_numpy().reshape(3, -1).sum(axis=1) / 1000
    discounted_kwh = energy @ 1.05 ** -np.arange(1, 4)
    cost = sold.summary["net_present_cost"] + 0.1 * discounted_kwh
    assert sold.summary["lcoe_per_kwh"] == pytest.approx(cost / discounted_kwh)


def test_the_default_forecast_is_yesterdays_output(result, unbound):
    expected = unbound["grid_export_w"].shift(24, fill_value=0)
    np.testing.assert_allclose(result.timeseries["forecast_w"], expected, atol=0.1)


def test_persistence_averages_the_days_that_it_has():
    assert persistence(np.array([1, 10, 3, 30, 5, 50, 7, 70.0]), 43200, 2).tolist() == [
        0,
        0,
        1,
        10,
        2,
        20,
        4,
        40,
    ]


@pytest.mark.parametrize("days", [1, 3, 60])
def test_persistence_uses_nothing_later_than_the_day_before(days):
    power = np.random.default_rng(0).random(10 * 24)
    changed = np.concatenate([power[: 5 * 24], 2 + power[5 * 24 :]])
    differs = persistence(power, 3600, days) != persistence(changed, 3600, days)
    assert np.flatnonzero(differs)[0] == 6 * 24


def test_persistence_refuses_steps_that_do_not_divide_a_day():
    with pytest.raises(InputError, match=r"forecast\.file"):
        persistence(np.ones(100), 7 * 3600, 1)


@pytest.mark.parametrize("band", [0.15, 0])
def test_a_perfect_forecast_never_fails(plant, band):
    summary = plant.summary({"forecast.method": "perfect", "plant.band": band, "plant.containers": 0})
    assert summary["commitment_failure"] == 0
    assert summary["grid_export_kwh"] == pytest.approx(summary["forecast_kwh"])


def test_a_forecast_file_repeats_with_the_weather(plant, unbound, tmp_path):
    from_file = plant.run({"forecast.file": forecast_file(tmp_path, unbound["grid_export_w"][:8760])})
    np.testing.assert_allclose(from_file.timeseries["forecast_w"], unbound["grid_export_w"], atol=0.1)
    assert from_file.summary["commitment_failure"] == 0
    assert not any("forecast.unit" in note for note in from_file.notes)


def test_a_finer_forecast_sets_the_step(plant, unbound, tmp_path):
    hourly = unbound["grid_export_w"][:8760]
    stamps = pd.date_range(hourly.index[0], periods=2 * 8760, freq="30min", name="time")
    halves = pd.Series(hourly.to_numpy().repeat(2), stamps)
    result = plant.run({"forecast.file": forecast_file(tmp_path, halves), "years": 1})
    assert len(result.timeseries) == 2 * 8760 and result.summary["commitment_failure"] == 0


def test_a_forecast_in_the_wrong_unit_is_reported(plant, unbound, tmp_path):
    file = forecast_file(tmp_path, unbound["grid_export_w"][:8760], header="forecast [W]")
    assert "Check forecast.unit" in plant.run({"forecast.file": file}).notes[-1]


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ({"plant.band": 15}, "plant.band"),
        ({"forecast": {"file": "f.csv", "days": 2}}, "give file or days"),
        ({"forecast.unit": "kW"}, "unit describes a file"),
        ({"load.daily_wh": 800}, "load"),
    ],
)
def test_contradictions_are_refused(plant, overrides, message):
    with pytest.raises(InputError, match=message):
        plant.run(overrides)


@pytest.mark.slow
@pytest.mark.parametrize("model", ["map", "tremblay"])
def test_openmodelica_agrees(openmodelica, plant, model):
    ours = plant.run({"battery.model": model})
    theirs = heliostore.run(ours.scenario, exporter="openmodelica")
    assert_sound_plant(theirs)
    for key in ours.summary:
        if key.endswith(("_kwh", "failure", "soh")):
            assert theirs.summary[key] == pytest.approx(ours.summary[key], rel=5e-3), key
