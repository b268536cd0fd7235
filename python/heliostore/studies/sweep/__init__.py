"""One scenario, run with many values for some of its keys."""

from heliostore.studies.sweep.study import Sweep, sweep

__all__ = ["Sweep", "sweep"]
