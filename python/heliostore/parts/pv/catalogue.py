"""Modules by name: the library's records first, then the CEC table that pvlib carries."""

import csv
import re
from dataclasses import replace
from difflib import get_close_matches
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from heliostore.errors import InputError
from heliostore.files.prepared import prepared
from heliostore.fmi.export.model import LIBRARY
from heliostore.parts.pv.module import ARRAYS, DATA, THIN_FILM, ZERO_CELSIUS, Module
from heliostore.parts.records import record_values

_CEC_COLUMNS = {
    "PRef": "STC",
    "area": "A_c",
    "ILRef": "I_L_ref",
    "I0Ref": "I_o_ref",
    "aRef": "a_ref",
    "Rs": "R_s",
    "RshRef": "R_sh_ref",
    "alphaSc": "alpha_sc",
}
_MAKER_AND_POWER = re.compile(
    r"(?P<words>.*\w)[\s,]+(?P<watts>\d{1,4}(\.\d+)?)\s*(Wp?|watts?)", re.IGNORECASE
)


@cache
def find_module(name: str) -> Module:
    """Case and punctuation do not matter, so pvlib's spelling with underscores works too.

    A maker and a power, as in "Trina 300 W", give one such module.
    """
    return prepared(_named, name)


def _named(name: str) -> Module:
    if module := library_modules().get(_key(name)):
        return module
    rows = cec_rows()
    if name in rows:
        return _cec_module(rows[name])
    # A plus sign or a decimal point is all that tells some products apart.
    for spell in (_underscored, _key):
        matches = [known for known in rows if spell(known) == spell(name)]
        if len(matches) == 1:
            return _cec_module(rows[matches[0]])
        if matches:
            raise InputError(f"{name!r} fits several modules. Write {' or '.join(map(repr, matches))}.")
    if (wanted := _MAKER_AND_POWER.fullmatch(name[-200:].strip())) and (
        found := matching_rows(wanted["words"])
    ):
        return _one_of_a_power(name, found, float(wanted["watts"]))
    raise InputError(f"No module is called {name!r}. {_advice(name)}")


def matching_rows(words: str) -> list[dict[str, str]]:
    """The rows of the CEC table whose names hold every one of the words."""
    keys = [_key(word) for word in words.split()]
    return [row for name, row in _keyed_rows() if all(key in name for key in keys)]


def has_power(row: dict[str, str], watts: float) -> bool:
    """The table's power is Imp times Vmp, a little off the figure on the label."""
    return abs(float(row["STC"]) - watts) <= max(0.007 * float(row["STC"]), 0.5)


def _one_of_a_power(asked: str, rows: list[dict[str, str]], watts: float) -> Module:
    """The one in the middle by efficiency, which is no outlier."""
    if alike := sorted((row for row in rows if has_power(row, watts)), key=lambda row: float(row["A_c"])):
        return replace(_cec_module(alike[len(alike) // 2]), is_one_of_many=True)
    nearest = min(rows, key=lambda row: abs(float(row["STC"]) - watts))
    raise InputError(
        f"The CEC table has no {asked!r}. The nearest in power is {nearest['Name']!r}, of "
        f"{float(nearest['STC']):.0f} W. For a newer module, give its datasheet values or its PAN file, "
        "or only the array's rated_w."
    )


@cache
def _keyed_rows() -> list[tuple[str, dict[str, str]]]:
    return [(_key(name), row) for name, row in cec_rows().items()]


@cache
def library_modules() -> dict[str, Module]:
    """The products in `Heliostore.PV.Data`, under their descriptions and their class names."""
    from heliostore.fmi.export.outline import Library

    library = Library([LIBRARY])
    package = library.find(DATA)
    assert package is not None
    modules = {}
    for record in library.walk(package):
        kinds = [base.name for base in library.ancestry(record) if base.name in ARRAYS]
        if not kinds or record.name in ARRAYS:
            continue
        module = Module(record.description, record_values(record.name), kinds[-1])
        for spelling in (record.description, record.name, record.name.rpartition(".")[2]):
            modules[_key(spelling)] = module
    return modules


@cache
def cec_rows() -> dict[str, dict[str, str]]:
    # Importing pvlib takes over a second; its table is a plain file.
    spec = find_spec("pvlib")
    tables = sorted(Path(spec.origin or "").parent.glob("data/sam-library-cec-modules-*.csv")) if spec else []
    if not tables:
        raise InputError("The CEC module table is missing. Install pvlib, which carries it.")
    with tables[-1].open(encoding="utf-8", newline="") as table:
        _units, _sam_names, *rows = csv.DictReader(table)
    return {row["Name"]: row for row in rows}


def _cec_module(row: dict[str, str]) -> Module:
    fields = {field: float(row[column]) for field, column in _CEC_COLUMNS.items()}
    fields["cells"] = int(row["N_s"])
    fields["adjust"] = float(row["Adjust"]) / 100
    fields["TNoct"] = float(row["T_NOCT"]) + ZERO_CELSIUS
    notes = (
        ()
        if row["Technology"].endswith("c-Si")
        else (THIN_FILM.format(name=repr(row["Name"]), verb="is listed as"),)
    )
    return Module(row["Name"], fields, notes=notes)


def _advice(name: str) -> str:
    records = list(dict.fromkeys(module.name for module in library_modules().values()))
    known = {_key(candidate): candidate for candidate in (*records, *cec_rows())}
    words = [_key(word) for word in name.split()]
    nearest = [key for key in known if all(word in key for word in words)][:5] if any(words) else []
    nearest = nearest or get_close_matches(_key(name)[:100], known, n=3, cutoff=0.75)
    if nearest:
        return f"Did you mean {' or '.join(repr(known[key]) for key in nearest)}?"
    return (
        "Use a name from the CEC table, a maker and a power such as 'Trina 300 W', datasheet values, "
        f"or one of {', '.join(map(repr, records))}."
    )


def _key(name: str) -> str:
    return re.sub(r"[\W_]", "", name).casefold()


def _underscored(name: str) -> str:
    return re.sub(r"\W", "_", name).casefold()
