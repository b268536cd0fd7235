"""The Gauss-Seidel master: the FMUs step in turn, each with the newest outputs of the others."""

import logging
import math
from collections.abc import Mapping, Sequence
from contextlib import ExitStack

import numpy as np

from heliostore.errors import InputError, SimulationError
from heliostore.fmi.runtime.cosim.member import Member
from heliostore.fmi.runtime.cosim.wiring import Link, Port, Wire, connect, find_port

MAX_START_SWEEPS = 1000


class Master:
    def __init__(self, members: Sequence[Member], connections: Mapping[str, str | Link]) -> None:
        """`connections` maps each input, as `fmu.variable`, to the output that feeds it."""
        self.members = {member.name: member for member in members}
        for member in members:
            has_twin = sum(other.folder == member.folder for other in members) > 1
            if has_twin and member.description.coSimulation.canBeInstantiatedOnlyOncePerProcess:
                raise InputError(f"The FMU of {member.name} allows one instance only. Export a second one.")
        self.wires = []
        for target, source in connections.items():
            port = find_port(self.members, target, "input")
            link = Link(source) if isinstance(source, str) else source
            self.wires.append(connect(find_port(self.members, link.source, "output"), port, link))
        self._turns = [(member, [w for w in self.wires if w.target.member is member]) for member in members]

    def names(self, causality: str) -> list[str]:
        return [
            f"{member.name}.{name}" for member in self.members.values() for name in member.names(causality)
        ]

    def free_inputs(self) -> dict[str, str | None]:
        """The inputs that no connection feeds, with their units."""
        fed = {str(wire.target) for wire in self.wires}
        return {name: find_port(self.members, name).unit for name in self.names("input") if name not in fed}

    def notes(self, supplied: Sequence[str]) -> list[str]:
        """What the checks let pass, but the user should know."""
        idle = [find_port(self.members, name) for name in self.free_inputs() if name not in supplied]
        notes = [
            f"{port} is not connected and keeps its start value, {port.variable.start}."
            for port in idle
            if port.name not in port.member.start_values
        ]
        for wire in self.wires:
            if bool(wire.source.unit) != bool(wire.target.unit):
                notes.append(
                    f"Only one of {wire.source} and {wire.target} has a unit, so it was not checked."
                )
            elif wire.source.unit != wire.target.unit and (wire.factor, wire.offset) != (1, 0):
                notes.append(f"{wire.source} is converted from {wire.source.unit} to {wire.target.unit}.")
        return notes

    def run(
        self,
        times: np.ndarray,
        inputs: Mapping[str, np.ndarray | float],
        record: Sequence[str],
        tolerance: float = 1e-6,
    ) -> dict[str, np.ndarray]:
        """Step through `times`. An input's row k holds from `times[k]` to `times[k + 1]`.

        If an FMU ends its own run, the columns end with the last step that every FMU took whole.
        """
        columns = {
            self.free_input(name, values): np.broadcast_to(values, times.shape)
            for name, values in inputs.items()
        }
        recorded = [find_port(self.members, name) for name in record]
        rows = np.empty((len(times), len(recorded)))
        row = 0
        try:
            with ExitStack() as instances:
                for member in self.members.values():
                    instances.enter_context(member.running(float(times[0]), tolerance))
                self._start(columns)
                rows[0] = [_finite(port, port.member.get(port.name)) for port in recorded]
                for row, (time, size) in enumerate(
                    zip(times.tolist(), np.diff(times).tolist(), strict=False)
                ):
                    changes = {p: c[row] for p, c in columns.items() if row and c[row] != c[row - 1]}
                    ends = self._step(time, size, changes)
                    is_whole = all(end >= time + size * (1 - 1e-9) for end in ends.values())
                    if is_whole:
                        rows[row + 1] = [_finite(port, port.member.get(port.name)) for port in recorded]
                    if ends and row + 1 + is_whole < len(times):
                        name = min(ends, key=ends.__getitem__)
                        logging.getLogger("heliostore").warning(
                            f"{name} ended the simulation itself at {ends[name]:.9g} s, "
                            "and the results end there."
                        )
                        rows = rows[: row + 1 + is_whole]
                        break
        except SimulationError as error:
            raise SimulationError(f"The co-simulation stopped at {times[row]:g} s: {error}") from error
        return dict(zip(record, rows.T, strict=True))

    def _step(self, time: float, size: float, changes: Mapping[Port, float]) -> dict[str, float]:
        """Returns the FMUs that ended their runs, and when."""
        ends = {}
        for member, wires in self._turns:
            values = [_finite(wire.source, wire.carry()) for wire in wires]
            for wire, value in zip(wires, values, strict=True):
                member.set(wire.target.name, value)
            for port, value in changes.items():
                if port.member is member:
                    member.set(port.name, value)
            if (end := member.step(time, size)) is not None:
                ends[member.name] = end
        return ends

    def free_input(self, name: str, values: np.ndarray | float) -> Port:
        """The input of that name, if it can take these values."""
        port = find_port(self.members, name, "input")
        if any(wire.target == port for wire in self.wires):
            raise InputError(f"{name} is connected and also given values. Keep one of the two.")
        for value in np.unique(values).tolist():
            port.member.checked(port.name, value)
        return port

    def _start(self, columns: Mapping[Port, np.ndarray]) -> None:
        """Pass values round until every FMU starts from the outputs that the others start with."""
        for port, column in columns.items():
            port.member.set(port.name, column[0])
        carried: dict[Wire, float] = {}
        for _ in range(MAX_START_SWEEPS):
            moving = []
            for wire in self.wires:
                value = _finite(wire.source, wire.carry())
                if not math.isclose(value, carried.get(wire, math.nan), rel_tol=1e-6, abs_tol=1e-9):
                    moving.append(str(wire.source))
                    wire.target.member.set(wire.target.name, value)
                    carried[wire] = value
            if not moving:
                break
        else:
            raise SimulationError(f"{', '.join(moving)} never settle. {_UNSTABLE}")
        for member in self.members.values():
            member.finish_initialisation()


_UNSTABLE = "A loop without a state may be unstable: put a lag in it, or export its parts as one FMU."


def _finite(port: Port, value: float) -> float:
    if not math.isfinite(value):
        raise SimulationError(f"{port} became {value}. {_UNSTABLE}")
    return value
