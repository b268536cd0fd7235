import numpy as np
import pvlib
import pytest

from heliostore.inputs.sections import WeatherSection
from heliostore.inputs.weather.reading import load_weather
from support.weather_files import PVLIB_DATA, SITE, greensboro, plain, read

DAY = greensboro(first="06-01", last="06-01")


def test_a_typical_year_has_wind_and_pressure():
    data, _ = pvlib.iotools.read_tmy3(PVLIB_DATA / "703165TY.csv")
    weather = load_weather(WeatherSection(file="pvlib:sand-point"))
    assert weather.wind_speed.tolist() == data.wind_speed.tolist()
    assert weather.pressure.tolist() == (100 * data.pressure).tolist()


@pytest.mark.parametrize(
    ("columns", "keys", "speed"),
    [
        ({"wind_gusts_10m (km/h)": 90, "wind_speed_100m (km/h)": 50, "wind_speed_10m (km/h)": 18}, {}, 5),
        ({"WS50M": 6}, {}, 6 * 0.2 ** (1 / 7)),
        ({"Wind direction": 80, "Wind (mph)": 10}, {}, 4.4704),
        (
            {"v": 10},
            {"wind_speed_column": "v", "wind_speed_unit": "kn", "wind_height_m": 2},
            5.14444 * 5 ** (1 / 7),
        ),
    ],
)
def test_wind_is_brought_to_metres_a_second_at_ten_metres(tmp_path, columns, keys, speed):
    assert read(tmp_path, plain(DAY.assign(**columns)), **SITE, **keys).wind_speed == pytest.approx(
        speed, rel=1e-5
    )


@pytest.mark.parametrize("value", [95000, 950, 95, 0.95])
def test_a_pressure_shows_its_own_unit(tmp_path, value):
    frame = DAY.assign(pressure_msl=1013, surface_pressure=value)
    assert read(tmp_path, plain(frame), **SITE).pressure == pytest.approx(95000)


def test_weather_does_without_a_damaged_wind(tmp_path):
    weather = read(tmp_path, plain(DAY.assign(wind_speed=np.where(DAY.ghi > 0, 999, 3))), **SITE)
    assert (weather.wind_speed, weather.pressure) == (None, None)
    assert "was left out" in weather.notes[0]
