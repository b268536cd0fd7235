import numpy as np
import pytest

from heliostore.parts.battery.catalogue import MODELS
from heliostore.parts.records import record_values
from support.batteries import HOUR, drive

TIMES = np.arange(0, 6 * HOUR, 20)
LI_ION = [
    (model, chemistry)
    for model in ("lithium-ion", "tremblay", "nonlinear-dynamic")
    for chemistry in ("nmc", "lfp")
]


def li_ion(model, chemistry, power, soc, **data):
    data = record_values(MODELS[model].records[chemistry]) | data
    return drive(model, TIMES, power=power, cells=1, capacityAh=10, socStart=soc, data=data), data


@pytest.mark.parametrize(("model", "chemistry"), LI_ION)
def test_a_charge_is_constant_current_and_then_constant_voltage(model, chemistry):
    limit = {"nmc": 4.1, "lfp": 3.52}[chemistry]
    run, _ = li_ion(model, chemistry, 1000, 0.2, vMax=limit)
    at_current = np.isclose(run["i"], 10)
    assert at_current[:50].all()
    assert run["v"].max() == pytest.approx(limit)
    held = ~at_current & (run["soc"] < 0.98) & (run["i"] > 0.02)
    assert held.sum() > 5
    assert run["v"][held] == pytest.approx(limit)
    assert run["i"][-1] < 0.01


@pytest.mark.parametrize(("model", "chemistry"), LI_ION)
def test_a_discharge_keeps_to_the_current_and_voltage_limits(model, chemistry):
    run, data = li_ion(model, chemistry, -1000, 0.9, socMin=0)
    assert run["i"].min() == pytest.approx(-20)
    assert run["v"][run["i"] < 0].min() == pytest.approx(data["vMin"])


@pytest.mark.parametrize(("power", "final_soc"), [(10, 0.7), (-10, 0.4)])
def test_power_is_met_until_the_window_ends(power, final_soc):
    run, _ = li_ion("tremblay", "nmc", power, 0.5, socMin=0.4, socMax=0.7)
    assert (run["v"] * run["i"])[:30] == pytest.approx(power)
    assert run["soc"][-1] == pytest.approx(final_soc, abs=1e-6)
