import numpy as np
import pytest

from heliostore.simulation.planning.forecast import History, Powers
from heliostore.simulation.planning.intervals import Intervals
from support.tariffs import rates

INTERVALS = Intervals(rates(days=42))
HOURS = np.arange(INTERVALS.count, dtype=float)


def history(load):
    return History(Powers(np.zeros((2, len(load))), np.array([0 * load, load])), INTERVALS)


def test_a_weekend_is_forecast_from_weekends():
    open_on_weekdays = 10.0 * (HOURS // 24 % 7 < 5)
    friday, saturday = -history(open_on_weekdays).expected(32 * 24, 48)[1].reshape(2, 24).mean(axis=1)
    assert friday > 9
    assert saturday < 3


@pytest.mark.parametrize(("hour", "expected"), [(12, [*range(60, 72), *range(48, 72)]), (13, range(61, 96))])
def test_tomorrows_prices_are_known_once_published(hour, expected):
    assert history(HOURS).prices(HOURS, 13, 48 + hour, len(expected)).tolist() == list(expected)
