"""What is remembered or left out for speed must change no result."""

import numpy as np
import pytest

from heliostore.fmi.runtime.loading import loaded
from support.snippets import fmu_of

TEXT = """
  parameter Real gain = 2;
  parameter Real size = 1;
  parameter Real rate = 0.5;
  parameter Boolean warms = false;
  input Real u(start = 0);
  input Real w(start = 0);
  Real x(start = 1, fixed = true);
  Real y(start = 0, fixed = true);
  Real z(start = 0, fixed = true);
  Real costly = exp(gain*u) + log(2 + sin(u));
  Real held = if warms then x else w;
  Real shared = x*x + costly;
  Real first = shared + size;
  Real second = shared*first;
equation
  der(x) = -x;
  der(y) = size*costly + w;
  der(z) = exp(rate*held) + cos(held);
"""
TIMES = np.arange(6.0)
U, W = np.array([0, 0.5, 0.5, 0.1, 0.9, 0]), np.array([1, 1, 2, 3, 3, 0.0])


@pytest.fixture(scope="module")
def fmu():
    return fmu_of(TEXT)


def test_an_earlier_run_never_shows_in_a_later_one(fmu):
    for u, gain, size in [
        (U, 2, 1),
        (U, 2, 3),
        (U, 1, 3),
        (U[::-1], 1, 3),
        (U * [1, 1, 1, 0, 1, 1], 1, 3),
        (U, 2, 1),
    ]:
        y = fmu.simulate(TIMES, {"u": u, "w": W}, {"gain": gain, "size": size}, ["y"])["y"]
        rates = size * (np.exp(gain * u) + np.log(2 + np.sin(u))) + W
        assert y[1:] == pytest.approx(rates.cumsum()[:-1], rel=1e-12)


def test_a_run_recalls_what_its_changed_parameters_do_not_reach(fmu):
    def last(**parameters):
        return fmu.simulate(TIMES, {"u": U, "w": 0}, parameters, ["y"])["y"][-1]

    plain = last()
    notebook, costly = loaded(fmu).notebook(), np.exp(2 * U[3]) + np.log(2 + np.sin(U[3]))
    notebook[np.flatnonzero(np.isclose(notebook[:100], costly))] += 100
    assert last(size=2) == pytest.approx(2 * (plain + 100))
    last(gain=1)
    assert last() == plain


@pytest.mark.parametrize("rate", [0.5, -1])
def test_terms_behind_a_value_that_may_hold_still_follow_it(fmu, rate):
    def rates(warms):
        columns = fmu.simulate(TIMES, {"w": W}, {"rate": rate, "warms": warms}, ["x", "der(z)"])
        return columns["x"], columns["der(z)"]

    assert rates(False)[1] == pytest.approx(np.exp(rate * W) + np.cos(W))
    x, warmed = rates(True)
    assert warmed == pytest.approx(np.exp(rate * x) + np.cos(x))


@pytest.mark.parametrize("outputs", [["second"], ["second", "first", "shared"], ["y", "first", "second"]])
def test_a_variable_is_right_whatever_is_read_with_it(fmu, outputs):
    shared = np.exp(-2 * TIMES) + np.exp(2 * U) + np.log(2 + np.sin(U))
    assert fmu.simulate(TIMES, {"u": U}, outputs=outputs)["second"] == pytest.approx(
        shared * (shared + 1), rel=1e-4
    )


@pytest.mark.parametrize("runtime", ["native", "fmpy"])
def test_finals_hold_the_last_row(fmu, runtime):
    whole = fmu.simulate(TIMES, {"u": U}, outputs=["x", "second"], runtime=runtime)
    recorded = fmu.record(TIMES, {"u": U}, {}, ["x"], ["second"], 1e-6, runtime)
    assert recorded["x"] == pytest.approx(whole["x"])
    assert recorded["second"] == pytest.approx(whole["second"][-1:])
