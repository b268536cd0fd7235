"""Plans as the simulated system follows them."""

from pathlib import Path

import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import linprog

import heliostore
from support.grid_sites import CAPACITY_KWH, EVENING, POWER_KW, column_file, site, uneven_load_w

EXAMPLES = Path(__file__).parents[4] / "examples"
OPTIMAL = {"strategy": "optimal", "wear_cost_per_kwh": 0}
PERFECT = OPTIMAL | {"forecast": "perfect"}


def least_bill(series, demand_price, capacity_kwh):
    """One programme over the whole run: import, export and charge in each hour, and a peak for each month."""
    hours = len(series)
    month = series.index.month.to_numpy() - series.index.month[0]
    one, in_month = sparse.eye_array(hours), sparse.csr_array((np.ones(hours), (np.arange(hours), month)))
    none, gained = 0 * one, one - sparse.eye_array(hours, k=-1)
    at_first = np.eye(1, hours)[0] * capacity_kwh / 2
    power_kw = POWER_KW * capacity_kwh / CAPACITY_KWH
    solution = linprog(
        np.r_[
            series["buy_per_kwh"], -series["sell_per_kwh"], np.zeros(hours), [demand_price] * (month[-1] + 1)
        ],
        A_ub=sparse.block_array(
            [[none, none, gained, None], [none, none, -gained, None], [one, none, none, -in_month]]
        ),
        b_ub=np.r_[power_kw + at_first, power_kw - at_first, np.zeros(hours)],
        A_eq=sparse.hstack([one, -one, -gained, 0 * in_month]),
        b_eq=(series["load_w"] - series["pv_available_w"]).to_numpy() / 1000 - at_first,
        bounds=[(0, None)] * 2 * hours + [(0, capacity_kwh)] * hours + [(0, None)] * (month[-1] + 1),
    )
    return solution.fun


def market(folder, days, seed=1):
    hours = np.arange(24 * days)
    prices = (
        0.12 + 0.06 * np.sin(hours * np.pi / 6) + np.random.default_rng(seed).uniform(-0.05, 0.1, len(hours))
    )
    file = column_file(folder / "prices.csv", "EUR/kWh", prices)
    return {"buy_prices": file | {"add_per_kwh": 0.1}, "sell_prices": file}


@pytest.mark.parametrize("last", ["02-28", pytest.param("12-31", marks=pytest.mark.slow)])
@pytest.mark.parametrize(
    ("is_dynamic", "demand_price", "capacity_kwh"),
    [(False, 0, 10), (True, 0, 10), (False, 0, 60), (False, 15, 10), (True, 2, 10)],
)
def test_with_foresight_the_bill_is_that_of_one_programme_over_the_whole_run(
    tmp_path, last, is_dynamic, demand_price, capacity_kwh
):
    days = 59 if last == "02-28" else 365
    prices = market(tmp_path, days) if is_dynamic else {"buy_per_kwh": EVENING, "sell_per_kwh": 0.05}
    grid = prices | {"demand_per_kw_month": demand_price}
    scenario = site(tmp_path, last, load_w=2 * uneven_load_w(days), grid=grid, dispatch=PERFECT)
    result = heliostore.run(scenario.with_overrides({"battery.capacity_kwh": capacity_kwh}))
    least = least_bill(result.timeseries, demand_price, capacity_kwh)
    assert 0.9999 * least <= result.summary["bill"] <= 1.01 * least


@pytest.mark.parametrize("limit", [{}, {"import_limit_w": 2500}])
@pytest.mark.parametrize(
    ("dispatch", "sees_ahead"), [(OPTIMAL, False), ({"strategy": "peak-shaving"}, False), (PERFECT, True)]
)
def test_changing_the_future_changes_no_decision_from_the_past(tmp_path, dispatch, sees_ahead, limit):
    now = 9 * 24 + 5

    def decisions(is_changed):
        load_w, grid = uneven_load_w(14), market(tmp_path, 14) | {"demand_per_kw_month": 3} | limit
        if is_changed:
            load_w[now:] *= 3
            prices = np.loadtxt(tmp_path / "prices.csv", skiprows=1)
            prices[10 * 24 :] = prices[10 * 24 :][::-1]  # from the first day that is not yet published
            column_file(tmp_path / "prices.csv", "EUR/kWh", prices)
        scenario = site(
            tmp_path, load_w=load_w, dimmed_from=now if is_changed else None, grid=grid, dispatch=dispatch
        )
        trace = heliostore.run(scenario)._readings.trace
        return np.array(
            [
                trace[name]
                for name in ("batteryLowest", "batteryHighest", "batteryReserve", "importTarget", "soc")
            ]
        )

    first, second = decisions(False), decisions(True)
    assert np.array_equal(first[:, : now + 1], second[:, : now + 1]) != sees_ahead
    assert not np.allclose(first, second)


def test_a_plan_from_the_past_lies_between_self_consumption_and_foresight(tmp_path):
    """A fifth of the gap holds for the year, not for each month. Metered homes are in the validation."""
    simulation = heliostore.prepare(site(tmp_path, "12-31", dispatch=OPTIMAL))
    plain, planned, bound = (
        simulation.summary({"dispatch": way})["bill"] for way in (None, OPTIMAL, PERFECT)
    )
    assert bound < planned < plain - 0.2 * (plain - bound)


@pytest.mark.parametrize("dispatch", [{"strategy": "peak-shaving"}, OPTIMAL, PERFECT])
def test_a_battery_that_could_carry_every_peak_above_the_limit_does(tmp_path, dispatch):
    grid = {"import_limit_w": 3000, "buy_per_kwh": EVENING}
    scenario = site(tmp_path, load_w=[1500] * 18 + [5500] * 3 + [1500] * 3, grid=grid, dispatch=dispatch)
    simulation = heliostore.prepare(scenario)
    unplanned = simulation.run({"dispatch": None})
    assert unplanned.summary["shed_kwh"] > 20
    assert "peak-shaving" in " ".join(unplanned.notes)
    assert simulation.summary()["shed_kwh"] == pytest.approx(0, abs=0.01)


@pytest.mark.parametrize(
    ("peak_w", "dispatch", "advice"),
    [
        (5500, {"strategy": "peak-shaving", "grid_charging": False}, "grid_charging = true"),
        (5500, OPTIMAL | {"grid_charging": False}, "grid_charging = true"),
        (9000, {"strategy": "peak-shaving"}, "more capacity or power"),
    ],
)
def test_a_run_that_sheds_at_the_limit_says_what_would_help(tmp_path, peak_w, dispatch, advice):
    load_w, grid = [1500] * 18 + [peak_w] * 3 + [1500] * 3, {"import_limit_w": 3000}
    notes = " ".join(heliostore.run(site(tmp_path, load_w=load_w, grid=grid, dispatch=dispatch)).notes)
    assert advice in notes
    assert "kept for that alone" not in notes


def test_peak_shaving_finds_the_lowest_peak(tmp_path):
    dispatch = {"strategy": "peak-shaving", "forecast": "perfect"}
    scenario = site(tmp_path, load_w=[1000] * 18 + [6000] * 4 + [1000] * 2, dispatch=dispatch)
    # Ten kWh spread over four hours take 2.5 kW off; the target keeps 3 % of that in hand.
    assert heliostore.run(scenario).summary["grid_peak_w"] == pytest.approx(6000 - 0.97 * 2500, abs=2)


def test_at_negative_prices_it_charges_and_does_not_export(tmp_path):
    midday = [0.2] * 10 + [-0.1] * 4 + [0.2] * 10
    scenario = site(
        tmp_path, load_w=[200], grid={"buy_per_kwh": midday, "sell_per_kwh": midday}, dispatch=PERFECT
    )
    series = heliostore.run(scenario).timeseries
    negative = series[series["sell_per_kwh"] < 0]
    assert negative["grid_export_w"].max() == pytest.approx(0, abs=0.01)
    assert negative["battery_charge_w"].sum() == pytest.approx(14 * 1000 * CAPACITY_KWH, rel=0.02)


def test_a_plan_keeps_to_what_it_is_allowed(tmp_path):
    dispatch = PERFECT | {"grid_charging": False, "battery_export": False, "reserve_soc": 0.3}
    grid = {"buy_per_kwh": EVENING, "sell_per_kwh": [price - 0.02 for price in EVENING]}
    series = heliostore.run(site(tmp_path, grid=grid, dispatch=dispatch)).timeseries
    assert series["battery_discharge_w"].sum() > 10_000
    assert (series["battery_charge_w"] <= series["pv_available_w"] + 1).all()
    assert (series["battery_discharge_w"] <= series["load_w"] + 1).all()
    assert series["soc"].min() == pytest.approx(0.3, abs=0.001)


def test_under_net_metering_at_one_price_the_battery_rests(tmp_path):
    grid = {
        "buy_per_kwh": 0.3,
        "metering": "net-metering",
        "tiers": [{"above_kwh": 200, "extra_per_kwh": 0.1}],
    }
    result = heliostore.run(site(tmp_path, grid=grid, dispatch={"strategy": "optimal"}))
    assert result.summary["battery_charge_kwh"] < CAPACITY_KWH
    assert "hardly uses the battery" in " ".join(result.notes)


@pytest.mark.slow
@pytest.mark.parametrize("dispatch", [OPTIMAL, PERFECT])
def test_off_the_grid_a_planned_generator_burns_less_than_by_either_rule(tmp_path, dispatch):
    scenario = site(tmp_path, "04-30", "04-01", grid=None, generator={"rated_w": 5000}, dispatch=dispatch)
    simulation = heliostore.prepare(scenario)
    planned = simulation.summary()
    assert planned["lpsp"] < 1e-4
    for rule in ("cycle-charging", "load-following"):
        assert (
            planned["fuel_l"] < simulation.summary({"dispatch": None, "generator.strategy": rule})["fuel_l"]
        )


@pytest.mark.slow
def test_another_runtime_replays_the_plan(tmp_path):
    scenario = site(tmp_path, "01-04", dispatch=OPTIMAL)
    bills = [heliostore.run(scenario, runtime=name).summary["bill"] for name in ("native", "fmpy")]
    assert bills[1] == pytest.approx(bills[0], rel=1e-3)


@pytest.mark.slow
def test_a_planned_fuel_cell_starts_in_time_for_a_peak_that_it_could_not_carry(tmp_path):
    tables = {"grid": None, "pv": {"rated_w": 1}, "fuel_cell": {"rated_w": 1200}, "tank": {"volume_m3": 50}}
    scenario = site(tmp_path, "01-05", load_w=[100] * 20 + [3000] * 4, dispatch=PERFECT, **tables)
    simulation = heliostore.prepare(scenario)
    assert simulation.summary({"dispatch": None})["shed_kwh"] > 5
    assert simulation.summary()["shed_kwh"] < 0.05


@pytest.mark.slow
def test_size_buys_a_battery_only_under_the_dispatch_that_makes_it_pay(tmp_path):
    grid = {"buy_per_kwh": [0.05] * 7 + [0.5] * 17, "sell_per_kwh": 0}
    economics = {"battery": {"price_per_kwh": 300, "life_years": 15}}
    vary = {"battery.capacity_kwh": [0, 10], "pv.rated_w": [100]}
    for dispatch, kwh in ((None, 0), (OPTIMAL, 10)):
        scenario = site(tmp_path, grid=grid, economics=economics, dispatch=dispatch)
        assert (
            heliostore.size(scenario, vary=vary, jobs=1, progress=False).design["battery.capacity_kwh"] == kwh
        )


@pytest.mark.slow
@pytest.mark.parametrize(("limit_w", "demand_price"), [(15_000, 18), (18_000, 0)])
def test_from_the_past_the_shop_holds_a_limit_for_less_than_by_peak_shaving(limit_w, demand_price):
    shop = heliostore.prepare(EXAMPLES / "shop.toml")
    grid = {"grid.import_limit_w": limit_w, "grid.demand_per_kw_month": demand_price}
    planned = shop.summary(grid)
    shaved = shop.summary(grid | {"dispatch.strategy": "peak-shaving", "dispatch.peak_w": limit_w})
    assert planned["shed_kwh"] == pytest.approx(0, abs=0.05)
    assert planned["bill"] < shaved["bill"]


@pytest.mark.slow
def test_one_shed_hour_of_the_shops_year_is_named():
    shop = heliostore.prepare(EXAMPLES / "shop.toml")
    result = shop.run({"grid.import_limit_w": 15_000, "dispatch.strategy": "peak-shaving"})
    assert 0.1 < result.summary["shed_kwh"] < 1
    assert "peak_w = 15000" in " ".join(result.notes)


@pytest.mark.slow
def test_off_the_grid_a_plan_that_sheds_a_peak_points_to_the_reserve(tmp_path):
    load_w = [500] * 24 * 6 + [500] * 20 + [4500] * 2 + [500] * 2
    tables = {"grid": None, "pv": {"rated_w": 1}, "generator": {"rated_w": 2000}}
    simulation = heliostore.prepare(site(tmp_path, "01-07", load_w=load_w, dispatch=OPTIMAL, **tables))
    assert "reserve_soc" in " ".join(simulation.run().notes)
    kept = simulation.run({"dispatch.reserve_soc": 0.6})
    assert kept.summary["shed_kwh"] == pytest.approx(0, abs=0.01)
    assert "reserve_soc" not in " ".join(kept.notes)


@pytest.mark.slow
def test_a_calm_that_was_not_foreseen_seldom_leaves_the_generator_at_part_load():
    village = heliostore.prepare(EXAMPLES / "village.toml")
    planned = village.summary({"dispatch.strategy": "optimal"})
    assert planned["fuel_l"] < 1.01 * village.summary()["fuel_l"]


@pytest.mark.slow
def test_where_there_is_little_wind_the_villages_plan_burns_less_than_its_thresholds():
    village, inland = heliostore.prepare(EXAMPLES / "village.toml"), {"weather.file": "pvlib:greensboro"}
    planned = village.summary(inland | {"dispatch.strategy": "optimal"})
    assert planned["fuel_l"] < village.summary(inland)["fuel_l"]
