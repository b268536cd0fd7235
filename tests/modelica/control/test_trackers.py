"""Each tracker on a curve of the test's own. With a converter and shade they are in the validation suites."""

import numpy as np
import pytest

from support.snippets import fmu_of

TRACKERS = ("PerturbAndObserve", "IncrementalConductance", "Sweep")
# v = 50 (1 - duty) and i = light (1 - (v/40)^8), whose power peaks at v = 40/9^(1/8).
PEAK_DUTY = 1 - 40 / 9 ** (1 / 8) / 50
BENCH = "input Real light(start = 1); input Boolean backOff(start = false);\n" + "\n".join(
    f"Heliostore.Control.Trackers.{name} my{name}(backOff = backOff, v = 50*(1 - my{name}.duty),"
    f" i = max(light*(1 - (my{name}.v/40)^8), 0));"
    for name in TRACKERS
)
TIMES = np.append(0, np.arange(0.05, 100, 0.1))
each_tracker = pytest.mark.parametrize("name", TRACKERS)


def duties(name, inputs=None, **parameters):
    parameters = {f"my{name}.{key}": value for key, value in parameters.items()}
    return fmu_of(BENCH).simulate(TIMES, inputs, parameters, [f"my{name}.duty"])[f"my{name}.duty"]


@each_tracker
@pytest.mark.parametrize("start", [0, 0.1, 0.95])
def test_the_peak_is_found_from_open_and_from_short_circuit(name, start):
    assert duties(name, dutyStart=start)[-50:] == pytest.approx(PEAK_DUTY, abs=0.01)


@each_tracker
def test_the_peak_is_found_again_after_a_night(name):
    light = (TIMES < 20) | (TIMES > 60)
    assert duties(name, {"light": light})[-50:] == pytest.approx(PEAK_DUTY, abs=0.01)


@each_tracker
def test_the_duty_stays_within_its_limits(name):
    duty = duties(name, dutyMin=0.45, dutyMax=0.6)
    assert (duty.min(), duty.max() <= 0.6) == (0.45, True)


@each_tracker
def test_backing_off_only_lowers_the_duty_and_tracking_resumes(name):
    backing = (TIMES > 30) & (TIMES < 50)
    duty = duties(name, {"backOff": backing}, **({"interval": 35} if name == "Sweep" else {}))
    assert np.all(np.diff(duty[backing]) <= 0)
    assert duty[backing][-1] == 0
    assert duty[-50:] == pytest.approx(PEAK_DUTY, abs=0.01)


def test_incremental_conductance_comes_to_rest():
    assert np.ptp(duties("IncrementalConductance")[-200:]) == 0


def test_sweeps_repeat_at_their_interval():
    starts = TIMES[duties("Sweep", interval=30) == 0]
    assert starts == pytest.approx([0.15, 30.15, 60.15, 90.15])
