"""What the name of a column or of a register says about it, in the languages of common meter exports."""

import re
from collections.abc import Iterable

_EXPORT = re.compile(
    r"export|inje[ck]t|feed ?in|to grid|return|received|terug|invoed|einspeis|immis|vertid|sold|surplus"
    r"|excedent|oddan|^as k?wh|^b ?\d$|\b2 8 \d"
)
GENERATION = re.compile(r"\bpv|solar|generat|produ[ckz]|yield|erzeug|ertrag|opwek|\bwind")
_OTHER = re.compile(
    r"cost|price|prijs|preis|charge|amount|\bgas\b|\bwater (use|vol|meter)|^water$|reacti|blind"
    r"|^[qkv] ?\d$|volt|curr|temp|factor|freq|\bsoc\b|batt|self|autocons|eigenverb|\b(max|min)\b|quality"
    r"|status|flag|duration|^interval$"
)
_IDENTITY = re.compile(
    r"\b(id|nmi|mpan|mprn|ean|cups|pod|prm|serial|account|entity|sensor|device|customer|household|site)\b"
    r"|^(meter|name|contador|lclid|zähler)( ?(no|number|nummer))?$|^ean"
)
_LOAD = re.compile(
    r"load|demand|consum|consom|usage|\bused?\b|verbrauch|verbruik|f[oö]rbru[kg]|kulutus|\blast\b"
    r"|^(home|house|haus)\b"
)
_NOT_THE_WHOLE = re.compile(r"controlled|dire[ck]t|forecast|predict|peak demand|standby|base ?load")
_IMPORT = re.compile(
    r"import|offtake|afname|bezug|deliver|^levering|from grid|purchas|prelie|soutir|pob[oó]r|^ae k?wh"
    r"|^e ?\d$|\b1 8 \d"
)
POWER = re.compile(r"power|energy|electr|elektr|leistung|puissance|forecast|value|volume|valeur|wert")
REGISTER = re.compile(r"regist|channel|direction|flow|type|con gen|obis|suffix|richt|^code$|^units?$")
UNIT = re.compile(r"^(units?( of measure(ment)?)?|uom|eenheid|einheit|unit[éeà]|unidad)\b")
NO_USE = re.compile(r"no consumption|geen verbruik|pas de consommation|kein verbrauch", re.IGNORECASE)
QUALITY = re.compile(r"status|quality|flag", re.IGNORECASE)
NO_READING = re.compile(r"invalid|missing|no data", re.IGNORECASE)
# Meters call the active energy that is drawn A+ and that fed in A-; P is its power, and R and Q are reactive.
_QUADRANTS = (
    (r"\b[AP]\+", " import "),
    (r"\b[AP]-(?![\w-])", " export "),
    (r"\b[RQ][+-](?!\w)", " reactive "),
)
_TARIFF = re.compile(
    r"\b(t?\d|f\d|tari\w+|rate|day|night|dag|nacht|tag|(off ?)?peak|shoulder|low|high|normal|normaal|laag"
    r"|hoog|dal|ht|nt|hp|hc)\b"
)
IMPORT_IS_NOT_LOAD = "Where there is PV already, the import is less than the load, by what that PV supplied."


def words(name: str) -> str:
    """Lower case, with one space between words, also where only a capital parted them."""
    for sign, word in _QUADRANTS:
        name = re.sub(sign, word, name)
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])|(?<=^[A-Za-z])(?=\d$)", " ", name.strip())
    return re.sub(r"[\W_]+", " ", spaced.lower()).strip()


def is_load(name: str) -> bool:
    """A name such as "Controlled load" has the word, but is a part of the load or a guess at it."""
    return bool(_LOAD.search(words(name))) and not _NOT_THE_WHOLE.search(words(name))


def is_import(name: str) -> bool:
    return bool(_IMPORT.search(words(name)))


def is_export(name: str) -> bool:
    return bool(_EXPORT.search(words(name)))


def is_identity(name: str) -> bool:
    return bool(_IDENTITY.search(words(name)))


def is_no_load(name: str) -> bool:
    return any(pattern.search(words(name)) for pattern in (_EXPORT, GENERATION, _OTHER))


def are_tariffs(names: Iterable[str]) -> bool:
    """Whether names such as "Import T1" and "Import T2" are one flow, booked at several rates."""
    stems = {" ".join(_TARIFF.sub("", words(name)).split()) for name in names}
    return len(stems) == 1
