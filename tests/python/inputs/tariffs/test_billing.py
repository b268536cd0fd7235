"""Bills worked out by hand. Those beside PySAM's are in the validation suites."""

import numpy as np
import pytest

from heliostore.inputs.tariffs.billing import bill
from support.tariffs import at, rates


def flows(laid, kwh_by_stamp):
    net = np.zeros(len(laid.month))
    for stamp, kwh in kwh_by_stamp.items():
        net[at(laid, stamp)] = kwh
    return np.maximum(net, 0), np.maximum(-net, 0)


def steady(laid, kw=1):
    return bill(laid, np.full(len(laid.month), kw * laid.hours), np.zeros(len(laid.month)))


def test_each_component_of_a_month():
    evening = {"hours": [17, 20], "demand_per_kw_month": 4}
    laid = rates(
        buy_per_kwh=0.2, sell_per_kwh=0.05, demand_per_kw_month=10, fixed_per_month=30, periods=[evening]
    )
    table = bill(laid, *flows(laid, {"01-05 09:00": 8, "01-09 18:00": 3, "01-10 12:00": -20})).table()
    january = {"energy": 2.2, "demand": 92, "fixed": 30, "minimum": 0, "credit": -1, "total": 123.2}
    assert table.iloc[0].to_dict() == pytest.approx(january | {"peak_w": 8000})
    assert table["total"].iloc[1:].tolist() == [30] * 11


def test_tiers_start_again_each_month():
    tiers = [{"above_kwh": 300, "extra_per_kwh": 0.1}, {"above_kwh": 700, "extra_per_kwh": 0.3}]
    energy = steady(rates(buy_per_kwh=0.2, tiers=tiers)).energy
    assert energy[:2] == pytest.approx([60 + 400 * 0.3 + 44 * 0.5, 60 + 372 * 0.3])


def test_a_peak_is_a_mean_over_the_meters_window():
    laid = rates(days=31, minutes=5, demand_per_kw_month=10)
    assert bill(laid, *flows(laid, {"01-03 10:05": 1})).demand == pytest.approx([40])
    assert "Real peaks are higher" in " ".join(rates(demand_per_kw_month=10).notes)


def test_a_negative_price_pays_the_buyer_and_charges_the_seller():
    laid = rates(buy_per_kwh=-0.1, sell_per_kwh=-0.3)
    assert bill(laid, *flows(laid, {"01-01 01:00": 10, "01-01 02:00": -10})).total == pytest.approx(2)


@pytest.mark.parametrize(("metering", "due"), [("feed-in", 0.8), ("net-billing", 0.6)])
def test_net_billing_nets_within_the_hour(metering, due):
    laid = rates(days=31, minutes=15, buy_per_kwh=0.3, sell_per_kwh=0.1, metering=metering)
    assert bill(laid, *flows(laid, {"01-01 10:00": 3, "01-01 10:45": -1})).total == pytest.approx(due)


def test_net_metering_carries_credit_forward_and_sells_the_rest_at_the_years_end():
    laid = rates(buy_per_kwh=0.3, sell_per_kwh=0.1, metering="net-metering")
    table = bill(laid, *flows(laid, {"01-05 10:00": 50, "06-05 10:00": -100, "10-05 10:00": 70})).table()
    assert table["total"].tolist() == pytest.approx([15, *[0] * 10, -3])


def test_credit_passes_to_the_same_hours_of_the_next_season():
    summer = {"months": [6, 7, 8], "hours": [12, 18], "buy_per_kwh": 0.5}
    laid = rates(periods=[{"hours": [12, 18], "buy_per_kwh": 0.4}, summer], metering="net-metering")
    net = {"08-05 13:00": -100, "09-05 13:00": 120, "09-05 22:00": 10}
    assert bill(laid, *flows(laid, net)).total == pytest.approx(20 * 0.4 + 10 * 0.25)


def test_part_of_a_month_pays_its_part_so_that_a_short_run_scales_to_a_year():
    week = steady(rates(days=7, buy_per_kwh=0, demand_per_kw_month=10, fixed_per_month=21))
    assert week.total == pytest.approx(7)
    assert week.over_project(2)[0] == pytest.approx([365, 365])


def test_prices_escalate_in_the_run_and_beyond_it():
    laid = rates(years=2, buy_per_kwh=1, sell_per_kwh=1, escalation_per_year=0.1, sell_escalation_per_year=0)
    two_years = bill(laid, np.ones(17520), np.ones(17520))
    assert two_years.total == pytest.approx(876)
    paid, received = two_years.over_project(4)
    assert paid == pytest.approx([8760, 9636, 10599.6, 11659.56])
    assert received == pytest.approx([8760] * 4)


def test_a_small_bill_is_lifted_to_the_minimum():
    assert steady(rates(buy_per_kwh=0.01, minimum_per_month=7)).minimum[:2] == pytest.approx([0, 0.28])


@pytest.mark.parametrize(("sell", "lapsed"), [(0, 30), (0.1, 0)])
def test_credit_that_earns_nothing_is_counted(sell, lapsed):
    laid = rates(sell_per_kwh=sell, metering="net-metering")
    assert bill(laid, *flows(laid, {"06-05 10:00": -100, "10-05 10:00": 70})).lapsed_kwh == lapsed
