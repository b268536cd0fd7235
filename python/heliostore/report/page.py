"""What a report says, apart from how it is shown. Every string is plain text."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from heliostore.report.marks import Panel

Tone = Literal["good", "fair", "poor", "neutral"]


class Headline(NamedTuple):
    label: str
    value: str
    remark: str = ""


@dataclass(frozen=True)
class Chart:
    """Panels above each other, over one horizontal axis."""

    title: str
    panels: Sequence[Panel]
    across: str = ""
    """What the horizontal axis measures, unless its ticks say so."""
    featured: bool = False
    """Part of the page's one-figure summary."""


class Part(NamedTuple):
    label: str
    amount: float
    text: str
    colour: str


@dataclass(frozen=True)
class Split:
    """One bar, divided among the parts of a whole."""

    title: str
    parts: Sequence[Part]

    @property
    def total(self) -> float:
        return sum(part.amount for part in self.parts)


@dataclass(frozen=True)
class Table:
    """With a header, the columns after the first hold numbers; without, each row is a name and its value."""

    title: str
    rows: Sequence[Sequence[str]]
    header: Sequence[str] = ()


Block = str | Chart | Split | Table


@dataclass(frozen=True)
class Section:
    title: str
    blocks: Sequence[Block]


@dataclass(frozen=True)
class Verdict:
    question: str
    answer: str
    tone: Tone
    reasons: Sequence[str]


@dataclass(frozen=True)
class Page:
    title: str
    subtitle: str
    verdict: Verdict
    headlines: Sequence[Headline]
    sections: Sequence[Section]
    notes: Sequence[str] = ()
