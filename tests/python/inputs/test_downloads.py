"""Files in the layouts of real downloads, with made-up numbers whose right readings are known."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from heliostore.inputs.loads.reading import load_demand
from heliostore.inputs.sections import LoadSection, WeatherSection
from heliostore.inputs.weather.reading import load_weather

CASES = Path(__file__).parent / "cases"


def weather_of(name, **keys):
    return load_weather(WeatherSection(file=str(next(CASES.glob(f"w-{name}.*"))), **keys))


def insolation(weather, azimuth=180):
    return weather.plane_of_array(30, azimuth).sum() * weather.step / 3.6e6


def centre_of_light(weather):
    middles = weather.index + pd.Timedelta(seconds=weather.step / 2)
    minutes = round(np.average(middles.hour * 60 + middles.minute, weights=weather.ghi))
    return f"{minutes // 60}:{minutes % 60:02}"


@pytest.mark.parametrize(
    ("name", "keys", "azimuth", "expected"),
    [
        ("openmeteo-half-hour-zone", {}, 90, 17.44),
        ("openmeteo-means-only", {}, 90, 11.62),
        ("openmeteo-means-and-instant", {}, 90, 11.62),
        ("ninja-unknown-unit", {}, 180, 22.90),
        ("cams", {}, 180, 22.66),
        (
            "dwd-try",
            {"latitude": 48, "longitude": 10, "dhi_column": "D", "temperature_column": "t"},
            180,
            22.66,
        ),
    ],
)
def test_light_on_the_array(name, keys, azimuth, expected):
    assert insolation(weather_of(name, **keys), azimuth) == pytest.approx(expected, abs=0.015)


@pytest.mark.parametrize(
    ("name", "offset", "centre"),
    [("openmeteo-summer-offset", 1, "12:29"), ("nsrdb-on-the-hour", -7, "12:00")],
)
def test_light_is_centred_on_solar_noon(name, offset, centre):
    weather = weather_of(name)
    assert (weather.site.utc_offset, centre_of_light(weather)) == (offset, centre)


def test_a_longitude_counted_to_the_west():
    site = weather_of("pvwatts-longitude").site
    assert (site.latitude, site.longitude, site.utc_offset) == (40, -105, -7)


def test_a_tail_of_missing_values_is_trimmed():
    weather = weather_of("nasa-trailing-fill")
    assert len(weather.index) == 3.5 * 24
    assert "the last 12 rows lack values" in weather.notes[0]


def test_hours_numbered_from_one_have_their_minutes_within_them():
    weather = weather_of("sam-hours-1-24")
    assert (f"{weather.index[0]:%d %b %H:%M}", f"{weather.index[-1]:%d %b %H:%M}") == (
        "27 Feb 00:00",
        "02 Mar 23:45",
    )
    assert len(weather.index) == 4 * 96


def test_open_meteo_s_json_is_its_csv():
    as_json, as_csv = weather_of("openmeteo"), weather_of("openmeteo-means-only")
    assert as_json.index.tolist() == as_csv.index.tolist()
    assert as_json.ghi.tolist() == as_csv.ghi.tolist()


def test_a_reference_year_needs_no_keys():
    weather = weather_of("dwd-try")
    # 300 km south of the projection's origin at 52° N, where its scale is 0.966.
    assert (weather.site.latitude, weather.site.longitude) == pytest.approx(
        (52 - 300 / 0.966 / 111.24, 10), abs=0.01
    )
    assert (weather.ghi[12], weather.air_temperature[0]) == (714 + 104, 15)


@pytest.mark.parametrize(
    ("name", "keys", "peak_hour"),
    [
        ("day-per-row", {"column": 2, "unit": "kWh"}, 18),
        ("pv-column-picked", {"unit": "W"}, 18),
        ("enedis", {}, 17),
        ("summer-clock", {"timezone": "Europe/Berlin"}, 17),
        ("fluvius", {}, 18),
        ("nem12", {}, 18),
        ("same-column-names", {"column": 6}, 18),
        ("homeassistant-unavailable", {"unit": "W"}, 17),
        ("two-tariffs", {}, 17),
        ("meter-register", {}, 17.5),  # the reading of 18:00 is the first that holds the peak
        ("half-day-gap", {}, 18),
        ("units-in-cells", {}, 18),
        ("ramp-header", {"column": 2, "unit": "W", "step_minutes": 1}, 18),
    ],
)
def test_three_days_of_a_household(name, keys, peak_hour):
    profile = load_demand(LoadSection(file=str(CASES / f"l-{name}.csv"), **keys), weather_of("base"))
    assert profile.watts.mean() * 72 / 1000 == pytest.approx(16.8, abs=0.009)
    assert profile.watts.max() == pytest.approx(1000, abs=1)
    assert (profile.watts > 600).argmax() * 72 / len(profile.watts) == peak_hour


@pytest.mark.parametrize(
    ("name", "note"),
    [("summer-clock", "with no daylight saving"), ("homeassistant-unavailable", "gaps of 20 s")],
)
def test_what_was_assumed_is_said(name, note):
    profile = load_demand(LoadSection(file=str(CASES / f"l-{name}.csv"), unit="W"), weather_of("base"))
    assert note in " ".join(profile.notes)


def test_one_line_says_what_was_read():
    weather = weather_of("base")
    assert weather.source_line == (
        "w-base.csv: 'ghi', 'dni', 'dhi' in W/m2, 2023-06-13 00:00 to 2023-06-16 00:00 UTC+1, steps of 1 h, "
        "start stamps in UTC+1; 22.9 kWh/m² on the horizontal"
    )
    assert load_demand(LoadSection(file=str(CASES / "l-fluvius.csv"), scale=2), weather).source_line == (
        "l-fluvius.csv: 'Volume' in kWh, 2023-06-13 00:00 to 2023-06-16 00:00 UTC+1, steps of 30 min, "
        "start stamps in local time, 16.8 kWh; 33.6 kWh over the weather's 3 days, peak 2,000 W"
    )
