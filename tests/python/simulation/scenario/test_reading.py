import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from heliostore import load_scenario
from heliostore.errors import InputError
from heliostore.files.messages import keys_of
from support.homes import GRID_HOME, OFFGRID_HOME

TEXT = OFFGRID_HOME.read_text()
EXAMPLE = load_scenario(OFFGRID_HOME)
KEYS = sorted(dict(keys_of(type(EXAMPLE))))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_any_editor_may_save_it(tmp_path, encoding, line_end):
    (tmp_path / "home.toml").write_bytes(TEXT.replace("\n", line_end).encode(encoding))
    assert load_scenario(tmp_path / "home.toml").to_toml() == EXAMPLE.to_toml()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (None, "no scenario at .*heliostore init"),
        (b"", r"the table \[weather\] is missing"),
        (b'years = 1\nname = "Ferme \xe9loign\xe9e"', "line 2.*UTF-8"),
        (b"years = 1,5", "not valid TOML.*line 1"),
        (b"#" * 1_000_001, "over 1,000,000 bytes"),
        (b"format_version = 2\nnew_key = 1", "format_version 2.*Upgrade"),
        (TEXT.replace("tilt", "tlit").encode(), "unknown key 'pv.tlit'. Did you mean 'pv.tilt'"),
        (TEXT.replace("[load]", "[laod]").encode(), "unknown key 'laod'. Did you mean 'load'"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_named_with_its_fault(tmp_path, content, message):
    path = tmp_path / "bad.toml"
    if content is not None:
        path.write_bytes(content)
    with pytest.raises(InputError, match=message) as refusal:
        load_scenario(path)
    assert str(path) in str(refusal.value)


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ({"battery.capacity": 1}, "Did you mean 'battery.capacity_ah'"),
        ({"tilt": 1}, "Did you mean 'pv.tilt'"),
        ({"pv.parallel": 2.5}, "pv.parallel should be a valid integer, not 2.5"),
        ({"pv.tilt": True}, "pv.tilt should be a number"),
        ({"pv.tilt": float("nan")}, "pv.tilt should be a finite number"),
        ({"pv.tilt.x": 1}, "pv.tilt is not a table"),
        ({"pv.": 1}, "not a scenario key"),
        ({"years": 101}, "years should be less than or equal to 100"),
        ({"system": "standalone"}, "Did you mean 'stand-alone'"),
        ({"controller.type": "mpt"}, "Did you mean 'mppt'"),
        ({"controller.float_v_cell": 13.6}, "for one cell"),
        ({"controller.float_v_cell": 2.5}, r"float_v_cell \(2.5\) should not be above absorption_v_cell"),
        ({"controller.type": "pwm", "pv.module": "Photowatt PW6-110"}, "needs a current-voltage curve"),
        ({"inverter.efficiency_10": 0.99, "inverter.efficiency_100": 0.8}, "closer together"),
        ({"generator.rated_w": 1, "generator.start_soc": 0.9}, "should be under stop_soc"),
        ({"grid.buy_per_kwh": [1, 2]}, "one price, or 24"),
        ({"load.hourly_w": [1] * 23}, "too few values. Give 24"),
    ],
)
def test_a_bad_value_is_explained(overrides, message):
    with pytest.raises(InputError, match=message):
        EXAMPLE.with_overrides(overrides)


SCALARS = st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=8)


@settings(max_examples=400)
@given(st.sampled_from(KEYS), SCALARS | st.lists(SCALARS, max_size=2) | st.dictionaries(st.text(), SCALARS))
def test_any_value_is_taken_or_refused_with_a_message(key, value):
    try:
        scenario = EXAMPLE.with_overrides({key: value})
    except InputError as refusal:
        assert key.split(".")[0] in str(refusal)
    else:
        assert load_scenario(tomllib.loads(scenario.to_toml())).to_toml() == scenario.to_toml()


def test_overrides_can_supply_what_the_file_lacks(tmp_path):
    (tmp_path / "cabin.toml").write_text(TEXT.replace("daily_wh = 800", "").replace("name =", "#"))
    scenario = load_scenario(tmp_path / "cabin.toml", {"load.daily_wh": 5})
    assert (scenario.name, scenario.load.daily_wh) == ("cabin", 5)


def test_a_new_load_replaces_a_flat_one_and_none_removes_a_key():
    assert EXAMPLE.with_overrides({"load.hourly_w": [1] * 24}).load.daily_wh is None
    assert EXAMPLE.with_overrides({"load.daily_wh": 9, "load.hourly_w": [1] * 24}).load.daily_wh == 9
    assert load_scenario(GRID_HOME, {"grid": None}).grid is None


def test_paths_start_at_the_scenario_wherever_it_is_written(tmp_path, monkeypatch):
    (tmp_path / "home.toml").write_text(TEXT.replace("pvlib:greensboro", "data/site.epw"))
    monkeypatch.chdir(tmp_path.parent)
    scenario = load_scenario(f"{tmp_path.name}/home.toml", {"load.file": "meter.csv"})
    assert scenario.weather.file == str(tmp_path / "data" / "site.epw")
    assert scenario.load.file == str(tmp_path / "meter.csv")
    assert tomllib.loads(scenario.to_toml(tmp_path / "out"))["weather"]["file"] == "../data/site.epw"


def test_a_written_scenario_reads_back(tmp_path):
    scenario = load_scenario(GRID_HOME, {"name": 'a "b"\n[c]', "parameters.inverter.VNominal": 120})
    (tmp_path / "copy.toml").write_text(scenario.to_toml(tmp_path))
    assert load_scenario(tmp_path / "copy.toml").model_dump() == scenario.model_dump()
