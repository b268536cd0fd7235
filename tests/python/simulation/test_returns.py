import numpy as np
import pytest

from heliostore.simulation.returns import internal_rate_of_return, net_present_value, payback_years


def test_an_annuity_has_the_present_value_of_its_formula():
    assert net_present_value([-1000, *[150] * 10], 0.05) == pytest.approx(
        -1000 + 150 * (1 - 1.05**-10) / 0.05
    )


@pytest.mark.parametrize(
    "gains", [[-1000, *[150] * 10], [-1000, *[50] * 10], [-900, 500, 500, -700, 500, 500]]
)
def test_the_rate_of_return_is_the_root_of_the_cash_flows(gains):
    roots = np.roots(gains)
    assert internal_rate_of_return(gains) == pytest.approx(roots[np.isreal(roots)].real.max() - 1, abs=1e-9)


def test_of_two_rates_the_one_above_which_it_never_pays_is_given():
    assert internal_rate_of_return([-100, 230, -132]) == pytest.approx(0.2)


@pytest.mark.parametrize("gains", [[-100, -5, -5], [0, 5, 5], [0, 0, 0]])
def test_there_is_no_rate_without_both_a_cost_and_a_gain(gains):
    assert internal_rate_of_return(gains) is None


@pytest.mark.parametrize(
    ("gains", "years"),
    [([-100, 40, 40, 40], 2.5), ([-100, 120, -50, 60], 2.5), ([-100, 10], None), ([0, 1], 0)],
)
def test_payback_is_when_the_balance_turns_for_good(gains, years):
    assert payback_years(gains) == years
