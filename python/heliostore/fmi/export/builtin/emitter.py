"""Write one C function that computes some terms of a graph.

Two things make it faster than straight-line code: terms of an earlier stage are read from memory,
and a term that only one branch of a choice needs is computed only when that branch is taken.
"""

from collections import Counter
from collections.abc import Callable, Sequence

from .graph import Iteration
from .terms import SELECT, TRUTHS, Term, cost, in_order

Guard = frozenset[tuple[Term, bool]]
"""The conditions, each with its truth value, that hold wherever a term is needed."""

_RUN_ONCE = ("start", "initial", "parameters")
_WORTH_A_BRANCH = 12
"""In additions. Less than this is cheaper to compute than to skip."""


class Emitter:
    def __init__(self, elsewhere: Callable[[Term], int | None], loops: dict[Iteration, int]) -> None:
        """`elsewhere` gives the slot of a term that another function computes; `loops` are solved here."""
        self._elsewhere, self._loops = elsewhere, loops
        self.read: dict[Term, int] = {}
        """The terms that the function takes from memory, and their slots."""
        self._text: dict[Term, str] = {}
        self._unsolved = {term for loop in loops for term in (*loop.unknowns, loop.remainder)}
        self._skippable: dict[Term, str] = {}
        """Terms that an earlier loop may have skipped, each with the flag that says it did not."""
        self._current: set[Term] = set()
        self._guards: dict[Term, Guard] = {}
        self._lines: list[str] = []
        self._savings: Counter[tuple[Term, bool]] = Counter()
        self._open_tests: list[str] = []
        self._indent = "    "
        self._temporaries: dict[str, list[str]] = {"double": [], "int": []}

    def function(self, name: str, stores: Sequence[tuple[int, Term]], first: Sequence[str] = ()) -> str:
        """`first` are statements to begin with."""
        prefix = "RUNS_ONCE " if name in _RUN_ONCE else ""
        head = f"{prefix}static int {name}(double *restrict v, double tolerance) {{"
        opening = (f"    {line}" for line in ("int unsolved = 0;", *first))
        return "\n".join([head, *opening, *self.body(stores), "    return unsolved;", "}\n"])

    def body(self, stores: Sequence[tuple[int, Term]]) -> list[str]:
        for iteration in self._loops:
            self._iterate(iteration)
        self._plan([term for _, term in stores])
        for slot, term in stores:
            self._compute(in_order([term], self._is_pending))
            if self._text[term] != f"v[{slot}]":
                self._write(f"v[{slot}] = {self._text[term]};")
        declarations = [
            f"    {kind} {' = 0, '.join(names[k : k + 10])} = 0;"
            for kind, names in self._temporaries.items()
            for k in range(0, len(names), 10)
        ]
        return [*declarations, *self._lines]

    def _is_pending(self, term: Term) -> bool:
        if term not in self._text:
            slot = self._elsewhere(term) if term.operands else term.slot
            if slot is None and term.operands:
                return True
            self._text[term] = term.form if slot is None else f"v[{slot}]"
            if slot is not None:
                self.read[term] = slot
        return term in self._skippable and term not in self._current

    def _is_known(self, condition: Term) -> bool:
        return condition not in self._unsolved and not self._is_pending(condition)

    def _plan(self, roots: list[Term]) -> list[Term]:
        self._current = set()
        order = in_order(roots, self._is_pending)
        self._guards = dict.fromkeys(roots, frozenset())
        for term in reversed(order):
            for position, operand in enumerate(term.operands):
                guard = self._guards[term]
                if term.form == SELECT and position:
                    guard |= {(term.operands[0], position == 1)}
                self._guards[operand] = self._guards.get(operand, guard) & guard
        self._savings = Counter()
        for term in order:
            self._savings.update(dict.fromkeys(self._guards[term], cost(term)))
        return order

    def _temporary(self, is_truth: bool) -> str:
        names = self._temporaries["int" if is_truth else "double"]
        names.append(f"{'c' if is_truth else 't'}{len(names)}")
        return names[-1]

    def _tests(self, guard: Guard) -> list[str]:
        """C for as much of a guard as can be tested yet and pays, the widest test first."""
        tests = [
            (-self._savings[term, holds], ("" if holds else "!") + self._text[term])
            for term, holds in guard
            if self._savings[term, holds] >= _WORTH_A_BRANCH and self._is_known(term)
        ]
        return [text for _, text in sorted(tests)]

    def _compute(self, terms: list[Term]) -> dict[Term, str]:
        """Returns the terms that are new and may be skipped, each with its condition."""
        skippable = {}
        for term in terms:
            tests = self._tests(self._guards[term])
            if term in self._skippable:
                tests.insert(0, f"!{self._skippable[term]}")
            else:
                self._text[term] = self._temporary(term.form in TRUTHS)
                skippable[term] = " && ".join(tests)
            self._current.add(term)
            expression = term.form.format(*(self._text[operand] for operand in term.operands))
            self._write(f"{self._text[term]} = {expression};", tests)
        return {term: test for term, test in skippable.items() if test}

    def _write(self, line: str, tests: Sequence[str] = ()) -> None:
        open_tests = self._open_tests
        while open_tests != list(tests[: len(open_tests)]):
            open_tests.pop()
            self._lines.append(f"{self._indent}{'    ' * len(open_tests)}}}")
        for test in tests[len(open_tests) :]:
            self._lines.append(f"{self._indent}{'    ' * len(open_tests)}if ({test}) {{")
            open_tests.append(test)
        self._lines.append(f"{self._indent}{'    ' * len(open_tests)}{line}")

    def _iterate(self, iteration: Iteration) -> None:
        results = [*iteration.residuals, *iteration.jacobian]
        pending = self._plan(results)
        varying = set(iteration.unknowns)
        for term in pending:
            if not varying.isdisjoint(term.operands):
                varying.add(term)
        skippable = self._compute([term for term in pending if term not in varying])

        size, number = len(iteration.unknowns), self._loops[iteration]
        state, place = f"loop{number}", f"v + {iteration.first_slot}, tolerance"
        if size == 1:
            self._write(f"ScalarSearch {state} = scalar_search({place});")
        else:
            self._write(f"double work{number}[VECTOR_WORK({size})];")
            self._write(f"int pivots{number}[{size}];")
            self._write(
                f"VectorSearch {state} = vector_search({size}, work{number}, pivots{number}, {place});"
            )
        self._write("for (;;) {")
        outer, self._indent = self._indent, self._indent + "    "
        skippable |= self._compute([term for term in pending if term in varying])
        values = ", ".join(self._text[term] for term in results)
        if size == 1:
            self._write(f"if (!scalar_continues(&{state}, {values})) break;")
        else:
            self._write(f"double system[] = {{{values}}};")
            self._write(f"if (!vector_continues(&{state}, system, system + {size})) break;")
        self._indent = outer
        self._write("}")
        self._write(f"if ({state}.failed && !unsolved) unsolved = {number + 1};")
        flags = {test: self._temporary(is_truth=True) for test in dict.fromkeys(skippable.values())}
        for test, flag in flags.items():
            self._write(f"{flag} = !!({test});")
        self._skippable |= {term: flags[test] for term, test in skippable.items()}
        self._unsolved -= {*iteration.unknowns, iteration.remainder}
