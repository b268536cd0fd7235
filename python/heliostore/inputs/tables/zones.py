"""Time zones as people write them."""

import re
from datetime import datetime, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo, available_timezones

from heliostore.errors import InputError, suggestion

# Only abbreviations that data files use in one sense. IST, for one, is three zones.
ABBREVIATIONS = {
    **{"Z": 0, "UTC": 0, "GMT": 0, "WET": 0, "WEST": 1, "BST": 1, "CET": 1, "CEST": 2, "MEZ": 1, "MESZ": 2},
    **{"EET": 2, "EEST": 3, "JST": 9, "AEST": 10, "AEDT": 11, "HST": -10, "AKST": -9, "AKDT": -8},
    **{"PST": -8, "PDT": -7, "MST": -7, "MDT": -6, "CST": -6, "CDT": -5, "EST": -5, "EDT": -4},
}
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


def zone_in_header(header: str) -> tzinfo | None:
    """The zone in a name such as "time (UTC+1)" or "MST"."""
    if stated := re.search(r"(?:UTC|GMT) ?[+-](?:0?\d|1[0-2])(?::?[0-5]\d)?(?!\d)", header, re.IGNORECASE):
        return parse_zone(stated[0])
    words = {word for word in re.findall(r"[A-Z]{3,}", header.upper()) if word in ABBREVIATIONS}
    return fixed_zone(ABBREVIATIONS[words.pop()]) if len(words) == 1 else None
