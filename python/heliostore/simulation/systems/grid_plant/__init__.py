"""A solar farm with a battery, bound to its day-ahead forecast."""

from heliostore.simulation.systems.grid_plant.system import GridPlant

SYSTEM = GridPlant()
