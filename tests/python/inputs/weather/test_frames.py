import numpy as np
import pvlib
import pytest

from heliostore.errors import InputError
from heliostore.inputs.sections import WeatherSection
from heliostore.inputs.weather.reading import load_weather
from support.weather_files import PVLIB_DATA, SITE, greensboro

WEEK = greensboro(first="06-01", last="06-07")


def assert_same(path, reader):
    from_file = load_weather(WeatherSection(file=str(path)))
    from_frame = load_weather(WeatherSection(), reader(path))
    assert from_frame.site.utc_offset == from_file.site.utc_offset
    assert (
        from_frame.index.strftime("%m-%d %H:%M")[[0, -1]].tolist()
        == from_file.index.strftime("%m-%d %H:%M")[[0, -1]].tolist()
    )
    assert from_frame.plane_of_array(35, 90).sum() == pytest.approx(
        from_file.plane_of_array(35, 90).sum(), rel=1e-3
    )
    for name in ("ghi", "air_temperature", "wind_speed", "pressure"):
        np.testing.assert_allclose(getattr(from_frame, name), getattr(from_file, name))


@pytest.mark.parametrize(
    ("name", "reader"), [("723170TYA.CSV", pvlib.iotools.read_tmy3), ("12839.tm2", pvlib.iotools.read_tmy2)]
)
def test_pvlib_s_pair_gives_the_weather_of_its_file(name, reader):
    assert_same(PVLIB_DATA / name, reader)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "reader"),
    [
        ("tmy_45.000_8.000_2005_2023.csv", pvlib.iotools.read_pvgis_tmy),
        ("tmy_45.000_8.000_2005_2023.json", pvlib.iotools.read_pvgis_tmy),
        ("test_read_psm3.csv", pvlib.iotools.read_nsrdb_psm4),
    ],
)
def test_so_do_the_pairs_of_downloads(measured_data, name, reader):
    assert_same(measured_data / "weather" / name, reader)


def test_a_bare_frame_takes_its_site_from_the_scenario_and_is_checked():
    weather = load_weather(WeatherSection(**SITE), WEEK.tz_convert("UTC"))
    assert (weather.index.tolist(), weather.ghi.tolist()) == (WEEK.index.tolist(), WEEK.ghi.tolist())
    with pytest.raises(InputError, match="Set latitude and longitude"):
        load_weather(WeatherSection(), WEEK)
    with pytest.raises(InputError, match=r"the weather frame, row \d+: the sun shines at night"):
        load_weather(WeatherSection(**SITE), WEEK.shift(5, freq="h"))
    with pytest.raises(InputError, match="There is no weather"):
        load_weather(WeatherSection())
