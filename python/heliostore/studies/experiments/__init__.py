"""Runs outside a scenario: one model on a table of inputs, or several FMUs wired together."""
