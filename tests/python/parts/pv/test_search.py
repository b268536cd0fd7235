import pytest

from heliostore.errors import InputError
from heliostore.parts.pv import PVSection
from heliostore.parts.pv.search import find_modules


@pytest.mark.parametrize(
    ("typed", "maker"), [("trina 300 W", "Trina"), ("Canadian Solar, 300Wp", "Canadian")]
)
def test_a_maker_and_a_power_give_a_module_and_say_which(typed, maker):
    section = PVSection(module=typed)
    assert section.product.name.startswith(maker)
    assert section.rated_w == pytest.approx(300, abs=2.1)
    assert section.product.name in section.chosen[0]


def test_the_list_holds_names_that_a_scenario_takes():
    found = find_modules("lg electronics", 400)
    assert "LG Electronics Inc. LG400N2W-A5" in found["name"].tolist()
    assert [PVSection(module=name).rated_w for name in found["name"]] == pytest.approx(
        [400] * len(found), abs=3
    )


def test_a_miss_names_the_nearest():
    with pytest.raises(ValueError, match="nearest in power is 'Trina"):
        PVSection(module="Trina 900 W")
    with pytest.raises(InputError, match="The nearest has"):
        find_modules("Trina", 900)
    with pytest.raises(InputError, match="fewer or shorter words"):
        find_modules("no such maker")
