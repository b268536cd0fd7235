import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from heliostore.errors import InputError
from support import weather_files as files
from support.weather_files import SITE, greensboro, plain, read

WEEK = greensboro(first="06-01", last="06-07")


def changed(column, rows, value):
    frame = WEEK.copy()
    frame.iloc[rows, frame.columns.get_loc(column)] = value
    return frame


def test_small_negative_irradiance_is_clipped_and_reported(tmp_path):
    weather = read(tmp_path, plain(changed("ghi", [1, 2], -4)), **SITE)
    assert weather.ghi.tolist() == WEEK.ghi.tolist()
    assert weather.notes == (
        "weather.dat, line 3: 2 negative values of 'ghi', down to -4 W/m², "
        "were clipped to zero, from here on.",
    )


@pytest.mark.parametrize(
    ("content", "keys"),
    [
        (plain(WEEK.drop(WEEK.index[10:12])), SITE),
        (plain(changed("ghi", [10, 11], np.nan)), SITE),
        (plain(changed("ghi", [10, 11], -999)), {"missing": -999, **SITE}),
        (files.nasa_power(changed("ghi", [10, 11], -999)), {}),
        (files.epw(changed("ghi", [10, 11], 9999)), {}),
    ],
    ids=["absent rows", "empty cells", "the user's marker", "NASA's marker", "EPW's marker"],
)
def test_short_gaps_are_filled_and_reported(tmp_path, content, keys):
    weather = read(tmp_path, content, **keys)
    assert weather.ghi[9:13] == pytest.approx(np.linspace(WEEK.ghi.iloc[9], WEEK.ghi.iloc[12], 4))
    assert "(2 h) was filled" in weather.notes[0]


def test_a_long_gap_takes_the_day_before_unless_that_is_declined(tmp_path):
    content = plain(WEEK.drop(WEEK.index[32:42]))
    weather = read(tmp_path, content, **SITE)
    assert weather.ghi[32:42].tolist() == WEEK.ghi.iloc[8:18].tolist()
    assert "(10 h, 6 % of the record) was filled from like days" in weather.notes[0]
    with pytest.raises(InputError, match=r"gap of 10 h.*fill_gaps = false"):
        read(tmp_path, content, **SITE, fill_gaps=False)


def test_swapped_direct_and_diffuse_columns_are_reported(tmp_path):
    swapped = greensboro().rename(columns={"dni": "dhi", "dhi": "dni"})
    assert "not swapped" in read(tmp_path, plain(swapped), **SITE).notes[0]


def test_rows_repeated_exactly_are_dropped(tmp_path):
    weather = read(tmp_path, plain(pd.concat([WEEK[:30], WEEK[24:]])), **SITE)
    assert weather.ghi.tolist() == WEEK.ghi.tolist()
    assert "line 32: 6 repeated rows" in weather.notes[0]


@pytest.mark.parametrize(
    ("frame", "message"),
    [
        (changed("ghi", range(10, 30), np.nan), "line 12: there is a gap of 20 h.*12% of.*max_gap_hours"),
        (WEEK.drop(WEEK.index[10:58]), "line 11: there is a gap of 48 h"),
        (changed("ghi", 10, -999), "line 12: -999 .* set missing = -999"),
        (changed("temp_air", 10, -99.9), "line 12: -99.9 .* marker"),
        (changed("ghi", 10, -300), "line 12: 'ghi' comes to -300"),
        (changed("dni", 10, 9999), "line 12: 'dni' comes to 9999"),
        (WEEK + np.array([0, 0, 0, 273.15]), 'line 2: .* kelvin: set temperature_unit = "K"'),
        (WEEK.assign(temp_air=WEEK.temp_air * 1.8 + 32), "line 2: .* Fahrenheit"),
        (WEEK / [1000, 1000, 1000, 1], r"line \d+: .* kW/m² taken for W/m².*irradiance_unit"),
        (pd.concat([WEEK[:12], WEEK[11:] + 1]), "line 14: this time is also on line 13"),
        (WEEK[["temp_air"]], "no column of global or in-plane irradiance among 'time', 'temp_air'"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_repaired_names_the_line_and_the_fix(tmp_path, frame, message):
    with pytest.raises(InputError, match=rf"weather\.dat.*{message}"):
        read(tmp_path, plain(frame), **SITE)


@pytest.mark.parametrize(
    ("names", "keys"),
    [
        (["Global horizontal (kWh/m²)", "Air temperature [K]"], {}),
        (
            ["a", "b"],
            {
                "ghi_column": "A",
                "temperature_column": "b",
                "irradiance_unit": "kW/m2",
                "temperature_unit": "K",
            },
        ),
    ],
)
def test_columns_and_units_come_from_the_header_or_the_scenario(tmp_path, names, keys):
    frame = pd.concat([WEEK.ghi / 1000, WEEK.temp_air + 273.15], axis=1, keys=names)
    weather = read(tmp_path, plain(frame), **SITE, **keys)
    assert weather.ghi == pytest.approx(WEEK.ghi.to_numpy())
    assert weather.air_temperature == pytest.approx(WEEK.temp_air.to_numpy())


def test_horizontal_irradiance_needs_a_site(tmp_path):
    with pytest.raises(InputError, match="Set latitude and longitude"):
        read(tmp_path, plain(WEEK))


WRITERS = (
    plain,
    files.epw,
    files.sam,
    files.pvgis_typical,
    files.nasa_power,
    files.nasa_power_json,
    files.ninja_json,
)
DAMAGE = st.sampled_from(
    ["", ",", ";", '"', "\n", "-", "9999999999", "1e400", "nan", "x", "{", ":", "/", "#", "."]
)


@settings(max_examples=150)
@given(
    write=st.sampled_from(WRITERS),
    edits=st.lists(st.tuples(st.floats(0, 1), st.integers(0, 40), DAMAGE), max_size=3),
)
def test_a_damaged_file_gives_finite_weather_or_a_message(tmp_path_factory, write, edits):
    content = write(WEEK[:24])
    for place, length, text in edits:
        start = int(place * len(content))
        content = content[:start] + text + content[start + length :]
    try:
        weather = read(tmp_path_factory.getbasetemp(), content, **SITE)
    except InputError as error:
        assert "weather.dat" in str(error)
    else:
        assert np.isfinite([weather.plane_of_array(35, 180), weather.air_temperature]).all()
