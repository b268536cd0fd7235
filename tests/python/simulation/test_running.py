import json
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest

import heliostore
from heliostore.errors import InputError
from heliostore.parts import conditions as sources
from support.homes import OFFGRID_HOME, home


def forbidden(*arguments):
    raise AssertionError("this work should not be repeated")


@pytest.mark.parametrize(
    "overrides",
    [
        {"battery.capacity_ah": np.int64(184), "pv.parallel": 3},
        {"pv.tilt": 60, "pv.module": "Siemens SM55"},
        {"load.daily_wh": 1500, "years": 2},
        {"controller.set_points": "flooded-antimony", "generator.rated_w": 200},
    ],
)
def test_an_override_equals_an_edited_scenario_and_neither_builds_nor_rereads(monkeypatch, overrides):
    simulation, before = home(), home().summary()
    expected = heliostore.run(heliostore.load_scenario(OFFGRID_HOME, overrides)).summary
    monkeypatch.setattr("heliostore.simulation.running.build_fmu", forbidden)
    monkeypatch.setattr(sources, "load_weather", forbidden)
    assert simulation.run(overrides).summary == expected != before
    assert simulation.summary() == before


def test_a_pickled_simulation_needs_no_cache_compiler_or_input_file(tmp_path, monkeypatch):
    sent, expected = pickle.dumps(home()), home().summary({"pv.tilt": 12})
    monkeypatch.setenv("HELIOSTORE_CACHE", str(tmp_path))
    monkeypatch.setattr("heliostore.simulation.running.build_fmu", forbidden)
    monkeypatch.setattr(sources, "load_weather", forbidden)
    received = pickle.loads(sent)
    assert received.fmu.path.is_relative_to(tmp_path)
    assert received.summary({"pv.tilt": 12}) == expected


def test_threads_get_the_same_results_as_a_loop():
    cases = [{"pv.tilt": tilt, "load.daily_wh": 20 * tilt} for tilt in range(5, 65, 5)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(home().summary, cases)) == [home().summary(case) for case in cases]


def test_kept_inputs_do_not_grow_with_the_number_of_cases():
    kept, made = sources.Sources(), []
    for key in [*range(100), 0, 99, 50]:
        assert kept.remember("square", key, lambda key=key: made.append(key) or key**2) == key**2
    assert made == [*range(100), 50]


def test_an_unknown_modelica_parameter_is_named():
    with pytest.raises(InputError, match=r"battery\.disconnect\.offTime"):
        home().run({"parameters.controller.disconnect.ofTime": 60})


def test_changing_a_time_series_leaves_later_runs_alone():
    before = home().summary()
    series = home().run().timeseries
    series.loc[:, "poa_w_m2"] = 0.0
    assert home().summary() == before


def test_saved_files_read_back(tmp_path):
    result = home().run()
    result.save(tmp_path, report=False)
    assert json.loads((tmp_path / "summary.json").read_text()) == result.summary
    assert result.summary["format_version"] == 1
    saved = pd.read_csv(tmp_path / "timeseries.csv", index_col="time", parse_dates=True)
    assert (saved.index == result.timeseries.index).all()
    assert list(saved["stage"]) == list(result.timeseries["stage"])
    assert saved["soc"].to_numpy() == pytest.approx(result.timeseries["soc"].to_numpy(), rel=1e-6)
