"""OpenModelica's compiler, omc: the front end for users' classes, and the reference exporter."""

from heliostore.fmi.export.openmodelica.exporter import export, flat_text
from heliostore.fmi.export.openmodelica.installation import find_msl, find_omc, fingerprint, flattens, version

__all__ = ["export", "find_msl", "find_omc", "fingerprint", "flat_text", "flattens", "version"]
