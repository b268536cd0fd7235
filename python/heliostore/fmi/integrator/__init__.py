"""The C integrator that exporter and runtime share, and the compiler that builds it."""

import hashlib
import os
import platform as host
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Sequence
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from heliostore.errors import InputError
from heliostore.files import built_once, cache_folder

FOLDER = Path(__file__).parent
INTEGRATOR_SOURCES = (FOLDER / "integrator.c", FOLDER / "steps.c")
HEADERS = tuple(sorted(FOLDER.glob("*.h")))


class Platform(NamedTuple):
    suffix: str
    zig_target: str


PLATFORMS = {
    "linux64": Platform(".so", "x86_64-linux-gnu.2.17"),
    "win64": Platform(".dll", "x86_64-windows-gnu"),
    "darwin64": Platform(".dylib", "x86_64-macos"),
}
# No fused or reordered arithmetic, so that every platform rounds alike.
_FLAGS = ("-std=c99", "-O3", "-funroll-loops", "-fvisibility=hidden", "-fno-math-errno", "-ffp-contract=off")


def longest_step(span: float, widest_gap: float, follows_time: bool) -> float:
    """The bound that `integrator.c` puts on its steps, for other solvers."""
    return max(min(3600.0, span / 500) if follows_time and span else 3600.0, widest_gap / 100_000)


def host_platform() -> str:
    return {"win32": "win64", "darwin": "darwin64"}.get(sys.platform, "linux64")


def host_machine() -> str:
    """What else a binary depends on: the processor and any flags that the user adds."""
    return f"{host.machine()} {os.environ.get('HELIOSTORE_CFLAGS', '')}"


def compiler(platform: str) -> list[str]:
    """The command that compiles C for a platform."""
    zig = [sys.executable, "-m", "ziglang", "cc", "-g0"] if find_spec("ziglang") else None
    if platform != host_platform():
        if not zig:
            raise InputError(f"Building for {platform} needs a cross-compiler: pip install ziglang")
        return [*zig, "-target", PLATFORMS[platform].zig_target]
    if chosen := os.environ.get("CC"):
        return [chosen] if shutil.which(chosen) else _words(chosen)
    found = next(filter(None, map(shutil.which, ("cc", "gcc", "clang"))), None)
    command = [found] if found else zig
    if not command:
        raise InputError("No C compiler was found. Install gcc or clang, or run: pip install ziglang")
    return command


def flags(platform: str) -> list[str]:
    """Compilers for Windows warn of -fPIC, or refuse it."""
    own = _words(os.environ.get("HELIOSTORE_CFLAGS", ""))
    return [*_FLAGS, *{"linux64": ["-fPIC", "-fno-plt"], "darwin64": ["-fPIC"]}.get(platform, []), *own]


def _words(command: str) -> list[str]:
    """Split as a shell would, but keep the backslashes of Windows paths."""
    is_windows = sys.platform == "win32" or re.search(r"[A-Za-z]:\\", command)
    try:
        return shlex.split(command.replace("\\", "\\\\") if is_windows else command)
    except ValueError as error:
        raise InputError(f"Cannot read {command!r}: {error}. Check CC and HELIOSTORE_CFLAGS.") from None


def cached_library(sources: Sequence[Path], headers: Sequence[Path], platform: str) -> Path:
    """A shared library. Each source is compiled once, however many libraries it goes into."""

    def compiled(source: Path) -> Path:
        path = _cache_for([source, *headers], platform) / f"{source.stem}.o"
        return built_once(path, partial(_compile, platform, headers, ["-c", source]))

    def link(library: Path) -> None:
        from concurrent.futures import ThreadPoolExecutor

        with ThreadPoolExecutor(os.cpu_count()) as pool:
            objects = list(pool.map(compiled, sources))
        _compile(platform, headers, ["-shared", *objects, "-lm"], library)

    return built_once(
        _cache_for([*sources, *headers], platform) / f"library{PLATFORMS[platform].suffix}", link
    )


def _cache_for(files: Sequence[Path], platform: str) -> Path:
    digest = hashlib.sha256(repr((platform, host_machine(), _FLAGS)).encode())
    for file in files:
        digest.update(file.read_bytes())
    return cache_folder() / "native" / digest.hexdigest()[:24]


def _compile(platform: str, headers: Sequence[Path], arguments: Sequence[str | Path], output: Path) -> None:
    fmpy = find_spec("fmpy")
    assert fmpy and fmpy.origin
    folders = sorted({Path(fmpy.origin).parent / "c-code", *(header.parent for header in headers)})
    includes = (f"-I{folder}" for folder in folders)
    command = [*compiler(platform), *flags(platform), *includes, *map(str, arguments), "-o", str(output)]
    try:
        finished = subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)
    except OSError as error:
        raise InputError(f"Cannot run the C compiler {command[0]}: {error.strerror}. Check CC.") from error
    if finished.returncode:
        raise InputError(f"The C compiler failed; `heliostore doctor` checks it.\n{finished.stderr[-2000:]}")
