"""All of a model's expressions as one graph, in which equal subexpressions are one node."""

from dataclasses import dataclass, field
from enum import IntEnum

import casadi as ca
from casadi import SX

from .sorting import Loop, Solution
from .symbolic import Unsupported


class Stage(IntEnum):
    """What a value depends on, and so how often it must be computed. Mirrored in `c/model.h`."""

    CONSTANT = 0
    PARAMETERS = 1
    INPUTS = 2
    DISCRETE = 3
    CONTINUOUS = 4


@dataclass(eq=False)
class Term:
    form: str
    """C text with a `{}` for each operand."""
    operands: tuple["Term", ...] = ()
    stage: Stage = Stage.CONSTANT
    slot: int | None = None
    """Where it is kept in the instance's memory, if it is."""
    solved_by: "Iteration | None" = None


@dataclass(eq=False)
class Iteration:
    loop: Loop
    unknowns: list[Term]
    residuals: list[Term] = field(default_factory=list)
    jacobian: list[Term] = field(default_factory=list)
    stage: Stage = Stage.PARAMETERS


SELECT = "{} ? {} : {}"
_NOT, _SUM, _DIFFERENCE, _POWER, _QUOTIENT = "!{}", "{} + {}", "{} - {}", "pow({}, {})", "{} / {}"
_CALLS = "sqrt sin cos tan asin acos atan sinh cosh tanh exp log log1p expm1 fabs floor ceil"
_FORMS = {
    **{getattr(ca, f"OP_{name.upper()}"): f"{name}({{}})" for name in _CALLS.split()},
    ca.OP_ADD: _SUM,
    ca.OP_SUB: _DIFFERENCE,
    ca.OP_MUL: "{} * {}",
    ca.OP_DIV: _QUOTIENT,
    ca.OP_NEG: "-{}",
    ca.OP_INV: "1.0 / {}",
    ca.OP_SQ: "{0} * {0}",
    ca.OP_TWICE: "2.0 * {}",
    ca.OP_POW: _POWER,
    ca.OP_CONSTPOW: _POWER,
    ca.OP_ATAN2: "atan2({}, {})",
    ca.OP_SIGN: "({0} > 0) - ({0} < 0)",
    ca.OP_LT: "{} < {}",
    ca.OP_LE: "{} <= {}",
    ca.OP_EQ: "{} == {}",
    ca.OP_NE: "{} != {}",
    ca.OP_NOT: _NOT,
    ca.OP_AND: "{} && {}",
    ca.OP_OR: "{} || {}",
}


def c_number(value: float) -> str:
    text = {"inf": "INFINITY", "-inf": "-INFINITY", "nan": "NAN"}.get(repr(value), repr(value))
    return f"({text})" if text.startswith("-") else text


class Graph:
    def __init__(self, solution: Solution, stored: dict[str, Term], torn: dict[str, int]) -> None:
        """`stored` are the symbols read from memory; `torn` gives the slot of each iteration variable."""
        self._definitions = solution.definitions
        self._symbols = dict(stored)
        self._by_content: dict[tuple[str, tuple[Term, ...]], Term] = {}
        self._by_address: dict[int, tuple[SX, Term]] = {}
        self._numbers: dict[Term, float] = {}
        self.zero = self.number(0.0)
        self.iterations = [self._add_loop(loop, torn) for loop in solution.loops]

    def define(self, name: str, term: Term) -> None:
        self._symbols[name] = term

    def number(self, value: float) -> Term:
        term = self._make(c_number(value + 0.0))
        self._numbers[term] = value
        return term

    def term(self, expression: SX) -> Term:
        address = expression.element_hash()
        if address not in self._by_address:
            # The expression is kept, or a later one could take its address.
            self._by_address[address] = expression, self._convert(expression)
        return self._by_address[address][1]

    def _convert(self, expression: SX) -> Term:
        operation = expression.op()
        if operation == ca.OP_CONST:
            return self.number(float(expression))
        if operation == ca.OP_PARAMETER:
            name = expression.name()
            if name not in self._symbols:
                self._symbols[name] = self.term(self._definitions[name])
            return self._symbols[name]
        operands = [self.term(expression.dep(k)) for k in range(expression.n_dep())]
        if all(operand in self._numbers for operand in operands):
            values = [SX(self._numbers[operand]) for operand in operands]
            return self.number(float((SX.unary if len(values) == 1 else SX.binary)(operation, *values)))
        if operation == ca.OP_IF_ELSE_ZERO:
            return self._select(operands[0], operands[1], self.zero)
        if operation == ca.OP_REMAINDER:
            return self._make("entry({}, {})", *operands)
        if operation not in _FORMS:
            raise Unsupported(f"the operation in {expression}")
        return self._simplified(_FORMS[operation], *operands) or self._make(_FORMS[operation], *operands)

    def _make(self, form: str, *operands: Term) -> Term:
        key = form, operands
        if key not in self._by_content:
            stage = max(Stage.PARAMETERS, *(o.stage for o in operands)) if operands else Stage.CONSTANT
            self._by_content[key] = Term(form, operands, stage)
        return self._by_content[key]

    def _select(self, condition: Term, if_true: Term, if_false: Term) -> Term:
        if condition in self._numbers:
            return if_true if self._numbers[condition] else if_false
        if condition.form == _NOT:
            return self._select(condition.operands[0], if_false, if_true)
        return if_true if if_true is if_false else self._make(SELECT, condition, if_true, if_false)

    def _simplified(self, form: str, first: Term, second: Term | None = None) -> Term | None:
        if form == "-{}" and first.form == form:
            return first.operands[0]
        if second is None:
            return None
        if form in (_SUM, _DIFFERENCE) and second is self.zero:
            return first
        if form == _SUM and first is self.zero:
            return second
        if form == _SUM and first.form == second.form == SELECT:
            # CasADi writes a choice as the sum of two halves.
            for taken, passed in ((first.operands, second.operands), (second.operands, first.operands)):
                if taken[0] is passed[0] and taken[2] is passed[1] is self.zero:
                    return self._select(taken[0], taken[1], passed[2])
        if form == _POWER and (higher := self._power_above(first, second)):
            # A derivative needs x^(y - 1) beside x^y, and a division is far cheaper than a second power.
            return self._select(
                first, self._make(_QUOTIENT, higher, first), self._make(form, self.zero, second)
            )
        return None

    def _power_above(self, base: Term, exponent: Term) -> Term | None:
        if exponent in self._numbers:
            above = [term for term, value in self._numbers.items() if value - 1 == self._numbers[exponent]]
        elif exponent.form == _DIFFERENCE and self._numbers.get(exponent.operands[1]) == 1:
            above = [exponent.operands[0]]
        else:
            return None
        return next(filter(None, (self._by_content.get((_POWER, (base, term))) for term in above)), None)

    def _add_loop(self, loop: Loop, torn: dict[str, int]) -> Iteration:
        own = {unknown.name for unknown in loop.unknowns}
        outside = [self.term(s) for s in ca.symvar(ca.vertcat(*loop.residuals)) if s.name() not in own]
        iteration = Iteration(loop, [], stage=max([Stage.PARAMETERS, *(term.stage for term in outside)]))
        for unknown in loop.unknowns:
            slot = torn[unknown.name]
            iteration.unknowns.append(Term(f"v[{slot}]", (), iteration.stage, slot, iteration))
            self.define(unknown.name, iteration.unknowns[-1])
        iteration.residuals = [self.term(residual) for residual in loop.residuals]
        iteration.jacobian = [self.term(slope) for slope in loop.jacobian]
        return iteration


def sources(term: Term, found: dict[Term, frozenset[Term]]) -> frozenset[Term]:
    """The stored symbols that a term depends on, looking through algebraic loops."""
    if term not in found:
        if term.solved_by:
            inner: dict[Term, frozenset[Term]] = dict.fromkeys(term.solved_by.unknowns, frozenset())
            below = [sources(residual, inner | found) for residual in term.solved_by.residuals]
        elif term.operands:
            below = [sources(operand, found) for operand in term.operands]
        else:
            below = [frozenset({term})] if term.stage > Stage.PARAMETERS else []
        found[term] = frozenset().union(*below)
    return found[term]
