"""A model's sorted equations as one graph of terms."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass

import casadi as ca
from casadi import SX

from . import terms
from .sorting import Loop, Solution
from .symbolic import Unsupported
from .tangents import Tangents
from .terms import PRODUCT, QUOTIENT, SELECT, SUM, Stage, Term, Terms, stored

_POWER_SLOTS = 11
_CALLS = "sqrt sin cos tan asin acos atan sinh cosh tanh exp log log1p expm1 fabs floor ceil"
_FORMS = {
    **{getattr(ca, f"OP_{name.upper()}"): f"{name}({{}})" for name in _CALLS.split()},
    ca.OP_ADD: SUM,
    ca.OP_SUB: terms.DIFFERENCE,
    ca.OP_MUL: PRODUCT,
    ca.OP_DIV: QUOTIENT,
    ca.OP_NEG: terms.NEGATIVE,
    ca.OP_POW: terms.POWER,
    ca.OP_CONSTPOW: terms.POWER,
    ca.OP_ATAN2: terms.ANGLE,
    ca.OP_SIGN: terms.SIGN,
    ca.OP_REMAINDER: terms.ENTRY,
    ca.OP_LT: "{} < {}",
    ca.OP_LE: "{} <= {}",
    ca.OP_EQ: "{} == {}",
    ca.OP_NE: "{} != {}",
    ca.OP_NOT: terms.NOT,
    ca.OP_AND: terms.BOTH,
    ca.OP_OR: terms.EITHER,
}


@dataclass(eq=False)
class Iteration:
    loop: Loop
    first_slot: int
    """Its unknowns, their start values, their nominal values, and one for `remainder`."""
    stage: Stage
    unknowns: list[Term]
    remainder: Term
    """A last Newton step that is short enough to be taken along the tangent."""
    residuals: list[Term]
    jacobian: list[Term]


class Graph:
    def __init__(self, solution: Solution, symbols: dict[str, Term], reserve: Callable[[int], int]) -> None:
        """`symbols` are read from memory; `reserve` gives the first of so many new slots."""
        self._definitions = solution.definitions
        self._symbols = dict(symbols)
        self._terms, self._reserve = Terms(), reserve
        self._power_memory: dict[tuple[Term, Term], Term] = {}
        self._by_address: dict[int, tuple[SX, Term]] = {}
        self._iterated: set[Term] = set()
        self._solver_of: dict[Term, Iteration] = {}
        self.iterations = [
            self._add_loop(loop, reserve(3 * len(loop.unknowns) + 1)) for loop in solution.loops
        ]

    def term(self, expression: SX) -> Term:
        if expression.is_symbolic():
            return self.named(expression.name())
        address = expression.element_hash()
        if address not in self._by_address:
            # The expression is kept, or a later one could take its address.
            self._by_address[address] = expression, self._convert(expression)
        return self._by_address[address][1]

    def named(self, name: str) -> Term:
        if name not in self._symbols:
            self._symbols[name] = self.term(self._definitions[name])
        return self._symbols[name]

    def behind(self, roots: Iterable[Term]) -> set[Term]:
        """Every term that these depend on, looking through algebraic loops."""
        seen: set[Term] = set()
        pending = list(roots)
        while pending:
            term = pending.pop()
            if term not in seen:
                seen.add(term)
                pending += self._solver_of[term].residuals if term in self._solver_of else term.operands
        return seen

    @property
    def iterated(self) -> Collection[Term]:
        """The terms that loops find."""
        return self._solver_of.keys()

    def _convert(self, expression: SX) -> Term:
        operation, make, one = expression.op(), self._terms.make, self._terms.one
        if operation == ca.OP_CONST:
            return self._terms.number(float(expression))
        operands = [self.term(expression.dep(k)) for k in range(expression.n_dep())]
        first, last = operands[0], operands[-1]
        if all(operand.number is not None for operand in operands):
            values = [SX(operand.number) for operand in operands]
            return self._terms.number(
                float((SX.unary if len(values) == 1 else SX.binary)(operation, *values))
            )
        if operation == ca.OP_IF_ELSE_ZERO:
            term = make(SELECT, first, last, self._terms.zero)
        elif operation in (ca.OP_SQ, ca.OP_TWICE):
            term = make(PRODUCT if operation == ca.OP_SQ else SUM, first, first)
        elif operation == ca.OP_INV:
            term = make(QUOTIENT, one, first)
        elif operation == ca.OP_DIV and first in self._iterated and last not in self._iterated:
            # Division is slow, and the reciprocal stays outside the loop.
            term = make(PRODUCT, first, make(QUOTIENT, one, last))
        elif _FORMS.get(operation) == terms.POWER and last.stage < first.stage == Stage.CONTINUOUS:
            if (first, last) not in self._power_memory:
                self._power_memory[first, last] = Term(f"v + {self._reserve(_POWER_SLOTS)}")
            term = make(terms.NEARBY_POWER, first, self._power_memory[first, last], last)
        elif operation in _FORMS:
            term = make(_FORMS[operation], *operands)
        else:
            raise Unsupported(f"the operation in {expression}")
        if term.operands and not self._iterated.isdisjoint(operands):
            self._iterated.add(term)
        return term

    def _add_loop(self, loop: Loop, first_slot: int) -> Iteration:
        names, size = [unknown.name for unknown in loop.unknowns], len(loop.unknowns)
        equations = ca.vertcat(*loop.residuals, *(self._definitions[name] for name in loop.inner))
        outside = [self.term(s) for s in ca.symvar(equations) if s.name() not in (*names, *loop.inner)]
        stage = max([Stage.PARAMETERS, *(term.stage for term in outside)])
        unknowns = [stored(first_slot + k, stage) for k in range(size)]
        self._symbols.update(zip(names, unknowns, strict=True))
        self._iterated = set(unknowns)
        members = {name: self.named(name) for name in (*names, *loop.inner)}
        residuals = [self.term(residual) for residual in loop.residuals]
        self._iterated = set()
        self._by_address.clear()

        tangents = [Tangents(self._terms, unknown) for unknown in unknowns]
        jacobian = [tangent.of(residual) for residual in residuals for tangent in tangents]
        remainder, make = stored(first_slot + 3 * size, stage), self._terms.make
        if size == 1:
            for name, value in members.items():
                moved = make(SUM, value, make(PRODUCT, tangents[0].of(value), remainder))
                self._symbols[name] = make(SELECT, remainder, moved, value)
        iteration = Iteration(loop, first_slot, stage, unknowns, remainder, residuals, jacobian)
        self._solver_of.update(dict.fromkeys((*unknowns, remainder), iteration))
        return iteration
