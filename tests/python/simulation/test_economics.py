import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pydantic import ValidationError

from heliostore.parts.prices import Equipment
from heliostore.simulation.economics import Economics, Operation, appraise


def costs_of(equipment=(), delivered_kwh=1000, flows=None, **section):
    return appraise(Economics.model_validate(section), Operation(equipment, delivered_kwh, **(flows or {})))


def test_a_battery_is_replaced_at_its_simulated_life_and_the_rest_is_salvaged():
    battery = Equipment("battery", 10, life_years=7.5)
    costs = costs_of([battery], discount_rate=0, battery={"price_per_kwh": 300, "upkeep": 0})
    assert np.flatnonzero(costs.cash_flows["replacement"]).tolist() == [8, 15]
    assert costs.cash_flows["salvage"][20] == pytest.approx(-1000)
    assert costs.net_present_cost == pytest.approx(8000)
    assert costs.lcoe_per_kwh == pytest.approx(0.4)


def test_a_stated_life_takes_the_place_of_the_simulated_one():
    costs = costs_of([Equipment("battery", 10, life_years=3)], battery={"life_years": 10})
    assert np.flatnonzero(costs.cash_flows["replacement"]).tolist() == [10]
    assert costs.cash_flows["salvage"][20] == 0


@pytest.mark.parametrize(("hours", "years"), [(0, [20]), (100, [20]), (1000, [10, 20]), (1250, [8, 16, 24])])
def test_a_fuel_cell_ends_by_running_hours_or_by_age(hours, years):
    costs = costs_of([Equipment("fuel_cell", 1, hours_per_year=hours)], project_years=25)
    assert np.flatnonzero(costs.cash_flows["replacement"]).tolist() == years


def test_yearly_payments_are_discounted_by_the_annuity_factor():
    costs = costs_of(fixed_cost=50, fixed_upkeep=100)
    assert costs.net_present_cost == pytest.approx(50 + 100 * 12.46221, rel=1e-6)  # 5 %, 20 years
    assert costs.annual_cost == pytest.approx(100 + 50 / 12.46221, rel=1e-6)


def test_simulated_years_repeat_until_the_project_ends():
    costs = costs_of(flows={"bought": [1, 2]}, project_years=5)
    assert costs.cash_flows["bought"].tolist() == [0, 1, 2, 1, 2, 1]


def test_surplus_sales_lower_the_levelised_cost_and_a_tariff_does_not():
    section = {"fixed_upkeep": 200, "discount_rate": 0, "project_years": 1}
    surplus = costs_of(flows={"sold": 50}, **section)
    tariff = costs_of(flows={"revenue": 50}, **section)
    assert surplus.net_present_cost == tariff.net_present_cost == pytest.approx(150)
    assert (surplus.lcoe_per_kwh, tariff.lcoe_per_kwh) == pytest.approx((0.15, 0.2))


def test_no_energy_has_no_levelised_cost():
    assert costs_of([Equipment("pv", 1)], delivered_kwh=0).summary()["lcoe_per_kwh"] is None


def test_default_prices_in_use_are_named_as_illustrative():
    costs = costs_of([Equipment("pv", 1), Equipment("tank", 1)], pv={"price_per_kw": 1000})
    assert costs.illustrative == ("economics.tank.price_per_kg",)


@pytest.mark.parametrize(
    "section", [{"discount_rate": 5}, {"pv": {"price_per_kw": -1}}, {"battery": {"price_per_kw": 1}}]
)
def test_a_percentage_a_negative_price_and_a_wrong_unit_are_refused(section):
    with pytest.raises(ValidationError):
        Economics.model_validate(section)


@given(
    years=st.integers(1, 40),
    rate=st.floats(0, 0.2),
    hours=st.floats(100, 8760),
    cycles=st.floats(0, 2000),
    ratio=st.floats(0, 1),
)
def test_costs_agree_with_microgrids(years, rate, hours, cycles, ratio):
    mg = pytest.importorskip("microgrids")
    ratios = {"replacement_price_ratio": ratio, "salvage_price_ratio": ratio / 2}
    storage = mg.Battery(5000, 350, 10, 15, 3000, **ratios)
    microgrid = mg.Microgrid(
        mg.Project(years, rate),
        load=[],
        generator=mg.DispatchableGenerator(1800, 0, 0.24, 1.1, 400, 0.02, 15_000, **ratios),
        storage=storage,
        nondispatchables={"pv": mg.Photovoltaic(3000, [], 1200, 20, 25, **ratios)},
    )
    statistics = {"served_energy": 6.8e6, "gen_hours": hours, "gen_fuel": 1e6, "storage_cycles": cycles}
    expected = mg.sim_economics(microgrid, mg.operation.OperationStats(**statistics))

    ratios = {"replacement": ratio, "salvage": ratio / 2}
    costs = costs_of(
        [
            Equipment("generator", 1800, hours_per_year=hours),
            Equipment("battery", 5000, life_years=storage.lifetime(cycles)),
            Equipment("pv", 3000),
        ],
        delivered_kwh=6.8e6,
        flows={"fuel": 1.1e6},
        project_years=years,
        discount_rate=rate,
        generator={"life_years": 1000, **ratios},
        battery={"price_per_kwh": 350, "upkeep": 10 / 350, **ratios},
        pv={"price_per_kw": 1200, "upkeep": 20 / 1200, **ratios},
    )
    assert costs.net_present_cost == pytest.approx(expected.npc, rel=1e-9)
    assert costs.lcoe_per_kwh == pytest.approx(expected.lcoe, rel=1e-9)
    assert costs.by_equipment["battery"] == pytest.approx(expected.storage.total, rel=1e-9)
