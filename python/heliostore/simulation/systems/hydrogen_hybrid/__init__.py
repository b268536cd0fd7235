"""A stand-alone system with an electrolyser, a hydrogen tank and a fuel cell."""

from heliostore.simulation.systems.hydrogen_hybrid.system import HydrogenHybrid

SYSTEM = HydrogenHybrid()
