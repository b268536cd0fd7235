"""What either front end hands to the translation."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

Node = dict[str, Any]


@dataclass
class FlatModel:
    tree: Node
    """In Rumoca's schema. A variable also has `type`, `is_final` and `start_is_of_type`."""
    sources: dict[int, tuple[str, bytes]]
    """The files that spans point into. Text that a compiler wrote has no name."""
    packages: tuple[Path, ...]
    structural: set[str] = field(default_factory=set)
    """The parameters whose values were used in flattening."""

    def origin(self, span: Node | None) -> str:
        """The source text of an expression or equation, with its file and line."""
        if not span or span["source"] not in self.sources:
            return "a generated equation"
        file, text = self.sources[span["source"]]
        quoted = " ".join(text[span["start"] : span["end"]].decode(errors="replace").split())
        if not file:
            return f"`{quoted.replace('/*Real*/', '')[:120]}`"
        line = text.count(b"\n", 0, span["start"]) + 1
        return f"`{quoted[:120]}` ({Path(file).name}, line {line})"


def walk(tree: Any) -> Iterator[tuple[str, Any]]:
    """Every key and value below a node."""
    if isinstance(tree, list):
        for element in tree:
            yield from walk(element)
    elif isinstance(tree, dict):
        for key, child in tree.items():
            yield key, child
            if key not in ("span", "component_ref"):
                yield from walk(child)


def references(tree: Any) -> list[str]:
    """The names that expressions read."""
    return [node["name"]["name"] for key, node in walk(tree) if key == "VarRef"]


def reference(name: str, indices: Sequence[int] = ()) -> Node:
    return {"VarRef": {"name": {"name": name}, "subscripts": [{"Index": {"value": k}} for k in indices]}}


def literal(kind: str, value: object) -> Node:
    return {"Literal": {"value": {kind: value}}}
