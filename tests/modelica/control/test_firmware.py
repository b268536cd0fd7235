"""The regulator's rule table, row by row, on readings that the test dictates."""

import numpy as np
import pytest

from heliostore.fmi.export import Model, build_fmu
from heliostore.fmi.runtime import Fmu
from support.sampled import drive

BULK, ABSORPTION, FLOAT, EQUALISATION = 1, 2, 3, 4
KELVIN = 273.15
FIRMWARE = "Heliostore.Control.Regulators.Blocks.Firmware"
LAMPS = ("bulkLamp", "absorptionLamp", "floatLamp", "warningLamp", "loadOffLamp")
TO_FLOAT = [(1, {"v": 14.45, "i": 2}), (1, {"v": 14.4, "i": 0.1}), (1, {"v": 13.6})]
EQUALISING = {"setPoints.equalisePeriod": 1000, "setPoints.equaliseTime": 50}


@pytest.fixture(scope="module")
def firmware():
    return Fmu(build_fmu(FIRMWARE))


@pytest.fixture(scope="module")
def run(firmware):
    def run(*steps, parameters=None, fmu=firmware):
        (seconds, first), *rest = steps
        start = (seconds, {"v": 12.8, "i": 1, "T": 25 + KELVIN} | first)
        outputs = [*fmu.outputs, "counter.count", "sensors.vRead", "sensors.iRead", "sensors.TRead"]
        return drive(fmu, [start, *rest], parameters, outputs)

    return run


def test_bulk_lasts_until_the_voltage_first_reaches_14_4(run):
    stages = run((1, {"v": 14.38}), (1, {"v": 14.41}), (1, {"v": 14.0}))["stage"]
    assert list(stages) == [BULK, ABSORPTION, ABSORPTION]


def test_bulk_limits_the_current_to_a_fifth_of_the_capacity(run):
    counts = run((1, {"i": 4.8}), (1, {"i": 4.8}), (1, {"i": 4.9}), (1, {"i": 5.0}))["counter.count"]
    assert list(np.diff(counts)) == [1, 0, -1]


@pytest.mark.parametrize(("before", "limit"), [(TO_FLOAT[:1], 14.4), (TO_FLOAT, 13.6)])
def test_absorption_and_float_steer_towards_their_voltages(run, before, limit):
    counts = run(*before, (1, {"v": limit - 0.02}), (1, {"v": limit}), (1, {"v": limit + 0.02}))[
        "counter.count"
    ]
    assert list(np.diff(counts)[-3:]) == [1, 0, -1]


def test_absorption_ends_under_a_hundredth_of_the_capacity(run):
    stages = run(TO_FLOAT[0], (1, {"v": 14.4, "i": 0.27}), (1, {"i": 0.23}))["stage"]
    assert list(stages) == [ABSORPTION, ABSORPTION, FLOAT]


def test_a_cloud_does_not_end_absorption(run):
    assert run(TO_FLOAT[0], (60, {"v": 13.2, "i": 0}))["stage"][-1] == ABSORPTION


def test_absorption_lasts_two_hours_at_most(run):
    stages = run((7300, {"v": 14.41, "i": 2}))["stage"]
    assert np.sum(stages == ABSORPTION) == 7200
    assert stages[-1] == FLOAT


def test_float_returns_to_bulk_under_12_6(run):
    assert list(run(*TO_FLOAT, (1, {"v": 12.62}), (1, {"v": 12.58}))["stage"][-2:]) == [FLOAT, BULK]


def test_the_warning_is_lit_under_11_8_while_the_load_is_connected(run):
    result = run((1, {"v": 11.82}), (1, {"v": 11.78}), (10, {"v": 11.3}), (1, {"v": 11.7}))
    assert list(result["warningLamp"][[0, 1, 2, -1]]) == [0, 1, 1, 0]


def test_the_load_goes_off_after_five_seconds_under_11_4(run):
    assert run((60, {"v": 11.42}))["loadOn"].all()
    assert list(run((7, {"v": 11.38}))["loadOn"]) == [1] * 5 + [0] * 2


def test_motor_starts_do_not_disconnect_the_load(run):
    assert run(*[(4, {"v": 10.5}), (1, {"v": 12})] * 5)["loadOn"].all()


def test_the_load_returns_above_12_4(run):
    assert list(run((10, {"v": 11}), (1, {"v": 12.38}), (1, {"v": 12.42}))["loadOn"][-2:]) == [0, 1]


def test_the_load_is_off_under_minus_seven_degrees_until_it_thaws(run):
    steps = [(1, {"v": 13.6, "T": celsius + KELVIN}) for celsius in (-6.5, -7.5, -6, -4.5)]
    assert list(run(*steps)["loadOn"]) == [1, 0, 0, 1]


@pytest.mark.parametrize(("celsius", "threshold"), [(29, 14.28), (10, 14.85), (45, 13.8)])
def test_thresholds_move_by_five_millivolts_a_kelvin_and_cell(run, celsius, threshold):
    stages = run((1, {"v": threshold - 0.015, "T": celsius + KELVIN}), (1, {"v": threshold + 0.015}))["stage"]
    assert list(stages) == [BULK, ABSORPTION]


def test_a_set_point_beyond_the_sensor_still_limits_the_voltage(run):
    result = run((5, {"v": 16, "T": -5 + KELVIN}))
    assert result["stage"][-1] == ABSORPTION
    assert list(np.diff(result["counter.count"])) == [-1] * 4


def test_each_state_lights_its_own_lamps(run):
    result = run((1, {}), *TO_FLOAT, (1, {"v": 11.6}), (10, {"v": 11}))
    lit = [{lamp for lamp in LAMPS if result[lamp][row]} for row in (0, 1, 3, 4, -1)]
    assert lit == [
        {"bulkLamp"},
        {"absorptionLamp"},
        {"floatLamp"},
        {"bulkLamp", "warningLamp"},
        {"bulkLamp", "loadOffLamp"},
    ]


def test_the_duty_climbs_one_count_a_second_from_63_to_85_percent(run):
    duty = run((70, {}))["duty"]
    assert duty * 255 == pytest.approx(np.minimum(162 + np.arange(70), 217))


@pytest.mark.parametrize("excess", [{"v": 14.9}, {"i": 6}])
def test_the_limits_win_over_the_duty_floor(run, excess):
    assert list(run((170, excess))["counter.count"][[0, 100, -1]]) == [160, 60, 0]


def test_readings_have_ten_bits_and_saturate(run):
    result = run((1, {"v": 12.3456, "i": 1.234, "T": 300.1}), (1, {"v": 20, "i": 20}), (1, {"v": 0, "i": -3}))
    assert (result["sensors.vRead"] - 10) * 1024 / 5 == pytest.approx([480, 1023, 0])
    assert result["sensors.iRead"] * 1024 / 10 == pytest.approx([126, 1023, 0])
    assert result["sensors.TRead"][0] * 0.01 * 1024 / 5 == pytest.approx(615)


def test_equalisation_falls_due_and_counts_only_time_at_its_voltage(run):
    steps = *TO_FLOAT, (1010, {}), (1, {"v": 14.45, "i": 2}), (100, {"v": 14.5}), (60, {"v": 14.7})
    result = run(*steps, parameters=EQUALISING)
    assert list(result["stage"][[990, 1010, 1013, -1]]) == [FLOAT, BULK, EQUALISATION, FLOAT]
    assert np.sum(result["stage"] == EQUALISATION) == 150


@pytest.mark.parametrize(("parameters", "stage"), [(EQUALISING, EQUALISATION), (None, ABSORPTION)])
def test_a_deep_discharge_calls_for_equalisation_if_the_battery_takes_it(run, parameters, stage):
    assert run((10, {"v": 11}), (2, {"v": 14.45}), parameters=parameters)["stage"][-1] == stage


def with_mode(mode):
    charger = f"Heliostore.Control.Regulators.ChargeModes.{mode}"
    return Fmu(build_fmu(Model(FIRMWARE, redeclare={"charger": charger})))


@pytest.mark.parametrize(
    ("mode", "amperes", "volts"),
    [("ConstantCurrent", 2.5, 15.0), ("ConstantVoltage", 5, 14.1), ("Trickle", 0.25, 14.4)],
)
def test_the_other_modes_keep_their_limits(run, mode, amperes, volts):
    below = {"v": volts - 0.05, "i": 0.7 * amperes}
    steps = (2, below), (1, {"i": 1.02 * amperes}), (1, below | {"v": volts + 0.05}), (1, below)
    assert list(np.diff(run(*steps, fmu=with_mode(mode))["counter.count"])) == [1, -1, -1, 1]


def test_pulses_resume_at_the_duty_that_they_left(run):
    duty = run((59, {}), fmu=with_mode("Pulsed"))["duty"]
    assert list(duty > 0) == [True] * 19 + [False] * 10 + [True] * 20 + [False] * 10
    assert duty[29] == duty[18]
