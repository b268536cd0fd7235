"""Turn Rumoca's expression trees into symbolic values."""

from collections import ChainMap
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial, reduce
from itertools import product
from typing import Protocol

import casadi as ca
from casadi import SX

from .declarations import Declarations
from .events import Events
from .frontend import FlatModel, Node
from .operators import COMPARISONS, FUNCTIONS, OPERATORS, ROUNDINGS, as_matrix, concatenate, span
from .symbolic import Text, Unsupported, Value, choose, elementwise, scalars, shape, whole_number


class Context(Protocol):
    """What expressions need of the model that they are in."""

    flat: FlatModel
    events: Events
    declarations: Declarations

    def call(self, caller: "Scope", call: Node) -> list[Value]: ...


@dataclass(frozen=True)
class Scope:
    """The place where an expression stands."""

    translation: Context
    names: ChainMap[str, Value] = field(default_factory=ChainMap)
    """Function variables, loop indices and what an algorithm has assigned so far."""
    causes_events: bool = True
    conditions: tuple[SX, ...] = ()
    """What must hold for this place to be reached."""
    depth: int = 0

    def without_events(self) -> "Scope":
        return replace(self, causes_events=False)

    def given(self, condition: SX) -> "Scope":
        return replace(self, conditions=(*self.conditions, condition))

    def with_names(self, names: dict[str, Value]) -> "Scope":
        return replace(self, names=self.names.new_child(names))

    def when_reached(self, flag: SX) -> SX:
        return reduce(lambda inner, outer: choose(outer, inner, SX(0)), reversed(self.conditions), flag)

    def lookup(self, name: str) -> Value:
        if name in self.names:
            return self.names[name]
        record, *members = name.split(".")
        if record in self.names:
            return reduce(lambda value, member: value[member], members, self.names[record])
        return self.translation.declarations.value(name)

    def evaluate(self, expression: Node) -> Value:
        ((kind, node),) = expression.items()
        try:
            if kind not in _KINDS:
                raise Unsupported(f"an expression of kind {kind}")
            return _KINDS[kind](self, node)
        except Unsupported as refusal:
            refusal.where = refusal.where or self.origin(node)
            raise
        except (LookupError, TypeError, AttributeError, NotImplementedError) as error:
            # Operands of a kind or a shape that the operation is not written for.
            raise Unsupported("this use of arrays, records or strings", self.origin(node)) from error

    def origin(self, node: Node) -> str:
        return self.translation.flat.origin(node.get("span"))

    def subscripts(self, nodes: list[Node]) -> list[Value]:
        """Each is a scalar, an array of indices, or None for `:`."""
        return [
            SX(body["value"]) if kind == "Index" else self.evaluate(body["expr"]) if kind == "Expr" else None
            for node in nodes
            for kind, body in node.items()
        ]

    def iterations(self, indices: list[Node]) -> list["Scope"]:
        names = [index.get("ident") or index["name"] for index in indices]
        ranges = [self.evaluate(index["range"]) for index in indices]
        return [self.with_names(dict(zip(names, point, strict=True))) for point in product(*ranges)]


def _literal(_: Scope, node: Node) -> Value:
    ((kind, value),) = node["value"].items()
    return Text(value) if kind == "String" else SX(float(value))


def _reference(scope: Scope, node: Node) -> Value:
    return _select(scope, scope.lookup(node["name"]["name"]), scope.subscripts(node["subscripts"]), node)


def _index(scope: Scope, node: Node) -> Value:
    return _select(scope, scope.evaluate(node["base"]), scope.subscripts(node["subscripts"]), node)


def _select(scope: Scope, array: Value, subscripts: list[Value], node: Node) -> Value:
    if not subscripts:
        return array
    first, *rest = subscripts
    if first is None:
        return [_select(scope, row, rest, node) for row in array]
    if isinstance(first, list):
        return [_select(scope, array, [index, *rest], node) for index in first]
    if first.is_constant() and 1 <= whole_number(first) <= len(array):
        return _select(scope, array[whole_number(first) - 1], rest, node)
    sizes = shape(array)
    if len(sizes) != len(subscripts) or not all(isinstance(index, SX) for index in subscripts):
        rows = [_select(scope, row, rest, node) for row in array]
        return elementwise(lambda *column: _select(scope, list(column), [first], node), *rows)
    offset = SX(0)
    for index, size in zip(subscripts, sizes, strict=True):
        outside = scope.when_reached(ca.logic_or(index < 1, index > size))
        message = Text("the index ", index, f" is outside 1 to {size}")
        scope.translation.events.require_not(outside, message, scope.origin(node))
        offset = offset * size + index - 1
    return scope.translation.declarations.entry(list(scalars(array)), offset)


def _binary(scope: Scope, node: Node) -> Value:
    name, left, right = node["op"], scope.evaluate(node["lhs"]), scope.evaluate(node["rhs"])
    if isinstance(left, Text) and name in ("Eq", "Neq"):
        return SX(float((left.plain() == right.plain()) == (name == "Eq")))
    if name not in COMPARISONS:
        return OPERATORS[name](left, right)
    if scope.causes_events:
        return scope.translation.events.relation(name, left, right, scope.origin(node))
    return COMPARISONS[name](left, right)


def _conditional(scope: Scope, node: Node) -> Value:
    if not node["branches"]:
        return scope.evaluate(node["else_branch"])
    (test, branch), *others = node["branches"]
    condition, otherwise = scope.evaluate(test), {**node, "branches": others}
    if condition.is_constant():
        return scope.evaluate(branch) if float(condition) else _conditional(scope, otherwise)
    return choose(
        condition,
        scope.given(condition).evaluate(branch),
        _conditional(scope.given(ca.logic_not(condition)), otherwise),
    )


def _array(scope: Scope, node: Node) -> Value:
    elements = [scope.evaluate(element) for element in node["elements"]]
    if node["kind"] == "Array":
        return elements
    return concatenate({"Vertical": 1, "Horizontal": 2}[node["kind"]], *map(as_matrix, elements))


def _range(scope: Scope, node: Node) -> Value:
    step = scope.evaluate(node["step"]) if node.get("step") else SX(1)
    return span(scope.evaluate(node["start"]), step, scope.evaluate(node["end"]))


def _comprehension(scope: Scope, node: Node) -> Value:
    if node.get("filter"):
        raise Unsupported("a filtered array comprehension")
    *inner, outermost = node["indices"]
    return [
        _comprehension(point, {**node, "indices": inner}) if inner else point.evaluate(node["expr"])
        for point in scope.iterations([outermost])
    ]


def _builtin(scope: Scope, node: Node) -> Value:
    name, events = node["function"], scope.translation.events
    if name in ("NoEvent", "Smooth"):
        return scope.without_events().evaluate(node["args"][-1])
    if name in ("Der", "Pre", "Edge", "Change"):
        # These speak of the variable, not of what an algorithm has so far assigned to it.
        indices = {
            key: value
            for key, value in scope.names.items()
            if key not in scope.translation.flat.tree["variables"]
        }
        variable = replace(scope, names=ChainMap(indices)).evaluate(node["args"][0])
        if name == "Der":
            return elementwise(events.derivative, variable)
        now, before = scope.evaluate(node["args"][0]), elementwise(events.pre, variable)
        return before if name == "Pre" else elementwise(ca.gt if name == "Edge" else ca.ne, now, before)
    arguments = [scope.evaluate(argument) for argument in node["args"]]
    if name in FUNCTIONS:
        return FUNCTIONS[name](*arguments)
    if name in ROUNDINGS:
        floor = partial(events.floor, origin=scope.origin(node)) if scope.causes_events else ca.floor
        return elementwise(partial(ROUNDINGS[name], floor), *arguments)
    if name == "UriToFilename":
        return arguments[0]
    if name == "Initial":
        return events.model.initial
    if name == "Sample" and len(arguments) == 2:
        return events.sample(arguments[0], arguments[1], scope.origin(node))
    raise Unsupported(f"{name[0].lower()}{name[1:]}()")


def _call(scope: Scope, node: Node) -> Value:
    return scope.translation.call(scope, node)[node.get("output", 1) - 1]


def _string(scope: Scope, node: Node) -> Text:
    value = scope.evaluate(node["value"])
    return value if isinstance(value, Text) else Text(value)


_KINDS: dict[str, Callable[[Scope, Node], Value]] = {
    "Literal": _literal,
    "VarRef": _reference,
    "Index": _index,
    "FieldAccess": lambda scope, node: scope.evaluate(node["base"])[node["field"]],
    "Binary": _binary,
    "Unary": lambda scope, node: OPERATORS[node["op"]](scope.evaluate(node["rhs"])),
    "If": _conditional,
    "Array": _array,
    "Range": _range,
    "ArrayComprehension": _comprehension,
    "BuiltinCall": _builtin,
    "FunctionCall": _call,
    "StringConversion": _string,
}
