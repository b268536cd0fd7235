"""Each model takes the place of the example's battery."""

import pytest

from heliostore.parts.battery.catalogue import MODELS
from heliostore.simulation.running import run
from heliostore.simulation.scenario.reading import load_scenario

ENERGIES = ("served_kwh", "battery_charge_kwh", "battery_discharge_kwh")
BUILT_BY_DEFAULT = ("ciemat", "tremblay", "map")


def example(root, model):
    return load_scenario(root / "examples" / "offgrid-home.toml", {"battery.model": model})


@pytest.mark.parametrize(
    "model",
    [pytest.param(name, marks=[] if name in BUILT_BY_DEFAULT else [pytest.mark.slow]) for name in MODELS],
)
def test_the_example_year_finishes_with_the_balance_closed(root, model):
    scenario = example(root, model)
    summary = run(scenario).summary
    assert summary["balance_error"] < 1e-3
    assert 0 <= summary["soc_min"] < summary["soc_max"] <= 1
    assert summary["lpsp"] < 0.1
    assert (
        50 < summary["battery_discharge_kwh"] < summary["battery_charge_kwh"] + scenario.battery.nominal_kwh
    )


@pytest.mark.slow
@pytest.mark.parametrize("model", ["tremblay", "map", "kibam"])
def test_the_two_exporters_agree_on_the_year(root, openmodelica, model):
    builtin, reference = (
        run(example(root, model), exporter=name).summary for name in ("builtin", "openmodelica")
    )
    for energy in ENERGIES:
        assert builtin[energy] == pytest.approx(reference[energy], rel=5e-3)


def test_a_long_run_reports_health_life_and_replacements(root):
    changes = {
        "years": 5,
        "battery.calendar_life_years": 2,
        "battery.temperature_c": 25,
        "battery.cycle_life": 1e9,
    }
    summary = run(example(root, "ciemat").with_overrides(changes)).summary
    assert summary["battery_replacements"] == 2
    assert summary["battery_life_years"] == pytest.approx(2, rel=1e-3)
    assert summary["soh"] == pytest.approx(1 - 0.25 * 0.5 - 0.75 * 0.5**4, rel=1e-3)
