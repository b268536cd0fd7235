from dataclasses import replace

import pandas as pd
import pytest
from pydantic import ValidationError

from heliostore.inputs.loads.reading import load_demand
from heliostore.inputs.sections import LoadSection


def watts_of(weather, *appliances):
    watts = load_demand(LoadSection(appliances=appliances), weather).watts
    return pd.Series(watts, pd.date_range("2001", "2002", periods=len(watts) + 1)[:-1])


def test_appliances_add_up_in_their_hours(weather):
    lamps = {"watts": 9, "count": 6, "hours": ["6:30-8", "18-23"]}
    fridge = {"watts": 90, "hours_per_day": 8}
    day = watts_of(weather, lamps, fridge)["2001-05-05"]
    assert day.between_time("6:00", "8:00").tolist() == [30, 84, 84, 84, 30]
    assert day.sum() / 2 == 54 * 6.5 + 90 * 8


def test_commas_make_a_list(weather):
    watts = watts_of(weather, {"watts": 100, "hours": "6-7, 18-19", "days": "mon,wed"})
    assert watts[watts > 0][:"2001-01-07"].index.strftime("%a %H").tolist() == [
        *("Mon 06", "Mon 18", "Wed 06", "Wed 18")
    ]


@pytest.mark.parametrize(("count", "text"), [(1, "1 appliance;"), (10, "10 appliances;")])
def test_the_line_counts_them(weather, count, text):
    section = LoadSection(appliances=[{"watts": 5, "count": count}])
    assert load_demand(section, weather).source_line.startswith(text)


def test_a_night_belongs_to_the_day_on_which_it_starts(weather):
    watts = watts_of(weather, {"watts": 100, "hours": "22-2", "days": "weekend"})
    on = watts[watts > 0]["2001-01-01":"2001-01-07"]
    assert on.index.strftime("%a %H").tolist() == [
        *("Mon 00", "Mon 01", "Sat 22", "Sat 23", "Sun 00", "Sun 01", "Sun 22", "Sun 23")
    ]


@pytest.mark.parametrize(
    ("keys", "latitude", "months"),
    [
        ({"months": "nov-Feb"}, 36, {11, 12, 1, 2}),
        ({"months": [3, "july"]}, 36, {3, 7}),
        ({"seasons": "summer"}, 36, {6, 7, 8}),
        ({"seasons": ["summer"]}, -34, {12, 1, 2}),
    ],
)
def test_months_and_seasons(weather, keys, latitude, months):
    watts = watts_of(replace(weather, site=replace(weather.site, latitude=latitude)), {"watts": 5, **keys})
    assert set(watts[watts > 0].index.month) == months


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"hours": 4}, "set hours_per_day"),
        ({"hours": "18-25"}, "no span of the day"),
        ({"hours": "18-20", "hours_per_day": 3}, "leaves only 2 h"),
        ({"days": "tusday"}, "Did you mean 'tuesday'"),
        ({"months": 13}, "is no month"),
        ({"months": 1, "seasons": "winter"}, "not both"),
    ],
)
def test_an_appliance_that_cannot_run_is_refused(keys, message):
    with pytest.raises(ValidationError, match=message):
        LoadSection(appliances=[{"watts": 5, **keys}])
