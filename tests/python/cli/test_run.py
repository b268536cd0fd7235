import errno
import json
import os

import pytest

from heliostore import load_scenario
from heliostore.cli import main
from support.homes import OFFGRID_HOME, home


def test_init_then_run_writes_the_results_and_a_readable_summary(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["init"]) == 0
    assert main(["run", "scenario.toml", "--set", "name=[bold]Hut[/x]\x1b"]) == 0
    printed = capsys.readouterr().out
    assert "[bold]Hut[/x]" in printed
    assert "\x1b" not in printed
    assert "292.0" in next(line for line in printed.splitlines() if "Served" in line)
    written = {file.name for file in (tmp_path / "results" / "scenario").iterdir()}
    assert written == {"summary.json", "timeseries.csv", "report.html"}


def test_json_stands_alone_on_standard_output(tmp_path, capsys):
    options = ["--set", "inverter.rated_w=20", "--json", "--no-report", "--out", str(tmp_path)]
    assert main(["run", str(OFFGRID_HOME), *options]) == 0
    printed = capsys.readouterr()
    assert json.loads(printed.out) == home().summary({"inverter.rated_w": 20})
    assert "Note: The load peaks" in printed.err
    assert not (tmp_path / "report.html").exists()


def test_bad_input_exits_with_2_and_writes_nothing(tmp_path, capsys):
    assert main(["run", str(OFFGRID_HOME), "--set", "pv.paralel=6", "--out", str(tmp_path / "out")]) == 2
    assert "Did you mean 'pv.parallel'" in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


def test_a_full_disk_leaves_earlier_results_whole(tmp_path, monkeypatch, capsys):
    command = ["run", str(OFFGRID_HOME), "--no-report", "--out", str(tmp_path)]
    assert main(command) == 0
    before = {file: file.read_bytes() for file in tmp_path.iterdir()}

    def full(descriptor):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(os, "fsync", full)
    assert main([*command, "--set", "pv.parallel=2"]) == 2
    assert "Cannot write" in capsys.readouterr().err
    assert {file: file.read_bytes() for file in tmp_path.iterdir()} == before


@pytest.mark.parametrize("example", ["offgrid-home", "grid-home", "hydrogen-hybrid", "grid-plant"])
def test_init_writes_each_example_into_a_folder(tmp_path, example):
    assert main(["init", str(tmp_path / "site"), "--example", example]) == 0
    written = load_scenario(tmp_path / "site" / "scenario.toml")
    assert written.to_toml() == load_scenario(OFFGRID_HOME.with_stem(example)).to_toml()


def test_init_replaces_a_file_only_when_forced(tmp_path, capsys):
    path = tmp_path / "mine.toml"
    path.write_text("my work")
    assert main(["init", str(path)]) == 2
    assert main(["init", str(path), "--force", "--example", "gridhome"]) == 2
    assert "Did you mean 'grid-home'" in capsys.readouterr().err
    assert path.read_text() == "my work"
    assert main(["init", str(path), "--force"]) == 0
    assert load_scenario(path).name == "Off-grid home"
