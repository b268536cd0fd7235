"""From a Modelica class to its flat text or an FMU, with omc."""

import os
import re
import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path

from heliostore.errors import InputError
from heliostore.fmi.export.model import LIBRARY, STAND_IN, Model, modelica_files
from heliostore.fmi.export.openmodelica.installation import find_msl
from heliostore.fmi.export.openmodelica.session import Reply, quoted, send

# Without CVODE, co-simulation is one Euler step for each communication step.
# The filter keeps protected variables, as the built-in exporter does.
# Without a number of processors, a hundred C compilers start at once.
FLAGS = f"--fmiFlags=s:cvode --fmiFilter=internal --numProcs={os.cpu_count() or 1}"
# By default omc fixes a parameter that only chooses between equations, and refuses one that has no value yet.
FLAT_FLAGS = (
    "--evaluateStructuralParameters=strictlyNecessary "
    "--allowNonStandardModelica=implicitParameterStartAttribute"
)
_PLACE = re.compile(r"\[(.+?):(\d+):\d+-\d+:\d+:\w+\]")


def ask(commands: Sequence[str], folder: Path, packages: Sequence[Path] = ()) -> list[Reply]:
    """Load the standard library, Heliostore and the packages, then answer the commands."""
    return _ask(commands, folder, [LIBRARY, *packages], with_msl=True)


def _ask(commands: Sequence[str], folder: Path, packages: Sequence[Path], with_msl: bool) -> list[Reply]:
    msl = find_msl()
    search = (
        f"{quoted(msl.parent)} + {quoted(os.pathsep)} + getModelicaPath()" if msl else "getModelicaPath()"
    )
    files = [_package_file(package) for package in packages]
    loads = [f"loadFile({quoted(file)})" for file in files]
    load_msl = 'loadModel(Modelica, {"4.0.0"})' if with_msl else "true"
    _, standard, *replies = send([f"setModelicaPath({search})", load_msl, *loads, *commands], folder)
    if standard.value != "true":
        raise InputError(
            'OpenModelica cannot find the Modelica Standard Library 4. Run installPackage(Modelica, "4.0.0") '
            "in omc, or name the folder that holds it in MODELICAPATH."
        )
    for file, reply in zip(files, replies, strict=False):
        if reply.value != "true":
            raise InputError(f"OpenModelica cannot load {file}:\n{_readable(reply.messages)}")
    return replies[len(loads) :]


def flat_text(model: Model) -> str:
    """The model as one class of scalar variables and equations, after the functions that it calls."""
    texts = [model.source().encode(), *(file.read_bytes() for file in modelica_files(*model.packages))]
    packages, with_msl = list(model.packages), False
    if any(re.search(rb"Heliostore|Modelica|Complex", text) for text in texts):  # they take seconds to load
        with_msl = find_msl() is not None
        packages = [*([] if with_msl else [STAND_IN]), LIBRARY, *packages]
    with tempfile.TemporaryDirectory(prefix="heliostore-omc-", ignore_cleanup_errors=True) as scratch:
        commands = [
            f"setCommandLineOptions({quoted(FLAT_FLAGS)})",
            f"loadString({quoted(model.source())})",
            f'writeFile("flat.mo", instantiateModel({model.identifier}))',
        ]
        replies = _ask(commands, Path(scratch), packages, with_msl)
        flat = Path(scratch, "flat.mo")
        text = flat.read_text(encoding="utf-8", errors="replace") if flat.exists() else ""
    if not text.strip():
        messages = _readable("\n".join(reply.messages for reply in replies))
        raise InputError(f"OpenModelica cannot compile {model.name}:\n{messages}")
    return text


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
