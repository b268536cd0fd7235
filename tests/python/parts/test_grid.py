import json

import numpy as np
import pytest

import heliostore
from heliostore.report import render_report
from support.grid_sites import site

STEADY = {"load_w": [1000], "pv": {"rated_w": 1e-3}}
BACKUP = {"buy_per_kwh": 0.2, "critical_share": 0.25}
KEPT_FULL = {"strategy": "peak-shaving", "peak_w": 1e6}


def test_in_an_outage_the_battery_carries_the_critical_load_until_it_is_empty(tmp_path):
    grid = BACKUP | {"outages": [{"start": "01-05 00:00", "hours": 48}]}
    result = heliostore.run(site(tmp_path, grid=grid, dispatch=KEPT_FULL, **STEADY))
    down = result.timeseries.loc["2001-01-05":"2001-01-06"]
    assert down["grid_import_w"].max() == 0
    assert down["served_w"].tolist() == pytest.approx([250] * 40 + [0] * 8, abs=2)
    figures = [result.summary[key] for key in ("grid_down_h", "critical_shed_kwh", "shed_kwh")]
    assert figures == pytest.approx([48, 2, 38], abs=0.01)
    assert result.summary["bill_without_system"] == pytest.approx(12 * 24 * 0.2)


@pytest.mark.parametrize(("dispatch", "hours"), [(KEPT_FULL, 40), ({"reserve_soc": 0.3}, 12)])
def test_the_ride_through_is_the_charge_in_hand_over_the_critical_load(tmp_path, dispatch, hours):
    result = heliostore.run(site(tmp_path, grid=BACKUP, dispatch=dispatch, **STEADY))
    assert result.summary["ride_through_h"] == pytest.approx(hours, abs=0.1)
    assert result.summary["shed_kwh"] == 0
    assert "December to February" in render_report(result)


def test_unserved_load_costs_its_price_and_never_counts_as_a_saving(tmp_path):
    grid = BACKUP | {"outages": [{"start": "01-05 00:00", "hours": 48}]}
    simulation = heliostore.prepare(site(tmp_path, grid=grid, dispatch=KEPT_FULL, **STEADY))
    free, priced = simulation.run(), simulation.run({"economics.unserved_per_kwh": 5})
    per_kwh = (1 - 1.05**-20) / 0.05 * 365 / 14
    assert priced.costs.net_present_cost - free.costs.net_present_cost == pytest.approx(
        38 * 5 * per_kwh, rel=1e-3
    )
    gain = priced.summary["net_present_value"] - free.summary["net_present_value"]
    assert gain == pytest.approx(10 * (5 - 0.2) * per_kwh, rel=1e-3)
    assert "unserved_per_kwh" in " ".join(free.notes)


def test_the_decision_matches_a_spreadsheet_of_the_same_payments(tmp_path):
    economics = {
        "project_years": 15,
        "discount_rate": 0.04,
        "pv": {"price_per_kw": 900, "life_years": 30},
        "battery": {"price_per_kwh": 250, "life_years": 10},
        **{name: {"price_per_kw": 0} for name in ("controller", "inverter")},
    }
    grid = {"buy_per_kwh": 0.3, "sell_per_kwh": 0.05, "fixed_per_month": 10, "escalation_per_year": 0.02}
    result = heliostore.run(site(tmp_path, "12-31", grid=grid, economics=economics))
    summary = result.summary
    saving = 0.3 * (summary["load_kwh"] - summary["grid_import_kwh"]) + 0.05 * summary["grid_export_kwh"]
    assert summary["bill_without_system"] == pytest.approx(0.3 * summary["load_kwh"] + 120)
    assert summary["bill_without_system"] - summary["bill"] == pytest.approx(saving)
    assert result.bills["total"].sum() == pytest.approx(summary["bill"])

    flows = np.array([-7000, *(saving * 1.02**year - 70 for year in range(15))])
    assert summary["payback_years"] == pytest.approx(np.interp(0, flows.cumsum(), range(16)))
    flows[10] -= 2500
    flows[15] += (4500 + 2500) / 2
    assert summary["net_present_value"] == pytest.approx(flows @ 1.04 ** -np.arange(16.0))
    roots = np.roots(flows)
    assert summary["irr"] == pytest.approx(roots[np.isreal(roots)].real.max() - 1)

    page = render_report(result)
    opening = [page.index(text) for text in ("worth buying?", "Monthly bill", "A typical day", "energy went")]
    assert opening == sorted(opening)


@pytest.mark.parametrize("override", [{"grid.metering": "feed-in"}, {"grid.sell_per_kwh": 0.08}])
def test_an_override_that_spells_out_a_default_wins_over_the_tariff_file(tmp_path, override):
    all_day = [[0] * 24] * 12
    rate = {
        "energyratestructure": [[{"rate": 0.2, "unit": "kWh"}]],
        "energyweekdayschedule": all_day,
        "energyweekendschedule": all_day,
        "dgrules": "Net Metering",
    }
    (tmp_path / "rate.json").write_text(json.dumps(rate))
    tables = {
        "weather": {"file": "pvlib:greensboro"},
        "pv": {"rated_w": 4000},
        "load": {"daily_wh": 15000},
        "grid": {"tariff_file": str(tmp_path / "rate.json")},
    }
    simulation = heliostore.prepare(tables)
    afresh = heliostore.run(heliostore.load_scenario(tables, override)).summary["bill"]
    assert simulation.summary(override)["bill"] == afresh != simulation.summary()["bill"]
