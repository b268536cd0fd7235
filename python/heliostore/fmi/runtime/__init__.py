"""Run FMUs. Nothing here knows about solar systems."""

from heliostore.fmi.runtime.fmu import Fmu

__all__ = ["Fmu"]
