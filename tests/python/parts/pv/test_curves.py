import matplotlib.pyplot as plt
import numpy as np
import pytest

import heliostore
from heliostore.errors import InputError
from heliostore.parts.pv import PVSection

DATASHEET = {"cells": 60, "isc_a": 9.5, "voc_v": 39, "imp_a": 8.9, "vmp_v": 32}
DATASHEET |= {"isc_percent_per_k": 0.05, "voc_percent_per_k": -0.3}


def test_key_points_of_an_array_are_the_datasheet_scaled():
    row = heliostore.key_points(PVSection(module="Siemens SM55", series=2, parallel=3)).iloc[0]
    assert list(row[["isc_a", "voc_v", "imp_a", "vmp_v"]]) == pytest.approx([10.35, 43.4, 9.45, 34.8])
    assert row["fill_factor"] == pytest.approx(3.15 * 17.4 / (3.45 * 21.7))
    assert row["efficiency"] == pytest.approx(3.15 * 17.4 / 430)


def test_the_efficiency_needs_an_area():
    assert np.isnan(heliostore.key_points(DATASHEET)["efficiency"][0])
    assert heliostore.key_points(DATASHEET | {"area_m2": 1.6})["efficiency"][0] == pytest.approx(0.178)


def test_each_curve_of_a_family_runs_from_short_to_open_circuit():
    conditions = {"irradiance": [0, 200, 1000], "cell_c": [0, 60]}
    curves = heliostore.iv_curves("Siemens SM110-24", **conditions).groupby(["irradiance_w_m2", "cell_c"])
    points = heliostore.key_points("Siemens SM110-24", **conditions)
    assert list(curves.size()) == [200] * 6
    assert curves["current_a"].first().to_numpy() == pytest.approx(points["isc_a"])
    assert curves["current_a"].last().to_numpy() == pytest.approx(0, abs=1e-9)
    assert curves["power_w"].max().to_numpy() == pytest.approx(points["pmp_w"], rel=1e-3)


def test_the_plot_has_a_labelled_line_for_each_curve():
    figure = heliostore.plot_curves(heliostore.iv_curves("Siemens SM55", [500, 1000], points=10))
    assert [line.get_label() for line in figure.axes[1].lines] == ["500 W/m², 25 °C", "1000 W/m², 25 °C"]
    plt.close(figure)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"module": "Fonroche FI72-6P"}, "not a single-diode module"),
        ({"module": "Simens SM55"}, "Did you mean"),
        ({"module": {"cells": 36}}, "module.isc_a"),
        ({"cell_c": 298.15}, "cell temperatures from"),
        ({"irradiance": []}, "irradiances from"),
        ({"irradiance": float("nan")}, "irradiances from"),
        ({"points": 1}, "2 to 100000 points"),
    ],
)
def test_bad_requests_are_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        heliostore.iv_curves(**{"module": "Siemens SM55"} | arguments)
