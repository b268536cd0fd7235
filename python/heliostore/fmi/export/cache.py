"""Builds are kept under a digest of everything that went into them."""

import hashlib
import zipfile
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from heliostore import __version__
from heliostore.errors import HeliostoreError, InputError, suggestion
from heliostore.files import built_once, cache_folder
from heliostore.files.eviction import make_room, mark_as_used
from heliostore.fmi import integrator
from heliostore.fmi.export import openmodelica
from heliostore.fmi.export.choices import keeping_modifiers
from heliostore.fmi.export.model import LIBRARY, Model, Refusal, modelica_files, resource_files

EXPORTERS = ("builtin", "openmodelica")
_NOTES = "documentation/heliostore-notes.txt"


def build_fmu(model: Model | str, exporter: str = "builtin", platforms: Sequence[str] = ()) -> Path:
    """Export a class as an FMI 2.0 FMU, unless the cache holds it. Returns its path in the cache."""
    chosen = Model(model) if isinstance(model, str) else model
    if exporter not in EXPORTERS:
        raise InputError(f"There is no exporter {exporter!r}; choose builtin or openmodelica.")
    for platform in platforms:
        if platform not in integrator.PLATFORMS:
            known = ", ".join(integrator.PLATFORMS)
            hint = suggestion(platform, integrator.PLATFORMS)
            raise InputError(f"There is no platform {platform!r}; choose from {known}.{hint}")
    targets = sorted(set(platforms)) or [integrator.host_platform()]
    if exporter == "openmodelica" and targets != [integrator.host_platform()]:
        raise InputError("OpenModelica builds for this platform only. Use --exporter builtin for others.")

    def build(destination: Path) -> None:
        make_room()
        complete = keeping_modifiers(chosen)
        if exporter == "openmodelica":
            openmodelica.export(complete, destination)
            return
        from heliostore.fmi.export.builtin import packaging

        try:
            packaging.export(complete, destination, targets)
        except Refusal as refusal:
            if not openmodelica.flattens(chosen) or targets != [integrator.host_platform()]:
                raise
            _hand_over(complete, destination, refusal)

    digest = _digest(chosen, exporter, targets)
    path = built_once(cache_folder() / "fmus" / digest / f"{chosen.identifier}.fmu", build)
    mark_as_used(path.parent)
    return path


def export_notes(fmu: Path) -> list[str]:
    """What a user should be told of how this FMU was made."""
    with zipfile.ZipFile(fmu) as archive:
        return archive.read(_NOTES).decode().splitlines() if _NOTES in archive.namelist() else []


def _hand_over(model: Model, destination: Path, refusal: Refusal) -> None:
    try:
        openmodelica.export(model, destination)
    except HeliostoreError as error:
        raise type(error)(f"{error}\nNor can the built-in exporter: {refusal.reason}.") from None
    with zipfile.ZipFile(destination, "a") as archive:
        archive.writestr(
            _NOTES,
            f"{model.name} went to the OpenModelica exporter, whose FMUs run slower. "
            f"The built-in one refused it: {refusal.reason}.",
        )


def _digest(model: Model, exporter: str, platforms: list[str]) -> str:
    tools = [integrator.host_machine(), version("casadi"), version("rumoca")] if exporter == "builtin" else []
    if exporter == "openmodelica" or openmodelica.flattens(model):
        tools.append(openmodelica.fingerprint())
    if model.packages:
        tools.append(str(openmodelica.find_msl()))
    digest = hashlib.sha256(repr((model.source(), exporter, __version__, tools, platforms)).encode())
    folders = (Path(__file__).parent, integrator.FOLDER)
    own = sorted(f for folder in folders for f in folder.rglob("*") if f.suffix in (".py", ".c", ".h", ".mo"))
    for file in (*own, *modelica_files(LIBRARY, *model.packages), *resource_files(*model.packages)):
        digest.update(file.name.encode() + hashlib.sha256(file.read_bytes()).digest())
    return digest.hexdigest()[:24]
