from itertools import product

import pytest

from heliostore import InputError, load_scenario, prepare, run
from heliostore.studies.size import size
from support.homes import OFFGRID_HOME
from support.studies import fortnight


def enumerated(simulation, space):
    designs = [dict(zip(space, values, strict=True)) for values in product(*space.values())]
    return [(design, simulation.summary(design)) for design in designs]


def cheapest(tried, target, key="lpsp"):
    feasible = [pair for pair in tried if pair[1][key] <= target and pair[1].get("autonomous", True)]
    return min(feasible, key=lambda pair: pair[1]["net_present_cost"])


@pytest.mark.parametrize(("strings", "batteries", "exhaustive"), [(8, 5, True), (30, 20, False)])
def test_size_finds_the_optimum_of_an_exhaustive_search(tmp_path, strings, batteries, exhaustive):
    simulation = prepare(load_scenario(fortnight(tmp_path), {"battery.capacity_ah": 100 / batteries}))
    space = {"pv.parallel": range(1, strings + 1), "battery.parallel": range(1, batteries + 1)}
    sizing = size(simulation, 0.01, space, jobs=1)
    assert (sizing.design, sizing.summary) == cheapest(enumerated(simulation, space), 0.01)
    assert 1 < sizing.design["pv.parallel"] < strings
    assert 1 < sizing.design["battery.parallel"] < batteries
    assert sizing.exhaustive == exhaustive == (len(sizing.table) == strings * batteries)
    assert sizing.table["feasible"].tolist() == (sizing.table["lpsp"] <= 0.01).tolist()
    assert sizing.rule_of_thumb.summary == simulation.summary(sizing.rule_of_thumb.values)
    assert sizing.plot().axes

    sizing.save(tmp_path / "out", report=False)
    assert run(tmp_path / "out" / "chosen.toml").summary == sizing.summary


@pytest.mark.parametrize("target", [1, 5, -0.1, float("nan"), "1 %"])
def test_the_target_is_a_fraction(target):
    with pytest.raises(InputError, match=r"write 0\.01"):
        size(OFFGRID_HOME, target)


def test_a_search_in_which_every_design_is_refused_says_why(tmp_path):
    with pytest.raises(InputError, match=r"No design could be simulated.*pv\.tilt"):
        size(fortnight(tmp_path), vary={"pv.tilt": [200], "pv.parallel": 1, "battery.parallel": 1}, jobs=1)


@pytest.mark.slow
def test_the_optimiser_matches_enumeration_over_a_real_year_at_several_targets():
    changes = {"weather.file": "pvlib:sand-point", "battery.capacity_ah": 15}
    simulation = prepare(load_scenario(OFFGRID_HOME, changes))
    space = {"pv.parallel": range(1, 31), "battery.parallel": range(1, 21)}
    tried = enumerated(simulation, space)
    for target in (0.001, 0.01, 0.05):
        sizing = size(simulation, target, space)
        assert not sizing.exhaustive
        assert sizing.design == cheapest(tried, target)[0]


@pytest.mark.slow
def test_a_plant_is_sized_in_containers_against_its_commitment(root, tmp_path):
    simulation = prepare(load_scenario(root / "examples" / "grid-plant.toml", {"years": 3}))
    sizing = size(simulation, 0.015)
    tried = enumerated(simulation, {"plant.containers": range(11)})
    assert sizing.design == cheapest(tried, 0.015, "commitment_failure")[0]
    assert sizing.design["plant.containers"] > 1
    assert sizing.rule_of_thumb is None
    assert "commitment failure" in sizing.save(tmp_path)[-1].read_text(encoding="utf-8")


@pytest.mark.slow
def test_a_hybrid_must_also_refill_its_tank(root, tmp_path):
    simulation = prepare(root / "examples" / "hydrogen-hybrid.toml")
    space = {"pv.parallel": [8, 16, 24, 32], "battery.parallel": [1], "tank.volume_m3": [10, 30, 60]}
    space |= {"electrolyser.rated_w": [1500, 3000], "fuel_cell.rated_w": [600, 1200]}
    sizing = size(simulation, 0.05, space)
    tried = enumerated(simulation, space)
    assert sizing.design == cheapest(tried, 0.05)[0]
    cost = sizing.summary["net_present_cost"]
    assert any(summary["lpsp"] <= 0.05 and summary["net_present_cost"] < cost for _, summary in tried)
    assert "Not autonomous" in sizing.save(tmp_path)[-1].read_text(encoding="utf-8")
