import numpy as np
import pytest
from pydantic import ValidationError

from heliostore.inputs.tariffs.section import TariffSection
from support.tariffs import at, rates

SUMMER_PEAK = {"months": [6, 7, 8], "days": "weekdays", "hours": [16, 21], "buy_per_kwh": 0.5}


def prices(laid, *stamps):
    return [laid.tariff.buy[at(laid, stamp)] for stamp in stamps]


def test_a_period_holds_in_its_months_days_and_hours():
    laid = rates(buy_per_kwh=0.2, periods=[SUMMER_PEAK])
    assert prices(laid, "07-02 15:00", "07-02 16:00", "07-02 20:00", "07-02 21:00") == [0.2, 0.5, 0.5, 0.2]
    assert prices(laid, "07-01 17:00", "05-31 17:00") == [0.2, 0.2]  # a Sunday, and spring
    assert (laid.tariff.buy == 0.5).sum() == 5 * np.busday_count("2001-06-01", "2001-09-01")
    assert "standard time all year" in " ".join(laid.notes)


@pytest.mark.parametrize("where", ["site_zone", "timezone"])
def test_periods_follow_daylight_saving(where):
    laid = rates(buy_per_kwh=0.2, periods=[SUMMER_PEAK], **{where: "America/New_York"})
    assert prices(laid, "07-02 14:00", "07-02 15:00", "07-02 20:00") == [0.2, 0.5, 0.2]
    assert "standard time" not in " ".join(laid.notes)


def test_24_prices_stay_in_standard_time_unless_the_tariff_names_its_clock():
    by_hour = {"buy_per_kwh": list(range(24))}
    standard = rates(site_zone="America/New_York", **by_hour)
    assert prices(standard, "01-02 15:00", "07-02 15:00") == [15, 15]
    assert "Set grid.timezone" in " ".join(standard.notes)
    assert prices(rates(timezone="America/New_York", **by_hour), "01-02 15:00", "07-02 15:00") == [15, 16]


def test_a_later_period_wins_and_may_run_over_midnight_from_a_half_hour():
    night = {"hours": [23.5, 5.5], "buy_per_kwh": 0.07}
    laid = rates(periods=[{"days": "mon", "buy_per_kwh": 0.4}, night])
    assert laid.step == 1800
    assert prices(laid, "01-01 23:00", "01-01 23:30", "01-02 05:00", "01-02 05:30") == [0.4, 0.07, 0.07, 0.25]


def test_a_holiday_counts_as_a_sunday():
    assert prices(rates(periods=[SUMMER_PEAK], holidays=["07-04"]), "07-03 17:00", "07-04 17:00") == [
        0.5,
        0.25,
    ]


def test_later_years_keep_the_weekends_where_the_repeated_load_has_them():
    buy = rates(years=2, periods=[SUMMER_PEAK]).tariff.buy
    assert buy[8760:].tolist() == buy[:8760].tolist()


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"buy_per_kwh": [1, 2]}, "one price, or 24"),
        ({"periods": [{"hours": [16, 21]}]}, "give each period a buy_per_kwh"),
        ({"periods": [SUMMER_PEAK | {"hours": [16, 17, 18]}]}, "hour at which it starts"),
        ({"periods": [SUMMER_PEAK | {"hours": [6.3, 9]}]}, "half past six is 6.5"),
        ({"periods": [SUMMER_PEAK | {"days": "weekday"}]}, "Did you mean 'weekdays'"),
        ({"holidays": ["25-12"]}, "month and a day"),
        ({"tiers": [{"above_kwh": kwh, "extra_per_kwh": 1} for kwh in (5, 2)]}, "rising"),
        ({"tariff_file": "a.json", "fixed_per_month": 3}, "tariff_file or fixed_per_month"),
        ({"buy_prices": "a.csv", "buy_per_kwh": 3}, "not both"),
    ],
)
def test_a_wrong_key_is_refused_with_the_fix(keys, message):
    with pytest.raises(ValidationError, match=message):
        TariffSection(**keys)
