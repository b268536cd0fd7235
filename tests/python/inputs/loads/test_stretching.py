import re

import numpy as np
import pandas as pd
import pytest

from heliostore.errors import InputError
from heliostore.inputs.loads.reading import load_demand, read_column
from heliostore.inputs.sections import ColumnFile, LoadSection
from heliostore.inputs.timeline import Timeline


def weekly_watts(times):
    """A power that tells its own weekday and hour."""
    return (1000 + 100 * times.day_of_week + times.hour).to_numpy(float)


def weekly(start, days):
    times = pd.date_range(start, periods=round(24 * days), freq="h")
    return pd.Series(weekly_watts(times), times, name="load (W)")


@pytest.mark.parametrize(
    ("start", "days", "made_up"),
    [("2023-02-01", 7, 98.1), ("2023-12-20 13:00", 30.3, 91.7), ("2022-01-12", 200, 45.2)],
)
def test_a_part_year_is_stretched_by_its_weekdays(demand, weather, start, days, made_up):
    profile = demand(weekly(start, days))
    assert profile.watts.tolist() == weekly_watts(weather.index).tolist()
    said = re.search(r"([\d.]+) % of the weather's period was made up", profile.notes[-1])
    assert float(said[1]) == pytest.approx(made_up, abs=100 / 365 + 0.05)  # 52 weeks lack a day
    assert "ignores the seasons" in profile.notes[-1]


def test_a_part_year_stays_in_its_own_season(demand, weather):
    load = weekly("2023-01-01", 181)
    watts = pd.Series(demand(load + 5000 * (load.index.month == 2)).watts, weather.index)
    assert watts["2001-02-04":"2001-02-25"].min() > 5000 > watts["2001-03-04":"2001-06-25"].max()


def test_a_few_days_keep_working_days_apart_from_weekends(demand, weather):
    friday_and_saturday = demand(weekly("2023-01-13", 2)).watts
    assert (friday_and_saturday // 100 - 10).tolist() == np.where(
        weather.index.day_of_week < 5, 4, 5
    ).tolist()


def test_a_whole_year_keeps_its_dates_or_on_request_its_weekdays(demand, weather):
    load = weekly("2022-01-01", 365)
    by_date, by_weekday = demand(load), demand(load, keep_weekdays=True)
    assert (by_date.watts.tolist(), by_date.keeps_weekdays) == (load.tolist(), False)
    assert (by_weekday.watts.tolist(), by_weekday.keeps_weekdays) == (
        weekly_watts(weather.index).tolist(),
        True,
    )


def test_holes_are_filled_from_the_same_weekday(demand):
    load = weekly("2001-01-01", 365)
    holed = load.drop(load.index[1000:1240]).mask(lambda s: (s.index.month == 8) & (s.index.day == 3))
    profile = demand(holed)
    assert profile.watts.tolist() == load.tolist()
    assert "2 long gaps in 'load (W)' (11 days, 3 % of the record) were" in profile.notes[0]


def test_a_stray_date_is_not_bridged(demand):
    with pytest.raises(InputError, match=r"line 2: there is a gap.*Check the dates"):
        demand(pd.concat([weekly("2022-11-01", 1 / 24), weekly("2023-01-01", 7)]))


def test_a_price_may_be_negative_and_holds_over_gaps(tmp_path, weather):
    prices = (weekly("2001-01-01", 365) - 1300).rename("Price [EUR/MWh]").rename_axis("time")
    prices.drop(prices.index[5:7]).to_csv(tmp_path / "prices.csv")
    column = read_column(ColumnFile(file=str(tmp_path / "prices.csv")), weather)
    assert column.header == "Price [EUR/MWh]"
    assert column.values[4:8].tolist() == [-296, -296, -296, -293]
    assert read_column(ColumnFile(), weather, prices).values.tolist() == prices.tolist()


def test_a_series_replaces_the_section_s_load_and_keeps_its_growth(weather):
    load = weekly("2001-01-01", 365).rename(None)
    profile = load_demand(LoadSection(daily_wh=5, scale=2, growth_per_year=0.1), weather, load)
    timeline = Timeline(weather, 3, profile)
    by_year = timeline.hold_profile(profile)[:-1].reshape(3, -1)
    assert by_year == pytest.approx(np.outer([2, 2.2, 2.42], load))


@pytest.mark.parametrize(
    ("change", "section"),
    [
        (lambda s: s.tz_localize("Etc/GMT+5").tz_convert("Europe/Paris"), None),
        (lambda s: s.reset_index(drop=True), None),
        (lambda s: s.to_period(), None),
        (lambda s: (s / 1000).rename("load_kw").to_frame(), None),
        (lambda s: (s / 1000).rename(None), LoadSection(unit="kWh")),
    ],
    ids=["another zone", "no dates", "periods", "a frame in kW", "the section's unit"],
)
def test_pandas_objects_are_read_as_files_are(weather, change, section):
    load = weekly("2001-01-01", 365)
    assert load_demand(section, weather, change(load)).watts == pytest.approx(load.to_numpy())


def test_a_series_gets_the_checks_of_a_file(weather):
    with pytest.raises(InputError, match=r"the series, row \d+: .*kW taken for W.*rename"):
        load_demand(None, weather, weekly("2001-01-01", 7).rename(None) / 1000)
    with pytest.raises(InputError, match="not a list"):
        load_demand(None, weather, [1, 2])
