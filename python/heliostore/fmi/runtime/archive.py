"""Packing an FMU or SSP, unpacking it safely, and finding an FMU's binary for this machine."""

import hashlib
import io
import platform
import shutil
import stat
import sys
import tempfile
import zipfile
import zlib
from collections.abc import Mapping
from pathlib import Path, PureWindowsPath
from typing import Any

from heliostore.errors import InputError
from heliostore.files import cache_folder
from heliostore.fmi.integrator import PLATFORMS, host_platform

MAX_UNPACKED_BYTES = 2 * 1024**3
MAX_MEMBERS = 50_000
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, UnicodeError)
_TOP_FILES = {"FMU": "modelDescription.xml", "SSP": "SystemStructure.ssd"}


def zipped(files: Mapping[str, bytes]) -> bytes:
    """The same files always give the same archive."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (stat.S_IFREG | 0o644) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED, compresslevel=1)
    return buffer.getvalue()


def unpack(path: Path, kind: str = "FMU") -> Path:
    """The folder in the cache that holds the files of the FMU or SSP, named after their content."""
    try:
        if path.exists() and not path.is_file():
            raise InputError(f"{path} is not a file. Give the path of an .{kind.lower()} file.")
        with path.open("rb") as file, zipfile.ZipFile(file) as archive:
            _check_members(path, archive.infolist(), kind)
            file.seek(0)
            folder = cache_folder() / "unpacked" / hashlib.file_digest(file, "sha256").hexdigest()[:32]
            if not (folder / _TOP_FILES[kind]).is_file():
                _extract(path, archive, folder, kind)
    except _DAMAGE as error:
        raise InputError(f"{path} is damaged or not an {kind} ({error}). Export or copy it again.") from error
    except OSError as error:
        raise InputError(
            f"Cannot read the {kind} {path}: {error.strerror or error}. Check the path."
        ) from error
    return folder


def _check_members(path: Path, members: list[zipfile.ZipInfo], kind: str) -> None:
    # zipfile never reads past a member's declared size, so the declared sizes bound what is written.
    size = sum(member.file_size for member in members)
    if size > MAX_UNPACKED_BYTES or len(members) > MAX_MEMBERS:
        raise InputError(
            f"{path} would unpack to {size / 1024**3:.1f} GiB in {len(members):,} files; the limits are "
            f"{MAX_UNPACKED_BYTES / 1024**3:.0f} GiB and {MAX_MEMBERS:,} files. Export a smaller one."
        )
    for member in members:
        name = PureWindowsPath(member.filename)  # knows drives and both kinds of slash
        if name.anchor or ".." in name.parts or stat.S_ISLNK(member.external_attr >> 16):
            raise InputError(
                f"{path} holds {member.filename!r}, which is a link or lies outside the {kind}'s folder. "
                "Nothing was unpacked. Ask its author for a clean export."
            )
    if not any(member.filename.removeprefix("./") == _TOP_FILES[kind] for member in members):
        raise InputError(
            f"{path} is not an {kind}: it has no {_TOP_FILES[kind]} at its top. Export it again."
        )


def _extract(path: Path, archive: zipfile.ZipFile, folder: Path, kind: str) -> None:
    """The folder appears by one rename, so nobody ever sees half of it."""
    try:
        folder.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".unpacking-", dir=folder.parent) as scratch:
            files = Path(scratch, "files")
            archive.extractall(files)
            if folder.exists() and not (folder / _TOP_FILES[kind]).exists():
                shutil.rmtree(
                    folder, ignore_errors=True
                )  # a cache cleaner took the files and left the folder
            try:
                files.rename(folder)
            except OSError:
                if not folder.is_dir():  # else another process was quicker
                    raise
    except OSError as error:
        raise InputError(
            f"Cannot unpack {path} into {folder.parent}: {error.strerror or error}. "
            "Free some space, or point HELIOSTORE_CACHE at another folder."
        ) from error


def parse_description(xml: bytes) -> Any:
    from fmpy import read_model_description

    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "modelDescription.xml").write_bytes(xml)
        return read_model_description(folder, validate=False)


def binary_path(folder: Path, description: Any, identifier: str) -> Path:
    """The shared library in an unpacked FMU that this machine can load."""
    if PureWindowsPath(identifier).name != identifier:
        raise InputError(
            f"The FMU's model identifier {identifier!r} points outside its folder. Export it again."
        )
    here = host_platform()
    suffix = PLATFORMS[here].suffix
    if description.fmiVersion.startswith("3"):
        from fmpy import platform_tuple

        here = platform_tuple
    binary = folder / "binaries" / here / f"{identifier}{suffix}"
    if not binary.is_file():
        others = sorted({file.parent.name for file in folder.glob(f"binaries/*/{identifier}.*")})
        raise InputError(
            f"The FMU {description.modelName} has no binary for this machine ({here}: {sys.platform} on "
            f"{platform.machine()}); it has {', '.join(others) or 'none at all'}. Export it for {here}."
        )
    return binary
