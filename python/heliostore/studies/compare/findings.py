"""What a comparison found."""

from dataclasses import dataclass, field
from functools import cached_property

import pandas as pd

from heliostore.simulation.economics import Gains
from heliostore.simulation.result import Result

AS_GIVEN, NO_BATTERY, NO_SYSTEM, GENERATOR_ALONE = "As given", "No battery", "No system", "Generator alone"


@dataclass(frozen=True, eq=False)
class Findings:
    results: dict[str, Result] = field(repr=False)
    """By the name of their column."""
    _is_of_one: bool = field(repr=False)
    _remarks: tuple[str, ...] = field(repr=False)

    @cached_property
    def table(self) -> pd.DataFrame:
        """The summaries, a row for each scenario."""
        summaries = [result.summary for result in self.results.values()]
        return pd.DataFrame(summaries, index=pd.Index(self.results, name="scenario"))

    @property
    def battery(self) -> dict[str, float | None] | None:
        """What the battery of a single scenario on the grid costs, saves over the run, and returns."""
        if not (gains := self._battery_gains):
            return None
        given, without = (self.results[name].summary for name in (AS_GIVEN, NO_BATTERY))
        return {
            "investment_cost": given["investment_cost"] - without["investment_cost"],
            "bill_saving": without["bill"] - given["bill"],
            **gains.summary(),
        }

    @property
    def notes(self) -> tuple[str, ...]:
        """Those of each scenario that was given, under its name unless all share it."""
        given = {AS_GIVEN: self.results[AS_GIVEN]} if self._is_of_one else self.results
        notes = list(self._remarks)
        for name, result in given.items():
            for note in result.notes:
                notes.append(note if all(note in one.notes for one in given.values()) else f"{name}: {note}")
        return tuple(dict.fromkeys(notes))

    @property
    def _battery_gains(self) -> Gains | None:
        if not self._is_of_one or NO_BATTERY not in self.results:
            return None
        given, without = (self.results[name].costs.gains for name in (AS_GIVEN, NO_BATTERY))
        return given.over(without) if given and without else None
