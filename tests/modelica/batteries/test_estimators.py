import numpy as np
import pandas as pd
import pytest

from heliostore.cli import main
from heliostore.parts.battery.catalogue import MODELS
from heliostore.parts.records import record_values
from support.batteries import HOUR, block, drive


def estimate(name, times, voltage, current, parameters=None, **inputs):
    inputs |= {"voltage": voltage, "current": current}
    return block(f"{name}Estimator").simulate(np.asarray(times, dtype=float), inputs, parameters or {})


def test_counting_applies_the_efficiency_to_charge_only():
    run = estimate("CoulombCounting", np.arange(3) * HOUR, 12, np.array([-30, 20, 0]), {"efficiency": 0.98})
    assert run["soc"] == pytest.approx([0.8, 0.5, 0.5 + 0.98 * 0.2])


def test_counting_starts_again_from_a_full_charge():
    run = estimate("CoulombCounting", np.array([0, 10, 11]) * HOUR, 12, np.array([10, -10, 0]))
    assert run["soc"] == pytest.approx([0.8, 1, 0.9], abs=2e-3)


def test_the_table_is_read_only_after_a_long_rest_and_held_under_load():
    times = np.array([0, 1, 2.9, 3.1, 4]) * HOUR
    run = estimate(
        "OpenCircuit", times, np.array([11.8, 12.18, 12.18, 11.5, 11.5]), np.array([-9, 0, 0, -9, -9])
    )
    assert run["soc"] == pytest.approx([0.8, 0.8, 0.8, 0.5, 0.5], abs=1e-4)


def test_aylor_predicts_the_rest_voltage_from_two_readings():
    volts = np.array([11.7, 12.0, 12.1, 12.15, 12.17, 12.17])
    run = estimate("RestPrediction", [0, 101, 150, 300, 450, 900], volts, np.array([-10, 0, 0, 0, 0, 0]))
    predicted = 12.1 + 1.64 * (12.15 - 12.1) / 0.7
    assert run["vPredicted"] == pytest.approx([12.45] * 4 + [predicted] * 2)
    assert run["soc"][-1] == pytest.approx(np.interp(predicted, [12.18, 12.27], [0.5, 0.6]), abs=1e-4)


def test_a_hydrometer_reading_gives_the_charge_under_load():
    assert estimate("Density", [0, 60], 11.5, -20, hydrometer=1190)["soc"][-1] == pytest.approx(0.5, abs=1e-4)


def test_without_a_hydrometer_the_density_comes_from_the_rest_voltage():
    run = estimate("Density", [0, 3 * HOUR], 12.63, 0)
    assert (run["density"][-1], run["soc"][-1]) == pytest.approx((1265, 1))


def test_steps_of_current_give_the_resistance_and_the_charge():
    times = np.arange(0, 5 * HOUR, 60)
    current = np.where(times // 600 % 2, -5, -25)
    plant = drive("thevenin-modified", times + 1, current, socStart=0.9)
    run = estimate("Resistance", times + 1, plant["v"], current)
    stepped = np.flatnonzero(np.diff(current))[4:] + 2
    soc = plant["soc"][stepped]
    assert run["resistance"][stepped] == pytest.approx(6 * 0.002 * (1 + 2 * (1 - soc) ** 2), rel=0.03)
    assert run["soc"][stepped] == pytest.approx(soc, abs=0.03)


PLANTS = [
    ("fourth-order", None),
    ("thevenin-modified", None),
    ("rc", None),
    ("tremblay", "nmc"),
]


@pytest.mark.parametrize("error", [-0.3, 0.3])
@pytest.mark.parametrize(("plant", "chemistry"), PLANTS)
def test_the_kalman_filter_settles_within_three_points(plant, chemistry, error):
    """Sensors: 20 mV and 0.3 A of noise, and an offset of 0.1 A."""
    generator = np.random.default_rng(7)
    times = np.arange(0, 24 * HOUR, 5)
    daily = -9 * np.sin(2 * np.pi * times / (24 * HOUR)) * 0.6
    current = daily + generator.choice([-8, -3, 0, 3, 8], times.size // 120).repeat(120)
    data = record_values(MODELS[plant].records[chemistry]) if chemistry else {}
    truth = drive(plant, times, current, socStart=0.68, cells=6, capacityAh=100, data=data)
    own = record_values(MODELS["nonlinear-dynamic"].records[chemistry]) if chemistry else {}
    run = estimate(
        "Kalman",
        times,
        truth["v"] + generator.normal(0, 0.02, times.size),
        current + generator.normal(0.1, 0.3, times.size),
        {"socStart": 0.68 + error} | {f"data.{name}": value for name, value in own.items()},
    )
    miss = np.abs(run["soc"] - truth["soc"])
    assert miss[0] == pytest.approx(0.3)
    assert np.ptp(truth["soc"]) > 0.3
    assert miss[times >= 2 * HOUR].max() < 0.03


def test_simulate_runs_an_estimator_on_a_log(tmp_path):
    log, out = tmp_path / "log.csv", tmp_path / "soc.csv"
    log.write_text("time,voltage,current\n0,12.3,-10\n3600,12.2,-10\n7200,12.1,0\n")
    model = "Heliostore.Batteries.Blocks.CoulombCountingEstimator"
    assert main(["simulate", model, "--input", str(log), "--exporter", "builtin", "--out", str(out)]) == 0
    assert pd.read_csv(out)["soc"].iloc[-1] == pytest.approx(0.6)
