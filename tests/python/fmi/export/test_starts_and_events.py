"""Start values and events that are easily lost. Each expected value follows from the language, by hand."""

from importlib.util import find_spec

import numpy as np
import pytest
from fmpy import simulate_fmu

from heliostore import SimulationError
from support.snippets import fmu_of

needs_pyfmi = pytest.mark.skipif(not find_spec("pyfmi"), reason="PyFMI is not installed")
every_runtime = pytest.mark.parametrize(
    "runtime", ["native", "fmpy", pytest.param("pyfmi", marks=needs_pyfmi)]
)

AT_THE_START = """
  parameter Real t0 = 0;
  output Boolean after = time > t0, from = time >= t0, until = time <= t0, before = time < t0;
  output Integer fired(start = 0, fixed = true);
  output Real lag;
initial equation
  der(lag) = 0;
equation
  der(lag) = (if t0 < time then 1 else 0) - lag;
  when time > t0 then fired = pre(fired) + 1; end when;
"""


@every_runtime
@pytest.mark.parametrize("start", [0, 1e6])
def test_a_strict_relation_on_time_turns_true_just_after_the_start(start, runtime):
    result = fmu_of(AT_THE_START).simulate([start, start + 1], parameters={"t0": start}, runtime=runtime)
    truths = [result[name].tolist() for name in ("after", "from", "until", "before", "fired")]
    assert truths == [[0, 1], [1, 1], [1, 0], [0, 0], [0, 1]]
    assert result["lag"] == pytest.approx([0, 1 - np.exp(-1)], abs=1e-4)


def test_start_values_reach_aliases_and_inputs():
    fmu = fmu_of("""
        parameter Real half = 2;
        parameter Real u0 = 2*half;
        input Real u(start = u0);
        output Real through = u;
        Real x, minusX;
        output Real T(start = 300), root(start = -3);
        Real y;
    equation
        der(x) = 0; minusX + x = 0; T = -minusX;
        y = root; y*y = 4;
    """)
    result = fmu.simulate([0, 1])
    assert [result[name][-1] for name in ("through", "T", "root")] == pytest.approx([4, 300, -2])
    assert fmu.variables["u"].start == "4.0"


@every_runtime
def test_relations_between_small_values_have_their_events(runtime):
    fmu = fmu_of("""
        parameter Real threshold = 0.25e-12;
        Real q(start = 0, fixed = true, nominal = 1e-10), p(start = -0.75e-13, fixed = true, nominal = 1e-13);
        Real unscaled = 1e-12*time^2;
        output Real a(start = 0, fixed = true), b(start = 0, fixed = true), c(start = 0, fixed = true);
    equation
        der(q) = 1e-10; der(p) = 1e-13;
        der(a) = if q > 0.5e-10 then 1 else 0;
        der(b) = if p > 0 then 1 else 0;
        der(c) = if unscaled > threshold then 1 else 0;
    """)
    result = fmu.simulate([0, 1], runtime=runtime)
    assert [result[name][-1] for name in "abc"] == pytest.approx([0.5, 0.25, 0.5], abs=1e-5)


DAY = "2*3.141592653589793/86400"
DAYS = {
    "lamp": (f"der(y) = if cos({DAY}*time) < -0.8660254 then 1/3600 else 0;", 120),
    "sun": (f"der(y) = max(0, -cos({DAY}*time))/3600;", 30 * 24 / np.pi),
    "sun by a clock of its own": (f"der(y) = max(0, -cos({DAY}*clock))/3600;", 30 * 24 / np.pi),
}


@pytest.mark.parametrize("runtime", ["native", "fmpy", pytest.param("pyfmi", marks=needs_pyfmi), "its own"])
@pytest.mark.parametrize("case", DAYS)
def test_no_solver_steps_over_a_day(case, runtime):
    equation, expected = DAYS[case]
    declarations = "output Real y(start=0, fixed=true); Real clock(start=0, fixed=true);"
    fmu = fmu_of(f"{declarations} equation der(clock) = 1; {equation}")
    if runtime == "its own":
        result = simulate_fmu(fmu.folder, stop_time=30 * 86400, output_interval=86400)
    else:
        result = fmu.simulate(86400 * np.arange(31), runtime=runtime)
    assert result["y"][-1] == pytest.approx(expected, rel=1e-3)


@every_runtime
def test_nor_over_the_pulses_of_a_short_run(runtime):
    fmu = fmu_of(
        "output Real y(start=0, fixed=true); equation der(y) = if sin(62.831853*time) > 0.5 then 1 else 0;"
    )
    assert fmu.simulate([0, 1], runtime=runtime)["y"][-1] == pytest.approx(1 / 3, abs=1e-5)


def test_a_start_value_given_to_a_variable_counts_before_that_of_a_type():
    fmu = fmu_of("""
        type Temperature = Real(start = 288.15);
        Temperature x;
        Real stated(start = 0), T(start = 300);
        Temperature typed;
        output Real a = x, b = 2*stated;
    equation
        der(x) = 0; T = x;
        der(stated) = 0; typed = stated;
    """)
    assert [column[-1] for column in fmu.simulate([0, 1]).values()] == [300, 0]


@every_runtime
@pytest.mark.parametrize("clock", ["time", "x"])
def test_a_short_violation_of_an_assertion_stops_the_run(clock, runtime):
    fmu = fmu_of(f"""
        output Real x(start = 0, fixed = true);
    equation
        der(x) = 1;
        assert({clock} < 0.41 or {clock} > 0.4101, "violated");
    """)
    with pytest.raises(SimulationError, match=r"at 0\.41\d* s: violated"):
        fmu.simulate([0, 1], runtime=runtime)
