"""Values that are slow to prepare, kept in the cache under a digest of all that they are made from."""

import os
import pickle
import zlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

from heliostore.errors import InputError
from heliostore.files import cache_folder, write_files
from heliostore.files.eviction import make_room, mark_as_used
from heliostore.files.fingerprints import NoFingerprint, fingerprint, program_fingerprint

Value = TypeVar("Value")

# Taken at once, so that it is of the code that runs, even if an upgrade replaces the files later.
_PROGRAM = program_fingerprint()


def prepared(make: Callable[..., Value], *arguments: Any) -> Value:
    """`make(*arguments)`, from the cache if it can be. It must depend on its arguments alone.

    The cache is only ever a short cut: whatever is wrong with it, the value is made afresh.
    """
    call = (make.__module__, make.__qualname__, arguments)
    try:
        key = fingerprint((_PROGRAM, call))
    except NoFingerprint:
        return make(*arguments)
    path = cache_folder() / "prepared" / key / "value"
    with suppress(OSError, pickle.UnpicklingError):
        return _read(path, key)
    value = make(*arguments)
    with suppress(OSError, InputError, NoFingerprint):
        if fingerprint((program_fingerprint(), call)) == key:  # else a file changed while it was read
            _write(path, key, value)
    return value


def _read(path: Path, key: str) -> Any:
    with path.open("rb") as file:
        # A pickle can run code, so one that another user left in a shared cache is not opened.
        is_own = not hasattr(os, "getuid") or os.fstat(file.fileno()).st_uid == os.getuid()
        seal, content = file.readline(), file.read()
    if not is_own or seal != _seal(key, content):
        raise pickle.UnpicklingError(path)
    mark_as_used(path.parent)
    return pickle.loads(content)


def _write(path: Path, key: str, value: Any) -> None:
    make_room()
    content = pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
    write_files({path: _seal(key, content) + content})


def _seal(key: str, content: bytes) -> bytes:
    return f"{key} {len(content)} {zlib.crc32(content)}\n".encode()
