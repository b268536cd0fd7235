import numpy as np
import pytest

from heliostore.calibration.result import Comparison, Fit, Quantity

STEEP, FLAT = np.linspace(50, 250, 20), np.linspace(3.25, 3.35, 20)


def judged(measured, fitted_error, held_out_error):
    comparisons = [
        Comparison(name, name == "b.csv", measured, measured, measured * (1 + error))
        for name, error in (("a.csv", fitted_error), ("b.csv", held_out_error))
    ]
    return Fit("any", {}, "Any", Quantity("Power", "W", "Light"), [], comparisons, [])


@pytest.mark.parametrize(
    ("measured", "errors", "text"),
    [
        (STEEP, (0.05, 0), "misses a.csv by 5.0 %"),
        (STEEP, (0, 0.05), "misses b.csv, which it left out, by 5.0 %"),
        (STEEP, (np.nan, 0), "misses a.csv"),
        (FLAT, (0.01, 0), "misses a.csv by 1.0 %"),
    ],
)
def test_a_poor_fit_says_so(measured, errors, text):
    summary = judged(measured, *errors).summary
    assert summary["poor"]
    assert text in summary["notes"][0]


@pytest.mark.parametrize(("measured", "errors"), [(STEEP, (0.01, 0.025)), (FLAT, (0.002, 0.002))])
def test_a_good_fit_does_not(measured, errors):
    summary = judged(measured, *errors).summary
    assert (summary["poor"], summary["notes"]) == (False, [])
