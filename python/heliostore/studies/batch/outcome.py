"""How a case ended."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, NamedTuple

Case = Mapping[str, Any]
"""Values for dotted scenario keys."""
Status = Literal["ok", "refused", "failed", "timed out", "crashed"]


class Outcome(NamedTuple):
    status: Status
    summary: dict[str, Any] | None = None
    error: str = ""
    notes: Sequence[str] = ()


def choices_in(case: Case) -> str:
    """A case without its numbers. Cases that agree in this share their FMU and their input files."""
    return repr(
        [(key, "a number" if isinstance(value, int | float) else value) for key, value in case.items()]
    )
