"""The parts of a Modelica class."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

CLASS_KINDS = {"class", "model", "record", "block", "connector", "type", "package", "function", "operator"}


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
    constraint: "Modifier | None" = None
    """The modifier after `constrainedby`."""
    text: str = ""
    """The value as it is written."""
    prefixes: frozenset[str] = frozenset()
    """Such as `each` and `final`; also a redeclared class's kind, `[` for subscripts and `.` for a path."""
    scope: "Class | None" = field(default=None, repr=False)
    """The class in whose text it stands."""
    offset: int = 0
    depth: int = 0
    """For whoever follows it into a model: how many components lie around the one that it is written in."""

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
        bound, declared = inner if self.value is None else self, self if self.redeclared_as else inner
        return Modifier(
            entries,
            bound.value,
            declared.redeclared_as,
            declared.constraint,
            bound.text,
            declared.prefixes | self.prefixes | bound.prefixes,
            declared.scope if declared.redeclared_as else self.scope or inner.scope,
            self.offset or inner.offset,
        )

    def copy(self, depth: int) -> "Modifier":
        entries = {name: entry.copy(depth) for name, entry in self.entries.items()}
        return replace(
            self, entries=entries, constraint=self.constraint and self.constraint.copy(depth), depth=depth
        )

    def constrained(self) -> "Modifier":
        """With what its own `constrainedby` adds."""
        return replace(self.over(self.constraint), constraint=None) if self.constraint else self

    def source(self) -> str:
        """As Modelica text, without the entries that say nothing."""
        entries = []
        for name, entry in self.entries.items():
            words = [word for word in ("each", "final") if word in entry.prefixes]
            if entry.redeclared_as:
                kind = entry.prefixes & CLASS_KINDS
                declared = [*kind, name, "=", entry.redeclared_as] if kind else [entry.redeclared_as, name]
                entries.append(" ".join(["redeclare", *words, *declared]) + entry.constrained().source())
            elif text := entry.constrained().source():
                entries.append(" ".join([*words, name]) + text)
        return (f"({', '.join(entries)})" if entries else "") + (f" = {self.text}" if self.text else "")


@dataclass
class Clause:
    """A stretch of a file that names a class and modifies it: a declaration, or what a class extends."""

    start: int
    end: int
    class_name: str
    modifier: Modifier
    before: str = ""
    between: str = ""
    after: str = ""
    """These three are its other text, so that it can be written again with another class and modifier."""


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
    clause: Clause | None = field(default=None, repr=False)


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
    base_clauses: list[Clause] = field(default_factory=list, repr=False)
    text: str = field(default="", repr=False)
    """The whole file."""
    extent: tuple[int, int] = (0, 0)
    """The offsets of its definition, from its kind to before the semicolon."""

    def line_at(self, offset: int) -> int:
        return self.text.count("\n", 0, offset) + 1

    @property
    def is_concrete_model(self) -> bool:
        return self.kind in ("model", "block") and "partial" not in self.prefixes
