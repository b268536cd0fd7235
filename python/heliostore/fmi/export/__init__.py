"""From a Modelica class to an FMU. Nothing here knows about solar systems."""

from heliostore.fmi.export.cache import build_fmu, export_notes
from heliostore.fmi.export.model import Model

__all__ = ["Model", "build_fmu", "export_notes"]
