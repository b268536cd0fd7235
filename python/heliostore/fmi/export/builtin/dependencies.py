"""What each variable depends on directly, so that an importer sees no algebraic loop that is not there."""

from collections.abc import Collection

import casadi as ca

from .hybrid import HybridModel, Role
from .sorting import Solution
from .symbolic import symbols_in

Edges = dict[str, list[str]]


class Dependencies:
    def __init__(self, model: HybridModel, simulation: Solution, initialisation: Solution) -> None:
        self._running = _edges(model, simulation)
        # A `pre` value that no initial equation gives comes from its start value, or from the variable.
        first_values = {
            latch.symbol.name(): symbols_in(latch.start if latch.discrete else latch.value)
            for latch in model.latches.values()
        }
        self._starting = first_values | _edges(model, initialisation)
        inputs = {variable.name for variable in model.with_role(Role.INPUT)}
        self._signals = inputs | model.derivatives.keys()
        self._settings = inputs | {variable.name for variable in model.with_role(Role.PARAMETER)}

    def while_running(self, name: str) -> set[str]:
        """The inputs and states behind it, through relations but not through `pre`."""
        return _reached(name, self._running, self._signals)

    def at_start(self, name: str) -> set[str]:
        """The inputs and parameters behind it in initialisation."""
        return _reached(name, self._starting, self._settings)


def _edges(model: HybridModel, solution: Solution) -> Edges:
    edges = {name: symbols_in(definition) for name, definition in solution.definitions.items()}
    for loop in solution.loops:
        edges |= dict.fromkeys((v.name for v in loop.unknowns), symbols_in(ca.vertcat(*loop.residuals)))
    edges |= {r.symbol.name(): symbols_in(ca.vertcat(r.left, r.right)) for r in model.relations}
    edges |= {timer.symbol.name(): symbols_in(timer.instant) for timer in model.timers}
    edges |= {s.symbol.name(): symbols_in(ca.vertcat(s.start, s.period)) for s in model.samples}
    return edges | {name: symbols_in(ca.vertcat(*entries)) for name, entries in model.tables.items()}


def _reached(name: str, edges: Edges, known: Collection[str]) -> set[str]:
    seen, pending = {name}, [name]
    while pending:
        for other in edges.get(pending.pop(), ()):
            if other not in seen:
                seen.add(other)
                pending.append(other)
    return seen.intersection(known)
