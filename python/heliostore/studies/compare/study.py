"""Running the scenarios of a comparison."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from heliostore.errors import InputError
from heliostore.parts.battery.part import has_battery
from heliostore.simulation.result import Result
from heliostore.simulation.running import Simulation, prepare
from heliostore.simulation.scenario.base import PART_TABLES, Scenario
from heliostore.studies.compare.findings import AS_GIVEN, GENERATOR_ALONE, NO_BATTERY, NO_SYSTEM, Findings

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Compared = Result | Simulation | Scenario | str | Path | Mapping[str, Any]


class Comparison(Findings):
    """What `compare` found, as figures, a plot and files."""

    def plot(self) -> "Figure":
        from heliostore.report.figure import to_figure
        from heliostore.studies.compare.page import page

        return to_figure(page(self))

    def save(self, folder: str | Path, report: bool = True) -> list[Path]:
        """Write results.csv and report.html: both, or neither."""
        from heliostore.studies.batch.results import write_study

        others = {}
        if report:
            from heliostore.report.html import to_html
            from heliostore.studies.compare.page import page

            others["report.html"] = to_html(page(self))
        return write_study(Path(folder), self.table.reset_index(), others)


def compare(*scenarios: Compared | Sequence[Compared]) -> Comparison:
    """Put scenarios, or results, side by side. One alone meets itself with no battery and with no system."""
    given = [
        one
        for each in scenarios
        for one in (each if isinstance(each, Sequence) and not isinstance(each, str) else [each])
    ]
    if not given:
        raise InputError("There is nothing to compare. Give one scenario or more.")
    ready = [one if isinstance(one, Result | Simulation) else prepare(one) for one in given]
    if len(currencies := {one.scenario.economics.currency for one in ready}) > 1:
        raise InputError(
            f"The scenarios are priced in {' and '.join(sorted(currencies))}, and nothing is converted. "
            "Give them the same economics.currency."
        )
    if len(ready) == 1:
        return _with_less(ready[0])
    results = [one if isinstance(one, Result) else one.run() for one in ready]
    named = dict(zip(_names(results), results, strict=True))
    return Comparison(named, False, tuple(_unlike(results)))


def _with_less(simulation: Result | Simulation) -> Comparison:
    scenario = simulation.scenario
    if isinstance(simulation, Result):
        raise InputError("One result cannot be run again with less. Give its scenario or simulation instead.")
    if scenario.package is not None:
        raise InputError("Parts cannot be taken out of a class of your own. Give two scenarios to compare.")
    results, remarks = {AS_GIVEN: simulation.run()}, []
    for name, overrides in _lesser(scenario):
        try:
            results[name] = simulation.run(overrides)
        except InputError as error:
            remarks.append(f"“{name}” was left out. {error}")
    if len(results) == 1:
        raise InputError(" ".join([*remarks, "There is nothing to take out. Give two scenarios to compare."]))
    return Comparison(results, True, tuple(remarks))


def _lesser(scenario: Scenario) -> Iterator[tuple[str, dict[str, Any]]]:
    if scenario.plant:
        yield NO_BATTERY, {"plant.containers": 0}
        return
    source = "grid" if scenario.grid else "generator" if scenario.generator else None
    others = scenario.model_fields_set.intersection(PART_TABLES) - {"load", "dc_load", source}
    equipment = others - {"inverter", "controller", "dispatch"}
    unpriced = {"economics.fixed_cost": 0, "economics.fixed_upkeep": 0, "economics.inverter.price_per_kw": 0}
    bare = dict.fromkeys((*others, "system", "parameters")) | unpriced
    if has_battery(scenario):
        # Where the battery is all that is bought, the fixed costs are its own.
        yield NO_BATTERY, bare if source and equipment == {"battery"} else {"battery.parallel": 0}
    if source and equipment:
        yield NO_SYSTEM if scenario.grid else GENERATOR_ALONE, bare


def _names(results: Sequence[Result]) -> list[str]:
    names = [result.scenario.name for result in results]
    if len(set(names)) == len(names):
        return names
    return [f"{number}: {name}" for number, name in enumerate(names, start=1)]


def _unlike(results: Sequence[Result]) -> Iterator[str]:
    terms = {(one.scenario.economics.project_years, one.scenario.economics.discount_rate) for one in results}
    if len(terms) > 1:
        yield "The scenarios differ in project_years or discount_rate, so their present costs are not alike."
    daily = [one.summary["load_kwh"] / one.summary["simulated_days"] for one in results]
    if max(daily) > 1.01 * min(daily):
        yield "The scenarios serve different loads. Compare their cost of a kWh rather than their totals."
