import numpy as np
import pandas as pd
import pvlib
import pytest

import heliostore
from support.reports import HOSTILE
from support.weather_files import PVLIB_DATA

HOUSE = {"pv": {"rated_w": 3000}, "grid": {"sell_per_kwh": 0}}
HOURS = pd.date_range("2023-01-01", periods=8760, freq="h", tz="Etc/GMT+5")
EVENINGS = pd.Series(np.where(HOURS.hour >= 18, 800.0, 100.0), HOURS)


@pytest.fixture(scope="module")
def from_files():
    tables = {"weather": {"file": "pvlib:greensboro"}, "load": {"hourly_w": [100] * 18 + [800] * 6}}
    return heliostore.prepare(HOUSE | tables)


def test_pvlibs_frame_and_a_series_give_what_the_files_do(from_files):
    weather = pvlib.iotools.read_tmy3(PVLIB_DATA / "723170TYA.CSV", coerce_year=2023)
    given, expected = heliostore.run(HOUSE, weather=weather, load=EVENINGS).summary, from_files.summary()
    for key in ("poa_kwh_m2", "load_kwh", "grid_import_kwh", "grid_export_kwh"):
        assert given[key] == pytest.approx(expected[key], rel=2e-3)


def test_a_series_of_prices_is_billed_hour_by_hour(from_files):
    prices = pd.Series(np.where(HOURS.hour >= 18, 400.0, -20.0), HOURS, name="EUR/MWh")
    result = heliostore.run(from_files.scenario, buy_prices=prices)
    assert result.summary["bill_without_system"] == pytest.approx(365 * (6 * 0.8 * 0.4 - 18 * 0.1 * 0.02))


def test_a_series_holds_until_an_override_names_another_source(from_files):
    load = 2 * EVENINGS
    simulation = heliostore.prepare(from_files.scenario, load=load)
    load *= 10
    assert simulation.summary({"load.scale": 0.5})["load_kwh"] == pytest.approx(365 * 6.6)
    assert simulation.summary({"load.hourly_w": [50] * 24})["load_kwh"] == pytest.approx(438)


def test_a_sweep_does_not_resume_from_other_data(from_files, tmp_path):
    def sweep(load):
        simulation = heliostore.prepare(from_files.scenario, load=load)
        return heliostore.sweep(simulation, {"pv.tilt": [20]}, resume=tmp_path, jobs=1, progress=False)

    first, other = sweep(EVENINGS), sweep(2 * EVENINGS)
    assert other.table["load_kwh"][0] == pytest.approx(2 * first.table["load_kwh"][0])
    assert "<table" in other._repr_html_()


def test_a_notebook_shows_the_summary_and_keeps_text_as_text(from_files):
    shown = from_files.run({"name": HOSTILE})._repr_html_()
    assert "Served to the load" in shown and "2,409.0" in shown
    assert "<script" not in shown and "<img" not in shown
