"""The lowest score on a grid of whole numbers. Scores come in batches, so that every core has work."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import combinations, product
from typing import Any

import numpy as np

Point = tuple[int, ...]
Scorer = Callable[[list[Point]], list[float]]

MOST_ENUMERATED = 500
POPULATION = 30
PATIENCE = 12  # generations without a better design
MOST_GENERATIONS = 150
SEED = 0


def is_enumerated(shape: Sequence[int]) -> bool:
    return math.prod(shape) <= MOST_ENUMERATED


def search(shape: Sequence[int], scorer: Scorer, starts: Sequence[Point] = ()) -> Point:
    """No point is scored twice. Of equal scores, the first point in the grid's order wins."""
    known: dict[Point, float] = {}

    def scores(points: Iterable[Point]) -> list[float]:
        asked = list(points)
        if new := [point for point in dict.fromkeys(asked) if point not in known]:
            known.update(zip(new, scorer(new), strict=True))
        return [known[point] for point in asked]

    def best() -> Point:
        return min(known, key=lambda point: (known[point], point))

    if is_enumerated(shape):
        scores(product(*map(range, shape)))
        return best()
    _evolve(shape, scores, starts)
    centre = None
    while centre != (centre := best()):
        scores(_neighbours(centre, shape))
    return best()


def _evolve(shape: Sequence[int], scores: Scorer, starts: Sequence[Point]) -> None:
    """SciPy's differential evolution. It only compares scores, so penalties need no tuning."""
    from scipy.optimize import differential_evolution
    from scipy.stats import qmc

    spread = qmc.LatinHypercube(len(shape), seed=SEED).random(POPULATION)
    # Costs rise with size, so small designs deserve more of the first guesses.
    population = np.floor(spread**2 * shape)
    population[: len(starts)] = np.reshape(starts, (-1, len(shape)))
    history: list[float] = []

    def has_stalled(intermediate_result: Any) -> bool:
        history.append(intermediate_result.fun)
        return len(history) > PATIENCE and history[-1] == history[-1 - PATIENCE]

    differential_evolution(
        lambda columns: np.array(scores([tuple(point) for point in columns.T.astype(int).tolist()])),
        [(0, count - 1) for count in shape],
        strategy="randtobest1bin",
        init=population,
        integrality=[True] * len(shape),
        vectorized=True,
        updating="deferred",
        maxiter=MOST_GENERATIONS,
        recombination=0.9,
        tol=0,
        callback=has_stalled,
        polish=False,
        seed=SEED,
    )


def _neighbours(centre: Point, shape: Sequence[int]) -> list[Point]:
    """Steps along any two axes, which trade more of one part for less of another."""
    free = [axis for axis, count in enumerate(shape) if count > 1]
    reach = 3 if len(free) <= 2 else 1
    points = []
    for pair in combinations(free, min(2, len(free))):
        for steps in product(range(-reach, reach + 1), repeat=len(pair)):
            point = list(centre)
            for axis, step in zip(pair, steps, strict=True):
                point[axis] = min(max(point[axis] + step, 0), shape[axis] - 1)
            points.append(tuple(point))
    return points
