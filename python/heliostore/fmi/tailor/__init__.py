"""An FMU made ready for others: with its own start values, experiment and inputs, for FMI 2.0 or 3.0."""

from heliostore.fmi.tailor.settings import DefaultExperiment, InputTable
from heliostore.fmi.tailor.tailoring import can_tailor, documented, table_fmu, tailor

__all__ = ["DefaultExperiment", "InputTable", "can_tailor", "documented", "table_fmu", "tailor"]
