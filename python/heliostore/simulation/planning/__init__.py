"""Plans for the battery and the backup. A plan only steers: the Modelica model does what it can of it."""
