"""Every battery and estimator in one model, so that OpenModelica builds once."""

import numpy as np
import pytest

from heliostore.fmi.export import Model, build_fmu
from heliostore.fmi.runtime import Fmu
from heliostore.parts.battery.catalogue import MODELS, PACKAGE
from support.batteries import HOUR

ESTIMATORS = ("CoulombCounting", "OpenCircuit", "RestPrediction", "Density", "Resistance", "Kalman")
BATTERIES = {model.class_name.lower(): (model.block, "") for model in MODELS.values()}
BATTERIES["lfp"] = (MODELS["tremblay"].block, f", data = {PACKAGE}.Data.LFP()")


def bench(folder):
    lines = ["model Bench", "  input Real power(start = 0);"]
    for name, (block, data) in BATTERIES.items():
        size = f"battery(cells = 6, capacityAh = 100, ages = true{data})"
        lines.append(f"  {block} {name}({size}, power = power, current = 0, T = 288.15);")
    for name in ESTIMATORS:
        more = ", hydrometer = 0" if name == "Density" else ""
        sensors = f"voltage = modifiedthevenin.v, current = modifiedthevenin.i{more}"
        clock = "" if name == "CoulombCounting" else "period = 59, "
        lines.append(f"  {PACKAGE}.Estimators.{name} {name.lower()}({clock}{sensors});")
    file = folder / "Bench.mo"
    file.write_text("\n".join([*lines, "end Bench;"]))
    return Model("Bench", (file,))


@pytest.mark.slow
def test_the_two_exporters_agree_on_a_cycle_that_meets_every_limit(tmp_path, openmodelica):
    power = np.repeat([-150, 0, -900, 100, 1500, 0, -40], [6, 6, 4, 8, 8, 6, 4]).astype(float)
    socs = [f"{name.lower()}.soc" for name in (*BATTERIES, *ESTIMATORS)]
    others = [f"{name}.{variable}" for name in BATTERIES for variable in ("v", "charged", "discharged")]
    builtin, reference = (
        Fmu(build_fmu(bench(tmp_path), exporter)).simulate(
            np.arange(power.size) * HOUR / 2, {"power": power}, outputs=socs + others, tolerance=1e-7
        )
        for exporter in ("builtin", "openmodelica")
    )
    for name in socs:
        assert np.ptp(reference[name]) > 0.05, name
        assert builtin[name] == pytest.approx(reference[name], abs=1e-4), name
    # The map's voltage steps on the hour, where either side is a right answer.
    for name in others:
        assert builtin[name][1::2] == pytest.approx(reference[name][1::2], rel=1e-4, abs=1e-3), name
    assert 3.2 < builtin["lfp.v"][0] / 6 < 3.4
