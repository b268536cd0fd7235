import pytest

from heliostore import load_scenario, run
from heliostore.studies.size import rule
from support.studies import fortnight


def test_the_published_example():
    assert rule.array_w(800, 2.2) == pytest.approx(559.4, abs=0.05)
    assert rule.array_w(800, 2.2) / 110 == pytest.approx(5.09, abs=0.005)
    assert rule.capacity_ah(800, 36) == pytest.approx(92.6, abs=0.05)


def test_a_scenario_like_the_published_example_gets_its_five_modules_and_one_battery_string(tmp_path):
    # Twelve hourly samples of a sine sum to 7.661 times its peak.
    path = fortnight(tmp_path, brightness=[2.2 / 7.661] * 4)
    found = rule.rule_of_thumb(run(load_scenario(path, {"battery.capacity_ah": 92})))
    assert (found.array_w, found.capacity_ah) == pytest.approx((559.4, 92.6), abs=0.06)
    assert found.design == {"pv.parallel": 5, "battery.parallel": 1}
    assert found.regulator_a == pytest.approx(1.3 * 5 * 3.45, rel=1e-3)


def test_the_hardest_month_sets_the_array_and_a_narrow_window_the_battery(tmp_path):
    path = fortnight(tmp_path, brightness=[1] * 31 + [0.25] * 10)
    found = rule.rule_of_thumb(run(load_scenario(path, {"battery.soc_min": 0.6, "battery.soc_max": 1})))
    assert (found.month, found.sun_kwh_m2) == (4, pytest.approx(7.661 / 4, abs=1e-3))
    assert found.capacity_ah == pytest.approx(2 * 92.6, abs=0.1)
    assert found.design == {"pv.parallel": 6, "battery.parallel": 7}


@pytest.mark.parametrize(("brightness", "daily_wh"), [([1] * 31 + [0] * 5, 800), ([1] * 3, 0)])
def test_there_is_no_rule_for_a_polar_night_or_no_load(tmp_path, brightness, daily_wh):
    scenario = load_scenario(fortnight(tmp_path, brightness=brightness), {"load.daily_wh": daily_wh})
    assert rule.rule_of_thumb(run(scenario)) is None
