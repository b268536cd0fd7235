"""For a size or a condition, Rumoca may read the `k` of `a(b(on = k > 1))` as `a.k` or `a.b.k`.

The flat binding names the right `k` all the same. So we work out its value, and flatten again with that.
"""

import re
from collections.abc import Mapping
from dataclasses import replace

from casadi import SX

from heliostore.fmi.export.outline import Expression, Modifier

from ..operators import COMPARISONS, OPERATORS
from ..symbolic import Unsupported
from .flat import FlatModel, Node, references
from .forms import refusal

Modifiers = Mapping[tuple[str, ...], Modifier]


def with_what_they_read(flat: FlatModel, names: set[str]) -> list[str]:
    variables = flat.tree["variables"]
    found = sorted(names & set(variables))
    for name in found:
        found += sorted((set(references(variables[name]["binding"])) & set(variables)) - set(found))
    return found


def check_shared(flat: FlatModel, shared: set[str]) -> None:
    """Where a parameter of an `outer` component decides something, Rumoca may use its default."""
    variables = flat.tree["variables"]
    whole = {name for name, v in variables.items() if v["type"] != "Real" and "Parameter" in v["variability"]}
    for name in sorted({*flat.structural, *whole, *with_what_they_read(flat, flat.structural | whole)}):
        if shared & set(re.split(r"[.\[]", name)):
            raise Unsupported(
                f"{name}, an inner parameter that may be a size or condition, without OpenModelica"
            )


def values_in_doubt(flat: FlatModel, distant: Modifiers) -> dict[tuple[str, ...], Modifier]:
    """The value of each size or condition whose expression has a name that could be misread."""
    values = {}
    for name in with_what_they_read(flat, flat.structural):
        parts = name.split(".")
        path = tuple(part.partition("[")[0] for part in parts)
        binding = distant.get(path)
        if not binding or not binding.scope:
            continue
        is_passed_on = binding.text == parts[-1]
        between = [".".join(parts[:count]) for count in range(binding.depth + 1, len(parts) - is_passed_on)]
        read = re.findall(r"[A-Za-z_][\w.]*", binding.text)
        if any(f"{owner}.{word}" in flat.tree["variables"] for owner in between for word in read):
            try:
                values[path] = _written(flat.tree, name, binding)
            except (LookupError, RecursionError):
                what = f"this expression for {name}, a size or condition,"
                raise refusal(what, binding.scope, binding.offset) from None
    return values


def _written(tree: Node, name: str, binding: Modifier) -> Modifier:
    variable = tree["variables"][name]
    if "[" in name or variable["dims"]:
        raise LookupError(name)
    value = float(_value(tree, variable["binding"]))
    if variable["type"] == "Enumeration":
        prefix = f"{tree['variable_type_names'][name]}."
        literals = {k: key for key, k in tree["enum_literal_ordinals"].items() if key.startswith(prefix)}
        text = literals[int(value)].replace("'", "")
        return replace(binding, value=Expression(text), text=text)
    text = {"Boolean": str(bool(value)).lower(), "Integer": f"{value:.0f}", "Real": repr(value)}
    return replace(binding, value=value, text=text[variable["type"]])


def _value(tree: Node, expression: Node | None) -> SX:
    """Only of arithmetic and logic on scalars."""
    match expression:
        case {"Literal": {"value": {"Real": number} | {"Integer": number} | {"Boolean": number}}}:
            return SX(float(number))
        case {"VarRef": {"name": {"name": name}, "subscripts": []}}:
            if name in tree["variables"]:
                return _value(tree, tree["variables"][name]["binding"])
            return SX(tree["enum_literal_ordinals"][name])
        case {"Unary": {"op": operator, "rhs": operand}}:
            return OPERATORS[operator](_value(tree, operand))
        case {"Binary": {"op": operator, "lhs": left, "rhs": right}}:
            return (OPERATORS | COMPARISONS)[operator](_value(tree, left), _value(tree, right))
        case {"If": {"branches": branches, "else_branch": otherwise}}:
            taken = (branch for test, branch in branches if float(_value(tree, test)))
            return _value(tree, next(taken, otherwise))
    raise LookupError(expression)
