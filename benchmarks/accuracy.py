"""What the default tolerance costs in accuracy, over the random scenarios of the tests."""

import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from importlib import import_module
from itertools import count, islice

import numpy as np

import heliostore
from benchmarks.measure import EXAMPLES, Figure
from heliostore.parts.registry import parts_of

FIRST_SEED = 20_000
STRUCTURES, OF_EACH = 10, 5  # from each generator; a structure needs a build
CONVERGED = 1e-8


def largest_error(simulation: heliostore.Simulation) -> float:
    """In percent, among the energies above 1 % of the load."""
    usual, converged = simulation.summary(), simulation.summary({"tolerance": CONVERGED})
    least = 0.01 * (converged["load_kwh"] or converged["pv_available_kwh"])
    energies = {key: kwh for key, kwh in converged.items() if key.endswith("_kwh") and "_per_" not in key}
    return max(
        (100 * abs(usual[key] / kwh - 1) for key, kwh in energies.items() if abs(kwh) > least), default=0
    )


def random_scenarios() -> Iterator[heliostore.Scenario]:
    sys.path.append(str(EXAMPLES.parent / "tests"))
    tables_of = import_module("support.scenarios").random_scenario
    combination = import_module("support.combinations").random_combination

    def stand_alone() -> Iterator[heliostore.Scenario]:
        seen: Counter[str] = Counter()
        for seed in count(FIRST_SEED):
            with suppress(heliostore.InputError):
                scenario = heliostore.load_scenario(tables_of(seed))
                structure = repr([part.components() for part in parts_of(scenario)])
                if seen[structure] < OF_EACH and (structure in seen or len(seen) < STRUCTURES):
                    seen[structure] += 1
                    yield scenario

    yield from islice(stand_alone(), STRUCTURES * OF_EACH)
    yield from map(combination, range(FIRST_SEED, FIRST_SEED + STRUCTURES * OF_EACH))


def accuracy() -> Iterator[Figure]:
    errors = np.array([largest_error(heliostore.prepare(scenario)) for scenario in random_scenarios()])
    name = f"Of {len(errors)} random scenarios, those with every energy within 0.1 % of a converged run"
    yield Figure(name, int((errors <= 0.1).sum()), "")
    yield Figure("The median of their largest errors", float(np.median(errors)), "%")
    yield Figure("The largest of all", errors.max(), "%")
