"""Derivatives of terms.

They are made from the terms themselves rather than by CasADi, so that a slope shares every
intermediate value with its residual, and follows only the branch that is taken.
"""

from .terms import (
    ANGLE,
    DIFFERENCE,
    NEARBY_POWER,
    NEGATIVE,
    POWER,
    PRODUCT,
    QUOTIENT,
    SELECT,
    SIGN,
    SUM,
    Term,
    Terms,
)

_SLOPES = {
    "sqrt({})": "0.5 / {1}",
    "exp({})": "{1}",
    "expm1({})": "{1} + 1",
    "log({})": "1 / {0}",
    "log1p({})": "1 / (1 + {0})",
    "sin({})": "cos({0})",
    "cos({})": "-sin({0})",
    "tan({})": "1 + {1} * {1}",
    "asin({})": "1 / sqrt(1 - {0} * {0})",
    "acos({})": "-1 / sqrt(1 - {0} * {0})",
    "atan({})": "1 / (1 + {0} * {0})",
    "sinh({})": "cosh({0})",
    "cosh({})": "sinh({0})",
    "tanh({})": "1 - {1} * {1}",
    "fabs({})": SIGN,
}
"""Each function's slope, from its argument {0} and its value {1}. All other forms are flat."""


class Tangents:
    def __init__(self, terms: Terms, unknown: Term) -> None:
        self._terms = terms
        self._known = {unknown: terms.one}

    def of(self, term: Term) -> Term:
        if term not in self._known:
            slopes = [self.of(operand) for operand in term.operands]
            is_flat = all(slope is self._terms.zero for slope in slopes)
            self._known[term] = self._terms.zero if is_flat else self._chain(term, slopes)
        return self._known[term]

    def _chain(self, term: Term, slopes: list[Term]) -> Term:
        make, form = self._terms.make, term.form
        a, b, da, db = term.operands[0], term.operands[-1], slopes[0], slopes[-1]
        if form in (SUM, DIFFERENCE, NEGATIVE):
            return make(form, *slopes)
        if form == SELECT:
            return make(SELECT, a, *slopes[1:])
        if form == PRODUCT:
            return make(SUM, make(PRODUCT, da, b), make(PRODUCT, a, db))
        if form == QUOTIENT:
            return make(
                PRODUCT, make(DIFFERENCE, da, make(PRODUCT, term, db)), make(QUOTIENT, self._terms.one, b)
            )
        if form == ANGLE:
            turn = make(DIFFERENCE, make(PRODUCT, da, b), make(PRODUCT, a, db))
            return make(QUOTIENT, turn, make(SUM, make(PRODUCT, a, a), make(PRODUCT, b, b)))
        if form in (POWER, NEARBY_POWER):
            by_base = make("{1} * ({0} ? {2} / {0} : pow(0, {1} - 1))", a, b, term)
            return make(SUM, self._scaled(da, by_base), self._scaled(db, make("{1} * log({0})", a, term)))
        return self._scaled(da, make(_SLOPES[form], a, term)) if form in _SLOPES else self._terms.zero

    def _scaled(self, slope: Term, factor: Term) -> Term:
        """A clamped argument has no slope, even where the function's own is infinite."""
        terms = self._terms
        return terms.make(SELECT, slope, terms.make(PRODUCT, slope, factor), terms.zero)
