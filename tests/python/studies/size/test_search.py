import math
from random import Random

import numpy as np
import pytest

from heliostore.studies.size.search import is_enumerated, search


@pytest.mark.parametrize("shape", [(7, 5), (2000,), (60, 40), (50, 1, 30), (20, 15, 12)])
@pytest.mark.parametrize("seed", range(3))
def test_the_search_finds_the_cheapest_point_behind_a_curved_constraint(shape, seed):
    random = Random(seed)
    sizes = np.indices(shape) + 1
    cost = sum(random.uniform(1, 3) * size / count for size, count in zip(sizes, shape, strict=True))
    failure = sum(random.uniform(0.05, 0.2) * count / size for size, count in zip(sizes, shape, strict=True))
    grid = np.where(failure <= 1, cost, 1e100 * failure)
    asked = []

    def scorer(points):
        asked.extend(points)
        return [grid[point] for point in points]

    assert search(shape, scorer) == np.unravel_index(grid.argmin(), shape)
    assert len(asked) == len(set(asked))
    assert len(asked) == math.prod(shape) if is_enumerated(shape) else len(asked) < math.prod(shape) / 3
