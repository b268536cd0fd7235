"""Scalar operations as C text. Equal terms are one object, so nothing is computed twice."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import IntEnum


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
    """Where a symbol is kept in the instance's memory."""
    number: float | None = None


def stored(slot: int, stage: Stage) -> Term:
    return Term(f"v[{slot}]", (), stage, slot)


SELECT, NOT, NEGATIVE = "{} ? {} : {}", "!{}", "-{}"
SUM, DIFFERENCE, PRODUCT, QUOTIENT = "{} + {}", "{} - {}", "{} * {}", "{} / {}"
POWER, ANGLE, SIGN, ENTRY = "pow({}, {})", "atan2({}, {})", "({0} > 0) - ({0} < 0)", "entry({}, {})"
NEARBY_POWER = "nearby_power({1}, {0}, {2})"
TRUTHS = (NOT, *(f"{{}} {sign} {{}}" for sign in ("<", "<=", "==", "!=", "&&", "||")))
BOTH, EITHER = TRUTHS[-2:]
CALL_COST = 40


def cost(term: Term) -> int:
    """In additions."""
    is_call = any(name in term.form for name in ("pow", "exp", "log", "sin", "cos", "tan"))
    return CALL_COST if is_call else 4 if any(name in term.form for name in ("/", "sqrt", "entry")) else 1


def in_order(roots: Iterable[Term], is_open: Callable[[Term], bool] = lambda _: True) -> list[Term]:
    """The open terms behind these, each after its operands, and conditions before their branches."""
    order: dict[Term, None] = {}

    def visit(term: Term) -> None:
        if term not in order and is_open(term):
            for operand in term.operands:
                visit(operand)
            order[term] = None

    for root in roots:
        visit(root)
    return list(order)


def c_number(value: float) -> str:
    text = {"inf": "INFINITY", "-inf": "-INFINITY", "nan": "NAN"}.get(repr(value), repr(value))
    return f"({text})" if text.startswith("-") else text


class Terms:
    """Makes terms, leaving out what changes nothing."""

    def __init__(self) -> None:
        self._known: dict[tuple[str, tuple[Term, ...]], Term] = {}
        self.zero, self.one = self.number(0.0), self.number(1.0)

    def number(self, value: float) -> Term:
        form = c_number(value + 0.0)
        return self._known.setdefault((form, ()), Term(form, number=value))

    def make(self, form: str, *operands: Term) -> Term:
        if simpler := self._simplified(form, *operands):
            return simpler
        if (form, operands) not in self._known:
            stage = max(Stage.PARAMETERS, *(operand.stage for operand in operands))
            self._known[form, operands] = Term(form, operands, stage)
        return self._known[form, operands]

    def _simplified(self, form: str, *operands: Term) -> Term | None:
        first, last = operands[0], operands[-1]
        if form == SELECT:
            condition, if_true, if_false = operands
            if condition.number is not None:
                return if_true if condition.number else if_false
            if condition.form == NOT:
                return self.make(SELECT, condition.operands[0], if_false, if_true)
            return if_true if if_true is if_false else None
        if form == NEGATIVE:
            if first.number is not None:
                return self.number(-first.number)
            return first.operands[0] if first.form == NEGATIVE else None
        if form in (BOTH, EITHER):
            for known, other in ((first, last), (last, first)):
                if known.number is not None and bool(known.number) == (form == EITHER):
                    return self.number(float(form == EITHER))
                if known.number is not None and other.form in TRUTHS:
                    return other
        if form == DIFFERENCE and first is last:
            return self.zero
        if form in (SUM, DIFFERENCE) and self.zero in operands:
            return first if last is self.zero else last if form == SUM else self.make(NEGATIVE, last)
        if (form == PRODUCT and self.zero in operands) or (form == QUOTIENT and first is self.zero):
            return self.zero
        if form in (PRODUCT, QUOTIENT) and last is self.one:
            return first
        if form == PRODUCT and first is self.one:
            return last
        if form == SUM and first.form == last.form == SELECT:
            # CasADi writes a choice as the sum of two halves.
            for taken, passed in ((first.operands, last.operands), (last.operands, first.operands)):
                if taken[0] is passed[0] and taken[2] is passed[1] is self.zero:
                    return self.make(SELECT, taken[0], taken[1], passed[2])
        return None
