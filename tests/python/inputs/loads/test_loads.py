import numpy as np
import pandas as pd
import pytest
from pydantic import ValidationError

from heliostore.errors import InputError
from heliostore.inputs.loads.reading import load_demand, read_power
from heliostore.inputs.sections import LoadSection, PowerFile
from heliostore.inputs.timeline import Timeline
from support.weather_files import SITE, greensboro, plain, read


def calendar_watts(times):
    """A power that tells its own month, day and hour."""
    return (times.month * 10000 + times.day * 100 + times.hour).to_numpy(float)


def calendar_load(start, end, freq="h"):
    times = pd.date_range(start, end, freq=freq, inclusive="left")
    return pd.Series(calendar_watts(times), times, name="load (W)")


def test_daily_energy_is_drawn_evenly_or_in_a_shape(weather):
    assert load_demand(LoadSection(daily_wh=2400), weather).watts == pytest.approx(100)
    evening = [0] * 18 + [1, 3] + [0] * 4
    watts = load_demand(LoadSection(hourly_w=evening, daily_wh=800, scale=2), weather).watts
    assert watts.reshape(365, 24)[200].tolist() == [0] * 18 + [400, 1200] + [0] * 4
    assert not load_demand(LoadSection(hourly_w=[0] * 24, daily_wh=0), weather).watts.any()
    with pytest.raises(InputError, match="zero throughout"):
        load_demand(LoadSection(hourly_w=[0] * 24, daily_wh=5), weather)


@pytest.mark.parametrize(
    "keys",
    [{}, {"hourly_w": [1] * 23}, {"hourly_w": [1] * 24, "file": "a.csv"}, {"file": "a.csv", "unit": "mW"}],
)
def test_a_section_that_makes_no_sense_is_refused(keys):
    with pytest.raises(ValidationError):
        LoadSection(**keys)


@pytest.mark.parametrize(
    ("start", "end"), [("2019", "2020"), ("2020", "2021"), ("2022-07-15 12:00", "2023-07-15 12:00")]
)
def test_a_load_lines_up_by_date_whatever_its_year(demand, weather, start, end):
    assert demand(calendar_load(start, end)).watts.tolist() == calendar_watts(weather.index).tolist()


@pytest.mark.parametrize(
    ("zone", "bare", "keys"),
    [
        ("UTC", False, {}),
        ("UTC", True, {"timezone": "UTC"}),
        ("America/New_York", False, {}),
        ("America/New_York", True, {"timezone": "America/New_York"}),
        ("America/New_York", True, {}),
    ],
)
def test_a_load_lines_up_whatever_its_clock(demand, weather, zone, bare, keys):
    load = calendar_load("2019", "2020").tz_localize("Etc/GMT+5").tz_convert(zone)
    profile = demand(load.tz_localize(None) if bare else load, **keys)
    assert profile.watts.tolist() == calendar_watts(weather.index).tolist()


def test_a_load_takes_the_zone_named_for_the_site(demand, tmp_path):
    july = greensboro(first="07-01", last="07-07")
    summer = read(tmp_path, july.to_csv(), **SITE | {"timezone": "America/New_York"})
    profile = demand(calendar_load("2021-06-01", "2021-08-01"), summer)
    assert profile.watts.tolist() == calendar_watts(july.index.tz_convert("America/New_York")).tolist()


def test_years_of_load_follow_years_of_weather(demand, tmp_path):
    two_years = read(tmp_path, plain(pd.concat([greensboro(2021), greensboro(2022)])), **SITE)
    load = calendar_load("2013", "2015", "D")
    load.loc["2014"] *= 2
    first, second = demand(load, two_years).watts.reshape(2, -1)
    assert second.tolist() == (2 * first).tolist()
    assert "only the 365 that match" in demand(load).notes[0]


def test_a_leap_day_is_borrowed_for_weather_that_has_one(demand, tmp_path):
    days = greensboro(first="02-20", last="03-10")
    leap = read(tmp_path, plain(days.set_axis(days.index - pd.DateOffset(days=366))), **SITE)
    profile = demand(calendar_load("2019", "2020"), leap)
    assert profile.watts[leap.index.day == 29].tolist() == profile.watts[leap.index.day == 28].tolist()
    assert "28 February stands in" in profile.notes[-1]


def test_a_month_lines_up_by_date_with_that_month_of_weather(demand, tmp_path):
    june = read(tmp_path, plain(greensboro(first="06-01", last="06-30")), **SITE)
    load = calendar_load("2019-06-01", "2019-07-01")
    assert demand(load, june).watts.tolist() == load.tolist()
    ending = (
        load.shift(freq="h")[:-1].rename_axis("Interval End").to_csv()
        + "2019-07-01 00:00,63023\n2019-07-01 01:00,1\n"
    )
    assert demand(ending, june).watts.tolist() == load.tolist()


def test_a_finer_load_keeps_its_peaks(demand, weather):
    load = pd.Series(0.0, pd.date_range("2021-01-01", periods=96, freq="15min"), name="kWh")
    load.iloc[73] = 0.5
    profile = demand(load)
    timeline = Timeline(weather, 1, profile)
    watts = pd.Series(timeline.sample(profile.watts), timeline.index)
    assert (timeline.step, watts.max(), watts.sum() / 4) == (900, 2000, 365 * 500)
    assert watts.loc["2001-08-08"].idxmax().strftime("%H:%M") == "18:15"


@pytest.mark.parametrize("freq", ["7min", "77s", "90min", "D", "MS"])
def test_energy_is_conserved_at_any_step(demand, tmp_path, freq):
    times = pd.date_range(
        "2021-01-01", "2022-01-01" if freq == "MS" else "2021-01-10", freq=freq, inclusive="left"
    )
    energy = pd.Series(np.random.default_rng(1).uniform(1, 2, len(times)), times, name="energy_kwh")
    last = "12-31" if freq == "MS" else "01-09"
    weather = read(tmp_path, plain(greensboro(last=last)), **SITE)
    watts = demand(energy, weather).watts
    overhang = (
        times[-1] + (times[1] - times[0]) - weather.index[-1].tz_localize(None) - pd.Timedelta("1h")
    ) / (times[1] - times[0])
    expected = energy.sum() - overhang * energy.iloc[-1]
    assert watts.mean() * len(weather.index) / 1000 == pytest.approx(expected, rel=1e-9)


def test_uneven_stamps_are_weighted_by_time(demand):
    starts = pd.to_timedelta([f"{hour}:{minute}:00" for hour in range(25) for minute in ("00", "10", "27")])
    load = pd.Series([600.0, 0, 0] * 25, pd.Timestamp("2021-01-01") + starts, name="power (W)")
    profile = demand(load)
    assert profile.watts.mean() == pytest.approx(100)
    assert "uneven" in profile.notes[0]


@pytest.mark.parametrize(
    "content",
    [
        "W\n" + "".join(f"{100 + hour}\n" for hour in range(24)),
        "load (W)\n" + "".join(f"{100 + hour % 24}\n" for hour in range(8760)),
        "hour,load (W)\n" + "".join(f"{hour + 1},{100 + hour}\n" for hour in range(24)),
        "time,load (W)\n" + "".join(f"{hour % 24}:00,{100 + hour % 24}\n" for hour in range(6, 30)),
        ",load (W)\n" + "".join(f"{hour},{100 + hour}\n" for hour in range(24)),
    ],
    ids=["a day", "a year", "hours from 1", "clock times from 6:00", "a row index"],
)
def test_a_load_needs_no_dates(demand, weather, content):
    assert demand(content).watts.tolist() == (100 + weather.index.hour).tolist()


DAY = calendar_load("2021-01-01", "2021-01-02").rename("load")


@pytest.mark.parametrize(
    ("load", "keys", "message"),
    [
        (DAY, {}, "does not give the unit of 'load'"),
        (DAY.rename("load [kW]"), {"unit": "W"}, "line 2: the header gives .* in kW, but unit is 'W'"),
        (DAY / 10000, {"unit": "W"}, 'line 25: .* kW taken for W. Set unit to "kW"'),
        (DAY.rename("load (A)"), {"unit": "W"}, "is in a, not W"),
        (DAY.mask(DAY.index.hour == 5, -999), {"unit": "W"}, "line 7: -999"),
        (DAY.mask(DAY.index.hour == 5, -5000), {"unit": "W"}, "line 7: .* generation"),
        (DAY.mask(DAY.index.hour.isin(range(5, 12))), {"unit": "W"}, "line 7: there is a gap of 7 h"),
        (
            pd.concat([DAY, DAY], axis=1, keys=["a", "b"]),
            {"unit": "W"},
            "several columns of numbers: 'a', 'b'",
        ),
        (DAY[:12], {"unit": "W"}, "at least a whole day"),
        ("W\n1\n2\n3\n", {}, "Set time_column or step_minutes"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_a_doubtful_load_is_refused(demand, load, keys, message):
    with pytest.raises(InputError, match=rf"load\.csv.*{message}"):
        demand(load, **keys)


def test_an_island_year_with_a_leap_day_keeps_its_dates_and_energy(measured_data, weather):
    path = measured_data / "load" / "Ouessant_data_2016.csv"
    kilowatts = pd.read_csv(path, skiprows=1, index_col=0, parse_dates=True).Load
    watts = pd.Series(
        read_power(PowerFile(file=str(path), column="Load", unit="kW"), weather).watts, weather.index
    )
    assert watts.sum() == pytest.approx(1000 * kilowatts.sum())
    assert watts.loc["2001-10-05"].tolist() == (1000 * kilowatts.loc["2016-10-05"]).tolist()


def test_a_column_is_chosen_by_a_bare_position():
    assert LoadSection(file="load.csv", column=2).column == "2"
