import json
import signal
import subprocess
import sys

import pandas as pd
import pytest

from heliostore.cli import main
from support.homes import OFFGRID_HOME
from support.studies import fortnight, have_ended, wait_until, worker_processes


def test_sweep_writes_a_row_for_each_case_and_a_report(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "cases.csv").write_text("name,pv.parallel\n=1+1<b>,2\n$x^$,-1\n")
    options = ["--cases", "cases.csv", "--vary", "load.daily_wh=100:300:3", "--set", "pv.series=2", "-j", "1"]
    assert main(["sweep", str(fortnight(tmp_path)), *options]) == 0
    printed = capsys.readouterr()
    assert "3 ok, 3 refused" in printed.out
    assert "3 × The scenario: pv.parallel" in printed.err
    assert "Note: weather.csv covers 14 days" in printed.err
    table = pd.read_csv("results/scenario-sweep/results.csv")
    assert table["name"][0] == "'=1+1<b>"
    assert table["load_kwh"][:3].tolist() == pytest.approx([1.4, 2.8, 4.2])
    assert "=1+1&lt;b&gt;" in (tmp_path / "results/scenario-sweep/report.html").read_text(encoding="utf-8")


def test_a_sweep_with_only_refused_cases_is_bad_input_and_keeps_earlier_results(tmp_path, capsys):
    (tmp_path / "results.csv").write_text("earlier")
    options = ["--vary", "parameters.nothing=1,2", "--out", str(tmp_path), "-j", "1"]
    assert main(["sweep", str(fortnight(tmp_path)), *options]) == 2
    assert "no parameter 'nothing'" in capsys.readouterr().err
    assert (tmp_path / "results.csv").read_text() == "earlier"


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
@pytest.mark.parametrize("stop", ["SIGKILL", pytest.param("SIGINT", marks=pytest.mark.slow)])
def test_a_stopped_sweep_resumes_without_losing_or_repeating_a_case(tmp_path, capsys, stop):
    arguments = ["sweep", str(OFFGRID_HOME), "--vary", "load.daily_wh=100:1090:100", "--no-report"]
    arguments += ["--jobs", "1", "--out", str(tmp_path)]
    journal = tmp_path / "journal.jsonl"
    with subprocess.Popen([sys.executable, "-m", "heliostore", *arguments], stderr=subprocess.PIPE) as first:
        wait_until(
            lambda: first.poll() is not None or (journal.exists() and journal.read_bytes().count(b"\n") >= 5)
        )
        workers = worker_processes(first.pid)
        first.send_signal(getattr(signal, stop))
        complaint = first.stderr.read().decode()
    assert "Traceback" not in complaint
    assert ("resume" in complaint) == (stop == "SIGINT")
    assert workers
    wait_until(lambda: have_ended(workers))
    kept = journal.read_text()
    assert 5 <= kept.count("\n") < 100
    assert not (tmp_path / "results.csv").exists()

    assert main(arguments) == 0
    assert f"100 ok. {len(kept.splitlines())} of them came from an earlier run" in capsys.readouterr().out
    assert journal.read_text().startswith(kept)
    keys = [json.loads(line)["case"] for line in journal.read_text().splitlines()]
    assert len(keys) == len(set(keys)) == 100
    table = pd.read_csv(tmp_path / "results.csv")
    assert table["load_kwh"].tolist() == pytest.approx([0.365 * load for load in range(100, 1100, 10)])
