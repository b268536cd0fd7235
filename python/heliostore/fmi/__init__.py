"""Exporting and running FMUs. Nothing here knows about solar systems."""
