"""A model as scalar equations and events: the form between Modelica and C."""

from dataclasses import dataclass, field
from enum import Enum, auto

from casadi import SX


class Role(Enum):
    CONSTANT = auto()
    STRUCTURAL = auto()
    """A parameter whose value was needed to build the equations."""
    PARAMETER = auto()
    CALCULATED = auto()
    """A parameter that is final or bound to others."""
    FREE = auto()
    """A parameter with `fixed = false`, found by the initial equations."""
    INPUT = auto()
    UNKNOWN = auto()


@dataclass
class Variable:
    name: str
    type: str
    role: Role
    value: SX
    """Its symbol, or its value if that is known at build time."""
    start: SX
    nominal: SX
    fixed: bool = False
    discrete: bool = False
    is_output: bool = False
    unit: str | None = None
    description: str | None = None
    minimum: float | None = None
    maximum: float | None = None
    has_start: bool = False
    """Whether the source gives a start value. Only for a start of zero does this tell anything new."""
    start_is_of_type: bool = False


@dataclass
class Equation:
    residual: SX
    origin: str


@dataclass
class Latch:
    """`pre(x)`: a stored value that takes on `value` at each round of an event."""

    name: str
    symbol: SX
    value: SX
    start: SX
    discrete: bool


@dataclass
class Relation:
    """`left > right` (or `>=`), frozen between events."""

    symbol: SX
    left: SX
    right: SX
    strict: bool
    origin: str
    margin: SX
    """By how much it must pass its threshold to cause an event, so that noise causes none."""


@dataclass
class Timer:
    """True from `instant` on. Its time is known beforehand, so it needs no search."""

    symbol: SX
    instant: SX
    is_late: bool
    """As for `time > instant`: a run that starts at the instant starts with it false."""


@dataclass
class Sample:
    symbol: SX
    start: SX
    period: SX


@dataclass
class Reinit:
    state: str
    active: SX
    value: SX


@dataclass
class Assertion:
    violated: SX
    message: list[str | SX]
    is_warning: bool
    origin: str


@dataclass
class HybridModel:
    name: str
    time: SX = field(default_factory=lambda: SX.sym("time"))
    initial: SX = field(default_factory=lambda: SX.sym("initial()"))
    variables: dict[str, Variable] = field(default_factory=dict)
    derivatives: dict[str, SX] = field(default_factory=dict)
    """State name to the symbol of its derivative."""
    equations: list[Equation] = field(default_factory=list)
    initial_equations: list[Equation] = field(default_factory=list)
    latches: dict[str, Latch] = field(default_factory=dict)
    relations: list[Relation] = field(default_factory=list)
    timers: list[Timer] = field(default_factory=list)
    samples: list[Sample] = field(default_factory=list)
    reinits: list[Reinit] = field(default_factory=list)
    assertions: list[Assertion] = field(default_factory=list)
    tables: dict[str, list[SX]] = field(default_factory=dict)
    """Parameter arrays that are read at a variable index."""

    def with_role(self, *roles: Role) -> list[Variable]:
        return [variable for variable in self.variables.values() if variable.role in roles]
