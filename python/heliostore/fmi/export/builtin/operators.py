"""Modelica's operators and built-in functions that depend on their arguments alone."""

import math
import operator
from collections.abc import Callable
from functools import partial, reduce

import casadi as ca
from casadi import SX

from .symbolic import Text, Unsupported, Value, choose, elementwise, scalars, shape, whole_number


def _add(left: Value, right: Value) -> Value:
    return Text(*left.parts, *right.parts) if isinstance(left, Text) else left + right


def _total(array: Value) -> SX:
    return sum(scalars(array), SX(0))


def _transpose(matrix: Value) -> Value:
    return [list(column) for column in zip(*matrix, strict=True)]


def _multiply(left: Value, right: Value) -> Value:
    if not (isinstance(left, list) and isinstance(right, list)):
        return elementwise(operator.mul, left, right)
    if len(shape(left)) == 2:
        return [_multiply(row, right) for row in left]
    if len(shape(right)) == 2:
        return [_multiply(left, column) for column in _transpose(right)]
    return _total(elementwise(operator.mul, left, right))


def _power(base: Value, exponent: SX) -> SX:
    if isinstance(base, list):
        raise Unsupported("the power of a matrix")
    return base**exponent


def _extreme(beats: Callable[[SX, SX], SX], *arguments: Value) -> SX:
    # A choice has a cheaper derivative than fmin and fmax, and needs no call in C.
    return reduce(lambda a, b: choose(beats(a, b), a, b), scalars(arguments))


def _fill(value: Value, *sizes: SX) -> Value:
    return [_fill(value, *sizes[1:]) for _ in range(whole_number(sizes[0]))] if sizes else value


def _size(array: Value, dimension: SX | None = None) -> Value:
    sizes = [SX(size) for size in shape(array)]
    return sizes if dimension is None else sizes[whole_number(dimension) - 1]


def _diagonal(entries: list[SX]) -> Value:
    return [[entry if k == j else SX(0) for j in range(len(entries))] for k, entry in enumerate(entries)]


def _linspace(first: SX, last: SX, count: SX) -> Value:
    return [first + (last - first) * k / (whole_number(count) - 1) for k in range(whole_number(count))]


def concatenate(dimension: int, *arrays: Value) -> Value:
    if dimension == 1:
        return [element for array in arrays for element in array]
    return [concatenate(dimension - 1, *rows) for rows in zip(*arrays, strict=True)]


def as_matrix(value: Value) -> Value:
    if not isinstance(value, list):
        return [[value]]
    return value if len(shape(value)) > 1 else [[element] for element in value]


def _promote(value: Value, rank: SX) -> Value:
    return (
        _promote(elementwise(lambda x: [x], value), rank) if len(shape(value)) < whole_number(rank) else value
    )


def span(first: SX, step: SX, last: SX) -> list[SX]:
    count = whole_number(ca.floor((last - first) / step + 1e-10)) + 1
    return [first + k * step for k in range(count)]


def _on_elements(operations: dict[str, Callable[..., Value]]) -> dict[str, Callable[..., Value]]:
    return {name: partial(elementwise, operation) for name, operation in operations.items()}


COMPARISONS = {"Lt": operator.lt, "Le": operator.le, "Gt": operator.gt, "Ge": operator.ge}

_ON_MATRICES: dict[str, Callable[..., Value]] = {"Mul": _multiply, "Exp": _power}
OPERATORS = _ON_MATRICES | _on_elements(
    {
        **dict.fromkeys(("Add", "AddElem"), _add),
        **dict.fromkeys(("Sub", "SubElem"), operator.sub),
        **dict.fromkeys(("Div", "DivElem"), operator.truediv),
        **dict.fromkeys(("Minus", "DotMinus"), operator.neg),
        **dict.fromkeys(("Plus", "DotPlus"), lambda x: x),
        "MulElem": operator.mul,
        "ExpElem": operator.pow,
        "Eq": operator.eq,
        "Neq": operator.ne,
        "And": ca.logic_and,
        "Or": ca.logic_or,
        "Not": ca.logic_not,
    }
)

_SAME_IN_CASADI = ("Sqrt", "Sin", "Cos", "Tan", "Asin", "Acos", "Atan", "Atan2", "Sinh", "Cosh", "Tanh")

_ON_ARRAYS: dict[str, Callable[..., Value]] = {
    "Min": partial(_extreme, operator.lt),
    "Max": partial(_extreme, operator.gt),
    "Sum": _total,
    "Product": lambda array: math.prod(scalars(array), start=SX(1)),
    "Size": _size,
    "Ndims": lambda array: SX(len(shape(array))),
    "Fill": _fill,
    "Zeros": partial(_fill, SX(0)),
    "Ones": partial(_fill, SX(1)),
    "Linspace": _linspace,
    "Diagonal": _diagonal,
    "Identity": lambda size: _diagonal(_fill(SX(1), size)),
    "Transpose": _transpose,
    "OuterProduct": lambda left, right: [[a * b for b in right] for a in left],
    "Cat": lambda dimension, *arrays: concatenate(whole_number(dimension), *arrays),
    "Scalar": lambda array: next(scalars(array)),
    "Vector": lambda array: list(scalars(array)),
    "Matrix": as_matrix,
    "Promote": _promote,
    "Homotopy": lambda actual, _simplified: actual,
}
FUNCTIONS = _ON_ARRAYS | _on_elements(
    {
        **{name: getattr(ca, name.lower()) for name in (*_SAME_IN_CASADI, "Exp", "Log", "Log10", "Sign")},
        "Abs": ca.fabs,
        "SemiLinear": lambda x, positive, negative: x * choose(x >= 0, positive, negative),
    }
)

Floor = Callable[[SX], SX]


def _truncate(floor: Floor, x: SX) -> SX:
    return choose(x >= 0, floor(x), -floor(-x))


ROUNDINGS: dict[str, Callable[..., SX]] = {
    "Floor": lambda floor, x: floor(x),
    "Integer": lambda floor, x: floor(x),
    "Ceil": lambda floor, x: -floor(-x),
    "Div": lambda floor, x, y: _truncate(floor, x / y),
    "Mod": lambda floor, x, y: x - floor(x / y) * y,
    "Rem": lambda floor, x, y: x - _truncate(floor, x / y) * y,
}
"""Each takes the `floor` to use, because in equations rounding causes events."""
