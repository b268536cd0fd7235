"""The file that `export` writes for a model: its FMU, with the user's values and a page."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from heliostore.errors import InputError
from heliostore.fmi.export import Model, build_fmu, export_notes
from heliostore.fmi.runtime import Fmu
from heliostore.fmi.runtime.checks import checked_values
from heliostore.fmi.runtime.interface import is_real
from heliostore.fmi.tailor import can_tailor, documented, tailor
from heliostore.studies.experiments.fitted import with_fits


def exported(
    model: Model,
    exporter: str = "builtin",
    platforms: Sequence[str] = (),
    settings: Mapping[str, Any] | None = None,
    parameter_files: Sequence[str] = (),
    version: int = 2,
) -> bytes:
    from heliostore.fmi.export.builtin.packaging import about

    fmu = Fmu(build_fmu(model, exporter, platforms))
    for remark in export_notes(fmu.path):
        logging.getLogger("heliostore").warning(remark)
    values = checked_values(fmu, with_fits(fmu, parameter_files, settings or {}))
    if can_tailor(fmu):
        notes = [f"Its start values include the fit in {Path(file).name}." for file in parameter_files]
        return tailor(fmu.path, values, version=version, notes=notes)
    if version != 2:
        raise InputError(
            f"{model.name} needs OpenModelica's exporter, which writes FMI 2.0 only. Use --fmi 2."
        )
    modified = replace(model, structure={**model.structure, **_as_modifiers(fmu, values)})
    return documented(build_fmu(modified, "openmodelica") if values else fmu.path, about(model).documentation)


def _as_modifiers(fmu: Fmu, values: Mapping[str, float]) -> dict[str, Any]:
    """Modelica changes an array only as a whole, and an input only by its start value."""

    def typed(name: str) -> Any:
        variable = fmu.variables.get(name)
        if variable is None:
            raise InputError(f"{name} is text, which an export cannot set. Set it in the class.")
        value = values.get(name, {"true": 1, "false": 0}.get(variable.start, variable.start))
        return (
            float(value) if is_real(variable) else bool(value) if variable.type == "Boolean" else int(value)
        )

    modifiers = {}
    for name in values:
        whole = name.rpartition("[")[0] if name.endswith("]") else name
        value = typed(name)
        if whole != name:
            elements = {
                tuple(map(int, other[len(whole) + 1 : -1].split(","))): typed(other)
                for other in fmu.variables
                if other.startswith(f"{whole}[") and other.endswith("]")
            }
            value = np.reshape([elements[index] for index in sorted(elements)], max(elements)).tolist()
        modifiers[whole if name in fmu.parameters else f"{whole}.start"] = value
    return modifiers
