"""A module from the parameter file that `fit pv` writes, or from a PAN file."""

from functools import lru_cache
from pathlib import Path

from heliostore.errors import InputError, suggestion
from heliostore.files.fingerprints import content_digest
from heliostore.files.parameter_file import read_parameter_file
from heliostore.inputs.tables.text import read_text
from heliostore.parts.pv.module import DATA, SINGLE_DIODE, TWO_DIODE, Module
from heliostore.parts.pv.pan import pan_module
from heliostore.parts.records import read_record

RECORDS = {
    "single-diode": SINGLE_DIODE,
    "two-diode": TWO_DIODE,
    "linear": f"{DATA}.Linear",
    "logarithmic": f"{DATA}.Logarithmic",
}
"""The `model` of a parameter file, and the record whose fields it gives."""
_WITHOUT_EFFECT_ON_POWER = ("cells", "area")


def fitted_module(path: str) -> Module:
    return _read(path, content_digest(path))


@lru_cache(maxsize=32)
def _read(path: str, _digest: bytes | None) -> Module:
    if path.lower().endswith(".pan"):
        return pan_module(read_text(Path(path)))
    file = read_parameter_file(path)
    if file.model not in RECORDS:
        raise InputError(
            f"{path} is for the model {file.model!r}, not for a module. "
            f"Its model should be one of {', '.join(RECORDS)}."
        )
    record = RECORDS[file.model]
    known = {f"data.{name}": field for name, field in read_record(record).items()}
    for name, value in file.values.items():
        if name not in known:
            raise InputError(f"{path}: a {file.model} module has no {name!r}.{suggestion(name, known)}")
        low, high = known[name].low, known[name].high
        if isinstance(value, bool) or not low <= value <= high:
            raise InputError(f"{path}: {name} should be a number from {low:g} to {high:g}, not {value}.")
    fields = {name.removeprefix("data."): file.values.get(name, field.value) for name, field in known.items()}
    missing = [name for name, value in fields.items() if value is None]
    if needed := [f"data.{name}" for name in missing if name not in _WITHOUT_EFFECT_ON_POWER]:
        raise InputError(f"{path} lacks {', '.join(needed)}. Add them under [parameters], or fit again.")
    return Module(Path(path).stem, {name: fields[name] for name in fields if name not in missing}, record)
