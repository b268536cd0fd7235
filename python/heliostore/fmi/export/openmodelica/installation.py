"""Finding OpenModelica and the Modelica Standard Library on this machine."""

import os
import re
import shutil
import subprocess
from functools import cache
from pathlib import Path

from heliostore.errors import InputError
from heliostore.fmi.export.model import Model

HOW_TO_INSTALL = (
    "Install it from https://openmodelica.org/download, then put omc on the PATH or set OPENMODELICAHOME"
)


def find_omc() -> Path | None:
    home = os.environ.get("OPENMODELICAHOME")
    found = (home and shutil.which("omc", path=Path(home, "bin"))) or shutil.which("omc")
    return Path(found).absolute() if found else None


def required_omc() -> Path:
    omc = find_omc()
    if omc is None:
        raise InputError(f"OpenModelica (omc) was not found. {HOW_TO_INSTALL}; or use --exporter builtin.")
    return omc


def flattens(model: Model) -> bool:
    """Whether omc is the built-in exporter's front end for this model. For the library's it never is."""
    chosen = os.environ.get("HELIOSTORE_FRONTEND", "")
    if chosen not in ("", "rumoca"):
        raise InputError(f"HELIOSTORE_FRONTEND may be rumoca or empty, not {chosen!r}.")
    return bool(model.packages) and not chosen and find_omc() is not None


def fingerprint() -> str:
    """Changes when another omc is installed, and costs no process."""
    omc = required_omc().resolve()
    return f"{omc} {omc.stat().st_size} {omc.stat().st_mtime_ns}"


def version() -> str:
    """The version, as in `v1.25.7`."""
    return _version(required_omc())


@cache
def _version(omc: Path) -> str:
    try:
        answer = subprocess.run([omc, "--version"], capture_output=True, text=True, timeout=60, check=True)
    except (OSError, subprocess.SubprocessError) as error:
        reason = getattr(error, "stderr", None) or error
        raise InputError(f"{omc} does not run: {str(reason).strip()}. {HOW_TO_INSTALL}.") from error
    return answer.stdout.strip().removeprefix("OpenModelica ")


def find_msl() -> Path | None:
    """The folder of a real Modelica Standard Library 4; the oldest in the first place that has one."""
    for place in _library_folders():
        for package in sorted(place.glob("Modelica*/package.mo")):
            if re.fullmatch(r"Modelica( 4\..*)?", package.parent.name):
                return package.parent
    return None


def _library_folders() -> list[Path]:
    listed = (os.environ.get(variable, "") for variable in ("MODELICAPATH", "OPENMODELICALIBRARY"))
    folders = [Path(entry).absolute() for entries in listed for entry in entries.split(os.pathsep) if entry]
    if home := os.environ.get("APPDATA") or os.environ.get("HOME"):
        folders.append(Path(home, ".openmodelica", "libraries"))
    if omc := find_omc():
        folders.append(omc.resolve().parents[1] / "lib" / "omlibrary")
    return [folder for folder in folders if os.access(folder, os.R_OK | os.X_OK)]
