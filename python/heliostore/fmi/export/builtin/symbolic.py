"""Scalars are CasADi expressions; arrays are nested lists of them."""

from collections.abc import Callable, Iterator
from typing import Any

import casadi as ca
from casadi import SX

Value = Any
"""An `SX`, a `Text`, a list of values (an array), a tuple (several outputs) or a dict (a record)."""


class Unsupported(Exception):
    """The model needs something that this exporter does not do. The message names the construct."""

    def __init__(self, construct: str, where: str | None = None) -> None:
        super().__init__(construct)
        self.where = where


class NeedsValue(Exception):
    """A size, a range or a string depends on these parameters, so they must be fixed at build time."""

    def __init__(self, names: set[str]) -> None:
        self.names = names


class Text:
    """A string that may show the values of expressions."""

    def __init__(self, *parts: str | SX) -> None:
        self.parts = list(parts)

    def plain(self) -> str:
        if not all(isinstance(part, str) for part in self.parts):
            raise Unsupported("a string that is made of numbers")
        return "".join(map(str, self.parts))


def symbols_in(expression: SX) -> list[str]:
    return [symbol.name() for symbol in ca.symvar(expression)]


def whole_number(expression: SX) -> int:
    if not expression.is_constant():
        raise NeedsValue(set(symbols_in(expression)))
    return round(float(expression))


def shape(value: Value) -> list[int]:
    if not isinstance(value, list):
        return []
    return [len(value), *(shape(value[0]) if value else [])]


def scalars(value: Value) -> Iterator[SX]:
    if isinstance(value, list | tuple | dict):
        for element in value.values() if isinstance(value, dict) else value:
            yield from scalars(element)
    elif not isinstance(value, Text):
        yield value


def elementwise(operation: Callable[..., Value], *values: Value) -> Value:
    """Apply a scalar operation to arrays or records, repeating scalar operands."""
    for value in values:
        if isinstance(value, dict):
            return {
                key: elementwise(operation, *(v[key] if isinstance(v, dict) else v for v in values))
                for key in value
            }
    lengths = {len(value) for value in values if isinstance(value, list | tuple)}
    if not lengths:
        return operation(*values)
    if len(lengths) > 1:
        raise Unsupported("an operation on arrays of different sizes")
    return [
        elementwise(operation, *(v[k] if isinstance(v, list | tuple) else v for v in values))
        for k in range(lengths.pop())
    ]


def choose(condition: SX, if_true: Value, if_false: Value) -> Value:
    def scalar(a: Value, b: Value) -> Value:
        if isinstance(a, Text):
            raise NeedsValue(set(symbols_in(condition)))
        return a if ca.is_equal(a, b) else ca.if_else(condition, a, b)

    if if_true is if_false:
        return if_true
    if condition.is_constant():
        return if_true if float(condition) else if_false
    return elementwise(scalar, if_true, if_false)


def table_entry(table: SX, offset: SX) -> SX:
    """Entry `offset` (from 0) of the table that this symbol names.

    CasADi's scalars have no look-up, so we borrow an operation that Modelica never produces.
    `floor` tells CasADi that the derivative is zero.
    """
    return ca.remainder(table, ca.floor(offset))


def split_linear(expression: SX, unknown: SX) -> tuple[SX, SX] | None:
    """Return `(a, b)` such that `expression = a*unknown + b`, or None if it is not linear."""
    if not ca.depends_on(expression, unknown):
        return SX(0), expression
    if expression.is_symbolic():
        return SX(1), SX(0)
    operation = expression.op()
    operands = [expression.dep(k) for k in range(expression.n_dep())]
    if operation in (ca.OP_ADD, ca.OP_SUB):
        left, right = (split_linear(operand, unknown) for operand in operands)
        if left is None or right is None:
            return None
        return SX.binary(operation, left[0], right[0]), SX.binary(operation, left[1], right[1])
    if operation in (ca.OP_NEG, ca.OP_TWICE):
        inner = split_linear(operands[0], unknown)
        return inner and (SX.unary(operation, inner[0]), SX.unary(operation, inner[1]))
    linear_sides = {ca.OP_MUL: (0, 1), ca.OP_DIV: (0,), ca.OP_IF_ELSE_ZERO: (1,)}.get(operation, ())
    for side in linear_sides:
        other = operands[1 - side]
        if not ca.depends_on(other, unknown) and (inner := split_linear(operands[side], unknown)):
            a, b = (SX.binary(operation, *((other, part) if side else (part, other))) for part in inner)
            return a, b
    return None
