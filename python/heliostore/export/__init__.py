"""From a Modelica class to an FMU. Nothing here knows about solar systems."""

from heliostore.export.cache import build_fmu
from heliostore.export.model import Model

__all__ = ["Model", "build_fmu"]
