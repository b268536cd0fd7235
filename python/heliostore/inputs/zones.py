"""Time zones as people write them."""

import re
from datetime import datetime, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo, available_timezones

from heliostore.errors import InputError, suggestion

_OFFSET = re.compile(r"(?:UTC|GMT)?\s*([+-]?)(\d{1,2}(?:\.\d+)?)(?::?([0-5]\d))?", re.IGNORECASE)


def fixed_zone(hours: float) -> tzinfo:
    return timezone(timedelta(minutes=round(hours * 60)))


def parse_zone(zone: str | float) -> tzinfo:
    """A zone from its name ("Europe/Paris") or its offset ("UTC-5", "+05:30", 1)."""
    text = str(zone).strip()
    if text.upper() in ("UTC", "GMT", "Z"):
        return fixed_zone(0)
    if offset := _OFFSET.fullmatch(text):
        sign, whole, minutes = offset.groups()
        hours = (float(whole) + int(minutes or 0) / 60) * (-1 if sign == "-" else 1)
        if not -12 <= hours <= 14:
            raise InputError(f"The time zone {text!r} is not between UTC-12 and UTC+14.")
        return fixed_zone(hours)
    try:
        return ZoneInfo(text)
    except (KeyError, ValueError, OSError):
        hint = suggestion(text, available_timezones()) or ' Write it like "Europe/Paris" or "UTC-5".'
        raise InputError(f"The time zone {text!r} is unknown.{hint}") from None


def standard_offset(zone: tzinfo, year: int) -> float:
    """Hours east of UTC when the clocks are not put forward."""
    offsets = (zone.utcoffset(datetime(year, month, 15)) or timedelta() for month in (1, 7))
    return min(offsets) / timedelta(hours=1)
