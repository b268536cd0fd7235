"""The values that a study may give to scenario keys."""

import os
from collections.abc import Iterable, Mapping
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

from heliostore.errors import InputError, suggestion

if TYPE_CHECKING:
    from pathlib import Path

    from heliostore.simulation.running import Simulation
    from heliostore.simulation.scenario.base import Scenario

MAX_CASES = 1_000_000


def check_count(count: float) -> None:
    if count > MAX_CASES:
        raise InputError(f"A study may have {MAX_CASES:,} cases at most. Use fewer values, or split it.")


def axes(vary: Mapping[str, Iterable[Any]] | None) -> dict[str, list[Any]]:
    """The values of each key as a plain list, without repeats."""
    if not isinstance(vary, Mapping | None):
        raise InputError('vary maps keys to their values, as in {"pv.parallel": [4, 5, 6]}.')
    listed = {}
    for key, values in (vary or {}).items():
        several = isinstance(values, Iterable) and not isinstance(values, str | Mapping)
        taken = list(islice(values, MAX_CASES + 1)) if several else [values]
        check_count(len(taken))
        if not taken:
            raise InputError(f"{key} has no values. Give it at least one.")
        listed[key] = list({repr(value): value for value in map(plain, taken)}.values())
    return listed


def plain(value: Any) -> Any:
    """NumPy's numbers and paths as a scenario file would give them."""
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    return value.tolist() if hasattr(value, "tolist") else value


def check_keys(simulation: "Simulation", keys: Iterable[str]) -> None:
    """A misspelt key would fail every case alike, so it stops the study before it starts."""
    from heliostore.files.messages import keys_of
    from heliostore.files.section import given
    from heliostore.simulation.scenario.overrides import paths_of

    known = {key for key, _ in keys_of(type(simulation.scenario))}
    for key in keys:
        path = [step for step in paths_of(key, given(simulation.scenario))[0] if isinstance(step, str)]
        if ".".join(path) not in known and not (path[0] in ("parameters", "inputs") and path[1:]):
            hint = suggestion(str(key), known) or " Write section.key, as in pv.parallel."
            raise InputError(f"The scenario has no key {key!r} to vary.{hint}")


class Recipe(NamedTuple):
    """A simulation yet to be made: a study starts its worker processes first, and they load meanwhile."""

    path: "Path"
    overrides: dict[str, Any]
    exporter: str
    runtime: str


def prepared(scenario: "Simulation | Scenario | str | Path | Recipe") -> "Simulation":
    from heliostore.simulation.running import Simulation, prepare
    from heliostore.simulation.scenario.reading import load_scenario

    if isinstance(scenario, Recipe):
        checked = load_scenario(scenario.path, scenario.overrides)
        return prepare(checked, exporter=scenario.exporter, runtime=scenario.runtime)

    return scenario if isinstance(scenario, Simulation) else prepare(scenario)
