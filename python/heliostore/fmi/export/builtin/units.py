"""A Modelica unit, such as `J/(kg.K)` or `kW.h`, in SI base units."""

import math
import re

BASES = ("kg", "m", "s", "A", "K", "mol", "cd", "rad")
_DERIVED = {
    **dict.fromkeys(("W", "var"), (1, "kg.m2/s3")),
    **dict.fromkeys(("l", "L"), (1e-3, "m3")),
    "g": (1e-3, "kg"),
    "sr": (1, "rad2"),
    "Hz": (1, "1/s"),
    "N": (1, "kg.m/s2"),
    "Pa": (1, "N/m2"),
    "J": (1, "N.m"),
    "C": (1, "A.s"),
    "V": (1, "W/A"),
    "F": (1, "C/V"),
    "Ohm": (1, "V/A"),
    "S": (1, "A/V"),
    "Wb": (1, "V.s"),
    "T": (1, "Wb/m2"),
    "H": (1, "Wb/A"),
    "lm": (1, "cd.sr"),
    "lx": (1, "lm/m2"),
    "min": (60, "s"),
    "h": (3600, "s"),
    "d": (86400, "s"),
    "deg": (math.pi / 180, "rad"),
    "rev": (2 * math.pi, "rad"),
    "bar": (1e5, "Pa"),
    "eV": (1.602176634e-19, "J"),
    "Wh": (1, "W.h"),
    "Ah": (1, "A.h"),
    "VA": (1, "V.A"),
    "degC": (1, "K"),
    "%": (0.01, "1"),
}
_PREFIXES = {"p": -12, "n": -9, "u": -6, "m": -3, "c": -2, "d": -1, "h": 2, "k": 3, "M": 6, "G": 9, "T": 12}
_FACTOR = re.compile(r"([A-Za-z%]+)([+-]?\d+)?")


def base_unit(unit: str) -> dict[str, float] | None:
    """The attributes of FMI's BaseUnit, or None for a unit that is not known here."""
    try:
        factor, exponents = _parse(unit)
    except KeyError:
        return None
    attributes: dict[str, float] = {base: exponents[base] for base in BASES if exponents.get(base)}
    if factor != 1:
        attributes["factor"] = float(f"{factor:.15g}")
    return attributes | ({"offset": 273.15} if unit == "degC" else {})


def _parse(unit: str) -> tuple[float, dict[str, int]]:
    factor, exponents = 1.0, dict.fromkeys(BASES, 0)
    above, _, below = unit.partition("/")
    if "." in below and not below.startswith("("):
        raise KeyError(unit)  # it could mean two things
    for sign, product in ((1, above), (-1, below)):
        for part in product.removeprefix("(").removesuffix(")").split("."):
            if part in ("", "1"):
                continue
            if not (match := _FACTOR.fullmatch(part)):
                raise KeyError(unit)
            power = sign * int(match[2] or 1)
            scale, inner = _symbol(match[1])
            factor *= scale**power
            for base, exponent in inner.items():
                exponents[base] += power * exponent
    return factor, exponents


def _symbol(symbol: str) -> tuple[float, dict[str, int]]:
    prefix = 1.0
    if symbol not in BASES and symbol not in _DERIVED:
        prefix, symbol = 10.0 ** _PREFIXES[symbol[0]], symbol[1:]
    if symbol in BASES:
        return prefix, {symbol: 1}
    factor, definition = _DERIVED[symbol]
    scale, exponents = _parse(definition)
    return prefix * factor * scale, exponents
