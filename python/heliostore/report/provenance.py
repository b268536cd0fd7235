"""The inputs and versions behind a report."""

import platform
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pydantic import BaseModel

from heliostore import __version__
from heliostore.files.prepared import prepared
from heliostore.files.section import ResolvedPath, given
from heliostore.report.page import Section, Table

if TYPE_CHECKING:
    from heliostore.report.record import Record
    from heliostore.simulation.scenario.base import Scenario

TOOLS = {
    "builtin": ("rumoca", "casadi"),
    "openmodelica": ("OMPython",),
    "native": (),
    "fmpy": ("FMPy",),
    "pyfmi": ("PyFMI",),
}


def subtitle(record: "Record", kind: str) -> str:
    weather = record.result.weather
    return f"{kind} · {weather.site.name or Path(weather.source).name} · {record.length}"


def section(record: "Record") -> Section:
    result, site = record.result, record.result.weather.site
    facts = [("Weather", Path(result.weather.source).name)]
    if site.latitude is not None and site.longitude is not None:
        north, east = "NS"[site.latitude < 0], "EW"[site.longitude < 0]
        position = f"{abs(site.latitude):.2f}° {north}, {abs(site.longitude):.2f}° {east}"
        facts.append(("Site", f"{position}, {site.altitude:,.0f} m"))
    facts += [
        ("Clock", f"Local standard time, UTC{site.utc_offset:+g}"),
        ("Steps", f"{len(record):,} of {record.step:,} s"),
        ("Error of the energy balance", f"{record.summary['balance_error']:.0e}"),
    ]
    if "hydrogen_balance_error" in record.summary:
        facts.append(("Error of the hydrogen balance", f"{record.summary['hydrogen_balance_error']:.0e}"))
    facts += [
        ("Exporter", _with_tools(result.exporter)),
        ("Runtime", _with_tools(result.runtime)),
        ("Heliostore", __version__),
        ("Python", platform.python_version()),
        ("Libraries", prepared(_versions, "pvlib", "numpy", "pandas")),
    ]
    return Section("Inputs and versions", [scenario_table(record.scenario), Table("The run", facts)])


def scenario_table(scenario: "Scenario") -> Table:
    rows = [(name, _text(value)) for name, value in given(scenario).items() if value is not None]
    return Table("Scenario; other keys have their defaults", rows)


def _keys(table: BaseModel | dict[str, Any], prefix: str = "") -> Iterator[str]:
    for name, value in (given(table) if isinstance(table, BaseModel) else table).items():
        if isinstance(value, BaseModel | dict):
            yield from _keys(value, f"{prefix}{name}.")
        elif value is not None:
            yield f"{prefix}{name} = {_text(value)}"


def _text(value: Any) -> str:
    if isinstance(value, BaseModel | dict):
        return "\n".join(_keys(value))
    if isinstance(value, ResolvedPath):
        return Path(value).name  # a report is passed on; the folders of its author's machine are not
    if isinstance(value, tuple | list) and value and isinstance(value[0], BaseModel):
        return "\n\n".join(map(_text, value))
    if isinstance(value, tuple | list):
        return ", ".join(map(_text, value))
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.10g}" if isinstance(value, float) else str(value)


def _with_tools(choice: str) -> str:
    versions = prepared(_versions, *TOOLS[choice])
    return f"{choice} ({versions})" if versions else choice


def _versions(*packages: str) -> str:
    from importlib import metadata

    found = (next(iter(metadata.distributions(name=package)), None) for package in packages)
    return ", ".join(f"{name} {one.version}" for name, one in zip(packages, found, strict=True) if one)
