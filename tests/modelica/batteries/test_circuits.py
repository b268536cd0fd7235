"""Each circuit against the solution of its own differential equations, worked by hand."""

import numpy as np
import pytest
from scipy.linalg import expm

from support.batteries import HOUR, drive

TIMES = np.linspace(0, 2 * HOUR, 241)
NO_LEAK = {"RLeak": 1e9}
SECTIONS = {"R": 0.002, "R1": 0.001, "tau1": 100, "R2": 0.003, "tau2": 2000}
SLOPE = {"E": 2.1, "K": 0.15}


def section(current, resistance, tau):
    return current * resistance * (1 - np.exp(-TIMES / tau))


def step(model, current, data):
    return drive(model, TIMES, current, cells=1, capacityAh=100, socStart=0.6, data=data)["v"]


def soc_after(current):
    return 0.6 + current * TIMES / HOUR / 100


@pytest.mark.parametrize("current", [-10, 10])
class TestStepResponse:
    def test_ideal(self, current):
        assert step("ideal", current, {}) == pytest.approx(2)

    def test_internal_resistance(self, current):
        assert step("peukert", current, {"E": 2.05, "R": 0.004}) == pytest.approx(2.05 + 0.004 * current)

    def test_series_capacitor(self, current):
        farads = 100 * HOUR / 0.145
        expected = 1.96 + (0.6 * 100 * HOUR + current * TIMES) / farads + 0.003 * current
        assert step("rc", current, {}) == pytest.approx(expected)

    def test_traction(self, current):
        expected = 2.1 + 0.004 * current - 0.15 * (1 - soc_after(current))
        assert step("traction", current, SLOPE | {"R": 0.004}) == pytest.approx(expected)

    def test_thevenin(self, current):
        data = {"E": 2.05, "R": 0.002, "R1": 0.003, "tau1": 500}
        assert step("thevenin", current, data) == pytest.approx(
            2.05 + 0.002 * current + section(current, 0.003, 500)
        )

    def test_modified_thevenin(self, current):
        depth = 1 - soc_after(current)
        expected = 2.105 - 0.145 * depth + 0.0002 * 10 + 0.002 * (1 + 2 * depth**2) * current
        run = drive("thevenin-modified", TIMES, current, celsius=35, cells=1, socStart=0.6)
        assert run["v"] == pytest.approx(expected)

    @pytest.mark.parametrize("model", ["linear-dynamic", "fourth-order"])
    def test_two_sections(self, current, model):
        overvoltage = 0.002 * current + section(current, 0.001, 100) + section(current, 0.003, 2000)
        expected = 2.1 - 0.15 * (1 - soc_after(current)) + overvoltage
        assert step(model, current, SLOPE | SECTIONS | NO_LEAK) == pytest.approx(expected)

    def test_nonlinear_dynamic(self, current):
        soc = soc_after(current)
        table = np.interp(soc, [0.25, 0.5, 0.6, 0.75, 0.8], np.array([11.97, 12.18, 12.27, 12.39, 12.45]) / 6)
        rise = 1 + (15 * np.exp((soc - 1) / 0.1) if current > 0 else 6 * np.exp(-soc / 0.1))
        ohmic = (0.005 if current > 0 else 0.002) * current
        expected = table + rise * (ohmic + section(current, 0.001, 100) + section(current, 0.003, 2000))
        assert step("nonlinear-dynamic", current, SECTIONS | {"RCharge": 0.005}) == pytest.approx(expected)

    def test_supercapacitor(self, current):
        seconds, farads, ohms = np.linspace(0, 100, 11), 3000, 0.5
        settled = current * ohms
        expected = settled + (0.7 * 2.7 - settled) * np.exp(-seconds / (ohms * farads)) + 0.0003 * current
        run = drive("supercapacitor", seconds, current, socStart=0.7, data={"RLeak": ohms}, also=["C"])
        assert run["v"] == pytest.approx(expected)
        assert run["C"][0] == pytest.approx(farads)


def test_the_bulk_capacitor_leaks_through_its_resistor():
    days = np.arange(11) * 24 * HOUR
    volts = drive("linear-dynamic", days, cells=1, socStart=1, data=SLOPE | {"RLeak": 50})["v"]
    assert volts == pytest.approx(2.1 * np.exp(-days / (50 * 100 * HOUR / 0.15)))


def test_the_fourth_order_branches_share_the_current():
    data = SLOPE | SECTIONS | {"RLeak": 0.5, "ELeak": 1.7}
    # States: charge, the two section voltages, and 1 for the constant terms.
    main_source = np.array([0.15, 1, 1, 1.95])
    main_current = (np.array([0, 0, 0, -10 * 0.5 + 1.7]) - main_source) / (0.5 + 0.002)
    gains = np.array([1 / (100 * HOUR), 0.001 / 100, 0.003 / 2000, 0])
    system = np.outer(gains, main_current) - np.diag([0, 1 / 100, 1 / 2000, 0])
    states = np.array([expm(system * time) @ [0.6, 0, 0, 1] for time in TIMES])
    assert step("fourth-order", -10, data) == pytest.approx(states @ (main_source + 0.002 * main_current))


@pytest.mark.parametrize("amperes", [10, 20, 50])
def test_peukert_keeps_current_to_the_n_times_time_constant(amperes):
    hours = 10 * (10 / amperes) ** 1.35
    run = drive("peukert", [0, hours * HOUR], -amperes, socStart=1, also=["level"])
    assert run["level"][-1] == pytest.approx(0, abs=1e-6)


class TestKiBaM:
    @pytest.mark.parametrize(("hours", "capacity_ah"), [(1, 60), (10, 100), (20, 110)])
    def test_the_available_well_runs_dry_at_each_datasheet_capacity(self, hours, capacity_ah):
        run = drive("kibam", [0, hours * HOUR], -capacity_ah / hours, socStart=1, cells=1, also=["source"])
        assert run["source"] == pytest.approx([2.105, 2.105 - 0.2], abs=1e-6)

    def test_the_wells_follow_their_two_equations_through_a_discharge_and_a_rest(self):
        run = drive(
            "kibam", [0, HOUR, 3 * HOUR], np.array([-40, 0, 0]), socStart=1, also=["k", "c", "source"]
        )
        k, c = run["k"][0], run["c"][0]
        total = 40 / (1 - run["soc"][1])
        wells = np.array([c * total, (1 - c) * total, 1])
        for row, (current, hours) in enumerate([(-40, 1), (0, 2)], start=1):
            flow = np.array([[-k * (1 - c), k * c, current], [k * (1 - c), -k * c, 0], [0, 0, 0]])
            wells = expm(flow * hours) @ wells
            assert run["source"][row] == pytest.approx(2.105 - 0.2 * (1 - wells[0] / (c * total)))
        assert run["source"][2] > run["source"][1] + 0.02


@pytest.mark.parametrize(
    "model", ["thevenin", "linear-dynamic", "nonlinear-dynamic", "fourth-order", "tremblay"]
)
def test_a_settled_section_gives_the_voltage_that_its_transient_ends_at(model):
    times, current = np.array([0, 0.99, 1, 1.99]) * HOUR, np.array([-20, -20, 15, 15])
    data = {} if model == "tremblay" else {"tau1": 60}
    whole, settled = (drive(model, times, current, data=data, settlingTime=limit)["v"] for limit in (0, 180))
    assert settled[0] < whole[0]
    assert settled[1::2] == pytest.approx(whole[1::2], abs=0.05 * (whole[0] - settled[0]))
