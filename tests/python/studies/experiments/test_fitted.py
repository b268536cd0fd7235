"""A fit's file in `simulate` and `export`."""

import io

import fmpy
import numpy as np
import pandas as pd
import pytest
from fmpy.validation import validate_fmu

from heliostore import Fmu, InputError, build_fmu
from heliostore.cli import main
from heliostore.files.parameter_file import ParameterFile
from heliostore.parts.battery.catalogue import MODELS
from heliostore.studies.experiments.fitted import with_fits

KALMAN = "Batteries.Blocks.KalmanEstimator"
OCV = {f"data.ocv[{k}]": volts for k, volts in enumerate(np.linspace(3.2, 4.1, 12), 1)}
RC = {"cells": 2, "capacityAh": 10, "data.E": 2.25, "data.K": 0, "data.R": 0}


@pytest.fixture
def fit(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def fit(model, values):
        (tmp_path / "fit.toml").write_text(ParameterFile(model, values).to_toml())
        return "fit.toml"

    return fit


@pytest.fixture
def command(capsys):
    def command(line, code=0):
        assert main(line.split()) == code
        return capsys.readouterr()

    return command


def block(name):
    return Fmu(build_fmu(f"Heliostore.{name}"))


@pytest.mark.parametrize("version", [2, 3])
def test_a_fitted_battery_is_exported_with_the_settings_on_top(fit, command, version):
    options = f"--parameters {fit('rc', RC)} --set battery.cells=4 --set current=-1 --fmi {version}"
    file = command(f"export Batteries.Blocks.RC {options}").out.strip()
    assert validate_fmu(file) == []
    assert fmpy.read_model_description(file).fmiVersion == f"{version}.0"
    result = fmpy.simulate_fmu(file, stop_time=3600)
    assert (result["v"][-1], result["soc"][-1]) == pytest.approx((4 * 2.25, 0.8 - 1 / 10))
    table = pd.read_csv(io.StringIO(command(f"simulate {file} --stop 3600").out))
    assert table["soc"].iloc[-1] == pytest.approx(0.7)


@pytest.mark.slow
def test_openmodelica_exports_the_values_too(openmodelica, fit, command):
    values = {"cells": 1, "capacityAh": 10, "data.ocv[7]": 2.02}
    options = f"--parameters {fit('nonlinear-dynamic', values)} --set battery.socStart=0.5 --set T=290"
    fmu = Fmu(
        command(f"export Batteries.Blocks.NonlinearDynamic {options} --exporter openmodelica").out.strip()
    )
    result = fmpy.simulate_fmu(fmu.path, stop_time=1, output=["v", "T"])
    assert (result["v"][0], result["T"][0]) == pytest.approx((2.02, 290))
    page = (fmu.folder / "documentation/index.html").read_text()
    assert "<td>battery.socStart</td><td>1</td><td>0.5</td>" in page


def test_the_data_of_another_model_are_refused(fit, command):
    err = command(
        f"simulate Batteries.Blocks.RC --stop 1 --parameters {fit('peukert', {'data.E': 2})}", 2
    ).err
    assert "has no such part. Take Batteries.Blocks.Peukert" in err
    with pytest.raises(InputError, match=r"Take Hydrogen\.Blocks\.FuelCell"):
        with_fits(block("Hydrogen.Blocks.ElectrolyserCurve"), [fit("fuel-cell", {"data.cells": 5})], {})


def test_modules_and_stacks_find_their_parts(fit):
    stack = with_fits(block("Hydrogen.Blocks.FuelCellCurve"), [fit("fuel-cell", {"data.cells": 5})], {})
    assert stack["data.cells"] == 5
    diode = {"PRef": 55, "ILRef": 3.46, "I0Ref": 8e-11, "aRef": 0.89, "Rs": 0.53, "RshRef": 134, "alphaSc": 0}
    file = fit("single-diode", {f"data.{name}": value for name, value in diode.items()})
    assert with_fits(block("PV.Blocks.MaximumPower"), [f"array={file}"], {})["array.data.Rs"] == 0.53


@pytest.mark.slow
@pytest.mark.parametrize("model", [name for name in MODELS if name != "map"])
def test_every_battery_model_finds_its_block_and_suits_the_kalman_filter(fit, model):
    file = fit(model, {"cells": 3, "capacityAh": 20})
    assert with_fits(Fmu(build_fmu(MODELS[model].block)), [file], {})["battery.cells"] == 3
    kalman = block(KALMAN)
    if model != "supercapacitor":
        assert kalman.checked_parameters(with_fits(kalman, [file], {}))["capacityAh"] == 20


@pytest.mark.parametrize("model", ["nonlinear-dynamic", "lithium-ion"])
def test_the_kalman_filter_takes_the_table_of_a_fit(fit, command, model, tmp_path):
    file = fit(model, {"cells": 4, "capacityAh": 50, "data.vMax": 4.3, "data.vMin": 2.5, **OCV})
    battery, times = Fmu(build_fmu(MODELS[model].block)), np.arange(0.0, 7200, 10)
    current = np.where(times % 1800 < 900, -10.0, 0)
    truth = battery.simulate(
        times, {"current": current}, with_fits(battery, [file], {"battery.socStart": 0.55})
    )
    pd.DataFrame({"time": times, "voltage": truth["v"], "current": current}).to_csv("log.csv", index=False)
    assert (
        "default table, which is for lead-acid"
        in command(f"simulate {KALMAN} --input log.csv --set cells=4", 2).err
    )
    assert "6 cells on its default table" in command(f"simulate {KALMAN} --input log.csv").err
    out, err = command(f"simulate {KALMAN} --input log.csv --parameters {file}")
    assert "default table" not in err
    assert pd.read_csv(io.StringIO(out))["soc"].iloc[-1] == pytest.approx(truth["soc"][-1], abs=0.02)
