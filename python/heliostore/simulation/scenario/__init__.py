"""Scenarios: what to simulate, read from TOML and checked.

Nothing is imported here, so that any package can build on `section` without a cycle.
"""
