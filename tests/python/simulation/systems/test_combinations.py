"""Any combination of parts that is not refused finishes with its balance closed."""

import pytest

import heliostore
from support.combinations import random_combination
from support.exports import assert_same_energies, energies_under_omc
from support.scenarios import assert_sound


@pytest.mark.parametrize(
    "seed", [*range(10), *(pytest.param(n, marks=pytest.mark.slow) for n in range(10, 100))]
)
def test_random_combinations(seed):
    assert_sound(heliostore.run(random_combination(seed)))


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(0, 60, 5))
def test_a_sample_agrees_with_openmodelica(seed, openmodelica, tmp_path):
    simulation = heliostore.prepare(random_combination(seed))
    summary = simulation.summary()
    (package,) = heliostore.export_scenario(simulation, "modelica", tmp_path, "Site")
    assert_same_energies(energies_under_omc(package), summary)
