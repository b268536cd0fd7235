import pytest
from pvlib import iam
from pydantic import ValidationError

from heliostore.parts.pv import PVSection
from heliostore.parts.pv.tracer import trace
from support.pan_files import SILICON, THIN_FILM, pan_file, pvlib_power

LIGHT, CELL_C = [20, 200, 600, 1000, 1200], [-20, 25, 70, 25, 0]


@pytest.mark.parametrize("key", ["module", "parameters"])
def test_a_pan_file_gives_pvsysts_own_diode(tmp_path, key):
    section = PVSection(**{key: str(pan_file(tmp_path, SILICON))})
    assert (section.product.name, section.rated_w) == ("Modèle", 410)
    power = trace(section.product, LIGHT, CELL_C)["pMax"]
    assert power == pytest.approx(pvlib_power(SILICON, LIGHT, CELL_C), rel=1e-6)


def test_its_table_of_reflection_sets_the_cover(tmp_path):
    table = {f"Point_{k}": f"{10 * k}.0,{iam.martin_ruiz(10 * k, 0.12):.5f}" for k in range(10)}
    path = pan_file(tmp_path, SILICON | {"IAMMode": "UserProfile"} | table)
    assert PVSection(parameters=str(path)).values("pv")["pv.data.angularLoss"] == pytest.approx(
        0.12, abs=0.002
    )


def test_a_makers_file_meets_its_rating_and_tells_of_its_rear_side(measured_data):
    section = PVSection(parameters=str(next(measured_data.glob("pv/*.PAN"))))
    assert trace(section.product, 1000, 25)["pMax"][0] == pytest.approx(550, rel=0.002)
    assert "bifacial" in section.notes[0]


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        (SILICON | {"Voc": None}, "it lacks Voc"),
        (SILICON | {"Gamma": "high"}, "Gamma should be a number from 0.5 to 10, not 'high'"),
        (SILICON | {"RShunt": 1}, "no curve with its Gamma"),
        (SILICON | {"RSerie": 1e6}, "no curve with its Gamma"),
        (SILICON | {"Imp": 20}, "imp_a must lie"),
        (SILICON | {"RSerie": 0.4}, "its rating is 410 W"),
        (THIN_FILM, "Run `heliostore fit pv` on it"),
    ],
)
def test_a_faulty_file_is_refused(tmp_path, entries, message):
    with pytest.raises(ValidationError, match=message):
        PVSection(parameters=str(pan_file(tmp_path, entries)))
