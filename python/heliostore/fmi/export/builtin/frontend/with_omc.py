"""Flatten a model with omc, and read the text that it prints.

That text has no classes, modifiers or connections left: only functions, scalar variables and equations.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import product
from pathlib import Path

from heliostore.fmi.export import openmodelica
from heliostore.fmi.export.model import Model

from ..symbolic import Unsupported
from .flat import FlatModel, Node, literal, references, walk
from .flat_expressions import ExpressionReader

_PREFIXES = {"protected", "final", "inner", "outer", "flow", "stream", "discrete", "impure"}
_PREFIXES |= {"parameter", "constant", "input", "output"}
_NUMBERS = ("binding", "start", "nominal", "min", "max")
_BUILT_IN_ENUMERATIONS = [["warning", "error"], ["never", "avoid", "default", "prefer", "always"]]


def flatten(model: Model) -> FlatModel:
    return read(openmodelica.flat_text(model), model.packages)


def read(text: str, packages: tuple[Path, ...] = ()) -> FlatModel:
    return FlatModel(_ModelReader(text).model(), {0: ("", text.encode())}, packages)


class _ModelReader(ExpressionReader):
    def __init__(self, text: str) -> None:
        super().__init__(text)
        self._enumerations = list(_BUILT_IN_ENUMERATIONS)
        self._tree: Node = defaultdict(list)

    def model(self) -> Node:
        while not self.accept("class"):
            self._function()
        self.component(), self.string()
        elements: dict[str, dict[tuple[int, ...], Node]] = defaultdict(dict)
        for declared in self.block(self._declaration):
            elements[declared["name"]][self.whole_numbers(declared["subscripts"])] = declared
        while self.peek() != "end":
            self._section()
        tree = self._tree
        tree["variables"] = {name: _variable(name, by_index) for name, by_index in elements.items()}
        _mark_starts_of_types(tree["variables"])
        tree["functions"] = self.functions
        tree["enum_literal_ordinals"] = self._ordinals()
        self._pick_outputs()
        return tree

    def _function(self) -> None:
        self.prefixes(), self.take("function")
        name, description = self.component()[0], self.string()
        declared = []
        while self.peek() not in ("algorithm", "external", "end"):
            declared.append(self._declaration())
            self.take(";")
        function: Node = {"inputs": [], "outputs": [], "locals": [], "body": [], "external": None}
        for variable in declared:
            group = next(
                (f"{word}s" for word in ("input", "output") if word in variable["prefixes"]), "locals"
            )
            sizes, is_record = variable["subscripts"] + variable["sizes"], variable["type"] == "Object"
            function[group].append(
                {
                    "name": variable["name"],
                    "default": variable["binding"],
                    "shape_expr": sizes,
                    "type_class": "Record" if is_record else None,
                }
            )
        function["is_constructor"] = description.startswith("Automatically generated record constructor")
        if self.accept("algorithm"):
            function["body"] = self.block(self.statement)
        elif self.accept("external"):
            function["external"] = {"language": self.string()}
            while not self.accept(";"):
                self.skip()
        self.take("end"), self.component(), self.take(";")
        self.functions[name] = function

    def _declaration(self) -> Node:
        prefixes = set()
        while self.peek() in _PREFIXES:
            prefixes.add(self.take())
        kind, sizes = self.component()
        if kind == "enumeration":
            self.take("(")
            self._enumerations.append(self.listed(self.take, ")"))
            sizes = self.subscripts()
        elif kind not in ("Real", "Integer", "Boolean", "String"):
            kind = "Object"
        name, subscripts = self.component()
        declared: Node = dict(self.listed(self._attribute, ")") if self.accept("(") else [])
        declared["binding"] = self.expression() if self.accept("=") else None
        declared |= {"name": name, "subscripts": subscripts, "sizes": sizes, "description": self.string()}
        return declared | {"type": kind.capitalize(), "prefixes": prefixes}

    def _attribute(self) -> tuple[str, Node]:
        name, _, value = self.take(), self.take("="), self.expression()
        return name, value

    def _section(self) -> None:
        prefix = "initial_" if self.accept("initial") else ""
        if self.accept("algorithm"):
            self._tree[f"{prefix}algorithms"].append({"statements": self.block(self.statement)})
            return
        self.take("equation")
        for equation in self.block(self._equation):
            if "When" in equation:
                first, *others = (
                    {"condition": test, "equations": [self._at_event(inner) for inner in body]}
                    for test, body in equation["When"]
                )
                self._tree["when_chains"].append({"first": first, "else_when": others})
                continue
            for residual in self._residuals(equation):
                entry = {"residual": residual, "span": equation["span"], "origin": {"Flat": None}}
                self._tree[f"{prefix}equations"].append(entry)
            if calls := self._calls(equation):
                self._tree[f"{prefix}algorithms"].append({"statements": calls})

    def _equation(self) -> Node:
        start, word = self.offset, self.peek()
        if word in ("if", "when"):
            return {word.capitalize(): self.branches(self._equation), "span": self.span(start)}
        left = self.expression()
        if self.accept("="):
            return {"lhs": left, "rhs": self.expression(), "span": self.span(start)}
        return {"Call": left}

    def _residuals(self, equation: Node) -> Iterator[Node]:
        if "When" in equation:
            raise Unsupported("a when-equation inside an if-equation")
        if "lhs" in equation:
            yield {"Binary": {"op": "Sub", **equation}}
        if "If" in equation:
            tests = [test for test, _ in equation["If"]]
            blocks = [[r for inner in body for r in self._residuals(inner)] for _, body in equation["If"]]
            if len({len(block) for block in blocks}) > 1:
                raise Unsupported("an if-equation whose branches differ in size")
            for *first, last in zip(*blocks, strict=True):
                branches = [list(branch) for branch in zip(tests, first, strict=False)]
                yield {"If": {"branches": branches, "else_branch": last, "span": equation["span"]}}

    def _calls(self, equation: Node) -> list[Node]:
        """Assertions and other calls that give no value, as statements."""
        if "Call" in equation:
            return [self.call_statement(equation["Call"], [])]
        blocks = [
            {"cond": test, "stmts": [call for inner in body for call in self._calls(inner)]}
            for test, body in equation.get("If", [])
        ]
        return [{"If": {"cond_blocks": blocks}}] if any(block["stmts"] for block in blocks) else []

    def _at_event(self, equation: Node) -> Node:
        if "If" in equation:
            blocks = [[test, [self._at_event(inner) for inner in body]] for test, body in equation["If"]]
            return {"Conditional": {"branches": blocks, "else_branch": None}}
        if "Call" in equation:
            call = equation["Call"].get("BuiltinCall", {})
            if call.get("function") == "Reinit":
                return {"Reinit": {"state": self.element_name(call["args"][0]), "value": call["args"][1]}}
            return {"Statement": self.call_statement(equation["Call"], [])}
        if "Tuple" in equation["lhs"]:
            outputs = [self.element_name(output) for output in equation["lhs"]["Tuple"]["elements"]]
            return {"FunctionCallOutputs": {"outputs": outputs, "function": equation["rhs"]}}
        return {"Assign": {"target": self.element_name(equation["lhs"]), "value": equation["rhs"]}}

    def _ordinals(self) -> dict[str, int]:
        """Declarations list an enumeration's literals but not its name, so it is known by those in use."""
        names = self._tree["variables"]
        components = {name[: dot.start()] for name in names for dot in re.finditer(r"[.\[]|$", name)}
        used = defaultdict(set)
        for name in set(references(self._tree)) - components:
            kind, _, member = name.rpartition(".")
            if kind and kind not in components:
                used[kind].add(member)
        ordinals = {}
        for kind, members in used.items():
            candidates = [literals for literals in self._enumerations if members <= set(literals)]
            for member in members:
                if len(places := {literals.index(member) + 1 for literals in candidates}) == 1:
                    ordinals[f"{kind}.{member}"] = places.pop()
        return ordinals

    def _pick_outputs(self) -> None:
        """omc writes the second output of a function as `f(x)[2]`."""
        for key, node in list(walk(self._tree)):
            call = node["base"].get("FunctionCall") if key == "Index" and "base" in node else None
            if call and len(self.functions[call["name"]["name"]]["outputs"]) > 1:
                (call["output"],) = self.whole_numbers(node["subscripts"])
                node["subscripts"] = []


def _variable(name: str, elements: dict[tuple[int, ...], Node]) -> Node:
    """One declaration for all the elements of an array."""
    sizes, first = list(max(elements)), next(iter(elements.values()))
    prefixes = first["prefixes"]
    indices = list(product(*(range(1, size + 1) for size in sizes)))
    if first["sizes"] or set(elements) != set(indices):
        raise Unsupported(f"the array {name}")

    def gathered(attribute: str, index: tuple[int, ...] = ()) -> Node:
        if len(index) < len(sizes):
            rows = [gathered(attribute, (*index, k + 1)) for k in range(sizes[len(index)])]
            return {
                "Array": {"kind": "Array", "elements": rows, "span": next(iter(rows[0].values()))["span"]}
            }
        if not elements[index].get(attribute):
            raise Unsupported(f"the array {name}, of which only a part has a {attribute}")
        return elements[index][attribute]

    def constant(declared: Node, attribute: str, default: object) -> object:
        value = (declared.get(attribute) or literal("", default)).get("Literal")
        if not value:
            raise Unsupported(f"an expression for the attribute {attribute} of {name}")
        return next(iter(value["value"].values()))

    given = {attribute for declared in elements.values() for attribute in _NUMBERS if declared.get(attribute)}
    return {attribute: gathered(attribute) if attribute in given else None for attribute in _NUMBERS} | {
        "type": first["type"],
        "dims": sizes,
        "variability": next(
            (word.title() for word in ("parameter", "constant") if word in prefixes), "Empty"
        ),
        "causality": next((word.title() for word in ("input", "output") if word in prefixes), "Empty"),
        "is_final": any("final" in declared["prefixes"] for declared in elements.values()),
        "is_protected": "protected" in prefixes,
        "fixed": [constant(elements[index], "fixed", "parameter" in prefixes) for index in indices],
        "unit": constant(first, "unit", None) if "Literal" in first.get("unit", {}) else None,
        "quantity": first.get("quantity", {}).get("Literal", {}).get("value", {}).get("String"),
        "description": first["description"] or None,
    }


def _mark_starts_of_types(variables: dict[str, Node]) -> None:
    """The text does not say whose a start value is, but most variables of a quantity have their type's."""
    starts = {
        name: (v["start"] or {}).get("Literal", {}).get("value", {}).get("Real")
        for name, v in variables.items()
    }
    counts: dict[str, Counter[float]] = defaultdict(Counter)
    for name, variable in variables.items():
        counts[variable["quantity"]][starts[name]] += 1
    for name, variable in variables.items():
        ((usual, count),) = counts[variable["quantity"]].most_common(1)
        variable["start_is_of_type"] = bool(
            variable["quantity"] and usual and count > 1 and usual == starts[name]
        )
