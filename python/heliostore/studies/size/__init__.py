"""The cheapest design that meets a reliability target."""

from heliostore.studies.size.study import Sizing, size

__all__ = ["Sizing", "size"]
