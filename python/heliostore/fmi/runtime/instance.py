"""One instance of an FMU, driven through FMPy. It hides the differences between FMI 2.0 and 3.0."""

import ctypes
from collections.abc import Callable
from typing import Any

import fmpy.fmi2 as fmi2
import fmpy.fmi3 as fmi3
from fmpy.fmi1 import FMICallException

from heliostore.errors import InputError
from heliostore.fmi.runtime.archive import binary_path
from heliostore.fmi.runtime.interface import accessor, is_real
from heliostore.fmi.runtime.loading import runner
from heliostore.fmi.runtime.unpacked import Unpacked

WARNING = fmi2.fmi2Warning
_Receiver = ctypes.CFUNCTYPE(None, ctypes.c_int, ctypes.c_char_p)


class Instance:
    """`calls` is FMPy's own object. A call that fails raises its `FMICallException`."""

    def __init__(self, fmu: Unpacked, exchanges: bool, log: Callable[[int, str], None]) -> None:
        self._fmu = fmu
        interface = fmu.description.modelExchange if exchanges else fmu.description.coSimulation
        binary = binary_path(fmu.folder, fmu.description, interface.modelIdentifier)
        said: list[str] = []

        def receive(status: int, message: bytes | None) -> None:
            said[:] = [fmu.readable((message or b"").decode(errors="replace"))]
            log(status, said[0])

        kinds = (fmi3.FMU3Slave, fmi3.FMU3Model) if fmu.is_fmi3 else (fmi2.FMU2Slave, fmi2.FMU2Model)
        try:
            self.calls: Any = kinds[exchanges](
                guid=fmu.description.guid,
                modelIdentifier=binary.stem,
                unzipDirectory=str(fmu.folder),
                libraryPath=str(binary),
            )
            if fmu.is_fmi3:
                self.calls.instantiate(logMessage=lambda _, status, _category, text: receive(status, text))
            else:
                self.calls.instantiate(callbacks=self._callbacks(receive))
        except Exception as error:  # FMPy raises plain exceptions here
            reason = (said[0] if said else str(error)).rstrip(".")
            raise InputError(f"Cannot load {fmu.path}: {reason}. Export it again here.") from None

    def _callbacks(self, receive: Callable[[int, bytes | None], None]) -> Any:
        """FMPy's own way to set a logger goes through one proxy for the whole process. That mixes up
        instances, and crashes the next one that logs after ours is gone."""
        callbacks = fmi2.fmi2CallbackFunctions()
        callbacks.allocateMemory = fmi2.fmi2CallbackAllocateMemoryTYPE(fmi2.calloc)
        callbacks.freeMemory = fmi2.fmi2CallbackFreeMemoryTYPE(fmi2.free)
        self._receiver = _Receiver(receive)
        callbacks.componentEnvironment = ctypes.addressof(self._receiver)
        try:
            callbacks.logger = ctypes.cast(runner().runner_relay_message, fmi2.fmi2CallbackLoggerTYPE)
        except InputError:  # with no C compiler, a message keeps its placeholders
            callbacks.logger = fmi2.fmi2CallbackLoggerTYPE(
                lambda _environment, _name, status, _category, text: receive(status, text)
            )
        return callbacks

    def enter_initialisation(self, start: float, tolerance: float, start_values: dict[str, Any]) -> None:
        if not self._fmu.is_fmi3:
            self.calls.setupExperiment(tolerance=tolerance, startTime=start)
        for name, value in start_values.items():
            self.set(name, value)
        settings = {"tolerance": tolerance, "startTime": start} if self._fmu.is_fmi3 else {}
        self.calls.enterInitializationMode(**settings)

    def get(self, name: str) -> float:
        return self._whole(name)[self._fmu.positions.get(name, 0)]

    def _whole(self, name: str) -> list[Any]:
        variable = self._fmu.variables[name]
        size = [self._fmu.size_of(name)] if name in self._fmu.positions else []
        return getattr(self.calls, f"get{accessor(variable, self._fmu.is_fmi3)}")(
            [variable.valueReference], *size
        )

    def set(self, name: str, value: Any) -> None:
        variable = self._fmu.texts.get(name) or self._fmu.variables[name]
        values = [value if is_real(variable) or variable.type == "String" else int(value)]
        if (position := self._fmu.positions.get(name)) is not None:
            others = self._whole(name)
            values = [*others[:position], *values, *others[position + 1 :]]
        getattr(self.calls, f"set{accessor(variable, self._fmu.is_fmi3)}")([variable.valueReference], values)

    def step(self, time: float, size: float) -> float | None:
        """One step of Co-Simulation. Returns the time at which the FMU ended its run, if it did."""
        if self._fmu.is_fmi3:
            _, has_ended, _, reached = self.calls.doStep(time, size)
            return reached if has_ended else None
        try:
            self.calls.doStep(time, size)
        except FMICallException as error:
            if error.status != fmi2.fmi2Discard or not self.calls.getBooleanStatus(fmi2.fmi2Terminated):
                raise
            return self.calls.getRealStatus(fmi2.fmi2LastSuccessfulTime)
        return None

    def free(self) -> None:
        # The library stays loaded, since other runs may share it.
        free = self.calls.fmi3FreeInstance if self._fmu.is_fmi3 else self.calls.fmi2FreeInstance
        free(self.calls.component)
