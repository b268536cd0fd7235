"""The sweep itself. Heavy libraries load late, so that the worker processes can start first."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from importlib.util import find_spec
from itertools import islice, product
from pathlib import Path
from typing import TYPE_CHECKING, Any

from heliostore.errors import InputError
from heliostore.studies.batch.cases import MAX_CASES, Recipe, axes, check_count, check_keys, plain, prepared
from heliostore.studies.batch.outcome import Case
from heliostore.studies.batch.pool import DEFAULT_TIMEOUT_S, Pool, job_count

if TYPE_CHECKING:
    import pandas as pd
    from distributed import Client
    from matplotlib.figure import Figure

    from heliostore.simulation.running import Simulation
    from heliostore.simulation.scenario.base import Scenario
    from heliostore.studies.batch.cluster import Cluster
    from heliostore.studies.batch.results import Results
    from heliostore.studies.sweep.journal import Journal


@dataclass(frozen=True, eq=False)
class Sweep:
    scenario: "Scenario" = field(repr=False)
    table: "pd.DataFrame"
    """A row for each case, in order: the varied keys, `status`, `error` and the summary."""
    resumed: int
    """How many cases an earlier run had finished."""
    notes: tuple[str, ...] = field(repr=False)

    def _repr_html_(self) -> str:
        from heliostore.report.notebook import verdict_html
        from heliostore.studies.sweep.page import page

        verdict = page(self.scenario, self.table, self.notes).verdict
        return verdict_html(verdict, self.table.to_html(max_rows=20, max_cols=12))

    def plot(self) -> "Figure":
        from heliostore.report.figure import to_figure
        from heliostore.studies.sweep.page import page

        return to_figure(page(self.scenario, self.table, self.notes))

    def save(self, folder: str | Path, report: bool = True) -> list[Path]:
        """Write results.csv and report.html: both, or neither."""
        from heliostore.studies.batch.results import write_study

        others = {}
        if report:
            from heliostore.report.html import to_html
            from heliostore.studies.sweep.page import page

            others["report.html"] = to_html(page(self.scenario, self.table, self.notes))
        return write_study(Path(folder), self.table, others)


def sweep(
    scenario: "Simulation | Scenario | str | Path | Recipe",
    vary: Mapping[str, Iterable[Any]] | None = None,
    cases: "pd.DataFrame | Iterable[Case] | None" = None,
    *,
    jobs: int | None = None,
    scheduler: "str | Client | None" = None,
    timeout_s: float = DEFAULT_TIMEOUT_S,
    resume: str | Path | None = None,
    retry_failed: bool = False,
    progress: bool = True,
) -> Sweep:
    """Run every combination of the values in `vary`, for each of the `cases`.

    `resume` names a folder that keeps each case as it finishes; cases found there are not run again.
    """
    listed = _combinations(axes(vary), _rows(cases))
    with ExitStack() as stack:
        runner = stack.enter_context(closing(_runner(jobs, scheduler, timeout_s, len(listed))))
        simulation = prepared(scenario)
        check_keys(simulation, dict.fromkeys(key for case in listed for key in case))

        from heliostore.studies.batch.progress import progress_bar
        from heliostore.studies.batch.results import Results
        from heliostore.studies.sweep.journal import open_journal

        results = Results(len(listed))
        journal = stack.enter_context(open_journal(Path(resume), simulation)) if resume else None
        to_run = _unfinished(journal, listed, results, retry_failed) if journal else range(len(listed))
        resumed = len(listed) - len(to_run)
        if to_run:
            runner.load(simulation, [listed[row] for row in to_run])
            advance = stack.enter_context(progress_bar(progress, "Cases", len(listed), resumed))
            for row, outcome in runner.run((row, listed[row]) for row in to_run):
                if journal and outcome.status != "refused":  # what was refused may be put right by next time
                    journal.write(journal.key(listed[row]), outcome)
                results.add(row, outcome)
                advance()
    return Sweep(simulation.scenario, results.table(listed), resumed, results.notes)


def _rows(cases: Any) -> list[dict[str, Any]]:
    """An empty cell of a data frame leaves the scenario's value."""
    if cases is None:
        return [{}]
    if hasattr(cases, "notna"):
        check_count(len(cases))
        cells = zip(cases.to_dict("records"), cases.notna().to_dict("records"), strict=True)
        cases = [{key: value for key, value in row.items() if filled[key]} for row, filled in cells]
    rows = list(islice(cases, MAX_CASES + 1)) if isinstance(cases, Iterable) else [cases]
    if not all(isinstance(row, Mapping) for row in rows):
        raise InputError('cases is a data frame or a list of dictionaries, as in [{"pv.parallel": 4}].')
    return [{key: plain(value) for key, value in row.items()} for row in rows]


def _combinations(grid: dict[str, list[Any]], rows: list[dict[str, Any]]) -> list[Case]:
    check_count(len(rows) * math.prod(map(len, grid.values())))
    if not rows or not (grid or any(rows)):
        raise InputError(
            "There is nothing to sweep. Vary a key, as in --vary pv.parallel=3:8:6, or give cases."
        )
    if twice := [key for key in grid if any(key in row for row in rows)]:
        raise InputError(f"{twice[0]} is both varied and in the table of cases. Keep one of them.")
    return [row | dict(zip(grid, values, strict=True)) for row in rows for values in product(*grid.values())]


def _runner(jobs: int | None, scheduler: Any, timeout_s: float, count: int) -> "Pool | Cluster":
    if not timeout_s > 0:
        raise InputError(f"The timeout is a positive number of seconds, not {timeout_s}.")
    if scheduler is None:
        return Pool(job_count(jobs, count), timeout_s)
    if jobs is not None:
        raise InputError(
            "A Dask cluster runs one case on each of its threads. Give jobs or a scheduler, not both."
        )
    if not find_spec("distributed"):
        raise InputError(
            "A scheduler needs Dask: install Heliostore with its `dask` extra, or `distributed`."
        )
    from heliostore.studies.batch.cluster import Cluster

    return Cluster(scheduler, timeout_s)


def _unfinished(journal: "Journal", cases: list[Case], results: "Results", retry_failed: bool) -> list[int]:
    """Fills in what the journal holds, and returns the rows that it lacks."""
    rows_of: dict[str, list[int]] = defaultdict(list)
    lacking = set(range(len(cases)))
    for key, outcome in journal.read():
        if not rows_of:  # an empty journal needs no keys
            for row, case in enumerate(cases):
                rows_of[journal.key(case)].append(row)
        if outcome.status == "ok" or not retry_failed:
            for row in rows_of.get(key, ()):
                results.add(row, outcome)
                lacking.discard(row)
    return sorted(lacking)
