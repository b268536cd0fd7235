"""A design as a Modelica package that runs with no Python."""

import html
import io
import tomllib
from collections.abc import Mapping
from pathlib import Path

import numpy as np
import tomli_w

from heliostore import __version__
from heliostore.errors import InputError
from heliostore.files import write_files
from heliostore.files.section import BUNDLED_PREFIX
from heliostore.fmi.export.model import LIBRARY
from heliostore.simulation import export_record
from heliostore.simulation.assembly import Source, class_text, classes_of, modifiers, quoted
from heliostore.simulation.export_record import ExportRecord, start_of
from heliostore.simulation.own_model import FEED, INPUTS
from heliostore.studies.batch.input_files import InputFiles
from heliostore.studies.export.design import Design
from heliostore.studies.export.literals import literal, literals

TABLE = "Resources/inputs.txt"
TOLERANCE = 1e-6


def write_package(design: Design, name: str, folder: Path, force: bool) -> list[Path]:
    package = folder / name
    if (
        not force
        and package.exists()
        and (edited := export_record.edited_files(package) if package.is_dir() else [name])
    ):
        raise InputError(
            f"{package} holds work that an export did not write: {', '.join(edited[:5])}. "
            "Choose another --name or --out, or replace it with --force."
        )
    files = _classes(design, name) | _scenario(design, name, package) | {TABLE: _table(design)}
    setup = design.setup
    fmu = setup.built.fmu
    values = fmu.checked_parameters(setup.parameters)
    record = ExportRecord(
        values,
        {one: start_of(fmu.variables[one]) for one in values},
        classes_of(setup.components),
        {path: export_record.digest(content) for path, content in files.items()},
    )
    contents = {package / path: content for path, content in files.items()}
    outdated = [file for file in export_record.unedited_files(package) if file not in contents]
    write_files({**contents, package / export_record.FILE: record.text(), **_library_beside(folder)})
    for file in outdated:
        file.unlink()
    return [package / "package.mo"]


def _classes(design: Design, name: str) -> dict[str, str | bytes]:
    setup = design.setup
    values = literals(setup.built.fmu, setup.parameters)
    records = _fitted_records(design, values)
    classes = {
        "Run": _run(design, values),
        "Inputs": _inputs(design),
        "Recorded": _recorded(design, name),
        **records,
    }
    own = [package.stem for package in setup.built.model.packages]
    uses = ", ".join(['Modelica(version = "4.0.0")', f'Heliostore(version = "{__version__}")'])
    about = [*design.about, "Open Run, and simulate it.", *(f"Load {one} first." for one in own)]
    root = (
        f"within;\npackage {name} {quoted(setup.scenario.name)}\n  extends Modelica.Icons.Package;\n"
        f"  annotation (\n    uses({uses}),\n    {_documentation(about)});\nend {name};\n"
    )
    return {
        "package.mo": root,
        "package.order": "".join(f"{one}\n" for one in classes),
        **{f"{one}.mo": f"within {name};\n{text}" for one, text in classes.items()},
    }


def _run(design: Design, values: Mapping[str, str]) -> str:
    setup = design.setup
    settings = f"StopTime = {design.times[-1]:.0f}, Interval = {design.step:g}, Tolerance = {TOLERANCE:g}"
    source = Source(
        FEED,
        f'replaceable Recorded {FEED} constrainedby Inputs "Weather, load and any plan"',
        f"experiment({settings}),\n    {_documentation(design.about)}",
    )
    if setup.is_assembled:
        return class_text("Run", setup.components, values, setup.scenario.name, source)
    model, fmu = setup.built.model, setup.built.fmu
    paths = {name: path for path, name in model.inputs.items()}
    fed = {paths.get(name, name): f"{FEED}.{name}" for name in design.inputs}
    outputs = [
        f"  output {fmu.variables[one].type} {one} = system.{one};"
        for one in fmu.outputs
        if one.isidentifier()
    ]
    lines = [
        f"model Run {quoted(setup.scenario.name)}",
        f"  {source.declaration}",
        "    annotation (Placement(transformation(extent = {{-90, -20}, {-50, 20}})));",
        f"  {model.name} system({modifiers({**fed, **values}, '    ', model.redeclare)})",
        "    annotation (Placement(transformation(extent = {{-20, -50}, {80, 50}})));",
        *outputs,
        f"  annotation (\n    {source.annotation});",
    ]
    return "\n".join([*lines, "end Run;", ""])


def _fitted_records(design: Design, values: dict[str, str]) -> dict[str, str]:
    """Moves the values of each fit into a record of its own."""
    records = {}
    for part in design.setup.parts if design.setup.is_assembled else ():
        for path, base in part.fitted_records().items():
            record = f"Fitted{part.name[0].upper()}{part.name[1:]}"
            own = [name for name in values if name.startswith(f"{path}.")]
            fields = {name.removeprefix(f"{path}."): values.pop(name) for name in own}
            values[path] = f"{record}()"
            body = f"  extends {base}({modifiers(fields, '    ')});" if fields else f"  extends {base};"
            records[record] = f'record {record} "From a fit to measurements"\n{body}\nend {record};\n'
    return records


def _inputs(design: Design) -> str:
    variables = design.setup.built.fmu.variables
    lines = [
        'block Inputs "What the system meets. A scenario that names Run puts its own values here"',
        f"  extends {INPUTS};",
    ]
    for name, values in design.inputs.items():
        unit = f"(unit = {quoted(variables[name].unit)})" if variables[name].unit else ""
        first = literal(float(np.ravel(values)[0]))
        lines.append(f"  Real {name}{unit} = {first} {quoted(variables[name].description or name)};")
    return "\n".join([*lines, "end Inputs;", ""])


def _recorded(design: Design, name: str) -> str:
    columns = {one: f"table.y[{place}]" for place, one in enumerate(design.columns, start=1)}
    if not columns:
        return 'block Recorded "The inputs of the export"\n  extends Inputs;\nend Recorded;\n'
    settings = {
        "tableOnFile": "true",
        "tableName": '"inputs"',
        "fileName": f'Modelica.Utilities.Files.loadResource("modelica://{name}/{TABLE}")',
        "columns": f"2:{len(columns) + 1}",
        "smoothness": "Modelica.Blocks.Types.Smoothness.ConstantSegments",
        "extrapolation": "Modelica.Blocks.Types.Extrapolation.HoldLastPoint",
    }
    return (
        f'block Recorded "The inputs of the export, from {TABLE}"\n'
        f"  extends Inputs({modifiers(columns, '    ')});\n"
        f"  Modelica.Blocks.Sources.CombiTimeTable table({modifiers(settings, '    ')})\n"
        "    annotation (Placement(transformation(extent = {{-20, -20}, {20, 20}})));\nend Recorded;\n"
    )


def _table(design: Design) -> str:
    rows, text = np.column_stack([design.times, *design.columns.values()]), io.StringIO()
    text.write(f"#1\n# time {' '.join(design.columns)}\ndouble inputs({rows.shape[0]}, {rows.shape[1]})\n")
    np.savetxt(text, rows, fmt=["%.0f", *["%.7g"] * len(design.columns)])
    return text.getvalue()


def _scenario(design: Design, name: str, package: Path) -> dict[str, str | bytes]:
    """The scenario for the package's own class, with its files, so that the folder can be moved."""
    scenario = design.setup.scenario
    if not design.setup.is_assembled or design.setup.conditions.sources.given:
        return {}
    files: dict[str, str | bytes] = {}
    text = scenario.with_overrides({"system": f"{name}.Run", "package": str(package.absolute())}).to_toml(
        package
    )
    for key, (path,) in InputFiles(scenario).of({}).items():
        if not path.startswith(BUNDLED_PREFIX):
            inside = f"Resources/{key.rpartition('.')[0]}/{Path(path).name}"
            files[inside] = Path(path).read_bytes()
            text = _with_value(text, key, inside)
    return files | {"scenario.toml": text}


def _with_value(text: str, key: str, value: str) -> str:
    document = table = tomllib.loads(text)
    *path, last = key.split(".")
    for step in path:
        table = table[int(step) - 1] if isinstance(table, list) else table[step]
    if last not in table:  # a PAN file that was given as the module
        last = "module"
    table[last] = value
    return tomli_w.dumps(document)


def _library_beside(folder: Path) -> dict[Path, bytes]:
    """OpenModelica finds a library that lies beside the package. One that is there already stays."""
    target = folder / f"{LIBRARY.name} {__version__}"
    files = () if target.exists() else LIBRARY.rglob("*")
    return {target / file.relative_to(LIBRARY): file.read_bytes() for file in files if file.is_file()}


def _documentation(paragraphs: list[str]) -> str:
    body = "".join(f"<p>{html.escape(one, quote=False)}</p>" for one in paragraphs)
    return f"Documentation(info = {quoted(f'<html>{body}</html>')})"
