"""Sending commands to omc, with a time limit and nothing left running."""

import json
import math
import os
import re
import subprocess
import sys
import uuid
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from heliostore.errors import InputError, SimulationError
from heliostore.fmi.export.openmodelica.installation import required_omc

DEFAULT_TIME_LIMIT_S = 900.0


@dataclass(frozen=True)
class Reply:
    value: str
    messages: str
    """The compiler's errors, warnings and notes, each with its file and line."""


def quoted(text: str | Path) -> str:
    """A Modelica string literal."""
    text = text.as_posix() if isinstance(text, Path) else text
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def send(commands: Sequence[str], folder: Path) -> list[Reply]:
    """Run the commands in one omc that works in `folder`, and return a reply to each."""
    omc, limit = required_omc(), _time_limit()
    marker = quoted(uuid.uuid4().hex)
    statements = [f"{marker}; {command}; {marker}; getErrorString()" for command in commands] + [marker]
    if _is_root():  # omc refuses to be a server for root, but reads a script
        (folder / "commands.mos").write_text("".join(f"{line};\n" for line in statements), encoding="utf-8")
        program = [str(omc), "--locale=C", "commands.mos"]
    else:
        (folder / "commands.json").write_text(json.dumps(statements), encoding="utf-8")
        client = Path(__file__).with_name("client.py")
        program = [sys.executable, "-P", str(client), str(omc.parents[1]), "commands.json", str(limit)]
    transcript = _run(program, folder, limit)
    parts = [_unquoted(part.strip()) for part in transcript.split(marker)[1:-1]]
    if len(parts) != 2 * len(commands):
        raise SimulationError(
            f"OpenModelica stopped early. Its last words:\n{transcript.replace(marker, '')[-2000:].strip()}\n"
            "Check the installation with `heliostore doctor`, or use --exporter builtin."
        )
    return [Reply(value, messages.strip()) for value, messages in zip(parts[::2], parts[1::2], strict=True)]


def _is_root() -> bool:
    return hasattr(os, "geteuid") and os.geteuid() == 0


def _time_limit() -> float:
    setting = os.environ.get("HELIOSTORE_OMC_TIMEOUT") or DEFAULT_TIME_LIMIT_S
    with suppress(ValueError):
        if 0 < float(setting) < math.inf:
            return float(setting)
    raise InputError(f"HELIOSTORE_OMC_TIMEOUT must be a positive number of seconds, not {setting!r}.")


def _unquoted(text: str) -> str:
    if len(text) > 1 and text[0] == text[-1] == '"':
        return re.sub(r'\\(["\\])', r"\1", text[1:-1])
    return text


def _run(program: list[str], folder: Path, limit: float) -> str:
    log = folder / "transcript.txt"
    with log.open("wb") as output:
        process = subprocess.Popen(
            program,
            cwd=folder,
            env={**os.environ, "TMPDIR": str(folder)},  # takes OMPython's log and port file away with it
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.STDOUT,
        )
        try:
            process.wait(limit)
        except subprocess.TimeoutExpired:
            raise SimulationError(
                f"OpenModelica did not finish in {limit:g} s and was stopped. "
                "Set HELIOSTORE_OMC_TIMEOUT to more seconds, or use --exporter builtin."
            ) from None
        finally:
            if process.poll() is None:
                _kill_with_descendants(process.pid)
                process.wait()
    return log.read_text(encoding="utf-8", errors="replace")


def _kill_with_descendants(pid: int) -> None:
    import psutil

    with suppress(psutil.NoSuchProcess):
        process = psutil.Process(pid)
        process.suspend()  # so that it starts no new compiler meanwhile
        for child in process.children():
            _kill_with_descendants(child.pid)
        process.kill()
