"""What a part tells the simulation. Nothing above this package names a part."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, Literal, NamedTuple, Self, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from heliostore.errors import InputError
from heliostore.inputs.timeline import Profile
from heliostore.parts.conditions import Conditions, Sources
from heliostore.parts.prices import Equipment, Prices
from heliostore.parts.trace import Trace

Bus = Literal["dc", "ac"]
Role = Literal["renewable", "backup", "use", "loss", "detail"]
Kind = TypeVar("Kind", bound="Part")

KINDS: list[type["Part"]] = []


class Input(NamedTuple):
    """An input of the assembled system."""

    name: str
    unit: str
    start: float
    description: str


G = Input("G", "W/m2", 0, "Irradiance on the plane of the array")
AIR = Input("TAmbient", "K", 298.15, "Air temperature")
WIND = Input("windAt10m", "m/s", 2, "Wind speed 10 m above the ground")


@dataclass(frozen=True)
class Component:
    """A Modelica component. It holds only what needs a new build; numbers are parameters."""

    name: str
    modelica: str
    description: str
    connections: Mapping[str, str] = field(default_factory=dict)
    """From its connectors to others, such as `terminal` to `dcBus.terminal`."""
    inputs: Mapping[str, Input] = field(default_factory=dict)
    classes: Mapping[str, str] = field(default_factory=dict)
    """What takes the place of its replaceable components."""
    modifiers: Mapping[str, str] = field(default_factory=dict)
    outputs: Mapping[str, tuple[str, str]] = field(default_factory=dict)
    """Outputs of the system, each with its type and the variable that it shows."""


class Flow(NamedTuple):
    """An energy: `key_kwh` in the summary and `key_w` in the time series. Meters of one key add up.

    Sources and uses enter the balance, a loss is a share of `losses`, and a detail is only reported.
    """

    key: str
    meter: str
    name: str
    """As in a sentence: "the generator"."""
    role: Role
    colour: str = "other"


class Figure(NamedTuple):
    """How to show a key of the summary. The unit `money` is the scenario's currency."""

    key: str
    label: str
    unit: str = ""


class Size(NamedTuple):
    """What `size` searches for one key."""

    given: float
    values: Sequence[float]


class Part:
    """One piece of equipment. Defining a subclass in this package adds it to scenarios.

    Its variables go by their names in the assembled system. Every method but `timeseries` and those that
    give sentences is called on every run: keep them cheap.
    """

    table: ClassVar[str]
    """The scenario's table that brings it in."""
    tables: ClassVar[Mapping[str, tuple[Any, Any]]]
    """That table and any others, each with its type and default."""
    prices: ClassVar[Mapping[str, type[Prices]]] = {}
    """Its tables under `[economics]`."""
    title: ClassVar[str]
    order: ClassVar[int] = 50
    """Its place in the diagram and the summary. It is found after the parts of lower order."""
    marker: ClassVar[str] = ""
    """A variable of its component by which it is known in a user's own class."""
    component: ClassVar[str] = ""
    """The component's name, if that differs from the table's."""
    figures: ClassVar[Sequence[Figure]] = ()
    gives: ClassVar[bool] = False
    """Whether it brings energy into the system."""
    takes: ClassVar[bool] = False

    def __init_subclass__(cls) -> None:
        if "table" in vars(cls):
            KINDS.append(cls)

    def __init__(self, scenario: Any, system: Sequence["Part"], section: Any, name: str = "") -> None:
        """`section` is None for a part of a user's own class that the scenario does not describe."""
        self.scenario, self.system, self.section = scenario, system, section
        self.name = name or self.component or self.table

    @classmethod
    def found_in(cls, scenario: Any, system: Sequence["Part"]) -> list[Self]:
        section = getattr(scenario, cls.table)
        return [] if section is None else [cls(scenario, system, section)]

    @classmethod
    def check_tables(cls, scenario: Any) -> None:
        """Raise `ValueError` if the scenario's tables contradict each other, with or without this part."""

    @classmethod
    def unused_keys(cls, scenario: Any, system: Sequence["Part"]) -> Iterator[tuple[Collection[str], str]]:
        """Keys of its table that this system has no use for, with the reason."""
        yield from ()

    def check(self) -> None:
        """Raise `ValueError`, with the reason and the fix, if it cannot work in this system."""

    @property
    def bus(self) -> Bus | None:
        return "ac"

    @property
    def is_drawn(self) -> bool:
        """Whether it lies in a user's own class, which keeps what the scenario leaves out."""
        return self.scenario.package is not None

    @property
    def is_empty(self) -> bool:
        """Whether its size is 0. It stays in the class, so that no number needs a new build."""
        size = self.size_in_words() if self.section else None
        return size is not None and not size[0]

    def others(self, kind: type[Kind]) -> list[Kind]:
        return [part for part in self.system if isinstance(part, kind)]

    def on_bus(self, modelica: str, description: str, **details: Any) -> Component:
        connections = {"terminal": f"{self.bus}Bus.terminal", **details.pop("connections", {})}
        return Component(self.name, f"Heliostore.Parts.{modelica}", description, connections, **details)

    def named(self, values: Mapping[str, Any]) -> dict[str, Any]:
        return {f"{self.name}.{name}": value for name, value in values.items()}

    def components(self) -> list[Component]:
        return []

    def steering(self) -> dict[str, Input]:
        """Inputs for the components of other parts, by dotted path such as `battery.lowest`."""
        return {}

    def check_steerable(self, conditions: Conditions, purpose: str) -> None:
        """A drawn class gets no new inputs, so it must have those that this part steers it by."""
        if lacking := {one.name for one in self.steering().values()} - set(conditions.fmu().inputs):
            raise InputError(
                f"The system's class lacks the inputs {', '.join(sorted(lacking))}, so it cannot follow "
                f"{purpose}. Start from the class that `heliostore export` writes for such a scenario."
            )

    def system_class(self) -> str | None:
        """A drawn class of the library that takes the place of the assembled one."""
        return None

    def drawn_classes(self) -> dict[str, str]:
        """Further replacements in a class with the components of `Systems.StandAlone`."""
        return {}

    def signs(self) -> Iterable[str]:
        """Variables that show it to be in such a class."""
        return (flow.meter for flow in self.flows())

    def profiles(self, sources: Sources) -> dict[str, Profile]:
        """Inputs with steps of their own. The run takes the finest."""
        return {}

    def inputs(self, conditions: Conditions) -> dict[str, Any]:
        """Its other inputs: one number, or one for each edge of the timeline."""
        return {}

    def parameters(self, conditions: Conditions) -> dict[str, Any]:
        return {}

    def fitted_records(self) -> dict[str, str]:
        """Each record that comes from a fit, by dotted path, with its class."""
        return {}

    def tolerance(self) -> float:
        """The loosest that keeps annual energies within 0.1 % of a converged run."""
        return 5e-4

    def flows(self) -> Sequence[Flow]:
        return ()

    def variables(self) -> Iterable[str]:
        """What it reads from the run, beside the meters of its flows."""
        return ()

    def finals(self, conditions: Conditions) -> Iterable[str]:
        """Those of its variables that it reads only at the end, and that need not be recorded on the way."""
        return ()

    def is_fitted(self, trace: Trace) -> bool:
        """False for a component that a drawn class holds but does not use."""
        return True

    def sunlight(self, trace: Trace) -> tuple[float, np.ndarray] | None:
        """An array's rating, and the irradiance on it in each interval."""
        return None

    def summary(self, trace: Trace) -> dict[str, Any]:
        return {}

    def timeseries(self, trace: Trace) -> dict[str, Any]:
        """Columns with one value for each interval."""
        return {}

    def equipment(self, trace: Trace) -> list[Equipment]:
        return []

    def payments(self, trace: Trace) -> dict[str, ArrayLike]:
        """Money in each year, by the field of `Operation` that takes it."""
        return {}

    def notes(self, conditions: Conditions) -> Iterator[str]:
        """What was repaired or assumed, and what an engineer would say before the run."""
        yield from ()

    def warnings(self, trace: Trace) -> Iterator[str]:
        """What an engineer would say after it."""
        yield from ()

    def settled(self, conditions: Conditions) -> Iterator[str]:
        """What was chosen for the user before the run."""
        yield from ()

    def choices(self, trace: Trace) -> Iterator[str]:
        """Sizes that the model chose for the user."""
        yield from ()

    def sizes(self, by_rule: Mapping[str, float]) -> dict[str, Size]:
        """By scenario key. `by_rule` holds the sizes of the rule of thumb, which the search must reach."""
        return {}

    def size_in_words(self) -> tuple[float, str, str] | None:
        """An amount, its unit, and a phrase with a place for both, such as "{} of battery"."""
        return None


def buses_of(system: Iterable[Part]) -> list[Bus]:
    used = {part.bus for part in system}
    return [bus for bus in ("dc", "ac") if bus in used]  # type: ignore[misc]
