"""A scenario as a Modelica package, an FMU or an SSP."""
