"""The reference exporter: OpenModelica's compiler, omc."""

from heliostore.fmi.export.openmodelica.exporter import export
from heliostore.fmi.export.openmodelica.installation import find_msl, find_omc, version

__all__ = ["export", "find_msl", "find_omc", "version"]
