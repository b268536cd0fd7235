"""A solar farm that commits to its day-ahead forecast."""
