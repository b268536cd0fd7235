"""The trackers, the supervisor and the firmware in closed loop."""

from itertools import groupby

import numpy as np
import pytest

from heliostore.fmi.export import build_fmu
from heliostore.fmi.runtime import Fmu
from support.sampled import drive

HOUR = 3600


def simulate(example, hours, step, outputs, parameters=None):
    fmu = Fmu(build_fmu(f"Heliostore.Examples.Electronics.{example}"))
    times = np.append(0, np.arange(0.5, hours * HOUR, step))
    return fmu.simulate(times, parameters=parameters, outputs=[*fmu.outputs, *outputs])


def sequence(values):
    return [value for value, _ in groupby(values)]


def test_the_regulator_goes_through_a_whole_charge_and_a_deep_discharge():
    run = simulate("RegulatedSystem", 22, 1, ["regulator.stage", "regulator.loadOn", "regulator.warningLamp"])
    assert sequence(run["regulator.stage"])[:4] == [1, 2, 3, 1]
    states = zip(run["regulator.warningLamp"], run["regulator.loadOn"], strict=True)
    assert sequence(states) == [(0, 1), (1, 1), (0, 0), (0, 1)]
    assert run["vBattery"].min() == pytest.approx(11.4 - 6 * 0.005 * 4, abs=0.01)


@pytest.mark.parametrize(("modules", "capacity", "rate"), [(3, 100, 0.05), (1, 25, 0.04), (1, 25, 0.01)])
def test_the_settled_current_stays_just_under_its_limit(modules, capacity, rate):
    parameters = {
        "pv.parallel": modules,
        "battery.capacityAh": capacity,
        "battery.socStart": 0.2,
        "regulator.setPoints.bulkRate": rate,
        "air.k": 283.15,
        "regulator.counter.dutyMax": 1,
    }
    current = simulate("RegulatedSystem", 0.5, 1, [], parameters)["iBattery"][300:]
    assert capacity * rate - 0.2 < current.min()
    assert current.max() <= capacity * rate


def test_the_boost_system_tracks_then_protects_the_battery_at_both_ends():
    run = simulate("BoostSystem", 18, 5, ["supervisor.mode"])
    morning = slice(HOUR // 5, 4 * HOUR // 5)
    assert run["pvPower"][morning].sum() > 0.99 * run["pvAvailable"][morning].sum()
    assert run["vBattery"].max() < 1.01 * 43.2
    assert run["soc"].max() == pytest.approx(0.9, abs=0.01)
    assert run["soc"][-1] == pytest.approx(0.3, abs=0.001)
    assert sequence(run["supervisor.mode"]) == [1, 4, 3, 5]


def test_a_boost_cannot_hold_a_cold_array_above_the_battery():
    run = simulate(
        "BoostSystem", 2, 5, ["pv.v", "pv.vMp"], {"air.k": 243.15, "supervisor.VMax": 60, "GNoon": 150}
    )
    assert run["pv.v"][-1] < run["vBattery"][-1] + 0.5 < run["pv.vMp"][-1]


@pytest.fixture(scope="module")
def supervisor():
    return Fmu(build_fmu("Heliostore.Control.Regulators.Supervisor"))


@pytest.mark.parametrize(
    ("readings", "mode", "back_off", "load_on"),
    [
        ({}, 1, False, True),
        ({"surplus": -100}, 2, False, True),
        ({"surplus": -100, "pvPower": 0}, 3, False, True),
        ({"soc": 0.96}, 4, True, True),
        ({"soc": 0.96, "surplus": -100}, 4, False, True),
        ({"v": 43.3}, 1, True, True),
        ({"soc": 0.29}, 5, False, False),
    ],
)
def test_the_supervisor_chooses_its_mode(supervisor, readings, mode, back_off, load_on):
    run = drive(supervisor, [(1, {"v": 40, "surplus": 100, "pvPower": 300, "soc": 0.6} | readings)])
    assert (run["mode"][0], run["backOff"][0], run["loadOn"][0]) == (mode, back_off, load_on)


def test_the_supervisor_has_hysteresis_at_both_ends(supervisor):
    levels = (0.96, 0.86, 0.84, 0.29, 0.39, 0.41)
    steps = [(1, {"v": 40, "surplus": 100, "pvPower": 300, "soc": soc}) for soc in levels]
    assert list(drive(supervisor, steps)["mode"]) == [4, 4, 1, 5, 5, 1]
