"""Lay out a model's memory and write the functions that fill it. `c/model.h` describes both."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import casadi as ca
from casadi import SX

from .aliases import share_start_values
from .dependencies import Dependencies
from .emitter import Emitter
from .graph import Graph, Iteration
from .hybrid import HybridModel, Role, Variable
from .observation import Observation
from .sorting import Solution, solve_initialisation, solve_simulation
from .stages import Stages, Stores
from .symbolic import Unsupported
from .terms import Stage, Term, stored


@dataclass(frozen=True)
class Place:
    slot: int
    piece: int | None = None
    """The piece of `observe` that computes it, if no stage does."""


class Program:
    def __init__(self, model: HybridModel) -> None:
        self.model = model
        self.size = 0
        self.offsets: dict[str, int] = {}
        """First slot of each section of memory, by its name in `Model`."""
        self.places: dict[str, Place] = {}
        self.loop_origins: list[str] = []
        self._stored: dict[str, Term] = {}
        self._loop_numbers: dict[Iteration, int] = {}
        self._starts: list[tuple[int, SX]] = []

        self._lay_out_symbols()
        share_start_values(model)
        simulation, initialisation = solve_simulation(model), solve_initialisation(model)
        self._lay_out_tables(simulation)
        self._graph = self._graph_of(simulation, self._stored)
        self.stages = Stages(self._graph, self._solving(self._graph.iterations), self._reserve)
        self.functions = [self._initial_function(initialisation), *self._simulation_functions()]
        self.functions.append(self._start_function(simulation))
        self.feedback = self._feedback()
        self.is_autonomous = not self._follow_time(model.derivatives.values())
        sides = (side for relation in model.relations for side in (relation.left, relation.right))
        self.follows_time = not self.is_autonomous or self._follow_time(sides)
        self.dependencies = Dependencies(model, simulation, initialisation)
        self._simulation = simulation

    def _follow_time(self, expressions: Iterable[SX]) -> bool:
        return self._stored["time"] in self._graph.behind(map(self._graph.term, expressions))

    def default_of(self, variable: Variable) -> float:
        """Its start value, while every parameter has its default."""
        start, definitions = variable.start, self._simulation.definitions
        while symbols := ca.symvar(start):
            values = [definitions.get(s.name(), self._start_of(s.name(), variable)) for s in symbols]
            start = ca.substitute(start, ca.vertcat(*symbols), ca.vertcat(*values))
        return float(ca.evalf(start))

    def _start_of(self, name: str, user: Variable) -> SX:
        source = self.model.variables.get(name)
        if source is None or source.role in (Role.FREE, Role.INPUT, Role.UNKNOWN):
            raise Unsupported(f"a start value of {user.name} that is known only once the run has begun")
        return source.start

    def slot_of(self, symbol: str) -> int:
        slot = self._stored[symbol].slot
        assert slot is not None
        return slot

    def stage_of(self, expression: SX) -> Stage:
        return self._graph.term(expression).stage

    def _reserve(self, count: int, section: str | None = None) -> int:
        if section:
            self.offsets[section] = self.size
        self.size += count
        return self.size - count

    def _store_symbols(self, symbols: Sequence[SX], stage: Stage, section: str | None = None) -> None:
        for slot, symbol in enumerate(symbols, self._reserve(len(symbols), section)):
            self._stored[symbol.name()] = stored(slot, stage)

    def _lay_out_symbols(self) -> None:
        model, store = self.model, self._store_symbols
        store([model.time], Stage.CONTINUOUS)
        store([model.initial], Stage.DISCRETE)
        store([model.variables[name].value for name in model.derivatives], Stage.CONTINUOUS, "states")
        store([v.value for v in model.with_role(Role.PARAMETER)], Stage.PARAMETERS, "settings")
        store([v.value for v in model.with_role(Role.INPUT)], Stage.INPUTS)
        store([v.value for v in model.with_role(Role.FREE)], Stage.PARAMETERS)
        store([latch.symbol for latch in model.latches.values()], Stage.DISCRETE, "previous")
        store([relation.symbol for relation in model.relations], Stage.DISCRETE, "relations")
        store([timer.symbol for timer in model.timers], Stage.DISCRETE, "timers")
        store([sample.symbol for sample in model.samples], Stage.DISCRETE, "ticks")
        self._reserve(len(model.samples), "next_ticks")
        self._reserve(len(model.relations), "slack")
        self._reserve(len(model.assertions), "reported")

    def _lay_out_tables(self, solution: Solution) -> None:
        self._copied_tables: list[tuple[int, SX]] = []
        self.fixed_tables: dict[str, list[float]] = {}
        for name, entries in self.model.tables.items():
            if all(entry.is_constant() for entry in entries):
                array = f"table_{len(self.fixed_tables)}"
                self.fixed_tables[array] = [float(entry) for entry in entries]
                self._stored[name] = Term(f"{array}, {len(entries)}", (), Stage.PARAMETERS)
                continue
            graph = self._without_loops(solution)
            slots = [graph.term(entry).slot for entry in entries]
            first = slots[0]
            if first is None or slots != list(range(first, first + len(entries))):
                first = self._reserve(len(entries))
                self._copied_tables += enumerate(entries, first)
            self._stored[name] = Term(f"v + {first}, {len(entries)}", (), Stage.PARAMETERS)

    def _without_loops(self, solution: Solution) -> Graph:
        return Graph(Solution(solution.definitions), self._stored, self._reserve)

    def _graph_of(self, solution: Solution, symbols: dict[str, Term]) -> Graph:
        graph = Graph(solution, symbols, self._reserve)
        for iteration in graph.iterations:
            self._loop_numbers[iteration] = len(self.loop_origins)
            self.loop_origins.append(iteration.loop.origin)
            starts = [unknown.start for unknown in iteration.loop.unknowns]
            nominals = [unknown.nominal for unknown in iteration.loop.unknowns]
            self._starts += enumerate([*starts, *starts, *nominals, SX(0)], iteration.first_slot)
        return graph

    def _solving(self, iterations: Iterable[Iteration]) -> dict[Iteration, int]:
        return {iteration: self._loop_numbers[iteration] for iteration in iterations}

    def _initial_function(self, solution: Solution) -> str:
        found = {*solution.definitions, *(v.name for loop in solution.loops for v in loop.unknowns)}
        graph = self._graph_of(solution, {k: term for k, term in self._stored.items() if k not in found})
        stores = [(self.slot_of(name), graph.named(name)) for name in self._stored if name in found]
        needed = graph.behind(term for _, term in stores)
        loops = self._solving(
            iteration for iteration in graph.iterations if not needed.isdisjoint(iteration.unknowns)
        )
        return Emitter(lambda _: None, loops).function("initial", stores)

    def _start_function(self, solution: Solution) -> str:
        model = self.model
        states = [model.variables[name] for name in model.derivatives]
        starts = [(self.slot_of(v.name), v.start) for v in (*model.with_role(Role.FREE), *states)]
        starts += [(self.slot_of(latch.symbol.name()), latch.start) for latch in model.latches.values()]
        starts += enumerate((state.nominal for state in states), self._reserve(len(states), "nominals"))
        graph = self._without_loops(solution)
        stores = [(slot, graph.term(start)) for slot, start in starts + self._starts]
        return Emitter(lambda _: None, {}).function("start", stores)

    def _section(self, name: str, expressions: Sequence[SX]) -> Stores:
        return list(enumerate(map(self._graph.term, expressions), self._reserve(len(expressions), name)))

    def _simulation_functions(self) -> list[str]:
        model, graph = self.model, self._graph
        always = self._section("derivatives", list(model.derivatives.values()))
        always += self._section("sides", [side for r in model.relations for side in (r.left, r.right)])
        always += self._section("margins", [relation.margin for relation in model.relations])
        violations = sorted((assertion.violated for assertion in model.assertions), key=self.stage_of)
        always += self._section("any_violation", [sum(violations, SX(0))])
        always += self._section("schedule", [part for s in model.samples for part in (s.start, s.period)])
        always += self._section("instants", [timer.instant for timer in model.timers])
        for slot, term in [(slot, graph.term(entry)) for slot, entry in self._copied_tables] + always:
            self.stages.store(slot, term)
        for variable in model.variables.values():
            if variable.is_output or self.stage_of(variable.value) <= Stage.PARAMETERS:
                self.places[variable.name] = Place(self.stages.keep(graph.term(variable.value)))

        updates = self._section("latest", [latch.value for latch in model.latches.values()])
        updates += self._section("jumps", [part for r in model.reinits for part in (r.active, r.value)])
        return [*self.stages.functions(updates), *self._reading_functions()]

    def _reading_functions(self) -> list[str]:
        shown = [part for a in self.model.assertions for part in a.message if isinstance(part, SX)]
        details = self._section("shown", shown)
        details += self._section("violations", [assertion.violated for assertion in self.model.assertions])
        terms = {name: self._graph.term(variable.value) for name, variable in self.model.variables.items()}
        slots = {
            term: self.stages.kept.get(term) if term.slot is None else term.slot for term in terms.values()
        }
        on_demand = dict.fromkeys(term for term, slot in slots.items() if slot is None)
        self.observation = seen = Observation(on_demand, self.stages.kept.get, self._reserve)
        for name, term in terms.items():
            slot = slots[term]
            self.places[name] = Place(seen.slot_of(term), seen.pieces[term]) if slot is None else Place(slot)
        return [Emitter(self.stages.kept.get, {}).function("explain", details), seen.function()]

    def _feedback(self) -> dict[str, list[str]]:
        """For each state, the states and inputs that its derivative depends on."""
        known = [*self.model.derivatives, *(v.name for v in self.model.with_role(Role.INPUT))]
        feedback = {}
        for state, derivative in self.model.derivatives.items():
            behind = self._graph.behind([self._graph.term(derivative)])
            feedback[state] = [name for name in known if self._stored[name] in behind]
        return feedback
