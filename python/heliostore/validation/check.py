"""One row of the validation table, and the suites that make such rows."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class Check:
    """It passes if `result` is within `tolerance` of `reference`. For an error, the reference is 0."""

    name: str
    reference: float
    result: float
    tolerance: float
    unit: str = ""
    known_miss: str = ""  # why it is out. It then counts as a miss, but does not fail the run
    may_be_lower: bool = False  # the reference is a ceiling

    @property
    def passed(self) -> bool:
        excess = self.result - self.reference
        return bool((excess if self.may_be_lower else abs(excess)) <= self.tolerance)

    @property
    def failed(self) -> bool:
        return not (self.passed or (self.known_miss and math.isfinite(self.result)))


@dataclass(frozen=True)
class Suite:
    title: str
    source: str  # where the references come from
    run: Callable[[], Iterable[Check]]
    needs: str | None = None  # an optional package, by the name under which it is imported


def suite(
    title: str, source: str, needs: str | None = None
) -> Callable[[Callable[[], Iterable[Check]]], Suite]:
    """Mark a generator of checks in a module of `suites`, where `validate` and the tests both find it."""
    return lambda run: Suite(title, source, run, needs)


@dataclass(frozen=True)
class Finding:
    """What a suite or a measured set showed. One that could not be run has only a remark."""

    title: str
    source: str
    checks: Sequence[Check] = ()
    remark: str = ""
    table: Sequence[Sequence[str]] = ()  # its first row is the header
    figure: "Figure | None" = None
    is_error: bool = False

    @property
    def failed(self) -> bool:
        return self.is_error or any(check.failed for check in self.checks)
