"""Fits to public measurements, judged on the data that each fit left out. One module a subject."""

from heliostore.validation.measured import batteries, grid, hydrogen, pv

MEASURED_SETS = batteries.SETS | pv.SETS | hydrogen.SETS | grid.SETS
