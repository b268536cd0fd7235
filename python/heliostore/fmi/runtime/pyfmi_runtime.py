"""The `pyfmi` runtime: PyFMI's importer, and Assimulo's CVode with its own event handling."""

import io
import logging
import re
from typing import Any

from heliostore.errors import InputError
from heliostore.fmi.runtime.job import MOST_STATE_EVENTS, MOST_STEPS, Job, time_resolution

try:
    from assimulo.exception import AssimuloException, TerminateSimulation
    from assimulo.solvers.sundials import CVode, CVodeError
    from pyfmi import load_fmu
    from pyfmi.exceptions import FMUException
    from pyfmi.simulation.assimulo_interface import FMIODE2
except ImportError as error:
    raise InputError(
        f"--runtime pyfmi needs PyFMI and Assimulo ({error}). "
        "Install them with `conda install -c conda-forge pyfmi`, or use --runtime native."
    ) from error

_LOG_WARNINGS, _QUIET = 3, 50
_DISCARD, _LAST_SUCCESSFUL_TIME, _TERMINATED = 2, 2, 3
_LOG_ENTRY = re.compile(r"\[FMU status:(Warning|Error|Fatal)\] *(.*)")


class _Termination(Exception):
    """The model ends its own run."""


def run(job: Job) -> None:
    if job.fmu.is_fmi3:
        raise InputError("--runtime pyfmi takes FMI 2.0 only. Use --runtime native or fmpy for FMI 3.0.")
    description, log = job.fmu.description, io.StringIO()
    kind = "ME" if description.modelExchange else "CS"
    try:
        # Asking for the binary first gives the clearer message if it is for another platform.
        folder = str(job.fmu.binary.parents[2])
        model = load_fmu(
            folder, log_file_name=log, kind=kind, log_level=_LOG_WARNINGS, allow_unzipped_fmu=True
        )
    except FMUException as error:
        raise InputError(f"PyFMI cannot load {job.fmu.path}: {error} Try --runtime native.") from None
    try:
        _simulate(job, model, kind)
    except (FMUException, AssimuloException, CVodeError) as error:
        reasons = [text for status, text in _LOG_ENTRY.findall(log.getvalue()) if status != "Warning"]
        raise job.failure(model.time, reasons[-1] if reasons else str(error)) from None
    finally:
        for status, text in dict.fromkeys(_LOG_ENTRY.findall(log.getvalue())):
            if status == "Warning":
                logging.getLogger("heliostore").warning(text)


def _simulate(job: Job, model: Any, kind: str) -> None:
    times = job.times.tolist()
    model.setup_experiment(tolerance=job.tolerance, start_time=times[0], stop_time_defined=False)
    _set(job, model, job.parameters)
    model.enter_initialization_mode()
    applied = {name: column[0] for name, column in job.inputs.items()}
    _set(job, model, applied)
    model.exit_initialization_mode()
    advance = _Exchange(job, model).advance if kind == "ME" else lambda *step: _do_step(job, model, *step)
    for row, time in enumerate(times):
        if row:
            changes = {
                name: column[row] for name, column in job.inputs.items() if column[row] != column[row - 1]
            }
            try:
                advance(time, changes)
            except _Termination as end:
                rows = row + job.is_at_row(end.args[0], row)
                _read(job, model, row)
                if rows < len(times):
                    raise job.ended(end.args[0], rows) from None
        _read(job, model, row)


def _read(job: Job, model: Any, row: int) -> None:
    for name, column in job.outputs.items():
        (column[row],) = model.get(name)


def _set(job: Job, model: Any, values: dict[str, Any]) -> None:
    for name, value in values.items():
        is_whole = name not in job.fmu.texts and job.fmu.variables[name].type != "Real"
        model.set(name, int(value) if is_whole else value)


def _do_step(job: Job, model: Any, end: float, changes: dict[str, float]) -> None:
    status = model.do_step(model.time, end - model.time)
    if status == _DISCARD and model.get_boolean_status(_TERMINATED):
        raise _Termination(model.get_real_status(_LAST_SUCCESSFUL_TIME))
    if status >= _DISCARD:
        raise FMUException("the FMU refused the step")
    _set(job, model, changes)


class _Exchange(FMIODE2):
    """PyFMI's problem for Assimulo, taken from row to row so that every change of input is an event."""

    def __init__(self, job: Job, model: Any) -> None:
        model.event_update()
        model.enter_continuous_time_mode()
        super().__init__(model, start_time=job.times[0])
        self.job, self.model, self.end, self.state_events_in_row = job, model, job.times[0], 0
        self.solver = CVode(self)
        self.solver.verbosity, self.solver.maxsteps, self.solver.rtol = _QUIET, MOST_STEPS, job.tolerance
        self.solver.maxh = job.longest_step
        nominals = model.nominal_continuous_states
        self.solver.atol = 0.01 * job.tolerance * (abs(nominals) if len(nominals) else 1.0)

    def advance(self, end: float, changes: dict[str, float]) -> None:
        self.end, self.state_events_in_row = end, 0
        self.solver.simulate(end)
        self._move_to(end, self.solver.y)
        if changes:
            self.model.enter_event_mode()
            _set(self.job, self.model, changes)
            self.model.event_update()
            self.model.enter_continuous_time_mode()
            if self.job.fmu.description.numberOfContinuousStates:
                self.solver.y = self.model.continuous_states

    def state_events(self, time: float, states: Any, switches: Any = None) -> Any:
        if self.job.fmu.has_stale_indicators:
            self._move_to(time, states)
            self.model.get_real([0])
        return super().state_events(time, states, switches)

    def _move_to(self, time: float, states: Any) -> None:
        self.model.time = time
        if self.job.fmu.description.numberOfContinuousStates:
            self.model.continuous_states = states

    def time_events(self, time: float, states: Any, switches: Any = None) -> float | None:
        planned = super().time_events(time, states, switches)
        if planned is None or planned <= time:
            return None
        return self.end if abs(planned - self.end) <= time_resolution(self.end) else planned

    def handle_event(self, solver: Any, event: Any) -> None:
        crossings, is_planned = event
        self.state_events_in_row = 0 if is_planned else self.state_events_in_row + 1
        if self.state_events_in_row > MOST_STATE_EVENTS:
            culprits = [
                name
                for name, crossed in zip(self.job.fmu.indicator_names, crossings, strict=False)
                if crossed
            ]
            raise self.job.failure(
                solver.t, f"{', '.join(culprits)} chatters. Give it hysteresis or a dwell time"
            )
        try:
            super().handle_event(solver, event)
        except TerminateSimulation:
            raise _Termination(solver.t) from None
        if self.model.get_event_info().terminateSimulation:
            raise _Termination(solver.t)

    def handle_result(self, solver: Any, time: float, states: Any) -> None:
        """Outputs are read at the rows alone."""

    def initialize(self, solver: Any) -> None:
        """PyFMI's own would open a result file."""

    def finalize(self, solver: Any) -> None:
        """PyFMI's own would close it."""
