"""The `fmpy` runtime: FMPy's bindings and SUNDIALS' CVODE, as an independent check on `native`."""

import logging
import math
from ctypes import c_double, c_void_p
from types import SimpleNamespace
from typing import Any

import fmpy.fmi2 as fmi2
from fmpy.fmi1 import FMICallException
from fmpy.sundials import CVodeSolver
from fmpy.sundials.libraries import sundials_cvode

from heliostore.errors import InputError
from heliostore.fmi.runtime.callbacks import logging_to
from heliostore.fmi.runtime.job import MOST_STATE_EVENTS, MOST_STEPS, Job, time_resolution

_MOST_EVENT_ROUNDS = 200


def run(job: Job) -> None:
    session = _Session(job)
    try:
        session.run()
    except FMICallException as error:
        raise job.failure(session.time, session.last_error or str(error)) from None
    finally:
        session.close()


class _Solver(CVodeSolver):
    """Tells CVODE to retry where the model cannot be evaluated, and never steps past the target."""

    def f(self, *arguments: Any) -> int:
        try:
            return super().f(*arguments)
        except FMICallException:
            return 1

    def g(self, *arguments: Any) -> int:
        try:
            return super().g(*arguments)
        except FMICallException:
            return 1

    def step(self, start: float, stop: float) -> tuple[bool, Any, float]:
        sundials_cvode.CVodeSetStopTime(c_void_p(self.cvode_mem), c_double(stop))
        _, roots, reached = super().step(start, stop)
        return bool(roots.any()), roots, reached


class _Session:
    def __init__(self, job: Job) -> None:
        self.job, self.time, self.last_error = job, float(job.times[0]), ""
        self.next_event = math.inf
        description = job.fmu.description
        self.exchanges = description.modelExchange is not None
        kind = fmi2.FMU2Model if self.exchanges else fmi2.FMU2Slave
        binary = job.fmu.binary
        try:
            self.model = kind(
                guid=description.guid,
                modelIdentifier=binary.stem,
                unzipDirectory=str(job.fmu.folder),
                libraryPath=str(binary),
            )
            self.model.instantiate(callbacks=logging_to(self._log))
        except Exception as error:  # FMPy raises plain exceptions here
            raise InputError(f"Cannot load {job.fmu.path}: {error}. Export it again here.") from None

    def _log(self, status: int, message: str) -> None:
        if status == fmi2.fmi2Warning:
            logging.getLogger("heliostore").warning(message)
        elif status > fmi2.fmi2Warning:
            self.last_error = message

    def close(self) -> None:
        # The library stays loaded, since other runs may share it.
        self.model.fmi2FreeInstance(self.model.component)

    def _access(self, verb: str, name: str, *values: list[float]) -> Any:
        variable = self.job.fmu.variables[name]
        kind = "Integer" if variable.type == "Enumeration" else variable.type
        return getattr(self.model, verb + kind)([variable.valueReference], *values)

    def _write(self, values: dict[str, float]) -> None:
        for name, value in values.items():
            self._access("set", name, [value if self.job.fmu.variables[name].type == "Real" else int(value)])

    def _inputs(self, row: int) -> dict[str, float]:
        return {name: column[row] for name, column in self.job.inputs.items()}

    def run(self) -> None:
        job, model = self.job, self.model
        model.setupExperiment(tolerance=job.tolerance, startTime=self.time)
        self._write(job.parameters)
        model.enterInitializationMode()
        self._write(self._inputs(0))
        model.exitInitializationMode()
        if self.exchanges:
            self._finish_event()
            self.solver = self._solver()
        for row, end in enumerate(job.times.tolist()):
            if row:
                self._advance(end, row)
            for name, column in job.outputs.items():
                (column[row],) = self._access("get", name)
        model.terminate()

    def _set_states(self, states: Any, count: int) -> None:
        self.model.setContinuousStates(states, count)
        if self.job.fmu.has_stale_indicators:
            self.model.getReal([0])

    def _solver(self) -> _Solver:
        description, model = self.job.fmu.description, self.model
        return _Solver(
            nx=description.numberOfContinuousStates,
            nz=description.numberOfEventIndicators,
            get_x=model.getContinuousStates,
            set_x=self._set_states,
            get_dx=model.getDerivatives,
            get_z=model.getEventIndicators,
            get_nominals=model.getNominalsOfContinuousStates,
            set_time=model.setTime,
            input=SimpleNamespace(apply=lambda _time: None),
            startTime=self.time,
            relativeTolerance=self.job.tolerance,
            maxNumSteps=MOST_STEPS,
        )

    def _advance(self, end: float, row: int) -> None:
        inputs = self._inputs(row)
        if not self.exchanges:
            self.model.doStep(self.time, end - self.time)
            self.time = end
            self._write(inputs)
        elif self._integrate(end) or inputs != self._inputs(row - 1):
            self._event(inputs)

    def _integrate(self, end: float) -> bool:
        """Reach `end`, and say whether an event is due there."""
        state_events = 0
        while True:
            stop = self.next_event if self.time < self.next_event < end - time_resolution(end) else end
            crossed = False
            if stop - self.time > time_resolution(stop):
                crossed, roots, self.time = self._step(stop)
            if not crossed:
                self.time, state_events = stop, 0
            elif (state_events := state_events + 1) > MOST_STATE_EVENTS:
                culprit = self.job.fmu.indicator_names[roots.nonzero()[0][0]]
                raise self.job.failure(self.time, f"{culprit} chatters. Give it hysteresis or a dwell time")
            self.model.setTime(self.time)
            wants_event, terminates = self.model.completedIntegratorStep()
            self._refuse_termination(terminates)
            is_due = crossed or wants_event or self.next_event <= self.time + time_resolution(self.time)
            if self.time >= end:
                return bool(is_due)
            if is_due:
                self._event({})

    def _step(self, stop: float) -> tuple[bool, Any, float]:
        self.last_error = ""
        try:
            return self.solver.step(self.time, stop)
        except RuntimeError:
            raise self._solver_failure() from None

    def _solver_failure(self) -> Exception:
        time = c_double(self.time)
        sundials_cvode.CVodeGetCurrentTime(c_void_p(self.solver.cvode_mem), fmi2.byref(time))
        if self.last_error or not self.job.fmu.state_names:
            return self.job.failure(time.value, self.last_error or self.solver.error_info[3])
        count = len(self.job.fmu.state_names)
        states, rates = (c_double * count)(), (c_double * count)()
        self.model.getContinuousStates(states, count)
        self.model.getDerivatives(rates, count)
        fastest = max(range(count), key=lambda k: abs(rates[k]) / (abs(states[k]) + 1))
        reason = (
            f"{self.job.fmu.state_names[fastest]} changes too fast for CVODE ({self.solver.error_info[3]})"
        )
        return self.job.failure(time.value, reason)

    def _event(self, inputs: dict[str, float]) -> None:
        self.model.enterEventMode()
        self._write(inputs)
        self._finish_event()
        self.solver.reset(self.time)

    def _finish_event(self) -> None:
        for _ in range(_MOST_EVENT_ROUNDS):
            again, terminates, _nominals, _states, is_planned, instant = self.model.newDiscreteStates()
            self._refuse_termination(terminates)
            if not again:
                self.next_event = instant if is_planned else math.inf
                self.model.enterContinuousTimeMode()
                return
        raise self.job.failure(self.time, "the discrete variables never settle")

    def _refuse_termination(self, terminates: bool) -> None:
        if terminates:
            raise self.job.failure(
                self.time, "the model ended the simulation itself; stop at or before that time"
            )
