"""When a term is needed: any of several sets of conditions."""

from collections.abc import Callable, Iterable

from .terms import SELECT, Term

Path = frozenset[tuple[Term, bool]]
"""Conditions, each with the truth value that it must have."""
Guard = frozenset[Path]

ALWAYS: Guard = frozenset({frozenset()})
_MOST_PATHS = 3


def find_guards(roots: Iterable[Term], order: list[Term]) -> dict[Term, Guard]:
    """`order` holds the terms behind the roots, each after its operands."""
    guards = dict.fromkeys(roots, ALWAYS)
    for term in reversed(order):
        for position, operand in enumerate(term.operands):
            paths: Iterable[Path] = guards[term]
            if term.form == SELECT and position:
                paths = [path | {(term.operands[0], position == 1)} for path in paths]
            guards[operand] = _any_of({*guards.get(operand, ()), *paths})
    return guards


def testable(guard: Guard, is_known: Callable[[Term], bool]) -> Guard:
    """Leave out the conditions that cannot be tested yet."""
    return _any_of({frozenset(test for test in path if is_known(test[0])) for path in guard})


def _any_of(paths: set[Path]) -> Guard:
    if len(paths) > 1:
        paths |= {a & b for a in paths for b in paths if len(a ^ b) == 2 and len({t for t, _ in a ^ b}) == 1}
        paths = {path for path in paths if not any(other < path for other in paths)}
    return frozenset(paths if len(paths) <= _MOST_PATHS else {frozenset.intersection(*paths)})
