"""Run as root, these go through a script; run as anyone else, through OMPython."""

import math
import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress

import psutil
import pytest
from fmpy import simulate_fmu

from heliostore.errors import InputError, SimulationError
from heliostore.fmi.export.model import Model
from heliostore.fmi.export.openmodelica import export, find_msl, find_omc, version
from heliostore.fmi.export.openmodelica.session import quoted, send

DECAY = "model Decay\n  output Real x(start = 1, fixed = true);\nequation\n  der(x) = -x;\nend Decay;\n"


@pytest.fixture
def nothing_installed(tmp_path, monkeypatch):
    for variable in ("OPENMODELICAHOME", "OPENMODELICALIBRARY", "MODELICAPATH", "APPDATA"):
        monkeypatch.delenv(variable, raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("HOME", str(tmp_path))


def model_in(folder, source):
    folder.mkdir(exist_ok=True)
    (folder / "Decay.mo").write_text(source)
    return Model("Decay", (folder / "Decay.mo",))


def working_in(folder):
    """The processes whose working folder lies in this one."""
    found = []
    for process in psutil.process_iter():
        with suppress(psutil.Error):
            if process.cwd().startswith(str(folder)):
                found.append(process.name())
    return found


def eventually(condition):
    deadline = time.monotonic() + 120
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.1)
    return condition()


def test_without_omc_the_message_says_how_to_install_it(nothing_installed, tmp_path):
    assert (find_omc(), find_msl()) == (None, None)
    for attempt in (version, lambda: export(Model("Heliostore.PV.Blocks.Curve"), tmp_path / "a.fmu")):
        with pytest.raises(InputError, match=r"openmodelica\.org.*--exporter builtin"):
            attempt()


def test_only_version_4_of_the_standard_library_is_taken(nothing_installed, tmp_path, monkeypatch):
    for name in ("Modelica 3.2.3", "ModelicaServices 4.0.0", "Modelica 4.1.0", "Modelica 4.0.0+maint.om"):
        (tmp_path / name).mkdir()
        (tmp_path / name / "package.mo").touch()
    monkeypatch.setenv("MODELICAPATH", f"{tmp_path / 'absent'}{os.pathsep}{tmp_path}")
    assert find_msl() == tmp_path / "Modelica 4.0.0+maint.om"


def test_text_stays_text_in_a_command(openmodelica, tmp_path):
    text = 'é"); writeFile("made", ""); ("\\'
    echo, error = send([quoted(text), "noSuchFunction()"], tmp_path)
    assert (echo.value, echo.messages) == (text, "")
    assert "noSuchFunction not found" in error.messages
    assert not (tmp_path / "made").exists()
    assert working_in(tmp_path) == []


def test_the_time_limit_ends_omc_and_what_it_started(openmodelica, tmp_path, monkeypatch):
    monkeypatch.setenv("HELIOSTORE_OMC_TIMEOUT", "4")
    with pytest.raises(SimulationError, match="did not finish in 4 s"):
        send(['system("sleep 600")'], tmp_path)
    assert eventually(lambda: not working_in(tmp_path))


def test_an_omc_that_ends_early_is_reported(openmodelica, tmp_path):
    with pytest.raises(SimulationError, match="stopped early"):
        send(["exit(1)", "getVersion()"], tmp_path)


@pytest.mark.slow
def test_omc_does_not_outlive_a_killed_caller(openmodelica, tmp_path):
    folder = f"pathlib.Path({str(tmp_path)!r})"
    code = f"import pathlib, {send.__module__} as s; s.send(['system(\"sleep 5\")'], {folder})"
    with subprocess.Popen([sys.executable, "-c", code]) as caller:
        assert eventually(lambda: "sleep" in working_in(tmp_path))
        caller.kill()
    assert eventually(lambda: not working_in(tmp_path))


@pytest.mark.slow
@pytest.mark.parametrize("mistake", ["-x x", "-y"], ids=["syntax", "unknown name"])
def test_compiler_errors_give_file_and_line(mistake, openmodelica, tmp_path):
    with pytest.raises(InputError, match=r"Decay\.mo:4: Error"):
        export(model_in(tmp_path, DECAY.replace("-x", mistake)), tmp_path / "a.fmu")
    assert not (tmp_path / "a.fmu").exists()


@pytest.mark.slow
def test_the_fmu_has_error_control_in_both_interfaces(openmodelica, tmp_path, monkeypatch):
    (tmp_path / "scratch").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "scratch"))
    export(model_in(tmp_path / 'my "own" modèls', DECAY), tmp_path / "a.fmu")
    assert list((tmp_path / "scratch").iterdir()) == working_in(tmp_path) == []
    for interface in ("CoSimulation", "ModelExchange"):
        result = simulate_fmu(str(tmp_path / "a.fmu"), stop_time=2, output_interval=2, fmi_type=interface)
        assert result["x"][-1] == pytest.approx(math.exp(-2), rel=1e-3)  # one Euler step would give -1
