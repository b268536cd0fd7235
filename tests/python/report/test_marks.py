import base64
import io
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.image import imread
from matplotlib.ticker import MaxNLocator

from heliostore.report.marks import Axis, Bars, Carpet, Line, Panel
from heliostore.report.svg import image_source


def decoded(address):
    return base64.b64decode(address.partition(",")[2])


def drawn(mark):
    return ElementTree.fromstring(decoded(image_source(Panel("", [mark], Axis(0, 10), Axis(-1, 3)))))[-1]


def test_a_page_has_the_ticks_that_matplotlib_gives_the_figure():
    random = np.random.default_rng(1)
    for _ in range(300):
        low, high = np.sort(random.normal(size=2)) * 10.0 ** random.integers(-4, 8)
        parts = int(random.integers(2, 7))
        expected = MaxNLocator(parts, steps=[1, 2, 5, 10]).tick_values(low, high)
        assert list(Axis(low, high, parts=parts).ticks()) == pytest.approx(
            expected[(low <= expected) & (expected <= high)]
        )


@pytest.mark.parametrize(
    ("axis", "labels"),
    [
        (Axis(-1200, 2500), ["−1,000", "0", "1,000", "2,000"]),
        (Axis(0, 0.32, parts=4), ["0.0", "0.1", "0.2", "0.3"]),
        (Axis.around([1, 2], is_whole=True), ["1", "2"]),
        (Axis.around([3, 3], is_whole=True), ["3"]),
        (Axis(0, 5, {0: "in", 10: "out"}), ["in"]),
    ],
)
def test_labels(axis, labels):
    assert list(axis.ticks().values()) == labels


def test_marks_land_where_the_axes_say_and_a_missing_value_breaks_a_line():
    line = Line([0, 5, 6, 7, 10], [-1, 1, np.nan, 0, 3], "#000000")
    assert drawn(line).get("d") == "M0,10000 5000,5000M7000,7500 10000,0"
    bar = Bars(np.array([5]), np.array([0]), np.array([2]), "#000000")
    assert drawn(bar).get("d") == "M4650,2500 5350,2500 5350,7500 4650,7500"


def test_a_carpet_has_its_first_row_lowest_and_is_clear_where_it_has_no_value():
    carpet = Carpet(np.array([[0, 50], [100, np.nan]]), ["#000000", "#ff0000"], "", top=100)
    (full, missing), (empty, half) = imread(io.BytesIO(decoded(drawn(carpet).get("href"))))
    assert np.array([empty, half, full]) == pytest.approx(
        np.array([[0, 0, 0, 1], [0.5, 0, 0, 1], [1, 0, 0, 1]]), abs=0.005
    )
    assert missing[3] == 0
