"""The record of one cell, from a model's defaults, a chemistry, a product or a parameter file."""

from dataclasses import dataclass
from functools import lru_cache

from heliostore.errors import InputError, suggestion
from heliostore.files.fingerprints import content_digest
from heliostore.files.parameter_file import read_parameter_file
from heliostore.parts.battery.catalogue import CHEMISTRIES, MODELS, PACKAGE, PRODUCTS
from heliostore.parts.records import read_record, record_values

SIZE_FIELDS = ("cells", "capacityAh", "parallel")
_LIFE_FIELDS = (
    *("cycleLife", "cycleDepth", "calendarLifeYears", "depthStress", "sulphation", "TSlowest"),
    *("resistanceRise", "heatCapacity"),
)
# The ideal battery loses nothing and works at any temperature, whatever its chemistry.
_NOT_IDEAL = ("standbyRate", "TChargeMin", "TDischargeMin", "TMax")


@dataclass(frozen=True)
class Cell:
    model: str
    data: dict[str, float]
    """Every field of the model's record; for the map model, of Tremblay's, which its maps come from."""
    is_sized: bool = False
    """Whether the record's size is that of a real battery."""


def constants_of(model: str) -> str:
    """The model whose record describes the cell."""
    return "tremblay" if model == "map" else model


def choose_cell(model: str | None, chemistry: str | None, product: str | None, file: str | None) -> Cell:
    if file:
        return _from_file(model, file, content_digest(file))
    return _from_product(model, product) if product else _from_chemistry(model, chemistry)


@lru_cache
def _from_chemistry(model: str | None, chemistry: str | None) -> Cell:
    model = model or CHEMISTRIES[chemistry or "lead-acid"].model
    if chemistry is None:
        return Cell(model, _defaults(model))
    records, lead_acid_types = MODELS[model].records, MODELS["lead-acid"].records
    if chemistry in records:
        return Cell(model, _adopted(model, records[chemistry]))
    if chemistry in lead_acid_types and "lead-acid" in records:
        of_type = record_values(lead_acid_types[chemistry])
        return Cell(model, _defaults(model) | {field: of_type[field] for field in _LIFE_FIELDS})
    able = ", ".join(name for name, other in MODELS.items() if chemistry in other.records)
    raise InputError(f"the {model} model has no {chemistry} data. Remove chemistry, or use one of: {able}")


@lru_cache
def _from_product(model: str | None, name: str) -> Cell:
    product = PRODUCTS[name]
    model = model or product.model
    record = record_values(product.record)
    if constants_of(model) == product.model or (model == "ideal" and record["managed"]):
        return Cell(model, _adopted(model, product.record), is_sized=True)
    if record["managed"] or "lead-acid" not in MODELS[model].records:
        able = "tremblay, map or ideal" if record["managed"] else "a lead-acid model such as ciemat"
        raise InputError(f"the {model} model has no data for the {name}. Use {able}, or remove product")
    return Cell(model, _defaults(model) | {field: record[field] for field in SIZE_FIELDS}, is_sized=True)


@lru_cache
def _from_file(model: str | None, path: str, _digest: bytes | None) -> Cell:
    file = read_parameter_file(path)
    model = model or file.model
    if file.model not in MODELS:
        raise InputError(
            f"{path} is for {file.model!r}, which is not a battery model.{suggestion(file.model, MODELS)}"
        )
    if constants_of(model) != constants_of(file.model):
        raise InputError(f'{path} holds parameters of {file.model}, not {model}. Set model = "{file.model}"')
    fields = read_record(MODELS[constants_of(model)].record)
    names = {f"data.{field}": field for field in fields} | {field: field for field in SIZE_FIELDS}
    data = _defaults(model)
    for name, value in file.values.items():
        if name not in names:
            raise InputError(f"{path}: {file.model} has no parameter {name!r}.{suggestion(name, names)}")
        field = fields[names[name]]
        if isinstance(value, bool) != isinstance(field.value, bool):
            wanted = "a number" if isinstance(value, bool) else "true or false"
            raise InputError(f"{path}: {name} should be {wanted}")
        if not field.low <= value <= field.high:
            raise InputError(f"{path}: {name} = {value:g} should be from {field.low:g} to {field.high:g}")
        if names[name] in ("cells", "parallel") and value != int(value):
            raise InputError(f"{path}: {name} should be a whole number")
        data[names[name]] = value
    given = {names[name] for name in file.values}
    if model == "ciemat" and not data["referenceAh"] and given - set(SIZE_FIELDS):
        data["referenceAh"] = data["capacityAh"]  # as in the Modelica record of the same fit
    return Cell(model, data, is_sized={"cells", "capacityAh"} <= given)


def _defaults(model: str) -> dict[str, float]:
    return record_values(MODELS[constants_of(model)].record)


def _adopted(model: str, record: str) -> dict[str, float]:
    """The ideal model takes no more of another's record than what every record has."""
    values = record_values(record)
    if model == "ideal":
        common = read_record(f"{PACKAGE}.Data.Cell")
        values = {field: values[field] for field in common if field not in _NOT_IDEAL}
    return _defaults(model) | values
