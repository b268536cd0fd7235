import json
import shutil
from itertools import count, product

import numpy as np
import pandas as pd
import pytest

from heliostore import InputError, prepare
from heliostore.studies.sweep import sweep
from heliostore.studies.sweep.journal import open_journal
from support.studies import BRIGHTNESS, Unruly, fortnight, worker_processes, write_weather


def test_a_grid_gives_the_rows_of_single_runs_in_order(tmp_path):
    simulation = prepare(fortnight(tmp_path))
    vary = {"battery.model": ["ciemat", "ideal"], "pv.parallel": np.arange(1, 4)}
    study = sweep(simulation, vary, jobs=2)
    assert list(study.table.columns[:4]) == ["battery.model", "pv.parallel", "status", "error"]
    for row, values in zip(study.table.to_dict("records"), product(*vary.values()), strict=True):
        case = dict(zip(vary, values, strict=True))
        expected = {key: value for key, value in simulation.summary(case).items() if value is not None}
        del expected["format_version"]
        assert {key: row[key] for key in [*case, *expected]} == case | expected
    assert study.table["lpsp"].nunique() > 3
    assert study.table["battery_replacements"].dtype.kind == "i"
    assert any("14 days" in note for note in study.notes)
    assert len(study.plot().axes) == 3
    assert not worker_processes()


def test_a_table_of_cases_is_crossed_with_the_grid_and_its_gaps_keep_the_scenario(tmp_path):
    cases = pd.DataFrame({"load.daily_wh": [400, None], "pv.parallel": [None, 5]})
    table = sweep(fortnight(tmp_path), {"battery.initial_soc": [0.5, 1]}, cases, jobs=1).table
    assert table["load_kwh"].tolist() == pytest.approx([5.6, 5.6, 11.2, 11.2])
    assert table["pv_available_kwh"][2] / table["pv_available_kwh"][0] == pytest.approx(5 / 3)
    assert table["battery.initial_soc"].tolist() == [0.5, 1, 0.5, 1]


def test_the_notes_are_those_of_the_files_that_the_cases_used_even_after_resuming(tmp_path):
    write_weather(tmp_path / "short.csv", [1] * 3)
    options = {"vary": {"weather.file": ["short.csv"]}, "resume": tmp_path}
    first, resumed = (sweep(fortnight(tmp_path), **options) for _ in range(2))
    assert any("short.csv covers 3 days" in note for note in first.notes)
    assert not any("weather.csv" in note for note in first.notes)
    assert (resumed.resumed, resumed.notes) == (1, first.notes)


def test_a_case_that_goes_wrong_becomes_a_row_and_the_rest_go_on(tmp_path):
    simulation = Unruly(fortnight(tmp_path))
    simulation.run({})  # compiles the runtime outside the time limit
    cases = [{"name": name} for name in ("fail", "crash", "print", "hang", "crash once", "fine")]
    study = sweep(simulation, cases=[*cases, {"pv.parallel": -1}], jobs=2, timeout_s=5)
    table = study.table
    assert table["status"].tolist() == ["failed", "crashed", "ok", "timed out", "ok", "ok", "refused"]
    assert table["error"][0] == "The solver gave up. At noon."
    assert "signal" in table["error"][1] or "exit code" in table["error"][1]
    assert "5 s" in table["error"][3]
    assert "pv.parallel" in table["error"][6]
    assert table["lpsp"].notna().tolist() == (table["status"] == "ok").tolist()
    assert not worker_processes()
    study.save(tmp_path / "out")
    assert "The solver gave up" in (tmp_path / "out" / "report.html").read_text(encoding="utf-8")


def test_resuming_runs_only_what_the_journal_lacks(tmp_path):
    simulation, out = Unruly(fortnight(tmp_path)), tmp_path / "out"

    def run(loads, **options):
        before = len(simulation.logged("ran"))
        cases = [{"load.daily_wh": load} for load in loads] + [{"name": "fail"}]
        study = sweep(simulation, cases=cases, jobs=1, resume=out, **options)
        return study, [line.split()[-1] for line in simulation.logged("ran")[before:]]

    first, _ = run([100, 200, 300])
    again, ran = run([100, 200, 300])
    assert (again.resumed, ran) == (4, [])
    pd.testing.assert_frame_equal(again.table, first.table)

    lines = (out / "journal.jsonl").read_bytes().splitlines(keepends=True)
    damaged = [lines[0], b"\xff[]\n", b'{"case": 1}\n', lines[3], lines[1], lines[2][:50]]
    (out / "journal.jsonl").write_bytes(b"".join(damaged))
    assert run([100, 200, 300, 400], retry_failed=True)[1] == ["300", "400", "None"]
    assert run([400, 300])[1] == []
    assert json.loads((out / "journal.jsonl").read_bytes().splitlines()[-1])["status"] == "failed"


def test_a_journal_serves_only_the_same_scenario_and_files(tmp_path):
    path = fortnight(tmp_path)
    shutil.copy(tmp_path / "weather.csv", tmp_path / "other.csv")

    def keys():
        with open_journal(tmp_path / "out", prepare(path)) as journal:
            return np.array([journal.key({"pv.parallel": 2}), journal.key({"weather.file": "other.csv"})])

    first = keys()
    path.write_text(path.read_text().replace("Two weeks", "Renamed"))
    assert (keys() == first).all()
    write_weather(tmp_path / "other.csv", BRIGHTNESS[::-1])
    assert (keys() == first).tolist() == [True, False]
    path.write_text(path.read_text().replace("800", "900"))
    assert keys()[0] != first[0]


def test_two_sweeps_do_not_share_a_folder(tmp_path):
    simulation = prepare(fortnight(tmp_path))
    with open_journal(tmp_path, simulation), pytest.raises(InputError, match="Another sweep"):
        sweep(simulation, {"pv.parallel": [1]}, resume=tmp_path)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "nothing to sweep"),
        ({"cases": []}, "nothing to sweep"),
        ({"vary": {"pv.parallel": []}}, "no values"),
        ({"vary": ["pv.parallel"]}, "maps keys"),
        ({"cases": {"pv.parallel": [1]}}, "list of dictionaries"),
        ({"vary": {"pv.paralel": [1]}}, "Did you mean 'pv.parallel'"),
        ({"vary": {"pv.tilt": [1]}, "cases": [{"pv.tilt": 2}]}, "both varied"),
        ({"vary": {"pv.tilt": range(1001), "pv.parallel": range(1000)}}, "1,000,000 cases"),
        ({"vary": {"pv.parallel": count()}}, "1,000,000 cases"),
        ({"vary": {"pv.tilt": [1]}, "jobs": 0}, "jobs"),
        ({"vary": {"pv.tilt": [1]}, "timeout_s": float("nan")}, "timeout"),
        ({"vary": {"pv.tilt": [1]}, "jobs": 2, "scheduler": "x"}, "not both"),
    ],
)
def test_a_sweep_that_cannot_work_is_refused_before_it_starts(tmp_path, options, message):
    with pytest.raises(InputError, match=message):
        sweep(fortnight(tmp_path), **options)
    assert not worker_processes()
