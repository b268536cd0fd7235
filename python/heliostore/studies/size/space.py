"""The designs that are searched, unless the user says otherwise."""

from collections.abc import Mapping, Sequence
from operator import attrgetter
from typing import Any

from heliostore.simulation.systems import system_named

REACH = 3  # times the larger of the scenario's size and the rule's
FEWEST = {"pv.parallel": 12, "battery.parallel": 6, "plant.containers": 10}
MOST = {"pv.parallel": 10_000_000, "battery.parallel": 1_000_000, "plant.containers": 1000}
HYDROGEN_PARTS = ("tank.volume_m3", "electrolyser.rated_w", "fuel_cell.rated_w")
HYDROGEN_SHARES = (0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.2, 1.4, 1.6, 2, 2.5, 3, 4)


def given_design(scenario: Any) -> dict[str, Any]:
    """The scenario's own sizes, by the keys that a search varies."""
    if scenario.system == "grid-plant":
        return {"plant.containers": scenario.plant.containers}
    design: dict[str, Any] = {}
    # A user's own model keeps the parts that its scenario does not describe.
    system: Any = system_named(scenario.system)
    if not hasattr(scenario, "package") or "pv" in system.parts(scenario):
        design["pv.parallel"] = scenario.pv.parallel
    if scenario.battery is not None:
        design["battery.parallel"] = scenario.battery.size.parallel
    if scenario.system == "hydrogen-hybrid":
        design |= {key: attrgetter(key)(scenario) for key in HYDROGEN_PARTS}
    return design


def usual_space(scenario: Any, by_rule: Mapping[str, int]) -> dict[str, Sequence[Any]]:
    has_backup = bool(getattr(scenario, "grid", None) or getattr(scenario, "generator", None))
    space: dict[str, Sequence[Any]] = {}
    for key, given in given_design(scenario).items():
        if key in HYDROGEN_PARTS:
            space[key] = [float(f"{share * given:.12g}") for share in HYDROGEN_SHARES]
        else:
            reach = max(FEWEST[key], REACH * given, REACH * by_rule.get(key, 0))
            may_be_none = key == "plant.containers" or (key == "pv.parallel" and has_backup)
            space[key] = range(0 if may_be_none else 1, min(reach, MOST[key]) + 1)
    return space
