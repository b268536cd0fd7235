"""Every example against its stored result, which comes from OpenModelica."""

import pandas as pd
import pytest

from heliostore.studies.experiments.single import Experiment
from support.library import EXAMPLES
from support.references import (
    FOLDER,
    assert_matches_reference,
    reference_file,
    simulate_in_openmodelica,
)


@pytest.mark.parametrize("example", EXAMPLES)
def test_built_in_exporter_matches_the_reference(example):
    assert_matches_reference(example, Experiment.of_class(example).run())


@pytest.mark.slow
@pytest.mark.parametrize("example", EXAMPLES)
def test_openmodelica_matches_the_reference(example, openmodelica, tmp_path):
    assert_matches_reference(example, simulate_in_openmodelica(example, tmp_path))


def test_every_reference_belongs_to_an_example():
    assert set(FOLDER.iterdir()) <= set(map(reference_file, EXAMPLES))


def test_a_result_one_percent_off_is_refused():
    reference = pd.read_csv(reference_file(EXAMPLES[0]), index_col="time")
    assert_matches_reference(EXAMPLES[0], reference)
    with pytest.raises(AssertionError):
        assert_matches_reference(EXAMPLES[0], 1.01 * reference)
