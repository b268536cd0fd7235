"""What the lines above a table's header say about its site."""

import math
import re
from datetime import tzinfo

from heliostore.errors import InputError
from heliostore.inputs.tables.zones import parse_zone

NUMBER = r"([-+]?\d+(?:[.,]\d+)?)"
_DECIMAL = r"([-+]?\d+\.\d+|[-+]?\d+)"
_PAIR = re.compile(
    rf"\b(?:lat\w*\W+lon\w*|coordinates|position)\W*?{_DECIMAL}°?[,;/ ]+{_DECIMAL}(?![\d.]* ?°? ?[NSEW]\b)",
    re.IGNORECASE,
)
_BEARINGS = re.compile(rf"{NUMBER} ?°? ?([NS])\b[\s,;/\"]*{NUMBER} ?°? ?([EW])\b")
_ZONE = re.compile(
    r"\btime ?zone\b[\s\"':=,;]*((?:UTC|GMT)(?: ?[+-][\d:.]+)?|[+-]\d[\d:.]*|\w+/[\w/]+)", re.IGNORECASE
)


def stated(preamble: str, label: str) -> float | None:
    """The number after a label, as in "Latitude (degrees): 45.0", "lon = 8 W" or "Long (deg W): 8"."""
    pattern = rf"\b(?:{label})\b\.?(?: ?[(\[]([^)\]]*)[)\]])?[\s\"':=,;]*{NUMBER}(?: ?°? ?([NSEW])\b)?"
    match = re.search(pattern, preamble.replace("−", "-"), re.IGNORECASE)
    if match is None:
        return None
    counted_towards = re.findall(r"\b(?:[NSEW]|north|south|east|west)\b", match[1] or "", re.IGNORECASE)
    is_reversed = len(counted_towards) == 1 and "neg" not in match[1].lower()
    return _signed(match[2], match[3] or (counted_towards[0][0] if is_reversed else ""))


def position_in(preamble: str) -> tuple[float | None, float | None]:
    """Degrees north and east: each by its label, or else as a pair."""
    labelled = _PAIR.sub("", preamble)
    latitude, longitude = stated(labelled, "latitude|lat"), stated(labelled, "longitude|lon|long|lng")
    if latitude is None or longitude is None:
        if pair := _PAIR.search(preamble):
            return float(pair[1]), float(pair[2])
        if pair := _BEARINGS.search(preamble):
            return _signed(pair[1], pair[2]), _signed(pair[3], pair[4])
    return latitude, longitude


def zone_in(preamble: str) -> tzinfo | None:
    try:
        return parse_zone(found[1]) if (found := _ZONE.search(preamble)) else None
    except InputError:
        return None


def _signed(number: str, bearing: str) -> float:
    return float(number.replace(",", ".")) * (-1 if bearing.upper() in ("S", "W") else 1)


def from_lambert(easting: float, northing: float) -> tuple[float, float]:
    """Degrees north and east, from metres in Europe's conformal conic projection (EPSG:3034)."""
    radius, eccentricity = 6378137.0, 0.0818191910428

    def flattening(latitude: float) -> float:
        sine = eccentricity * math.sin(latitude)
        return ((1 - sine) / (1 + sine)) ** (eccentricity / 2)

    def parallel(latitude: float) -> float:
        return math.cos(latitude) / math.sqrt(1 - (eccentricity * math.sin(latitude)) ** 2)

    def from_pole(latitude: float) -> float:
        return math.tan(math.pi / 4 - latitude / 2) / flattening(latitude)

    south, north, origin = map(math.radians, (35, 65, 52))
    cone = math.log(parallel(south) / parallel(north)) / math.log(from_pole(south) / from_pole(north))
    scale = radius * parallel(south) / (cone * from_pole(south) ** cone)
    east, below_apex = easting - 4e6, scale * from_pole(origin) ** cone - (northing - 2.8e6)
    distance, latitude = (math.hypot(east, below_apex) / scale) ** (1 / cone), origin
    for _ in range(5):
        latitude = math.pi / 2 - 2 * math.atan(distance * flattening(latitude))
    return math.degrees(latitude), 10 + math.degrees(math.atan2(east, below_apex) / cone)
