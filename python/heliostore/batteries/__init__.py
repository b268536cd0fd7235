"""From a scenario's `[battery]` table to a Modelica class and its parameters."""

from heliostore.batteries.section import BatterySection

__all__ = ["BatterySection"]
