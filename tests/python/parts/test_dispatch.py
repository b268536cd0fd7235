import pytest

import heliostore
from support.grid_sites import site


def hourly(folder, dispatch, **tables):
    """The second night and day, with no sun to speak of."""
    scenario = site(folder, "01-02", load_w=[1000], pv={"rated_w": 1}, dispatch=dispatch, **tables)
    return heliostore.run(scenario).timeseries.iloc[24:]


def test_a_schedule_charges_holds_discharges_and_otherwise_follows_the_load(tmp_path):
    slots = [
        {"hours": [1, 5], "action": "charge", "power_w": 2000},
        {"hours": [5, 17], "action": "hold"},
        {"hours": [17, 19], "action": "discharge", "power_w": 3000},
    ]
    day = hourly(tmp_path, {"strategy": "schedule", "schedule": slots})
    net = day["grid_import_w"] - day["grid_export_w"]
    expected = [1000, *[3000] * 4, *[1000] * 12, -2000, -2000, 0, 0, *[1000] * 3]
    assert net.tolist() == pytest.approx(expected, abs=20)


def test_self_consumption_stops_at_the_reserve(tmp_path):
    assert hourly(tmp_path, {"reserve_soc": 0.3})["soc"].tolist() == pytest.approx([0.3] * 24, abs=0.001)


def test_peak_shaving_neither_lets_the_load_nor_its_own_charging_pass_the_target(tmp_path):
    dispatch = {"strategy": "peak-shaving", "peak_w": 2500}
    result = heliostore.run(site(tmp_path, load_w=[1000] * 20 + [4500] * 4, dispatch=dispatch))
    assert result.summary["grid_peak_w"] == pytest.approx(2500, abs=1)


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"dispatch": {"strategy": "schedule"}}, r"\[\[dispatch.schedule\]\]"),
        (
            {
                "dispatch": {
                    "strategy": "schedule",
                    "schedule": [{"action": "discharge"}],
                    "battery_export": False,
                }
            },
            "Remove battery_export",
        ),
        ({"dispatch": {"strategy": "optimum"}}, "Did you mean 'optimal'"),
        ({"dispatch": {"strategy": "optimal"}, "grid": None}, "needs a"),
        ({"dispatch": {"strategy": "peak-shaving"}, "grid": None}, r"needs a \[grid\]"),
    ],
)
def test_a_strategy_that_cannot_work_is_refused(tmp_path, tables, message):
    with pytest.raises(heliostore.InputError, match=message):
        site(tmp_path, **tables)


def test_a_schedule_and_a_tariff_survive_being_written_out(tmp_path):
    grid = {
        "periods": [{"days": "weekends", "hours": [22, 6], "buy_per_kwh": 0.1}],
        "sell_prices": str(tmp_path / "prices.csv"),
        "outages": [{"start": "01-05 18:00", "hours": 2}],
    }
    scenario = site(tmp_path, grid=grid, dispatch={"strategy": "schedule", "schedule": [{"action": "hold"}]})
    (tmp_path / "again.toml").write_text(scenario.to_toml(tmp_path))
    again = heliostore.load_scenario(tmp_path / "again.toml")
    assert (again.grid, again.dispatch) == (scenario.grid, scenario.dispatch)


def test_keys_that_the_strategy_does_not_use_are_named(tmp_path):
    dispatch = {"forecast": "perfect", "wear_cost_per_kwh": 0, "peak_w": 0}
    notes = " ".join(heliostore.run(site(tmp_path, "01-02", dispatch=dispatch)).notes)
    assert all(f"dispatch.{key} is not used" in notes for key in dispatch)


@pytest.mark.parametrize("dispatch", [{"grid_charging": True}, {"grid_charging": False}, {}])
def test_asking_self_consumption_to_charge_from_the_grid_is_answered(tmp_path, dispatch):
    notes = " ".join(heliostore.run(site(tmp_path, "01-02", dispatch=dispatch)).notes)
    assert ("never charges from the grid" in notes) == dispatch.get("grid_charging", False)
