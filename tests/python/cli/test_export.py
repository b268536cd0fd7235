import shutil
import subprocess
import sys
import zipfile
from importlib.util import find_spec
from pathlib import Path

import fmpy
import pytest
from fmpy.validation import validate_fmu

from heliostore.cli import main
from heliostore.fmi.runtime import Fmu
from support.library import FMUS

BATTERY = "Batteries.Blocks.CIEMAT"
needs_zig = pytest.mark.skipif(not find_spec("ziglang"), reason="ziglang is not installed")


@pytest.fixture(autouse=True)
def no_openmodelica(monkeypatch):
    for module in ("heliostore.fmi.export.openmodelica", "heliostore.fmi.export.openmodelica.installation"):
        monkeypatch.setattr(f"{module}.find_omc", lambda: None)


def test_without_openmodelica_it_says_that_it_used_the_built_in_exporter(tmp_path, capsys):
    assert main(["export", BATTERY, "--out", str(tmp_path)]) == 0
    out, err = capsys.readouterr()
    assert "built-in exporter" in err
    assert Path(out.strip()) == tmp_path / "Heliostore_Batteries_Blocks_CIEMAT.fmu"
    assert validate_fmu(out.strip()) == []


@pytest.mark.slow
def test_openmodelica_is_used_when_it_is_there(openmodelica, tmp_path, capsys, monkeypatch):
    monkeypatch.undo()
    assert main(["export", BATTERY, "--out", str(tmp_path)]) == 0
    out, err = capsys.readouterr()
    assert "OpenModelica" in err
    assert "OpenModelica" in Fmu(out.strip()).description.generationTool


def test_all_exports_the_catalogue(tmp_path):
    assert main(["export", "--all", "--out", str(tmp_path)]) == 0
    assert {file.stem for file in tmp_path.iterdir()} == {
        f"Heliostore_{name.replace('.', '_')}" for name in FMUS
    }


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("", "--all"),
        (f"{BATTERY} --all", "not both"),
        (f"{BATTERY} Batteries.Blocks.CIEMA", "Did you mean"),
        (f"{BATTERY} --exporter openmodelica", "openmodelica.org"),
        (f"{BATTERY} --exporter openmodelica --platform win64", "this machine only"),
    ],
)
def test_bad_requests_write_nothing(arguments, message, tmp_path, capsys):
    assert main(["export", *arguments.split(), "--out", str(tmp_path)]) == 2
    assert message in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []


def exported_for(platforms, folder):
    assert main(["export", BATTERY, "--out", str(folder), *(f"--platform={name}" for name in platforms)]) == 0
    return next(folder.glob("*.fmu"))


@needs_zig
@pytest.mark.slow
def test_one_fmu_holds_three_platforms(tmp_path):
    file = exported_for(["linux64", "win64", "darwin64"], tmp_path)
    with zipfile.ZipFile(file) as archive:
        heads = {
            Path(name).suffix: archive.read(name)[:2] for name in archive.namelist() if "binaries/" in name
        }
    assert heads == {".so": b"\x7fE", ".dll": b"MZ", ".dylib": b"\xcf\xfa"}
    assert validate_fmu(str(file)) == []


@needs_zig
@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("wine"), reason="Wine is not installed")
def test_the_windows_binary_gives_the_same_result_under_wine(tmp_path, monkeypatch):
    fmu = Fmu(exported_for(["linux64", "win64"], tmp_path))
    source, importer = Path(__file__).with_name("windows_importer.c"), tmp_path / "importer.exe"
    zig = [sys.executable, "-m", "ziglang", "cc", "-target", "x86_64-windows-gnu"]
    subprocess.run([*zig, f"-I{Path(fmpy.__file__).parent / 'c-code'}", source, "-o", importer], check=True)
    references = [str(fmu.variables[name].valueReference) for name in ("power", "v")]
    shutil.copy(next(fmu.folder.glob("binaries/win64/*.dll")), tmp_path / "model.dll")
    monkeypatch.setenv("WINEPREFIX", str(tmp_path / "wine"))
    monkeypatch.setenv("WINEDEBUG", "-all")
    command = ["wine", importer, "model.dll", fmu.description.guid, *references, "-60"]
    finished = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True, timeout=600)
    here = fmpy.simulate_fmu(fmu.path, stop_time=36000, output_interval=3600, start_values={"power": -60})
    assert here["v"][0] - here["v"][-1] > 0.1
    assert list(map(float, finished.stdout.split())) == pytest.approx(here["v"][1:], rel=1e-9)
