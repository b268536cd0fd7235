"""From a scenario's `[battery]` table to a Modelica class and its parameters."""

from heliostore.parts.battery.notes import design_notes
from heliostore.parts.battery.section import BatterySection

__all__ = ["BatterySection", "design_notes"]
