"""Parameters, inputs and failures, through both runtimes."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from heliostore import InputError, SimulationError
from support.snippets import LAG, fmu_of

both_runtimes = pytest.mark.parametrize("runtime", ["native", "fmpy"])


@both_runtimes
def test_inputs_hold_until_the_next_row(runtime):
    inputs = {"u": [1, 0, 3], "enabled": [1, 1, 0]}
    result = fmu_of(LAG).simulate([0, 1, 3], inputs, tolerance=1e-9, runtime=runtime)
    risen = 2 * (1 - np.exp(-1))
    assert result["y"] == pytest.approx([0, risen, risen * np.exp(-2)], abs=1e-6)
    assert result["positive"].tolist() == [1, 0, 1]
    assert result["held"].tolist() == [1, 0, 3]


@both_runtimes
def test_dependent_parameters_follow(runtime):
    parameters = {"timeConstant": 4, "gains": [3, 4], "repeats": 2}
    outputs = ["y", "rate", "gain"]
    result = fmu_of(LAG).simulate([0, 4], {"u": 1}, parameters, outputs, tolerance=1e-9, runtime=runtime)
    assert (result["rate"][0], result["gain"][0]) == (0.25, 14)
    assert result["y"][-1] == pytest.approx(14 * (1 - np.exp(-1)), rel=1e-6)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"parameters": {"timeConstnt": 1}}, "no parameter 'timeConstnt'. Did you mean 'timeConstant'"),
        ({"parameters": {"gain": 1}}, "gain cannot be set: it follows from other parameters.*'gains"),
        ({"parameters": {"size": 3}}, "size cannot be set.*fixed at export"),
        ({"parameters": {"u": 1}}, "u cannot be set: it is an input"),
        ({"parameters": {"y": 1}}, "y cannot be set: the model computes it"),
        ({"parameters": {"timeConstant": -1}}, "timeConstant must be between 0 and inf s, not -1"),
        ({"parameters": {"repeats": 1.5}}, "whole number"),
        ({"parameters": {"gains": [1, 2, 3]}}, "gains has 2 elements"),
        ({"parameters": {"repeats": "two"}}, "must be given as numbers"),
        ({"inputs": {"U": 1}}, "no input 'U'. Did you mean 'u'"),
        ({"inputs": {"u": [1, 2, 3]}}, "3 values"),
        ({"inputs": {"u": [1, np.nan]}}, "not a finite number"),
        ({"outputs": ["positiv"]}, "Did you mean 'positive'"),
        ({"runtime": "fast"}, "native, fmpy, pyfmi"),
        ({"times": [0, 0]}, "rises strictly"),
    ],
)
def test_bad_requests_name_the_cause(arguments, message):
    with pytest.raises(InputError, match=message):
        fmu_of(LAG).simulate(**{"times": [0, 1], **arguments})


FAILURES = {
    "assertion": (
        "output Real x(start=0, fixed=true); equation der(x) = 1;"
        'assert(x < 1.5, "x is " + String(x) + " %");',
        r"at [12][.\d]* s: x is [12][.\d]* %.*`x < 1.5` \(Snippet.mo, line 2\)",
    ),
    "no solution": (
        "output Real y(start=1); Real x(start=0, fixed=true); equation der(x) = 1; y*y = 1.5 - x;",
        r"at 1\.(5|49)\d* s: no solution was found for y from `y\*y = 1.5 - x`",
    ),
    "blow-up": (
        "output Real x(start=1, fixed=true); equation der(x) = x*x;",
        r"at (1|0\.99)[.\d]* s: (x|der\(x\)) ",
    ),
    "sliding mode": (
        "output Real x(start=1, fixed=true); equation der(x) = if x > 0 then -1 else 1;",
        r"at 1[.\d]* s: `x > 0`.* chatters",
    ),
    "endless event": (
        "output Boolean on(start=false, fixed=true); equation on = time > 1 and not pre(on);",
        r"at 1 s: on chatters",
    ),
    "output not a number": ("output Real y = sqrt(1.5 - time);", r"at 2 s: y is not a finite number"),
    "derivative not a number": (
        "output Real x(start=0, fixed=true); equation der(x) = sqrt(1.5 - time);",
        r"at 1\.(5|49)\d* s: der\(x\) is not a finite number",
    ),
    "index out of range": (
        "parameter Real t[5] = 1:5; Integer k = integer(3*time) + 1; output Real y = t[k];",
        r"at 1\.66\d* s: the index 6 is outside 1 to 5",
    ),
}


@both_runtimes
@pytest.mark.parametrize("failure", FAILURES)
def test_a_failure_gives_the_time_and_the_culprit(failure, runtime):
    body, message = FAILURES[failure]
    with pytest.raises(SimulationError, match=message):
        fmu_of(body).simulate([0, 1, 2], runtime=runtime)


def test_a_parameter_assertion_comes_before_the_failure_it_explains():
    with pytest.raises(SimulationError, match="at 0 s: make timeConstant positive"):
        fmu_of(LAG).simulate([0, 1], parameters={"timeConstant": 0})


@both_runtimes
def test_a_warning_is_logged_once_and_the_run_goes_on(runtime, caplog):
    result = fmu_of(LAG).simulate([0, 1, 2, 3], {"u": [0, 200, 300, 0]}, runtime=runtime)
    assert result["held"][-2] == 300
    assert [record.message.split(" [")[0] for record in caplog.records] == ["u is large"]


def test_threads_and_copies_share_no_state():
    fmu, times = fmu_of(LAG), np.linspace(0, 1, 20_000)

    def final(u):
        return pickle.loads(pickle.dumps(fmu)).simulate(times, {"u": u})["y"][-1]

    with ThreadPoolExecutor(4) as pool:
        finals = list(pool.map(final, range(8)))
    assert finals == pytest.approx(2 * np.arange(8) * (1 - np.exp(-1)), rel=1e-6)


def test_robertsons_stiff_kinetics():
    fmu = fmu_of(
        """output Real a(start=1, fixed=true), b(start=0, fixed=true, nominal=1e-5), c(start=0, fixed=true);
        equation der(a) = -0.04*a + 1e4*b*c; der(b) = -der(a) - der(c); der(c) = 3e7*b^2;"""
    )

    def rates(_, y):
        first, third = -0.04 * y[0] + 1e4 * y[1] * y[2], 3e7 * y[1] ** 2
        return [first, -first - third, third]

    expected = solve_ivp(rates, (0, 4e4), [1, 0, 0], method="Radau", rtol=1e-10, atol=1e-14).y[:, -1]
    result = fmu.simulate([0, 4e4], tolerance=1e-8)
    assert [result[name][-1] for name in "abc"] == pytest.approx(expected, rel=1e-4)


def test_a_bouncing_ball_lands_when_newton_says():
    fmu = fmu_of(
        """Real h(start=1, fixed=true), v(start=0, fixed=true);
        discrete output Real landed(start=0, fixed=true);
        equation der(h) = v; der(v) = -9.81;
        when h < 0 then reinit(v, -0.5*pre(v)); landed = time; end when;"""
    )
    fall = np.sqrt(2 / 9.81)
    assert fmu.simulate([0, 0.5, 1, 1.2])["landed"][1:] == pytest.approx(fall * np.array([1, 2, 2.5]), 1e-7)


def test_a_wave_that_is_equal_at_every_row_is_not_missed():
    fmu = fmu_of(
        """output Real y(start=0, fixed=true);
        equation der(y) = if time > 3 then sin(Modelica.Constants.pi*time)^2 else 0;"""
    )
    assert fmu.simulate(np.arange(6))["y"][-1] == pytest.approx(1, rel=1e-4)
