from functools import partial

import numpy as np
import pandas as pd
import pvlib
import pytest

from heliostore.errors import InputError
from heliostore.inputs.sections import WeatherSection
from heliostore.inputs.weather.reading import load_weather
from support import weather_files as files
from support.weather_files import PVLIB_DATA, SITE, expected_poa, greensboro, read

SPRING = greensboro(first="03-10", last="03-20")


def load(path, **keys):
    return load_weather(WeatherSection(file=str(path), **keys))


@pytest.mark.parametrize(
    "write",
    [
        files.epw,
        files.nsrdb_in_utc,
        files.sam,
        files.open_meteo,
        files.pvgis_typical,
        files.nasa_power,
        partial(files.nasa_power, standard="UTC"),
        partial(files.nasa_power, unit="MJ/hr", per_watt=0.0036),
        files.nasa_power_json,
        lambda frame: "Latitude: 36.1 N\nLongitude: 79.95 W\n" + frame.to_csv(),
    ],
)
def test_one_site_gives_one_result_whatever_the_format(tmp_path, write):
    weather = read(tmp_path, write(SPRING))
    assert weather.index.tolist() == SPRING.index.tolist()
    assert weather.site.utc_offset == -5
    assert weather.air_temperature == pytest.approx(SPRING.temp_air.to_numpy())
    expected = expected_poa(SPRING).to_numpy()
    assert weather.plane_of_array(35, 180).sum() == pytest.approx(expected.sum(), rel=2e-4)
    assert weather.plane_of_array(35, 180) == pytest.approx(expected, abs=2)


@pytest.mark.parametrize(
    "write",
    [
        files.pvgis_level_series,
        partial(files.ninja, columns={"t2m": "temp_air", "swgdn": "ghi"}, units="t2m in °C, swgdn in W/m²"),
        files.ninja_json,
    ],
)
def test_formats_without_direct_irradiance(tmp_path, write):
    weather = read(tmp_path, write(SPRING))
    assert weather.index.tolist() == SPRING.index.tolist()
    assert weather.ghi == pytest.approx(SPRING.ghi.to_numpy(), abs=1)
    assert weather.plane_of_array(35, 180).sum() == pytest.approx(expected_poa(SPRING).sum(), rel=0.02)


def test_global_irradiance_alone_is_enough(tmp_path):
    year = greensboro()
    weather = read(tmp_path, files.plain(year[["ghi"]]), **SITE)
    assert weather.plane_of_array(35, 180).sum() / 1000 == pytest.approx(1775, rel=0.02)
    assert "20 °C was assumed" in weather.notes[0]


def test_in_plane_irradiance_is_used_as_it_is_and_needs_no_site(tmp_path):
    weather = read(tmp_path, files.plain(SPRING[["ghi", "temp_air"]].rename(columns={"ghi": "POA (W/m²)"})))
    assert weather.plane_of_array(10, 90).tolist() == SPRING.ghi.tolist()
    assert weather.ghi is None


def test_ninja_gives_in_plane_kilowatts(tmp_path):
    frame = SPRING.assign(half=expected_poa(SPRING).to_numpy() / 2000)
    columns = {"irradiance_direct": "half", "irradiance_diffuse": "half", "temperature": "temp_air"}
    content = files.ninja(frame, columns, "irradiance_direct in kW/m²", ', "tilt": "35", "azim": "180"')
    weather = read(tmp_path, content)
    assert weather.plane_of_array(35, 180) == pytest.approx(expected_poa(SPRING).to_numpy())
    assert weather.plane == (35, 180)


def test_an_epw_may_have_several_rows_an_hour(tmp_path):
    weather = read(tmp_path, files.epw(SPRING.loc[SPRING.index.repeat(4)], per_hour=4))
    assert weather.step == 900
    assert weather.ghi[::4].tolist() == SPRING.ghi.tolist()


@pytest.mark.parametrize(("name", "file"), [("greensboro", "723170TYA.CSV"), ("sand-point", "703165TY.csv")])
def test_tmy3_agrees_with_pvlib(name, file):
    data, site = pvlib.iotools.read_tmy3(PVLIB_DATA / file)
    weather = load(f"pvlib:{name}")
    assert weather.ghi.tolist() == data.ghi.tolist()
    assert weather.air_temperature.tolist() == data.temp_air.tolist()
    assert (weather.site.longitude, weather.site.utc_offset) == (site["longitude"], site["TZ"])
    assert (str(weather.index[0].date()), weather.index[0].hour, weather.notes) == ("2001-01-01", 0, ())


def test_tmy2_is_in_tenths_of_a_degree_and_may_name_a_city_in_two_words(tmp_path):
    lines = (PVLIB_DATA / "12839.tm2").read_text().splitlines(keepends=True)[:49]
    weather = read(tmp_path, "".join(lines).replace("MIAMI      ", "MIAMI BEACH"))
    assert weather.site.name == "Miami Beach"
    assert weather.air_temperature[0] == int(lines[1][67:71]) / 10
    assert weather.ghi[12] == int(lines[13][17:21])
    assert (weather.index[12].hour, weather.notes) == (12, ())
    with pytest.raises(InputError, match="line 49: this TMY2 row is cut short"):
        read(tmp_path, "".join(lines)[:-30])


def test_a_misspelt_bundled_name_is_corrected():
    with pytest.raises(InputError, match="Did you mean 'pvlib:sand-point'"):
        load("pvlib:sandpoint")


def test_the_three_pvgis_files_agree(measured_data):
    paths = sorted((measured_data / "weather").glob("tmy_45*"))
    years = [load(path) for path in paths]
    planes = np.array([year.plane_of_array(35, 180) for year in years])
    assert len(years) == 3
    assert np.ptp(planes.sum(axis=1)) < 0.002 * planes[0].sum()
    assert len({year.index[plane.argmax()] for year, plane in zip(years, planes, strict=True)}) == 1
    assert years[0].index[0] == pd.Timestamp("2001-01-01 00:00+01:00")
    in_utc = pvlib.iotools.read_pvgis_tmy(paths[0])[0]
    # The samples of 10 minutes past the hour stand for the half-hours on either side of it.
    assert years[0].ghi.tolist() == np.roll(np.repeat(in_utc.ghi, 2), 1).tolist()


def test_the_sun_stands_where_pvgis_and_nsrdb_say(measured_data):
    series = next((measured_data / "weather").glob("pvgis_hourly*.csv"))
    data = pvlib.iotools.read_pvgis_hourly(series)[0]
    assert load(series).plane_of_array(30, 180)[::2] == pytest.approx(
        data.filter(like="poa").sum(axis=1).to_numpy()
    )

    path = measured_data / "weather" / "test_read_psm3.csv"
    data, weather = pvlib.iotools.read_nsrdb_psm4(path)[0], load(path)
    high = (data.solar_zenith < 80).to_numpy()
    assert weather.light.sun.zenith[::2][high] == pytest.approx(data.solar_zenith.to_numpy()[high], abs=0.1)
    assert weather.ghi[::2].tolist() == data.ghi.tolist()


def test_a_station_day_is_clipped_and_says_so(measured_data):
    weather = load(measured_data / "weather" / "midc_20181014.txt", latitude=39.74, longitude=-105.18)
    assert (weather.step, weather.site.utc_offset, weather.ghi.min()) == (60, -7, 0)
    assert weather.ghi.sum() / 60e3 == pytest.approx(3.0903, rel=1e-3)  # the station's own running total
    assert "clipped" in weather.notes[0]


@pytest.mark.parametrize(
    "line",
    ["Greensboro, 36.1 N, 79.95 W", "Lat, Lon: 36.1, -79.95", "723170,GREENSBORO,NC,-5.0,36.1,-79.95,273"],
)
def test_a_line_above_the_header_gives_the_site(tmp_path, line):
    site = read(tmp_path, f"{line}\n{files.plain(SPRING)}").site
    assert (site.latitude, site.longitude, site.utc_offset) == (36.1, -79.95, -5)


def test_direct_and_diffuse_light_on_the_horizontal(tmp_path):
    parts = pd.DataFrame({"Direct horizontal": SPRING.ghi - SPRING.dhi, "Diffuse horizontal": SPRING.dhi})
    weather = read(tmp_path, files.plain(parts), **SITE)
    assert weather.ghi.tolist() == SPRING.ghi.tolist()
    assert weather.plane_of_array(35, 180).sum() == pytest.approx(expected_poa(SPRING).sum(), rel=0.01)
    with pytest.raises(InputError, match='bhi_column = "direct"'):
        read(tmp_path, files.plain(parts.set_axis(["direct", "diffuse"], axis=1)), **SITE)
