"""Where Heliostore keeps things, and writing that never leaves half a file."""

import errno
import os
import uuid
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path

from heliostore.errors import InputError


def bundled(folder: str) -> Path:
    """The `modelica` or `examples` folder: inside the package once installed, else in the checkout."""
    package = Path(__file__).resolve().parents[1]
    return package / folder if (package / folder).is_dir() else package.parents[1] / folder


def cache_folder() -> Path:
    from platformdirs import user_cache_path

    return Path(os.environ.get("HELIOSTORE_CACHE") or user_cache_path("heliostore")).absolute()


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a scratch path that takes the place of `path` only if the block succeeds."""
    scratch = path.with_name(f".{uuid.uuid4().hex}{path.suffix}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield scratch
        _sync(scratch)
        scratch.replace(path)
    except OSError as error:
        remedy = "Free some space" if error.errno == errno.ENOSPC else "Choose another place"
        raise InputError(f"Cannot write {path}: {error.strerror or error}. {remedy}.") from error
    finally:
        if scratch.exists():
            scratch.unlink()


def _sync(path: Path) -> None:
    with path.open("rb+") as written:
        os.fsync(written.fileno())


def write_files(contents: Mapping[Path, str | bytes | Callable[[Path], object]]) -> None:
    """Write files that belong together; none is replaced until all of them are on the disk."""
    with ExitStack() as stack:
        for path, content in contents.items():
            scratch = stack.enter_context(replacing(path))
            if callable(content):
                content(scratch)
            else:
                scratch.write_bytes(content.encode() if isinstance(content, str) else content)
            _sync(scratch)


def built_once(path: Path, build: Callable[[Path], object]) -> Path:
    """Have `build` write the file unless it exists. Other processes wait, and never see half of it."""
    if not path.exists():
        from filelock import FileLock

        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            with FileLock(f"{path}.lock"):
                if not path.exists():
                    with replacing(path) as scratch:
                        build(scratch)
        except OSError as error:
            raise InputError(
                f"Cannot use the cache at {path.parent}: {error.strerror}. "
                "Set HELIOSTORE_CACHE to a folder that you can write to."
            ) from error
    return path
