"""The year-scale controllers, on the example's 18 cells and 92 Ah."""

import numpy as np
import pvlib
import pytest

from support.homes import DAY, HOUR, bench, clear_days, home

IDLE, BULK, ABSORPTION, FLOAT, EQUALISE = range(5)
CELLS = 18
DROOP = 2.1e-3  # a stage begins 1 mV early, and its voltage sags by 1 mV at C/5


def cell_volts(run, stage, cells=CELLS):
    volts = run.loc[run["stage"] == stage, "batteryVoltage"].to_numpy() / cells
    assert volts.size
    return volts


def sequence(run):
    stages = run["stage"]
    return list(stages[stages.diff() != 0])


def cuts(run):
    """When the load goes off or comes back."""
    connected = run["controller.disconnect.connected"]
    return run.index[connected.diff().fillna(0) != 0]


def discharge(hours, **settings):
    return bench(hours, watch=["controller.disconnect.connected"], **settings)


def test_bulk_absorption_and_float_at_29_degrees():
    run = bench(8, sun=1000, celsius=29, changes={"pv.parallel": 20, "battery.initial_soc": 0.1})
    assert sequence(run) == [BULK, ABSORPTION, FLOAT]
    assert run.loc[run["stage"] == BULK, "battery.i"].to_numpy() == pytest.approx(92 / 5)
    assert cell_volts(run, ABSORPTION) == pytest.approx(14.28 / 6, abs=DROOP)
    assert cell_volts(run, FLOAT) == pytest.approx(13.48 / 6, abs=DROOP)
    assert run["stageTime[2]"].iloc[-1] == pytest.approx(2 * HOUR)


@pytest.mark.parametrize(("celsius", "compensated"), [(0, 0), (45, 45), (65, 50), (-35, -20)])
def test_the_float_voltage_follows_temperature_within_bounds(celsius, compensated):
    run = bench(6, sun=1000, celsius=celsius, changes={"battery.initial_soc": 0.9})
    assert cell_volts(run, FLOAT).max() == pytest.approx(13.6 / 6 - 0.005 * (compensated - 25), abs=DROOP)


def test_the_tail_current_ends_absorption():
    run = bench(12, sun=1000, changes={"controller.absorption_h": 24, "battery.initial_soc": 0.9})
    assert sequence(run)[-2:] == [ABSORPTION, FLOAT]
    assert run.loc[run["stage"] == ABSORPTION, "battery.i"].iloc[-1] == pytest.approx(0.92, rel=0.02)


def test_a_cloud_is_not_taken_for_a_full_battery():
    run = bench(1.5, sun=lambda seconds: np.where(abs(seconds - 1800) < 600, 20, 1000))
    assert run["battery.i"].min() < 0.92
    assert sequence(run) == [ABSORPTION]


def test_a_discharge_at_dusk_returns_float_to_bulk():
    run = bench(47, sun=clear_days, demand=40)
    assert sequence(run) == [IDLE, BULK, ABSORPTION, FLOAT, BULK] * 2 + [IDLE]


def test_the_load_comes_before_the_battery_and_leaves_its_set_point_alone():
    idle, loaded = (bench(4, sun=1000, demand=watts) for watts in (0, 100))
    assert loaded["battery.i"].to_numpy() == pytest.approx(idle["battery.i"].to_numpy(), rel=1e-3)
    assert loaded["servedEnergy"].iloc[-1] == pytest.approx(100 * 4 * HOUR)


def test_power_above_the_rating_is_spilled():
    run = bench(0.1, sun=1000, changes={"controller.rated_w": 100, "battery.initial_soc": 0.3}).iloc[-1]
    assert run["chargeEnergy"] == pytest.approx(100 * 360)
    assert run["converterLossEnergy"] == pytest.approx((100 / 0.98 - 100) * 360)
    assert run["spilledEnergy"] == pytest.approx(run["pvAvailableEnergy"] - 100 / 0.98 * 360)


def test_the_load_is_cut_at_11_4_volts_and_returns_at_12_4():
    run = discharge(30, demand=100, sun=lambda seconds: np.maximum(seconds - DAY, 0) / 30, step=5)
    off, on = cuts(run)[:2]
    assert run["batteryVoltage"][off - 5] / CELLS == pytest.approx(11.4 / 6, abs=1e-3)
    assert run["batteryVoltage"][on - 5] / CELLS == pytest.approx(12.4 / 6, abs=1e-3)
    assert run["shedEnergy"][on] == pytest.approx(100 * (on - off), abs=500)
    assert run["outageTime"][on] == pytest.approx(on - off, abs=5)


@pytest.mark.parametrize(("surge_s", "expected"), [(4, []), (6, [15, 915])])
def test_a_motor_may_start_and_a_longer_overload_is_cut_for_a_quarter_hour(surge_s, expected):
    run = discharge(
        0.5,
        sun=300,
        demand=lambda seconds: np.where((seconds >= 10) & (seconds < 10 + surge_s), 3000, 10),
        changes={"inverter.rated_w": 3000, "battery.initial_soc": 0.5},
        step=1,
    )
    assert run["batteryVoltage"].min() / CELLS < 1.9
    assert list(cuts(run)) == pytest.approx(expected, abs=1)


@pytest.mark.parametrize(("depth", "slow", "fast"), [(0.8, 1.96, 1.93), (0.85, 1.94, 1.91)])
def test_the_depth_table_sets_the_threshold_by_current(depth, slow, fast):
    run = discharge(24, demand=150, changes={"controller.disconnect_depth": depth})
    last = run.loc[cuts(run)[0] - 60]
    expected = np.interp(-last["battery.i"], [0.92, 9.2], [slow, fast])
    assert last["batteryVoltage"] / CELLS == pytest.approx(expected, abs=1e-3)


@pytest.mark.parametrize(("grids", "absorption"), [("antimony", 2.35), ("calcium", 2.40)])
def test_flooded_cells_are_equalised_every_three_weeks(grids, absorption):
    run = bench(45 * 24, sun=clear_days, demand=30, changes={"controller.set_points": f"flooded-{grids}"})
    assert set(run.index[run["stage"] == EQUALISE] // DAY) in ({21, 42}, {21, 43})
    assert run["stageTime[4]"].iloc[-1] == pytest.approx(4 * HOUR)
    for stage, volts in ((ABSORPTION, absorption), (FLOAT, 2.25), (EQUALISE, 2.55)):
        assert cell_volts(run, stage).max() == pytest.approx(volts, abs=DROOP)


@pytest.mark.parametrize(("set_points", "hours"), [("flooded-calcium", 2), ("sealed", 0)])
def test_a_deep_discharge_calls_for_one_equalisation_of_flooded_cells(set_points, hours):
    run = discharge(
        6 * 24,
        sun=lambda seconds: clear_days(seconds) * (seconds > 2 * DAY),
        demand=lambda seconds: 100 * (seconds < 2 * DAY),
        changes={"controller.set_points": set_points},
    )
    assert len(cuts(run)) == 2
    assert run["stageTime[4]"].iloc[-1] == pytest.approx(hours * HOUR)


@pytest.mark.parametrize(
    ("kind", "drop"),
    [
        ("pwm", 0.1),
        ("diode", 0.4),
        pytest.param("shunt", 0.4, marks=pytest.mark.slow),
        pytest.param("series", 0.1, marks=pytest.mark.slow),
    ],
)
def test_a_direct_regulator_works_the_array_at_the_battery_voltage(kind, drop):
    circuit = ["pv.IL", "pv.I0", "pv.Rs", "pv.gSh", "pv.a"]
    changes = {"controller.type": kind, "battery.cells": 12, "battery.initial_soc": 0.2}
    run = bench(0.5, sun=600, changes=changes, watch=circuit)
    light, dark, series, leak, thermal = run[circuit].to_numpy().T
    amperes = pvlib.pvsystem.i_from_v(run["batteryVoltage"] + drop, light, dark, series, 1 / leak, thermal)
    assert run["battery.i"].to_numpy() == pytest.approx(amperes, rel=1e-5)
    end = run.iloc[-1]
    assert end["spilledEnergy"] == pytest.approx(0, abs=1e-5 * end["pvAvailableEnergy"])
    assert end["converterLossEnergy"] == pytest.approx(drop * np.trapezoid(amperes, run.index), rel=1e-4)
    assert bench(1, changes=changes)["battery.i"].abs().max() < 1e-9


@pytest.mark.parametrize("kind", ["shunt", pytest.param("series", marks=pytest.mark.slow)])
def test_an_on_off_regulator_stops_at_its_threshold_and_then_stays_in_its_band(kind):
    changes = {"controller.type": kind, "controller.set_points": "flooded-calcium", "battery.cells": 12}
    run = bench(8, sun=600, changes=changes | {"battery.initial_soc": 0.3}, step=10)
    assert sequence(run) == [BULK, FLOAT]
    assert cell_volts(run, BULK, 12)[-1] == pytest.approx(2.45, abs=0.005)
    assert cell_volts(run, FLOAT, 12) == pytest.approx((2.45 + 2.30) / 2, abs=DROOP)


def test_a_diode_alone_lets_the_battery_overcharge():
    end = bench(10, sun=600, changes={"controller.type": "diode", "battery.cells": 12}).iloc[-1]
    assert end["batteryVoltage"] / 12 > 2.6
    assert end["spilledEnergy"] == pytest.approx(0, abs=1e-5 * end["pvAvailableEnergy"])


@pytest.mark.slow
def test_mppt_gains_more_over_pwm_in_the_cold():
    def gain(site):
        hungry = {"weather.file": f"pvlib:{site}", "battery.cells": 12, "battery.capacity_ah": 400}
        hungry |= {"load.daily_wh": 4000}
        mppt, pwm = (home().summary(hungry | {"controller.type": kind}) for kind in ("mppt", "pwm"))
        return mppt["served_kwh"] / pwm["served_kwh"] - 1

    assert gain("sand-point") > gain("miami") > 0
