"""SSP 1.0: FMUs, their values and their connections in one file."""

from heliostore.fmi.ssp.reading import read_ssp
from heliostore.fmi.ssp.system import Component, System
from heliostore.fmi.ssp.writing import ssp_bytes

__all__ = ["Component", "System", "read_ssp", "ssp_bytes"]
