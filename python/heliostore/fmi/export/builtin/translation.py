"""Translate a flat Modelica model into scalar equations and events."""

from collections.abc import Iterator
from functools import partial
from itertools import product

import casadi as ca
from casadi import SX

from . import algorithms
from .declarations import Declarations
from .events import Events
from .expressions import Scope
from .frontend import FlatModel, Node, walk
from .hybrid import Equation, HybridModel, Role
from .operators import span
from .symbolic import NeedsValue, Unsupported, Value, elementwise, scalars


def translate(flat: FlatModel, name: str) -> HybridModel:
    structural = set(flat.structural)
    while True:
        translation = Translation(flat, name, structural)
        try:
            return translation.run()
        except NeedsValue as need:
            declarations = translation.declarations
            more = declarations.with_dependencies(need.names) - declarations.structural
            if not more:
                names = ", ".join(sorted(need.names))
                raise Unsupported(
                    f"an array size, a loop range or a string that depends on {names}"
                ) from None
            structural |= more


def _assigned(statements: list[Node]) -> Iterator[Node]:
    for key, node in walk(statements):
        if key == "Assignment":
            yield node["comp"]
        elif key == "FunctionCall":
            yield from filter(None, node.get("outputs", []))


def _when_targets(tree: Node) -> list[str]:
    names = []
    for key, node in walk(tree):
        if key == "Assign":
            names.append(node["target"])
        elif key == "FunctionCallOutputs":
            names += node["outputs"]
    return list(dict.fromkeys(names))


class Translation:
    def __init__(self, flat: FlatModel, name: str, structural: set[str]) -> None:
        self.flat, self.model = flat, HybridModel(name)
        self.events = Events(self.model)
        self._scope = Scope(self)
        tree = flat.tree
        at_events = set(_when_targets(tree["when_chains"]))
        for key, node in walk(tree["algorithms"]):
            if key == "When":
                at_events |= {".".join(p["ident"] for p in ref["parts"]) for ref in _assigned([node])}
        evaluate = self._scope.without_events().evaluate
        self.declarations = Declarations(flat, self.model, evaluate, structural, at_events)

    def call(self, caller: Scope, call: Node) -> list[Value]:
        return algorithms.call(caller, call)

    def run(self) -> HybridModel:
        tree, model, scope = self.flat.tree, self.model, self._scope
        self.declarations.declare_all()
        model.equations += self._bindings(scope, Role.UNKNOWN)
        model.equations += self._equations(scope, tree["equations"], tree["structured_equations"])
        for chain in tree["when_chains"]:
            model.equations += self._when(chain)
        for section in tree["algorithms"]:
            model.equations += self._algorithm(scope, section)
        for assertion in tree["assert_equations"]:
            algorithms.check(scope, assertion)

        initial = scope.without_events().given(model.initial)
        model.initial_equations += self._bindings(initial, Role.FREE)
        model.initial_equations += self._equations(
            initial, tree["initial_equations"], tree["initial_structured_equations"]
        )
        for section in tree["initial_algorithms"]:
            model.initial_equations += self._algorithm(initial, section)
        for assertion in tree["initial_assert_equations"]:
            algorithms.check(initial, assertion)
        return model

    def _bindings(self, scope: Scope, role: Role) -> Iterator[Equation]:
        names = dict.fromkeys(self.declarations.declaration_of(v.name) for v in self.model.with_role(role))
        for name in names:
            if binding := self.flat.tree["variables"][name]["binding"]:
                origin = f"{name} = {scope.origin(*binding.values())}"
                yield from _equate(scope.lookup(name), scope.evaluate(binding), origin)

    def _equations(self, scope: Scope, equations: list[Node], families: list[Node]) -> Iterator[Equation]:
        sources = [(scope, equation["residual"]) for equation in equations]
        for family in families:
            # Rumoca leaves placeholders for the inner points of some for-equations.
            if not family.get("interiors_materialized", True):
                unrolled, first = _unrolled(scope, family), family["first_equation_index"]
                sources[first : first + len(unrolled)] = unrolled
        for equation, source in zip(equations, sources, strict=True):
            ((kind, detail),) = equation["origin"].items()
            origin = scope.origin(equation)
            if kind == "ComponentEquation" and detail["component"]:
                origin += f" of {detail['component']}"
            yield from (Equation(residual, origin) for residual in scalars(self._residual(*source)))

    def _residual(self, scope: Scope, residual: Node) -> Value:
        if conditional := residual.get("If"):
            return scope.evaluate(_with_common_left_side(conditional) or residual)
        outputs = residual.get("Binary", {}).get("lhs", {}).get("Tuple")
        if not outputs:
            return scope.evaluate(residual)
        results = algorithms.call(scope, residual["Binary"]["rhs"]["FunctionCall"])
        return [
            elementwise(ca.minus, scope.evaluate(output), result)
            for output, result in zip(outputs["elements"], results, strict=False)
            if "Empty" not in output
        ]

    def _when(self, chain: Node) -> Iterator[Equation]:
        """Each target is its new value at the event, and its previous one otherwise."""
        clauses = [chain["first"], *chain["else_when"]]
        targets = {name: self._scope.lookup(name) for name in _when_targets(chain)}
        # Marked names keep what is assigned apart from the variables that right-hand sides read.
        held = {f"new {name}": elementwise(self.events.pre, value) for name, value in targets.items()}
        scope = self._scope.without_events().with_names(held)
        branches: list[algorithms.Branch] = [
            (
                algorithms.trigger(self._scope, clause["condition"]),
                partial(_when_body, body=clause["equations"]),
            )
            for clause in clauses
        ]
        algorithms.run_first(scope, branches)
        origin = f"when {scope.origin(*clauses[0]['condition'].values())}"
        for name, value in targets.items():
            yield from _equate(value, scope.names[f"new {name}"], origin)

    def _algorithm(self, scope: Scope, section: Node) -> Iterator[Equation]:
        def on_entry(symbol: SX) -> SX:
            variable = self.model.variables[symbol.name()]
            return self.events.pre(symbol) if variable.discrete else variable.start

        names = (algorithms.target(scope, _unsubscripted(ref))[0] for ref in _assigned(section["statements"]))
        targets = {name: scope.lookup(name) for name in names}
        scope = scope.with_names({name: elementwise(on_entry, value) for name, value in targets.items()})
        algorithms.execute(scope, section["statements"])
        for name, value in targets.items():
            yield from _equate(value, scope.names[name], f"the algorithm that assigns {name}")


def _unrolled(scope: Scope, family: Node) -> list[tuple[Scope, Node]]:
    if not family.get("template"):
        raise Unsupported(f"the for-equation {scope.origin(family)}")
    binders = family["domain"]["binders"]
    names = [binder["display_name"] for binder in binders]
    ranges = [span(SX(binder["lower"]), SX(binder["step"]), SX(binder["upper"])) for binder in binders]
    points = [scope.with_names(dict(zip(names, point, strict=True))) for point in product(*ranges)]
    return [(point, residual) for point in points for residual in family["template"]["body"]]


def _unsubscripted(reference: Node) -> Node:
    *owners, last = reference["parts"]
    return {"parts": [*owners, {**last, "subs": []}]}


def _equate(left: Value, right: Value, origin: str) -> list[Equation]:
    return [Equation(residual, origin) for residual in scalars(elementwise(ca.minus, left, right))]


def _with_common_left_side(conditional: Node) -> Node | None:
    """Rewrite `if c then y = a else y = b` as `y = if c then a else b`, which is explicit in y."""
    residuals = [branch for _, branch in conditional["branches"]] + [conditional["else_branch"]]
    sides = [(_with_common_left_side(r["If"]) or {} if "If" in r else r).get("Binary", {}) for r in residuals]
    if not all(side.get("op") == "Sub" for side in sides):
        return None
    lefts = {
        str(
            [
                (key, value)
                for key, value in walk(side["lhs"])
                if key != "span" and not isinstance(value, dict | list)
            ]
        )
        for side in sides
    }
    if len(lefts) > 1:
        return None
    branches = [[test, side["rhs"]] for (test, _), side in zip(conditional["branches"], sides, strict=False)]
    right = {"If": {**conditional, "branches": branches, "else_branch": sides[-1]["rhs"]}}
    return {"Binary": {**sides[0], "rhs": right}}


def _when_body(scope: Scope, body: list[Node]) -> None:
    for equation in body:
        ((kind, node),) = equation.items()
        if kind == "Assign":
            scope.names[f"new {node['target']}"] = scope.evaluate(node["value"])
        elif kind == "FunctionCallOutputs":
            results = algorithms.call(scope, node["function"]["FunctionCall"])
            scope.names.update({f"new {name}": r for name, r in zip(node["outputs"], results, strict=False)})
        elif kind == "Conditional":
            blocks = [(scope.evaluate(test), block) for test, block in node["branches"]]
            blocks.append((SX(1), node["else_branch"] or []))
            algorithms.run_first(scope, [(test, partial(_when_body, body=block)) for test, block in blocks])
        elif kind == "Reinit":
            algorithms.reinit(scope, node["state"], node["value"])
        elif kind == "Assert":
            algorithms.check(scope, node)
        elif kind == "Statement":
            algorithms.execute(scope, [node])
        else:
            raise Unsupported(f"{kind.lower()}() in a when-equation")
