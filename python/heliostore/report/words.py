"""Numbers and dates as a reader would say them."""

import math
from collections.abc import Sequence
from datetime import datetime

# `calendar` and `strftime` follow the locale; the sentences around these do not.
MONTHS = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
_UNBROKEN = "\N{NO-BREAK SPACE}"


def number(value: float, digits: int = 3) -> str:
    """At least `digits` significant digits, and no exponent."""
    if abs(value) < 1e-6:
        return "0"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    text = f"{value:,.{decimals}f}".replace("-", "−")
    return text.rstrip("0").rstrip(".") if decimals else text


def quantity(value: float, unit: str, digits: int = 3) -> str:
    return f"{number(value, digits)}{_UNBROKEN}{unit}"


def scale(largest: float, unit: str) -> tuple[float, str]:
    """The divisor and the prefixed unit that keep `largest`, in W or Wh, under 10,000."""
    thousands = sum(largest >= limit for limit in (1e4, 1e7, 1e10))
    return 1000.0**thousands, ("", "k", "M", "G")[thousands] + unit


def energy(kwh: float) -> str:
    if abs(kwh) < 10:
        return quantity(round(kwh * 1000, 1), "Wh") if 0 < abs(kwh) < 1 else quantity(kwh, "kWh")
    divisor, unit = scale(abs(kwh) * 1000, "Wh")
    return quantity(kwh * 1000 / divisor, unit)


def power(watts: float) -> str:
    divisor, unit = scale(abs(watts) * 10, "W")
    return quantity(watts / divisor, unit)


def percent(share: float) -> str:
    """Never rounds a little to nothing, or nearly all to all."""
    if 1e-8 < share < 1e-4:
        return f"under 0.01{_UNBROKEN}%"
    if 1e-8 < 1 - share < 1e-4:
        return f"over 99.99{_UNBROKEN}%"
    return quantity(100 * share, "%", 4 if 0.99 < share < 1 else 3 if 0.9 < share < 1 else 2)


def money(amount: float, currency: str) -> str:
    if abs(amount) >= 1e6:
        return quantity(amount / 1e6, f"million {currency}")
    if 1 <= abs(amount) < 100:
        return f"{amount:.2f}".replace("-", "−") + _UNBROKEN + currency
    return quantity(amount, currency)


def duration(hours: float) -> str:
    if 0 < hours < 1:
        return quantity(60 * hours, "min", 1)
    return quantity(hours, "h", 2)


def counted(count: float, noun: str) -> str:
    text = number(count, 2)
    return f"{text}{_UNBROKEN}{noun}{'' if text == '1' else 's'}"


def listed(items: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def bare(name: str) -> str:
    """ "the grid" as a label: "Grid"."""
    noun = name.removeprefix("the ")
    return noun[:1].upper() + noun[1:]


def short_date(moment: datetime) -> str:
    return f"{moment.day} {MONTHS[moment.month - 1][:3]}"


def printable(text: str) -> str:
    """Control characters and lone surrogates have no glyph, and the latter no encoding."""
    return "".join(sign if sign.isprintable() or sign in f"\n{_UNBROKEN}" else " " for sign in text)
