"""Scenarios side by side."""

from heliostore.studies.compare.study import Comparison, compare

__all__ = ["Comparison", "compare"]
