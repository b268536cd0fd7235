"""The function of each stage, which stores what is asked of it and what later stages need."""

import math
from collections.abc import Callable

from . import memos
from .emitter import Emitter
from .graph import Graph, Iteration
from .terms import Stage, Term, c_number

Stores = list[tuple[int, Term]]


def _stores(slots: dict[Term, int]) -> Stores:
    return [(slot, term) for term, slot in slots.items()]


class Stages:
    def __init__(self, graph: Graph, loops: dict[Iteration, int], reserve: Callable[..., int]) -> None:
        """`loops` are the graph's, with their numbers; `reserve` gives the first of so many new slots."""
        self._graph, self._loops, self._reserve = graph, loops, reserve
        self._staged: dict[Stage, Stores] = {stage: [] for stage in Stage if stage}
        self.kept: dict[Term, int] = {}
        """The slot of each term that a stage stores."""
        self.switches: list[int] = []
        """The slots of the discrete stage that the continuous stage reads."""
        self.costly: dict[str, list[int]] = {}
        """The slots that `costly` reads and writes, by their names in `Model`."""
        self.discrete_reads_inputs = False

    def store(self, slot: int, term: Term) -> None:
        self._staged[max(term.stage, Stage.PARAMETERS)].append((slot, term))
        self.kept.setdefault(term, slot)

    def functions(self, updates: Stores) -> list[str]:
        """The last stage is written first, since it decides what the others store."""
        update = Emitter(self._earlier_than(Stage.CONTINUOUS), {}).function("update", updates)
        functions = [update, *self._continuous_functions(), self._stage_function(Stage.DISCRETE)]
        behind = self._graph.behind(self._needed_in(Stage.DISCRETE))
        self.discrete_reads_inputs = any(term.stage is Stage.INPUTS for term in behind)
        return [*functions, *self._input_functions(), self._stage_function(Stage.PARAMETERS)]

    def _loops_of(self, stage: Stage) -> dict[Iteration, int]:
        return {loop: number for loop, number in self._loops.items() if loop.stage == stage}

    def _needed_in(self, stage: Stage) -> list[Term]:
        in_loops = (term for loop in self._loops_of(stage) for term in (*loop.residuals, *loop.jacobian))
        return [*(term for _, term in self._staged[stage]), *in_loops]

    def _stage_function(self, stage: Stage) -> str:
        emitter = Emitter(self._earlier_than(stage), self._loops_of(stage))
        return emitter.function(stage.name.lower(), self._staged[stage])

    def _continuous_functions(self) -> list[str]:
        stage = Stage.CONTINUOUS
        found = memos.of_choices(self._needed_in(stage), self._graph.iterated)
        results: dict[memos.Memo, dict[Term, int]] = {memo: {} for memo in found}
        causes = {memo.causes[0]: self._reserve(1) for memo in found}
        earlier = self._earlier_than(stage)

        def elsewhere(term: Term) -> int | None:
            memo = next((memo for memo in found if term in memo.members), None)
            return self._result(results[memo], term) if memo else causes.get(term, earlier(term))

        first = []
        for k, slot in enumerate(causes.values()):
            last = self._unset(1)
            first += [f"cause_{k}(v, tolerance);"]
            first += [f"if (v[{slot}] != v[{last}]) v[{last}] = v[{slot}], memo_{k}(v, tolerance);"]
        emitters = [Emitter(elsewhere, self._loops_of(stage))]
        functions = [emitters[0].function("continuous", self._staged[stage], first)]
        for k, (memo, (cause, slot)) in enumerate(zip(found, causes.items(), strict=True)):
            emitters += [Emitter(earlier, {}), Emitter(lambda term: causes.get(term, earlier(term)), {})]
            functions.insert(0, emitters[-2].function(f"cause_{k}", [(slot, cause)]))
            functions.insert(1, emitters[-1].function(f"memo_{k}", _stores(results[memo])))
        self.kept = causes | self.kept
        read = {slot: term for emitter in emitters for term, slot in emitter.read.items()}
        self.switches = [slot for slot, term in read.items() if term.stage is Stage.DISCRETE]
        self._reserve(len(self.switches), "last_switches")
        return functions

    def _input_functions(self) -> list[str]:
        stage = Stage.INPUTS
        memo, earlier = (
            memos.of_inputs(self._needed_in(stage), self._graph.iterated),
            self._earlier_than(stage),
        )
        results: dict[Term, int] = {}
        rest = Emitter(
            lambda term: self._result(results, term) if term in memo.members else earlier(term),
            self._loops_of(stage),
        ).function("inputs", self._staged[stage])
        emitter = Emitter(earlier, {})
        costly = emitter.function("costly", _stores(results))
        self._unset(len(memo.causes), "last_causes")
        self.costly = {
            "causes": [term.slot for term in memo.causes if term.slot is not None],
            "constants": [slot for term, slot in emitter.read.items() if term.stage is Stage.PARAMETERS],
            "effects": list(results.values()),
        }
        return [rest, costly]

    def _result(self, results: dict[Term, int], term: Term) -> int:
        """Have a memo store it."""
        if term not in results:
            results[term] = self.kept[term] if term in self.kept else self._reserve(1)
            self.kept[term] = results[term]
        return results[term]

    def _unset(self, count: int, section: str | None = None) -> int:
        """New slots that equal nothing after a change of the parameters."""
        first, nothing = self._reserve(count, section), Term(c_number(math.nan))
        self._staged[Stage.PARAMETERS] += [(first + k, nothing) for k in range(count)]
        return first

    def keep(self, term: Term) -> int:
        """Have the function of the term's own stage store it."""
        if term.slot is not None:
            return term.slot
        if term not in self.kept:
            self.store(self._reserve(1), term)
        return self.kept[term]

    def _earlier_than(self, stage: Stage) -> Callable[[Term], int | None]:
        return lambda term: self.keep(term) if term.stage < stage else None
