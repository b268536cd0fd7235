"""`heliostore doctor`."""

import math
import platform
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import typer

from heliostore import __version__
from heliostore.cli.options import console
from heliostore.errors import InputError, SimulationError
from heliostore.files import cache_folder

EXTRAS = {
    "ziglang": ("export --platform", "pip install ziglang"),
    "distributed": ("sweep --scheduler", "pip install distributed"),
    "openpyxl": ("xlsx files", "pip install openpyxl"),
    "pyfmi": ("--runtime pyfmi", "conda install -c conda-forge pyfmi"),
}
PROBE = "model Probe output Real x(start = 1, fixed = true); equation der(x) = -x; end Probe;"


def command() -> None:
    """Check the installation, and say how to add what is missing."""
    console().print(f"Heliostore {__version__}, Python {platform.python_version()} on {sys.platform}\n")
    required = [
        _report("Cache", _cache, "FAILED"),
        _report("C compiler", _compiler, "FAILED"),
        _report("Built-in exporter", _export_and_run, "FAILED"),
        _report("Library", _library, "FAILED"),
    ]
    _report("OpenModelica", _openmodelica)
    _report("Standard library", _standard_library)
    for package in EXTRAS:
        _report(package, partial(_extra, package))
    if not all(required):
        console().print("\nHeliostore cannot simulate until what FAILED is put right.")
        raise typer.Exit(1)
    console().print("\nReady to simulate. What is absent is optional.")


def _report(subject: str, check: Callable[[], str], failure: str = "absent") -> bool:
    from rich.table import Column, Table
    from rich.text import Text

    try:
        status, finding = "ok", check()
    except Exception as error:  # a broken installation can raise anything, and that is the finding
        status, finding = failure, str(error)
    line = Table.grid(Column(width=8), Column(width=19), Column(overflow="fold"))
    line.add_row(Text(status, {"ok": "green", "absent": "yellow"}.get(status, "bold red")), subject, finding)
    console().print(line)
    return status == "ok"


def _cache() -> str:
    folder = cache_folder()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise InputError(f"Cannot write to {folder}: {error.strerror}. Set HELIOSTORE_CACHE.") from error
    size = sum(file.stat().st_size for file in folder.rglob("*") if file.is_file())
    return f"{folder} ({size / 1e6:,.0f} MB; safe to delete)"


def _compiler() -> str:
    import subprocess

    from heliostore.fmi import integrator

    compiler = integrator.compiler(integrator.host_platform())
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "probe.c").write_text("#include <math.h>\ndouble f(double x) { return exp(x); }\n")
        try:
            subprocess.run(
                [*compiler, "-c", "probe.c"], cwd=folder, capture_output=True, timeout=600, check=True
            )
        except (OSError, subprocess.SubprocessError) as error:
            raise InputError(f"{error}. Install gcc or clang with their headers, or correct CC.") from error
    return " ".join(compiler)


def _export_and_run() -> str:
    from heliostore.fmi.export import Model, build_fmu
    from heliostore.fmi.runtime import Fmu

    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "Probe.mo")
        source.write_text(PROBE)
        result = Fmu(build_fmu(Model("Probe", (source,)))).simulate([0, 1])["x"][-1]
    if not math.isclose(result, math.exp(-1), rel_tol=1e-3):
        raise SimulationError(f"A test model gave {result:g} for 1/e. Try another C compiler with CC.")
    return "compiled and ran a test model"


def _library() -> str:
    from heliostore.fmi.export.catalogue import Catalogue
    from heliostore.fmi.export.model import LIBRARY

    return f"{LIBRARY / 'package.mo'} ({len(Catalogue().fmus())} models to export)"


def _openmodelica() -> str:
    from heliostore.fmi.export.openmodelica import find_omc, version

    return f"{version()} at {find_omc()}"


def _standard_library() -> str:
    from heliostore.fmi.export.openmodelica import find_msl

    if msl := find_msl():
        return str(msl)
    raise InputError(
        "For OpenModelica, and for your own models that use it. Name its folder in MODELICAPATH."
    )


def _extra(package: str) -> str:
    from importlib.metadata import PackageNotFoundError, version

    purpose, remedy = EXTRAS[package]
    try:
        return f"{version(package)}, for {purpose}"
    except PackageNotFoundError:
        raise InputError(f"For {purpose}: {remedy}") from None
