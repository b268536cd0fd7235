"""Whether an investment pays, as pure functions of what it gains in each year from 0, the purchase."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

_RATES_SEARCHED = np.geomspace(0.01, 1001, 400) - 1


def net_present_value(gains: ArrayLike, rate: float) -> float:
    return _discounted(np.asarray(gains, dtype=float).tolist(), rate)


def _discounted(gains: list[float], rate: Any) -> Any:
    """At one rate, or at an array of them."""
    factor, total = 1 / (1 + rate), 0.0
    for gain in reversed(gains):
        total = total * factor + gain
    return total


def payback_years(gains: ArrayLike) -> float | None:
    """When the undiscounted gains have repaid the purchase for good; None if they never have.

    A replacement that puts the balance back in the red puts the payback off. Gains accrue evenly in a year.
    """
    balance = np.cumsum(gains, dtype=float)
    in_the_red = np.flatnonzero(balance < 0)
    if not len(in_the_red):
        return 0.0
    last = in_the_red[-1]
    if last == len(balance) - 1:
        return None
    return float(last + balance[last] / (balance[last] - balance[last + 1]))


def internal_rate_of_return(gains: ArrayLike) -> float | None:
    """The discount rate above which the investment stops paying; None if there is no such rate.

    Replacements can make the present value cross zero more than once; this is the highest crossing.
    """
    flows = np.asarray(gains, dtype=float).tolist()
    pays = _discounted(flows, _RATES_SEARCHED) > 0
    if pays[-1] or not pays.any():
        return None
    low, high = _RATES_SEARCHED[np.flatnonzero(pays)[-1] + np.arange(2)].tolist()
    while high - low > 1e-12:
        middle = (low + high) / 2
        low, high = (middle, high) if _discounted(flows, middle) > 0 else (low, middle)
    return float(low)
