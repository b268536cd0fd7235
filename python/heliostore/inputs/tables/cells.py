"""What one cell holds: a number in any local spelling, a date, a word, or a name with its unit."""

import re
import unicodedata
from collections.abc import Iterable
from enum import Enum, auto
from functools import lru_cache

EMPTY = frozenset(
    {"", "nan", "n/a", "na", "#n/a", "null", "none", "-", "--", "---", "?", "–", "—", "<na>", "nat", "#nv"}
    | {"unavailable", "unknown", "missing", "no data", "not available", "offline", "undefined", "n/e", "n.a."}
)

_NUMBER = re.compile(r"[-+(]?[.,]?\d[\d.,' ]*(?:e[-+]?\d+)?[-)]?")
_QUANTITY = re.compile(
    r"(?P<currency>[$€£] ?)?(?P<number>[-+−]?[.,]?\d[\d.,' ]*?)"
    r"(?P<unit> ?(?:[kmg]?wh?(?:/m2)?|°[cf]|[%$€£])| [mk]?[va])?",
    re.IGNORECASE,
)
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?"
_TIME = re.compile(
    rf"(?:[a-z]{{3,9}},? )?(?:\d{{1,4}}[-/.]\d\d?[-/.]\d|\d\d?[-/ ]?{_MONTH}[-/ ]?\d|{_MONTH} \d\d?,? \d)"
    r"|\d+:\d\d|\d{8}t\d|\d\d?/\d\d? +\d\d?:"
)
# A mark is surely decimal unless it could part thousands: 1 to 3 digits before it and exactly 3 after.
_SURELY_DECIMAL = {
    mark: re.compile(
        rf"[-+]?(?:\d*{own}(?:\d\d?|\d{{4,}}|\d*e[-+]?\d+)|(?:0?|\d{{4,}}|[\d{other}]+{other}\d{{3}}){own}\d+)"
    )
    for mark, own, other in ((".", r"\.", ","), (",", ",", r"\."))
}
_GROUPED = {mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}(?:\{mark}\d{{3}})+(?!\d)") for mark in ".,"}

_UNIT = re.compile(
    r"(?:milli|[kmg])?(?:w|wh|j)(?:/c?m2|/h|/hr)?|[muk]?(?:a|ah|v)(?:/c?m2)?|[cfk%]|m/s|ms|s|min|h|d"
    r"|[hkm]?pa|m?bar|atm|psi|[km]?va(?:rh?|h)|kva|m3|therms?"
)
_POWER_UNIT = re.compile(
    r"(?<![^\W\d_])(?:[kK][wW][hH]?|MW[hH]?|mwh|[wW][hH]|W|(?i:(?:kilo)?watts?(?:[- ]?hours?)?))(?![^\W_])"
)
_UNIT_SPELLINGS = (
    (r"\\(?:mathrm|text|rm|circ)|[{}\\]", ""),  # LaTeX
    (r"[\s^*·°º�]|deg(?:rees?)?_?", ""),
    (r"(?<=[whja])[./_]?(c?m)-?2$", r"/\g<1>2"),
    (r"^(k?w)hr", r"\1h"),
    (r"^celsius$", "c"),
    (r"^kelvin$", "k"),
    (r"^fahrenheit$", "f"),
    (r"^(k)?(?:ilo)?watts?$", r"\1w"),
    (r"^(k)?(?:ilo)?watt-?hours?$", r"\1wh"),
    (r"^volts?$", "v"),
    (r"^amp(?:ere)?s?$", "a"),
    (r"^sec(?:ond)?s?$", "s"),
    (r"^min(?:ute)?s$|^minute$", "min"),
    (r"^(?:hours?|hrs?)$", "h"),
    (r"^days?$", "d"),
    (r"^μ", "u"),
)


class Kind(Enum):
    EMPTY = auto()
    NUMBER = auto()
    TIME = auto()
    WORD = auto()


def tidy(cell: str) -> str:
    """Lower case, with full-width digits, odd spaces and the typographic minus made plain."""
    return unicodedata.normalize("NFKC", cell).replace("−", "-").replace("’", "'").strip().lower()


@lru_cache(maxsize=4096)
def kind_of(cell: str) -> Kind:
    text = tidy(cell)
    if text in EMPTY:
        return Kind.EMPTY
    if _TIME.match(text) and not _GROUPED["."].fullmatch(text):
        return Kind.TIME
    return Kind.NUMBER if _NUMBER.fullmatch(text) or _QUANTITY.fullmatch(text) else Kind.WORD


def split_quantity(cell: str) -> tuple[str, str | None]:
    """Part "1.2 kW" or "$0.15" into the number and its plain unit. Any other cell is left as it is."""
    match = _QUANTITY.fullmatch(unicodedata.normalize("NFKC", cell).strip())
    unit = match and (match["currency"] or match["unit"])
    return (match["number"], plain_unit(unit)) if match and unit else (cell, None)


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """The marks that some of these cells can only be using as their decimal mark."""
    texts = {re.sub(r"[ '()]|-$", "", tidy(cell)) for cell in cells}
    return {mark for mark, pattern in _SURELY_DECIMAL.items() if any(map(pattern.fullmatch, texts))}


def to_number(cell: str, decimal: str) -> float:
    """The number in a cell, or NaN for an empty one. Raises `ValueError` for anything else."""
    text = tidy(cell)
    if text in EMPTY:
        return float("nan")
    if not _NUMBER.fullmatch(text):
        raise ValueError(cell)
    text = re.sub(r"^\((.*)\)$|^(.*)-$", r"-\1\2", re.sub(r"[ '](?=\d{3})", "", text))
    thousands = "," if decimal == "." else "."
    if grouped := _GROUPED[thousands].match(text):
        text = grouped[0].replace(thousands, "") + text[grouped.end() :]
    if thousands in text:
        raise ValueError(cell)
    return float(text.replace(",", "."))


def name_key(name: str) -> str:
    """A column's name with case, spaces and punctuation left out."""
    return re.sub(r"[\W_]", "", tidy(name))


def plain_unit(text: str) -> str:
    """One spelling for each unit: "W m-2" and "W/m²" both give "w/m2"."""
    unit = tidy(re.sub(r"^m(?=W)", "milli", text.strip(" []().")))
    for pattern, replacement in _UNIT_SPELLINGS:
        unit = re.sub(pattern, replacement, unit)
    return unit


def is_unit(text: str) -> bool:
    return _UNIT.fullmatch(plain_unit(text)) is not None


def power_units_in(text: str) -> set[str]:
    """The units of power or energy in a text, as in "kWh used" or "UsageKwh". Prices do not count."""
    text = re.sub(r"(?i)(?:/ ?|per[ _]|pro )[km]?wh?|w/m", " ", re.sub(r"(?<=[a-z])(?=K[Ww])", " ", text))
    return set(map(plain_unit, _POWER_UNIT.findall(text)))


def split_unit(header: str) -> tuple[str, str | None]:
    """Part "Load [kW]", "load_kw" or "I/mA" into the name and its plain unit."""
    text = header.replace("（", "(").replace("）", ")").replace("［", "[").replace("］", "]")
    text = (text.replace("$", "") if text.count("$") > 1 else text).strip()  # LaTeX, not dollars
    text = re.sub(r"\b[kK] (?=Wh\b)", "k", text)
    if bracketed := re.fullmatch(r"(.*?)\s*[\[(]([^\[\]()]*)[\])]", text):
        return bracketed[1], plain_unit(bracketed[2])
    for gap in re.finditer(r"(?:\s+in\s+|[\s_/,]+|(?=°))", text):
        if gap.start() and is_unit(text[gap.end() :]):
            return text[: gap.start()], plain_unit(text[gap.end() :])
    return text, None
