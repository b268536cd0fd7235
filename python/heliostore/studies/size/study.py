"""The sizing itself. Heavy libraries load late, so that the worker processes can start first."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Any

from heliostore.errors import InputError, SimulationError
from heliostore.studies.batch.cases import Recipe, axes, check_keys, prepared
from heliostore.studies.batch.outcome import Case, Outcome
from heliostore.studies.batch.pool import Pool, job_count
from heliostore.studies.size.findings import Design, Findings

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

    from heliostore.simulation.running import Simulation
    from heliostore.simulation.scenario.base import Scenario
    from heliostore.studies.size.search import Point

CHOSEN_NAME = "chosen.toml"
NOISE = 1e-9  # of a meter that should read zero
INFEASIBLE = 1e100  # above any cost


class Sizing(Findings):
    """What `size` found, as figures, a plot and files."""

    def _repr_html_(self) -> str:
        from heliostore.report.notebook import verdict_html
        from heliostore.studies.size.page import verdict

        return verdict_html(verdict(self))

    def plot(self) -> "Figure":
        from heliostore.report.figure import to_figure
        from heliostore.studies.size.page import page

        return to_figure(page(self))

    def save(self, folder: str | Path, report: bool = True) -> list[Path]:
        """Write results.csv, report.html and, if a design is feasible, chosen.toml: all, or none."""
        from heliostore.studies.batch.results import write_study

        others = {CHOSEN_NAME: self.scenario.to_toml(folder)} if self.scenario else {}
        if report:
            from heliostore.report.html import to_html
            from heliostore.studies.size.page import page

            others["report.html"] = to_html(page(self))
        return write_study(Path(folder), self.table, others)


def size(
    scenario: "Simulation | Scenario | str | Path | Recipe",
    max_lpsp: float = 0.01,
    vary: Mapping[str, Iterable[Any]] | None = None,
    *,
    jobs: int | None = None,
    progress: bool = True,
) -> Sizing:
    """Find the least net present cost with at most `max_lpsp` of the load unserved.

    For a grid plant, `max_lpsp` limits the commitment failure. `vary` gives the values to try for a key,
    in place of the usual ones or beside them.
    """
    if not (isinstance(max_lpsp, int | float) and 0 <= max_lpsp < 1):
        raise InputError(
            f"The target is a fraction from 0 to under 1, not {max_lpsp!r}. For 1 %, write 0.01."
        )
    wanted = {key: _in_order(values) for key, values in axes(vary).items()}
    with closing(Pool(job_count(jobs))) as pool:
        simulation = prepared(scenario)
        check_keys(simulation, wanted)
        pool.load(simulation)

        from heliostore.studies.batch.progress import progress_bar
        from heliostore.studies.size.rule import rule_of_thumb
        from heliostore.studies.size.search import is_enumerated, search
        from heliostore.studies.size.space import given_design, usual_space

        start = simulation.run()
        rule, given = rule_of_thumb(start), given_design(start.scenario)
        space = usual_space(start.scenario, rule.design if rule else {}) | wanted
        if not space:
            raise InputError("The scenario describes no part to size. Name the keys to search with --vary.")
        shape = [len(values) for values in space.values()]
        trials = _Trials(pool, space, max_lpsp)
        by_rule = trials.design(given | rule.design) if rule else None
        starts = [trials.nearest(values) for values in (given, *([by_rule.values] if by_rule else []))]
        with progress_bar(progress, "Designs", math.prod(shape) if is_enumerated(shape) else None) as advance:
            best = trials.at(search(shape, lambda points: trials.scores(points, advance), starts))
    as_given = Design(given, start.summary, _shortfall(start.summary, max_lpsp) == 0)
    return Sizing(max_lpsp, best, by_rule, as_given, trials.table(), is_enumerated(shape), space, rule, start)


class _Trials:
    def __init__(self, pool: Pool, space: dict[str, Sequence[Any]], target: float) -> None:
        self._pool, self._space, self._target = pool, space, target
        self._outcomes: dict[Point, Outcome] = {}

    def scores(self, points: list["Point"], advance: Callable[[], None]) -> list[float]:
        for point, outcome in self._pool.run((point, self._values(point)) for point in points):
            self._outcomes[point] = outcome
            advance()
        return [self._score(self._outcomes[point].summary) for point in points]

    def design(self, values: dict[str, Any]) -> Design | None:
        summary = self._pool.run_one(values).summary
        return self._judged(values, summary) if summary else None

    def at(self, point: "Point") -> Design:
        outcome = self._outcomes[point]
        if not outcome.summary:
            kind = InputError if outcome.status == "refused" else SimulationError
            raise kind(f"No design could be simulated. {outcome.error}")
        return self._judged(self._values(point), outcome.summary)

    def nearest(self, values: Case) -> "Point":
        return tuple(_place(axis, values.get(key)) for key, axis in self._space.items())

    def table(self) -> "pd.DataFrame":
        from heliostore.studies.batch.results import Results

        points, results = sorted(self._outcomes), Results(len(self._outcomes))
        for row, point in enumerate(points):
            results.add(row, self._outcomes[point])
        table = results.table([self._values(point) for point in points])
        feasible = [self._score(self._outcomes[point].summary) < INFEASIBLE for point in points]
        table.insert(len(self._space), "feasible", feasible)
        return table

    def _values(self, point: "Point") -> dict[str, Any]:
        return {key: axis[place] for (key, axis), place in zip(self._space.items(), point, strict=True)}

    def _judged(self, values: dict[str, Any], summary: dict[str, Any]) -> Design:
        return Design(values, summary, _shortfall(summary, self._target) == 0)

    def _score(self, summary: dict[str, Any] | None) -> float:
        """Any feasible design beats any other; those rank by how far they fall short."""
        shortfall = _shortfall(summary, self._target) if summary else 1e6
        return summary["net_present_cost"] if summary and not shortfall else INFEASIBLE * (1 + shortfall)


def _shortfall(summary: Mapping[str, Any], target: float) -> float:
    shortfall = max(summary.get("commitment_failure", summary.get("lpsp")) - target - NOISE, 0)
    if not summary.get("autonomous", True) and "electrolyser_kwh" in summary:
        drained = max(1 - summary["tank_end_bar"] / summary["tank_start_bar"], 0)
        shortfall += NOISE + drained + summary["tank_empty_h"] / (24 * summary["simulated_days"])
    return shortfall


def _in_order(values: list[Any]) -> list[Any]:
    """The search takes neighbours in a list for similar designs."""
    return sorted(values) if all(isinstance(value, int | float) for value in values) else values


def _place(axis: Sequence[Any], value: Any) -> int:
    return axis.index(value) if value is not None and value in axis else len(axis) // 2
