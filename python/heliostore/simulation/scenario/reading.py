"""From a TOML file and overrides to a checked scenario."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from heliostore.errors import InputError
from heliostore.files.toml_file import read_toml
from heliostore.simulation.scenario.base import Scenario
from heliostore.simulation.scenario.checking import checked
from heliostore.simulation.scenario.overrides import merged, overridden


def tables_of(source: str | Path | Mapping[str, Any]) -> Mapping[str, Any]:
    if isinstance(source, Mapping):
        return source
    return read_toml(Path(source).expanduser(), "scenario", "`heliostore init` writes one.")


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
        document = {"name": path.stem[:200], **tables_of(path)}
        folder, origin = path.absolute().parent, str(path)
    if not overrides:
        return checked(Scenario, document, folder, origin)
    try:
        scenario = checked(Scenario, document, folder, origin)
    except InputError:
        # The overrides may supply what the file lacks.
        return checked(Scenario, merged(document, overrides), folder, origin)
    return overridden(scenario, folder, overrides, origin)
