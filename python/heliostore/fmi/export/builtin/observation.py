"""Variables that nothing in the model needs. Reading one computes only what lies behind it."""

from collections import defaultdict
from collections.abc import Callable, Collection

from .emitter import Emitter
from .terms import Term, in_order


class Observation:
    """Their terms, cut into pieces. A piece ends in a variable, or in a term that several pieces share."""

    def __init__(
        self, roots: Collection[Term], kept: Callable[[Term], int | None], reserve: Callable[[int], int]
    ) -> None:
        """`kept` gives the slot of a term that some stage stores."""
        self._kept = kept
        users: dict[Term, set[Term]] = defaultdict(set)
        self._needs: dict[Term, list[Term]] = {}
        for term in reversed(in_order(roots, lambda term: bool(term.operands) and kept(term) is None)):
            owner = term
            if term in roots or len(users[term]) > 1:
                self._needs[term] = []
                for user in users[term]:
                    self._needs[user].append(term)
            else:
                (owner,) = users[term]
            for operand in term.operands:
                users[operand].add(owner)
        self.pieces = {term: number for number, term in enumerate(self._needs)}
        self._first_slot = reserve(len(self.pieces))

    def slot_of(self, term: Term) -> int:
        return self._first_slot + self.pieces[term]

    def needs(self) -> list[list[int]]:
        """For each piece, those that it reads."""
        return [[self.pieces[term] for term in needed] for needed in self._needs.values()]

    def function(self) -> str:
        lines = ["static void observe(double *restrict v, int piece) {", "    switch (piece) {"]
        for term, number in self.pieces.items():
            body = Emitter(self._outside(term), {}).body([(self.slot_of(term), term)])
            lines += [f"    case {number}: {{", *(f"    {line}" for line in body), "    } break;"]
        return "\n".join([*lines, "    }", "}\n"])

    def _outside(self, own: Term) -> Callable[[Term], int | None]:
        return lambda term: (
            self.slot_of(term) if term is not own and term in self.pieces else self._kept(term)
        )
