"""The flat model's variables, as scalar symbols made on first use."""

import re
from collections.abc import Callable
from itertools import count

import casadi as ca
from casadi import SX

from .frontend import FlatModel, Node, references
from .hybrid import HybridModel, Role, Variable
from .symbolic import Text, Unsupported, Value, choose, symbols_in, table_entry

_LONGEST_CHAIN = 4
"""Longer parameter arrays are indexed in memory rather than by a chain of comparisons."""
_PICKS_A_SOLUTION = ("LimiterHomotopy.UpperLimit", "LimiterHomotopy.LowerLimit")


def _kind(attribute: str | Node) -> str:
    return attribute if isinstance(attribute, str) else next(iter(attribute))


def _element(value: Value, index: tuple[int, ...], rank: int) -> Value:
    """An attribute given with `each` has fewer dimensions than its variable."""
    depth, probe = 0, value
    while isinstance(probe, list) and probe:
        depth, probe = depth + 1, probe[0]
    for k in index[rank - depth :]:
        value = value[k - 1]
    return value


def element_names(name: str, sizes: list[int], index: tuple[int, ...] = ()) -> Value:
    if len(index) == len(sizes):
        return (f"{name}[{','.join(map(str, index))}]" if index else name), index
    return [element_names(name, sizes, (*index, k + 1)) for k in range(sizes[len(index)])]


class Declarations:
    def __init__(
        self,
        flat: FlatModel,
        model: HybridModel,
        evaluate: Callable[[Node], Value],
        structural: set[str],
        assigned_at_events: set[str],
    ) -> None:
        self._tree, self._model, self._evaluate = flat.tree, model, evaluate
        self._declared: dict[str, Node] = flat.tree["variables"]
        self._discrete = assigned_at_events
        self._values: dict[str, Value] = {"time": model.time}
        self._open: set[str] = set()
        self._tables: dict[tuple[int, ...], SX] = {}
        self.structural = self.with_dependencies(structural)

    def declaration_of(self, name: str) -> str:
        """The array that an element belongs to, or else the name itself."""
        return name if name in self._declared else re.sub(r"\[[\d, ]+\]$", "", name)

    def is_parameter(self, name: str) -> bool:
        return name in self._declared and _kind(self._declared[name]["variability"]) == "Parameter"

    def with_dependencies(self, names: set[str]) -> set[str]:
        found: set[str] = set()
        pending = [self.declaration_of(name) for name in names]
        while pending:
            name = pending.pop()
            if name not in found and self.is_parameter(name):
                found.add(name)
                pending += self.parameters_behind(name)
        return found

    def parameters_behind(self, name: str) -> list[str]:
        return [
            member
            for reference in references(self._declared[name]["binding"])
            for member in self._members(self.declaration_of(reference))
            if self.is_parameter(member)
        ]

    def value(self, name: str) -> Value:
        if name in self._values:
            return self._values[name]
        if name in self._tree["enum_literal_ordinals"] and name not in self._declared:
            return SX(self._tree["enum_literal_ordinals"][name])
        declaration = self.declaration_of(name)
        if declaration in self._declared and declaration not in self._values:
            self._declare(declaration)
            return self.value(name)
        if members := [member for member in self._members(name) if member != name]:
            fields = dict.fromkeys(member.removeprefix(f"{name}.").split(".")[0] for member in members)
            return {field: self.value(f"{name}.{field}") for field in fields}
        raise Unsupported(f"the reference to {name}")

    def entry(self, entries: list[SX], offset: SX) -> SX:
        """The entry at a variable offset from 0."""
        key = tuple(entry.element_hash() for entry in entries)
        if key not in self._tables and len(entries) > _LONGEST_CHAIN and self._are_parameters(entries):
            self._tables[key] = SX.sym(f"table {len(self._tables)}")
            self._model.tables[self._tables[key].name()] = entries
        if key in self._tables:
            return table_entry(self._tables[key], offset)
        result = entries[-1]
        for k in reversed(range(len(entries) - 1)):
            result = choose(offset <= k, entries[k], result)
        return result

    def _are_parameters(self, entries: list[SX]) -> bool:
        return all(self.is_parameter(self.declaration_of(name)) for name in symbols_in(ca.vertcat(*entries)))

    def _members(self, name: str) -> list[str]:
        if name in self._declared:
            return [name]
        return [member for member in self._declared if member.startswith(f"{name}.")]

    def _role(self, name: str, node: Node) -> Role:
        variability = _kind(node["variability"])
        if variability == "Constant":
            return Role.CONSTANT
        if variability != "Parameter":
            # A binding is the input's default, unless it varies: then it is its equation.
            is_input = _kind(node["causality"]) == "Input" and not self._reads_variables(node["binding"])
            return Role.INPUT if is_input else Role.UNKNOWN
        if node["fixed"] and not any(node["fixed"]):
            return Role.FREE
        if name in self.structural:
            return Role.STRUCTURAL
        locked = node["is_final"] or node["is_protected"]
        return Role.CALCULATED if locked or self.parameters_behind(name) else Role.PARAMETER

    def _reads_variables(self, expression: Node | None) -> bool:
        names = references(expression)
        read = (
            self._declared[member] for name in names for member in self._members(self.declaration_of(name))
        )
        return "time" in names or any(
            _kind(node["variability"]) not in ("Parameter", "Constant") for node in read
        )

    def _starts_at_its_minimum(self, node: Node, role: Role) -> bool:
        """A parameter with no value is 0, or as in omc the least that it may be."""
        return node["type"] == "Enumeration" or (
            role is Role.PARAMETER and (self._bound(node["min"]) or 0) > 0
        )

    def _declare(self, name: str) -> None:
        node = self._declared[name]
        type_name = "Integer" if node["type"] == "Enumeration" else node["type"]
        if type_name not in ("Real", "Integer", "Boolean", "String"):
            if type_name == "Clock" or not node["binding"]:
                raise Unsupported(f"the clock or object {name}")
            self._values[name] = self._evaluate(node["binding"])
            return
        if any(read.endswith(_PICKS_A_SOLUTION) for read in references(node["binding"])):
            # The model says that its loop has several solutions, and Newton's method may jump between them.
            raise Unsupported(f"a loop with several solutions, of which {name} picks one")
        role = self._role(name, node)
        if name in self._open:
            raise Unsupported(f"the circular definition of {name}")
        self._open.add(name)
        is_bound = role not in (Role.UNKNOWN, Role.FREE) and node["binding"]
        start_node = node["binding"] if is_bound else node["start"]
        if not start_node and self._starts_at_its_minimum(node, role):
            start_node = node["min"]
        start = self._evaluate(start_node) if start_node else SX(int(node["type"] == "Enumeration"))
        if type_name == "String":
            if role in (Role.UNKNOWN, Role.INPUT):
                raise Unsupported(f"the String variable {name}")
            self._values[name] = start if start_node else Text("")
            return
        nominal = self._evaluate(node["nominal"]) if node["nominal"] else SX(1)
        fixed, position = node["fixed"] or [False], count()
        rank = len(node["dims"])

        def declare_element(element: Value) -> Value:
            if isinstance(element, list):
                return [declare_element(inner) for inner in element]
            element_name, index = element
            first = _element(start, index, rank)
            is_known = role in (Role.CONSTANT, Role.STRUCTURAL, Role.CALCULATED) and first.is_constant()
            variable = Variable(
                element_name,
                type_name,
                role,
                value=first if is_known else SX.sym(element_name),
                start=first,
                nominal=_element(nominal, index, rank),
                fixed=fixed[next(position) % len(fixed)],
                discrete=type_name != "Real" or not self._discrete.isdisjoint((name, element_name)),
                is_output=_kind(node["causality"]) == "Output",
                unit=node["unit"] or None,
                description=node["description"],
                has_start=bool(node["start"]),
                start_is_of_type=node["start_is_of_type"],
            )
            self._model.variables[element_name] = variable
            self._values[element_name] = variable.value
            return variable.value

        self._values[name] = declare_element(element_names(name, node["dims"]))

    def declare_all(self) -> None:
        """Declare what no equation used, and put the variables in the order of the source."""
        for name in self._declared:
            self.value(name)
        order = {name: position for position, name in enumerate(self._declared)}
        variables = sorted(self._model.variables.values(), key=lambda v: order[self.declaration_of(v.name)])
        self._model.variables = {variable.name: variable for variable in variables}
        for variable in variables:
            node = self._declared[self.declaration_of(variable.name)]
            variable.minimum, variable.maximum = self._bound(node["min"]), self._bound(node["max"])

    def _bound(self, node: Node | None) -> float | None:
        bound = self._evaluate(node) if node else None
        return float(bound) if isinstance(bound, SX) and bound.is_constant() else None
