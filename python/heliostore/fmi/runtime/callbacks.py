"""Callbacks for FMI 2.0 instances that FMPy drives."""

from collections.abc import Callable
from typing import Any

import fmpy.fmi2 as fmi2


def logging_to(log: Callable[[int, str], None]) -> Any:
    """Callbacks that hand each message and its status to `log`.

    FMPy's own way to set a logger goes through one proxy for the whole process. That mixes up instances,
    and crashes the next one that logs after ours is gone.
    """

    def logger(_environment: Any, _name: bytes, status: int, _category: bytes, message: bytes) -> None:
        log(status, (message or b"").decode(errors="replace").replace("%%", "%").strip())

    callbacks = fmi2.fmi2CallbackFunctions()
    callbacks.logger = fmi2.fmi2CallbackLoggerTYPE(logger)
    callbacks.allocateMemory = fmi2.fmi2CallbackAllocateMemoryTYPE(fmi2.calloc)
    callbacks.freeMemory = fmi2.fmi2CallbackFreeMemoryTYPE(fmi2.free)
    return callbacks
