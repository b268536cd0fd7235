"""The three forms in which a scenario leaves Python."""

import io
import re
import unicodedata
from collections.abc import Sequence
from pathlib import Path
from typing import Literal

import numpy as np

from heliostore.errors import InputError
from heliostore.files import write_files
from heliostore.fmi.export import build_fmu
from heliostore.fmi.runtime import Fmu
from heliostore.fmi.ssp import Component, System, ssp_bytes
from heliostore.fmi.tailor import DefaultExperiment, InputTable, can_tailor, tailor
from heliostore.simulation.running import Simulation
from heliostore.simulation.scenario.base import Scenario
from heliostore.studies.batch.cases import prepared
from heliostore.studies.export.design import Design, design_of
from heliostore.studies.export.package import write_package

FORMS = ("modelica", "fmu", "ssp")
TAKEN_NAMES = re.compile(
    "Heliostore|Modelica|ModelicaServices|Complex|Run|Inputs|Recorded|Real|Integer|Boolean|String|time|"
    "algorithm|and|annotation|block|break|class|connect|connector|constant|constrainedby|der|discrete|"
    "each|else|elseif|elsewhen|encapsulated|end|enumeration|equation|expandable|extends|external|false|"
    "final|flow|for|function|if|import|impure|in|initial|inner|input|loop|model|not|operator|or|outer|"
    "output|package|parameter|partial|protected|public|pure|record|redeclare|replaceable|return|stream|"
    "then|true|type|when|while|within"
)
JUMP_S = 1e-3
TOLERANCE = 1e-6


def export_scenario(
    scenario: Simulation | Scenario | str | Path,
    to: Literal["modelica", "fmu", "ssp"],
    out: str | Path = ".",
    name: str | None = None,
    *,
    with_inputs: bool = False,
    fmi: int = 2,
    platforms: Sequence[str] = (),
    force: bool = False,
) -> list[Path]:
    """Write a scenario's system, with its values and inputs, for other tools. Returns what to open."""
    if to not in FORMS:
        raise InputError(f"A scenario cannot be exported as {to!r}. Choose {', '.join(FORMS)}.")
    if fmi not in ((2, 3) if to == "fmu" else (2,)) or (platforms and to == "modelica"):
        raise InputError("--fmi 3 is for --to fmu, and --platform for --to fmu or ssp. Leave it out.")
    if name is not None and not is_class_name(name):
        raise InputError(f"{name!r} cannot name a Modelica package. Use one such as {class_name(name)!r}.")
    design = design_of(prepared(scenario))
    name, folder = name or class_name(design.setup.scenario.name), Path(out)
    if to == "modelica":
        return write_package(design, name, folder, force)
    fmu = build_fmu(design.setup.built.model, "builtin", platforms)
    if not can_tailor(Fmu(fmu)):
        raise InputError(
            f"{design.setup.scenario.system} needs OpenModelica's exporter, whose FMUs cannot take a "
            "scenario's values. Export it with --to modelica, and make the FMU of Run in OMEdit."
        )
    files = _fmu(design, fmu, name, with_inputs, fmi) if to == "fmu" else _ssp(design, fmu, name, platforms)
    write_files({folder / file: content for file, content in files.items()})
    return [folder / file for file in files]


def is_class_name(name: str) -> bool:
    return bool(re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,99}", name)) and not TAKEN_NAMES.fullmatch(name)


def class_name(text: str) -> str:
    plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    name = "".join(word[0].upper() + word[1:] for word in re.findall(r"[A-Za-z0-9]+", plain))[:60]
    return name if is_class_name(name) else f"Site{name}"


def _experiment(design: Design) -> DefaultExperiment:
    return DefaultExperiment(stop=float(design.times[-1]), step=design.step, tolerance=TOLERANCE)


def _fmu(design: Design, fmu: Path, name: str, with_inputs: bool, fmi: int) -> dict[str, str | bytes]:
    starts = {one: float(np.ravel(values)[0]) for one, values in design.inputs.items()}
    values = design.setup.parameters | ({} if with_inputs else starts)
    table = InputTable(design.times, design.inputs) if with_inputs else None
    beside = {} if with_inputs else {f"{name}_inputs.csv": _input_csv(design)}
    notes = [*design.about, *(f"Its inputs are in {file}." for file in beside)]
    archive = tailor(
        fmu, values, experiment=_experiment(design), table=table, version=fmi, name=name, notes=notes
    )
    return {f"{name}.fmu": archive, **beside}


def _input_csv(design: Design) -> str:
    """Each value stands again just before the next, so that it holds in tools that interpolate."""
    times = np.column_stack([design.times, design.times + design.step - JUMP_S]).ravel()[:-1]
    columns = [np.broadcast_to(one, design.times.shape).repeat(2)[:-1] for one in design.inputs.values()]
    text = io.StringIO()
    text.write(",".join(["time", *design.inputs]) + "\n")
    np.savetxt(text, np.column_stack([times, *columns]), ["%.13g", *["%.7g"] * len(columns)], ",")
    return text.getvalue()


def _ssp(design: Design, fmu: Path, name: str, platforms: Sequence[str]) -> dict[str, str | bytes]:
    values = design.setup.built.fmu.checked_parameters(design.setup.parameters)
    system = System(name, [Component("system", fmu, values)], experiment=_experiment(design))
    table = InputTable(design.times, {f"system.{one}": column for one, column in design.inputs.items()})
    return {f"{name}.ssp": ssp_bytes(system, table, platforms)}
