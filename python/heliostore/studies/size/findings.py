"""What a sizing found."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    import pandas as pd

    from heliostore.simulation.result import Result
    from heliostore.simulation.scenario.base import Scenario
    from heliostore.studies.size.rule import Rule


class Design(NamedTuple):
    values: dict[str, Any]
    summary: dict[str, Any]
    feasible: bool


@dataclass(frozen=True, eq=False)
class Findings:
    max_lpsp: float
    best: Design
    """The cheapest feasible design or, if there is none, the one that comes closest."""
    rule_of_thumb: Design | None
    given: Design
    """The scenario as it was."""
    table: "pd.DataFrame" = field(repr=False)
    """Every design that the search tried, as in a sweep, with a `feasible` column."""
    exhaustive: bool
    _space: dict[str, Sequence[Any]] = field(repr=False)
    _rule: "Rule | None" = field(repr=False)
    _start: "Result" = field(repr=False)

    @property
    def feasible(self) -> bool:
        return self.best.feasible

    @property
    def design(self) -> dict[str, Any] | None:
        """The chosen values by scenario key, or None if nothing is feasible."""
        return self.best.values if self.feasible else None

    @property
    def summary(self) -> dict[str, Any] | None:
        return self.best.summary if self.feasible else None

    @property
    def scenario(self) -> "Scenario | None":
        return self._start.scenario.with_overrides(self.design) if self.feasible else None

    @property
    def notes(self) -> tuple[str, ...]:
        return self._start.notes
