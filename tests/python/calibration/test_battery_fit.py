import tomllib
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.signal import lfilter

from heliostore.calibration.battery import fit_battery
from heliostore.calibration.battery_log import Log
from heliostore.cli import main
from heliostore.fmi.export import Model, build_fmu
from heliostore.fmi.runtime import Fmu
from heliostore.parts.battery import BatterySection
from heliostore.parts.battery.catalogue import MODELS

TRUE = {"E0": 3.6, "A": 0.5, "B": 0.9, "K": 0.005, "R": 0.04, "capacityFactor": 1.08}
CELL = "battery --model tremblay --cells 2 --capacity-ah 3"


def write_tremblay(name, steps, drawn_at_start=0.0, noise=0.004):
    """Two cells by the published formula, through steps of (amperes drawn, hours)."""
    i = np.concatenate([np.full(round(360 * hours), float(amperes)) for amperes, hours in steps])
    it = drawn_at_start + np.append(0, np.cumsum(i[:-1])) / 360
    kept = np.exp(-10 / 30)
    filtered = lfilter([0, 1 - kept], [1, -kept], i)
    e0, a, b, k, r, factor = TRUE.values()
    q, scale = (
        3 * factor,
        1 / factor,
    )  # the library's currents and charges are those of a cell of the rated size
    polarisation = np.where(filtered > 0, q / (q - it), q / (it + 0.1 * q)) * filtered + q / (q - it) * it
    volts = 2 * (e0 - scale * (r * i + k * polarisation) + a * np.exp(-b * scale * it))
    volts += np.random.default_rng(len(i)).normal(0, noise, len(i))
    pd.DataFrame({"time": 10 * np.arange(len(i)), "current": i, "voltage": volts}).to_csv(name, index=False)


def write_lead_acid(name, amperes):
    hours = np.linspace(0, 45 / amperes, 60)
    soc = 1 - amperes * hours / 50
    volts = 11.6 + 1.1 * soc - amperes * (0.02 + 0.003 / soc)
    pd.DataFrame({"time (h)": hours, "voltage": volts}).to_csv(name, index=False)


def test_parameters_are_recovered_from_noisy_logs_and_reach_a_scenario(fit):
    write_tremblay("slow.csv", [(0, 0.1), (0.6, 5.1), (0, 0.3)])
    write_tremblay("cycle.csv", [(-1.5, 1), (0, 0.2), (3, 1), (0, 0.2)], drawn_at_start=1.5)
    write_tremblay("other.csv", [(1.5, 1), (0, 0.5), (4, 0.35)])
    summary = fit(f"{CELL} slow.csv cycle.csv --holdout other.csv")
    assert {name: summary["parameters"][f"data.{name}"] for name in TRUE} == pytest.approx(TRUE, rel=0.02)
    assert (summary["rmse_v"], summary["holdout_rmse_v"]) == pytest.approx((0.004, 0.004), rel=0.15)
    assert summary["initial_soc"]["cycle.csv"] == pytest.approx(1 - 1.5 / 3.24, abs=0.002)
    assert summary["on_bound"] == summary["undetermined"] == []
    assert Path("out/residuals.png").read_bytes().startswith(b"\x89PNG")

    section = BatterySection(parameters="out/parameters.toml")
    assert (section.model_name, section.size.cells, section.size.capacity_ah) == ("tremblay", 2, 3)
    assert section.values("battery", 3600)["battery.data.R"] == summary["parameters"]["data.R"]


def test_held_out_logs_do_not_shape_the_fit(fit):
    write_tremblay("a.csv", [(0, 0.1), (1.5, 2)])
    write_tremblay("b.csv", [(3, 0.9)], noise=0.1)
    alone, judged = fit(f"{CELL} a.csv"), fit(f"{CELL} a.csv --holdout b.csv")
    assert alone["parameters"] == judged["parameters"]
    assert alone["holdout_rmse_v"] is None
    assert judged["holdout_rmse_v"] == pytest.approx(0.1, rel=0.15)


def test_a_log_that_is_never_full_takes_its_state_of_charge(fit):
    write_tremblay("part.csv", [(0, 0.1), (1.5, 0.8), (0, 0.2), (3, 0.2)], drawn_at_start=0.4 * 3.24)
    write_tremblay("whole.csv", [(0.6, 5.1)])
    assert fit(f"{CELL} part.csv whole.csv --initial-soc 0.6 --initial-soc 1")["rmse_v"] < 0.0045


def test_discharges_leave_the_charging_constants_undetermined(fit):
    write_lead_acid("a.csv", 2.5)
    write_lead_acid("b.csv", 10)
    summary = fit(
        "battery a.csv b.csv --current 2.5 --current 0.2C --model ciemat --cells 6 --capacity-ah 50"
    )
    assert summary["rmse_v"] < 0.01
    assert {"data.chargeVoltage", "data.chargePole"} <= set(summary["undetermined"])
    assert "data.chargeVoltage" not in tomllib.loads(Path("out/parameters.toml").read_text())["parameters"]


def test_a_datasheets_capacities_give_peukerts_exponent(fit):
    ratings = " ".join(
        f"--rating {hours}={100 * (hours / 10) ** (0.2 / 1.2):.2f}@1.5" for hours in (2, 5, 20, 100)
    )
    summary = fit(f"battery --model peukert --cells 6 --capacity-ah 100 {ratings}")
    assert summary["parameters"]["data.peukertExponent"] == pytest.approx(1.2, abs=0.005)
    assert summary["worst_percent"] < 0.2


@pytest.mark.slow
@pytest.mark.parametrize("model", [model for model in MODELS if model != "supercapacitor"])
def test_every_model_can_be_fitted_and_then_named_by_a_scenario(fit, model):
    write_lead_acid("a.csv", 2.5)
    write_lead_acid("b.csv", 10)
    summary = fit(
        f"battery a.csv b.csv --current 2.5 --current 10 --model {model} --cells 6 --capacity-ah 50"
    )
    has_constant_source = model in ("ideal", "peukert")
    assert summary["rmse_v"] < (0.45 if has_constant_source else 0.2 if model == "thevenin" else 0.06)
    assert BatterySection(parameters="out/parameters.toml").family == "lead-acid"


def test_a_supercapacitor_gives_its_capacitance(fit):
    seconds = np.arange(100)
    amperes = np.where(seconds < 5, 0, 10)
    volts = 2.7 - 10 * np.maximum(seconds - 5, 0) / 600 - 0.003 * amperes
    pd.DataFrame({"time": seconds, "current": amperes, "voltage": volts}).to_csv("cap.csv", index=False)
    values = fit("battery cap.csv --model supercapacitor --cells 1 --capacity-ah 0.4")["parameters"]
    assert 3600 * 0.4 * values["data.capacityFactor"] / 2.7 == pytest.approx(600, rel=0.01)


@pytest.mark.parametrize("exporter", ["builtin", pytest.param("openmodelica", marks=pytest.mark.slow)])
def test_the_record_is_modelica_that_holds_the_fitted_values(fit, request, exporter):
    if exporter == "openmodelica":
        request.getfixturevalue("openmodelica")
    write_tremblay("a.csv", [(0, 0.1), (1.5, 2)])
    values = fit("battery a.csv --model nonlinear-dynamic --cells 2 --capacity-ah 3 --name MyCell")[
        "parameters"
    ]
    Path("Probe.mo").write_text(
        "model Probe MyCell data; output Real y = data.ocv[3] + data.R*time; end Probe;"
    )
    model = Model("Probe", packages=(Path("out/MyCell.mo").absolute(), Path("Probe.mo").absolute()))
    y = Fmu(build_fmu(model, exporter)).simulate([0, 1])["y"]
    assert (y[0], y[1] - y[0]) == pytest.approx((values["data.ocv[3]"], values["data.R"]))
    assert np.all(np.diff([values[f"data.ocv[{k}]"] for k in range(1, 13)]) > 0)


def test_the_table_shows_errors_flags_and_progress(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    write_tremblay("[b].csv", [(1.5, 1)])
    assert main(f"fit {CELL} [b].csv --starts 1".split()) == 0
    printed = capsys.readouterr()
    assert all(text in printed.out for text in ("[b].csv", "rmse_v = 0.00", "not determined by the data"))
    assert "Fitting, 100%" in printed.err
    assert (tmp_path / "results" / "fit-battery" / "parameters.toml").exists()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("a.csv --model tremblai --cells 2", "Did you mean 'tremblay'"),
        ("a.csv --model tremblay --cells 1", "--cells counts those in series"),
        ("a.csv --model ciemat --cells 2", "does not cover cells of 3.7 V"),
        ("a.csv --model tremblay --cells 2 --current 1 --current 2", "given 2 times for 1 files"),
        ("a.csv --model tremblay --cells 2 --current fast", "--current takes numbers"),
        ("a.csv --model tremblay --cells 2 --column volts=a", "Did you mean 'voltage'"),
        ("a.csv --model tremblay --cells 2 --name end;x", "cannot name a Modelica record"),
        ("a.csv --model tremblay --cells 2 --temperature-c nan", "finite"),
        ("--model ciemat --cells 6 --rating 20=100@10.5", "voltage of one cell"),
        ("--model ciemat --cells 6", "at least one log"),
    ],
)
def test_mistakes_are_refused_before_anything_is_written(refusal, arguments, message):
    write_tremblay("a.csv", [(1.5, 1)])
    assert message in refusal(f"battery {arguments} --capacity-ah 3")


@pytest.mark.parametrize("duration_s", [1, 60 * 3600])
def test_a_log_whose_charge_does_not_suit_the_capacity_is_pointed_out(duration_s):
    seconds = np.linspace(0, duration_s, 50)
    log = Log("log", seconds, np.full(50, -2.0), np.linspace(4.1, 3.4, 50), np.full(50, 298.15))
    assert any("check --capacity-ah" in note for note in fit_battery([log], "rc", 1, 2, starts=1).notes)
