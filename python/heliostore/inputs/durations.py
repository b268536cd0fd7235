"""Lengths of time, in seconds, and steps of whole years."""

import numpy as np

HOUR = 3600
DAY = 86400


def years_after(stamps: np.ndarray, years: np.ndarray | int) -> np.ndarray:
    """The same date and time; 29 February becomes the 28th in a year that has none."""
    months = stamps.astype("datetime64[M]")
    moved = months + 12 * years + (stamps - months)
    return moved - (moved >= months + 12 * years + 1) * np.timedelta64(1, "D")
