import numpy as np
import pytest

from heliostore.calibration.optimiser import Unknown, solve
from heliostore.errors import SimulationError

X = np.linspace(0, 1, 400)
NOISE = np.random.default_rng(0).normal(0, 0.05, len(X))


def unknowns(*names, low=-10):
    return [Unknown(name, 1, low, 10, 1) for name in names]


def test_values_and_standard_errors_are_those_of_linear_regression():
    y = 3 * X - 2 + NOISE
    expected, covariance = np.polyfit(X, y, 1, cov=True)
    found = solve(lambda p: p["slope"] * X + p["offset"] - y, unknowns("slope", "offset"))
    assert [each.value for each in found] == pytest.approx(expected, abs=1e-3)
    assert [each.error for each in found] == pytest.approx(np.sqrt(np.diag(covariance)), rel=0.15)


def test_what_the_data_cannot_tell_is_flagged_and_left_alone():
    a, b, c, idle = solve(
        lambda p: (p["a"] + p["b"] - 3) * X + p["c"] + NOISE, unknowns("a", "b", "c", "idle")
    )
    assert [each.is_determined for each in (a, b, c, idle)] == [False, False, True, False]
    assert (a.value, b.value) == pytest.approx((1.5, 1.5), abs=0.02)
    assert idle.value == 1


def test_a_value_held_back_by_its_bound_is_flagged():
    slope, offset = solve(
        lambda p: (p["slope"] + 1) * X + p["offset"] - 2 + NOISE, unknowns("slope", "offset", low=0)
    )
    assert (slope.is_on_bound, offset.is_on_bound) == (True, False)


def test_further_starts_escape_a_local_minimum():
    def residuals(p):
        return np.sin(p["w"] * X) - np.sin(30 * X) + NOISE

    frequency = [Unknown("w", 20, 1, 60, 20)]
    assert solve(residuals, frequency, starts=1)[0].value < 25
    assert solve(residuals, frequency, starts=12)[0].value == pytest.approx(30, abs=0.1)


def test_trials_that_cannot_be_simulated_are_passed_over():
    def residuals(p):
        if p["a"] < 0.9:
            raise SimulationError("no solution")
        return p["a"] - 2 + NOISE

    shares = []
    found = solve(residuals, unknowns("a"), progress=lambda share, text: shares.append(share))
    assert found[0].value == pytest.approx(2, abs=0.01)
    assert (shares[0], shares[-1], shares) == (0, 1, sorted(shares))
