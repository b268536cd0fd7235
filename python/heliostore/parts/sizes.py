"""The values that `size` tries for a key."""

from heliostore.parts.base import Size

REACH = 3  # times the larger of the scenario's size and the rule's
SHARES = (0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.2, 1.4, 1.6, 2, 2.5, 3, 4)
MOST = 1_000_000


def counts(given: int, by_rule: float, fewest: int, *, may_be_none: bool) -> Size:
    """Whole numbers, up to `fewest` at least."""
    reach = max(fewest, REACH * given, REACH * round(by_rule))
    return Size(given, range(0 if may_be_none else 1, max(min(reach, MOST), given) + 1))


def amounts(given: float, by_rule: float = 0, *, may_be_none: bool) -> Size:
    """Shares of the given size, and of the rule's where that lies outside them."""
    values = {float(f"{share * given:.12g}") for share in SHARES}
    low, high = min(values), max(values)
    by_shares = (float(f"{share * by_rule:.3g}") for share in SHARES if share <= REACH)
    values |= {value for value in by_shares if not low <= value <= high}
    return Size(given, sorted(values - {0.0} | ({0.0} if may_be_none or not given else set())))
