"""Write one C function that computes some terms of a graph.

Two things make it faster than straight-line code: terms of an earlier stage are read from memory,
and a term that only one branch of a choice needs is computed only when that branch is taken.
"""

from collections.abc import Callable, Iterable, Sequence

from .graph import Iteration
from .terms import SELECT, Term

Guard = frozenset[tuple[Term, bool]]
_ALWAYS: Guard = frozenset()


class Emitter:
    def __init__(self, elsewhere: Callable[[Term], int | None], loops: dict[Iteration, int]) -> None:
        """`elsewhere` gives the slot of a term that another function computes; `loops`, numbered, are solved here."""
        self._elsewhere, self._loops = elsewhere, loops
        self._text: dict[Term, str] = {}
        self._guards: dict[Term, Guard] = {}
        self._lines: list[str] = []
        self._open_guard = _ALWAYS
        self._indent = "    "
        self._count = 0

    def function(self, name: str, stores: Sequence[tuple[int, Term]]) -> str:
        iterated = [term for loop in self._loops for term in (*loop.residuals, *loop.jacobian)]
        self._find_guards([*iterated, *(term for _, term in stores)])
        for iteration in self._loops:
            self._iterate(iteration)
        for slot, term in stores:
            value = self._value(term)
            if value != f"v[{slot}]":
                self._write(f"v[{slot}] = {value};")
        self._write("return unsolved;")
        temporaries = [f"t{k} = 0" for k in range(self._count)]
        declarations = [
            f"    double {', '.join(temporaries[k : k + 12])};" for k in range(0, self._count, 12)
        ]
        prefix = "RUNS_ONCE " if name in ("start", "initial", "parameters") else ""
        head = [
            f"{prefix}static int {name}(double *restrict v, double tolerance) {{",
            "    int unsolved = 0;",
        ]
        return "\n".join([*head, *declarations, *self._lines, "}\n"])

    def _is_computed_here(self, term: Term) -> bool:
        if term not in self._text:
            if not term.operands:
                self._text[term] = term.form
            elif (slot := self._elsewhere(term)) is not None:
                self._text[term] = f"v[{slot}]"
        return term not in self._text

    def _in_order(self, roots: Iterable[Term]) -> list[Term]:
        """Terms still to be computed, each after its operands, and conditions before their branches."""
        order: dict[Term, None] = {}

        def visit(term: Term) -> None:
            if term not in order and self._is_computed_here(term):
                for operand in term.operands:
                    visit(operand)
                order[term] = None

        for root in roots:
            visit(root)
        return list(order)

    def _find_guards(self, roots: list[Term]) -> None:
        self._guards = dict.fromkeys(roots, _ALWAYS)
        for term in reversed(self._in_order(roots)):
            for position, operand in enumerate(term.operands):
                guard = self._guards[term]
                if term.form == SELECT and position:
                    guard = guard | {(term.operands[0], position == 1)}
                self._guards[operand] = self._guards.get(operand, guard) & guard

    def _value(self, term: Term) -> str:
        self._compute(self._in_order([term]))
        return self._text[term]

    def _compute(self, terms: list[Term]) -> None:
        for term in terms:
            # A condition that is not known yet is one that this term is itself needed for.
            guard = frozenset(test for test in self._guards[term] if not self._is_computed_here(test[0]))
            expression = term.form.format(*(self._text[operand] for operand in term.operands))
            self._text[term] = f"t{self._count}"
            self._count += 1
            self._write(f"{self._text[term]} = {expression};", guard)

    def _write(self, line: str, guard: Guard = _ALWAYS) -> None:
        if guard != self._open_guard:
            if self._open_guard:
                self._lines.append(f"{self._indent}}}")
            if guard:
                tests = sorted(("" if holds else "!") + self._text[term] for term, holds in guard)
                self._lines.append(f"{self._indent}if ({' && '.join(tests)}) {{")
            self._open_guard = guard
        self._lines.append(f"{self._indent}{'    ' if guard else ''}{line}")

    def _iterate(self, iteration: Iteration) -> None:
        results = [*iteration.residuals, *iteration.jacobian]
        pending = self._in_order(results)
        varying = set(iteration.unknowns)
        for term in pending:
            if not varying.isdisjoint(term.operands):
                varying.add(term)
        self._compute([term for term in pending if term not in varying])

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
        self._compute([term for term in pending if term in varying])
        values = ", ".join(self._text[term] for term in results)
        if size == 1:
            self._write(f"if (!scalar_continues(&{state}, {values})) break;")
        else:
            self._write(f"double system[] = {{{values}}};")
            self._write(f"if (!vector_continues(&{state}, system, system + {size})) break;")
        self._indent = outer
        self._write("}")
        self._write(f"if ({state}.failed && !unsolved) unsolved = {number + 1};")
