"""Operators that give a model memory and events: der, pre, relations, when, sample, assert."""

from collections.abc import Callable

import casadi as ca
from casadi import SX

from .hybrid import Assertion, HybridModel, Latch, Reinit, Relation, Role, Sample, Timer, Variable
from .operators import COMPARISONS
from .symbolic import Text, Unsupported, Value, choose, scalars, split_linear, symbols_in

_WIDEST_MARGIN = 1e-10
_MARGIN_SHARE = 1e-7
_MAGNITUDES: dict[int, Callable[..., SX]] = {
    **dict.fromkeys((ca.OP_ADD, ca.OP_SUB), lambda a, b: a + b),
    **dict.fromkeys((ca.OP_NEG, ca.OP_FABS, ca.OP_TWICE), lambda a: a),
    ca.OP_MUL: lambda a, b: a * b,
    ca.OP_DIV: lambda a, b: a / b,
    ca.OP_SQ: lambda a: a * a,
    ca.OP_IF_ELSE_ZERO: lambda _, a: a,
}


class Events:
    def __init__(self, model: HybridModel) -> None:
        self.model = model
        self._derivatives: set[str] = set()

    def derivative(self, state: SX) -> SX:
        variable = self._variable(state, "der")
        if variable is None or variable.role not in (Role.UNKNOWN, Role.INPUT):
            return SX(0)
        if variable.role is Role.INPUT:
            raise Unsupported("the derivative of an input")
        symbol = self.model.derivatives.setdefault(variable.name, SX.sym(f"der({variable.name})"))
        self._derivatives.add(symbol.name())
        return symbol

    def pre(self, symbol: SX) -> SX:
        variable = self._variable(symbol, "pre")
        if variable is None or variable.role not in (Role.UNKNOWN, Role.INPUT):
            return symbol
        return self._latch(variable.name, symbol, variable.start, variable.discrete)

    def relation(self, name: str, left: SX, right: SX, origin: str) -> SX:
        if not self._varies(ca.vertcat(left, right)):
            return COMPARISONS[name](left, right)
        if name in ("Lt", "Le"):
            left, right = right, left
        strict = name in ("Lt", "Gt")
        line = split_linear(left - right, self.model.time)
        if line and line[0].is_constant() and not self._varies(line[1]):
            slope, offset = line
            rises = float(slope) > 0
            timer = Timer(SX.sym(f"timer {len(self.model.timers)}"), -offset / slope, strict == rises)
            self.model.timers.append(timer)
            return timer.symbol if rises else ca.logic_not(timer.symbol)
        symbol = SX.sym(f"relation {len(self.model.relations)}")
        self.model.relations.append(Relation(symbol, left, right, strict, origin, self._margin(left, right)))
        return symbol

    def _margin(self, *sides: SX) -> SX:
        """It shrinks for a relation between small quantities, which it would otherwise swallow."""
        margin = SX(_WIDEST_MARGIN)
        for side in sides:
            share = _MARGIN_SHARE * self._magnitude(side, {})
            margin = choose(ca.logic_and(share > 0, share < margin), share, margin)
        return margin

    def _magnitude(self, expression: SX, known: dict[int, SX]) -> SX:
        """How large it usually is, from the parameters and nominal values in it."""
        if expression.is_constant():
            return ca.fabs(expression)
        if expression.is_symbolic():
            variable = self.model.variables.get(expression.name().removeprefix("der(").removesuffix(")"))
            if variable is None:
                return SX(1)
            return ca.fabs(variable.nominal if variable.role in (Role.UNKNOWN, Role.INPUT) else expression)
        if expression.element_hash() not in known:
            combine = _MAGNITUDES.get(expression.op())
            parts = (self._magnitude(expression.dep(k), known) for k in range(expression.n_dep()))
            known[expression.element_hash()] = combine(*parts) if combine else SX(1)
        return known[expression.element_hash()]

    def floor(self, x: SX, origin: str) -> SX:
        """Hold the whole part of `x`, and stop where `x` leaves it."""
        if not self._varies(x):
            return ca.floor(x)
        name = f"rounding {len(self.model.latches)} in {origin}"
        held = self._latch(name, SX(0), SX(0), discrete=True)
        inside = ca.logic_and(self.relation("Ge", x, held, origin), self.relation("Lt", x, held + 1, origin))
        self.model.latches[name].value = choose(inside, held, ca.floor(x + 1e-12 * ca.fabs(x)))
        return self.model.latches[name].value

    def sample(self, start: SX, period: SX, origin: str) -> SX:
        self.require_not(period <= 0, Text("the sample period ", period, " must be above zero"), origin)
        self.model.samples.append(Sample(SX.sym(f"sample {len(self.model.samples)}"), start, period))
        return self.model.samples[-1].symbol

    def trigger(self, conditions: Value, origin: str) -> SX:
        fired = SX(0)
        for condition in scalars(conditions):
            if condition.is_symbolic() and condition.name().startswith(("initial()", "sample ")):
                rises = condition
            else:
                before = self._latch(
                    f"condition {len(self.model.latches)}, {origin},", condition, SX(0), True
                )
                rises = ca.logic_and(condition > before, ca.logic_not(self.model.initial))
            fired = rises if fired.is_zero() else ca.logic_or(fired, rises)
        return fired

    def reinit(self, active: SX, state: SX, value: SX) -> None:
        self.model.reinits.append(Reinit(state.name(), active, value))

    def require_not(self, violated: SX, message: Text, origin: str, is_warning: bool = False) -> None:
        if not violated.is_zero():
            self.model.assertions.append(Assertion(violated, message.parts, is_warning, origin))

    def _latch(self, name: str, value: SX, start: SX, discrete: bool) -> SX:
        latch = Latch(name, SX.sym(f"pre({name})"), value, start, discrete)
        return self.model.latches.setdefault(name, latch).symbol

    def _variable(self, expression: SX, operator: str) -> Variable | None:
        if expression.is_constant():
            return None
        if not expression.is_symbolic() or expression.name() not in self.model.variables:
            raise Unsupported(f"{operator}() of an expression")
        return self.model.variables[expression.name()]

    def _varies(self, expression: SX) -> bool:
        """Whether it can change between events."""
        for name in symbols_in(expression):
            variable = self.model.variables.get(name)
            if variable and variable.role in (Role.UNKNOWN, Role.INPUT) and not variable.discrete:
                return True
            if name == "time" or name in self._derivatives:
                return True
        return False
