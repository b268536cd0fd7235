"""The errors that users see. Each message names the cause and the fix."""

from collections.abc import Iterable
from difflib import get_close_matches


class HeliostoreError(Exception):
    """Base of every error that Heliostore raises on purpose."""

    exit_code = 1


class InputError(HeliostoreError, ValueError):
    """A scenario, data file, model or option is wrong, or a tool that it asks for is missing."""

    exit_code = 2


class SimulationError(HeliostoreError):
    """The inputs were accepted, but the model could not be solved."""


def suggestion(name: str, known: Iterable[str]) -> str:
    """Return " Did you mean ...?" for the names nearest to a misspelt one, or nothing."""
    by_lowercase = {candidate.lower(): candidate for candidate in known}
    typed = name.lower()
    same_ending = sorted((key for key in by_lowercase if f".{key}".endswith(f".{typed}")), key=len)
    nearest = same_ending[:3] or get_close_matches(typed, by_lowercase, n=1)
    if not nearest:
        return ""
    return f" Did you mean {' or '.join(repr(by_lowercase[key]) for key in nearest)}?"
