"""The parts of a Modelica class."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Expression:
    """A value that is not a literal, as its source text."""

    text: str


@dataclass
class Call:
    """A call such as `Rectangle(extent = ...)`."""

    name: str
    positional: list[Any]
    named: dict[str, Any]


@dataclass
class Modifier:
    """`(name = ..., name(...)) = value`, which is also the form of an annotation."""

    entries: dict[str, "Modifier"] = field(default_factory=dict)
    value: Any = None
    redeclared_as: str | None = None

    def at(self, path: str) -> "Modifier":
        """The entry at a dotted path; an empty one if there is none."""
        found = self
        for name in path.split("."):
            found = found.entries.get(name) or Modifier()
        return found

    def get(self, path: str, default: Any = None) -> Any:
        value = self.at(path).value
        return default if value is None else value

    def over(self, inner: "Modifier") -> "Modifier":
        """This modifier applied on top of another."""
        entries = dict(inner.entries)
        for name, entry in self.entries.items():
            entries[name] = entry.over(entries[name]) if name in entries else entry
        value = inner.value if self.value is None else self.value
        return Modifier(entries, value, self.redeclared_as or inner.redeclared_as)


@dataclass
class Component:
    name: str
    type_name: str
    prefixes: frozenset[str]
    """Such as `parameter`, `input`, `replaceable` and `protected`."""
    modifier: Modifier
    description: str
    annotation: Modifier
    owner: "Class" = field(repr=False)
    """The class in which `type_name` is looked up."""
    line: int


@dataclass
class Connection:
    ends: tuple[str, str]
    """Dotted connector names, without subscripts."""
    annotation: Modifier
    line: int


@dataclass(eq=False)
class Class:
    name: str
    """The full dotted name."""
    kind: str
    prefixes: frozenset[str]
    file: Path
    line: int
    description: str = ""
    is_short: bool = False
    """Whether it is written `model A = B(...)`."""
    bases: list[tuple[str, Modifier]] = field(default_factory=list, repr=False)
    imports: dict[str, str] = field(default_factory=dict, repr=False)
    """Local name to full name; `import A.*` is kept under the key `A.*`."""
    classes: dict[str, "Class"] = field(default_factory=dict, repr=False)
    components: list[Component] = field(default_factory=list, repr=False)
    connections: list[Connection] = field(default_factory=list, repr=False)
    annotation: Modifier = field(default_factory=Modifier, repr=False)

    @property
    def is_concrete_model(self) -> bool:
        return self.kind in ("model", "block") and "partial" not in self.prefixes
