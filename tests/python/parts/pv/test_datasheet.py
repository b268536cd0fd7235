import numpy as np
import pytest
from pvlib import pvsystem
from pydantic import ValidationError

from heliostore.errors import InputError
from heliostore.parts.pv.catalogue import cec_rows, find_module
from heliostore.parts.pv.datasheet import Datasheet, fit_datasheet

SM110 = {
    "cells": 72,
    "isc_a": 3.45,
    "voc_v": 43.5,
    "imp_a": 3.15,
    "vmp_v": 35.0,
    "isc_a_per_k": 0.0014,
    "voc_v_per_k": -0.152,
}
CEC_COLUMNS = dict(
    zip(SM110, ("N_s", "I_sc_ref", "V_oc_ref", "I_mp_ref", "V_mp_ref", "alpha_sc", "beta_oc"), strict=True)
)


def solved_by_pvlib(fields, cell_c=25):
    reference = (fields[name] for name in ("alphaSc", "aRef", "ILRef", "I0Ref", "RshRef", "Rs"))
    diode = pvsystem.calcparams_cec(1000, cell_c, *reference, 100 * fields["adjust"], fields["EgRef"])
    return pvsystem.singlediode(*diode, method="newton")


def test_the_fit_finds_the_record_which_pvlib_fitted():
    fields, record = fit_datasheet(Datasheet(**SM110)), find_module("Siemens SM110-24").fields
    for name in ("ILRef", "I0Ref", "aRef", "Rs", "RshRef", "EgRef"):
        assert fields[name] == pytest.approx(record[name], rel=1e-4, abs=0)


def test_coefficients_in_percent_say_the_same():
    percent = {"isc_percent_per_k": 100 * 0.0014 / 3.45, "voc_percent_per_k": -100 * 0.152 / 43.5}
    sheet = Datasheet(**SM110 | {"isc_a_per_k": None, "voc_v_per_k": None} | percent)
    assert fit_datasheet(sheet) == pytest.approx(fit_datasheet(Datasheet(**SM110)), rel=1e-5)


def test_the_coefficient_of_the_power_is_met():
    fields = fit_datasheet(Datasheet(**SM110, pmp_percent_per_k=-0.5))
    assert solved_by_pvlib(fields, 26)["p_mp"] / solved_by_pvlib(fields)["p_mp"] == pytest.approx(
        0.995, abs=1e-5
    )


def test_a_curve_too_square_for_de_soto_keeps_its_temperature_coefficient():
    fields = fit_datasheet(Datasheet(**SM110 | {"imp_a": 3.32}))
    assert fields["EgRef"] > 1.15
    assert solved_by_pvlib(fields)["p_mp"] == pytest.approx(3.32 * 35, rel=1e-3)
    assert solved_by_pvlib(fields, 27)["v_oc"] == pytest.approx(43.5 - 2 * 0.152, abs=0.02)


@pytest.mark.parametrize("count", [50, pytest.param(1000, marks=pytest.mark.slow)])
def test_cec_datasheets_give_their_rated_power(count):
    rows = np.random.default_rng(7).choice(list(cec_rows().values()), count, replace=False)
    errors = []
    for row in rows:
        try:
            fields = fit_datasheet(Datasheet(**{key: float(row[name]) for key, name in CEC_COLUMNS.items()}))
        except (InputError, ValidationError):
            continue
        errors.append(solved_by_pvlib(fields)["p_mp"] / float(row["STC"]) - 1)
    assert len(errors) >= 0.99 * count
    assert np.max(np.abs(errors)) < 0.005


def test_an_impossible_curve_gets_a_message():
    with pytest.raises(InputError, match=r"No single-diode curve fits .* misses the"):
        fit_datasheet(Datasheet(**SM110 | {"imp_a": 3.44, "vmp_v": 43.3}))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"imp_a": 3.5}, "swapped"),
        ({"vmp_v": 44}, "swapped"),
        ({"isc_a_per_k": 1.4}, "not mA/K"),
        ({"voc_v_per_k": -152}, "not mV/K"),
        ({"voc_v_per_k": 0.152}, "is negative"),
        ({"voc_v_per_k": None}, "either voc_v_per_k or voc_percent_per_k"),
        ({"isc_percent_per_k": 0.04}, "either isc_a_per_k or isc_percent_per_k"),
    ],
)
def test_slips_in_a_datasheet_are_named(changes, message):
    with pytest.raises(ValidationError, match=message):
        Datasheet(**SM110 | changes)
