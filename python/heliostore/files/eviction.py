"""Keep the cache under its size limit, by removing what has gone unused for longest."""

import math
import os
import shutil
import time
from contextlib import suppress
from pathlib import Path

from heliostore.errors import InputError
from heliostore.files import cache_folder

DEFAULT_LIMIT_MB = 2000
_SECTIONS = ("fmus", "native", "unpacked", "prepared")
_IN_USE_S = 86400
"""A younger entry may belong to a study that is still running, unless it is a prepared value."""
_BETWEEN_SURVEYS_S = 600


def mark_as_used(entry: Path) -> None:
    with suppress(OSError):  # a cache may be read-only
        os.utime(entry)


def make_room() -> None:
    limit, stamp, now = _limit_in_bytes(), cache_folder() / "surveyed", time.time()
    with suppress(OSError):  # another process may be removing the same entries
        if stamp.exists() and now - stamp.stat().st_mtime < _BETWEEN_SURVEYS_S:
            return
        stamp.touch()
        folders = [
            entry for name in _SECTIONS for entry in (cache_folder() / name).glob("*") if entry.is_dir()
        ]
        entries = sorted((folder.stat().st_mtime, _size(folder), folder) for folder in folders)
        total = sum(size for _, size, _ in entries)
        for used, size, folder in entries:
            if total <= limit or (now - used < _IN_USE_S and folder.parent.name != "prepared"):
                continue
            doomed = folder.rename(folder.with_name(f"removed-{folder.name}"))  # never half an entry
            shutil.rmtree(doomed)
            total -= size


def _size(folder: Path) -> int:
    return sum(file.stat().st_size for file in folder.rglob("*") if file.is_file())


def _limit_in_bytes() -> float:
    setting = os.environ.get("HELIOSTORE_CACHE_LIMIT_MB") or DEFAULT_LIMIT_MB
    with suppress(ValueError):
        if 0 <= float(setting) <= math.inf:
            return 1e6 * float(setting)
    raise InputError(f"HELIOSTORE_CACHE_LIMIT_MB must be a number of megabytes, not {setting!r}.")
