"""What one topic adds to a page."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from heliostore.report.marks import Panel
from heliostore.report.page import Headline, Section, Verdict


@dataclass(frozen=True)
class Topic:
    """The first topic that applies leads: the page takes its kind, verdict and headlines."""

    kind: str
    verdict: Verdict
    headlines: Sequence[Headline]
    remarks: Sequence[str] = ()
    """Its part of the verdict when another topic leads."""
    opening: Sequence[Section] = ()
    sections: Sequence[Section] = ()
    week_panels: Sequence[Callable[[slice], Panel]] = ()
    """Drawn under the hardest week, given its rows."""
