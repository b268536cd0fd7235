"""Nothing is compiled again: the description changes, and the binary reads the rest from a file."""

import tempfile
import xml.etree.ElementTree as ET
import zipfile
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from heliostore.errors import InputError
from heliostore.fmi import integrator
from heliostore.fmi.export.builtin.page import PAGE, about_of, page
from heliostore.fmi.runtime import checks
from heliostore.fmi.runtime.archive import parse_description, zipped
from heliostore.fmi.runtime.interface import attribute, is_real
from heliostore.fmi.runtime.unpacked import Unpacked
from heliostore.fmi.tailor.fmi3 import fmi3_description, fmi3_files
from heliostore.fmi.tailor.settings import BARE_ENDING, SETTINGS, DefaultExperiment, InputTable, settings_file

_DESCRIPTION = "modelDescription.xml"


def can_tailor(fmu: Unpacked) -> bool:
    """Whether it is as the built-in exporter writes it."""
    return fmu.is_builtin and not fmu.is_fmi3 and fmu.description.guid.endswith(BARE_ENDING)


def tailor(
    file: Path,
    values: Mapping[str, Any] | None = None,
    *,
    experiment: DefaultExperiment | None = None,
    table: InputTable | None = None,
    version: int = 2,
    name: str | None = None,
    notes: Sequence[str] = (),
    shows_table: bool = False,
) -> bytes:
    """A copy of a built-in FMU, as the bytes of its file.

    `values` become the start values of parameters and inputs. The inputs in `table` are inputs no more: they
    become local variables, or outputs with `shows_table`. `name` replaces the model's, and `notes` are
    paragraphs for its page.
    """
    fmu = Unpacked(file)
    if not can_tailor(fmu):
        raise InputError(f"{file} is not an FMU fresh from the built-in exporter. Export its class again.")
    if version not in (2, 3):
        raise InputError(f"There is no FMI {version} here; choose 2 or 3.")
    starts = checks.checked_values(fmu, values or {})
    times = checks.checked_times(table.times) if table and table.columns else np.empty(0)
    given = table.columns if table else {}
    columns = {key: checks.checked_input(fmu, key, column, times.size) for key, column in given.items()}
    if both := sorted(starts.keys() & columns.keys()):
        raise InputError(f"{both[0]} has both a start value and a column of the table. Keep one.")

    files = _files_of(fmu.path)
    root = ET.fromstring(files[_DESCRIPTION])
    root.set("modelName", name or root.attrib["modelName"])
    _set_starts(root, starts)
    _take_inputs(root, columns.keys(), shows_table)
    tolerance = _set_experiment(root, experiment or DefaultExperiment())
    if starts or columns or tolerance != 1e-6:
        guid, files[SETTINGS] = settings_file(
            fmu.description.guid,
            tolerance,
            {fmu.variables[key].valueReference: value for key, value in starts.items()},
            times,
            {fmu.variables[key].valueReference: column for key, column in columns.items()},
        )
        root.set("guid", guid)
    if columns:
        span = f"{times.size:,} rows, from {times[0]:,.10g} to {times[-1]:,.10g} s"
        notes = [*notes, f"A table inside it gives {', '.join(columns)}: {span}. A row holds until the next."]
    if version == 3:
        files, root = fmi3_files(files, root), fmi3_description(root)
    ET.indent(root)
    files[_DESCRIPTION] = ET.tostring(root, encoding="UTF-8", xml_declaration=True)
    about = about_of(files[PAGE].decode())
    files[PAGE] = page(parse_description(files[_DESCRIPTION]), about, tuple(notes)).encode()
    return zipped(files)


def documented(file: Path, about: str) -> bytes:
    """A copy of another exporter's FMU, with the page that a built-in one has. `about` is HTML."""
    return zipped(_files_of(file) | {PAGE: page(Unpacked(file).description, about).encode()})


def table_fmu(
    table: InputTable,
    targets: Mapping[str, Any],
    experiment: DefaultExperiment | None = None,
    platforms: Sequence[str] = (),
) -> bytes:
    """An FMU whose outputs are the table's columns. `targets` has the variable that each feeds."""
    from casadi import SX

    from heliostore.fmi.export.builtin.description import About
    from heliostore.fmi.export.builtin.hybrid import HybridModel, Role, Variable
    from heliostore.fmi.export.builtin.packaging import fmu_files
    from heliostore.fmi.export.builtin.program import Program

    model = HybridModel("Inputs")
    for name in table.columns:
        target = targets[name]
        kind = "Real" if is_real(target) else "Boolean" if target.type == "Boolean" else "Integer"
        variable = Variable(name, kind, Role.INPUT, SX.sym(name), SX(0), SX(1), discrete=True)
        model.variables[name] = replace(
            variable, unit=attribute(target, "unit"), description=target.description
        )
    about = About("A table of inputs for other FMUs")
    with tempfile.TemporaryDirectory() as scratch:
        bare = Path(scratch, "Inputs.fmu")
        targeted = platforms or [integrator.host_platform()]
        bare.write_bytes(zipped(fmu_files(Program(model), "Inputs", about, targeted)))
        return tailor(bare, experiment=experiment, table=table, shows_table=True)


def _files_of(file: Path) -> dict[str, bytes]:
    with zipfile.ZipFile(file) as archive:
        return {entry.filename: archive.read(entry) for entry in archive.infolist() if not entry.is_dir()}


def _set_starts(root: ET.Element, starts: Mapping[str, float]) -> None:
    for variable in root.iterfind("ModelVariables/*"):
        if (value := starts.get(variable.attrib["name"])) is not None:
            texts = {"Real": repr(value), "Integer": str(round(value)), "Boolean": str(bool(value)).lower()}
            variable[0].set("start", texts[variable[0].tag])


def _take_inputs(root: ET.Element, names: Collection[str], as_outputs: bool) -> None:
    taken = []
    for index, variable in enumerate(root.iterfind("ModelVariables/*"), 1):
        if variable.attrib["name"] in names:
            variable.attrib.update(causality="output" if as_outputs else "local", variability="discrete")
            del variable[0].attrib["start"]
            taken.append(str(index))
    for unknown in root.iterfind("ModelStructure/*/*"):
        known = unknown.attrib["dependencies"].split()
        unknown.set("dependencies", " ".join(index for index in known if index not in taken))
    if not (taken and as_outputs):
        return
    (structure,) = root.findall("ModelStructure")
    for title, place in (("Outputs", 0), ("InitialUnknowns", 2)):
        if structure.find(title) is None:
            structure.insert(place, ET.Element(title))
        (group,) = structure.findall(title)
        group.extend(ET.Element("Unknown", index=index, dependencies="") for index in taken)
        group[:] = sorted(group, key=lambda unknown: int(unknown.attrib["index"]))


def _set_experiment(root: ET.Element, experiment: DefaultExperiment) -> float:
    """Returns the tolerance."""
    (element,) = root.findall("DefaultExperiment")
    settings = {
        "startTime": experiment.start,
        "stopTime": experiment.stop,
        "stepSize": experiment.step,
        "tolerance": experiment.tolerance,
    }
    element.attrib.update({key: repr(float(value)) for key, value in settings.items() if value is not None})
    return float(element.attrib["tolerance"])
