"""The `fmpy` runtime: FMPy's bindings and SUNDIALS' CVODE, as an independent check on `native`."""

import logging
import math
from ctypes import byref, c_double, c_void_p
from types import SimpleNamespace
from typing import Any

from fmpy.fmi1 import FMICallException
from fmpy.sundials import CVodeSolver
from fmpy.sundials.libraries import sundials_cvode

from heliostore.fmi.runtime.instance import WARNING, Instance
from heliostore.fmi.runtime.job import MOST_STATE_EVENTS, MOST_STEPS, Job, time_resolution

_MOST_EVENT_ROUNDS = 200


def run(job: Job) -> None:
    session = _Session(job)
    try:
        session.run()
    except FMICallException as error:
        raise job.failure(session.time, session.last_error or str(error)) from None
    finally:
        session.instance.free()


class _Termination(Exception):
    """The model ends its own run."""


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
        self.exchanges = job.fmu.description.modelExchange is not None
        self.instance = Instance(job.fmu, self.exchanges, self._log)
        self.model = self.instance.calls

    def _log(self, status: int, message: str) -> None:
        if status == WARNING:
            logging.getLogger("heliostore").warning(message)
        elif status > WARNING:
            self.last_error = message

    def _write(self, values: dict[str, float]) -> None:
        for name, value in values.items():
            self.instance.set(name, value)

    def _read(self, row: int) -> None:
        for name, column in self.job.outputs.items():
            column[row] = self.instance.get(name)

    def _inputs(self, row: int) -> dict[str, float]:
        return {name: column[row] for name, column in self.job.inputs.items()}

    def run(self) -> None:
        job, row = self.job, 0
        self.instance.enter_initialisation(self.time, job.tolerance, job.parameters)
        self._write(self._inputs(0))
        self.model.exitInitializationMode()
        try:
            if self.exchanges:
                self._finish_event()
                self.solver = self._solver()
            for row, end in enumerate(job.times.tolist()):
                if row:
                    self._advance(end, row)
                self._read(row)
        except _Termination:
            if job.is_at_row(self.time, row):
                self._read(row)
                row += 1
            if row < job.times.size:
                raise job.ended(self.time, row) from None
        self.model.terminate()

    def _derivatives(self, rates: Any, count: int) -> None:
        model = self.model
        (model.getContinuousStateDerivatives if self.job.fmu.is_fmi3 else model.getDerivatives)(rates, count)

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
            get_dx=self._derivatives,
            get_z=model.getEventIndicators,
            get_nominals=model.getNominalsOfContinuousStates,
            set_time=model.setTime,
            input=SimpleNamespace(apply=lambda _time: None),
            startTime=self.time,
            maxStep=self.job.longest_step,
            relativeTolerance=self.job.tolerance,
            maxNumSteps=MOST_STEPS,
        )

    def _advance(self, end: float, row: int) -> None:
        inputs = self._inputs(row)
        if not self.exchanges:
            ended_at = self.instance.step(self.time, end - self.time)
            self.time = end if ended_at is None else ended_at
            if ended_at is not None:
                raise _Termination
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
            if terminates:
                raise _Termination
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
        sundials_cvode.CVodeGetCurrentTime(c_void_p(self.solver.cvode_mem), byref(time))
        if self.last_error or not self.job.fmu.state_names:
            return self.job.failure(time.value, self.last_error or self.solver.error_info[3])
        count = len(self.job.fmu.state_names)
        states, rates = (c_double * count)(), (c_double * count)()
        self.model.getContinuousStates(states, count)
        self._derivatives(rates, count)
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
        update = self.model.updateDiscreteStates if self.job.fmu.is_fmi3 else self.model.newDiscreteStates
        for _ in range(_MOST_EVENT_ROUNDS):
            again, terminates, _nominals, _states, is_planned, instant = update()
            if terminates:
                raise _Termination
            if not again:
                self.next_event = instant if is_planned else math.inf
                self.model.enterContinuousTimeMode()
                return
        raise self.job.failure(self.time, "the discrete variables never settle")
