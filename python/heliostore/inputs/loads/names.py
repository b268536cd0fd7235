"""What the name of a column or of a register says about it, in the languages of common meter exports."""

import re
from collections.abc import Iterable

EXPORT = re.compile(
    r"export|inje[ck]t|feed ?in|to grid|return|received|terug|invoed|einspeis|immis|vertid|sold|surplus"
    r"|excedent|^b ?\d$|\b2 8 \d"
)
GENERATION = re.compile(r"\bpv|solar|generat|produ[ckz]|yield|erzeug|ertrag|opwek|\bwind")
OTHER = re.compile(
    r"cost|price|prijs|preis|charge|amount|\bgas\b|\bwater (use|vol|meter)|^water$|reacti|blind"
    r"|^[qkv] ?\d$|volt|curr|temp|factor|freq|\bsoc\b|batt|self|autocons|eigenverb|\b(max|min)\b|quality"
    r"|status|flag|duration|^interval$"
)
IDENTITY = re.compile(
    r"\b(id|nmi|mpan|mprn|ean|cups|pod|prm|serial|account|entity|sensor|device|customer|household|site)\b"
    r"|^(meter|name|contador|lclid|zähler)( ?(no|number|nummer))?$|^ean"
)
LOAD = re.compile(r"load|demand|consum|consom|usage|\bused?\b|verbrauch|verbruik|forbruk|förbruk|\blast\b")
IMPORT = re.compile(
    r"import|offtake|afname|bezug|deliver|^levering|from grid|purchas|prelie|soutir|^e ?\d$|\b1 8 \d"
)
POWER = re.compile(r"power|energy|electr|elektr|leistung|puissance|forecast|value|volume|valeur|wert")
REGISTER = re.compile(r"regist|channel|direction|flow|type|con gen|obis|suffix|richt|^code$|^units?$")
UNIT = re.compile(r"^(units?( of measure(ment)?)?|uom|eenheid|einheit|unit[éeà]|unidad)\b")
NO_USE = re.compile(r"no consumption|geen verbruik|pas de consommation|kein verbrauch", re.IGNORECASE)
_TARIFF = re.compile(
    r"\b(t?\d|f\d|tari\w+|rate|day|night|dag|nacht|tag|(off ?)?peak|shoulder|low|high|normal|normaal|laag"
    r"|hoog|dal|ht|nt|hp|hc)\b"
)
IMPORT_IS_NOT_LOAD = "Where there is PV already, the import is less than the load, by what that PV supplied."


def words(name: str) -> str:
    """Lower case, with one space between words, also where only a capital parted them."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])|(?<=^[A-Za-z])(?=\d$)", " ", name.strip())
    return re.sub(r"[\W_]+", " ", spaced.lower()).strip()


def is_no_load(name: str) -> bool:
    return any(pattern.search(words(name)) for pattern in (EXPORT, GENERATION, OTHER))


def are_tariffs(names: Iterable[str]) -> bool:
    """Whether names such as "Import T1" and "Import T2" are one flow, booked at several rates."""
    stems = {" ".join(_TARIFF.sub("", words(name)).split()) for name in names}
    return len(stems) == 1
