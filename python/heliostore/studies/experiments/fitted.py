"""A fit's parameter file, as values for whichever FMU has the part that was fitted."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from heliostore.errors import InputError, suggestion
from heliostore.files.parameter_file import ParameterFile, read_parameter_file
from heliostore.fmi.runtime import Fmu
from heliostore.parts.battery.catalogue import MODELS
from heliostore.parts.battery.cell import SIZE_FIELDS, choose_cell, constants_of
from heliostore.parts.pv.fitted import RECORDS, fitted_module
from heliostore.parts.records import read_record, record_values
from heliostore.studies.experiments.estimators import estimator_values, reads_a_table

_STACKS = {
    "fuel-cell": ("FuelCell", "Heliostore.Hydrogen.Data.BallardNexa"),
    "electrolyser": ("Electrolyser", "Heliostore.Hydrogen.Data.Alkaline3600W"),
}


def with_fits(fmu: Fmu, files: Iterable[str], settings: Mapping[str, Any]) -> dict[str, Any]:
    """The values of every file, each given as `FILE` or `PART=FILE`, and the settings on top of them."""
    values: dict[str, Any] = {}
    for text in files:
        part, _, path = ("", "", text) if Path(text).exists() or "=" not in text else text.partition("=")
        values |= _values_for(fmu, path, part)
    return values | dict(settings)


def _values_for(fmu: Fmu, path: str, part: str) -> dict[str, Any]:
    file = read_parameter_file(path)
    record, values, block = _whole_record(file, path)
    if file.model in MODELS and not part and reads_a_table(fmu) and not _has_record(fmu, "", record):
        return estimator_values(block, values)
    prefix = _prefix(fmu, file, record, part) if record else f"{part}." if part else ""
    if prefix is None:
        raise InputError(
            f"{path} holds the data of a {file.model} model, and {fmu.description.modelName} has no such part"
            f"{f' named {part}' if part else ''}. Take {block.removeprefix('Heliostore.')}, or swap the part "
            "with --redeclare."
        )
    # A field that the fit left alone must not keep the value of whatever product the model had.
    return {
        prefix + name: value
        for name, value in values.items()
        if prefix + name in fmu.parameters or name in file.values
    }


def _whole_record(file: ParameterFile, path: str) -> tuple[str | None, dict[str, Any], str]:
    """The library's record that the file fills, every value as a scenario takes it, and a block for it."""
    if file.model in MODELS:
        model, data = MODELS[constants_of(file.model)], choose_cell(None, None, None, path).data
        size = {name: data[name] for name in SIZE_FIELDS if {name, f"data.{name}"} & file.values.keys()}
        return model.record, _as_data(data) | size, model.block
    if file.model in RECORDS:
        module = fitted_module(path)
        return module.record, module.values("data"), "PV.Blocks.MaximumPower"
    if file.model in _STACKS:
        name, record = _STACKS[file.model]
        return record, _as_data(record_values(record)) | dict(file.values), f"Hydrogen.Blocks.{name}"
    if any(name.startswith("data.") for name in file.values) and (
        hint := suggestion(file.model, [*MODELS, *RECORDS, *_STACKS])
    ):
        raise InputError(f"{path} is for {file.model!r}, which is no model of the library.{hint}")
    return None, dict(file.values), ""


def _as_data(fields: Mapping[str, Any]) -> dict[str, Any]:
    return {f"data.{name}": value for name, value in fields.items() if isinstance(value, int | float)}


def _has_record(fmu: Fmu, prefix: str, record: str | None) -> bool:
    """A record is known by its fields, since an FMU does not name its classes."""
    start = f"{prefix}data."
    found = {name.removeprefix(start).partition("[")[0] for name in fmu.variables if name.startswith(start)}
    return record is not None and found == {name.partition("[")[0] for name in read_record(record)}


def _prefix(fmu: Fmu, file: ParameterFile, record: str, part: str) -> str | None:
    holders = {name[: f".{name}".index(".data.")] for name in fmu.parameters if ".data." in f".{name}"}
    prefixes = sorted(prefix for prefix in holders if _has_record(fmu, prefix, record))
    if part:
        return f"{part}." if f"{part}." in prefixes else None
    if file.model in _STACKS:
        # Both kinds of stack have one record, and only names tell them apart.
        (other,) = (name.lower() for kind, (name, _) in _STACKS.items() if kind != file.model)
        names = {prefix: f"{fmu.description.modelName}.{prefix}".lower() for prefix in prefixes}
        prefixes = [prefix for prefix, name in names.items() if other not in name]
    if len(prefixes) > 1:
        parts = [prefix.removesuffix(".") for prefix in prefixes]
        raise InputError(
            f"The {file.model} data suit {' and '.join(parts)}. "
            f"Choose one, as in --parameters {parts[-1]}=FILE."
        )
    return next(iter(prefixes), None)
