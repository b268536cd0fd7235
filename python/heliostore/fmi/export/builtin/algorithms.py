"""Run functions and algorithm sections on symbols, unrolling loops and merging branches."""

from collections import ChainMap
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import casadi as ca
from casadi import SX

from . import tables
from .expressions import Scope
from .frontend import Node, references
from .operators import FUNCTIONS
from .symbolic import Unsupported, Value, choose, elementwise, shape, whole_number

_NAMED_ARGUMENT = "__rumoca_named_arg__."
_DEEPEST_CALL = 40

Branch = tuple[SX, Callable[[Scope], None]]


def call(caller: Scope, node: Node) -> list[Value]:
    """The outputs of a function, or the record that a constructor makes."""
    name = node["name"]["name"]
    function = caller.translation.flat.tree["functions"].get(name)
    if function is None:
        raise Unsupported(f"the external function {name}")
    if caller.depth > _DEEPEST_CALL:
        raise Unsupported(f"the recursive function {name}")
    given: dict[str, Value] = {}
    for position, argument in enumerate(node["args"]):
        keyword = argument.get("FunctionCall", {}).get("name", {}).get("name", "")
        if keyword.startswith(_NAMED_ARGUMENT):
            given[keyword.removeprefix(_NAMED_ARGUMENT)] = caller.evaluate(
                argument["FunctionCall"]["args"][0]
            )
        else:
            given[function["inputs"][position]["name"]] = caller.evaluate(argument)
    is_constructor = node.get("is_constructor") or function.get("is_constructor", False)
    return _apply(caller, name, function, given, is_constructor)


def _apply(
    caller: Scope, name: str, function: Node, given: dict[str, Value], is_constructor: bool
) -> list[Value]:
    ranks = {v["name"]: len(v.get("shape_expr") or v.get("dims") or []) for v in function["inputs"]}
    if spread := [key for key, value in given.items() if len(shape(value)) > ranks[key]]:
        rows = zip(*(given[key] for key in spread), strict=True)
        calls = (given | dict(zip(spread, row, strict=True)) for row in rows)
        return [[_apply(caller, name, function, each, is_constructor)[0] for each in calls]]
    scope = replace(caller, names=ChainMap(dict(given)), causes_events=False, depth=caller.depth + 1)
    pending = {v["name"]: v for group in ("inputs", "outputs", "locals") for v in function[group]}

    def define(key: str) -> None:
        if key not in given and (variable := pending.pop(key, None)):
            for other in references([variable.get("default"), variable.get("shape_expr")]):
                define(other.partition(".")[0])
            scope.names[key] = _default(scope, variable)

    for key in list(pending):
        define(key)
    if name in tables.FUNCTIONS:
        return [tables.FUNCTIONS[name](caller, {key: scope.names[key] for key in ranks})]
    if is_constructor:
        return [{v["name"]: scope.names[v["name"]] for v in (*function["inputs"], *function["locals"])}]
    if function.get("external"):
        return [_external(name, function, [scope.names[key] for key in ranks])]
    execute(scope, function["body"])
    return [scope.names[variable["name"]] for variable in function["outputs"]]


def _external(name: str, function: Node, arguments: list[Value]) -> Value:
    known = (function["external"].get("function_name") or name.rpartition(".")[2]).capitalize()
    if function["external"].get("language") != "builtin" or known not in FUNCTIONS:
        raise Unsupported(f"the external function {name}")
    return FUNCTIONS[known](*arguments)


def _default(scope: Scope, variable: Node) -> Value:
    if variable.get("default"):
        return scope.evaluate(variable["default"])
    if variable.get("type_class") == "Record":
        return {}
    sizes = scope.subscripts(variable.get("shape_expr") or [])
    return FUNCTIONS["Fill"](SX(0), *(SX(0) if size is None else size for size in sizes))


def execute(scope: Scope, statements: list[Node]) -> None:
    """Run statements. What they assign lands in the scope's innermost names."""
    for statement in statements:
        ((kind, node),) = statement.items()
        if kind == "Assignment":
            _assign(scope, node["comp"], scope.evaluate(node["value"]))
        elif kind == "For":
            for point in scope.iterations(node["indices"]):
                indices = set(point.names.maps[0])
                body = scope.with_names(dict(point.names.maps[0]))
                execute(body, node["equations"])
                scope.names.update({k: v for k, v in body.names.maps[0].items() if k not in indices})
        elif kind == "If":
            blocks = [(scope.evaluate(block["cond"]), block["stmts"]) for block in node["cond_blocks"]]
            blocks.append((SX(1), node.get("else_block") or []))
            run_first(scope, [(test, partial(execute, statements=body)) for test, body in blocks])
        elif kind == "When":
            blocks = [(trigger(scope, block["cond"]), block["stmts"]) for block in node["blocks"]]
            branches: list[Branch] = [(test, partial(execute, statements=body)) for test, body in blocks]
            run_first(scope.without_events(), branches)
        elif kind == "FunctionCall":
            _call_statement(scope, node)
        elif kind == "Assert":
            check(scope, node)
        elif kind == "Reinit":
            name, subscripts = target(scope, node["variable"])
            if subscripts:
                raise Unsupported("reinit of an array element")
            reinit(scope, name, node["value"])
        elif kind != "Empty":
            raise Unsupported(f"a {kind.lower()} statement", scope.origin(node))


def run_first(scope: Scope, branches: Sequence[Branch]) -> None:
    """Give each name the value that the first branch whose condition holds assigns to it."""
    if not branches:
        return
    (condition, body), *others = branches
    if condition.is_constant():
        if float(condition):
            body(scope)
        else:
            run_first(scope, others)
        return
    taken = scope.given(condition).with_names({})
    passed = scope.given(ca.logic_not(condition)).with_names({})
    body(taken)
    run_first(passed, others)
    for name in {**taken.names.maps[0], **passed.names.maps[0]}:
        # A record field that one branch alone defines cannot be read after the other.
        either = [side.names[name] for side in (taken, passed) if name in side.names]
        scope.names[name] = choose(condition, either[0], either[-1])


def trigger(scope: Scope, condition: Node) -> SX:
    """True in the round of an event at which a `when` condition, or any in a list, becomes true."""
    return scope.translation.events.trigger(scope.evaluate(condition), scope.origin(*condition.values()))


def check(scope: Scope, node: Node) -> None:
    violated = scope.when_reached(ca.logic_not(scope.evaluate(node["condition"])))
    scope = scope.without_events()
    is_warning = bool(node.get("level")) and whole_number(scope.evaluate(node["level"])) == 1
    origin = scope.origin(*node["condition"].values())
    scope.translation.events.require_not(violated, scope.evaluate(node["message"]), origin, is_warning)


def reinit(scope: Scope, state: str, value: Node) -> None:
    events = scope.translation.events
    elementwise(partial(events.reinit, scope.when_reached(SX(1))), scope.lookup(state), scope.evaluate(value))


def target(scope: Scope, reference: Node) -> tuple[str, list[Value]]:
    """The name that a statement assigns to, and the subscripts on it."""
    *owners, last = reference["parts"]
    path = []
    for part in owners:
        indices = ",".join(str(whole_number(index)) for index in scope.subscripts(part["subs"]))
        path.append(f"{part['ident']}[{indices}]" if indices else part["ident"])
    return ".".join([*path, last["ident"]]), scope.subscripts(last["subs"])


def _assign(scope: Scope, reference: Node, value: Value) -> None:
    name, subscripts = target(scope, reference)
    value = _updated(scope.lookup(name), subscripts, value) if subscripts else value
    record, _, member = name.partition(".")
    if member and isinstance(scope.names.get(record), dict):
        scope.names[record] = {**scope.names[record], member: value}
    else:
        scope.names[name] = value


def _updated(array: Value, subscripts: list[Value], value: Value) -> Value:
    if not subscripts:
        return value
    first, *rest = subscripts
    if first is None:
        first = [SX(k + 1) for k in range(len(array))]
    if isinstance(first, list):
        for index, element in zip(first, value, strict=True):
            array = _updated(array, [index, *rest], element)
        return array
    if first.is_constant():
        k = whole_number(first) - 1
        return [*array[:k], _updated(array[k], rest, value), *array[k + 1 :]]
    return [choose(first == k, _updated(row, rest, value), row) for k, row in enumerate(array, 1)]


def _call_statement(scope: Scope, node: Node) -> None:
    name = node["comp"].get("name") or target(scope, node["comp"])[0]
    if name == "assert":
        check(scope, dict(zip(("condition", "message", "level"), node["args"], strict=False)))
        return
    if name == "Modelica.Utilities.Streams.error":
        failed, message = scope.when_reached(SX(1)), scope.without_events().evaluate(node["args"][0])
        scope.translation.events.require_not(failed, message, name)
        return
    if name == "terminate":
        raise Unsupported("terminate()")
    results = call(scope, {"name": {"name": name}, "args": node["args"]})
    for reference, value in zip(node["outputs"], results, strict=False):
        if reference:
            _assign(scope, reference, value)
