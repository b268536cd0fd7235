"""Counts in the notes about a file."""


def plural(count: float, noun: str) -> str:
    return f"{count:,.0f} {noun}{'s' * int(count != 1)}"


def repaired(count: float, noun: str, how: str, which: str = "") -> str:
    """The sentence that follows the first one's place: "2 gaps in 'load' were filled, from here on."."""
    subject = f"{plural(count, noun)} {which}".strip()
    return f"{subject} was {how}." if count == 1 else f"{subject} were {how}, from here on."
