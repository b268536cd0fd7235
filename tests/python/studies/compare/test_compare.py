import json

import pandas as pd
import pytest

import heliostore
from heliostore.cli import main
from heliostore.studies.compare.page import verdict
from support.grid_sites import site


def test_one_scenario_meets_itself_without_the_battery_and_with_no_system(tmp_path):
    scenario = site(
        tmp_path, economics={"fixed_cost": 500, "battery": {"price_per_kwh": 200, "life_years": 20}}
    )
    comparison = heliostore.compare(scenario)
    given, no_battery, nothing = (row for _, row in comparison.table.iterrows())
    assert nothing["bill"] == pytest.approx(given["bill_without_system"])
    assert (nothing["investment_cost"], no_battery["battery_charge_kwh"]) == (0, 0)
    assert given["net_present_value"] == pytest.approx(
        nothing["net_present_cost"] - given["net_present_cost"]
    )
    battery = comparison.battery
    assert battery["investment_cost"] == pytest.approx(2000)
    assert battery["net_present_value"] == pytest.approx(
        no_battery["net_present_cost"] - given["net_present_cost"]
    )
    assert battery["payback_years"] == pytest.approx(2000 / (battery["bill_saving"] * 365 / 14 - 20))
    assert comparison.plot().axes


def test_a_battery_that_is_bought_alone_bears_the_fixed_costs(tmp_path):
    economics = {"fixed_cost": 1500, "battery": {"price_per_kwh": 200}, "inverter": {"price_per_kw": 0}}
    comparison = heliostore.compare(site(tmp_path, "01-02", pv=None, controller=None, economics=economics))
    assert comparison.battery["investment_cost"] == pytest.approx(3500)


def test_shedding_load_does_not_make_a_scenario_the_cheapest(tmp_path):
    served = site(tmp_path, name="Served")
    comparison = heliostore.compare(
        served, served.with_overrides({"name": "Cut", "grid.import_limit_w": 100})
    )
    assert comparison.table["net_present_cost"].idxmin() == "Cut"
    assert verdict(comparison).answer.startswith("“Served” is the cheapest")


def test_scenarios_in_different_currencies_are_refused(tmp_path):
    euros = site(tmp_path)
    with pytest.raises(heliostore.InputError, match="EUR and USD"):
        heliostore.compare([euros, euros.with_overrides({"economics.currency": "USD"})])


def test_the_command_writes_one_table_and_one_report(tmp_path, capsys):
    first = site(tmp_path, name="=<b>Home</b>")
    second = first.with_overrides({"name": "Larger", "battery.capacity_kwh": 20})
    files = [tmp_path / "first.toml", tmp_path / "second.toml"]
    for path, scenario in zip(files, (first, second), strict=True):
        path.write_text(scenario.to_toml(tmp_path))
    command = ["compare", *map(str, files), "--out", str(tmp_path / "out")]
    assert main([*command, "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)["scenarios"]
    table = pd.read_csv(tmp_path / "out" / "results.csv")
    assert table["bill"].tolist() == pytest.approx([summary["bill"] for summary in printed.values()])
    assert table["scenario"][0] == "'=<b>Home</b>"
    assert "<b>Home" not in (tmp_path / "out" / "report.html").read_text()
    assert main(command) == 0
    assert "Which costs least?" in capsys.readouterr().out
