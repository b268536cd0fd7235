"""From a Modelica class to an FMU with omc."""

import os
import re
import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path

from heliostore.errors import InputError
from heliostore.fmi.export.model import LIBRARY, Model
from heliostore.fmi.export.openmodelica.installation import find_msl
from heliostore.fmi.export.openmodelica.session import Reply, quoted, send

# Without CVODE, co-simulation is one Euler step for each communication step.
# The filter keeps protected variables, as the built-in exporter does.
# Without a number of processors, a hundred C compilers start at once.
FLAGS = f"--fmiFlags=s:cvode --fmiFilter=internal --numProcs={os.cpu_count() or 1}"
_PLACE = re.compile(r"\[(.+?):(\d+):\d+-\d+:\d+:\w+\]")


def ask(commands: Sequence[str], folder: Path, packages: Sequence[Path] = ()) -> list[Reply]:
    """Load the standard library, Heliostore and the packages, then answer the commands."""
    msl = find_msl()
    search = (
        f"{quoted(msl.parent)} + {quoted(os.pathsep)} + getModelicaPath()" if msl else "getModelicaPath()"
    )
    files = [_package_file(package) for package in (LIBRARY, *packages)]
    loads = [f"loadFile({quoted(file)})" for file in files]
    _, standard, *replies = send(
        [f"setModelicaPath({search})", 'loadModel(Modelica, {"4.0.0"})', *loads, *commands], folder
    )
    if standard.value != "true":
        raise InputError(
            'OpenModelica cannot find the Modelica Standard Library 4. Run installPackage(Modelica, "4.0.0") '
            "in omc, or name the folder that holds it in MODELICAPATH."
        )
    for file, reply in zip(files, replies, strict=False):
        if reply.value != "true":
            raise InputError(f"OpenModelica cannot load {file}:\n{_readable(reply.messages)}")
    return replies[len(loads) :]


def export(model: Model, destination: Path) -> None:
    """Write an FMI 2.0 FMU for Model Exchange and Co-Simulation."""
    with tempfile.TemporaryDirectory(prefix="heliostore-omc-", ignore_cleanup_errors=True) as scratch:
        commands = [
            f"setCommandLineOptions({quoted(FLAGS)})",
            f"loadString({quoted(model.source())})",
            f'buildModelFMU({model.identifier}, version="2.0", fmuType="me_cs", platforms={{"static"}})',
        ]
        replies = ask(commands, Path(scratch), model.packages)
        built = next(Path(scratch).glob("*.fmu"), None)
        if built is None:
            messages = "\n".join(reply.messages for reply in replies)
            raise InputError(f"OpenModelica cannot export {model.name}:\n{_readable(messages)}")
        shutil.copyfile(built, destination)


def _package_file(package: Path) -> Path:
    file = package / "package.mo" if package.is_dir() else package
    if not file.is_file():
        raise InputError(f"There is no {file}. Name a .mo file, or a folder that holds a package.mo.")
    return file.resolve()


def _readable(messages: str) -> str:
    """The compiler's messages with `file:line:` as editors read it, and without its notes."""
    lines = _PLACE.sub(r"\1:\2:", messages).splitlines()
    kept = [line for line in lines if line.strip() and not line.startswith("Notification:")]
    return "\n".join(kept if len(kept) <= 40 else [*kept[:15], "...", *kept[-25:]])
