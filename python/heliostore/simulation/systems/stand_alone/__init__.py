"""An array, a charge controller, a battery and a load, with an optional generator and grid."""

from heliostore.simulation.systems.stand_alone.system import StandAlone

SYSTEM = StandAlone()
