"""The fits as functions of the package."""

import numpy as np
import pandas as pd
import pytest

import heliostore
from heliostore.calibration.pv_data import read_measurements
from heliostore.inputs.tables.text import Text

DENSITY = np.linspace(0.05, 0.9, 20)
CURVE = pd.DataFrame({"j": DENSITY, "V": 0.8 - 0.04 * np.log(DENSITY) - 0.2 * DENSITY})


def test_a_frame_gives_the_fit_of_its_file_and_shows_in_a_notebook(tmp_path):
    CURVE.to_csv(tmp_path / "curve.csv", index=False)
    from_file = heliostore.fit_stack(tmp_path / "curve.csv", starts=1)
    from_frame = heliostore.fit_stack({"<cell>": CURVE}, starts=1)
    assert from_frame.values == pytest.approx(from_file.values)
    page = from_frame._repr_html_()
    assert "<td>&lt;cell&gt;</td>" in page
    assert "data:image/png;base64,iVBOR" in page
    assert (tmp_path / "out" / "parameters.toml") in from_frame.save(tmp_path / "out")


def test_unlike_curves_make_a_poor_fit_whose_worst_curve_is_named():
    lower = CURVE.assign(V=CURVE.V - 0.15, cell="old")
    fit = heliostore.fit_stack(pd.concat([CURVE.assign(cell="a"), CURVE.assign(cell="b"), lower]), starts=1)
    assert fit.is_poor
    assert max(fit.summary["curves"], key=lambda curve: curve["rmse_v"])["curve"] == "cell=old"


def test_the_command_takes_a_sheet_a_unit_and_rows(fit):
    pytest.importorskip("openpyxl")
    rows = pd.concat([CURVE.assign(j=1000 * DENSITY, test=1), CURVE.assign(V=0.1, test=2)])
    with pd.ExcelWriter("lab.xlsx") as book:
        (CURVE * 0).to_excel(book, sheet_name="Blank", index=False)
        rows.to_excel(book, sheet_name="Runs", index=False)
    summary = fit("stack lab.xlsx --sheet Runs --unit density=mA/cm2 --where test=1")
    assert summary["parameters"]["data.JRated"] == pytest.approx(9000)


@pytest.mark.slow
def test_a_log_with_a_time_index_is_fitted():
    soc = np.linspace(1, 0.1, 55)
    index = pd.date_range("2024-05-01", periods=55, freq="10min")
    log = pd.DataFrame({"I[A]": -10.0, "U[V]": 11.4 + 1.3 * soc - 0.05 / soc}, index)
    fit = heliostore.fit_battery(log, cells=6, capacity_ah=100, starts=1)
    assert fit.comparisons[0].measured.tolist() == log["U[V]"].tolist()
    assert fit.summary["rmse_v"] < 0.05


def test_a_datasheet_is_a_dict():
    sheet = {
        "isc_a": 3.45,
        "voc_v": 21.7,
        "imp_a": 3.15,
        "vmp_v": 17.4,
        "isc_a_per_k": 0.00155,
        "voc_v_per_k": -0.076,
    }
    assert heliostore.fit_pv(datasheet=sheet, cells=36).comparisons[0].fitted == pytest.approx(
        3.15 * 17.4, rel=1e-3
    )


def test_a_matrix_below_its_metadata_is_read():
    text = (
        "name: M1\nsapm_params:\n  Cells_in_Series: 36\n  A0: 0.9\n\n\ncolumn,dtype,units\n\n"
        "i_sc,float64,A\n\n\n"
        "temperature,irradiance,i_sc,v_oc,p_mp\n\n25,200,1,20,15\n25,1000,5,22,80\n50,1000,5.1,20,72\n"
    )
    matrix = read_measurements(Text("matrix.txt", text))
    assert (matrix.cells, [each.key_points["pMax"] for each in matrix.readings]) == (36, [15, 80, 72])


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"cells": 0}, "cells must be a number from 1"),
        ({"cells": 2.5}, "whole number"),
        ({"temperature_c": [20, 30]}, "2 times for 1 files"),
        ({"units": {"volts": "V"}}, "Did you mean 'voltage'"),
        ({"holdout": [np.ones(3)]}, "paths or pandas DataFrames"),
    ],
)
def test_wrong_arguments_are_refused(keys, message):
    with pytest.raises(heliostore.InputError, match=message):
        heliostore.fit_stack(CURVE, **keys)
