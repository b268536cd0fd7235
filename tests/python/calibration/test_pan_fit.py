import pytest

from heliostore.calibration.pv import fit_module_pan
from heliostore.errors import InputError
from heliostore.inputs.tables.text import read_text
from heliostore.parts.pv import PVSection
from heliostore.parts.pv.tracer import trace
from support.pan_files import SILICON, THIN_FILM, pan_file, pvlib_power

LIGHT, CELL_C = [150, 300, 700, 1000], [5, 35, 60, 25]


@pytest.mark.parametrize(("entries", "share"), [(SILICON, 1e-6), (THIN_FILM, 0.01)])
def test_the_saved_parameters_give_the_powers_of_pvsysts_model(tmp_path, entries, share):
    fit_module_pan(read_text(pan_file(tmp_path, entries)), {"noct_c": 42}).save(tmp_path)
    module = PVSection(parameters=str(tmp_path / "parameters.toml")).product
    assert trace(module, LIGHT, CELL_C)["pMax"] == pytest.approx(
        pvlib_power(entries, LIGHT, CELL_C), rel=share
    )
    assert module.fields["TNoct"] == pytest.approx(315.15)


def test_a_diode_that_misses_its_rating_is_refused_and_the_advice_works(tmp_path):
    text = read_text(pan_file(tmp_path, SILICON | {"RSerie": 0.4, "muVocSpec": -110}))
    with pytest.raises(InputError, match=r"its rating is 410 W.*--cells 54"):
        fit_module_pan(text, {})
    assert fit_module_pan(text, {"cells": 54}).errors(False)["rmse_percent"] < 0.01
