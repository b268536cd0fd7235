import numpy as np
import pandas as pd
import pvlib
import pytest

from heliostore.errors import InputError
from heliostore.inputs.timeline import Profile, Timeline
from support.weather_files import HALF_HOUR, PVLIB_DATA, SITE, greensboro, plain, read

YEAR = greensboro()
JUNE = greensboro(first="06-01", last="06-30")
PLACE = {"latitude": 36.1, "longitude": -79.95}
NEW_YORK = {"timezone": "America/New_York"}
HOUR = 2 * HALF_HOUR


@pytest.mark.parametrize(
    ("content", "keys"),
    [
        (lambda: YEAR.tz_convert("America/New_York").to_csv(), {}),
        (lambda: YEAR.tz_convert("UTC").to_csv(), {}),
        (lambda: plain(YEAR.tz_convert("America/New_York")), NEW_YORK),
        (lambda: plain(YEAR.tz_convert("America/New_York")), {}),
        (lambda: plain(YEAR.tz_convert("America/New_York")[::-1]), NEW_YORK),
        (lambda: plain(YEAR), NEW_YORK),
        (lambda: plain(YEAR.tz_convert("UTC")), {"timezone": "UTC"}),
        (lambda: plain(YEAR.tz_convert("Asia/Tokyo")), {"file_timezone": "Asia/Tokyo", **NEW_YORK}),
        (lambda: plain(YEAR.shift(freq=HOUR)), {}),
        (lambda: plain(YEAR.shift(freq=HALF_HOUR)), {}),
    ],
    ids=[
        *("offsets", "UTC", "named zone", "zone found from the stamps", "newest first", "no daylight saving"),
        *("bare UTC", "another zone", "stamped at the end", "stamped in the middle"),
    ],
)
def test_every_clock_gives_local_standard_time(tmp_path, content, keys):
    weather = read(tmp_path, content(), **PLACE, **keys)
    assert weather.index[0].isoformat() == "2021-01-01T00:00:00-05:00"
    assert weather.ghi.tolist() == YEAR.ghi.tolist()
    assert not any("mistake" in note or "gap" in note for note in weather.notes)


def test_a_year_of_utc_is_turned_into_a_local_year(tmp_path):
    in_utc = YEAR.set_axis(YEAR.index.tz_localize(None).tz_localize("UTC"))
    in_utc[:] = np.roll(YEAR.to_numpy(), 5, axis=0)
    weather = read(tmp_path, in_utc.to_csv(), **PLACE)
    assert weather.index.tolist() == YEAR.index.tolist()
    assert weather.air_temperature.tolist() == YEAR.temp_air.tolist()


def test_a_zone_on_the_half_hour_halves_the_step(tmp_path):
    weather = read(tmp_path, JUNE.to_csv(), **PLACE, timezone=-4.5)
    assert (weather.step, weather.index[0].isoformat()) == (1800, "2021-06-01T00:30:00-04:30")
    assert weather.ghi.mean() == pytest.approx(JUNE.ghi.mean())


def test_months_from_different_years_make_one_year(tmp_path):
    months = [
        greensboro(year)[lambda f, m=month: f.index.month == m]
        for month, year in enumerate([2019, 2008, 2015] * 4, 1)
    ]
    weather = read(tmp_path, plain(pd.concat(months)), **SITE)
    assert weather.ghi.tolist() == YEAR.ghi.tolist()
    assert set(weather.index.year) == {2001}


@pytest.mark.parametrize("year", [None, 1990, 2020])
def test_a_typical_year_saved_from_pvlib(tmp_path, year):
    data = pvlib.iotools.read_tmy3(PVLIB_DATA / "723170TYA.CSV", coerce_year=year)[0]
    weather = read(tmp_path, data[["ghi", "temp_air"]].assign(dni=None).to_csv(), **PLACE)
    assert weather.ghi.tolist() == YEAR.ghi.tolist()
    assert (weather.index[0].day_of_year, weather.index[0].hour) == (1, 0)


def test_leap_days_may_be_present_or_absent(tmp_path):
    without = greensboro(2020)
    assert len(read(tmp_path, plain(without), **SITE).index) == 8760
    whole = pd.concat([without, without.loc["2020-02-28"].shift(freq="24h")]).sort_index()
    weather = read(tmp_path, plain(whole), **SITE)
    assert len(weather.index) == 8784
    assert np.bincount(Timeline(weather, 5).year).tolist() == [8784, 8760, 8760, 8760, 8784]


def test_several_years_run_whole_cut_or_repeated(tmp_path):
    weather = read(tmp_path, plain(pd.concat([greensboro(2020), YEAR.assign(temp_air=0)])), **SITE)
    assert "28 February was repeated" in weather.notes[0]
    assert np.bincount(Timeline(weather).year).tolist() == [8784, 8760]
    first = Timeline(weather, 1)
    assert len(first.index) == 8784
    assert "the first 1" in first.notes[0]
    longer = Timeline(weather, 5)
    is_cold = pd.Series(longer.sample(weather.air_temperature) == 0).groupby(longer.index.year).all()
    assert is_cold.to_dict() == {2020: False, 2021: True, 2022: False, 2023: True, 2024: False}


def test_a_part_year_runs_once_and_says_so(tmp_path):
    weather = read(tmp_path, plain(JUNE), **SITE)
    timeline = Timeline(weather, 1, Profile(np.arange(30 * 96.0)))
    assert (timeline.step, timeline.seconds[-1]) == (900, 30 * 86400)
    assert timeline.hold(weather.ghi)[:-1:4].tolist() == JUNE.ghi.tolist()
    assert "covers 30 days" in timeline.notes[0]
    with pytest.raises(InputError, match="cannot be repeated for 2 years"):
        Timeline(weather, 2)


def test_a_run_of_too_many_steps_is_refused(tmp_path):
    with pytest.raises(InputError, match="52,560,000 steps of 60 s"):
        Timeline(read(tmp_path, plain(YEAR), **SITE), 100, Profile(np.ones(525600)))


@pytest.mark.parametrize(("hours", "timing"), [(5, "5 h too late"), (-3, "3 h too early")])
def test_sun_at_night_is_refused_as_a_time_zone_mistake(tmp_path, hours, timing):
    with pytest.raises(InputError, match=rf"weather\.dat, line \d+: .*night.*time-zone mistake.*{timing}"):
        read(tmp_path, plain(JUNE.shift(hours, freq="h")), **SITE)


def test_an_error_of_one_hour_is_reported(tmp_path):
    weather = read(tmp_path, plain(JUNE.shift(-1, freq="h")), **SITE)
    assert "time-zone mistake. The light comes about 1 h too early" in weather.notes[0]


def test_daily_weather_is_refused(tmp_path):
    with pytest.raises(InputError, match="download hourly data"):
        read(tmp_path, plain(JUNE.resample("D").mean()), **SITE)
