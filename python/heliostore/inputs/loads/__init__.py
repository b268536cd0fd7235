"""Loads, from files and from a scenario's keys."""
