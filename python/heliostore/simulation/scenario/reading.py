"""From a TOML file and overrides to a checked scenario."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ValidationError

from heliostore.errors import InputError
from heliostore.files.messages import explain
from heliostore.files.section import Section, given
from heliostore.files.toml_file import read_toml
from heliostore.simulation.scenario.base import FORMAT_VERSION, Scenario
from heliostore.simulation.systems import system_named

MAX_KEY_DEPTH = 20


def load_scenario(
    source: str | Path | Mapping[str, Any], overrides: Mapping[str, Any] | None = None
) -> Scenario:
    """Read a scenario from a TOML file, or take its tables from a dictionary.

    `overrides` maps dotted keys, such as `pv.parallel`, to the values that replace the file's.
    """
    if isinstance(source, Mapping):
        document, folder, origin = dict(source), Path.cwd(), "The scenario"
    else:
        path = Path(source).expanduser()
        document = {"name": path.stem[:200], **read_toml(path, "scenario", "`heliostore init` writes one.")}
        folder, origin = path.absolute().parent, str(path)
    if not overrides:
        return _checked(document, folder, origin)
    try:
        scenario = _checked(document, folder, origin)
    except InputError:
        # The overrides may supply what the file lacks.
        return _checked(_merged(document, overrides), folder, origin)
    return overridden(scenario, overrides, origin)


def overridden(scenario: Scenario, overrides: Mapping[str, Any], origin: str = "The scenario") -> Scenario:
    """Sections that no override touches are passed on as they are, which keeps this cheap."""
    document = given(scenario)
    if overrides.get("system", scenario.system) != scenario.system:
        document = {key: _opened(value) for key, value in document.items()}
    return _checked(_merged(document, overrides), scenario.folder, origin)


def check_format_version(document: Mapping[str, Any], origin: str) -> None:
    version = document.get("format_version", FORMAT_VERSION)
    if isinstance(version, int) and version > FORMAT_VERSION:
        raise InputError(
            f"{origin} has format_version {version}, and this Heliostore reads up to {FORMAT_VERSION}. "
            "Upgrade Heliostore."
        )


def _checked(document: dict[str, Any], folder: Path, origin: str) -> Scenario:
    check_format_version(document, origin)
    scenario_type = system_named(document.get("system", "stand-alone"), "package" in document).scenario_type
    try:
        return scenario_type.model_validate(document, context={"folder": folder})
    except ValidationError as error:
        raise InputError(explain(error, scenario_type, origin)) from None
    except RecursionError:
        raise InputError(f"{origin} has tables nested far too deeply.") from None


def _merged(document: dict[str, Any], overrides: Mapping[str, Any]) -> dict[str, Any]:
    paths = {key: _path(key) for key in overrides}
    merged = dict(document)
    for table, *rest in paths.values():
        if rest and isinstance(section := document.get(table), Section):
            dropped = section.superseded_by(rest[0])
            merged[table] = {key: v for key, v in _opened(merged[table]).items() if key not in dropped}
    for key, value in overrides.items():
        merged = _with_value(merged, paths[key], value, key)
    return merged


def _path(key: str) -> list[str]:
    path = str(key).split(".", 1 if str(key).startswith("parameters.") else MAX_KEY_DEPTH)
    if not all(path):
        raise InputError(f"{key!r} is not a scenario key. Write section.key, as in pv.parallel.")
    return path


def _with_value(table: Any, path: list[str], value: Any, key: str) -> dict[str, Any]:
    table = _opened(table)
    if not isinstance(table, Mapping):
        raise InputError(f"Cannot set {key}: {key.removesuffix('.' + '.'.join(path))} is not a table.")
    name, *rest = path
    others = {other: held for other, held in table.items() if other != name}
    if rest:
        inner = table.get(name)
        return others | {name: _with_value({} if inner is None else inner, rest, value, key)}
    if value is None:
        return others
    return others | {name: value.tolist() if hasattr(value, "tolist") else value}  # NumPy's numbers too


def _opened(value: Any) -> Any:
    return given(value) if isinstance(value, BaseModel) else value
