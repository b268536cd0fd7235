"""What all commands share, and the small commands `models` and `doctor`."""

import json
import subprocess
import sys

import pytest

from heliostore import __version__
from heliostore.cli import main
from heliostore.cli.options import parse_value


def test_help_loads_no_heavy_library():
    command = [sys.executable, "-X", "importtime", "-m", "heliostore", "--help"]
    finished = subprocess.run(command, capture_output=True, text=True, check=True)
    loaded = {line.rpartition("|")[2].strip() for line in finished.stderr.splitlines()}
    assert "typer" in loaded
    assert not loaded & {"numpy", "pandas", "pydantic", "fmpy", "matplotlib", "casadi", "rich"}
    assert "simulate" in finished.stdout


def test_what_native_code_prints_stays_out_of_the_result():
    code = "import os, heliostore.cli as cli; cli.main(); os.write(1, b'from C')"
    finished = subprocess.run([sys.executable, "-c", code, "--version"], capture_output=True, text=True)
    assert (finished.stdout, finished.stderr) == (f"heliostore {__version__}\n", "from C")


def test_version_and_usage_errors(capsys):
    assert main(["--version"]) == 0
    assert capsys.readouterr().out == f"heliostore {__version__}\n"
    assert main(["export", "--platform", "amiga"]) == 2


def test_an_unexpected_error_shows_its_traceback_only_on_request(monkeypatch, capsys):
    monkeypatch.setattr("heliostore.fmi.export.catalogue.Catalogue.fmus", lambda _: 1 / 0)
    assert main(["models"]) == 1
    assert capsys.readouterr().err.startswith("Error: Unexpected ZeroDivisionError")
    monkeypatch.setenv("HELIOSTORE_DEBUG", "1")
    with pytest.raises(ZeroDivisionError):
        main(["models"])


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("6", 6),
        ("1e3", 1000.0),
        (".5", 0.5),
        ("True", True),
        ("[1, 2.5]", [1, 2.5]),
        ('"6"', "6"),
        ("Siemens SM55", "Siemens SM55"),
        ("2020-01-01", "2020-01-01"),
        ("5 # of them", "5 # of them"),
        ("1\nother = 2", "1\nother = 2"),
    ],
)
def test_values_are_toml_or_else_text(text, value):
    assert (parse_value(text), type(parse_value(text))) == (value, type(value))


def test_models_lists_the_catalogue_and_packages(capsys):
    assert main(["models"]) == 0
    listing = capsys.readouterr().out
    assert "Systems.StandAlone" in listing
    assert "BaseClasses" not in listing
    assert main(["models", "PV", "--json"]) == 0
    groups = json.loads(capsys.readouterr().out)
    assert "Heliostore.PV.Blocks.Curve" in groups["fmus"]
    assert "Heliostore.PV.Array" in groups["components"]
    assert "Heliostore.PV.Data.SiemensSM55" in groups["records"]


def test_models_shows_an_interface_with_arrays_folded(capsys):
    assert main(["models", "Hydrogen.Blocks.FuelCellCurve", "--json"]) == 0
    groups = json.loads(capsys.readouterr().out)
    assert {entry["name"]: entry["unit"] for entry in groups["outputs"]} == {"voltage": "V"}
    assert "data.E[1:3]" in [entry["name"] for entry in groups["parameters"]]


def test_doctor_passes_here_and_fails_without_a_compiler(capsys, monkeypatch):
    assert main(["doctor"]) == 0
    assert "compiled and ran" in capsys.readouterr().out
    monkeypatch.setenv("CC", "no-such-compiler")
    assert main(["doctor"]) == 1
    assert "FAILED" in capsys.readouterr().out
