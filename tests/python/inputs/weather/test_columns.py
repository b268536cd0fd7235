import pytest

from heliostore.errors import InputError
from support.weather_files import SITE, greensboro, plain, read

WEEK = greensboro(first="06-01", last="06-07")[["ghi", "temp_air"]]


def named(ghi="ghi", temp_air="temp_air"):
    return WEEK.rename(columns={"ghi": ghi, "temp_air": temp_air})


@pytest.mark.parametrize(
    "decoy", ["apparent_temperature (°C)", "temperature_80m (°C)", "Indoor Temperature", "Surface temp"]
)
def test_the_air_s_temperature_is_preferred_to_one_before_it(tmp_path, decoy):
    frame = named(temp_air="temperature_2m (°C)")
    frame.insert(0, decoy, 3.0)
    weather = read(tmp_path, plain(frame), **SITE)
    assert weather.air_temperature == pytest.approx(WEEK.temp_air.to_numpy())
    assert not weather.notes

    alone = read(tmp_path, plain(frame.iloc[:, :2]), **SITE)
    assert f"{decoy!r} was read as the air's temperature" in alone.notes[0]


@pytest.mark.parametrize("name", ["Measured global (W/m2)", "solarradiation", "Solar Rad. (W/m2)"])
def test_light_above_the_air_or_from_the_ground_is_passed_over(tmp_path, name):
    frame = named(ghi=name)
    frame.insert(0, "Extraterrestrial global", 1.3 * WEEK.ghi)
    frame.insert(0, "Global reflected", 0.2 * WEEK.ghi)
    assert read(tmp_path, plain(frame), **SITE).ghi == pytest.approx(WEEK.ghi.to_numpy())


@pytest.mark.parametrize("unit", ["Ly", "BTU/ft2", "klx"])
def test_a_foreign_unit_does_not_pass_for_watts(tmp_path, unit):
    with pytest.raises(InputError, match="Convert it to W/m²"):
        read(tmp_path, plain(named(ghi=f"Solar radiation ({unit})")), **SITE)


def test_a_mislabelled_unit_gets_the_line_to_add(tmp_path):
    content = plain(named(ghi="ghi (kW/m2)"))
    with pytest.raises(InputError, match='set irradiance_unit = "W/m2"'):
        read(tmp_path, content, **SITE)
    assert read(tmp_path, content, irradiance_unit="W/m2", **SITE).ghi == pytest.approx(WEEK.ghi.to_numpy())


def test_a_cool_week_in_fahrenheit_is_doubted(tmp_path):
    weather = read(tmp_path, plain(WEEK.assign(temp_air=46.0)), **SITE)
    assert 'set temperature_unit = "F"' in weather.notes[0]


def test_a_site_line_may_end_in_a_remark(tmp_path):
    site = read(tmp_path, '0,Town,NA,-5,36.1,-79.95,273,"Version 3.6"\n' + plain(WEEK)).site
    assert (site.latitude, site.longitude, site.utc_offset) == (36.1, -79.95, -5)
