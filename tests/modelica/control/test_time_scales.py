"""The year-scale controller against the averaged converters under their sampled controllers."""

import numpy as np
import pytest

from support.homes import HOUR, bench, clear_days
from support.snippets import fmu_of

DAYLIGHT = np.arange(0, 12 * HOUR + 1, 600)
EXAMPLES = "Heliostore.Examples.Electronics"
UNTRACKED = pytest.mark.xfail(
    reason="2.6 % apart: the firmware rests at its highest duty, off the array's best voltage",
    raises=AssertionError,
    strict=True,
)


def year_scale_charge(noon, celsius, changes):
    def sun(seconds):
        return noon / 1000 * clear_days(seconds + 30)

    run = bench(12, sun=sun, celsius=celsius, changes=changes | {"battery.ageing": False})
    return run["chargeEnergy"].iloc[-1]


@pytest.mark.parametrize("soc", [0.35, 0.6])
@pytest.mark.parametrize("noon", [300, 600, 1000])
def test_a_day_of_the_boost_under_perturb_and_observe(noon, soc):
    fmu = fmu_of(f"extends {EXAMPLES}.BoostSystem(supervisor(socFull = 1));")
    sampled = fmu.simulate(DAYLIGHT, parameters={"GNoon": noon, "battery.socStart": soc}, tolerance=1e-4)
    # This supervisor holds 43.2 V and never floats.
    # The boost's diode drops 0.4 of 41 V; its resistances add little.
    alike = {"controller.absorption_h": 24, "controller.efficiency": 0.985, "battery.initial_soc": soc}
    assert year_scale_charge(noon, 25, alike) == pytest.approx(sampled["charged"][-1], rel=0.02)


@pytest.mark.parametrize(
    ("noon", "soc"),
    [
        *[(300, 0.3), (600, 0.6), (1000, 0.3), (1000, 0.6)],
        *(pytest.param(*case, marks=UNTRACKED) for case in [(300, 0.6), (600, 0.3)]),
    ],
)
def test_a_day_of_the_buck_under_the_three_stage_firmware(noon, soc):
    day = "sunset = 1e6, sunrise = 2e6, sun(y = G*sin(Modelica.Constants.pi*time/43200))"
    fmu = fmu_of(f"extends {EXAMPLES}.RegulatedSystem({day});")
    sampled = fmu.simulate(DAYLIGHT, parameters={"G": noon, "battery.socStart": soc}, tolerance=1e-4)
    alike = {"pv.module": "Siemens SM55", "pv.parallel": 1, "battery.cells": 6, "battery.capacity_ah": 25}
    found = year_scale_charge(noon, 29, alike | {"battery.initial_soc": soc})
    assert found == pytest.approx(sampled["charged"][-1], rel=0.02)
