"""Costly groups of terms that have few causes, and so need computing only when one of those changes."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from .terms import CALL_COST, ENTRY, SELECT, Stage, Term, cost, in_order

_WORTH_A_MEMO = 60
"""In additions."""


@dataclass(eq=False)
class Memo:
    causes: list[Term]
    """All that its members depend on, beside parameters."""
    members: set[Term]


def of_inputs(needed: Iterable[Term], iterated: Collection[Term]) -> Memo:
    """The calls in the input stage, such as an array's, and all else that has no further cause or parameter.

    It may be empty. It leaves out what follows from a loop (`iterated`) or a table, whose causes are hidden.
    """
    terms = in_order(needed)
    barred = {
        term for term in terms if term.stage is Stage.INPUTS and (term in iterated or term.form == ENTRY)
    }
    leaves: dict[Term, frozenset[Term]] = {}
    for term in terms:
        if term.stage <= Stage.INPUTS:
            own = frozenset([term] if term.slot is not None or term in barred else [])
            leaves[term] = own.union(*(leaves[operand] for operand in term.operands))
    explicit = [t for t in leaves if t.stage is Stage.INPUTS and t.operands and barred.isdisjoint(leaves[t])]
    allowed = frozenset[Term]().union(*(leaves[term] for term in explicit if cost(term) == CALL_COST))
    members = {term for term in explicit if leaves[term] <= allowed}
    if sum(map(cost, members)) < _WORTH_A_MEMO:
        return Memo([], set())
    return Memo([term for term in terms if term in allowed and term.stage is Stage.INPUTS], members)


def of_choices(needed: Iterable[Term], iterated: Collection[Term]) -> list[Memo]:
    """What follows from a value that a parameter may hold still, as a temperature with no heat balance."""
    memo_of: dict[Term, Memo] = {}
    in_a_loop = set(iterated)
    for term in in_order(needed):
        varying = {memo_of.get(operand) for operand in term.operands if operand.stage > Stage.PARAMETERS}
        if not in_a_loop.isdisjoint(term.operands):
            in_a_loop.add(term)
        elif len(varying) == 1 and (memo := varying.pop()):
            memo.members.add(term)
            memo_of[term] = memo
        elif _may_hold_still(term):
            memo_of[term] = Memo([term], set())
    return [memo for memo in dict.fromkeys(memo_of.values()) if sum(map(cost, memo.members)) >= _WORTH_A_MEMO]


def _may_hold_still(term: Term) -> bool:
    if term.form != SELECT or term.stage is not Stage.CONTINUOUS:
        return False
    condition, *branches = term.operands
    return condition.stage is Stage.PARAMETERS and any(branch.stage is Stage.INPUTS for branch in branches)
