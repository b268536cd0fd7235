import pytest

import heliostore
from heliostore.files import bundled


@pytest.mark.slow
def test_the_fuel_cell_goes_first_by_default_and_a_note_says_when_it_does_not():
    scenario = heliostore.load_scenario(
        bundled("examples") / "hydrogen-hybrid.toml", {"generator.rated_w": 1000}
    )
    simulation = heliostore.prepare(scenario)
    early, late = (simulation.run({"generator.start_soc": soc}) for soc in (0.45, None))
    assert early.summary["fuel_cell_kwh"] < 0.1 * late.summary["fuel_cell_kwh"]
    assert [any("while there is hydrogen" in note for note in one.notes) for one in (early, late)] == [
        True,
        False,
    ]
