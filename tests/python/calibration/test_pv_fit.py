from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pvlib import pvsystem

from heliostore.parts.pv import PVSection

TRUE = {"alphaSc": 0.004, "aRef": 1.6, "ILRef": 9.0, "I0Ref": 3e-10, "RshRef": 250, "Rs": 0.3}
CONDITIONS = list(product([150, 400, 700, 1000], [15, 35, 60]))
SHEET = "--cells 72 --isc-a 3.45 --voc-v 43.5 --imp-a 3.15 --vmp-v 35 --isc-a-per-k 0.0014"
PAN = """PVObject_=pvModule
  PVObject_Commercial=pvCommercial
    Model=Modèle 400
    Width=1.0
    Height=2.0
  End of PVObject pvCommercial

  NCelS=72
  Isc=10.40
  Voc=49.0
  Imp=9.85
  Vmp=40.6
  muISC=5.2
  muVocSpec=-140.0
  muPmpReq=-0.37
End of PVObject pvModule
"""


def diode(light, celsius, values=TRUE):
    return pvsystem.calcparams_desoto(
        light, celsius, *(values[name] for name in TRUE), values.get("EgRef", 1.121)
    )


def fields(summary):
    return {name.removeprefix("data."): value for name, value in summary["parameters"].items()}


def curve(light, celsius):
    volts = np.linspace(0, pvsystem.singlediode(*diode(light, celsius))["v_oc"], 80)
    noise = np.random.default_rng(light + celsius).normal(0, light * 5e-6, len(volts))
    amperes = pvsystem.i_from_v(volts, *diode(light, celsius)) + noise
    return pd.DataFrame({"G": light, "T": celsius, "V": volts, "I": amperes})


def assert_recovered(summary):
    found = fields(summary)
    for name, share in {"ILRef": 0.002, "aRef": 0.02, "Rs": 0.03, "RshRef": 0.15, "alphaSc": 0.05}.items():
        assert found[name] == pytest.approx(TRUE[name], rel=share), name
    assert found["PRef"] == pytest.approx(pvsystem.singlediode(*diode(1000, 25))["p_mp"], rel=0.002)


def test_parameters_are_recovered_from_noisy_curves_and_reach_a_scenario(fit):
    pd.concat(curve(*each) for each in CONDITIONS).to_csv("curves.csv", index=False)
    summary = fit("pv curves.csv --holdout-every 4 --cells 60")
    assert_recovered(summary)
    assert summary["holdout_rmse_percent"] < 0.2
    assert PVSection(parameters="out/parameters.toml").rated_w == pytest.approx(fields(summary)["PRef"])


def test_parameters_are_recovered_from_noisy_key_points(fit):
    light, celsius = np.transpose(CONDITIONS * 3)
    points = pd.DataFrame(pvsystem.singlediode(*diode(light, celsius)))[["i_sc", "v_oc", "i_mp", "v_mp"]]
    points *= np.random.default_rng(3).normal(1, 0.001, points.shape)
    points.assign(irradiance=light, temperature=celsius).to_csv(
        "matrix.csv", sep=";", decimal=",", index=False
    )
    assert_recovered(fit("pv matrix.csv"))


def test_one_curve_cannot_tell_the_effect_of_temperature(fit):
    curve(1000, 25)[["V", "I"]].to_csv("one.txt", header=False, index=False)
    summary = fit("pv one.txt --irradiance 1000 --temperature-c 25")
    assert {"data.alphaSc", "data.EgRef", "dark shunt over RshRef"} <= set(summary["undetermined"])
    assert "data.Rs" not in summary["undetermined"]
    assert "one irradiance" in summary["notes"][-1]
    assert fields(summary)["Rs"] == pytest.approx(0.3, rel=0.03)


@pytest.mark.parametrize(
    ("arguments", "watts", "volts_at_35"),
    [("m.PAN", 9.85 * 40.6, None), (f"{SHEET} --voc-v-per-k -0.152", 110.25, 41.98)],
)
def test_a_datasheet_is_reproduced(fit, arguments, watts, volts_at_35):
    Path("m.PAN").write_bytes(PAN.replace("\n", "\r\n").encode("cp1252"))
    found = fields(fit(f"pv {arguments}"))
    assert pvsystem.singlediode(*diode(1000, 25, found))["p_mp"] == pytest.approx(watts, rel=1e-4)
    if volts_at_35:
        assert pvsystem.singlediode(*diode(1000, 35, found))["v_oc"] == pytest.approx(volts_at_35, abs=0.02)
    else:
        assert found["area"] == 2


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("", "Give either files of measurements, or a datasheet"),
        (f"{SHEET} --voc-v-per-k -152", "not mV/K"),
        ("--cells 72 --isc-a 3.45", "--voc-v: Field required"),
        ("cut.PAN", "not a module's whole PAN file"),
        ("bare.csv", "no irradiance. Give it with --irradiance"),
        ("half.csv", "line 2: the curve that starts here"),
    ],
)
def test_mistakes_are_refused(refusal, arguments, message):
    Path("cut.PAN").write_text(PAN[:150])
    curve(1000, 25)[["V", "I"]].to_csv("bare.csv", index=False)
    curve(1000, 25)[:40].to_csv("half.csv", index=False)
    assert message in refusal(f"pv {arguments}")
