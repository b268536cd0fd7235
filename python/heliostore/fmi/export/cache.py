"""Builds are kept under a digest of everything that went into them."""

import hashlib
from collections.abc import Sequence
from pathlib import Path

from heliostore import __version__
from heliostore.errors import InputError, suggestion
from heliostore.files import built_once, cache_folder
from heliostore.fmi import integrator
from heliostore.fmi.export.model import LIBRARY, Model, modelica_files

EXPORTERS = ("builtin", "openmodelica")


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
        if exporter == "builtin":
            from heliostore.fmi.export.builtin import packaging

            packaging.export(chosen, destination, targets)
        else:
            from heliostore.fmi.export import openmodelica

            openmodelica.export(chosen, destination)

    digest = _digest(chosen, exporter, targets)
    return built_once(cache_folder() / "fmus" / digest / f"{chosen.identifier}.fmu", build)


def _digest(model: Model, exporter: str, platforms: list[str]) -> str:
    tools = Path(__file__).parent
    if exporter == "builtin":
        version, folders = (
            integrator.host_machine(),
            [tools / "builtin", tools / "outline", integrator.FOLDER],
        )
    else:
        from heliostore.fmi.export import openmodelica

        version, folders = openmodelica.version(), [tools / "openmodelica"]
    digest = hashlib.sha256(repr((model.source(), exporter, __version__, version, platforms)).encode())
    own = sorted(f for folder in folders for f in folder.rglob("*") if f.suffix in (".py", ".c", ".h", ".mo"))
    for file in (*own, *modelica_files(LIBRARY, *model.packages)):
        digest.update(file.name.encode() + hashlib.sha256(file.read_bytes()).digest())
    return digest.hexdigest()[:24]
