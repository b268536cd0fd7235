"""Everything that one run needs: the FMU, its inputs and parameters, and what to read from it."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from types import MappingProxyType
from typing import Any

import numpy as np

from heliostore.errors import InputError
from heliostore.fmi.export import Model, export_notes
from heliostore.fmi.runtime import Fmu
from heliostore.fmi.runtime.stepping import Run
from heliostore.parts.base import Component, Input, Part
from heliostore.parts.conditions import Conditions, Sources
from heliostore.parts.registry import notes_on_unused_keys, parts_of
from heliostore.parts.trace import Trace
from heliostore.simulation import own_model, readings
from heliostore.simulation.assembly import BUSBARS, class_text, classes_of
from heliostore.simulation.export_record import ExportRecord, read_record, root_of, start_of
from heliostore.simulation.names import Names, drawn_names
from heliostore.simulation.readings import Readings
from heliostore.simulation.scenario.base import Scenario

ASSEMBLED = "Heliostore.Assembled"
DRAWN_EQUALS = {
    "Heliostore.Systems.StandAlone": {"pv", "battery", "load", "controller", "inverter", "generator", "grid"},
    "Heliostore.Systems.HydrogenHybrid": {
        *("pv", "battery", "load", "controller", "inverter", "electrolyser", "fuelCell", "tank")
    },
}


@dataclass(frozen=True)
class Built:
    model: Model
    fmu: Fmu

    @cached_property
    def names(self) -> Names:
        return Names(self.fmu.variables)

    @cached_property
    def notes(self) -> list[str]:
        return export_notes(self.fmu.path)


class Setup:
    overrides: Mapping[str, Any] = MappingProxyType({})
    """Those that led to the scenario."""

    def __init__(
        self,
        scenario: Scenario,
        sources: Sources,
        build: Callable[[Model], Built],
        steered: Mapping[str, Input] | None = None,
    ) -> None:
        """`steered` are inputs for the caller to set, beside those that parts steer."""
        self.scenario, self._sources, self._build = scenario, sources, build
        self.parts = parts_of(scenario)
        steering = {path: one for part in self.parts for path, one in part.steering().items()}
        self._steered = dict(steered or {})
        steering |= self._steered
        self.components = [_steered(one, steering) for part in self.parts for one in part.components()]

    @cached_property
    def built(self) -> Built:
        scenario = self.scenario
        if scenario.package is not None:
            built = self._drawn(scenario.system, tuple(map(Path, scenario.package)))
            own_model.check_outputs(scenario, built.names)
            return built
        if name := next(filter(None, (part.system_class() for part in self.parts)), None):
            return self._drawn(name)
        identifier = Model(ASSEMBLED).identifier
        key = repr(self.components)
        text = self._sources.remember("class", key, lambda: class_text(identifier, self.components))
        built = self._build(Model(ASSEMBLED, text=text))
        unknown = [name for name in scenario.parameters if not built.names.find(name)]
        return (self._drawn_equal(unknown) or built) if unknown else built

    @cached_property
    def conditions(self) -> Conditions:
        sources, scenario = self._sources, self.scenario
        weather = sources.weather(scenario.weather)
        profiles = {name: one for part in self.parts for name, one in part.profiles(sources).items()}
        conditions = sources.conditions(weather, scenario.years, profiles, lambda: self.built.fmu)
        conditions.columns["TBattery"] = conditions.columns["TAmbient"]
        conditions.columns.update({one.name: one.start for one in self._steered.values()})
        for part in self.parts:
            conditions.columns.update(part.inputs(conditions))
        return conditions

    @cached_property
    def inputs(self) -> dict[str, Any]:
        columns, fmu = self.conditions.columns, self.built.fmu
        if self.scenario.package is not None and (unfed := set(fmu.inputs) - {*columns, "demand"}):
            raise InputError(
                f"{self.scenario.system} has the inputs {', '.join(sorted(unfed))}, which nothing feeds. "
                f"Give each a table such as [inputs.{min(unfed)}] with a file and a column, make it a "
                "parameter, or connect it inside the model."
            )
        return {name: columns[name] for name in fmu.inputs if name in columns}

    @cached_property
    def described(self) -> dict[str, Any]:
        """The parameters that follow from the scenario's keys, by their names in the FMU."""
        return self._values_of(self.parts)

    def _values_of(self, parts: Sequence[Part]) -> dict[str, Any]:
        find, is_own = self.built.names.find, self.scenario.package is not None
        values = {}
        for part in parts:
            for name, value in part.parameters(self.conditions).items():
                if found := find(name):
                    values[found] = value
                elif self.is_assembled or (is_own and not self._record):  # the FMU says what is wrong
                    values[next(drawn_names(name), name) if is_own else name] = value
        return values

    @cached_property
    def parameters(self) -> dict[str, Any]:
        find, values = self.built.names.find, self.described
        explicit = {find(name) or name: value for name, value in self.scenario.parameters.items()}
        return (self._changes_to(self._record) if self._record else values) | explicit

    def _changes_to(self, record: ExportRecord) -> dict[str, float]:
        """What the scenario now says otherwise. A size that it leaves open yields to an edit."""
        stated = self._scalars(self.described)
        whole = self._scalars(self._values_of(self._as_exported)) if self._as_exported else stated
        find = self.built.names.find
        record = replace(record, defaults={name: one for name, one in record.defaults.items() if find(name)})
        changes = record.changes(whole, classes_of(self.components), is_whole=bool(self._as_exported))
        kept = (whole.keys() - stated.keys()) & (self._edits.keys() | self._bound)
        values = {name: one for name, one in changes.items() if find(name) and name not in kept}
        return values | {name: stated[name] for name in self._varied(stated) if name in stated}

    def _scalars(self, values: Mapping[str, Any]) -> dict[str, float]:
        """Single numbers are checked once they are set, since the user may have bound them to others."""
        numbers = {name: float(one) for name, one in values.items() if isinstance(one, int | float)}
        return numbers | self.built.fmu.checked_parameters({n: values[n] for n in values if n not in numbers})

    def _varied(self, scalars: Mapping[str, float]) -> Iterator[str]:
        """The parameters behind overridden numbers. They replace an edit even at their exported value."""
        for key, value in (self.overrides if self._edits else {}).items():
            for nearby in (value + 1, value - 1, 0.99 * value) if type(value) in (int, float) else ():
                with suppress(InputError):
                    other = Setup(self.scenario.with_overrides({key: nearby}), self._sources, self._build)
                    moved = other._scalars(other.described)
                    yield from (name for name, number in moved.items() if number != scalars.get(name))
                    break

    @property
    def is_assembled(self) -> bool:
        return self.built.model.name == ASSEMBLED

    @property
    def tolerance(self) -> float:
        usual = min(part.tolerance() for part in self.parts)
        return self.scenario.tolerance or (min(usual, 1e-4) if self.scenario.package else usual)

    @cached_property
    def outputs(self) -> dict[str, str]:
        """What to record, by its name in the trace."""
        wanted = [*readings.VARIABLES, *self._own_outputs]
        for part in self._metered_parts:
            wanted += [*(flow.meter for flow in part.flows()), *part.variables()]
        return {name: found for name in wanted if (found := self.built.names.find(name))}

    def simulate(self, runtime: str) -> dict[str, np.ndarray]:
        """The outputs of a whole run. A parameter, or one of a part's finals, has its last value only."""
        fmu = self.built.fmu
        finals = {name for part in self._metered_parts for name in part.finals(self.conditions)}
        throughout = [
            found
            for name, found in self.outputs.items()
            if name not in finals and fmu.variables[found].variability not in ("constant", "fixed")
        ] + self._own_outputs
        at_end = [found for found in self.outputs.values() if found not in throughout]
        seconds = self.conditions.timeline.seconds
        return fmu.record(seconds, self.inputs, self.parameters, throughout, at_end, self.tolerance, runtime)

    def start(self, also: Sequence[str] = (), only: Sequence[str] = ()) -> Run:
        """A run that waits between rows. It records the outputs and `also` others, or `only` some."""
        recorded = list(dict.fromkeys(only or (*self.outputs.values(), *also)))
        seconds = self.conditions.timeline.seconds
        return self.built.fmu.start(seconds, self.inputs, self.parameters, recorded, self.tolerance)

    def finish(self, run: Run) -> dict[str, np.ndarray]:
        """The run's outputs. The inputs that it was given become this setup's, for a replay or an export."""
        recorded = run.finish()
        self.inputs.update(run.inputs)
        self.conditions.columns.update(run.inputs)
        return recorded

    def readings(self, recorded: Mapping[str, np.ndarray]) -> Readings:
        values = {name: recorded[found] for name, found in self.outputs.items()}
        trace = Trace(self.conditions.timeline, self.conditions.columns | values)
        return Readings(
            [part for part in self._metered_parts if part.is_fitted(trace)], trace, self._own_outputs
        )

    def notes(self) -> tuple[str, ...]:
        conditions = self.conditions
        listed = self.parts if self.is_assembled else self._as_exported
        of_parts = (note for part in self.parts for note in part.notes(conditions))
        return tuple(
            dict.fromkeys(
                (
                    *conditions.weather.notes,
                    *conditions.timeline.notes,
                    *of_parts,
                    *(notes_on_unused_keys(self.scenario, listed) if listed else ()),
                    *self._notes_on_edits(),
                    *self.built.notes,
                )
            )
        )

    def settled(self) -> tuple[str, ...]:
        return tuple(sentence for part in self.parts for sentence in part.settled(self.conditions))

    def sources_read(self) -> tuple[str, ...]:
        conditions = self.conditions
        lines = [conditions.weather.source_line, *(one.source_line for one in conditions.profiles.values())]
        return tuple(filter(None, lines))

    @cached_property
    def _record(self) -> ExportRecord | None:
        packages = self.scenario.package or ()
        return self._sources.remember("export", packages, lambda: read_record(map(root_of, packages)))

    @cached_property
    def _as_exported(self) -> Sequence[Part]:
        """The parts as a new export would have them; none unless the scenario still describes them all."""
        if not self._record:
            return ()
        parts = parts_of(self.scenario.model_copy(update={"package": None}))
        components = [one for part in parts for one in part.components()]
        held = filter(self.built.names.find, self._record.values)
        exported = {name.partition(".")[0] for name in held} - BUSBARS.keys()
        is_whole = exported <= {one.name for one in components}
        return parts if is_whole and classes_of(components) == classes_of(self.components) else ()

    @cached_property
    def _bound(self) -> set[str]:
        """Exported parameters that the user has made follow from others."""
        variables, exported = self.built.fmu.variables, self._record.values if self._record else {}
        return {name for name in exported if name in variables and variables[name].causality != "parameter"}

    @cached_property
    def _edits(self) -> dict[str, float]:
        variables, exported = self.built.fmu.variables, self._record.values if self._record else {}
        drawn = {
            name: start_of(variables[name])
            for name in exported
            if name in variables and variables[name].start
        }
        return {
            name: value
            for name, value in drawn.items()
            if not math.isclose(value, exported[name], rel_tol=1e-8)
        }

    def _notes_on_edits(self) -> Iterator[str]:
        edits = self._edits
        kept = [f"{name} = {value:.6g}" for name, value in edits.items() if name not in self.parameters]
        if kept:
            yield f"{self.scenario.system} was edited after its export, and keeps {', '.join(kept[:8])}."
        yield from self._notes_on_models()
        if lost := [name for name in edits if name in self.parameters]:
            yield (f"The scenario replaces your edits of {', '.join(lost[:8])}.")

    def _notes_on_models(self) -> Iterator[str]:
        if self._record:
            model, wanted = self.built.model, classes_of(self.components)
            key = (model.name, model.packages, repr(wanted))
            yield from self._sources.remember(
                "other models", key, lambda: own_model.other_models(model, wanted)
            )

    @cached_property
    def _metered_parts(self) -> Sequence[Part]:
        if self.scenario.package is None and self.built.model.name not in DRAWN_EQUALS:
            return self.parts
        scenario, built = self.scenario, self.built
        drawn = self._sources.remember(
            "drawn parts", built.fmu.path, lambda: list(own_model.parts_in(scenario, built.fmu, built.names))
        )
        return parts_of(scenario, drawn)

    @cached_property
    def _own_outputs(self) -> list[str]:
        return [] if self.scenario.package is None else own_model.own_outputs(self.built.fmu)

    def _drawn(self, name: str, packages: tuple[Path, ...] = ()) -> Built:
        key = (name, packages, repr(self.components), repr([part.drawn_classes() for part in self.parts]))
        return self._build(
            self._sources.remember(
                "drawn class",
                key,
                lambda: own_model.drawn_model(name, packages, self.parts, self.components, self._record),
            )
        )

    def _drawn_equal(self, parameters: Sequence[str]) -> Built | None:
        """A drawn system of the library with the same parts, if it has parameters that this one lacks."""
        names = {part.name for part in self.parts}
        for name, components in DRAWN_EQUALS.items():
            is_on_dc = all(part.bus == "dc" for part in self.parts if part.name in ("pv", "battery"))
            if is_on_dc and {"pv", "battery", "load"} <= names <= components:
                built = self._drawn(name)
                return built if all(map(built.names.find, parameters)) else None
        return None


def _steered(component: Component, steering: Mapping[str, Input]) -> Component:
    start = f"{component.name}."
    own = {path.removeprefix(start): one for path, one in steering.items() if path.startswith(start)}
    return replace(component, inputs={**component.inputs, **own}) if own else component
